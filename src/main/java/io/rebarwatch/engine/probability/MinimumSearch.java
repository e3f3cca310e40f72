package io.rebarwatch.engine.probability;

import static io.rebarwatch.engine.probability.StationaryPoint.LEAST_GAIN;
import static io.rebarwatch.engine.probability.Vectors.plus;
import static io.rebarwatch.engine.probability.Vectors.times;

import java.util.ArrayList;
import java.util.List;

/**
 * Repeats {@link DesignPointSearch} until it ends at a minimum of the distance, and not at a saddle
 * or a maximum. Along each doubtful direction, g is tried on a sphere just inside the point found.
 * If g has changed sign there, the surface comes nearer, and the search restarts where it does.
 */
final class MinimumSearch {
  private static final int MOST_RESTARTS = 50;
  private static final int BISECTIONS = 30;

  /** The sphere is tried at a right angle from the point, at half of that, and so on. */
  private static final int ANGLES = 9;

  /**
   * Only this many angles are tried for a variable in which g has no slope, since g probably does
   * not use it.
   */
  private static final int ANGLES_WITHOUT_SLOPE = 2;

  private static final double NO_SLOPE = 1e-6;

  /** How far short of a point, as a share of its distance, g is tried for its sign. */
  private static final double JUST_SHORT = 1e-3;

  private final StandardSpace space;

  /** NaN where g at the origin is undefined or not to be trusted. */
  private final double atOrigin;

  private final boolean fromMedians;

  private MinimumSearch(StandardSpace space, double atOrigin, boolean fromMedians) {
    this.space = space;
    this.atOrigin = atOrigin;
    this.fromMedians = fromMedians;
  }

  static FormResult from(StandardSpace space, double[] start) {
    double atOrigin = space.unchecked(new double[start.length]);
    return new MinimumSearch(space, atOrigin, Vectors.norm(start) == 0).run(start);
  }

  /** For a g that holds only near the start, such as a fitted surface. */
  static FormResult near(StandardSpace space, double[] start) {
    return new MinimumSearch(space, Double.NaN, false).run(start);
  }

  private FormResult run(double[] start) {
    StationaryPoint found = DesignPointSearch.from(space, start);
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      List<double[]> starts = nearerPoints(found);
      if (starts.isEmpty()) {
        return found.result().after(space.evaluations());
      }
      found = found.nearestFrom(starts, nearer -> DesignPointSearch.from(space, nearer));
    }
    throw found.notAMinimum();
  }

  /** Points of the surface that are nearer to the origin than the one found; none at a minimum. */
  private List<double[]> nearerPoints(StationaryPoint found) {
    FormResult result = found.result();
    if (found.distance() <= LEAST_GAIN) {
      return List.of();
    }
    if (Math.signum(result.beta()) * atOrigin <= 0) {
      // The search ended on the far side of a region. The near side lies between the origin and
      // that point.
      double[] inside = times(1 - JUST_SHORT, result.standardPoint());
      return List.of(crossing(inside, Math.signum(atOrigin)));
    }
    for (StationaryPoint.Direction direction : found.doubtful()) {
      List<double[]> nearer = onSphere(result, direction.unit(), ANGLES);
      if (!nearer.isEmpty()) {
        return nearer;
      }
    }
    return fromMedians ? whereNeverMoved(result) : List.of();
  }

  /**
   * Looks for nearer points along each variable in which g is flat at the median. The search never
   * moves such a variable, although it may matter further out.
   */
  private List<double[]> whereNeverMoved(FormResult result) {
    List<double[]> nearer = new ArrayList<>();
    double[] alpha = result.alpha();
    for (int i = 0; i < alpha.length; i++) {
      if (Math.abs(alpha[i]) < NO_SLOPE) {
        double[] axis = new double[alpha.length];
        axis[i] = 1;
        nearer.addAll(onSphere(result, axis, ANGLES_WITHOUT_SLOPE));
      }
    }
    return nearer;
  }

  /** At most one nearer point on each side, as the two sides may lead to different minima. */
  private List<double[]> onSphere(FormResult result, double[] direction, int angles) {
    double side = Math.signum(result.beta());
    double radius = Math.abs(result.beta()) - LEAST_GAIN;
    double[] outwards = times(side * radius, result.alpha());
    List<double[]> nearer = new ArrayList<>();
    for (int sign = 1; sign >= -1; sign -= 2) {
      for (int halvings = 0; halvings < angles; halvings++) {
        double angle = Math.scalb(sign * Math.PI / 2, -halvings);
        double[] trial =
            plus(times(Math.cos(angle), outwards), radius * Math.sin(angle), direction);
        if (side * space.unchecked(trial) < 0) {
          nearer.add(crossing(trial, side));
          break;
        }
      }
    }
    return nearer;
  }

  /** Where g loses the sign that it has at the origin, on the way to a point beyond the surface. */
  private double[] crossing(double[] beyond, double signAtOrigin) {
    double near = 0;
    double far = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (near + far) / 2;
      if (signAtOrigin * space.unchecked(times(middle, beyond)) > 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return times(far, beyond);
  }
}
