package io.rebarwatch.engine.probability;

import static io.rebarwatch.engine.probability.Vectors.dot;
import static io.rebarwatch.engine.probability.Vectors.norm;
import static io.rebarwatch.engine.probability.Vectors.plus;
import static io.rebarwatch.engine.probability.Vectors.times;

import io.rebarwatch.engine.probability.ReliabilityException.Reason;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The iteration of Hasofer and Lind (1974) and Rackwitz and Fiessler (1978), with Zhang and Der
 * Kiureghian's line search on |u|^2/2 + C |g|. It departs from them twice, to converge on curved
 * surfaces: the part of a step that runs along the surface is scaled by a secant estimate of the
 * curvature, and a refused step is first pulled back onto the surface before it is halved. It ends
 * at any stationary point of the distance; {@link MinimumSearch} goes on from there.
 */
final class DesignPointSearch {
  private static final int MAX_STEPS = 200;
  private static final int MAX_HALVINGS = 20;
  private static final double LONGEST_STEP = 3;
  private static final double TOLERANCE = 1e-5;

  /**
   * If noise in g stops the line search, the point is accepted when the remaining step is shorter
   * than this. Beta is then still right to 1e-5.
   */
  private static final double NOISY_TOLERANCE = 2e-3;

  /** The step of the second differences of a noisy g. */
  private static final double NOISY_DIFFERENCE = 0.01;

  /** Beyond this distance a probability underflows. */
  private static final double OUT_OF_REACH = 38;

  private static final double FARTHEST = 1e5;

  /** How far from a flat start the search looks for a slope. */
  private static final double[] NUDGES = {0.1, 1, -1, 3, -3, 6, -6};

  private final StandardSpace space;
  private double[] u;
  private double margin;
  private boolean sawSafe;
  private boolean sawFailure;
  private @Nullable ReliabilityException undefinedAhead;

  private DesignPointSearch(StandardSpace space, double[] start) {
    this.space = space;
    u = start;
    margin = seen(space.finite(start));
  }

  static StationaryPoint from(StandardSpace space, double[] start) {
    return new DesignPointSearch(space, start).run();
  }

  private StationaryPoint run() {
    double[] gradient = firstSlope();
    double[] lastPoint = u;
    double[] lastAside = u;
    for (int step = 0; step < MAX_STEPS; step++) {
      double slope = length(gradient);
      double gap = margin / slope;
      if (!Double.isFinite(gap) || norm(u) > FARTHEST) {
        throw failure(true);
      }
      double[] alpha = times(-1 / slope, gradient);
      double[] aside = plus(u, -dot(alpha, u), alpha);
      double remaining = Math.hypot(gap, norm(aside));
      if (remaining < TOLERANCE) {
        return result(alpha, gap, slope);
      }
      double stepScale = stepScale(plus(u, -1, lastPoint), plus(aside, -1, lastAside), alpha);
      lastPoint = u;
      lastAside = aside;
      if (!advance(alpha, slope, aside, stepScale)
          && (stepScale == 1 || !advance(alpha, slope, aside, 1))) {
        if (remaining < NOISY_TOLERANCE) {
          return result(alpha, gap, length(space.gradient(u, NOISY_DIFFERENCE)));
        }
        throw failure(Math.abs(gap) > 1);
      }
      gradient = space.gradient(u);
    }
    throw failure(Math.abs(margin) > length(gradient) * OUT_OF_REACH);
  }

  /**
   * The gradient at the start. If it is zero, the search first moves away, by a different offset in
   * each variable.
   */
  private double[] firstSlope() {
    double[] start = u;
    double[] gradient = space.gradient(u);
    for (double nudge : NUDGES) {
      if (length(gradient) > 1e-7 * Math.abs(margin)) {
        break;
      }
      u = start.clone();
      for (int i = 0; i < u.length; i++) {
        u[i] += nudge * (1 + 1.0 / (i + 1)) / 2;
      }
      margin = seen(space.finite(u));
      gradient = space.gradient(u);
    }
    return gradient;
  }

  /** The secant estimate of 1 / (1 + beta curvature), once the moves run along the surface. */
  private static double stepScale(double[] move, double[] change, double[] alpha) {
    double squared = dot(move, move);
    double across = dot(move, alpha);
    double response = dot(move, change);
    boolean along = squared > 0 && squared < 1 && across * across < 0.1 * squared;
    return along && response > 0 ? Math.max(0.02, Math.min(20, squared / response)) : 1;
  }

  private boolean advance(double[] alpha, double slope, double[] aside, double stepScale) {
    double gap = margin / slope;
    double[] step = plus(times(gap, alpha), -stepScale, aside);
    double weight = 2 * Math.max(norm(u), Math.abs(dot(alpha, u) + gap)) / slope;
    double merit = dot(u, u) / 2 + weight * Math.abs(margin);
    double descent = dot(u, step) - weight * Math.abs(margin);
    double share = Math.min(1, Math.max(LONGEST_STEP, norm(u) / 4) / norm(step));
    undefinedAhead = null;
    for (int halving = 0; halving < MAX_HALVINGS && share > 0; halving++, share /= 2) {
      double wanted = merit + 0.1 * share * descent;
      double[] trial = plus(u, share, step);
      double there = seen(space.unchecked(trial));
      if (!Double.isFinite(there)) {
        undefinedAhead = ReliabilityException.notANumber(there, space.physical(trial));
        continue;
      }
      if (accept(trial, there, weight, wanted)) {
        return true;
      }
      double drift = (there - (1 - share) * margin) / slope;
      if (Math.abs(drift) < share * norm(step)) {
        trial = plus(trial, drift, alpha);
        if (accept(trial, seen(space.unchecked(trial)), weight, wanted)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean accept(double[] trial, double there, double weight, double wanted) {
    boolean better = dot(trial, trial) / 2 + weight * Math.abs(there) < wanted;
    if (better) {
      u = trial;
      margin = there;
    }
    return better;
  }

  private double seen(double value) {
    sawSafe |= value > 0;
    sawFailure |= value < 0;
    return value;
  }

  /** The norm, safe from overflow and underflow whatever the unit of g. */
  private static double length(double[] gradient) {
    double plain = norm(gradient);
    return plain > 1e-140 && plain < 1e140 ? plain : Arrays.stream(gradient).reduce(0, Math::hypot);
  }

  private StationaryPoint result(double[] alpha, double gap, double slope) {
    double[] point = plus(u, gap, alpha);
    double beta = dot(alpha, point);
    double[][] hessian = StationaryPoint.identity(u.length);
    space.addHessian(u, margin, beta / slope, hessian);
    return StationaryPoint.of(
        new FormResult(beta, alpha, point, space.physical(point), 0), hessian, alpha);
  }

  private ReliabilityException failure(boolean levelledOff) {
    if (undefinedAhead != null && norm(u) < OUT_OF_REACH) {
      return undefinedAhead;
    }
    String where = "; the search ended with g = " + margin + " at distance " + norm(u);
    if ((sawSafe && sawFailure) || !(levelledOff || norm(u) > OUT_OF_REACH)) {
      return new ReliabilityException(
          Reason.NOT_CONVERGED,
          "the design point did not settle" + where + ". Split g at its kinks, or sample it");
    }
    return sawSafe
        ? new ReliabilityException(
            Reason.NO_DESIGN_POINT, "no failure was found" + where + ". Sampling can bound Pf")
        : new ReliabilityException(Reason.NO_SAFE_POINT, "no safe point was found" + where);
  }
}
