package io.rebarwatch.engine.system.beam;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.VariableOverride;
import io.rebarwatch.engine.system.beam.ContinuousBeam.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what in a beam's definition may make it look stronger than it is. */
final class BeamWarnings {
  /**
   * No steel is assumed to have a mean yield stress above this many times its characteristic one.
   */
  private static final double MOST_MEAN_OVER_CHARACTERISTIC = 1.5;

  private BeamWarnings() {}

  static List<Warning> of(ContinuousBeam beam, List<Member> members) {
    return members.stream()
        .flatMap(
            member ->
                beam.spans().stream()
                    .filter(span -> span.member().equals(member.id()))
                    .flatMap(
                        span ->
                            Stream.of(
                                noStirrups(span, member),
                                weakerThanRated(span, member),
                                yieldOverridden(span, member, beam.variablesOrDefault()))))
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  private static Optional<Warning> noStirrups(Span span, Member member) {
    if (span.stirrupsWith(member) != null) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "no_stirrups",
            "Member %s has no stirrups, so its concrete alone carries the shear, by a formula meant for beams with stirrups that can overrate it. Give its stirrups if it has any."
                .formatted(member.id())));
  }

  private static Optional<Warning> weakerThanRated(Span span, Member member) {
    boolean rated =
        member.loadsOrNone().momentKnm() != null || member.loadsOrNone().shearKn() != null;
    Stirrups own = span.stirrups();
    Stirrups usual = member.stirrups();
    boolean weakerStirrups =
        own != null
            && usual != null
            && own.areaPerMm() * requireNonNullElse(own.yieldMpa(), member.stirrupYieldMpa())
                < usual.areaPerMm() * member.stirrupYieldMpa();
    boolean weakerBars =
        span.bottomBars() != null && span.bottomBars().areaMm2() < member.bars().areaMm2();
    if (!rated || !(weakerStirrups || weakerBars)) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "span_weaker_than_member",
            "A span has weaker %s than its member %s. The member's load rating uses the member's own steel, so it overstates that span. Give the member the weaker steel, or make the span a member of its own."
                .formatted(weakerStirrups ? "stirrups" : "bottom bars", member.id())));
  }

  private static Optional<Warning> yieldOverridden(
      Span span, Member member, BeamVariables variables) {
    VariableOverride given = variables.stirrupSteelMpa();
    if (given == null) {
      return Optional.empty();
    }
    return span.stirrupYieldWith(member)
        .filter(yieldMpa -> given.mean() > MOST_MEAN_OVER_CHARACTERISTIC * yieldMpa)
        .map(
            yieldMpa ->
                new Warning(
                    "stirrup_yield_overridden",
                    "The stirrups of member %s yield at %s MPa, but the beam's reliability index uses a mean of %s MPa, and may be too high. Correct or remove the system's variable stirrupSteelMpa."
                        .formatted(
                            member.id(), Require.plain(yieldMpa), Require.plain(given.mean()))));
  }
}
