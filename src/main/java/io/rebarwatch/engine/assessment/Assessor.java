package io.rebarwatch.engine.assessment;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.conditions.StructureRules;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.deck.DeckAnalysis;
import io.rebarwatch.engine.system.deck.GirderDeck;
import io.rebarwatch.engine.system.slab.Slab;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Combines the assessments of a structure's members and system. */
public final class Assessor {
  /** Raise this whenever a change makes the same input give other figures. */
  public static final int MODEL_VERSION = 3;

  private static final int MOST_REASONS = 5;

  private Assessor() {}

  /** The whole structure at the start of a day. */
  public static Assessment combine(
      StructureDefinition structure,
      List<MemberAssessment> members,
      @Nullable SystemIndices system,
      LocalDate asOf) {
    return combine(structure, members, system, asOf, asOf.atStartOfDay(ZoneOffset.UTC).toInstant());
  }

  /**
   * The whole structure, from an assessment of each of its members in any order.
   *
   * @param system null if the structure has none
   * @param now the time at which sensors are judged silent
   */
  public static Assessment combine(
      StructureDefinition structure,
      List<MemberAssessment> members,
      @Nullable SystemIndices system,
      LocalDate asOf,
      Instant now) {
    Map<String, MemberAssessment> byId =
        members.stream().collect(Collectors.toMap(MemberAssessment::id, member -> member));
    List<MemberAssessment> undecided =
        structure.members().stream()
            .map(
                member ->
                    requireNonNull(byId.get(member.id()), () -> "No assessment of " + member.id()))
            .toList();
    StructureRules rules = new StructureRules(structure, undecided, system, asOf);
    List<MemberAssessment> ordered =
        structure.members().stream()
            .map(
                member ->
                    requireNonNull(byId.get(member.id()))
                        .on(
                            asOf,
                            rules.nextInspection(member.id()),
                            now,
                            structure.inherited(member).limitsOrDefault().sensorSilenceOrDefault()))
            .toList();
    // Among equal calls the system's comes first, and then that of the member which has lost most.
    List<Reason> reasons =
        Stream.concat(
                rules.systemCall().stream(),
                ordered.stream()
                    .sorted(MemberAssessment.MOST_LOST_FIRST)
                    .flatMap(member -> member.reasons().stream()))
            .sorted(Comparator.comparing(Reason::action))
            .limit(MOST_REASONS)
            .toList();
    List<Condition> conditions = rules.conditions();
    Optional<Warning> provisional = systemWarning(structure, system);
    return new Assessment(
        asOf,
        status(ordered, conditions),
        reasons.isEmpty() ? Action.MONITOR : reasons.get(0).action(),
        reasons,
        provisional.isPresent(),
        Stream.concat(provisional.stream(), uncheckedShear(structure).stream()).toList(),
        ordered.stream()
            .map(MemberAssessment::nextInspection)
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null),
        Headline.of(ordered, LimitStateType.Group.SERVICEABILITY),
        Headline.of(ordered, LimitStateType.Group.STRENGTH),
        StructureRating.of(
            structure, ordered, provisional.isPresent() || rules.systemCall().isPresent(), asOf),
        system,
        conditions,
        ordered);
  }

  private static Optional<Warning> systemWarning(
      StructureDefinition structure, @Nullable SystemIndices system) {
    if (structure.system() == null
        || (system != null && system.state() == SystemIndices.State.READY)) {
      return Optional.empty();
    }
    return Optional.of(
        system != null && system.state() == SystemIndices.State.FAILED
            ? new Warning(
                "system_failed",
                "The system could not be analysed, so the action and the status rest on the members alone. They may be too mild.")
            : new Warning(
                "system_computing",
                "The system is still being computed, so the action and the status rest on the members alone. They may become more urgent; ask again shortly."));
  }

  /** The reliability index of a slab or a deck covers bending alone. */
  private static Optional<Warning> uncheckedShear(StructureDefinition structure) {
    List<String> followed =
        structure.system() instanceof Slab slab
            ? List.of(slab.followed(structure.members()).id())
            : structure.system() instanceof GirderDeck deck
                ? DeckAnalysis.girders(deck, structure)
                : List.of();
    List<String> unchecked =
        structure.members().stream()
            .filter(
                member ->
                    followed.contains(member.id()) && !member.loadsOrNone().shear().hasLivePart())
            .map(Member::id)
            .toList();
    return unchecked.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "shear_not_checked",
                "Shear is not checked: the reliability index covers bending alone. To check it, give a live load in shear for %s."
                    .formatted(Figures.some(unchecked))));
  }

  private static Status status(List<MemberAssessment> members, List<Condition> conditions) {
    if (!conditions.isEmpty() && conditions.get(0).severity() == Severity.CRITICAL) {
      return Status.CRITICAL;
    }
    if (members.stream().noneMatch(MemberAssessment::observed)) {
      return Status.UNKNOWN;
    }
    return conditions.isEmpty() ? Status.OK : Status.WARNING;
  }
}
