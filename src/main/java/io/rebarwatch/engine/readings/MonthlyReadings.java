package io.rebarwatch.engine.readings;

import java.util.List;

/**
 * A member's readings since it was built or repaired. Each list is in the order of its months, with
 * at most one value a month.
 *
 * @param spotCracksMm each month's widest spot reading; 0 is "no crack seen"
 * @param gaugeCracksMm for each crack gauge, its monthly means
 */
public record MonthlyReadings(
    List<MonthlyValue> icorrUaCm2,
    List<MonthlyValue> xpPercent,
    List<MonthlyValue> spotCracksMm,
    List<List<MonthlyValue>> gaugeCracksMm) {
  /** These readings with other values of icorr. */
  public MonthlyReadings withIcorr(List<MonthlyValue> others) {
    return new MonthlyReadings(others, xpPercent, spotCracksMm, gaugeCracksMm);
  }
}
