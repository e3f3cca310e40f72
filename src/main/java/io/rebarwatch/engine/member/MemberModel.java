package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.evidence.MemberSurveys;
import io.rebarwatch.engine.evidence.SectionDamage;
import io.rebarwatch.engine.judgement.Judgement;
import io.rebarwatch.engine.judgement.MemberFacts;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One member in one month: its physics, joined to the estimate that its evidence gives. */
final class MemberModel {

  private static final int LAST_YEAR = 2200;

  private final MemberPhysics physics;
  private final LimitStates<LimitStateModel> limitStates;
  private final MemberHistory history;
  private final MemberSurveys surveys;
  private final MemberEstimates estimates;
  private final double massLoss;
  private final double repaired;
  private final MemberHistory.@Nullable MeasuredCrack crack;
  private final MemberEvidence evidence;
  private final SectionDamage sectionDamage;
  private final IntFunction<DoubleFunction<Damage>> damage;
  private Map<LimitStateType, UnaryOperator<double[]>> symptomTables =
      new EnumMap<>(LimitStateType.class);

  MemberModel(
      StructureDefinition structure, Member member, MemberEvidence evidence, LocalDate asOf) {
    this(structure, MemberPhysics.of(structure.inherited(member)), evidence, asOf, null);
  }

  private MemberModel(
      StructureDefinition structure,
      MemberPhysics defined,
      MemberEvidence evidence,
      LocalDate asOf,
      @Nullable MemberEstimates sameSoFar) {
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
    estimates = new MemberEstimates(physics, history, surveys, sameSoFar);

    massLoss = estimates.full().now().quantile(0.5);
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

  /** The same member with other evidence, or on another day. */
  MemberModel variant(StructureDefinition structure, MemberEvidence other, LocalDate asOf) {
    return sharingTables(new MemberModel(structure, physics, other, asOf, null));
  }

  /** The same member on the same day, with a treatment that begins in a later month. */
  MemberModel treatedLater(StructureDefinition structure, Treatment later, LocalDate asOf) {
    return sharingTables(
        new MemberModel(structure, physics, evidence.with(later), asOf, estimates));
  }

  /**
   * Tables of symptoms are costly, so a variant shares them if each mass loss does it the same
   * damage.
   */
  private MemberModel sharingTables(MemberModel variant) {
    if (variant.physics.equals(physics) && variant.sectionDamage.forecastsLike(sectionDamage)) {
      variant.symptomTables = symptomTables;
    }
    return variant;
  }

  /** Works out a symptom for many mass losses at once. */
  UnaryOperator<double[]> quickSymptom(LimitStateType state) {
    LimitStateModel limitState = limitStates.of(state);
    // A crack width is a closed formula, so a table of it would be no faster.
    return state.isMeasured()
        ? limitState::atLevels
        : symptomTables.computeIfAbsent(state, unused -> limitState.tabulatedFrom(repaired));
  }

  /** True if measured stirrups or pits corrode at their own pace. */
  boolean hasOwnAttack() {
    return sectionDamage.hasOwnAttack();
  }

  /**
   * A figure of the damage, such as a loss of capacity, by month from now and by mass loss. Null if
   * the damage follows the mass loss alone.
   */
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
  LimitStates<LimitStateModel> limitStates(double lossLeft, DoubleFunction<Damage> damageAtLoss) {
    return LimitStateModel.allOf(
        physics, lossLeft, damageAtLoss, sectionDamage.hasMeasuredStirrups());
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

  MemberEstimates estimates() {
    return estimates;
  }

  /** The median mass loss today, as a fraction. */
  double massLoss() {
    return massLoss;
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
}
