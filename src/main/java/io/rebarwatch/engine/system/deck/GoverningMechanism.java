package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.deck.DeckMargin.Capacities;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The stored mechanism with the lowest beta, in one state of corrosion.
 *
 * <p>FORM on every mechanism would be too slow for an assessment. So all are linearised at the best
 * design point so far, and FORM runs on the one with the lowest linearised beta, until none is
 * below the best beta. Each other span whose linearised beta is close is then searched too.
 */
record GoverningMechanism(Mechanism mechanism, DesignPoint point) {
  /** A smaller gain in beta is rounding. */
  static final double LEAST_GAIN = 1e-4;

  /** A typical design point in standard normal space, where the first ranking is made. */
  private static final double[] TYPICAL = {-0.1, -1, -0.3, -1.5, 0.3, 0.3, 3, 1.5};

  /** How far above the best beta a span's linearised one may be and still be searched. */
  private static final double NEAR = 1;

  private static final double DIFFERENCE = 1e-3;

  double beta() {
    return point.beta();
  }

  static GoverningMechanism among(
      List<Mechanism> mechanisms, DeckMargin margin, List<SlippingBar> bars) {
    GoverningMechanism best = descend(mechanisms, margin, bars, TYPICAL);
    Set<Integer> searched = new HashSet<>(Set.of(best.mechanism.span()));
    double[] start = best.point.standard();
    double[] estimates = estimates(mechanisms, margin, bars, start);
    for (int i = 0; i < estimates.length; i++) {
      int span = mechanisms.get(i).span();
      if (estimates[i] < best.beta() + NEAR && searched.add(span)) {
        GoverningMechanism other = descend(inSpan(mechanisms, span), margin, bars, start);
        best = other.beta() < best.beta() ? other : best;
      }
    }
    return best;
  }

  static List<Mechanism> inSpan(Collection<Mechanism> mechanisms, int span) {
    return mechanisms.stream().filter(mechanism -> mechanism.span() == span).toList();
  }

  private static GoverningMechanism descend(
      List<Mechanism> mechanisms, DeckMargin margin, List<SlippingBar> bars, double[] start) {
    boolean[] tried = new boolean[mechanisms.size()];
    double[] u = start;
    GoverningMechanism best = null;
    while (true) {
      double[] estimates = estimates(mechanisms, margin, bars, u);
      int next = -1;
      for (int i = 0; i < tried.length; i++) {
        if (!tried[i] && (next < 0 || estimates[i] < estimates[next])) {
          next = i;
        }
      }
      if (best != null
          && (next < 0
              || estimates[next] > best.beta() - LEAST_GAIN / 10
              || best.beta() == DesignPoint.LOWEST_BETA)) {
        return best;
      }
      tried[next] = true;
      DesignPoint point = margin.designPoint(mechanisms.get(next), bars, u);
      if (best == null || point.beta() < best.beta()) {
        best = new GoverningMechanism(mechanisms.get(next), point);
        u = point.standard();
      }
    }
  }

  /** Each mechanism's beta, with its margin linearised at u. */
  private static double[] estimates(
      List<Mechanism> mechanisms, DeckMargin margin, List<SlippingBar> bars, double[] u) {
    double[] x = DesignPoint.physical(margin.variables(), u);
    Capacities here = margin.capacities(x, bars);
    double[] margins = new double[mechanisms.size()];
    Arrays.setAll(margins, m -> margin.of(mechanisms.get(m), here, x));
    double[] atOrigin = margins.clone();
    double[] squares = new double[margins.length];
    for (int i = 0; i < u.length; i++) {
      double[] moved = x.clone();
      moved[i] = margin.variables().get(i).fromStandard(u[i] + DIFFERENCE);
      Capacities there = i <= DeckMargin.BAR_AREA ? margin.capacities(moved, bars) : here;
      for (int m = 0; m < margins.length; m++) {
        double slope = (margin.of(mechanisms.get(m), there, moved) - margins[m]) / DIFFERENCE;
        atOrigin[m] -= slope * u[i];
        squares[m] += slope * slope;
      }
    }
    Arrays.setAll(atOrigin, m -> atOrigin[m] / Math.sqrt(squares[m] + Double.MIN_NORMAL));
    return atOrigin;
  }
}
