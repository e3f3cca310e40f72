package io.rebarwatch.service.dashboard.system;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.beam.ContinuousBeam;
import io.rebarwatch.engine.system.deck.DeckAnalysis;
import io.rebarwatch.engine.system.deck.GirderDeck;
import io.rebarwatch.engine.system.slab.Slab;
import io.rebarwatch.service.dashboard.shared.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A drawing of a system's members, each coloured by its median steel loss and labelled with it. A
 * deck's girders are drawn at their positions, and other members side by side. Sections are to
 * scale.
 *
 * @param shapes in SVG coordinates, for a drawing 600 units wide
 */
public record CrossSection(long height, List<Shape> shapes, String caption) {
  private static final double WIDTH = 600;
  private static final double MARGIN = 10;
  private static final double TALLEST = 190;
  private static final int MOST_SHAPES = 12;
  private static final int MOST_BARS = 30;

  /**
   * The steel loss, in per cent, at which each colour band ends. Bond starts to weaken at 1.5% and
   * is lost by 15%.
   */
  private static final List<Double> BANDS = List.of(1.5, 5.0, 15.0, 30.0);

  /**
   * One member.
   *
   * @param outline the SVG path of the concrete section
   * @param bars the SVG path of the bars
   * @param band the index of its colour band, from 0 to 4
   * @param label as much of its id as fits
   */
  public record Shape(
      String member,
      String outline,
      String bars,
      long band,
      boolean assumed,
      long x,
      long y,
      String loss,
      String label) {}

  /** The members in the system model: one for each girder of a deck, otherwise each once. */
  public static List<Member> members(StructureDefinition definition) {
    List<String> ids;
    if (definition.system() instanceof GirderDeck deck) {
      ids = DeckAnalysis.girders(deck, definition);
    } else if (definition.system() instanceof ContinuousBeam beam) {
      ids =
          Stream.concat(
                  beam.spans().stream().map(ContinuousBeam.Span::member),
                  requireNonNullElse(beam.supports(), List.<ContinuousBeam.Support>of()).stream()
                      .map(ContinuousBeam.Support::member)
                      .filter(Objects::nonNull))
              .distinct()
              .toList();
    } else {
      return definition.system() instanceof Slab slab
          ? List.of(slab.followed(definition.members()))
          : definition.members();
    }
    return ids.stream()
        .flatMap(id -> definition.members().stream().filter(one -> one.id().equals(id)))
        .toList();
  }

  /**
   * Draws the system. {@code assessed} has an entry for each of {@link #members}, in that order.
   */
  static CrossSection of(StructureDefinition definition, List<MemberAssessment> assessed) {
    List<Member> all = members(definition);
    List<Member> members = all.stream().limit(MOST_SHAPES).toList();
    GirderDeck deck = definition.system() instanceof GirderDeck found ? found : null;
    double widest = members.stream().mapToDouble(CrossSection::topWidthMm).max().orElseThrow();
    double widthMm = deck == null ? 1.3 * widest * members.size() : 1000 * deck.widthM();
    double heightMm = members.stream().mapToDouble(Member::heightMm).max().orElseThrow();
    double scale = Math.min((WIDTH - 2 * MARGIN) / widthMm, TALLEST / heightMm);
    double drawn = deck == null ? WIDTH - 2 * MARGIN : widthMm * scale;
    long baseline = Math.round(MARGIN + heightMm * scale + 26);
    int letters = Math.max(4, (int) (drawn / members.size() / 8.5));
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      Double positionM =
          deck == null || deck.girders() == null ? null : deck.girders().get(i).positionM();
      double share = positionM == null ? (i + 0.5) / members.size() : 1000 * positionM / widthMm;
      double x = WIDTH / 2 + (share - 0.5) * drawn;
      MemberAssessment state = assessed.get(i);
      double xp = state.xpPercent().median();
      String id = member.id();
      shapes.add(
          new Shape(
              id,
              outline(member, x, scale),
              bars(member, x, scale),
              BANDS.stream().filter(end -> xp >= end).count(),
              state.restsOnPrior(),
              Math.round(x),
              baseline,
              Formats.percent(xp),
              id.length() <= letters ? id : "…" + id.substring(id.length() - letters + 1)));
    }
    return new CrossSection(
        baseline + 46,
        shapes,
        "Each member's section with its outer bars, and its median steel loss."
            + (all.size() > members.size()
                ? " The first " + members.size() + " of " + all.size() + " are drawn."
                : ""));
  }

  private static double topWidthMm(Member member) {
    Member.Flange flange = member.flange();
    return flange == null ? member.overallWidthMm() : flange.widthMm();
  }

  private static String outline(Member member, double x, double scale) {
    Member.Flange flange = member.flange();
    double top = topWidthMm(member) * scale / 2;
    double web = member.overallWidthMm() * scale / 2;
    double neck = MARGIN + (flange == null ? 0 : flange.depthMm() * scale);
    return String.format(
        Locale.ROOT,
        "M%.1f %.1fH%.1fV%.1fH%.1fV%.1fH%.1fV%.1fH%.1fZ",
        x - top,
        MARGIN,
        x + top,
        neck,
        x + web,
        MARGIN + member.overallHeightMm() * scale,
        x - web,
        neck,
        x - top);
  }

  private static String bars(Member member, double x, double scale) {
    int count = Math.min(MOST_BARS, member.bars().count());
    double insetMm = member.coverMm() + member.bars().diameterMm() / 2;
    double reach = Math.max(0, member.overallWidthMm() - 2 * insetMm) * scale;
    double radius = Math.max(1.3, member.bars().diameterMm() * scale / 2);
    double y = MARGIN + (member.overallHeightMm() - insetMm) * scale;
    return IntStream.range(0, count)
        .mapToObj(
            bar ->
                String.format(
                    Locale.ROOT,
                    "M%1$.1f %2$.1fa%3$.1f %3$.1f 0 1 0 0.01 0Z",
                    x + (count == 1 ? 0 : reach * (bar / (count - 1.0) - 0.5)),
                    y - radius,
                    radius))
        .collect(Collectors.joining());
  }
}
