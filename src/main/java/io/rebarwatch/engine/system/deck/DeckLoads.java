package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.system.deck.Traffic.Carriageway;
import io.rebarwatch.engine.system.deck.Traffic.Lane;
import io.rebarwatch.engine.system.grillage.LimitAnalysis;
import io.rebarwatch.engine.system.grillage.Load;
import io.rebarwatch.engine.system.grillage.Stations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A deck's dead loads, and the traffic cases of each span. */
final class DeckLoads {
  /** Each girder's share of one arrangement of lanes: in kN/m, and in kN for each axle. */
  record Shares(double[] lineLoad, double[] axle) {
    boolean isAtMost(Shares other) {
      return IntStream.range(0, axle.length)
          .allMatch(
              g -> lineLoad[g] <= other.lineLoad[g] + 1e-6 && axle[g] <= other.axle[g] + 1e-6);
    }
  }

  private final DeckLayout layout;
  private final Stations stations;
  private final LeverRule lever;
  private final @Nullable Integer alone;
  private final Load selfWeight;
  private final Load surfacing;
  private final Map<Integer, List<Load>> casesBySpan = new TreeMap<>();

  /** The loads of the whole deck, or only those that reach one girder. */
  DeckLoads(DeckLayout layout, @Nullable Integer alone) {
    this.layout = layout;
    this.alone = alone;
    stations = layout.stations();
    lever = new LeverRule(layout.positionsM());
    GirderDeck deck = layout.deck();
    double[] along = stations.lineLoad(0, stations.count() - 1, x -> 1);
    double surfacingKnM2 = GirderDeck.FIELDS.orDefault("surfacingKnM2", deck.surfacingKnM2());
    surfacing = load(along, lever.strip(0, deck.widthM(), surfacingKnM2));
    selfWeight =
        load(along, lever.strip(0, deck.widthM(), layout.slabThicknessM()))
            .plus(webs())
            .plus(crossbeams());
    casesBySpan.put(0, List.of(Load.NONE));
    List<Shares> arrangements = arrangements();
    for (int span = 0; span < stations.spans(); span++) {
      List<Load> cases =
          deck.trafficOrDefault().loads(span) ? cases(span, arrangements) : List.of();
      if (!cases.isEmpty()) {
        casesBySpan.put(span + 1, cases);
      }
    }
  }

  /** The concrete's own weight, for a unit weight of 1 kN/m3. */
  Load selfWeight() {
    return selfWeight;
  }

  Load surfacing() {
    return surfacing;
  }

  /** The loaded spans, from 1, and 0 for dead load alone. */
  Set<Integer> spans() {
    return casesBySpan.keySet();
  }

  List<Load> cases(int span) {
    return requireNonNull(casesBySpan.get(span));
  }

  private Load load(double[] forces, double[] shares) {
    return Load.of(stations, forces, kept(shares));
  }

  private double[] kept(double[] shares) {
    return IntStream.range(0, shares.length)
        .mapToDouble(girder -> alone == null || alone == girder ? shares[girder] : 0)
        .toArray();
  }

  private Load webs() {
    Load webs = Load.NONE;
    for (int girder = 0; girder < layout.lines().size(); girder++) {
      double[] widths = new double[stations.count()];
      for (int span = 0; span < stations.spans(); span++) {
        widths = LimitAnalysis.sum(widths, 1, webWidths(girder, span));
      }
      double[] depths = new double[layout.lines().size()];
      depths[girder] =
          layout.lines().get(girder).member().overallHeightMm() / 1000 - layout.slabThicknessM();
      webs = webs.plus(load(widths, depths));
    }
    return webs;
  }

  private double[] webWidths(int girder, int span) {
    return stations.lineLoad(
        stations.support(span), stations.support(span + 1), x -> layout.webWidthM(girder, span, x));
  }

  private Load crossbeams() {
    Crossbeams beams = layout.deck().crossbeams();
    if (beams == null) {
      return Load.NONE;
    }
    double[] girders = layout.positionsM();
    double depth = Math.max(0, beams.heightMm() / 1000 - layout.slabThicknessM());
    return load(
        stations.pointLoads(layout.crossbeams().stream().mapToDouble(stations::at).toArray()),
        lever.strip(girders[0], girders[girders.length - 1], depth * beams.widthMm() / 1000));
  }

  /**
   * The lane arrangements that can govern. Without crossbeams, more load never relieves a girder.
   */
  List<Shares> arrangements() {
    GirderDeck deck = layout.deck();
    Traffic traffic = deck.trafficOrDefault();
    double wheelGap = Traffic.FIELDS.orDefault("wheelGapM", traffic.wheelGapM());
    if (traffic.lanes() != null) {
      return List.of(shares(traffic.lanes(), wheelGap));
    }
    boolean tilting = alone == null && layout.isTied();
    Carriageway given = traffic.carriageway();
    List<Shares> distinct = new ArrayList<>();
    for (List<Lane> lanes :
        new LoadModelOne(given != null ? given : new Carriageway(0, deck.widthM()))
            .arrangements(layout.positionsM(), wheelGap, tilting)) {
      Shares next = shares(lanes, wheelGap);
      if (distinct.stream()
          .noneMatch(old -> next.isAtMost(old) && (!tilting || old.isAtMost(next)))) {
        distinct.add(next);
      }
    }
    return distinct;
  }

  private Shares shares(List<Lane> lanes, double wheelGap) {
    double[] lineLoad = new double[layout.lines().size()];
    double[] axle = new double[lineLoad.length];
    for (Lane lane : lanes) {
      lever.addStrip(lineLoad, lane.fromM(), lane.toM(), lane.loadKnM2());
      double centre = (lane.fromM() + lane.toM()) / 2;
      double wheel = Traffic.Lane.FIELDS.orDefault("axleKn", lane.axleKn()) / 2;
      lever.addForce(axle, centre - wheelGap / 2, wheel);
      lever.addForce(axle, centre + wheelGap / 2, wheel);
    }
    return new Shares(kept(lineLoad), kept(axle));
  }

  private List<Load> cases(int span, List<Shares> arrangements) {
    double[] none = new double[layout.lines().size()];
    int first = stations.support(span);
    int last = stations.support(span + 1);
    Load spread = load(stations.lineLoad(first, last, x -> 1), none);
    List<Load> tandems =
        tandemCentres(first, last).stream()
            .map(centre -> load(stations.pointLoads(axles(centre, first, last)), none))
            .toList();
    List<Load> cases = new ArrayList<>();
    for (Shares shares : arrangements) {
      for (Load tandem : tandems) {
        cases.add(spread.sharedAs(shares.lineLoad).plus(tandem.sharedAs(shares.axle)));
      }
    }
    return cases.stream().filter(load -> load.totalKn() > 1e-3).toList();
  }

  /**
   * The centres of the tandem along a span. Unless the definition gives them, one axle stands on
   * each node in turn. The other axle is then towards mid-span, which is the worse side.
   */
  private List<Double> tandemCentres(int first, int last) {
    Traffic traffic = layout.deck().trafficOrDefault();
    double start = stations.at(first);
    double length = stations.at(last) - start;
    if (traffic.tandemPositions() != null) {
      return traffic.tandemPositions().stream().map(share -> start + share * length).toList();
    }
    List<Double> centres = new ArrayList<>();
    for (int station = first + 1; station < last; station++) {
      double x = stations.at(station);
      if (x < start + length / 2 + Stations.TOLERANCE_M) {
        centres.add(x + traffic.axleGapOrDefault() / 2);
      }
      if (x > start + length / 2 - Stations.TOLERANCE_M) {
        centres.add(x - traffic.axleGapOrDefault() / 2);
      }
    }
    return centres;
  }

  /** A tandem's axles, less one that has left the span. */
  private double[] axles(double centre, int first, int last) {
    double half = layout.deck().trafficOrDefault().axleGapOrDefault() / 2;
    return DoubleStream.of(centre - half, centre + half)
        .filter(x -> x > stations.at(first) && x < stations.at(last))
        .toArray();
  }
}
