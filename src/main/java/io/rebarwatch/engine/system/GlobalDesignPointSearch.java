package io.rebarwatch.engine.system;

import static io.rebarwatch.engine.system.DesignPoint.HIGHEST_BETA;
import static io.rebarwatch.engine.system.DesignPoint.LOWEST_BETA;

import io.rebarwatch.engine.probability.Form;
import io.rebarwatch.engine.probability.LimitState;
import io.rebarwatch.engine.probability.RandomVariable;
import io.rebarwatch.engine.probability.ReliabilityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for a system's nearest design point. FORM is local: a variable that hardly matters at
 * its median, such as the concrete of a lightly reinforced section, can cause a nearer failure that
 * FORM never sees. So the search restarts with each variable as the dominant one.
 */
public final class GlobalDesignPointSearch {
  private static final int RESTARTS = 5;
  private static final int TURNS = 40;
  private static final int BISECTIONS = 40;
  private static final double DIFFERENCE = 1e-3;

  /** A design point counts as a new one only if its beta is this much lower. */
  private static final double LEAST_GAIN = 1e-3;

  private final List<RandomVariable> variables;
  private final LimitState limitState;

  public GlobalDesignPointSearch(List<RandomVariable> variables, LimitState limitState) {
    this.variables = variables;
    this.limitState = limitState;
  }

  /** Runs FORM from a point of the standard normal space, or a directional search if FORM fails. */
  public DesignPoint from(double[] start) {
    DesignPoint found = byForm(start);
    return found == null ? alongRays() : orNearer(found);
  }

  /** A directional search: slow, but it copes with kinks and with a missing design point. */
  public DesignPoint alongRays() {
    double[] origin = new double[variables.size()];
    return orNearer(turning(downhill(origin), margin(origin) > 0 ? HIGHEST_BETA : LOWEST_BETA));
  }

  /** The given design point, or a nearer one at which another variable dominates. */
  public DesignPoint orNearer(DesignPoint found) {
    DesignPoint best = found;
    for (int restart = 0; restart < RESTARTS && best.beta() > LEAST_GAIN; restart++) {
      double reach = best.beta() - LEAST_GAIN;
      double[] direction =
          trialDirections(best.alpha()).stream()
              .filter(lead -> margin(new DesignPoint(reach, lead).standard()) <= 0)
              .findFirst()
              .orElse(null);
      if (direction == null) {
        break;
      }
      DesignPoint crossing = crossing(direction, reach);
      DesignPoint refined = byForm(crossing.standard());
      best =
          refined != null
                  && refined.beta() > 0
                  && refined.beta() <= crossing.beta() + LEAST_GAIN / 2
              ? refined
              : turning(direction, reach);
    }
    return best;
  }

  /**
   * Trial directions, two for each variable and sign: the variable's own axis, and alpha with this
   * variable's entry and the largest entry swapped.
   */
  private static List<double[]> trialDirections(double[] alpha) {
    int leader =
        IntStream.range(0, alpha.length)
            .reduce(0, (a, b) -> Math.abs(alpha[b]) > Math.abs(alpha[a]) ? b : a);
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < alpha.length; i++) {
      for (int sign : new int[] {1, -1}) {
        if (sign * alpha[i] >= 0) {
          double[] axis = new double[alpha.length];
          axis[i] = sign;
          double[] exchanged = alpha.clone();
          exchanged[leader] = Math.copySign(alpha[i], alpha[leader]);
          exchanged[i] = Math.copySign(alpha[leader], sign);
          directions.add(axis);
          directions.add(exchanged);
        }
      }
    }
    return directions;
  }

  private @Nullable DesignPoint byForm(double[] start) {
    try {
      return DesignPoint.of(Form.solve(variables, limitState, start));
    } catch (ReliabilityException e) {
      return null;
    }
  }

  /**
   * Rotates a ray from the origin, step by step, towards the gradient where it crosses g = 0, and
   * keeps the nearest crossing.
   */
  private DesignPoint turning(double[] first, double reach) {
    double[] direction = first;
    DesignPoint nearest = new DesignPoint(reach, direction);
    for (int turn = 0; turn < TURNS; turn++) {
      DesignPoint crossing = crossing(direction, reach);
      nearest = Math.abs(crossing.beta()) < Math.abs(nearest.beta()) ? crossing : nearest;
      double[] turned = downhill(crossing.standard());
      for (int i = 0; i < turned.length; i++) {
        turned[i] += direction[i] * (1 + turn / 4.0);
      }
      direction = unit(turned);
    }
    return nearest;
  }

  /** Where g changes sign on a ray, or else the ray's end; {@code reach} has the sign of beta. */
  private DesignPoint crossing(double[] direction, double reach) {
    double near = 0;
    double far = reach;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (near + far) / 2;
      boolean safe = margin(new DesignPoint(middle, direction).standard()) > 0;
      near = safe == (reach > 0) ? middle : near;
      far = safe == (reach > 0) ? far : middle;
    }
    return new DesignPoint(far, direction);
  }

  private double margin(double[] standard) {
    return limitState.at(DesignPoint.physical(variables, standard));
  }

  private double[] downhill(double[] u) {
    double[] slope = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      double[] moved = u.clone();
      moved[i] = u[i] - DIFFERENCE;
      slope[i] = margin(moved);
      moved[i] = u[i] + DIFFERENCE;
      slope[i] -= margin(moved);
    }
    return unit(slope);
  }

  /** The vector at length 1, or zeros if it has no direction. */
  private static double[] unit(double[] vector) {
    double length = Arrays.stream(vector).reduce(0, Math::hypot);
    return length > 0 && Double.isFinite(length)
        ? Arrays.stream(vector).map(part -> part / length).toArray()
        : new double[vector.length];
  }
}
