package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.probability.StandardNormal;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The Kalman filter for one possible year of initiation, with the logarithm of its probability. Its
 * state is six logarithms: the lost radius in mm, icorr, this year's deviation from it, the bias of
 * icorr readings, and the errors of the crack model's slope and onset.
 */
final class KalmanFilter {

  private static final int DEPTH = 0;
  private static final int RATE = 1;
  private static final int DEVIATION = 2;
  private static final int BIAS = 3;
  private static final int SLOPE = 4;
  private static final int ONSET = 5;
  private static final int SIZE = 6;
  private static final double LOG_OF_NO_DEPTH = -30;

  /** A probe that misses the corroding spot reads about a seventh of the true rate. */
  private static final double MISSED_SPOT_LOG_BIAS = -2;

  private static final double MISSED_SPOT_BIAS_SD = 1;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  double logWeight;
  private final EstimatorParameters parameters;
  private final double[] mean;
  private final double[] covariance;

  private KalmanFilter(
      EstimatorParameters parameters, double logWeight, double[] mean, double[] covariance) {
    this.parameters = parameters;
    this.logWeight = logWeight;
    this.mean = mean;
    this.covariance = covariance;
  }

  /** A new bar, certain to be passive. */
  static KalmanFilter passive(EstimatorParameters parameters) {
    KalmanFilter passive =
        new KalmanFilter(parameters, 0, new double[SIZE], new double[SIZE * SIZE]);
    passive.reset(DEPTH, LOG_OF_NO_DEPTH, 0);
    passive.reset(RATE, Math.log(parameters.passiveIcorrUaCm2), parameters.passiveIcorrSd);
    passive.reset(BIAS, 0, parameters.icorrBiasSd);
    passive.reset(SLOPE, 0, parameters.crackSlopeSd);
    passive.reset(ONSET, 0, parameters.crackOnsetSd);
    return passive;
  }

  KalmanFilter copy() {
    return new KalmanFilter(parameters, logWeight, mean.clone(), covariance.clone());
  }

  /** A copy of this passive bar that begins to corrode in the present year. */
  KalmanFilter initiated() {
    KalmanFilter active = copy();
    active.reset(RATE, Math.log(parameters.activeIcorrUaCm2), parameters.activeIcorrSd);
    active.reset(DEVIATION, parameters.firstYearLogRateShift, parameters.firstYearRateSd);
    if (parameters.faults.contains(Fault.ICORR_LOW)) {
      active.reset(BIAS, MISSED_SPOT_LOG_BIAS, MISSED_SPOT_BIAS_SD);
    }
    return active;
  }

  /**
   * Merges two filters. The weights add up, and the state has the mean and covariance of their
   * mixture.
   */
  KalmanFilter plus(KalmanFilter other) {
    double share = 1 / (1 + Math.exp(logWeight - other.logWeight));
    KalmanFilter both = copy();
    both.logWeight = Math.max(logWeight, other.logWeight) - Math.log(Math.max(share, 1 - share));
    for (int i = 0; i < SIZE; i++) {
      double gap = other.mean[i] - mean[i];
      both.mean[i] += share * gap;
      for (int j = 0; j < SIZE; j++) {
        int at = i * SIZE + j;
        both.covariance[at] +=
            share
                * (other.covariance[at]
                    - covariance[at]
                    + (1 - share) * gap * (other.mean[j] - mean[j]));
      }
    }
    return both;
  }

  void driftRate() {
    covariance[RATE * SIZE + RATE] += parameters.rateDriftSd * parameters.rateDriftSd;
  }

  void driftBias() {
    covariance[BIAS * SIZE + BIAS] += parameters.icorrBiasDriftSd * parameters.icorrBiasDriftSd;
  }

  void forgetDeviation() {
    double sd = parameters.yearlyRateSd;
    reset(DEVIATION, -sd * sd / 2, sd);
  }

  /**
   * Lets the bar corrode for so many years. The lost radius gains a gamma increment whose mean
   * follows Faraday's law, and a lognormal is matched to the sum.
   */
  void grow(double years) {
    if (years <= 1e-9) {
      return;
    }
    double rateVariance = withRate(RATE) + withRate(DEVIATION);
    double depthVariance = covariance[DEPTH];
    double old = Math.exp(mean[DEPTH] + depthVariance / 2);
    double added =
        MassLoss.MM_PER_YEAR_PER_UA_CM2
            * years
            * Math.exp(mean[RATE] + mean[DEVIATION] + rateVariance / 2);
    double a = old / (old + added);
    double variance =
        Math.log(
            a * a * Math.exp(depthVariance)
                + 2 * a * (1 - a) * Math.exp(withRate(DEPTH))
                + (1 - a)
                    * (1 - a)
                    * Math.exp(rateVariance)
                    * (1 + parameters.gammaTimeScaleYears / years));
    for (int i = RATE; i < SIZE; i++) {
      covariance[i] = a * covariance[i] + (1 - a) * withRate(i);
      covariance[i * SIZE] = covariance[i];
    }
    covariance[DEPTH] = variance;
    mean[DEPTH] = Math.log(old + added) - variance / 2;
  }

  /** The Kalman update; for a censored value, the moments of the truncated normal. */
  void observe(Observation seen) {
    double[] weights = seen.weights();
    double[] gain = new double[SIZE];
    double variance = seen.variance();
    double expected = 0;
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        gain[i] += covariance[i * SIZE + j] * weights[j];
      }
      variance += weights[i] * gain[i];
      expected += weights[i] * mean[i];
    }
    double sd = Math.sqrt(variance);
    double residual = (seen.value() - expected) / sd;
    double shift = residual;
    double shrink = 1;
    if (seen.censored()) {
      double logLikelihood = StandardNormal.logCdf(residual);
      double millsRatio = Math.exp(NORMAL.logDensity(residual) - logLikelihood);
      logWeight += logLikelihood;
      shift = -millsRatio;
      shrink = Math.max(0, Math.min(1, millsRatio * (millsRatio + residual)));
    } else {
      logWeight += NORMAL.logDensity(residual) - Math.log(sd);
    }
    double step = shift / sd;
    double narrowing = shrink / variance;
    for (int i = 0; i < SIZE; i++) {
      mean[i] += gain[i] * step;
      for (int j = 0; j < SIZE; j++) {
        covariance[i * SIZE + j] -= gain[i] * gain[j] * narrowing;
      }
    }
  }

  /** The lost radius at the filter's present time. */
  MixtureComponent depth() {
    return new MixtureComponent(Math.exp(logWeight), mean[DEPTH], covariance[DEPTH]);
  }

  /** The moments that a forecast needs of this filter, which must be at the end of a year. */
  ForecastState forecastState() {
    return ForecastState.of(depth(), mean[RATE], covariance[RATE * SIZE + RATE], covariance[RATE]);
  }

  /** The covariance of one element with this year's rate, deviation included. */
  private double withRate(int element) {
    return covariance[RATE * SIZE + element] + covariance[DEVIATION * SIZE + element];
  }

  private void reset(int element, double value, double sd) {
    for (int i = 0; i < SIZE; i++) {
      covariance[element * SIZE + i] = 0;
      covariance[i * SIZE + element] = 0;
    }
    mean[element] = value;
    covariance[element * SIZE + element] = sd * sd;
  }
}
