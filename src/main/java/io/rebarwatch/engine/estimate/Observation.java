package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.readings.EventType;

/**
 * A year's reading as one bank of filters sees it: {@code value = weights . state + noise}. The
 * error models are assumed.
 *
 * @param weights one for each element of a {@link KalmanFilter}'s state
 * @param censored nothing was detected, so the value is only an upper bound
 */
record Observation(double[] weights, double value, double variance, boolean censored) {
  private static final double LEAST_ICORR_UA_CM2 = 0.01;

  /** The mean and variance of ln(worst bar's depth / opened bar's depth) under {@code XP_LOW}. */
  private static final double WRONG_BAR_LOG_SHIFT = 1.5;

  private static final double WRONG_BAR_LOG_VARIANCE = 1;

  static Observation of(
      YearlyReading reading, EstimatorParameters parameters, double repairedDepthMm) {
    return switch (reading.type()) {
      case ICORR -> icorr(reading);
      case CRACK_WIDTH, SPALLING -> crack(reading, parameters);
      case XP -> loss(reading, parameters, repairedDepthMm);
      case COVER,
          CARBONATION_DEPTH,
          CHLORIDE,
          HALF_CELL,
          STIRRUP_LOSS,
          PIT_DEPTH,
          REPAIR,
          TREATMENT,
          SENSOR_OFFSET,
          SENSOR_RETIRED,
          RETRACTION ->
          throw new IllegalArgumentException(reading.type() + " says nothing of a filter's state");
    };
  }

  private static Observation icorr(YearlyReading reading) {
    double value =
        Math.log(Math.max(reading.value(), LEAST_ICORR_UA_CM2)) + reading.logVariance() / 2;
    return new Observation(new double[] {0, 1, 1, 1, 0, 0}, value, reading.logVariance(), false);
  }

  /** Inverts w = k (x - xc), linearised in the logarithms of x, k and xc. */
  private static Observation crack(YearlyReading reading, EstimatorParameters parameters) {
    boolean fromCorrosion = reading.detected() && !parameters.faults.contains(Fault.OTHER_CAUSE);
    // A hammer survey that finds nothing shows only that the damage is less than a spall.
    double width =
        fromCorrosion || reading.type() == EventType.SPALLING
            ? reading.value()
            : parameters.crackDetectionLimitMm;
    double total = width + parameters.crackSlope * parameters.crackOnsetDepthMm;
    double share = width / total;
    double curvature =
        square(parameters.crackSlopeSd)
            + square(parameters.crackOnsetSd)
            + square(parameters.crackWidthSd);
    return new Observation(
        new double[] {1, 0, 0, 0, share, share - 1},
        Math.log(total / parameters.crackSlope) + share * (1 - share) * curvature / 2,
        square(share * parameters.crackWidthSd) + square(parameters.crackWidthErrorMm / total),
        !fromCorrosion);
  }

  private static Observation loss(
      YearlyReading reading, EstimatorParameters parameters, double repairedDepthMm) {
    boolean wrongBar = parameters.faults.contains(Fault.XP_LOW);
    double depth =
        reading.detected()
            ? reading.value()
            : parameters.depthMm(parameters.xpDetectionLimitPercent / 100);
    return new Observation(
        new double[] {1, 0, 0, 0, 0, 0},
        Math.log(depth) + (wrongBar ? WRONG_BAR_LOG_SHIFT : 0),
        square(parameters.measuredDepthSd * (1 + repairedDepthMm / depth))
            + (wrongBar ? WRONG_BAR_LOG_VARIANCE : 0),
        !reading.detected());
  }

  private static double square(double value) {
    return value * value;
  }
}
