package io.rebarwatch.engine.estimate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A table that stands in for a costly monotone function. It is made of straight pieces, which are
 * halved wherever the function bends or jumps. Beyond its ends the table is constant.
 */
public final class MonotoneTable {
  private static final int MOST_HALVINGS = 24;

  private final double[] xs;
  private final double[] ys;
  private final double[] slopes;

  private MonotoneTable(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    slopes = new double[xs.length - 1];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
    }
  }

  /**
   * Tabulates a function from {@code from} to {@code to}.
   *
   * @param tolerance how far a piece's midpoint may lie off its chord
   * @param largestRise the most that the function may change over one piece. Without this limit, an
   *     S-curve would pass for a straight line
   */
  public static MonotoneTable of(
      DoubleUnaryOperator function, double from, double to, double tolerance, double largestRise) {
    return new Knots(
            function, tolerance, largestRise, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
        .table(from, to);
  }

  /**
   * The arguments at which a rising function has these values. Only the stretch that holds them is
   * tabulated.
   *
   * @param values in rising order
   */
  static double[] solve(
      DoubleUnaryOperator function,
      double from,
      double to,
      double tolerance,
      double largestRise,
      double[] values) {
    MonotoneTable table =
        new Knots(function, tolerance, largestRise, values[0], values[values.length - 1])
            .table(from, to);
    return new MonotoneTable(table.ys, table.xs).at(values);
  }

  /** The value at each argument. It is fastest for arguments in order. */
  public double[] at(double[] arguments) {
    double[] values = new double[arguments.length];
    int last = xs.length - 1;
    int piece = 0;
    for (int i = 0; i < arguments.length; i++) {
      double x = arguments[i];
      if (x <= xs[0]) {
        values[i] = ys[0];
      } else if (x >= xs[last]) {
        values[i] = ys[last];
      } else {
        while (x < xs[piece]) {
          piece--;
        }
        while (x >= xs[piece + 1]) {
          piece++;
        }
        values[i] = ys[piece] + slopes[piece] * (x - xs[piece]);
      }
    }
    return values;
  }

  private static final class Knots {
    private final DoubleUnaryOperator function;
    private final double tolerance;
    private final double largestRise;
    private final double lowest;
    private final double highest;
    private double[] xs = new double[64];
    private double[] ys = new double[64];
    private int size;

    /**
     * A piece is not halved if all its values are below {@code lowest} or above {@code highest}.
     */
    Knots(
        DoubleUnaryOperator function,
        double tolerance,
        double largestRise,
        double lowest,
        double highest) {
      this.function = function;
      this.tolerance = tolerance;
      this.largestRise = largestRise;
      this.lowest = lowest;
      this.highest = highest;
    }

    MonotoneTable table(double from, double to) {
      add(from, function.applyAsDouble(from));
      extend(to, function.applyAsDouble(to), MOST_HALVINGS);
      return new MonotoneTable(Arrays.copyOf(xs, size), Arrays.copyOf(ys, size));
    }

    void extend(double x, double y, int halvings) {
      double startY = ys[size - 1];
      double rise = Math.abs(y - startY);
      if (rise > tolerance && halvings > 0 && y >= lowest && startY <= highest) {
        double middleX = (xs[size - 1] + x) / 2;
        double middleY = function.applyAsDouble(middleX);
        if (rise > largestRise || Math.abs(middleY - (startY + y) / 2) > tolerance) {
          extend(middleX, middleY, halvings - 1);
          extend(x, y, halvings - 1);
          return;
        }
        add(middleX, middleY);
      }
      add(x, y);
    }

    void add(double x, double y) {
      if (size == xs.length) {
        xs = Arrays.copyOf(xs, 2 * size);
        ys = Arrays.copyOf(ys, 2 * size);
      }
      xs[size] = x;
      ys[size] = y;
      size++;
    }
  }
}
