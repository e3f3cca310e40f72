package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Member.Flange;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.deck.GirderDeck.WebAtPiers;
import io.rebarwatch.engine.system.grillage.Stations;
import io.rebarwatch.engine.system.section.SteelLayer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A deck's definition with its members and defaults filled in, and its nodes placed. */
final class DeckLayout {
  /** A girder with all that it inherits. */
  record Line(Member member, double positionM, List<BarLayer> bottom, List<BarLayer> top) {}

  private final GirderDeck deck;
  private final List<Line> lines;
  private final Stations stations;
  private final Set<Integer> crossbeams = new TreeSet<>();

  DeckLayout(GirderDeck deck, StructureDefinition structure) {
    this(deck, structure.members().stream().map(structure::inherited).toList());
  }

  DeckLayout(GirderDeck deck, List<Member> members) {
    this.deck = deck;
    List<Girder> girders = girders(deck, members);
    lines =
        IntStream.range(0, girders.size())
            .mapToObj(
                i -> line(girders.get(i), members, (i + 0.5) * deck.widthM() / girders.size()))
            .toList();
    Crossbeams beams = deck.crossbeams();
    List<Double> joints = beams == null ? List.of() : beams.placesM(deck.spansM());
    List<Double> further = new ArrayList<>(joints);
    for (Line line : lines) {
      Stream.concat(line.bottom.stream(), line.top.stream())
          .flatMap(layer -> Stream.of(layer.fromM(), layer.toM()))
          .filter(Objects::nonNull)
          .forEach(further::add);
    }
    further.addAll(haunchesAndAxles());
    further.addAll(nearEnds());
    int divisions =
        DeckSettings.FIELDS.orDefault("divisionsPerSpan", deck.settings().divisionsPerSpan());
    stations = new Stations(deck.spansM(), divisions, further);
    joints.forEach(x -> crossbeams.add(stations.nearest(x)));
  }

  static List<Girder> girders(GirderDeck deck, List<Member> members) {
    List<Girder> given = deck.girders();
    return given != null
        ? given
        : members.stream()
            .filter(member -> !member.isColumn())
            .map(member -> new Girder(member.id(), null, null, null))
            .toList();
  }

  private Line line(Girder girder, List<Member> members, double evenPosition) {
    Member member =
        members.stream().filter(one -> one.id().equals(girder.member())).findFirst().orElseThrow();
    double outerAxisMm = member.overallHeightMm() - member.effectiveDepthMm();
    List<BarLayer> bottom =
        new ArrayList<>(List.of(layer(member, member.bars(), outerAxisMm, true)));
    Bars inner = member.protectedBars();
    if (inner != null) {
      bottom.add(
          layer(member, inner, outerAxisMm + SteelLayer.pitchMm(member.bars(), inner), false));
    }
    Bars upper = member.compressionBars();
    List<BarLayer> top =
        upper == null
            ? List.of()
            : List.of(layer(member, upper, member.compressionDepthMm(), false));
    return new Line(
        member,
        requireNonNullElse(girder.positionM(), evenPosition),
        requireNonNullElse(girder.bottomBars(), requireNonNullElse(deck.bottomBars(), bottom)),
        requireNonNullElse(girder.topBars(), requireNonNullElse(deck.topBars(), top)));
  }

  /** A member's own bars, kept inside its height. */
  private static BarLayer layer(Member member, Bars bars, double axisMm, boolean corrodes) {
    double insideMm =
        Math.max(
            BarLayer.LEAST_AXIS_MM,
            Math.min(member.overallHeightMm() - BarLayer.LEAST_AXIS_MM, axisMm));
    return new BarLayer(bars.count(), bars.diameterMm(), insideMm, null, null, corrodes);
  }

  /** Extra nodes near the abutments, to which an end span's hinge moves as its bars corrode. */
  private List<Double> nearEnds() {
    List<Double> places = new ArrayList<>();
    int last = deck.spansM().size() - 1;
    for (double share : new double[] {1 / 96.0, 1 / 24.0}) {
      if (last > 0 && deck.trafficOrDefault().loads(0)) {
        places.add(share * deck.spansM().get(0));
      }
      if (last > 0 && deck.trafficOrDefault().loads(last)) {
        places.add(deck.lengthM() - share * deck.spansM().get(last));
      }
    }
    return places;
  }

  private List<Double> haunchesAndAxles() {
    List<Double> places = new ArrayList<>();
    Traffic traffic = deck.trafficOrDefault();
    WebAtPiers haunch = deck.webAtPiers();
    double start = 0;
    for (int span = 0; span < deck.spansM().size(); span++) {
      double length = deck.spansM().get(span);
      if (haunch != null && span > 0) {
        places.add(start + haunch.lengthM(length));
      }
      if (haunch != null && span + 1 < deck.spansM().size()) {
        places.add(start + length - haunch.lengthM(length));
      }
      if (traffic.tandemPositions() != null && traffic.loads(span)) {
        for (double share : traffic.tandemPositions()) {
          places.add(start + share * length - traffic.axleGapOrDefault() / 2);
          places.add(start + share * length + traffic.axleGapOrDefault() / 2);
        }
      }
      start += length;
    }
    return places;
  }

  GirderDeck deck() {
    return deck;
  }

  List<Line> lines() {
    return lines;
  }

  Stations stations() {
    return stations;
  }

  /** The stations at which crossbeams stand. */
  Set<Integer> crossbeams() {
    return crossbeams;
  }

  /** Whether a crossbeam between supports lets the girders share load. */
  boolean isTied() {
    return crossbeams.stream().anyMatch(station -> !stations.isSupport(station));
  }

  double[] positionsM() {
    return lines.stream().mapToDouble(Line::positionM).toArray();
  }

  double slabThicknessM() {
    double deepestFlange = 0;
    for (Line line : lines) {
      Flange flange = line.member.flange();
      deepestFlange = Math.max(deepestFlange, flange == null ? 0 : flange.depthMm());
    }
    return requireNonNullElse(deck.slabThicknessMm(), deepestFlange) / 1000;
  }

  /**
   * The width of a girder's web at a place in a span. It is rounded to a micrometre, so that
   * symmetric places get equal sections.
   */
  double webWidthM(int girder, int span, double x) {
    double widthMm = lines.get(girder).member.overallWidthMm();
    WebAtPiers haunch = deck.webAtPiers();
    if (haunch != null) {
      double toPier = Double.POSITIVE_INFINITY;
      if (span > 0) {
        toPier = x - stations.at(stations.support(span));
      }
      if (span + 1 < stations.spans()) {
        toPier = Math.min(toPier, stations.at(stations.support(span + 1)) - x);
      }
      double share = Math.max(0, 1 - toPier / haunch.lengthM(deck.spansM().get(span)));
      widthMm += share * (haunch.widthMm() - widthMm);
    }
    return Math.rint(widthMm * 1000) / 1e6;
  }

  /** Warnings about the values that the deck inherits from its members. */
  List<Warning> warnings() {
    List<Member> members = lines.stream().map(Line::member).toList();
    boolean assumed =
        girders(deck, members).stream()
            .anyMatch(
                girder ->
                    (deck.bottomBars() == null && girder.bottomBars() == null)
                        || (stations.spans() > 1
                            && deck.topBars() == null
                            && girder.topBars() == null));
    return assumed
        ? List.of(
            new Warning(
                "bars_assumed_uncut",
                "The members' bars are taken to run the deck's whole length, which overstates beta"
                    + " if any stop short. Give bottomBars and topBars as the drawings show them."))
        : List.of();
  }
}
