package io.rebarwatch.engine.estimate;

/**
 * A crack from shrinkage or load, whose width w0 does not change: a Kalman filter of ln w0. Its
 * constants are assumed.
 */
final class StableCrack {
  /**
   * A crack from shrinkage or load is usually there from the start. It has this chance of appearing
   * after a look that found none.
   */
  private static final double CHANCE_OF_APPEARING = 0.1;

  private final EstimatorParameters parameters;
  private double logMean = Math.log(0.15);
  private double logVariance = 0.6 * 0.6;
  private boolean uncrackedBefore;
  private boolean cracked;

  StableCrack(EstimatorParameters parameters) {
    this.parameters = parameters;
  }

  /** Takes the next crack reading, and returns the logarithm of its density in mm. */
  double observe(YearlyReading reading) {
    if (!reading.detected()) {
      uncrackedBefore = true;
      return 0;
    }
    double logChance = uncrackedBefore && !cracked ? Math.log(CHANCE_OF_APPEARING) : 0;
    cracked = true;
    double width = reading.value();
    double variance =
        logVariance
            + Math.pow(parameters.crackWidthSd, 2)
            + Math.pow(parameters.crackWidthErrorMm / width, 2);
    double residual = Math.log(width) - logMean;
    double gain = logVariance / variance;
    logMean += gain * residual;
    logVariance *= 1 - gain;
    return logChance
        - (residual * residual / variance + Math.log(2 * Math.PI * variance)) / 2
        - Math.log(width);
  }
}
