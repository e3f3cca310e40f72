package io.rebarwatch.engine.conditions;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.evidence.SurveySummary;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.surveys.InitiationOutlook;
import java.util.Collections;
import java.util.Comparator;

/** The alert conditions that surveys raise on a member. */
final class SurveyRules {

  private SurveyRules() {}

  /**
   * Warns while the onset line calls for a repair plan. Once a repair is due, other alerts take
   * over.
   */
  static Finding onset(MemberAssessment member) {
    Reason call = member.reasonOf(Line.ONSET).orElse(null);
    if (call == null) {
      return Finding.none(
          summary(member).isCathodicallyProtected()
              ? member.id() + " is now under cathodic protection."
              : "No survey in force points to corrosion on " + member.id() + " any longer.");
    }
    if (member.reasons().get(0).action().isAtLeast(Action.REPAIR)) {
      return Finding.none(
          "The readings of "
              + member.id()
              + " now call for more than a plan, so its other alerts take over from the warning of onset.");
    }
    return new Finding(
        Severity.WARNING,
        call.chance(),
        call.chance() == null ? null : InitiationOutlook.PROBABLE,
        call::message,
        Collections.max(call.readings(), Comparator.comparing(QuotedReading::time)).time());
  }

  static Finding spalling(MemberAssessment member) {
    QuotedReading spall = summary(member).spalling();
    if (spall == null) {
      return Finding.none("No spall on " + member.id() + " is in force any longer.");
    }
    return new Finding(
        Severity.CRITICAL,
        spall.value(),
        0.0,
        () ->
            "The cover of "
                + member.id()
                + " has spalled or sounds hollow: there was "
                + spall.text()
                + ". Loose concrete can fall. The alert stands until a repair is recorded.",
        spall.time());
  }

  private static SurveySummary summary(MemberAssessment member) {
    return requireNonNullElse(member.surveys(), SurveySummary.NONE);
  }
}
