package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.physics.MassLoss;

/**
 * The lost radius and the corrosion rate of one {@link KalmanFilter} after the last reading. They
 * grow by the filter's equations. The state holds moments instead of logarithms, so that a year
 * costs one exponential.
 *
 * @param depthSpread exp of the variance of ln depth
 * @param logCovariance of ln depth and ln icorr
 * @param rateSpread exp of {@code logRateVariance}
 */
record ForecastState(
    double weight,
    double meanDepthMm,
    double depthSpread,
    double logCovariance,
    double meanIcorrUaCm2,
    double logRateVariance,
    double rateSpread) {

  /** One step into a new year, with the factors that every forecast state shares. */
  static final class Step {
    private final double years;
    private final double drift;
    private final double driftOfMean;
    private final double incrementSpread;

    Step(EstimatorParameters parameters, double years) {
      this.years = years;
      drift = parameters.rateDriftSd * parameters.rateDriftSd;
      driftOfMean = Math.exp(drift / 2);
      incrementSpread =
          Math.exp(parameters.yearlyRateSd * parameters.yearlyRateSd)
              * (1 + parameters.gammaTimeScaleYears / years);
    }
  }

  /** This state, which is at the end of a year, advanced by one step. */
  ForecastState after(Step step) {
    double variance = logRateVariance + step.drift;
    double icorr = meanIcorrUaCm2 * step.driftOfMean;
    double spread = rateSpread * step.driftOfMean * step.driftOfMean;
    double depth = meanDepthMm + MassLoss.MM_PER_YEAR_PER_UA_CM2 * step.years * icorr;
    double a = meanDepthMm / depth;
    return new ForecastState(
        weight,
        depth,
        a * a * depthSpread
            + 2 * a * (1 - a) * Math.exp(logCovariance)
            + (1 - a) * (1 - a) * spread * step.incrementSpread,
        a * logCovariance + (1 - a) * variance,
        icorr,
        variance,
        spread);
  }

  /** From the means, variances and covariance of ln depth and ln icorr. */
  static ForecastState of(
      MixtureComponent depth, double logRate, double logRateVariance, double logCovariance) {
    return new ForecastState(
        depth.weight(),
        Math.exp(depth.logMean() + depth.logVariance() / 2),
        Math.exp(depth.logVariance()),
        logCovariance,
        Math.exp(logRate + logRateVariance / 2),
        logRateVariance,
        Math.exp(logRateVariance));
  }

  /**
   * Merges two states. The weights add up, and the logarithms keep their joint means and
   * covariances.
   */
  ForecastState plus(ForecastState other) {
    MixtureComponent depth = depth();
    MixtureComponent otherDepth = other.depth();
    MixtureComponent rate = rate();
    MixtureComponent otherRate = other.rate();
    MixtureComponent bothRates = rate.plus(otherRate);
    double share = other.weight / (weight + other.weight);
    double gaps = (otherDepth.logMean() - depth.logMean()) * (otherRate.logMean() - rate.logMean());
    return of(
        depth.plus(otherDepth),
        bothRates.logMean(),
        bothRates.logVariance(),
        logCovariance + share * (other.logCovariance - logCovariance + (1 - share) * gaps));
  }

  ForecastState withWeight(double chance) {
    return new ForecastState(
        chance,
        meanDepthMm,
        depthSpread,
        logCovariance,
        meanIcorrUaCm2,
        logRateVariance,
        rateSpread);
  }

  MixtureComponent rate() {
    return new MixtureComponent(
        weight, Math.log(meanIcorrUaCm2) - logRateVariance / 2, logRateVariance);
  }

  MixtureComponent depth() {
    double variance = Math.log(depthSpread);
    return new MixtureComponent(weight, Math.log(meanDepthMm) - variance / 2, variance);
  }
}
