package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.TypicalSections;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.surveys.Cover;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What follows for a member whose section is partly taken from {@link TypicalSections}. */
public final class AssumedSection {
  public static final String WARNING = "section_assumed";

  private AssumedSection() {}

  /**
   * The member's physics with its measured cover, if its cover was assumed and has been measured.
   */
  static MemberPhysics withMeasuredCover(MemberPhysics defined, MemberEvidence evidence) {
    OptionalDouble measured = measuredCover(defined.member(), evidence);
    return measured.isEmpty()
        ? defined
        : MemberPhysics.of(defined.member().withMeasuredCover(measured.getAsDouble()));
  }

  private static OptionalDouble measuredCover(Member member, MemberEvidence evidence) {
    return member.assumedFields().contains(TypicalSections.COVER)
        ? Cover.measuredMm(evidence.surveys().series())
        : OptionalDouble.empty();
  }

  static Optional<Warning> warning(Member member, MemberEvidence evidence) {
    boolean measured = measuredCover(member, evidence).isPresent();
    List<String> fields =
        member.assumedFields().stream()
            .filter(field -> !(measured && field.equals(TypicalSections.COVER)))
            .map(field -> inWords(field, member) + " (" + field + ")")
            .toList();
    if (member.assumedFields().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            WARNING,
            (fields.isEmpty()
                    ? ""
                    : "These are assumed from the member's kind and age: %s. "
                        .formatted(Figures.list(fields, "and")))
                + (measured
                    ? "The measured cover of %s mm replaces the assumed one. "
                        .formatted(Figures.text(member.coverMm()))
                    : "")
                + "Its steel loss, strength and lives depend on the section, and it gets no load rating until its definition gives all of it."));
  }

  private static String inWords(String field, Member member) {
    return switch (field) {
      case "widthMm" -> "a width of %s mm".formatted(Require.plain(member.overallWidthMm()));
      case "heightMm" -> "a height of %s mm".formatted(Require.plain(member.overallHeightMm()));
      case TypicalSections.COVER -> "a cover of %s mm".formatted(Require.plain(member.coverMm()));
      case "bars.count" -> "%d bars".formatted(member.bars().count());
      case TypicalSections.BAR_DIAMETER ->
          "a bar diameter of %s mm".formatted(Require.plain(member.bars().diameterMm()));
      case "concrete.strengthMpa" ->
          "concrete of %s MPa".formatted(Require.plain(member.concrete().strengthMpa()));
      default -> "steel of %s MPa".formatted(Require.plain(member.steel().yieldMpa()));
    };
  }
}
