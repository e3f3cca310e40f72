package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.estimate.InitiationAge;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.judgement.Judgement;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.LimitStateCurve;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.MassLossPaths;
import io.rebarwatch.engine.lifetime.SymptomPaths;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.TestedMomentRatio;
import io.rebarwatch.engine.rating.Interaction;
import io.rebarwatch.engine.rating.MemberReliability;
import io.rebarwatch.engine.rating.Rater;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.rating.RatingLimit;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.sensors.ScreenedSensor;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.MemberCorrosion;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Assesses and forecasts one member. Every method is a pure function: no clock, no random numbers,
 * and no dependence on the order of the evidence.
 */
public final class MemberAssessor {

  private MemberAssessor() {}

  /**
   * One member at the end of the month of {@code asOf}; the day plays no part.
   *
   * @throws InvalidInputException if {@code asOf} is before the structure was built, or after 2200
   */
  public static MemberAssessment assess(
      StructureDefinition structure, Member member, MemberEvidence evidence, LocalDate asOf) {
    MemberModel model = new MemberModel(structure, member, evidence, asOf);
    MemberHistory history = model.history();
    MemberHistory.MeasuredCrack crack = history.cracks().measured();
    CorrosionForecast forecast = new CorrosionForecast(model);
    MassLossPaths paths = forecast.paths(CorrosionForecast.MONTHS_AHEAD);
    LimitStates<SymptomPaths> symptoms = forecast.symptoms(paths, CorrosionForecast.MONTHS_AHEAD);
    MassLossPaths yearly = forecast.yearlyPaths();
    Judgement judgement = model.judgement();
    List<Reason> reasons = judgement.reasons();
    Quantiles xp = model.estimates().xpPercent();
    Damage median = model.damage(0).apply(paths.medianAt(0));
    Optional<MemberReliability> reliability = MemberReliability.of(model.physics(), median);
    return new MemberAssessment(
        member.id(),
        member.kindOrDefault(),
        null,
        reasons,
        null,
        InspectionIntervals.of(structure, model, asOf, symptoms, judgement, reasons),
        model.surveys().basis(),
        history.counts(),
        xp,
        Figures.rounded(100 * paths.medianAt(120)),
        Figures.rounded(model.estimates().probabilityPassive()),
        model.surveys().initiation(model.estimates().full().initiationAge()),
        model.surveys().summary(),
        judgement.newestDamage().isPresent()
            || reasons.stream().anyMatch(reason -> reason.line().isAboutCorrosion()),
        model.estimates().explanations(),
        confirmed(model, judgement),
        judgement.loss(),
        crack == null ? null : crack.widthMm(),
        crack == null ? null : crack.source(),
        history.corrosionRate(),
        evidence.repair(),
        model.physics().failureMode(model.massLoss(), history.repairedMassLoss()),
        model.physics().failureMode(0, 0),
        testedMomentRatio(model),
        member.isAnchored(),
        forecast.curves(symptoms).map(curve -> curve.assessment(yearly)),
        member.stirrups() == null ? null : stirrupLossPercent(model, xp),
        rating(model, judgement, xp, paths, yearly),
        reliability.map(MemberReliability::beta).orElse(null),
        reliability.map(MemberReliability::betaSound).orElse(null),
        reliability.map(MemberReliability::robustness).orElse(null),
        evidence.screening().sensors().stream().map(ScreenedSensor::status).toList(),
        Stream.of(
                StrengthWarnings.of(model, judgement, median.massLoss()),
                MemberWarnings.of(model),
                evidence.screening().warnings())
            .flatMap(List::stream)
            .toList());
  }

  private static Confirmed confirmed(MemberModel model, Judgement judgement) {
    LimitStates<LimitStateModel> limitStates = model.limitStates();
    double loss = Math.min(model.massLoss(), judgement.confirmedMassLoss());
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
        model.physics().failureMode(loss, model.history().repairedMassLoss()),
        judgement.newestDamage().map(QuotedReading::withChosenIdOnly).orElse(null));
  }

  /** Null for a member without a live load. */
  private static @Nullable Rating rating(
      MemberModel model,
      Judgement judgement,
      Quantiles xpPercent,
      MassLossPaths paths,
      MassLossPaths yearly) {
    Rater rater = Rater.of(model.physics()).orElse(null);
    if (rater == null) {
      return null;
    }
    DoubleFunction<Damage> today = model.damage(0);
    RatingLimit limit =
        new RatingLimit(rater.massLossAtLimit(today), model.later(rater::lowestFactor));
    return rater.rating(
        today.apply(paths.medianAt(0)),
        today.apply(xpPercent.p95() / 100),
        judgement.indicatedDamage(),
        limit.yearsToReach(paths, CorrosionForecast.MONTHS_AHEAD, yearly));
  }

  private static Quantiles testedMomentRatio(MemberModel model) {
    TestedMomentRatio ratio = model.physics().testedMomentRatio(model.massLoss());
    return Quantiles.rounded(ratio.p05(), ratio.median(), ratio.p95());
  }

  private static Quantiles stirrupLossPercent(MemberModel model, Quantiles xpPercent) {
    DoubleUnaryOperator at = percent -> 100 * model.damage(0).apply(percent / 100).stirrupLoss();
    return Quantiles.rounded(
        at.applyAsDouble(xpPercent.p05()),
        at.applyAsDouble(xpPercent.median()),
        at.applyAsDouble(xpPercent.p95()));
  }

  /** What a structural system needs of a member, at the end of the month of {@code asOf}. */
  public static MemberCorrosion corrosion(
      StructureDefinition structure, Member member, MemberEvidence evidence, LocalDate asOf) {
    MemberModel model = new MemberModel(structure, member, evidence, asOf);
    double repaired = model.history().repairedMassLoss();
    List<Quantiles> byYear = model.estimates().xpPercentByYear();
    List<Double> medians =
        byYear.stream().map(xp -> Math.max(repaired, xp.median() / 100)).toList();
    Judgement judgement = model.judgement();
    double confirmed = Math.max(repaired, confirmed(model, judgement).xpPercent() / 100);
    double measured = judgement.measuredMassLoss();
    double indicated = judgement.indicatedMassLoss();
    return new MemberCorrosion(
        medians.get(0),
        Math.max(repaired, byYear.get(0).p95() / 100),
        repaired,
        medians,
        confirmed,
        judgement.isUnsafe(confirmed, true),
        new MemberCorrosion.Judged(measured, judgement.isUnsafe(measured, false)),
        new MemberCorrosion.Judged(indicated, judgement.isUnsafe(indicated, true)));
  }

  /**
   * A member's mass loss, symptoms and reliability, year by year. The history begins at the last
   * repair, as the evidence does not hold the repairs before it.
   *
   * @throws InvalidInputException if {@code asOf} is before the structure was built, or after 2200
   */
  public static MemberForecast forecast(
      StructureDefinition structure, Member member, MemberEvidence evidence, LocalDate asOf) {
    MemberModel model = new MemberModel(structure, member, evidence, asOf);
    int[] months = CorrosionForecast.everyYear();
    CorrosionForecast forecast = new CorrosionForecast(model);
    LimitStates<LimitStateCurve> curves =
        forecast.curves(forecast.symptoms(forecast.paths(months), months));
    List<MemberForecast.Year> years = new ArrayList<>();
    InitiationAge initiation = model.estimates().full().initiationAge();
    int ageMonths = model.history().ageMonths();
    Optional<Rater> rater = Rater.of(model.physics());
    for (Quantiles xpPercent : model.estimates().xpPercentByYear()) {
      int ahead = years.size();
      years.add(
          new MemberForecast.Year(
              asOf.getYear() + ahead,
              ahead,
              xpPercent,
              Figures.rounded(initiation.probabilityBy(ageMonths + 12 * ahead)),
              curves.map(curve -> curve.at(ahead)),
              rater
                  .map(
                      one ->
                          one.year(
                              model.damage(12 * ahead).apply(xpPercent.median() / 100),
                              model.damage(12 * ahead).apply(xpPercent.p95() / 100)))
                  .orElse(null)));
    }
    YearMonth start = model.history().origin().minusMonths(evidence.repair() == null ? 0 : 1);
    List<MemberForecast.PastYear> history =
        IntStream.range(start.getYear(), asOf.getYear())
            .mapToObj(model.estimates()::pastYear)
            .toList();
    return new MemberForecast(
        member.id(),
        model.surveys().basis(),
        history,
        List.copyOf(years),
        model.surveys().profiles(),
        Interaction.of(
            model.physics(), model.damage(0).apply(years.get(0).xpPercent().median() / 100)));
  }
}
