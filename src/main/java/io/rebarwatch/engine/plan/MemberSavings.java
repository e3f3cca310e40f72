package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.MemberRisks;
import io.rebarwatch.engine.member.Risk;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The discounted loss that each method would avoid on one member, if it were the only work. A few
 * forecasts serve all years:
 *
 * <ul>
 *   <li>The loss after a repair is the same in any year, but for the steel loss that the bars keep.
 *       It is worked out for some values of that, and is straight between them.
 *   <li>What a treatment avoids is worked out every ten years, until it has stopped paying. Its
 *       logarithm is a parabola between them, and more years are worked out where that bends much.
 * </ul>
 */
final class MemberSavings {
  /** From this year of the plan on, only new bars are considered. */
  static final int YEARS_OF_ALL_METHODS = PlanRequest.MOST_YEARS;

  private static final double[] LOSSES_KEPT = {
    0, 0.015, 0.03, 0.05, 0.075, 0.1, 0.15, 0.22, 0.32, 0.5, 1
  };
  private static final int SPAN_YEARS = 10;
  private static final double MOST_BEND = 0.1;

  /**
   * The undiscounted losses in the years after a repair, and how many pass before it is past a
   * limit again.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and only read
  private record AfterRepair(double[] losses, int lifeYears) {}

  private final PlanRequest request;
  private final MemberRisks risks;
  private final Risk untouched;
  private final double importance;
  private final double[] discounts;

  /** By band and year, undiscounted, if nothing is done. */
  private final double[][] losses;

  private final Map<List<Object>, AfterRepair[]> afterRepair = new HashMap<>();

  /**
   * For each year in which a treatment was forecast, the discounted loss that it avoids in each
   * later year.
   */
  private final Map<WorkMethod, NavigableMap<Integer, double[]>> forecastTreatments =
      new EnumMap<>(WorkMethod.class);

  MemberSavings(PlanRequest request, double importance, MemberRisks risks) {
    this.request = request;
    this.importance = importance;
    this.risks = risks;
    untouched = risks.untouched();
    discounts = request.discounts();
    losses =
        IntStream.rangeClosed(0, Bands.MEAN)
            .mapToObj(band -> losses(untouched, band))
            .toArray(double[][]::new);
  }

  Risk untouched() {
    return untouched;
  }

  /** The discounted loss from a year on, if nothing is done. */
  double lossFrom(int yearIndex, int band) {
    double sum = 0;
    for (int year = yearIndex; year < Risk.YEARS; year++) {
      sum += discounts[year] * losses[band][year];
    }
    return sum;
  }

  /**
   * By year, and then by each of the {@link Bands} of steel loss and their mean.
   *
   * @param price a treatment that cannot repay this is not worked out closely
   * @param years from this year of the plan on, the method is not considered
   */
  double[][] avoidedBy(WorkMethod method, double price, int years) {
    double[][] avoided = new double[YEARS_OF_ALL_METHODS + 1][Bands.MEAN + 1];
    if (method.treatment() != null) {
      fillByTreatment(avoided, method, price, years);
      return avoided;
    }
    for (int year = 0; year < Math.min(years, request.budgets().size()); year++) {
      AfterRepair[] known = known(year, method);
      for (int band = 0; band <= Bands.MEAN; band++) {
        // The bands serve only the worth of an inspection. Where a repair cannot pay, all the loss
        // is a close enough bound.
        if (band == Bands.MEAN || lossFrom(year, band) > price * discounts[year]) {
          avoided[year][band] = Arrays.stream(yearlyByRepair(year, method, band, known)).sum();
        } else {
          avoided[year][band] = lossFrom(year, band);
        }
      }
    }
    return avoided;
  }

  /**
   * The mean discounted loss that work in one year avoids in each year of the plan.
   *
   * @param avoided from {@link #avoidedBy}. A treatment's sum is spread over the years as that of
   *     the nearest forecast is
   */
  double[] yearlyAvoided(WorkMethod method, int workYear, double[][] avoided) {
    if (method.treatment() == null) {
      return yearlyByRepair(workYear, method, Bands.MEAN, known(workYear, method));
    }
    double[] yearly = new double[Risk.YEARS];
    double wanted = avoided[workYear][Bands.MEAN];
    if (wanted > 0) {
      Map.Entry<Integer, double[]> nearest =
          Collections.min(
              requireNonNull(forecastTreatments.get(method)).entrySet(),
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
        yearly[year] = yearly[year] / sum * wanted;
      }
    }
    return yearly;
  }

  /** The share of a repair's life that is still to come when the years that count are over. */
  double lifeLeft(WorkMethod repair, int workYear) {
    int life =
        afterRepair(
                workYear,
                repair,
                levelBelow(lossKept(workYear, repair, Bands.MEAN)),
                known(workYear, repair))
            .lifeYears;
    return Math.max(0, 1 - (Risk.YEARS - workYear) / Math.max(1.0, life));
  }

  private double lossKept(int year, WorkMethod repair, int band) {
    return repair == WorkMethod.PATCH ? risks.massLoss(request.firstYear() + year, band) : 0;
  }

  private static int levelBelow(double kept) {
    int below = 0;
    while (below + 2 < LOSSES_KEPT.length && kept >= LOSSES_KEPT[below + 1]) {
      below++;
    }
    return below;
  }

  private double[] yearlyByRepair(int workYear, WorkMethod repair, int band, AfterRepair[] known) {
    double kept = lossKept(workYear, repair, band);
    int below = levelBelow(kept);
    double share = (kept - LOSSES_KEPT[below]) / (LOSSES_KEPT[below + 1] - LOSSES_KEPT[below]);
    double[] lower = afterRepair(workYear, repair, below, known).losses;
    double[] upper = share == 0 ? lower : afterRepair(workYear, repair, below + 1, known).losses;
    double[] yearly = new double[Risk.YEARS];
    for (int year = workYear; year < Risk.YEARS; year++) {
      int age = year - workYear;
      yearly[year] =
          discounts[year] * (losses[band][year] - lower[age] - share * (upper[age] - lower[age]));
    }
    return yearly;
  }

  /** What has been worked out for such a repair, by the level of loss that it keeps. */
  private AfterRepair[] known(int year, WorkMethod repair) {
    return afterRepair.computeIfAbsent(
        risks.kindOfRepair(request.firstYear() + year, repair.extent()),
        kind -> new AfterRepair[LOSSES_KEPT.length]);
  }

  private AfterRepair afterRepair(int year, WorkMethod repair, int level, AfterRepair[] known) {
    if (known[level] == null) {
      Risk risk = risks.repaired(request.firstYear() + year, repair.extent(), LOSSES_KEPT[level]);
      known[level] = new AfterRepair(losses(risk, Bands.MEAN), risk.firstYearPastALimit());
    }
    return known[level];
  }

  private void fillByTreatment(double[][] avoided, WorkMethod method, double price, int years) {
    // No treatment avoids more than all the loss. The worst band counts for the worth of an
    // inspection.
    if (IntStream.rangeClosed(0, YEARS_OF_ALL_METHODS)
        .noneMatch(
            year ->
                lossFrom(year, year <= SPAN_YEARS ? Bands.COUNT - 1 : Bands.MEAN)
                    > price * discounts[year])) {
      return;
    }
    avoided[0] = avoidedByTreatment(method, 0);
    for (int from = 0; from < years; from += SPAN_YEARS) {
      int to = from + SPAN_YEARS;
      if (from >= request.budgets().size()
          && gain(avoided, from, price) < gain(avoided, from - 1, price)) {
        fillRoughly(avoided, method, from);
        return;
      }
      avoided[to] = avoidedByTreatment(method, to);
      fill(avoided, method, from, to, price);
      double atStart = avoided[from][Bands.MEAN] / discounts[from];
      double atEnd = avoided[to][Bands.MEAN] / discounts[to];
      if (atEnd <= atStart && atEnd <= price) {
        return;
      }
    }
  }

  private double gain(double[][] avoided, int year, double price) {
    return avoided[year][Bands.MEAN] - price * discounts[year];
  }

  /**
   * For the years after the budgets, once a treatment's best year is past. One more forecast fixes
   * a parabola in the logarithm, which goes on at the slope that it has here.
   */
  private void fillRoughly(double[][] avoided, WorkMethod method, int from) {
    double here = avoided[from][Bands.MEAN];
    double slope = Math.log(here / avoided[from - 1][Bands.MEAN]);
    double further = avoidedByTreatment(method, from + SPAN_YEARS)[Bands.MEAN];
    double bend = (Math.log(further / here) - slope * SPAN_YEARS) / (SPAN_YEARS * (SPAN_YEARS + 1));
    for (int ahead = 1; from + ahead <= YEARS_OF_ALL_METHODS && Double.isFinite(bend); ahead++) {
      avoided[from + ahead][Bands.MEAN] =
          Math.min(
              avoided[from + ahead - 1][Bands.MEAN],
              here * Math.exp(slope * ahead + bend * ahead * (ahead + 1)));
    }
  }

  private double[] avoidedByTreatment(WorkMethod method, int workYear) {
    Risk treated =
        risks.treated(requireNonNull(method.treatment()), request.firstYear() + workYear);
    double[] avoided = new double[Bands.MEAN + 1];
    double[] yearly = new double[Risk.YEARS];
    // The mean comes last, and so is the one whose years are kept.
    for (int band = 0; band <= Bands.MEAN; band++) {
      double[] after = losses(treated, band);
      for (int year = workYear; year < Risk.YEARS; year++) {
        yearly[year] = discounts[year] * (losses[band][year] - after[year]);
        avoided[band] += yearly[year];
      }
      avoided[band] = Math.max(0, avoided[band]);
    }
    forecastTreatments.computeIfAbsent(method, unused -> new TreeMap<>()).put(workYear, yearly);
    return avoided;
  }

  /** Fills in the years between two that are known. */
  private void fill(double[][] avoided, WorkMethod method, int from, int to, double price) {
    if (to - from < 2) {
      return;
    }
    double first = avoided[from][Bands.MEAN];
    double last = avoided[to][Bands.MEAN];
    if (2 * Math.max(first, last) <= price * discounts[to]) {
      fillStraight(avoided, from, to);
      return;
    }
    int middle = (from + to) / 2;
    avoided[middle] = avoidedByTreatment(method, middle);
    double bend =
        Math.log(
            avoided[middle][Bands.MEAN]
                / (first * Math.pow(last / first, (double) (middle - from) / (to - from))));
    if (!(Math.abs(bend) <= MOST_BEND)) {
      fill(avoided, method, from, middle, price);
      fill(avoided, method, middle, to, price);
      return;
    }
    fillStraight(avoided, from, middle);
    fillStraight(avoided, middle, to);
    for (int year = from + 1; year < to; year++) {
      double curve = (double) (year - from) * (to - year) / ((middle - from) * (to - middle));
      avoided[year][Bands.MEAN] =
          first
              * Math.pow(last / first, (double) (year - from) / (to - from))
              * Math.exp(bend * curve);
    }
  }

  private static void fillStraight(double[][] avoided, int from, int to) {
    for (int year = from + 1; year < to; year++) {
      double share = (double) (year - from) / (to - from);
      Arrays.setAll(
          avoided[year],
          band -> avoided[from][band] + share * (avoided[to][band] - avoided[from][band]));
    }
  }

  /** Each consequence costs its yearly loss times the highest chance among its limit states. */
  private double[] losses(Risk risk, int band) {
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
