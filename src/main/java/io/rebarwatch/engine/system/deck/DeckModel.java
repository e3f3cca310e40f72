package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.deck.DeckMargin.Capacities;
import io.rebarwatch.engine.system.grillage.Element;
import io.rebarwatch.engine.system.grillage.Grillage;
import io.rebarwatch.engine.system.grillage.Hinges;
import io.rebarwatch.engine.system.grillage.LimitAnalysis;
import io.rebarwatch.engine.system.grillage.LimitAnalysis.Collapse;
import io.rebarwatch.engine.system.grillage.Load;
import io.rebarwatch.engine.system.grillage.PlasticMoments;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A deck as a loaded grillage, on which limit analyses are run. Not thread-safe. */
final class DeckModel {
  /**
   * A mechanism's rotations are rounded to 9 decimals, and its work to 6. That keeps a stored study
   * short, and a mechanism that is found twice then compares as equal.
   */
  private static final double ROTATION_SCALE = 1e9;

  private static final double WORK_SCALE = 1e6;

  private final DeckLoads loads;
  private final Grillage grillage;
  private final LimitAnalysis limit;
  private final int[] saggingSections;
  private final int[] hoggingSections;
  private final double[] selfWeight;
  private final double[] surfacing;

  /**
   * Models the whole deck, or only the girder at position {@code alone}. That girder keeps its own
   * share of the loads, and no crossbeam helps it.
   */
  DeckModel(DeckLayout layout, SectionCatalogue catalogue, @Nullable Integer alone) {
    loads = new DeckLoads(layout, alone);
    grillage =
        new Grillage(
            layout.stations(),
            layout.positionsM(),
            alone == null ? layout.crossbeams() : Set.of(),
            layout.deck().settings().plasticTorqueOrDefault() > 0);
    limit = new LimitAnalysis(grillage);
    List<Element> elements = grillage.elements();
    saggingSections = new int[grillage.sites()];
    hoggingSections = new int[grillage.sites()];
    Arrays.setAll(saggingSections, site -> catalogue.at(elements.get(site / 2), site % 2, true));
    Arrays.setAll(hoggingSections, site -> catalogue.at(elements.get(site / 2), site % 2, false));
    selfWeight = grillage.freeMoments(loads.selfWeight());
    surfacing = grillage.freeMoments(loads.surfacing());
  }

  DeckLoads loads() {
    return loads;
  }

  Grillage grillage() {
    return grillage;
  }

  /**
   * The moments of the dead load in simply supported spans, times a factor. {@code x} holds the
   * values of the random variables.
   */
  double[] deadMoments(double[] x, double factor) {
    double[] moments = new double[selfWeight.length];
    double unitWeight = factor * x[DeckMargin.UNIT_WEIGHT];
    double surfacingFactor = factor * x[DeckMargin.SURFACING];
    Arrays.setAll(
        moments, site -> unitWeight * selfWeight[site] + surfacingFactor * surfacing[site]);
    return moments;
  }

  PlasticMoments strengths(Capacities capacities) {
    return new PlasticMoments(
        Arrays.stream(saggingSections).mapToDouble(capacities::of).toArray(),
        Arrays.stream(hoggingSections).mapToDouble(capacities::of).toArray());
  }

  /**
   * The collapse of the deck with every variable at its mean. For a span from 1 on, the load factor
   * is on that span's traffic case. For span 0 there is no traffic, and the factor is on the dead
   * load.
   */
  Collapse collapseAtMeans(DeckMargin margin, List<SlippingBar> bars, int span, int loadCase) {
    double[] x = margin.means();
    PlasticMoments strengths = strengths(margin.capacities(x, bars));
    double[] traffic = grillage.freeMoments(loads.cases(span).get(loadCase));
    return span == 0
        ? limit.collapse(traffic, deadMoments(x, 1), strengths)
        : limit.collapse(deadMoments(x, 1), traffic, strengths);
  }

  /**
   * Fixes the deck's strengths, its dead load and its traffic factor at a point of the standard
   * normal space. The result checks any traffic case against them.
   */
  OverloadCheck overloadCheck(DeckMargin margin, List<SlippingBar> bars, double[] standardPoint) {
    double[] x = DesignPoint.physical(margin.variables(), standardPoint);
    double[] dead = deadMoments(x, margin.deadFactor(x));
    double factor = Math.max(0, x[DeckMargin.TRAFFIC]) / DeckMargin.theta(x);
    PlasticMoments strengths = strengths(margin.capacities(x, bars));
    return traffic -> limit.overload(LimitAnalysis.sum(dead, factor, traffic), strengths);
  }

  /** Checks whether a deck with fixed strengths and dead load carries a traffic case. */
  @FunctionalInterface
  interface OverloadCheck {
    /**
     * The hinges of the collapse under this traffic, or null if the deck carries it. The traffic is
     * given as its moments in simply supported spans.
     */
    @Nullable Hinges overload(double[] traffic);
  }

  /**
   * Turns a set of hinges into a mechanism that can be stored. Its traffic is the span's load case
   * that does the most work on the hinges.
   */
  Mechanism mechanism(Hinges hinges, int span) {
    List<Load> cases = loads.cases(span);
    int worst = 0;
    double traffic = 0;
    for (int i = 0; i < cases.size(); i++) {
      double work = round(hinges.work(grillage, cases.get(i)), WORK_SCALE);
      if (work > traffic) {
        worst = i;
        traffic = work;
      }
    }
    Map<Integer, Double> rotations = new TreeMap<>();
    for (int k = 0; k < hinges.sites().length; k++) {
      double rotation = hinges.rotations()[k];
      int section = (rotation > 0 ? saggingSections : hoggingSections)[hinges.sites()[k]];
      rotations.merge(section, Math.abs(rotation), Double::sum);
    }
    return new Mechanism(
        span,
        worst,
        List.copyOf(rotations.keySet()),
        rotations.values().stream().map(rotation -> round(rotation, ROTATION_SCALE)).toList(),
        round(hinges.work(selfWeight), WORK_SCALE),
        round(hinges.work(surfacing), WORK_SCALE),
        traffic);
  }

  private static double round(double value, double scale) {
    return Math.rint(value * scale) / scale + 0.0;
  }
}
