package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.member.MemberRisks;
import io.rebarwatch.engine.member.Risk;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a patch or new bars would save on one member. The loss after a repair depends on the steel
 * loss that the bars keep, and not on the repair's year. So it is forecast for a few such steel
 * losses, and interpolated linearly between them.
 */
final class RepairSavings implements Savings {
  /** The mass losses, left in the bars by a repair, for which a forecast is made. */
  private static final double[] LOSSES_KEPT = {
    0, 0.015, 0.03, 0.05, 0.075, 0.1, 0.15, 0.22, 0.32, 0.5, 1
  };

  /**
   * The undiscounted loss in each year after a repair, and the years until the member is past a
   * limit again.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and only read
  private record AfterRepair(double[] losses, int lifeYears) {}

  private final WorkMethod repair;
  private final int firstYear;
  private final double[] discounts;
  private final MemberRisks risks;
  private final MemberLosses losses;
  private final double[][] avoided;

  /** By {@link MemberRisks#kindOfRepair}, and then by the index in {@link #LOSSES_KEPT}. */
  private final Map<List<Object>, AfterRepair[]> forecasts = new HashMap<>();

  /** The repair is considered in the first so many {@code years} of the plan. */
  RepairSavings(
      PlanRequest request,
      MemberRisks risks,
      MemberLosses losses,
      WorkMethod repair,
      double price,
      int years) {
    this.repair = repair;
    this.risks = risks;
    this.losses = losses;
    firstYear = request.firstYear();
    discounts = request.discounts();
    avoided = new double[request.budgets().size()][Bands.MEAN + 1];
    for (int year = 0; year < Math.min(years, avoided.length); year++) {
      AfterRepair[] known = forecastsFor(year);
      for (int band = 0; band <= Bands.MEAN; band++) {
        // The bands serve only the worth of an inspection. Where the repair costs more than the
        // whole
        // loss, that loss is a close enough bound on what the repair avoids.
        double wholeLoss = losses.lossFrom(year, band);
        avoided[year][band] =
            band == Bands.MEAN || wholeLoss > price * discounts[year]
                ? Arrays.stream(yearlyAvoided(year, band, known)).sum()
                : wholeLoss;
      }
    }
  }

  @Override
  public double[][] byWorkYear() {
    return avoided;
  }

  @Override
  public double lifeLeft(int workYear) {
    int life =
        afterRepair(workYear, levelBelow(lossKept(workYear, Bands.MEAN)), forecastsFor(workYear))
            .lifeYears;
    return Math.max(0, 1 - (Risk.YEARS - workYear) / Math.max(1.0, life));
  }

  @Override
  public double[] yearlyAvoided(int workYear) {
    return yearlyAvoided(workYear, Bands.MEAN, forecastsFor(workYear));
  }

  private double[] yearlyAvoided(int workYear, int band, AfterRepair[] known) {
    double kept = lossKept(workYear, band);
    int below = levelBelow(kept);
    double share = (kept - LOSSES_KEPT[below]) / (LOSSES_KEPT[below + 1] - LOSSES_KEPT[below]);
    double[] lower = afterRepair(workYear, below, known).losses;
    double[] upper = share == 0 ? lower : afterRepair(workYear, below + 1, known).losses;
    double[] withoutWork = losses.withoutWork(band);
    double[] yearly = new double[Risk.YEARS];
    for (int year = workYear; year < Risk.YEARS; year++) {
      int age = year - workYear;
      yearly[year] =
          discounts[year] * (withoutWork[year] - lower[age] - share * (upper[age] - lower[age]));
    }
    return yearly;
  }

  private double lossKept(int year, int band) {
    return repair == WorkMethod.PATCH ? risks.massLoss(firstYear + year, band) : 0;
  }

  private static int levelBelow(double kept) {
    int below = 0;
    while (below + 2 < LOSSES_KEPT.length && kept >= LOSSES_KEPT[below + 1]) {
      below++;
    }
    return below;
  }

  /** The forecasts made so far that hold for a repair in this year. */
  private AfterRepair[] forecastsFor(int year) {
    return forecasts.computeIfAbsent(
        risks.kindOfRepair(firstYear + year, repair.extent()),
        kind -> new AfterRepair[LOSSES_KEPT.length]);
  }

  private AfterRepair afterRepair(int year, int level, AfterRepair[] known) {
    if (known[level] == null) {
      Risk risk = risks.repaired(firstYear + year, repair.extent(), LOSSES_KEPT[level]);
      known[level] = new AfterRepair(losses.byYear(risk, Bands.MEAN), risk.firstYearPastALimit());
    }
    return known[level];
  }
}
