package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.estimate.Contradiction;
import io.rebarwatch.engine.estimate.Fault;
import io.rebarwatch.engine.estimate.InitiationAge;
import io.rebarwatch.engine.estimate.MassLossDistribution;
import io.rebarwatch.engine.estimate.Protection;
import io.rebarwatch.engine.estimate.XpEstimate;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.evidence.MemberSurveys;
import io.rebarwatch.engine.evidence.SectionDamage;
import io.rebarwatch.engine.judgement.Judgement;
import io.rebarwatch.engine.judgement.MemberFacts;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.MassLossPaths;
import io.rebarwatch.engine.lifetime.SymptomPaths;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.FailureMode;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.TestedMomentRatio;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One member in one month: its physics, joined to the estimate that its evidence gives. */
final class MemberModel {
  /**
   * The months ahead at which R is worked out: closely at first, then in whole years and in steps
   * of about a fifth.
   */
  static final int[] MONTHS_AHEAD = {
    0, 2, 6, 12, 18, 24, 36, 48, 60, 72, 96, 120, 144, 180, 216, 264, 324, 396, 480, 576, 696, 840,
    1008, 1200
  };

  private static final int LAST_YEAR = 2200;

  private final MemberPhysics physics;
  private final LimitStates<LimitStateModel> limitStates;
  private final MemberHistory history;
  private final MemberSurveys surveys;
  private final MemberEstimates estimates;
  private final XpEstimate estimate;
  private final MassLossDistribution now;
  private final double massLoss;
  private final double repaired;
  private final MemberHistory.@Nullable MeasuredCrack crack;
  private final MemberEvidence evidence;
  private final SectionDamage sectionDamage;
  private final IntFunction<DoubleFunction<Damage>> damage;
  private @Nullable LimitStates<UnaryOperator<double[]>> quickSymptoms;
  private @Nullable MassLossPaths paths;

  MemberModel(
      StructureDefinition structure, Member member, MemberEvidence evidence, LocalDate asOf) {
    this(structure, MemberPhysics.of(structure.inherited(member)), evidence, asOf);
  }

  /** For a member whose physics is already worked out. */
  MemberModel(
      StructureDefinition structure,
      MemberPhysics defined,
      MemberEvidence evidence,
      LocalDate asOf) {
    if (asOf.isBefore(structure.builtOn()) || asOf.getYear() > LAST_YEAR) {
      throw new InvalidInputException(
          "asOf",
          "must be from builtOn, "
              + structure.builtOn()
              + ", to the year "
              + LAST_YEAR
              + ", but is "
              + asOf);
    }
    physics = AssumedSection.withMeasuredCover(defined, evidence);
    this.evidence = evidence;

    history = new MemberHistory(evidence, structure.builtOn(), asOf);
    repaired = history.repairedMassLoss();

    surveys = new MemberSurveys(physics.member(), evidence, history);
    crack = surveys.spalls().widerThan(history.cracks().toForecast());
    estimates = new MemberEstimates(physics, history, surveys);
    estimate = estimates.full();
    now = estimate.now();
    massLoss = now.quantile(0.5);
    sectionDamage = new SectionDamage(physics, history, surveys);
    damage =
        sectionDamage.forecast(age -> estimates.atAge(age).now().quantile(0.5), massLoss, crack);
    LimitStates<LimitStateModel> today = limitStates(repaired, damage.apply(0));
    limitStates =
        today.mapStates(
            state ->
                state
                    .strengthOf(physics)
                    .map(strength -> later(strength.share()))
                    .map(today.of(state)::growing)
                    .orElse(today.of(state)));
  }

  /** The damage that the forecast gives the section at each mass loss, so many months from now. */
  DoubleFunction<Damage> damage(int monthsAhead) {
    return damage.apply(monthsAhead);
  }

  /** True if measured stirrups or pits corrode at their own pace. */
  boolean hasOwnAttack() {
    return sectionDamage.hasOwnAttack();
  }

  /** A figure of the damage by month and mass loss; null if the month plays no part. */
  @Nullable IntFunction<DoubleUnaryOperator> later(ToDoubleFunction<Damage> figure) {
    if (!hasOwnAttack()) {
      return null;
    }
    return month -> {
      DoubleFunction<Damage> then = damage(month);
      return loss -> figure.applyAsDouble(then.apply(loss));
    };
  }

  LimitStates<LimitStateModel> limitStates() {
    return limitStates;
  }

  /** Its limit states under other damage, or after a repair that leaves another loss. */
  LimitStates<LimitStateModel> limitStates(double lossLeft, DoubleFunction<Damage> view) {
    return LimitStateModel.allOf(physics, lossLeft, view, sectionDamage.hasMeasuredStirrups());
  }

  /** The months from now of each year of a forecast. */
  static int[] everyYear() {
    return IntStream.rangeClosed(0, Figures.HORIZON_YEARS).map(year -> 12 * year).toArray();
  }

  MemberPhysics physics() {
    return physics;
  }

  MemberEvidence evidence() {
    return evidence;
  }

  MemberHistory history() {
    return history;
  }

  /** The crack, or the spall as a crack, from which the width is forecast to grow. */
  MemberHistory.@Nullable MeasuredCrack crack() {
    return crack;
  }

  MemberSurveys surveys() {
    return surveys;
  }

  InitiationAge initiationAge() {
    return estimate.initiationAge();
  }

  Judgement judgement() {
    return new Judgement(
        new MemberFacts(
            physics,
            limitStates(repaired, sectionDamage.judged()),
            MemberEstimates.priors(physics, physics.member().coverMm()),
            evidence,
            history,
            surveys,
            sectionDamage));
  }

  Confirmed confirmed(Judgement judgement) {
    double loss = Math.min(massLoss, judgement.confirmedMassLoss());
    return new Confirmed(
        Figures.rounded(100 * loss),
        limitStates.mapStates(
            state -> {
              double value = limitStates.of(state).at(loss);
              return new Confirmed.Figure(
                  Figures.rounded(value),
                  Figures.rounded(limitStates.of(state).reliabilityAt(value)),
                  Figures.rounded(judgement.established(state)));
            }),
        physics.failureMode(loss, repaired),
        judgement.newestDamage().map(QuotedReading::withChosenIdOnly).orElse(null));
  }

  /** The faults that are more likely than not. */
  List<Explanation> explanations() {
    return Stream.of(Fault.values())
        .map(
            fault ->
                new Explanation(
                    fault, Figures.rounded(estimate.probabilityOf(fault)), fault.message()))
        .filter(explanation -> explanation.probability() >= 0.5)
        .toList();
  }

  double probabilityPassive() {
    return now.probabilityPassive() < 1e-12 ? 0 : now.probabilityPassive();
  }

  Quantiles xpPercent() {
    return xpPercent(now);
  }

  MemberForecast.PastYear pastYear(int year) {
    MassLossDistribution then = estimates.atAge(history.ageAtEndOf(YearMonth.of(year, 12))).now();
    return new MemberForecast.PastYear(
        year, xpPercent(then), Figures.rounded(1 - then.probabilityPassive()));
  }

  /** Now and in each of 100 years. The first two are exact, as their difference is the rate. */
  List<Quantiles> xpPercentByYear() {
    List<Quantiles> years = new ArrayList<>();
    Quantiles before = Quantiles.ZERO;
    for (MassLossDistribution year : estimate.forecast(everyYear())) {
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

  /** The mass loss at these months from now, which rise from 0 to the horizon. */
  MassLossPaths paths(int[] months) {
    return paths().neverFalling(withLag(months));
  }

  /**
   * Saves work for a model that differs from another only by a treatment that begins in so many
   * months, after the present one.
   */
  void shareForecastWith(MemberModel untreated, int months) {
    estimates.shareUntreatedWith(untreated.estimates);
    paths = paths().sameAs(untreated.paths(), months);
  }

  /** The mass loss in each year, for a search. */
  MassLossPaths yearlyPaths() {
    return paths().searched(withLag(everyYear()));
  }

  private int[] withLag(int[] months) {
    int lag = crack == null ? 0 : Math.min(crack.monthsAgo(), months[months.length - 1]);
    return Arrays.binarySearch(months, lag) >= 0
        ? months
        : IntStream.concat(Arrays.stream(months), IntStream.of(lag)).sorted().toArray();
  }

  private MassLossPaths paths() {
    if (paths == null) {
      paths = new MassLossPaths(estimate, massLoss);
      Protection protection = surveys.protection();
      int age = history.ageMonths();
      int lag = crack == null ? 0 : Math.min(crack.monthsAgo(), 12 * Figures.HORIZON_YEARS);
      if (lag > 0 && protection.actsFrom(age - lag)) {
        paths.takeGrowthSinceCrackFrom(
            estimates.untreatedFromNow(), protection.corrodingMonths(Math.max(0, age - lag), age));
      }
    }
    return paths;
  }

  /** The symptoms at the months for which the paths were asked. */
  LimitStates<SymptomPaths> symptoms(MassLossPaths paths, int[] months) {
    return limitStates.mapStates(state -> symptom(state, paths, months));
  }

  /** The symptoms for at least so many months, in the steps of {@link #MONTHS_AHEAD}. */
  LimitStates<SymptomPaths> symptomsFor(int months) {
    int reach = months + (crack == null ? 0 : crack.monthsAgo());
    long steps =
        Math.min(
            MONTHS_AHEAD.length,
            1 + Arrays.stream(MONTHS_AHEAD).filter(month -> month < reach).count());
    int[] grid = Arrays.copyOf(MONTHS_AHEAD, (int) steps);
    return symptoms(paths().searched(withLag(grid)), grid);
  }

  private SymptomPaths symptom(LimitStateType state, MassLossPaths paths, int[] months) {
    if (quickSymptoms == null) {
      // A crack width is a closed formula, so a table of it would be no faster.
      quickSymptoms =
          limitStates.mapStates(
              each ->
                  each.isMeasured()
                      ? limitStates.of(each)::atLevels
                      : limitStates.of(each).tabulatedFrom(repaired));
    }
    return new SymptomPaths(
        limitStates.of(state),
        quickSymptoms.of(state),
        paths,
        state.isMeasured() ? crack : null,
        months);
  }

  FailureMode failureMode() {
    return physics.failureMode(massLoss, repaired);
  }

  FailureMode soundFailureMode() {
    return physics.failureMode(0, 0);
  }

  Quantiles testedMomentRatio() {
    TestedMomentRatio ratio = physics.testedMomentRatio(massLoss);
    return Quantiles.rounded(ratio.p05(), ratio.median(), ratio.p95());
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (surveys.basis() == Basis.PRIOR) {
      warnings.add(
          new Warning(
              "no_observations",
              "Nothing has been measured on this member since it was built or repaired, so its"
                  + " corrosion since then is assumed from age and exposure. Only an inspection can confirm that, and no repair is advised on it."));
    }
    // Under a working cathodic protection it no longer matters which reading saw the corrosion
    // best.
    List<Explanation> doubts =
        explanations().stream()
            .filter(one -> one.code() == Fault.XP_LOW || !surveys.isCathodicallyProtected())
            .toList();
    // The estimate takes no rate from stirrups or pits, so it cannot foresee the damage that they
    // explain.
    List<Contradiction> contradictions =
        estimate.contradictions().stream()
            .filter(one -> one.byLaterReadings() || !hasOwnAttack())
            .toList();
    ConflictMessage.of(history, doubts, contradictions, surveys.conflicts(1 - probabilityPassive()))
        .ifPresent(message -> warnings.add(new Warning(MemberAssessment.CONFLICT, message)));
    history
        .lossWipedOut()
        .map(
            loss ->
                "The last repair left a loss of "
                    + Figures.percent(repaired)
                    + ", so the bars are taken to have been replaced. That sets aside "
                    + loss.text()
                    + ". If the old bars were kept, retract the repair and send it again with the loss that they have.")
        .ifPresent(message -> warnings.add(new Warning("bars_replaced", message)));
    AssumedSection.warning(physics.member(), evidence).ifPresent(warnings::add);
    warnings.addAll(surveys.warnings());
    warnings.addAll(physics.warnings(massLoss, repaired));
    return warnings;
  }

  private static Quantiles xpPercent(MassLossDistribution loss) {
    return Quantiles.from(level -> 100 * loss.quantile(level));
  }

  private static Quantiles quickXpPercent(MassLossDistribution loss) {
    double[] losses = loss.quantiles(new double[] {0.05, 0.5, 0.95});
    return Quantiles.rounded(100 * losses[0], 100 * losses[1], 100 * losses[2]);
  }
}
