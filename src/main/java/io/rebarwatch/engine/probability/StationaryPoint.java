package io.rebarwatch.engine.probability;

import static io.rebarwatch.engine.probability.Vectors.dot;

import io.rebarwatch.engine.probability.ReliabilityException.Reason;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A point at which the distance from the origin is stationary along the failure surface. It is a
 * minimum if the Hessian of the Lagrangian, |u|^2 / 2 + lambda g, is positive along the surface.
 * That Hessian's eigenvalues are 1 + beta k, with k the principal curvatures.
 *
 * @param doubtful the directions whose eigenvalue is not clearly positive, the lowest first
 */
record StationaryPoint(FormResult result, List<Direction> doubtful) {
  /** A smaller gain in beta is within the accuracy of a search. */
  static final double LEAST_GAIN = 2e-5;

  /** Well above zero, since noise in g can shift a second difference by about this much. */
  private static final double CLEARLY_POSITIVE = 0.2;

  /** A unit vector along the surface, and its eigenvalue. */
  record Direction(double[] unit, double eigenvalue) {}

  /**
   * Applies the second-order condition.
   *
   * @param hessian of the Lagrangian; it is overwritten
   * @param normals orthogonal unit vectors that span the normals of the surfaces
   */
  static StationaryPoint of(FormResult result, double[][] hessian, double[]... normals) {
    for (double[] normal : normals) {
      project(hessian, normal);
    }
    if (isClearlyPositive(hessian)) {
      return new StationaryPoint(result, List.of());
    }
    for (double[] row : hessian) {
      if (!Double.isFinite(dot(row, row))) {
        throw new ReliabilityException(
            Reason.NOT_CONVERGED, "the limit state has no slope at " + result + "; sample it");
      }
    }
    var eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(hessian));
    return new StationaryPoint(
        result,
        IntStream.range(0, hessian.length)
            .filter(i -> eigen.getRealEigenvalue(i) < CLEARLY_POSITIVE)
            .mapToObj(
                i -> new Direction(eigen.getEigenvector(i).toArray(), eigen.getRealEigenvalue(i)))
            .sorted(Comparator.comparingDouble(Direction::eigenvalue))
            .toList());
  }

  /** The Hessian of |u|^2 / 2. */
  static double[][] identity(int dimension) {
    double[][] identity = new double[dimension][];
    for (int i = 0; i < dimension; i++) {
      identity[i] = new double[dimension];
      identity[i][i] = 1;
    }
    return identity;
  }

  double distance() {
    return Math.abs(result.beta());
  }

  /** The nearest result of a search from each start. Throws unless it is nearer than this point. */
  StationaryPoint nearestFrom(List<double[]> starts, Function<double[], StationaryPoint> search) {
    StationaryPoint best = this;
    ReliabilityException refusal = notAMinimum();
    for (double[] start : starts) {
      try {
        StationaryPoint next = search.apply(start);
        best = next.distance() < best.distance() ? next : best;
      } catch (ReliabilityException e) {
        refusal.addSuppressed(e);
      }
    }
    if (best.distance() > distance() - LEAST_GAIN / 2) {
      throw refusal;
    }
    return best;
  }

  ReliabilityException notAMinimum() {
    return new ReliabilityException(
        Reason.NOT_A_MINIMUM,
        "the search ended at "
            + result
            + ", which is not a minimum of the distance, and found none from there. Start"
            + " elsewhere, split g at its kinks, or sample it");
  }

  /** Replaces H by P H P + n n', with P = I - n n', so that the normal n has the eigenvalue 1. */
  private static void project(double[][] matrix, double[] normal) {
    double[] product = new double[normal.length];
    for (int i = 0; i < normal.length; i++) {
      product[i] = dot(matrix[i], normal);
    }
    double along = dot(product, normal) + 1;
    for (int i = 0; i < normal.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] += (along * normal[i] - product[i]) * normal[j] - normal[i] * product[j];
        matrix[j][i] = matrix[i][j];
      }
    }
  }

  /**
   * True if Gershgorin's circles show every eigenvalue to be clearly positive. That settles the
   * usual case far faster than finding the eigenvalues.
   */
  private static boolean isClearlyPositive(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      double least = matrix[i][i];
      for (int j = 0; j < matrix.length; j++) {
        least -= j == i ? 0 : Math.abs(matrix[i][j]);
      }
      if (!(least >= CLEARLY_POSITIVE)) {
        return false;
      }
    }
    return true;
  }
}
