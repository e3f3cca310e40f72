package io.rebarwatch.engine.lifetime;

import io.rebarwatch.engine.estimate.MassLossDistribution;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The probability levels over which an estimate is averaged. They are evenly spaced in normal
 * score, so that the tails, which decide the shortest and longest lives, get their share.
 */
final class ProbabilityLevels {
  /** The index of the level 0.5. */
  static final int MIDDLE = 60;

  static final int COUNT = 2 * MIDDLE + 1;

  /** The indices of the lowest level, and of those near 0.05, 0.5 and 0.95. */
  static final List<Integer> FEW = List.of(0, MIDDLE - 27, MIDDLE, MIDDLE + 26);

  private static final double STEP = 3.75 / MIDDLE;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double[] LEVELS =
      IntStream.range(0, COUNT).mapToDouble(i -> level(i)).toArray();
  private static final double[] WEIGHTS =
      IntStream.range(0, COUNT)
          .mapToDouble(i -> (i == COUNT - 1 ? 1 : level(i + 0.5)) - (i == 0 ? 0 : level(i - 0.5)))
          .toArray();

  private static final int[] IN_ORDER = IntStream.range(0, COUNT).toArray();

  private ProbabilityLevels() {}

  static double[] massLosses(MassLossDistribution distribution) {
    return distribution.quantiles(LEVELS);
  }

  /** A function of a quantity that is given at each level. */
  static double[] map(DoubleUnaryOperator function, double[] values) {
    double[] results = new double[COUNT];
    for (int i = 0; i < COUNT; i++) {
      // Many levels share a value: all those at which the bar is passive, or consumed.
      results[i] =
          i > 0 && values[i] == values[i - 1] ? results[i - 1] : function.applyAsDouble(values[i]);
    }
    return results;
  }

  /** The mean of a quantity that is given at each level. */
  static double mean(double[] values) {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += WEIGHTS[i] * values[i];
    }
    return sum;
  }

  /** The probability that a level stands for. */
  static double weight(int level) {
    return WEIGHTS[level];
  }

  /**
   * The quantile function of a quantity that is given at each level. The quantity need not rise
   * with the level.
   */
  static DoubleUnaryOperator quantileOf(double[] values) {
    // Most quantities do rise with the level, and need no sorting.
    int[] order =
        MathArrays.checkOrder(values, MathArrays.OrderDirection.INCREASING, false, false)
            ? IN_ORDER
            : IntStream.range(0, COUNT)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
    return level -> {
      double below = WEIGHTS[order[0]] / 2;
      for (int rank = 1; rank < COUNT; rank++) {
        int lower = order[rank - 1];
        int upper = order[rank];
        double gap = (WEIGHTS[lower] + WEIGHTS[upper]) / 2;
        if (level < below + gap - 1e-12) {
          double share = level - below < 1e-12 ? 0 : (level - below) / gap;
          return values[lower] + share * (values[upper] - values[lower]);
        }
        below += gap;
      }
      return values[order[COUNT - 1]];
    };
  }

  private static double level(double index) {
    return NORMAL.cumulativeProbability((index - MIDDLE) * STEP);
  }
}
