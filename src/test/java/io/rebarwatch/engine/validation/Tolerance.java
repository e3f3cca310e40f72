package io.rebarwatch.engine.validation;

import static io.rebarwatch.engine.validation.Comparison.figure;

import io.rebarwatch.engine.probability.StandardNormal;
import java.util.function.BiPredicate;

/**
 * How far our value may lie from a published one. It follows from the kind of quantity, never from
 * the row's outcome; docs/evidence/validation.md gives the reason for each.
 */
record Tolerance(String label, BiPredicate<Double, Double> publishedAndOurs) {
  /** For the result of a model that was partly rebuilt or whose inputs are partly assumed. */
  static final Tolerance MODEL =
      new Tolerance("10%", (published, ours) -> Math.abs(ours - published) <= 0.1 * published);

  static final Tolerance PROBABILITY =
      new Tolerance("Pf x 2", (published, ours) -> ours <= 2 * published && published <= 2 * ours);

  /** A reliability index is judged by the failure probability that it stands for. */
  static final Tolerance BETA =
      new Tolerance(
          PROBABILITY.label, (published, ours) -> PROBABILITY.allows(tail(published), tail(ours)));

  static final Tolerance ROBUSTNESS = plusOrMinus(0.02);

  /** For a date, or a formula whose inputs are all printed: half the step that the paper prints. */
  static Tolerance roundedTo(double step) {
    return plusOrMinus(step / 2);
  }

  boolean allows(double published, double ours) {
    return publishedAndOurs.test(published, ours);
  }

  private static Tolerance plusOrMinus(double most) {
    return new Tolerance(figure(most), (published, ours) -> Math.abs(ours - published) <= most);
  }

  private static double tail(double beta) {
    return StandardNormal.cdf(-beta);
  }
}
