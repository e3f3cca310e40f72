package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A structure as its owner defines it. Exposure, limits and model settings given here hold for
 * every member that does not give its own.
 *
 * @param assessedUntil the day on which the clock stops, for a closed structure
 * @param importance multiplies what a year past a limit costs in a plan
 * @param loads the code, the vehicle, the weight limit and the factors, for every member that has
 *     loads
 * @param members none for a structure that is only known from a list; it then has no assessment
 * @param reference the owner's own id for it, in any form
 */
public record StructureDefinition(
    String name,
    LocalDate builtOn,
    @Nullable Location location,
    @Nullable List<String> tags,
    @Nullable LocalDate assessedUntil,
    @Nullable Exposure exposure,
    @Nullable Limits limits,
    @Nullable ModelSettings model,
    @Nullable List<Member> members,
    @Nullable SystemDefinition system,
    @Nullable Double importance,
    @Nullable Loads loads,
    @Nullable String reference) {
  /** Older bridges exist, but their concrete is younger. */
  private static final int FIRST_YEAR = 1800;

  private static final int FIRST_YEAR_WITHOUT_MEMBERS = 1100;

  /** Where the structure stands, in degrees. */
  public record Location(double latitude, double longitude) {
    public Location {
      Require.between("latitude", latitude, -90, 90);
      Require.between("longitude", longitude, -180, 180);
    }
  }

  public StructureDefinition {
    if (name.isBlank() || name.length() > 200) {
      throw new InvalidInputException("name", "must have 1 to 200 characters");
    }
    members = Require.entries("members", requireNonNullElse(members, List.of()), 0, 1000);
    int firstYear = members.isEmpty() ? FIRST_YEAR_WITHOUT_MEMBERS : FIRST_YEAR;
    if (builtOn.getYear() < firstYear || builtOn.getYear() > 2200) {
      throw new InvalidInputException(
          "builtOn",
          "must be in the years %d to 2200. For an older structure, give the year of its concrete"
              .formatted(firstYear));
    }
    if (reference != null
        && (reference.isBlank() || reference.length() > 200 || !Texts.isOneLine(reference))) {
      throw new InvalidInputException("reference", "must be one line of 1 to 200 characters");
    }
    if (assessedUntil != null
        && (assessedUntil.isBefore(builtOn) || assessedUntil.getYear() > 2200)) {
      throw new InvalidInputException(
          "assessedUntil", "must be from builtOn, " + builtOn + ", to the year 2200");
    }
    Require.between("importance", importance, 0, 1000);
    if (tags != null) {
      tags = Require.entries("tags", tags, 0, 50);
      for (int i = 0; i < tags.size(); i++) {
        if (tags.get(i).isEmpty() || tags.get(i).length() > 100) {
          throw new InvalidInputException("tags[" + i + "]", "must have 1 to 100 characters");
        }
      }
    }
    if (loads != null) {
      loads.checkShared();
    }
    checkMembers(members, exposure, limits, model, loads);
    if (system != null) {
      checkSystem(system, members, limits);
    }
  }

  private static void checkMembers(
      List<Member> members,
      @Nullable Exposure exposure,
      @Nullable Limits limits,
      @Nullable ModelSettings model,
      @Nullable Loads loads) {
    Set<String> ids = new HashSet<>();
    for (int i = 0; i < members.size(); i++) {
      if (!ids.add(members.get(i).id())) {
        throw new InvalidInputException(
            "members[" + i + "].id", "repeats an earlier member's id; give each its own");
      }
      Member inherited;
      try {
        inherited = members.get(i).inheriting(exposure, limits, model, loads);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
                e.field(), e.problem() + " (with the settings inherited from the structure)")
            .under("members[" + i + "]");
      }
      try {
        inherited.checkLoads();
      } catch (InvalidInputException e) {
        throw e.under("members[" + i + "]");
      }
    }
  }

  private static void checkSystem(
      SystemDefinition system, List<Member> members, @Nullable Limits limits) {
    system.checkAgainst(members, limits);
    for (int i = 0; i < members.size(); i++) {
      if (!members.get(i).assumedFields().isEmpty()) {
        throw new InvalidInputException(
            "members[%d].typical".formatted(i),
            "cannot go with a system, whose safety must not rest on an assumed section. Give the whole section");
      }
    }
  }

  @Override
  public List<Member> members() {
    return requireNonNullElse(members, List.of());
  }

  /** The member, with the structure's exposure, limits and settings wherever it has none. */
  public Member inherited(Member member) {
    return member.inheriting(exposure, limits, model, loads);
  }

  public double importanceOrDefault() {
    return requireNonNullElse(importance, 1.0);
  }
}
