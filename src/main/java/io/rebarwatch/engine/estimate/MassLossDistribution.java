package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.probability.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A member's mass loss at one time, as a fraction. With some probability the bar is passive and has
 * lost only what the last repair left. Otherwise the radius lost since then is a mixture of
 * lognormals, and the loss is 1 - (1 - 2 depth / diameter)^2, at most 1. No quantile is below the
 * {@link LossFloor}.
 */
public final class MassLossDistribution {
  private static final double LEAST_LOG_DEPTH = -40;
  private static final double MOST_LOG_DEPTH = 20;

  /** How far into its tails the table of a mixture goes, in standard deviations. */
  private static final double REACH = 4.75;

  private static final double TAIL = StandardNormal.cdf(-REACH);

  private final double probabilityPassive;
  private final List<MixtureComponent> parts;
  private final LossFloor floor;

  MassLossDistribution(double probabilityPassive, List<MixtureComponent> parts, LossFloor floor) {
    this.probabilityPassive = parts.isEmpty() ? 1 : Math.min(1, probabilityPassive);
    this.parts = MixtureComponent.merged(parts);
    this.floor = floor;
  }

  /** The probability that corrosion has not begun, or not begun again since the repair. */
  public double probabilityPassive() {
    return probabilityPassive;
  }

  /** The mass loss that is not exceeded with this probability, solved to 8 digits. */
  public double quantile(double level) {
    if (level <= probabilityPassive || excess(LEAST_LOG_DEPTH, level) >= 0) {
      return floor.at(level);
    }
    if (excess(MOST_LOG_DEPTH, level) <= 0) {
      return 1;
    }
    double logDepth =
        new BrentSolver(1e-9)
            .solve(1000, x -> excess(x, level), LEAST_LOG_DEPTH, MOST_LOG_DEPTH, -2);
    return Math.max(floor.at(level), floor.lossAfter(Math.exp(logDepth)));
  }

  /**
   * Many quantiles at once, to about 0.5%. The normal score is tabulated against ln depth, where a
   * single lognormal is a straight line.
   *
   * @param levels in rising order
   */
  public double[] quantiles(double[] levels) {
    double[] losses = new double[levels.length];
    Arrays.setAll(losses, i -> floor.at(levels[i]));
    int passive = 0;
    while (passive < levels.length && levels[passive] <= probabilityPassive) {
      passive++;
    }
    if (passive == levels.length) {
      return losses;
    }
    double[] scores = new double[levels.length - passive];
    for (int i = 0; i < scores.length; i++) {
      scores[i] =
          TabulatedNormal.quantile(
              (levels[passive + i] - probabilityPassive) / (1 - probabilityPassive));
    }
    double[] logDepths = logDepthsAt(scores);
    for (int i = 0; i < scores.length; i++) {
      losses[passive + i] = Math.max(losses[passive + i], floor.lossAfter(Math.exp(logDepths[i])));
    }
    return losses;
  }

  private double excess(double logDepth, double level) {
    double sum = probabilityPassive - level;
    for (MixtureComponent part : parts) {
      sum += part.weight() * StandardNormal.cdf((logDepth - part.logMean()) / part.logSd());
    }
    return sum;
  }

  /**
   * The logarithm of a corroding bar's lost radius at each of these normal scores, which must rise.
   */
  private double[] logDepthsAt(double[] scores) {
    double[] weights = new double[parts.size()];
    double[] means = new double[parts.size()];
    double[] inverseSds = new double[parts.size()];
    double total = 0;
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      MixtureComponent part = parts.get(i);
      weights[i] = part.weight();
      means[i] = part.logMean();
      inverseSds[i] = 1 / part.logSd();
      total += part.weight();
      from = Math.min(from, part.logMean() - REACH * part.logSd());
      to = Math.max(to, part.logMean() + REACH * part.logSd());
    }
    double scale = 1 / total;
    DoubleUnaryOperator score =
        logDepth -> {
          double sum = 0;
          for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * TabulatedNormal.cdf((logDepth - means[i]) * inverseSds[i]);
          }
          return TabulatedNormal.quantile(Math.max(TAIL, Math.min(1 - TAIL, sum * scale)));
        };
    return MonotoneTable.solve(score, from, to, 0.004, 1, scores);
  }
}
