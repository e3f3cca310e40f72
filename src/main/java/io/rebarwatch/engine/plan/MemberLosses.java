package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.Risk;
import java.util.stream.IntStream;

/**
 * Turns one member's chances of being past its limits into the money that it is expected to lose.
 */
final class MemberLosses {

  private final PlanRequest request;
  private final double importance;
  private final double[] discounts;

  /** By band and year, undiscounted, if nothing is done. */
  private final double[][] withoutWork;

  MemberLosses(PlanRequest request, double importance, Risk untouched) {
    this.request = request;
    this.importance = importance;

    discounts = request.discounts();
    withoutWork =
        IntStream.rangeClosed(0, Bands.MEAN)
            .mapToObj(band -> byYear(untouched, band))
            .toArray(double[][]::new);
  }

  /** The undiscounted loss in each year of the plan, if nothing is done. */
  double[] withoutWork(int band) {
    return withoutWork[band];
  }

  /** The discounted loss from a year on, if nothing is done. */
  double lossFrom(int yearIndex, int band) {
    double sum = 0;
    for (int year = yearIndex; year < Risk.YEARS; year++) {
      sum += discounts[year] * withoutWork[band][year];
    }
    return sum;
  }

  /**
   * The undiscounted loss in each year. Damage and weakness each cost their yearly loss times the
   * highest chance among their limit states.
   */
  double[] byYear(Risk risk, int band) {
    double[] byYear = new double[Risk.YEARS];
    for (LimitStateType.Consequence consequence : LimitStateType.Consequence.values()) {
      double[] highest = new double[Risk.YEARS];
      for (LimitStateType state : LimitStateType.values()) {
        if (state.consequence() == consequence) {
          double[] chances = risk.chances(state, band);
          for (int year = 0; year < Risk.YEARS; year++) {
            highest[year] = Math.max(highest[year], chances[year]);
          }
        }
      }
      double loss = importance * request.yearlyLoss().of(consequence);
      for (int year = 0; year < Risk.YEARS; year++) {
        byYear[year] += loss * highest[year];
      }
    }
    return byYear;
  }
}
