package io.rebarwatch.engine.estimate;

import java.util.Arrays;

/**
 * The distribution of the age at which a member begins to corrode, counted from when it was built
 * or repaired.
 *
 * @param byYear the chance for each year of age, up to the end of the forecast
 */
public record InitiationAge(double[] byYear) {
  /**
   * The chance that corrosion has begun by an age in months, rounded up to whole years: 25 months
   * count as 3 years.
   */
  public double probabilityBy(int ageMonths) {
    return Math.min(1, Arrays.stream(byYear).limit((ageMonths + 11) / 12).sum());
  }

  /**
   * A quantile of the age in years. If it lies beyond the forecast, the forecast's last age is
   * given.
   */
  public double quantile(double level) {
    double sum = 0;
    for (int year = 0; year < byYear.length; year++) {
      if (sum + byYear[year] >= level) {
        return year + (level - sum) / byYear[year];
      }
      sum += byYear[year];
    }
    return byYear.length;
  }
}
