package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.member.MemberRisks;
import io.rebarwatch.engine.member.Risk;
import io.rebarwatch.engine.treatments.Treatment;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a treatment would save on one member. Forecasts are costly, so the saving is forecast for
 * every tenth year of work, until the treatment has stopped paying. Between those years, the
 * logarithm of the saving is taken as a parabola. More years are forecast where that parabola bends
 * much.
 */
final class TreatmentSavings implements Savings {
  private static final int SPAN_YEARS = 10;

  /**
   * A span is halved if the logarithm of the saving in its middle is this far off the straight
   * line.
   */
  private static final double MOST_BEND = 0.1;

  private final PlanRequest request;
  private final MemberRisks risks;
  private final MemberLosses losses;
  private final Treatment.Method treatment;
  private final double price;
  private final double[] discounts;
  private final double[][] avoided =
      new double[WorkMethod.YEARS_OF_ALL_METHODS + 1][Bands.MEAN + 1];

  /**
   * For each year of work that was forecast, the mean discounted loss that the work avoids in each
   * year of the plan.
   */
  private final NavigableMap<Integer, double[]> forecasts = new TreeMap<>();

  /**
   * The treatment is considered in the first so many {@code years} of the plan. Where it cannot
   * repay its price, its saving is only rough.
   */
  TreatmentSavings(
      PlanRequest request,
      MemberRisks risks,
      MemberLosses losses,
      Treatment.Method treatment,
      double price,
      int years) {
    this.request = request;
    this.risks = risks;
    this.losses = losses;
    this.treatment = treatment;
    this.price = price;
    discounts = request.discounts();
    fillAll(years);
  }

  @Override
  public double[][] byWorkYear() {
    return avoided;
  }

  /** No credit is given for what is left of a treatment. */
  @Override
  public double lifeLeft(int workYear) {
    return 0;
  }

  /** Spreads the whole saving over the years in the same proportions as the nearest forecast. */
  @Override
  public double[] yearlyAvoided(int workYear) {
    double[] yearly = new double[Risk.YEARS];
    double total = avoided[workYear][Bands.MEAN];
    if (total > 0) {
      Map.Entry<Integer, double[]> nearest =
          Collections.min(
              forecasts.entrySet(),
              Comparator.comparingInt(forecast -> Math.abs(forecast.getKey() - workYear)));
      double sum = 0;
      for (int year = workYear; year < Risk.YEARS; year++) {
        yearly[year] =
            Math.max(
                Double.MIN_NORMAL,
                nearest.getValue()[Math.min(Risk.YEARS - 1, year - workYear + nearest.getKey())]);
        sum += yearly[year];
      }
      for (int year = workYear; year < Risk.YEARS; year++) {
        yearly[year] = yearly[year] / sum * total;
      }
    }
    return yearly;
  }

  private void fillAll(int years) {
    // Nothing is forecast if the price is more than the whole loss in every year. In the first ten
    // years the worst band's loss is taken, since the worth of an inspection depends on it.
    if (IntStream.rangeClosed(0, WorkMethod.YEARS_OF_ALL_METHODS)
        .noneMatch(
            year ->
                losses.lossFrom(year, year <= SPAN_YEARS ? Bands.COUNT - 1 : Bands.MEAN)
                    > price * discounts[year])) {
      return;
    }
    avoided[0] = forecast(0);
    for (int from = 0; from < years; from += SPAN_YEARS) {
      int to = from + SPAN_YEARS;
      if (from >= request.budgets().size() && gain(from) < gain(from - 1)) {
        extrapolateFrom(from);
        return;
      }
      avoided[to] = forecast(to);
      fillBetween(from, to);
      double atStart = avoided[from][Bands.MEAN] / discounts[from];
      double atEnd = avoided[to][Bands.MEAN] / discounts[to];
      if (atEnd <= atStart && atEnd <= price) {
        return;
      }
    }
  }

  private double gain(int year) {
    return avoided[year][Bands.MEAN] - price * discounts[year];
  }

  /**
   * Fills in all later years, once the budgets and the treatment's best year are past. One more
   * forecast fixes a parabola in the logarithm of the saving, which starts with the slope that the
   * saving has in this year.
   */
  private void extrapolateFrom(int from) {
    double here = avoided[from][Bands.MEAN];
    double slope = Math.log(here / avoided[from - 1][Bands.MEAN]);
    double further = forecast(from + SPAN_YEARS)[Bands.MEAN];
    double bend = (Math.log(further / here) - slope * SPAN_YEARS) / (SPAN_YEARS * (SPAN_YEARS + 1));
    for (int ahead = 1;
        from + ahead <= WorkMethod.YEARS_OF_ALL_METHODS && Double.isFinite(bend);
        ahead++) {
      avoided[from + ahead][Bands.MEAN] =
          Math.min(
              avoided[from + ahead - 1][Bands.MEAN],
              here * Math.exp(slope * ahead + bend * ahead * (ahead + 1)));
    }
  }

  private double[] forecast(int workYear) {
    Risk treated = risks.treated(treatment, request.firstYear() + workYear);
    double[] byBand = new double[Bands.MEAN + 1];
    double[] yearly = new double[Risk.YEARS];
    // The mean is the last band, so its figures are the ones left in the yearly array.
    for (int band = 0; band <= Bands.MEAN; band++) {
      double[] withoutWork = losses.withoutWork(band);
      double[] after = losses.byYear(treated, band);
      for (int year = workYear; year < Risk.YEARS; year++) {
        yearly[year] = discounts[year] * (withoutWork[year] - after[year]);
        byBand[band] += yearly[year];
      }
      byBand[band] = Math.max(0, byBand[band]);
    }
    forecasts.put(workYear, yearly);
    return byBand;
  }

  /** Fills in the years between two that are known. */
  private void fillBetween(int from, int to) {
    if (to - from < 2) {
      return;
    }
    double first = avoided[from][Bands.MEAN];
    double last = avoided[to][Bands.MEAN];
    if (2 * Math.max(first, last) <= price * discounts[to]) {
      interpolateLinearly(from, to);
      return;
    }
    int middle = (from + to) / 2;
    avoided[middle] = forecast(middle);
    double bend =
        Math.log(
            avoided[middle][Bands.MEAN]
                / (first * Math.pow(last / first, (double) (middle - from) / (to - from))));
    if (!(Math.abs(bend) <= MOST_BEND)) {
      fillBetween(from, middle);
      fillBetween(middle, to);
      return;
    }
    interpolateLinearly(from, middle);
    interpolateLinearly(middle, to);
    for (int year = from + 1; year < to; year++) {
      double curve = (double) (year - from) * (to - year) / ((middle - from) * (to - middle));
      avoided[year][Bands.MEAN] =
          first
              * Math.pow(last / first, (double) (year - from) / (to - from))
              * Math.exp(bend * curve);
    }
  }

  private void interpolateLinearly(int from, int to) {
    for (int year = from + 1; year < to; year++) {
      double share = (double) (year - from) / (to - from);
      Arrays.setAll(
          avoided[year],
          band -> avoided[from][band] + share * (avoided[to][band] - avoided[from][band]));
    }
  }
}
