package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.readings.MonthlyValue;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * Removes seasonal breathing from a crack gauge's monthly means, so that a crack which opens in
 * winter is not mistaken for a growing one. The method is our own: a yearly wave and a straight
 * line are fitted to the last three years, and the wave is subtracted.
 */
final class Breathing {
  private static final int FITTED_MONTHS = 36;
  private static final int FEWEST_VALUES = 5;

  private Breathing() {}

  /**
   * Subtracts the yearly wave from months that are in time order. A record shorter than a year is
   * returned unchanged.
   */
  static List<MonthlyValue> removedFrom(List<MonthlyValue> months) {
    int last = months.get(months.size() - 1).month();
    List<MonthlyValue> fitted =
        months.stream().filter(value -> value.month() > last - FITTED_MONTHS).toList();
    double largestFall = largestFall(fitted);
    if (largestFall == 0 || fitted.size() < FEWEST_VALUES || last - fitted.get(0).month() < 11) {
      return months;
    }
    double[][] terms =
        fitted.stream()
            .map(
                value ->
                    new double[] {
                      Math.cos(season(value)),
                      Math.sin(season(value)),
                      1,
                      (value.month() - last) / 12.0
                    })
            .toArray(double[][]::new);
    DecompositionSolver solver =
        new QRDecomposition(new Array2DRowRealMatrix(terms), 1e-6).getSolver();
    if (!solver.isNonSingular()) {
      return months;
    }
    RealVector wave =
        solver
            .solve(new ArrayRealVector(fitted.stream().mapToDouble(MonthlyValue::value).toArray()))
            .getSubVector(0, 2);
    // A sudden jump also fits a wave in part, but only breathing closes a crack again.
    // So the wave is scaled down until its swing is no more than the largest fall seen.
    double share = Math.min(1, largestFall / 2 / Math.max(1e-9, wave.getNorm()));
    return months.stream()
        .map(
            value -> {
              double opening =
                  wave.getEntry(0) * Math.cos(season(value))
                      + wave.getEntry(1) * Math.sin(season(value));
              // The correction is limited to the month's own width, so a width of 0 stays 0.
              double correction =
                  Math.max(-value.value(), Math.min(value.value(), share * opening));
              return new MonthlyValue(value.month(), value.value() - correction, value.count());
            })
        .toList();
  }

  private static double season(MonthlyValue value) {
    return Math.PI * (value.month() % 12) / 6;
  }

  private static double largestFall(List<MonthlyValue> months) {
    double highest = 0;
    double fall = 0;
    for (MonthlyValue month : months) {
      highest = Math.max(highest, month.value());
      fall = Math.max(fall, highest - month.value());
    }
    return fall;
  }
}
