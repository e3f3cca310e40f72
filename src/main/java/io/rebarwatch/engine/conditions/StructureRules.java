package io.rebarwatch.engine.conditions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.judgement.InspectionInterval;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.deck.GirderDeck;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Checks every alert condition of an assessed structure, except silent sensors, which need a clock.
 */
public final class StructureRules {

  private final StructureDefinition structure;
  private final LocalDate asOf;
  private final Map<String, MemberRules> members = new LinkedHashMap<>();
  private final @Nullable SystemRules system;

  /**
   * The longest inspection interval that the system allows; null while a deck's figures are not
   * ready.
   */
  private final @Nullable Integer mostMonths;

  private final boolean inspectionFollowsSystem;

  /** Why the system has no figures, if its analysis failed. */
  private final @Nullable String failure;

  public StructureRules(
      StructureDefinition structure,
      List<MemberAssessment> assessed,
      @Nullable SystemIndices indices,
      LocalDate asOf) {
    this.structure = structure;
    this.asOf = asOf;
    Map<String, Member> defined =
        structure.members().stream().collect(Collectors.toMap(Member::id, member -> member));
    for (MemberAssessment member : assessed) {
      members.put(
          member.id(),
          new MemberRules(structure.inherited(requireNonNull(defined.get(member.id()))), member));
    }
    failure =
        indices != null && indices.state() == SystemIndices.State.FAILED ? indices.message() : null;
    if (indices != null && indices.state() == SystemIndices.State.READY) {
      system = new SystemRules(structure, indices, assessed, asOf);
      inspectionFollowsSystem = indices.nextInspectionYears() != null;
      mostMonths = system.mostMonthsBetweenInspections();
    } else {
      system = null;
      inspectionFollowsSystem = structure.system() instanceof GirderDeck;
      mostMonths = inspectionFollowsSystem ? null : InspectionInterval.MOST_MONTHS;
    }
  }

  /** The system's call, if it makes one. */
  public Optional<Reason> systemCall() {
    return system == null ? Optional.empty() : system.call();
  }

  /** The day by which a member is to be inspected; null for a closed structure. */
  public @Nullable LocalDate nextInspection(String member) {
    return asOf.equals(structure.assessedUntil())
        ? null
        : requireNonNull(members.get(member))
            .nextInspection(
                structure.builtOn(),
                requireNonNullElse(mostMonths, InspectionInterval.MOST_MONTHS));
  }

  /** Every alert that these rules could raise. */
  public List<AlertKey> keys() {
    List<AlertKey> keys = new ArrayList<>();
    SystemRules.TYPES.forEach(type -> keys.add(new AlertKey(type, null, null)));
    members
        .keySet()
        .forEach(id -> MemberRules.TYPES.forEach(type -> keys.add(new AlertKey(type, id, null))));
    members.values().forEach(member -> keys.addAll(member.sensors().suspects()));
    return keys;
  }

  /** The conditions that hold, the critical ones first. */
  public List<Condition> conditions() {
    List<Condition> conditions = new ArrayList<>();
    for (AlertKey key : keys()) {
      Finding found = check(key, 0);
      if (found != null && found.severity() != null) {
        conditions.add(
            new Condition(
                key.type(),
                key.member(),
                key.sensor(),
                found.severity(),
                found.value(),
                found.limit(),
                found.message().get(),
                found.observedAt()));
      }
    }
    conditions.sort(Comparator.comparing(Condition::severity).reversed());
    return conditions;
  }

  /** Checks one alert. Returns null if the alert must wait for the system's figures. */
  public @Nullable Finding check(AlertKey key, double margin) {
    if (key.member() == null) {
      if (system != null) {
        return system.check(key.type(), margin);
      }
      if (lacksFigures(key)) {
        // A system that cannot be shown to be safe must not pass for a sound one.
        return new Finding(
            Severity.WARNING,
            null,
            null,
            () -> "The structure has no reliability index. " + failure,
            null);
      }
      return structure.system() == null
          ? Finding.none("The structure's definition no longer has a system.")
          : null;
    }
    MemberRules member = members.get(key.member());
    if (member == null) {
      return Finding.none("Member " + key.member() + " is no longer part of the structure.");
    }
    if (key.sensor() != null) {
      return member.sensors().check(key.sensor());
    }
    if (key.type() != AlertType.INSPECTION_DUE) {
      return member.check(key.type(), margin);
    }
    if (asOf.equals(structure.assessedUntil())) {
      return Finding.none("No inspection of " + key.member() + " is due: the structure is closed.");
    }
    return mostMonths == null
        ? null
        : member.inspectionDue(structure.builtOn(), asOf, mostMonths, margin);
  }

  /**
   * True for the system's reliability alert when the analysis has failed. The failure can raise a
   * warning, but must not ease a critical alert.
   */
  public boolean lacksFigures(AlertKey key) {
    return failure != null && key.type() == AlertType.SYSTEM_RELIABILITY;
  }

  /** True if the alert rests on the system's figures, and so on every member. */
  public boolean followsSystem(AlertKey key) {
    return key.member() == null
        || (key.type() == AlertType.INSPECTION_DUE && inspectionFollowsSystem);
  }
}
