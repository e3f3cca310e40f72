package io.rebarwatch.engine.decisions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.SurveySummary;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.JudgedLoss;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.SystemLine;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Ranks structures by urgency. A worse reading can only move a structure up. The published estimate
 * and the remaining lives lack that property, so they are not used to rank repairs.
 */
public final class RepairOrder {

  private RepairOrder() {}

  public static Priority of(StructureDefinition structure, Assessment assessment) {
    Action action = requireNonNull(assessment.action());
    SystemIndices system = assessment.system();
    Double robustness = system == null ? null : system.robustness();
    String reason =
        (assessment.reasons().isEmpty()
                ? "Nothing calls for work."
                : assessment.reasons().get(0).message())
            + (action == Action.INSPECT ? "" : largestLoss(assessment.members()))
            + (robustness == null ? "" : " Its robustness is " + Figures.text(robustness) + ".")
            + (action.isAtLeast(Action.PLAN_REPAIR) ? bestRepair(system) : "")
            + (assessment.provisional() ? " " + assessment.warnings().get(0).message() : "");
    return new Priority(
        action == Action.INSPECT,
        sortKey(structure, assessment, action),
        reason,
        ShortReason.of(assessment));
  }

  private static String sortKey(
      StructureDefinition structure, Assessment assessment, Action action) {
    List<MemberAssessment> members = assessment.members();
    SystemIndices system = requireNonNullElse(assessment.system(), SystemIndices.computing());
    double target = SystemLine.targetBeta(structure);
    // A structure that needs an inspection has no recent reading, so its estimated loss ranks it.
    double loss =
        largest(
            members,
            member ->
                action == Action.INSPECT
                    ? member.xpPercent().median()
                    : rankedLoss(judged(member)));
    return action.ordinal()
        + shortfall(system.betaMeasured(), target)
        + shortfall(system.betaIndicated(), target)
        + shortfall(
            members.stream()
                .map(MemberAssessment::rating)
                .filter(Objects::nonNull)
                .map(Rating::indicated)
                .min(Double::compare)
                .orElse(null),
            1)
        + digits(100 - Math.floor(loss), 3)
        + digits(requireNonNullElse(system.robustness(), Double.MAX_VALUE) * 1e5, 6)
        + largestFirst(largest(members, RepairOrder::spalledPercent))
        + largestFirst(
            largest(members, member -> requireNonNullElse(member.measuredCrackWidthMm(), 0.0)))
        + largestFirst(largest(members, member -> judged(member).measuredPercent()))
        + largestFirst(
            largest(members, member -> requireNonNullElse(judged(member).stirrupPercent(), 0.0)))
        + largestFirst(
            largest(members, member -> requireNonNullElse(judged(member).pitDepthMm(), 0.0)))
        + digits(
            9
                - largest(
                    members,
                    member ->
                        member.reasons().stream()
                            .filter(call -> call.line() != Line.INSPECTION)
                            .count()),
            1)
        + largestFirst(largest(members, RepairOrder::rate))
        + largestFirst(largest(members, member -> judged(member).assumedPercent()));
  }

  /**
   * The loss of the bars or of the stirrups. An inferred loss under 2% is too unsure to outrank a
   * larger spall or a wider crack.
   */
  private static double rankedLoss(JudgedLoss loss) {
    return Math.max(
        requireNonNullElse(loss.stirrupPercent(), 0.0),
        loss.indicatedPercent() < 2 ? loss.measuredPercent() : loss.indicatedPercent());
  }

  private static JudgedLoss judged(MemberAssessment member) {
    return requireNonNull(member.judgedLoss());
  }

  private static double rate(MemberAssessment member) {
    CorrosionRate rate = member.corrosionRate();
    return rate == null ? 0 : rate.icorrUaCm2();
  }

  private static double spalledPercent(MemberAssessment member) {
    QuotedReading spall = requireNonNullElse(member.surveys(), SurveySummary.NONE).spalling();
    return spall == null ? 0 : spall.value();
  }

  private static double largest(
      List<MemberAssessment> members, ToDoubleFunction<MemberAssessment> figure) {
    return members.stream().mapToDouble(figure).max().orElse(0);
  }

  /**
   * Digits that sort an index below its target first, the lowest at the top. All others sort last.
   */
  private static String shortfall(@Nullable Double beta, double target) {
    return digits(beta != null && beta < target ? (beta + 50) * 1e3 : Double.MAX_VALUE, 5);
  }

  /** Digits that sort a figure from 0 to 100 in descending order. */
  private static String largestFirst(double figure) {
    return digits(1e6 - 1e4 * figure, 7);
  }

  private static String largestLoss(List<MemberAssessment> members) {
    MemberAssessment worst = Collections.min(members, MemberAssessment.MOST_LOST_FIRST);
    double percent = judged(worst).indicatedPercent();
    return percent < 0.05
        ? ""
        : " The largest steel loss that readings indicate is %s, on %s."
            .formatted(Figures.percent(percent / 100), worst.id());
  }

  private static String bestRepair(@Nullable SystemIndices system) {
    List<SystemIndices.RepairGain> gains = system == null ? null : system.repairGains();
    if (gains == null || gains.isEmpty()) {
      return "";
    }
    SystemIndices.RepairGain best = gains.get(0);
    if (best.betaGain() <= 0 && best.robustnessGain() <= 0) {
      return "";
    }
    return " Repairing %s gains most: %s in the reliability index and %s in robustness."
        .formatted(
            best.member(), Figures.text(best.betaGain()), Figures.text(best.robustnessGain()));
  }

  /**
   * The whole part of a number, padded with zeros to a width. With a width of 3, 7.9 gives "007"
   * and 1234 gives "999".
   */
  private static String digits(double value, int width) {
    String whole = Long.toString((long) Math.max(0, Math.min(Math.pow(10, width) - 1, value)));
    return "0".repeat(width - whole.length()) + whole;
  }
}
