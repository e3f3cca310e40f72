package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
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
    List<Member> members,
    @Nullable SystemDefinition system,
    @Nullable Double importance,
    @Nullable Loads loads) {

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
    if (builtOn.getYear() < 1850 || builtOn.getYear() > 2200) {
      throw new InvalidInputException("builtOn", "must be in the years 1850 to 2200");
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
    members = Require.entries("members", members, 1, 1000);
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
    if (system != null) {
      system.checkAgainst(members, limits);
    }
  }

  /** The member, with the structure's exposure, limits and settings wherever it has none. */
  public Member inherited(Member member) {
    return member.inheriting(exposure, limits, model, loads);
  }

  public double importanceOrDefault() {
    return requireNonNullElse(importance, 1.0);
  }
}
