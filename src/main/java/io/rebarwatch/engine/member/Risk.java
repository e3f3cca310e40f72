package io.rebarwatch.engine.member;

import io.rebarwatch.engine.lifetime.Exceedance;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import java.util.Arrays;
import java.util.List;

/**
 * A member's chance of being past each limit in {@link #YEARS} successive years. The chance is
 * worked out in 14 of those years. In any other year it comes from a cubic through the nearest
 * four.
 */
public final class Risk {
  public static final int YEARS = 50;

  static final int[] KNOWN_YEARS = {0, 1, 2, 4, 6, 9, 12, 16, 20, 25, 30, 36, 42, 49};

  private static final int[] FIRST_POINT = new int[YEARS];
  private static final double[][] WEIGHTS = new double[YEARS][4];

  static {
    int below = 0;
    for (int year = 0; year < YEARS; year++) {
      below += year >= KNOWN_YEARS[below + 1] && below + 2 < KNOWN_YEARS.length ? 1 : 0;
      int first = Math.max(0, Math.min(below - 1, KNOWN_YEARS.length - 4));
      FIRST_POINT[year] = first;
      for (int i = 0; i < 4; i++) {
        WEIGHTS[year][i] = 1;
        for (int j = 0; j < 4; j++) {
          int other = KNOWN_YEARS[first + j];
          WEIGHTS[year][i] *=
              i == j ? 1 : (double) (year - other) / (KNOWN_YEARS[first + i] - other);
        }
      }
    }
  }

  private final LimitStates<List<Exceedance.Point>> points;

  /** A limit state that cannot harm the member has no points. */
  Risk(LimitStates<List<Exceedance.Point>> points) {
    this.points = points;
  }

  /** The chance in each year, in one of the {@link Bands}. */
  public double[] chances(LimitStateType state, int band) {
    double[] chances = new double[YEARS];
    List<Exceedance.Point> known = points.of(state);
    if (known.isEmpty()) {
      return chances;
    }
    double[] values = new double[known.size()];
    Arrays.setAll(values, point -> known.get(point).byBand()[band]);
    for (int year = 0; year < YEARS; year++) {
      double sum = 0;
      for (int i = 0; i < 4; i++) {
        sum += WEIGHTS[year][i] * values[FIRST_POINT[year] + i];
      }
      chances[year] = Math.max(0, Math.min(1, sum));
    }
    return chances;
  }

  /**
   * The first year, from 0, in which the median of some symptom is at its limit; else {@link
   * #YEARS}.
   */
  public int firstYearPastALimit() {
    int first = YEARS;
    for (List<Exceedance.Point> known : points.all()) {
      for (int i = 0; i < known.size(); i++) {
        double share = known.get(i).shareOfLimit();
        if (share >= 1) {
          double back =
              i == 0
                  ? 0
                  : (share - 1)
                      / (share - known.get(i - 1).shareOfLimit())
                      * (KNOWN_YEARS[i] - KNOWN_YEARS[i - 1]);
          first = Math.min(first, KNOWN_YEARS[i] - (int) back);
          break;
        }
      }
    }
    return first;
  }
}
