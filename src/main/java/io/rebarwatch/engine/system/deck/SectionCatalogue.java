package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.system.StrengthVariables;
import io.rebarwatch.engine.system.deck.DeckLayout.Line;
import io.rebarwatch.engine.system.deck.DeckSection.Layer;
import io.rebarwatch.engine.system.grillage.Element;
import io.rebarwatch.engine.system.section.SectionShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers a deck's distinct sections. The sections at the nodes come first and in a fixed order, so
 * that a stored mechanism can refer to them by number. Sections between nodes are added as they are
 * asked for.
 */
final class SectionCatalogue {
  /** The section number that stands for the plastic torque. */
  static final int TORQUE = -1;

  private final DeckLayout layout;
  private final double weakestConcreteMpa;
  private final double weakestSteelMpa;
  private final List<DeckSection> sections = new ArrayList<>();
  private final Map<DeckSection, Integer> numbers = new HashMap<>();

  SectionCatalogue(DeckLayout layout) {
    this.layout = layout;
    List<Member> members = layout.lines().stream().map(Line::member).toList();
    weakestConcreteMpa =
        members.stream().mapToDouble(member -> member.concrete().strengthMpa()).min().orElseThrow();
    weakestSteelMpa =
        members.stream().mapToDouble(member -> member.steel().yieldMpa()).min().orElseThrow();
    for (boolean sagging : new boolean[] {true, false}) {
      for (int girder = 0; girder < members.size(); girder++) {
        for (int station = 0; station + 1 < layout.stations().count(); station++) {
          number(inGirder(girder, station, 0, sagging));
          number(inGirder(girder, station, 1, sagging));
        }
      }
      if (layout.deck().crossbeams() != null) {
        number(inCrossbeam(sagging));
      }
    }
  }

  /** The lowest characteristic strength of concrete among the girders. */
  double weakestConcreteMpa() {
    return weakestConcreteMpa;
  }

  double weakestSteelMpa() {
    return weakestSteelMpa;
  }

  DeckSection get(int number) {
    return sections.get(number);
  }

  /** The section at a share of an element's length. */
  int at(Element element, double place, boolean sagging) {
    return switch (element.kind()) {
      case GIRDER -> number(inGirder(element.girder(), element.station(), place, sagging));
      case CROSSBEAM -> number(inCrossbeam(sagging));
      case TORSION -> TORQUE;
    };
  }

  private int number(DeckSection section) {
    Integer known = numbers.putIfAbsent(section, sections.size());
    if (known != null) {
      return known;
    }
    sections.add(section);
    return sections.size() - 1;
  }

  private DeckSection inGirder(int girder, int station, double place, boolean sagging) {
    Line line = layout.lines().get(girder);
    Member member = line.member();
    double start = layout.stations().at(station);
    double length = layout.stations().at(station + 1) - start;
    double height = member.overallHeightMm() / 1000;
    double web =
        layout.webWidthM(girder, layout.stations().spanOf(station), start + place * length);
    SectionShape shape = SectionShape.of(member.flange(), web, height);
    List<Layer> layers = new ArrayList<>();
    for (BarLayer bars : sagging ? line.bottom() : line.top()) {
      if (bars.covers(start + length / 2)) {
        boolean corrodes = requireNonNullElse(bars.corrodes(), sagging);
        layers.add(new Layer(bars.areaM2(), height - bars.axisM(member), corrodes));
      }
    }
    DeckVariables given = requireNonNullElse(layout.deck().variables(), DeckVariables.DEFAULT);
    double concreteRatio =
        StrengthVariables.meanConcrete(member.concrete().strengthMpa())
            / StrengthVariables.meanConcrete(weakestConcreteMpa);
    return new DeckSection(
        layers.stream().anyMatch(Layer::corrodes) ? girder : 0,
        sagging ? shape : shape.upsideDown(),
        layers,
        given.concreteStrengthMpa() == null ? concreteRatio : 1,
        given.yieldMpa() == null ? member.steel().yieldMpa() - weakestSteelMpa : 0);
  }

  private DeckSection inCrossbeam(boolean sagging) {
    Crossbeams beams = requireNonNull(layout.deck().crossbeams());
    double height = beams.heightMm() / 1000;
    double flange = requireNonNullElse(beams.flangeWidthMm(), beams.widthMm()) / 1000;
    SectionShape shape =
        SectionShape.tee(flange, layout.slabThicknessM(), beams.widthMm() / 1000, height);
    Bars bars = sagging ? beams.bottomBars() : beams.topBars();
    double depth = height - Crossbeams.FIELDS.orDefault("axisMm", beams.axisMm()) / 1000;
    List<Layer> layers =
        bars == null ? List.of() : List.of(new Layer(bars.areaMm2() / 1e6, depth, false));
    return new DeckSection(0, sagging ? shape : shape.upsideDown(), layers, 1, 0);
  }
}
