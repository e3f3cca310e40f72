package io.rebarwatch.engine.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How treatments slow a member's corrosion, in each month of its age. Later months are unprotected.
 *
 * @param hazardFactors multiply the chance that corrosion begins
 * @param rateFactors multiply the corrosion rate once corrosion has begun
 */
public record Protection(double[] hazardFactors, double[] rateFactors) {
  public static final Protection NONE = new Protection(new double[0], new double[0]);

  public double rateFactor(int month) {
    return month < rateFactors.length ? rateFactors[month] : 1;
  }

  public double hazardFactor(int month) {
    return month < hazardFactors.length ? hazardFactors[month] : 1;
  }

  /**
   * The hazard factor of a year of age, which is that of its first month. The filters decide at the
   * start of each year whether corrosion begins in it. So a treatment lowers that chance from the
   * next year of age on.
   */
  double hazardFactorOfYear(int year) {
    return hazardFactor(12 * year);
  }

  /** True if the protection lasts into this month of the member's age, or a later one. */
  public boolean actsFrom(int month) {
    return rateFactors.length > Math.max(0, month);
  }

  /** This protection, ended after so many months of the member's age. */
  public Protection until(int months) {
    int kept = Math.min(months, rateFactors.length);
    return new Protection(Arrays.copyOf(hazardFactors, kept), Arrays.copyOf(rateFactors, kept));
  }

  /**
   * The months of unprotected corrosion that do as much harm as the months of age from {@code from}
   * up to {@code to}. Ten months at a factor of 0.2 give 2.
   */
  public double corrodingMonths(int from, int to) {
    return IntStream.range(from, to).mapToDouble(this::rateFactor).sum();
  }

  /**
   * The years of unprotected corrosion that do as much harm as a part of one year of age. Its two
   * ends are times from 0 to 1.
   */
  double corrodingYears(int year, double from, double to) {
    return (to - from) * mean(rateFactors, year, from, to);
  }

  /** The first year of age in which the rate is slowed. */
  int firstYear() {
    return IntStream.range(0, rateFactors.length)
            .filter(month -> rateFactors[month] < 1)
            .findFirst()
            .orElse(Integer.MAX_VALUE)
        / 12;
  }

  private static double mean(double[] factors, int year, double from, double to) {
    if (to <= from || year < 0 || 12 * year >= factors.length) {
      return 1;
    }
    double sum = 0;
    for (int month = 0; month < 12; month++) {
      double overlap = Math.min(to, (month + 1) / 12.0) - Math.max(from, month / 12.0);
      int index = 12 * year + month;
      sum += Math.max(0, overlap) * (index < factors.length ? factors[index] : 1);
    }
    return sum / (to - from);
  }
}
