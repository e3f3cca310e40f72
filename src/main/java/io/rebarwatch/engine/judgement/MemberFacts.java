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

/** What the lines of evidence are given of one member in one month. Mass losses are fractions. */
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

  /** Those that can harm it. */
  List<LimitStateType> limitStates() {
    return LimitStateModel.applying(limits);
  }

  EstimatorSettings settings() {
    return physics.member().modelOrDefault().estimatorOrDefault();
  }

  /** The owner's {@code minRemainingLifeYears}. */
  double noticeYears() {
    return physics.member().limitsOrDefault().minRemainingLifeOrDefault();
  }

  /** The age in months at which that notice ends. */
  int ageAtEndOfNotice() {
    return history.ageMonths() + (int) Math.round(12 * noticeYears());
  }

  /** The newest loss that a person has measured since the repair. */
  Optional<QuotedReading> newestOpening() {
    return history.quoted(EventType.XP).stream()
        .filter(loss -> loss.sensor() == null)
        .reduce((older, newer) -> newer);
  }

  /**
   * The first limit of safety that a loss reaches, with all that is inferred of bond, stirrups and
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
   * False for a limit that its loads, stirrups or pits pass whatever the main bars have lost.
   * Another line calls for {@code act_now} then, and a crack or a rate has nothing to add.
   */
  boolean dependsOnLoss(LimitStateType state) {
    return !measuredOnly(0).of(state).isPassedAt(0);
  }

  /** What to measure, to settle an inferred loss. */
  static String toOpen(LimitStateType state) {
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
