package io.rebarwatch.engine.lifetime;

import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A gamma process of shape c t^b and rate u, fitted to increments d over spans w of t^b, whose sums
 * are X and W. Both estimates are from memory of van Noortwijk (2009), and ignore measurement
 * error.
 *
 * <pre>
 * moments     u = X (1 - sum(w^2) / W^2) / sum((d - w X / W)^2)           c = u X / W
 * likelihood  sum(w (digamma(c w) - ln d)) = W ln(c W / X), solved for c   u = c W / X
 * </pre>
 *
 * @param scale one over the rate
 */
public record GammaFit(double shapePerTime, double rate, double scale) {
  /** Below this divergence between growth and time, the scatter is lost in rounding. */
  private static final double LEAST_DIVERGENCE = 1e-10;

  /** What a path gained over a span of t^b. */
  public record Increment(double span, double growth) {}

  /**
   * True if the increments are not all proportional to their spans. Both fits need that scatter.
   */
  public static boolean scatter(List<Increment> positive) {
    return positive.size() >= 2 && divergence(positive) > LEAST_DIVERGENCE;
  }

  public static GammaFit byMoments(List<Increment> increments) {
    double span = totalSpan(increments);
    double speed = totalGrowth(increments) / span;
    double freedom = 0;
    double squares = 0;
    for (Increment increment : increments) {
      double share = increment.span() / span;
      double residual = increment.growth() - speed * increment.span();
      freedom += share * (1 - share);
      squares += residual * residual;
    }
    double rate = speed * span * freedom / squares;
    return new GammaFit(rate * speed, rate, 1 / rate);
  }

  /** Solves for the shape of the whole record, c W, which does not depend on the units. */
  public static GammaFit byLikelihood(List<Increment> positive) {
    double span = totalSpan(positive);
    double divergence = divergence(positive);
    double logShape =
        new BrentSolver(1e-12, 1e-12, 0)
            .solve(500, log -> divergence + digammaGap(positive, span, Math.exp(log)), -30, 45);
    double rate = Math.exp(logShape) / totalGrowth(positive);
    return new GammaFit(Math.exp(logShape) / span, rate, 1 / rate);
  }

  public double logLikelihood(List<Increment> positive) {
    double sum = 0;
    for (Increment increment : positive) {
      double shape = shapePerTime * increment.span();
      double scaled = rate * increment.growth();
      sum +=
          shape * Math.log(scaled) - scaled - LogGamma.value(shape) - Math.log(increment.growth());
    }
    return sum;
  }

  private static double digammaGap(List<Increment> increments, double span, double wholeShape) {
    double sum = 0;
    for (Increment increment : increments) {
      double share = increment.span() / span;
      double shape = wholeShape * share;
      // The difference cancels for a large shape, where two terms of its series are exact enough.
      sum +=
          share
              * (shape > 1e4
                  ? -(0.5 + 1 / (12 * shape)) / shape
                  : Digamma.value(shape) - Math.log(shape));
    }
    return sum;
  }

  private static double divergence(List<Increment> positive) {
    double span = totalSpan(positive);
    double growth = totalGrowth(positive);
    return positive.stream()
        .mapToDouble(i -> i.span() / span * Math.log(i.span() / span * growth / i.growth()))
        .sum();
  }

  private static double totalSpan(List<Increment> increments) {
    return increments.stream().mapToDouble(Increment::span).sum();
  }

  private static double totalGrowth(List<Increment> increments) {
    return increments.stream().mapToDouble(Increment::growth).sum();
  }
}
