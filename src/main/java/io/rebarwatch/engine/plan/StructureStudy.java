package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.decisions.RepairOrder;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Assesses one structure, forecasts its members under each method, and works out its needs. It
 * reports progress only so that it can be cancelled.
 */
final class StructureStudy {
  private final PlanRequest request;
  private final StructureToPlan structure;
  private final Assessment assessment;
  private final List<MemberOptions> members = new ArrayList<>();
  private final Map<String, MemberCorrosion> corrosion = new TreeMap<>();
  private final Progress progress;

  StructureStudy(PlanRequest request, StructureToPlan structure, Progress progress) {
    this.request = request;
    this.structure = structure;
    this.progress = progress;
    assessment = assess();
    Set<String> critical =
        assessment.conditions().stream()
            .filter(found -> found.severity() == Severity.CRITICAL)
            .map(Condition::member)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    List<Member> defined = structure.definition().members();
    for (Member member : defined) {
      progress.report(0);
      members.add(
          new MemberOptions(
              request,
              structure,
              member,
              assessment.members().get(members.size()),
              critical.contains(member.id())));
    }
  }

  /**
   * The members that have been read or repaired. The others count only towards the worth of an
   * inspection.
   */
  List<MemberOptions> read() {
    return members.stream().filter(member -> member.assessment.observed()).toList();
  }

  int unread() {
    return members.size() - read().size();
  }

  /** True if the structure has a system whose reliability index is not known. */
  boolean lacksBeta() {
    return structure.definition().system() != null && corrosion.isEmpty();
  }

  Optional<Plan.Inspection> inspection() {
    return new InspectionWorth(request).of(structure, members);
  }

  StructureNeeds needs() {
    Action action = requireNonNullElse(assessment.action(), Action.INSPECT);

    StructureNeeds.Status status =
        new StructureNeeds.Status(
            structure.definition().name(),
            RepairOrder.of(structure.definition(), assessment).sortKey(),
            structure.asOf().getYear(),
            action,
            assessment.reasons().isEmpty() ? "" : assessment.reasons().get(0).summary(),
            members.stream()
                .filter(member -> member.mayGetWork)
                .collect(
                    Collectors.toUnmodifiableMap(
                        MemberOptions::id, member -> member.firstYearPast)),
            read().stream().filter(member -> !member.mayGetWork).map(MemberOptions::id).toList());
    SafetyWork safety =
        action == Action.ACT_NOW
            ? new SafetyWork(mainReason(), structure, members, corrosion, progress)
            : null;
    return new NeedsAnalysis(request, members, safety, progress)
        .needs(
            structure.id(),
            status,
            read().stream().mapToDouble(member -> member.expectedLoss).sum());
  }

  /**
   * The most urgent reason for the structure's action, without the ids of the events that it
   * quotes.
   */
  private String mainReason() {
    return QuotedReading.withoutIds(assessment.reasons().get(0).message());
  }

  private Assessment assess() {
    StructureDefinition definition = structure.definition();
    Function<SystemState, SystemIndices> system = structure.system();
    List<MemberAssessment> assessed = new ArrayList<>();
    for (Member member : definition.members()) {
      progress.report(0);
      MemberEvidence evidence = structure.evidenceOf(member);
      assessed.add(MemberAssessor.assess(definition, member, evidence, structure.asOf()));
      if (system != null) {
        corrosion.put(
            member.id(), MemberAssessor.corrosion(definition, member, evidence, structure.asOf()));
      }
    }
    SystemIndices indices =
        system == null ? null : system.apply(new SystemState(structure.asOf(), corrosion));
    if (indices == null || indices.betaMeasured() == null) {
      corrosion.clear();
    }
    return Assessor.combine(definition, assessed, indices, structure.asOf());
  }
}
