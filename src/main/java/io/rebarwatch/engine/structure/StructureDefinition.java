package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.common.Values;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A structure as its owner defines it. Exposure, limits and model settings given here hold for
 * every member that does not give its own.
 */
public record StructureDefinition(
    @Meaning("The structure's name") @Values(size = {1, StructureDefinition.LONGEST_TEXT})
        String name,
    @Meaning("The day on which it was built. A year alone, such as \"1966\", means 1 January")
        @Values(rule = "1800 to 2200, or from 1100 without members")
        LocalDate builtOn,
    @Meaning("Where the structure stands") @Nullable Location location,
    @Meaning("Your own labels, by which lists and plans are filtered")
        @Values(
            size = {0, 50},
            rule = "each 1 to 100 characters")
        @Nullable List<String> tags,
    @Meaning("The day on which it was closed. It stays listed, but leaves the repair order")
        @Values(rule = "from builtOn to the year 2200")
        @Nullable LocalDate assessedUntil,
    @Meaning("What attacks the steel, for every member") @Nullable Exposure exposure,
    @Meaning("What the owner accepts, for every member") @Nullable Limits limits,
    @Meaning("The choice of models and their constants, for every member")
        @Nullable ModelSettings model,
    @Meaning("The corroding locations. A structure without any is listed, but not assessed")
        @Values(size = {0, 1000})
        @Nullable List<Member> members,
    @Meaning("How the members carry load together: as a slab, a deck or a continuous beam")
        @Nullable SystemDefinition system,
    @Meaning("Multiplies what a year past a limit costs in a work plan")
        @Values(min = 0, max = 1000, byDefault = "1")
        @Nullable Double importance,
    @Meaning("The code, vehicle, weight limit and factors for every member that has loads")
        @Values(rule = "no momentKnm, shearKn or axialKn")
        @Nullable Loads loads,
    @Meaning("Your own id for the structure. It is searched, and files may use it")
        @Values(
            size = {1, StructureDefinition.LONGEST_TEXT},
            rule = "one line")
        @Nullable String reference) {
  private static final Fields<StructureDefinition> FIELDS = Fields.of(StructureDefinition.class);
  static final int LONGEST_TEXT = 200;

  /** No reinforced concrete is older. A structure without members may be a masonry bridge. */
  private static final int FIRST_YEAR = 1800;

  private static final int FIRST_YEAR_WITHOUT_MEMBERS = 1100;

  /** Where the structure stands, in degrees. */
  public record Location(
      @Meaning("North of the equator") @Values(min = -90, max = 90, unit = "degrees")
          double latitude,
      @Meaning("East of Greenwich") @Values(min = -180, max = 180, unit = "degrees")
          double longitude) {
    private static final Fields<Location> FIELDS = Fields.of(Location.class);

    public Location {
      FIELDS.checkAll(latitude, longitude);
    }
  }

  public StructureDefinition {
    if (name.isBlank() || name.length() > LONGEST_TEXT) {
      throw new InvalidInputException(
          "name", "must have 1 to %d characters".formatted(LONGEST_TEXT));
    }
    FIELDS.check("members", members);
    members = Require.entries("members", requireNonNullElse(members, List.of()));
    int firstYear = members.isEmpty() ? FIRST_YEAR_WITHOUT_MEMBERS : FIRST_YEAR;
    if (builtOn.getYear() < firstYear || builtOn.getYear() > 2200) {
      throw new InvalidInputException(
          "builtOn",
          "must be in the years %d to 2200. For an older structure, give the year of its concrete"
              .formatted(firstYear));
    }
    if (reference != null
        && (reference.isBlank()
            || reference.length() > LONGEST_TEXT
            || !Texts.isOneLine(reference))) {
      throw new InvalidInputException(
          "reference", "must be one line of 1 to %d characters".formatted(LONGEST_TEXT));
    }
    if (assessedUntil != null
        && (assessedUntil.isBefore(builtOn) || assessedUntil.getYear() > 2200)) {
      throw new InvalidInputException(
          "assessedUntil", "must be from builtOn, " + builtOn + ", to the year 2200");
    }
    FIELDS.check("importance", importance);
    if (tags != null) {
      FIELDS.check("tags", tags);
      tags = Require.entries("tags", tags);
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
    return FIELDS.orDefault("importance", importance);
  }
}
