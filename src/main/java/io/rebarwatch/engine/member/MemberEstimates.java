package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.estimate.Fault;
import io.rebarwatch.engine.estimate.MassLossDistribution;
import io.rebarwatch.engine.estimate.MemberPriors;
import io.rebarwatch.engine.estimate.Protection;
import io.rebarwatch.engine.estimate.XpEstimate;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.evidence.MemberSurveys;
import io.rebarwatch.engine.physics.Initiation;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.structure.EstimatorSettings;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Member;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The estimate of one member's mass loss from all its readings: today, at earlier ages and in later
 * years.
 */
public final class MemberEstimates {
  /** An exposure class gives a mean rate, and the prior needs a median. The ratio is assumed. */
  private static final double MEAN_OVER_MEDIAN_RATE = 1.25;

  private static final double CRACK_SLOPE_SD =
      EstimatorSettings.FIELDS.defaultOf("crackSlopeSd", Double.class);

  private final MemberPriors priors;
  private final MemberHistory history;
  private final MemberSurveys surveys;
  private final EstimatorSettings settings;
  private final MonthlyReadings readings;
  private final int ageMonths;
  private final double repaired;
  private final XpEstimate full;

  /** {@code sameSoFar} may give estimates that differ from these only by later treatments. */
  MemberEstimates(
      MemberPhysics physics,
      MemberHistory history,
      MemberSurveys surveys,
      @Nullable MemberEstimates sameSoFar) {
    this.history = history;
    this.surveys = surveys;
    priors = priors(physics, surveys.coverMm());
    settings = physics.member().modelOrDefault().estimatorOrDefault();
    readings = surveys.readings();
    ageMonths = history.ageMonths();
    repaired = history.repairedMassLoss();
    full = sameSoFar == null ? atAge(ageMonths) : sameSoFar.full.forecastUnder(protection());
  }

  XpEstimate full() {
    return full;
  }

  /** The estimate as it was at an earlier age, from the readings up to then. */
  XpEstimate atAge(int months) {
    return new XpEstimate(priors, settings, readings, surveys.findings(months), months, repaired);
  }

  /** The estimate as it would be if every treatment ended now. */
  XpEstimate untreatedFromNow() {
    return full.forecastUnder(protection().until(ageMonths));
  }

  private Protection protection() {
    return surveys.findings(ageMonths).protection();
  }

  /** The faults that are more likely than not. */
  List<Explanation> explanations() {
    return Stream.of(Fault.values())
        .map(
            fault ->
                new Explanation(fault, Figures.rounded(full.probabilityOf(fault)), fault.message()))
        .filter(explanation -> explanation.probability() >= 0.5)
        .toList();
  }

  double probabilityPassive() {
    return full.now().probabilityPassive() < 1e-12 ? 0 : full.now().probabilityPassive();
  }

  Quantiles xpPercent() {
    return xpPercent(full.now());
  }

  MemberForecast.PastYear pastYear(int year) {
    MassLossDistribution then = atAge(history.ageAtEndOf(YearMonth.of(year, 12))).now();
    return new MemberForecast.PastYear(
        year, xpPercent(then), Figures.rounded(1 - then.probabilityPassive()));
  }

  /**
   * The mass loss in per cent, now and in each of the next 100 years. The first two are solved
   * exactly, because their difference is used as the corrosion rate.
   */
  List<Quantiles> xpPercentByYear() {
    List<Quantiles> years = new ArrayList<>();
    Quantiles before = Quantiles.ZERO;
    for (MassLossDistribution year : full.forecast(CorrosionForecast.everyYear())) {
      Quantiles xp = years.size() < 2 ? xpPercent(year) : quickXpPercent(year);
      before =
          new Quantiles(
              Math.max(before.p05(), xp.p05()),
              Math.max(before.median(), xp.median()),
              Math.max(before.p95(), xp.p95()));
      years.add(before);
    }
    return years;
  }

  private static Quantiles xpPercent(MassLossDistribution loss) {
    return Quantiles.from(level -> 100 * loss.quantile(level));
  }

  private static Quantiles quickXpPercent(MassLossDistribution loss) {
    double[] losses = loss.quantiles(new double[] {0.05, 0.5, 0.95});
    return Quantiles.rounded(100 * losses[0], 100 * losses[1], 100 * losses[2]);
  }

  /** What the estimator takes from a member's definition, and from its cover. */
  public static MemberPriors priors(MemberPhysics physics, double coverMm) {
    Member member = physics.member();
    ExposureClass attack = member.classOfExposure();
    return new MemberPriors(
        member.bars().diameterMm(),
        Initiation.priorYears(member, coverMm),
        attack == null
            ? 1
            : attack.meanRateUmPerYear()
                / 1000
                / MassLoss.MM_PER_YEAR_PER_UA_CM2
                / MEAN_OVER_MEDIAN_RATE,
        physics.crackSlope(),
        CRACK_SLOPE_SD,
        physics.crackOnsetDepthMm());
  }
}
