package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.probability.SeriesBounds;
import io.rebarwatch.engine.system.DesignPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Failure within a run of half-year periods, which form a series system: Cavaco et al. (bridge),
 * eq. 5 as printed. The correlation is rebuilt: traffic is drawn anew in each period and all else
 * is shared. It is assumed that each period has the corrosion of its end, and that survival so far
 * earns no credit.
 */
final class SeriesOfPeriods {
  static final double YEARS_EACH = 0.5;

  /** The longest inspection interval, in periods: an assumed 10 years. */
  static final int MOST_BETWEEN_INSPECTIONS = 20;

  /** An inspection is planned for corrosion this many times as fast as estimated (assumed). */
  static final double RATE_MARGIN = 2;

  private SeriesOfPeriods() {}

  static SeriesBounds bounds(List<DesignPoint> periods) {
    return SeriesBounds.of(
        periods.stream().mapToDouble(DesignPoint::beta).toArray(),
        (i, j) -> {
          double[] one = periods.get(i).alpha();
          double[] other = periods.get(j).alpha();
          double shared = 0;
          for (int k = 0; k < one.length; k++) {
            shared += k == DeckMargin.TRAFFIC ? 0 : one[k] * other[k];
          }
          return shared;
        });
  }

  /**
   * The longest time whose upper bound of Pf is allowed; 0 means act now.
   *
   * @param period the design point of each period, counted from 1; later periods are asked for only
   *     if they are needed
   */
  static double longestYears(IntFunction<DesignPoint> period, int most, double allowed) {
    List<DesignPoint> periods = new ArrayList<>();
    double sum = 0;
    while (periods.size() < most) {
      DesignPoint next = period.apply(periods.size() + 1);
      periods.add(next);
      sum += next.failureProbability();
      // The bound never passes the plain sum, which is far cheaper.
      if (sum > allowed && bounds(periods).upper() > allowed) {
        return (periods.size() - 1) * YEARS_EACH;
      }
    }
    return most * YEARS_EACH;
  }
}
