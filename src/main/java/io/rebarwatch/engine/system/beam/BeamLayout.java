package io.rebarwatch.engine.system.beam;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import io.rebarwatch.engine.system.beam.ContinuousBeam.Span;
import io.rebarwatch.engine.system.beam.ContinuousBeam.Support;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sound sections of a beam, taken from its members. It refuses a beam that does not fit them.
 */
final class BeamLayout {
  /** Five times the 4% of Eurocode 2. */
  private static final double MOST_STEEL = 0.2;

  private final ContinuousBeam beam;
  private final List<Member> candidates;
  private final List<Member> members = new ArrayList<>();
  private final List<Double> outerCoversMm = new ArrayList<>();
  private final List<List<Section>> checks = new ArrayList<>();

  BeamLayout(ContinuousBeam beam, List<Member> candidates) {
    this.beam = beam;
    this.candidates = candidates;
    int spans = beam.spans().size();
    List<Section.Bending> sagging = IntStream.range(0, spans).mapToObj(this::sagging).toList();
    List<List<Section.Bending>> hogging =
        IntStream.range(0, spans - 1).mapToObj(this::hogging).toList();
    for (int span = 0; span < spans; span++) {
      checks.add(List.of(shear(span, span == 0 ? null : hogging.get(span - 1), sagging.get(span))));
      checks.add(
          List.of(shear(span, span == spans - 1 ? null : hogging.get(span), sagging.get(span))));
    }
    hogging.forEach(sides -> checks.add(List.copyOf(sides)));
    sagging.forEach(section -> checks.add(List.of(section)));
  }

  /** The members whose corrosion the beam's sections take. */
  List<Member> members() {
    return members;
  }

  /** The cover of a member's outermost steel, which is its stirrups where it has any. */
  double outerCoverMm(int member) {
    return outerCoversMm.get(member);
  }

  /**
   * For each check, in the order of {@link Statics}, its one or two sections; the weaker governs.
   */
  List<List<Section>> checks() {
    return checks;
  }

  private Section.Bending sagging(int position) {
    Span span = beam.spans().get(position);
    String path = "system.spans[" + position + "]";
    int index = follow(span.member(), path);
    Member member = members.get(index);
    Bars bars = requireNonNullElse(span.bottomBars(), member.bars());
    double depth = member.effectiveDepthMm() + (member.bars().diameterMm() - bars.diameterMm()) / 2;
    if (span.bottomBars() != null) {
      checkFit(path + ".bottomBars", bars, member.overallWidthMm(), member, depth);
    }
    Stirrups stirrups = span.stirrupsWith(member);
    if (stirrups != null) {
      double cover = member.coverMm() - stirrups.diameterMm();
      if (cover < 1) {
        throw new InvalidInputException(
            path + (span.stirrups() == null ? ".member" : ".stirrups.diameterMm"),
            "leaves the stirrups without cover: coverMm of member "
                + member.id()
                + " is to the main bars, and must be at least 1 more than the stirrups' diameter");
      }
      outerCoversMm.set(index, Math.min(cover, outerCoversMm.get(index)));
    }
    double inner = member.protectedBars() == null ? 0 : member.protectedBars().areaMm2();
    return new Section.Bending(
        index,
        member.overallWidthMm(),
        member.flange(),
        depth,
        bars.diameterMm(),
        bars.areaMm2(),
        inner,
        1);
  }

  /** The section just left of an inner support, and that just right of it. */
  private List<Section.Bending> hogging(int position) {
    Support support =
        beam.supports() == null ? new Support(null, null) : beam.supports().get(position);
    String path = "system.supports[" + position + "]";
    List<Section.Bending> sides = new ArrayList<>();
    for (Span beside : beam.spans().subList(position, position + 2)) {
      int index = follow(requireNonNullElse(support.member(), beside.member()), path);
      Member member = members.get(index);
      Bars bars = support.topBars() == null ? member.compressionBars() : support.topBars();
      if (bars == null) {
        throw new InvalidInputException(
            path + ".topBars",
            "is required, as member "
                + member.id()
                + " has no compressionBars to serve as the top bars; give either");
      }
      double toBars =
          support.topBars() == null
              ? member.compressionDepthMm()
              : member.coverMm() + bars.diameterMm() / 2;
      double depth = member.overallHeightMm() - toBars;
      if (support.topBars() != null) {
        checkFit(
            path + ".topBars",
            bars,
            member.flange() == null ? member.overallWidthMm() : member.flange().widthMm(),
            member,
            depth);
      }
      sides.add(
          new Section.Bending(
              index,
              member.overallWidthMm(),
              null,
              depth,
              bars.diameterMm(),
              bars.areaMm2(),
              0,
              1));
    }
    return sides;
  }

  /**
   * Shear at one end of a span, with the depth of the top bars at an inner support and that of the
   * bottom bars at an outer one.
   */
  private Section shear(int position, @Nullable List<Section.Bending> top, Section.Bending bottom) {
    Member member = members.get(bottom.member());
    double depth = bottom.depthMm();
    if (top != null) {
      Section.Bending side = top.get(top.get(0).member() == bottom.member() ? 0 : 1);
      // The top bars may belong to a support's own member, which can be deeper than the span's.
      depth = side.member() == bottom.member() ? side.depthMm() : Math.min(side.depthMm(), depth);
    }
    return Section.Shear.of(
        bottom.member(),
        member.overallWidthMm(),
        depth,
        beam.spans().get(position).stirrupsWith(member));
  }

  private static void checkFit(
      String field, Bars bars, double widthMm, Member member, double depthMm) {
    if (depthMm <= bars.diameterMm() / 2
        || bars.areaMm2() > MOST_STEEL * widthMm * member.overallHeightMm()) {
      throw new InvalidInputException(
          field,
          "do not fit in the section of member "
              + member.id()
              + "; check their count and diameter");
    }
  }

  private int follow(String id, String path) {
    Member member =
        candidates.stream()
            .filter(candidate -> candidate.id().equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        path + ".member", "must be the id of one of the members, but is " + id));
    member.requireBeam(path + ".member");
    if (!members.contains(member)) {
      members.add(member);
      outerCoversMm.add(member.coverMm());
    }
    return members.indexOf(member);
  }
}
