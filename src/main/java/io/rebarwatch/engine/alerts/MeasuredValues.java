package io.rebarwatch.engine.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.evidence.SurveySummary;
import io.rebarwatch.engine.judgement.JudgedLoss;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The measurement that each alert is about: a crack's width, a rate, a spall's area or a loss of
 * steel. It is 0 where nothing has been measured.
 */
public final class MeasuredValues {

  private final Map<String, Member> defined;
  private final Map<String, MemberAssessment> members;

  MeasuredValues(StructureDefinition structure, Assessment assessment) {
    defined = structure.members().stream().collect(Collectors.toMap(Member::id, member -> member));
    members =
        assessment.members().stream()
            .collect(Collectors.toMap(MemberAssessment::id, member -> member));
  }

  /** True if the alert is acknowledged, and its measured value has since grown by half. */
  boolean hasOutgrownItsAcknowledgement(AlertState alert) {
    return alert.acknowledged() && hasGrownByHalf(alert.acknowledgedMeasured(), of(alert.key()));
  }

  /**
   * True if a value is at least 1.5 times the earlier one; false if the earlier one is not known.
   */
  public static boolean hasGrownByHalf(@Nullable Double before, double now) {
    return before != null && now > 0 && now >= Figures.rounded(1.5 * before);
  }

  double of(AlertKey key) {
    if (key.member() == null) {
      return members.values().stream().mapToDouble(this::barLoss).max().orElse(0);
    }
    MemberAssessment member = members.get(key.member());
    if (member == null) {
      return 0;
    }
    CorrosionRate rate = member.corrosionRate();
    QuotedReading spall = requireNonNullElse(member.surveys(), SurveySummary.NONE).spalling();
    return switch (key.type()) {
      case CRACKING -> requireNonNullElse(member.measuredCrackWidthMm(), 0.0);
      case CORROSION_RATE -> rate == null ? 0 : rate.icorrUaCm2();
      case SPALLING -> spall == null ? 0 : spall.value();
      case BOND, FLEXURE, BRITTLE_FAILURE -> barLoss(member);
      case SHEAR, HEAVY_LOSS, SPECIALIST_NEEDED ->
          Math.max(
              barLoss(member),
              requireNonNullElse(requireNonNull(member.judgedLoss()).stirrupPercent(), 0.0));
      case CONFLICTING_EVIDENCE,
          CORROSION_ONSET,
          INSPECTION_DUE,
          SENSOR_SILENT,
          SENSOR_SUSPECT,
          SYSTEM_RELIABILITY ->
          0;
    };
  }

  /** The highest measured loss of a main bar, along it or at a pit, in percent. */
  private double barLoss(MemberAssessment member) {
    JudgedLoss loss = requireNonNull(member.judgedLoss());
    Double pitMm = loss.pitDepthMm();
    double diameterMm = requireNonNull(defined.get(member.id())).bars().diameterMm();
    return Math.max(
        loss.measuredPercent(),
        pitMm == null ? 0 : Figures.rounded(100 * MassLoss.ofRoundPit(pitMm, diameterMm)));
  }
}
