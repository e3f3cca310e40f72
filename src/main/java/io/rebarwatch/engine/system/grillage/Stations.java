package io.rebarwatch.engine.system.grillage;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/**
 * The nodes along a deck, the same on every girder, in metres from its start. Loads go to them by
 * the lever rule, which keeps the bending moments at the nodes exact.
 */
public final class Stations {
  /** Positions closer than this are one station. */
  public static final double TOLERANCE_M = 1e-3;

  private final double[] positions;
  private final int[] supports;

  /** Stations at the supports, at equal divisions of each span and at the further positions. */
  public Stations(List<Double> spansM, int divisions, Collection<Double> furtherM) {
    double[] ends = new double[spansM.size() + 1];
    TreeSet<Double> all = new TreeSet<>(List.of(0.0));
    for (int span = 0; span < spansM.size(); span++) {
      ends[span + 1] = ends[span] + spansM.get(span);
      for (int i = 1; i < divisions; i++) {
        all.add(ends[span] + spansM.get(span) * i / divisions);
      }
      all.add(ends[span + 1]);
    }
    for (double x : furtherM) {
      boolean inside = x > 0 && x < all.last();
      if (inside && all.subSet(x - TOLERANCE_M, x + TOLERANCE_M).isEmpty()) {
        all.add(x);
      }
    }
    positions = all.stream().mapToDouble(Double::doubleValue).toArray();
    supports = Arrays.stream(ends).mapToInt(this::nearest).toArray();
  }

  public int count() {
    return positions.length;
  }

  public double at(int station) {
    return positions[station];
  }

  public int spans() {
    return supports.length - 1;
  }

  /** The station of a support; span i, from 0, runs from support i to support i + 1. */
  public int support(int index) {
    return supports[index];
  }

  public boolean isSupport(int station) {
    return Arrays.binarySearch(supports, station) >= 0;
  }

  /** The span that starts at or holds a station; the last station belongs to the last span. */
  public int spanOf(int station) {
    int found = Arrays.binarySearch(supports, station);
    return Math.min(spans() - 1, found >= 0 ? found : -found - 2);
  }

  public int nearest(double x) {
    int before = before(x);
    return x - positions[before] <= positions[before + 1] - x ? before : before + 1;
  }

  /** The nodal forces of a load between two stations, in kN/m, that is linear between stations. */
  public double[] lineLoad(int from, int to, DoubleUnaryOperator intensity) {
    double[] forces = new double[count()];
    for (int i = from; i < to; i++) {
      double length = positions[i + 1] - positions[i];
      double start = intensity.applyAsDouble(positions[i]);
      double end = intensity.applyAsDouble(positions[i + 1]);
      forces[i] += length * (2 * start + end) / 6;
      forces[i + 1] += length * (start + 2 * end) / 6;
    }
    return forces;
  }

  /** The nodal forces of 1 kN at each of the positions. */
  public double[] pointLoads(double... positionsM) {
    double[] forces = new double[count()];
    for (double x : positionsM) {
      int before = before(x);
      double share = (x - positions[before]) / (positions[before + 1] - positions[before]);
      forces[before] += 1 - share;
      forces[before + 1] += share;
    }
    return forces;
  }

  /** The sagging moments that nodal forces would cause if every span were simply supported. */
  double[] freeMoments(double[] forces) {
    double[] moments = new double[count()];
    for (int span = 0; span < spans(); span++) {
      int first = supports[span];
      int last = supports[span + 1];
      double shear = 0;
      for (int i = first + 1; i < last; i++) {
        shear +=
            forces[i] * (positions[last] - positions[i]) / (positions[last] - positions[first]);
      }
      for (int i = first + 1; i < last; i++) {
        moments[i] = moments[i - 1] + shear * (positions[i] - positions[i - 1]);
        shear -= forces[i];
      }
    }
    return moments;
  }

  private int before(double x) {
    int found = Arrays.binarySearch(positions, x);
    return Math.max(0, Math.min(count() - 2, found >= 0 ? found : -found - 2));
  }
}
