package io.rebarwatch.engine.probability;

import java.util.Arrays;
import java.util.List;

/** A limit state as a function of standard normal coordinates u. Not thread-safe. */
final class StandardSpace {
  private static final double DIFFERENCE = 1e-4;

  private final RandomVariable[] variables;
  private final LimitState limitState;
  private final double[] x;

  /**
   * The standard point from which x was worked out, so that only the coordinates that move are
   * transformed again.
   */
  private final double[] last;

  /** From the latest gradient: each variable a step up, and g a step up and a step down. */
  private final double[] raised;

  private final double[] above;
  private final double[] below;
  private double step = DIFFERENCE;
  private long evaluations;

  StandardSpace(List<RandomVariable> variables, LimitState limitState) {
    this.variables = Arguments.variables(variables);
    this.limitState = limitState;
    x = new double[variables.size()];
    last = new double[x.length];
    raised = new double[x.length];
    above = new double[x.length];
    below = new double[x.length];
    Arrays.fill(last, Double.NaN);
  }

  int dimension() {
    return x.length;
  }

  long evaluations() {
    return evaluations;
  }

  double[] physical(double[] u) {
    moveTo(u);
    return x.clone();
  }

  /** The margin, which may be infinite or NaN. */
  double unchecked(double[] u) {
    moveTo(u);
    evaluations++;
    return limitState.at(x);
  }

  /** The margin, which may be infinite but not NaN. */
  double signed(double[] u) {
    double margin = unchecked(u);
    if (Double.isNaN(margin)) {
      throw ReliabilityException.notANumber(margin, x);
    }
    return margin;
  }

  double finite(double[] u) {
    moveTo(u);
    return finiteHere();
  }

  /** By central differences. */
  double[] gradient(double[] u) {
    return gradient(u, DIFFERENCE);
  }

  double[] gradient(double[] u, double difference) {
    moveTo(u);
    step = difference;
    double[] gradient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double centre = x[i];
      raised[i] = variables[i].valueAt(u[i] + step);
      x[i] = raised[i];
      above[i] = finiteHere();
      x[i] = variables[i].valueAt(u[i] - step);
      below[i] = finiteHere();
      gradient[i] = (above[i] - below[i]) / (2 * step);
      x[i] = centre;
    }
    return gradient;
  }

  /**
   * Adds a multiple of g's second derivatives to a matrix. It reuses the values of the latest
   * gradient, which must have been taken at u, and so calls g once for each pair of variables.
   *
   * @param margin g at u
   */
  void addHessian(double[] u, double margin, double factor, double[][] sum) {
    moveTo(u);
    double scale = factor / (step * step);
    for (int i = 0; i < x.length; i++) {
      sum[i][i] += scale * (above[i] - 2 * margin + below[i]);
      double centre = x[i];
      x[i] = raised[i];
      for (int j = i + 1; j < x.length; j++) {
        double otherCentre = x[j];
        x[j] = raised[j];
        sum[i][j] += scale * (finiteHere() - above[i] - above[j] + margin);
        sum[j][i] = sum[i][j];
        x[j] = otherCentre;
      }
      x[i] = centre;
    }
  }

  private double finiteHere() {
    evaluations++;
    double margin = limitState.at(x);
    if (!Double.isFinite(margin)) {
      Arrays.fill(last, Double.NaN);
      throw ReliabilityException.notANumber(margin, x);
    }
    return margin;
  }

  private void moveTo(double[] u) {
    for (int i = 0; i < x.length; i++) {
      if (u[i] != last[i]) {
        x[i] = variables[i].valueAt(u[i]);
        last[i] = u[i];
      }
    }
  }
}
