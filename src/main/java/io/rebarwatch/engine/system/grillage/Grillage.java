package io.rebarwatch.engine.system.grillage;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.system.grillage.Element.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Parallel girders, continuous over their supports and joined by crossbeams. Supports hold a girder
 * up and stop it twisting; there is no axial force. All this is assumed: Cavaco et al. (bridge) say
 * only that theirs is a grillage.
 *
 * <p>Equilibrium is solved once, by the force method. The redundants are the girders' moments over
 * the piers, the crossbeams' moments at the inner girders and, with torsion, every torque. Each
 * moment is then that of a simply supported span plus a short sum of redundants, so an analysis has
 * tens of unknowns instead of three a node. A site is an element's end: site 2e is the start of
 * element e, and 2e + 1 its end.
 */
public final class Grillage {
  private final Stations stations;
  private final double[] girdersM;
  private final List<Element> elements = new ArrayList<>();

  /** The moments at every site under one unit of each redundant. */
  private final List<double[]> selfStresses = new ArrayList<>();

  /** For each redundant, the site whose moment it is. */
  private final List<Integer> ownSites = new ArrayList<>();

  /** The first element of each crossbeam between supports, by its station. */
  private final Map<Integer, Integer> crossbeamElements = new TreeMap<>();

  /**
   * Builds a grillage.
   *
   * @param girdersM the girders' positions across the deck, rising
   * @param crossbeams the stations of the crossbeams; one on a support acts only by its torsion
   */
  public Grillage(Stations stations, double[] girdersM, Set<Integer> crossbeams, boolean torsion) {
    this.stations = stations;
    this.girdersM = girdersM.clone();
    Set<Integer> joints = girdersM.length > 1 ? new TreeSet<>(crossbeams) : Set.of();
    for (int girder = 0; girder < girdersM.length; girder++) {
      for (int station = 0; station + 1 < stations.count(); station++) {
        add(Kind.GIRDER, girder, station, stations.at(station + 1) - stations.at(station));
      }
    }
    for (int station : joints) {
      if (!stations.isSupport(station)) {
        crossbeamElements.put(station, elements.size());
        addAcross(Kind.CROSSBEAM, station);
      }
    }
    int firstTwist = elements.size();
    if (torsion) {
      joints.forEach(station -> addAcross(Kind.TORSION, station));
    }
    int firstBay = elements.size();
    List<Integer> bayEnds = torsion ? addBays() : List.of();
    addPierMoments();
    addCrossbeamMoments();
    for (int e = firstTwist; e < elements.size(); e++) {
      addTorque(e, e < firstBay ? -1 : bayEnds.get(e - firstBay));
    }
    for (int e = 0; e < elements.size(); e++) {
      elements.set(e, withRows(e));
    }
    selfStresses.clear();
  }

  /** An upper bound on the redundants, without building anything; exact without torsion. */
  public static int redundants(
      Stations stations, int girders, Set<Integer> crossbeams, boolean torsion) {
    int inSpans = (int) crossbeams.stream().filter(at -> !stations.isSupport(at)).count();
    int bending = girders * (stations.spans() - 1) + inSpans * Math.max(0, girders - 2);
    int bays = inSpans == 0 ? 0 : inSpans + stations.spans();
    return torsion && girders > 1
        ? bending + crossbeams.size() * (girders - 1) + bays * girders
        : bending;
  }

  public List<Element> elements() {
    return Collections.unmodifiableList(elements);
  }

  public int sites() {
    return 2 * elements.size();
  }

  /** The load's moment at every site, with all redundants zero. */
  public double[] freeMoments(Load load) {
    double[] moments = new double[sites()];
    Arrays.setAll(moments, site -> freeMoment(load, site));
    return moments;
  }

  double freeMoment(Load load, int site) {
    Element element = elements.get(site / 2);
    return element.kind() == Kind.GIRDER
        ? load.freeMoment(element.girder(), element.station() + site % 2)
        : 0;
  }

  /** For each redundant, the site whose moment it is. */
  List<Integer> ownSites() {
    return ownSites;
  }

  private void add(Kind kind, int girder, int station, double length) {
    elements.add(
        new Element(kind, girder, station, length, new int[0], new double[0], new double[0]));
  }

  private void addAcross(Kind kind, int station) {
    for (int girder = 0; girder + 1 < girdersM.length; girder++) {
      add(kind, girder, station, girdersM[girder + 1] - girdersM[girder]);
    }
  }

  /** The twisted lengths of the girders, which end at crossbeams; returns where each ends. */
  private List<Integer> addBays() {
    List<Integer> ends = new ArrayList<>();
    int from = 0;
    for (int to = 1; to < stations.count(); to++) {
      if (stations.isSupport(to) || crossbeamElements.containsKey(to)) {
        boolean twisted = crossbeamElements.containsKey(from) || crossbeamElements.containsKey(to);
        for (int girder = 0; twisted && girder < girdersM.length; girder++) {
          add(Kind.TORSION, girder, from, stations.at(to) - stations.at(from));
          ends.add(to);
        }
        from = to;
      }
    }
    return ends;
  }

  private double[] newRedundant(int ownSite) {
    double[] moments = new double[sites()];
    selfStresses.add(moments);
    ownSites.add(ownSite);
    return moments;
  }

  private void addPierMoments() {
    for (int girder = 0; girder < girdersM.length; girder++) {
      for (int pier = 1; pier < stations.spans(); pier++) {
        int station = stations.support(pier);
        double[] moments = newRedundant(girderSite(girder, station) - 1);
        addCouple(moments, girder, pier - 1, station, -1);
        addCouple(moments, girder, pier, station, 1);
      }
    }
  }

  private void addCrossbeamMoments() {
    crossbeamElements.forEach(
        (station, first) -> {
          for (int girder = 1; girder + 1 < girdersM.length; girder++) {
            double[] moments = newRedundant(2 * (first + girder) - 1);
            addCrossbeamMoment(moments, station, girder - 1, 1, 1);
            addCrossbeamMoment(moments, station, girder, 0, 1);
          }
        });
  }

  /**
   * Adds the torque of element e as a redundant. A crossbeam's torque bends the two girders that it
   * joins; {@code bayEnd} is then -1. A girder's torque bends the crossbeams at both ends of its
   * bay.
   */
  private void addTorque(int e, int bayEnd) {
    Element twisted = elements.get(e);
    double[] moments = newRedundant(2 * e + 1);
    moments[2 * e] = 1;
    moments[2 * e + 1] = 1;
    int girder = twisted.girder();
    if (bayEnd < 0) {
      int span = stations.spanOf(twisted.station());
      addCouple(moments, girder, span, twisted.station(), 1);
      addCouple(moments, girder + 1, span, twisted.station(), -1);
    } else {
      handToCrossbeam(moments, twisted.station(), girder, 1);
      handToCrossbeam(moments, bayEnd, girder, -1);
    }
  }

  private void handToCrossbeam(double[] moments, int station, int girder, double torque) {
    if (!crossbeamElements.containsKey(station)) {
      return;
    }
    if (girder + 1 < girdersM.length) {
      addCrossbeamMoment(moments, station, girder, 0, torque);
    } else {
      addCrossbeamMoment(moments, station, girder - 1, 1, -torque);
    }
  }

  /** A moment at one side of the crossbeam from a girder to the next, and its shear on both. */
  private void addCrossbeamMoment(
      double[] moments, int station, int girder, int side, double moment) {
    int e = requireNonNull(crossbeamElements.get(station)) + girder;
    moments[2 * e + side] += moment;
    double shear = moment / elements.get(e).lengthM();
    addForce(moments, girder + side, station, -shear);
    addForce(moments, girder + 1 - side, station, shear);
  }

  private void addForce(double[] moments, int girder, int station, double force) {
    double[] forces = new double[stations.count()];
    forces[station] = force;
    double[] free = stations.freeMoments(forces);
    for (int i = 0; i + 1 < free.length; i++) {
      moments[girderSite(girder, i)] += free[i];
      moments[girderSite(girder, i) + 1] += free[i + 1];
    }
  }

  /** A couple on a simply supported span, at which the moment jumps by the given amount. */
  private void addCouple(double[] moments, int girder, int span, int station, double jump) {
    int first = stations.support(span);
    int last = stations.support(span + 1);
    double length = stations.at(last) - stations.at(first);
    for (int i = first; i < last; i++) {
      for (int side = 0; side < 2; side++) {
        double share = (stations.at(i + side) - stations.at(first)) / length;
        moments[girderSite(girder, i) + side] += jump * (i < station ? -share : 1 - share);
      }
    }
  }

  private int girderSite(int girder, int station) {
    return 2 * (girder * (stations.count() - 1) + station);
  }

  private Element withRows(int e) {
    int[] columns =
        IntStream.range(0, selfStresses.size())
            .filter(j -> selfStresses.get(j)[2 * e] != 0 || selfStresses.get(j)[2 * e + 1] != 0)
            .toArray();
    Element bare = elements.get(e);
    return new Element(
        bare.kind(),
        bare.girder(),
        bare.station(),
        bare.lengthM(),
        columns,
        Arrays.stream(columns).mapToDouble(j -> selfStresses.get(j)[2 * e]).toArray(),
        Arrays.stream(columns).mapToDouble(j -> selfStresses.get(j)[2 * e + 1]).toArray());
  }
}
