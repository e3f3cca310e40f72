package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.estimate.MemberPriors;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.evidence.MemberSurveys;
import io.rebarwatch.engine.evidence.SectionDamage;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.EstimatorSettings;
import java.util.List;
import java.util.Optional;

/** The input to the lines of evidence: one member in one month. Mass losses are fractions. */
public record MemberFacts(
    MemberPhysics physics,
    LimitStates<LimitStateModel> limits,
    MemberPriors priors,
    MemberEvidence evidence,
    MemberHistory history,
    MemberSurveys surveys,
    SectionDamage damage) {

  String id() {
    return physics.member().id();
  }

  /** The limit states that apply to the member. */
  List<LimitStateType> limitStates() {
    return LimitStateModel.applying(limits);
  }

  EstimatorSettings settings() {
    return physics.member().modelOrDefault().estimatorOrDefault();
  }

  /** The owner's {@code minRemainingLifeYears}. */
  double requiredLifeYears() {
    return physics.member().limitsOrDefault().minRemainingLifeOrDefault();
  }

  /** The member's age in months once its required remaining life has passed. */
  int ageAfterRequiredLife() {
    return history.ageMonths() + (int) Math.round(12 * requiredLifeYears());
  }

  /** The newest loss that a person has measured since the repair. */
  Optional<QuotedReading> newestBarMeasurement() {
    return history.quoted(EventType.XP).stream()
        .filter(loss -> loss.sensor() == null)
        .reduce((older, newer) -> newer);
  }

  /**
   * The first safety limit that a loss reaches, allowing for inferred damage to bond, stirrups and
   * cover.
   */
  Optional<LimitStateType> pastSafetyLimit(double massLoss) {
    return LimitStateModel.pastSafetyLimits(limits, massLoss)
        .filter(this::dependsOnLoss)
        .findFirst();
  }

  /** The limit states of bars that have this loss, with no other damage than was measured. */
  LimitStates<LimitStateModel> measuredOnly(double massLoss) {
    return LimitStateModel.allOf(physics, massLoss, damage::measured, damage.hasMeasuredStirrups());
  }

  Optional<LimitStateType> pastSafetyLimitAsMeasured(double massLoss) {
    return LimitStateModel.pastSafetyLimits(measuredOnly(massLoss), massLoss)
        .filter(this::dependsOnLoss)
        .findFirst();
  }

  /**
   * False if the loads, stirrups or pits pass this limit even with sound main bars. Another line
   * then calls for {@code act_now}, and a crack or a rate has nothing to add.
   */
  boolean dependsOnLoss(LimitStateType state) {
    return !measuredOnly(0).of(state).isPassedAt(0);
  }

  /** The sentence that says what to measure in order to check an inferred loss. */
  static String adviceToMeasure(LimitStateType state) {
    return "Open the concrete and measure the %s."
        .formatted(state == LimitStateType.SHEAR ? "stirrups and the bars" : "bars");
  }

  /** Such as "a loss of moment capacity of 14% (limit 10%)". */
  static String symptom(
      LimitStates<LimitStateModel> models, LimitStateType state, double massLoss) {
    LimitStateModel model = models.of(state);
    return "a %s of %s (limit %s)"
        .formatted(
            state.symptom(),
            state.text(Figures.rounded(model.at(massLoss)), model.limit()),
            state.text(model.limit()));
  }

  String symptom(LimitStateType state, double massLoss) {
    return symptom(limits, state, massLoss);
  }
}
