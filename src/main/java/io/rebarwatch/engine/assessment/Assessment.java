package io.rebarwatch.engine.assessment;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.SystemIndices;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A structure on one day.
 *
 * @param action the most urgent of its members' and its system's; null in results of model version
 *     1
 * @param reasons the five most urgent calls of its system and its members
 * @param provisional true while its system has no figures, so that the action rests on its members
 *     alone
 * @param warnings say why it is provisional, and what is not checked
 * @param nextInspection the earliest of its members'; null once it is closed
 * @param serviceability covers cracking
 * @param strength covers bond, flexure and shear
 * @param rating null unless a member has a live load
 * @param conditions the alert conditions that set the status, the critical ones first
 */
public record Assessment(
    LocalDate asOf,
    Status status,
    @Nullable Action action,
    List<Reason> reasons,
    boolean provisional,
    List<Warning> warnings,
    @Nullable LocalDate nextInspection,
    Headline serviceability,
    Headline strength,
    @Nullable StructureRating rating,
    @Nullable SystemIndices system,
    List<Condition> conditions,
    List<MemberAssessment> members) {

  public Assessment {
    reasons = List.copyOf(requireNonNullElse(reasons, List.of()));
    warnings = List.copyOf(requireNonNullElse(warnings, List.of()));
    conditions = List.copyOf(conditions);
    members = List.copyOf(members);
  }
}
