package io.rebarwatch.service.dashboard.structure;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.decisions.ShortReason;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.member.AssumedSection;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.service.dashboard.portfolio.RepairRank;
import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.ReasonRow;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/**
 * The top of a structure's page: what to do, where and why.
 *
 * @param summary the cause of the action, in one line
 * @param warnings why the action is provisional, and what is not checked
 * @param advice what the action asks of the owner; may be empty
 * @param place the structure's rank in the repair order, in words
 * @param nextInspection a sentence on the earliest that is due; may be empty
 * @param reasons the most urgent calls of its lines of evidence
 * @param reason the reason for its rank, in full; may be empty
 */
public record Verdict(
    Badge badge,
    boolean warned,
    String summary,
    List<String> warnings,
    String advice,
    String place,
    String nextInspection,
    List<ReasonRow> reasons,
    String reason) {

  private static Stream<String> assumedSections(Assessment assessment) {
    List<String> members =
        assessment.members().stream()
            .filter(
                member ->
                    member.warnings().stream()
                        .anyMatch(warning -> warning.code().equals(AssumedSection.WARNING)))
            .map(MemberAssessment::id)
            .toList();
    return members.isEmpty()
        ? Stream.empty()
        : Stream.of(
            "The section of %s is assumed. The steel loss, the strength and the lives depend on it."
                .formatted(Figures.some(members)));
  }

  static Verdict of(Assessment assessment, RepairRank rank) {
    Action action = assessment.action();
    boolean open = !rank.closed();
    // A result of an earlier model has no reasons, and shows the text that was stored with it.
    boolean explained = action == Action.MONITOR || !assessment.reasons().isEmpty();
    LocalDate next = assessment.nextInspection();
    return new Verdict(
        open ? Badge.of(action, assessment.status()) : Badge.CLOSED,
        open && Badge.hidesWarning(action, assessment.status()),
        explained ? ShortReason.of(assessment) : rank.reason(),
        Stream.concat(
                assessment.warnings().stream().map(Warning::message), assumedSections(assessment))
            .toList(),
        action == null ? "" : open ? action.advice() : "This is how it stood on its last day.",
        rank.inWords(),
        next == null
            ? ""
            : (assessment.asOf().isAfter(next)
                    ? "An inspection has been due since %s."
                    : "The next inspection is due by %s.")
                .formatted(Formats.day(next)),
        open ? ReasonRow.of(assessment.reasons()) : List.of(),
        open && explained ? rank.reason() : "");
  }
}
