package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Quantiles;

/** Evenly spaced values of a logarithm. */
record Grid(double first, double step, int size) {
  /** A grid from ln {@code least} to at least ln {@code most}. */
  static Grid between(double least, double most, double step) {
    return new Grid(Math.log(least), step, (int) Math.ceil(Math.log(most / least) / step) + 1);
  }

  double at(int index) {
    return first + step * index;
  }

  /** The index of the nearest value. */
  int nearest(double log) {
    return (int) Math.round(position(log));
  }

  /** Interpolates linearly in a table on this grid. Beyond either end, the end value applies. */
  double interpolate(double[] table, double log) {
    double position = position(log);
    int below = Math.min(size - 2, (int) position);
    return table[below] + (position - below) * (table[below + 1] - table[below]);
  }

  /**
   * The quantiles of a quantity whose logarithm has these weights on this grid. The weights add up
   * to 1.
   */
  Quantiles range(double[] weights) {
    return Quantiles.from(
        level -> {
          double sum = 0;
          int index = 0;
          while (index < size - 1 && sum + weights[index] < level) {
            sum += weights[index++];
          }
          return Math.exp(at(index) + step * ((level - sum) / weights[index] - 0.5));
        });
  }

  private double position(double log) {
    return Math.max(0, Math.min(size - 1, (log - first) / step));
  }
}
