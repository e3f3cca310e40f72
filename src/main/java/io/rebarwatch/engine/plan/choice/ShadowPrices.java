package io.rebarwatch.engine.plan.choice;

import io.rebarwatch.engine.common.Progress;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * What one more unit of each year's budget would bring: the duals of the linear relaxation. They
 * minimise this convex function, which is a bound on the benefit at any prices that are not
 * negative:
 *
 * <pre>
 * sum over years of price x budget + sum over structures of max(0, best (benefit - price x cost))
 * </pre>
 *
 * <p>The function has kinks, so it is minimised by Shor's r-algorithm: steps against the
 * subgradient, in a space that is stretched along the difference of successive subgradients.
 */
final class ShadowPrices {
  private static final double STRETCH = 2.5;
  private static final int STEPS_A_YEAR = 25;

  private final List<? extends YearOptions<?>> years;
  private final int structures;
  private double[] best;
  private double least = Double.POSITIVE_INFINITY;

  private ShadowPrices(List<? extends YearOptions<?>> years, int structures) {
    this.years = years;
    this.structures = structures;
    best = new double[years.size()];
  }

  static double[] of(List<? extends YearOptions<?>> years, int structures, Progress progress) {
    ShadowPrices prices = new ShadowPrices(years, structures);
    prices.minimise(progress);
    return prices.best;
  }

  private void minimise(Progress progress) {
    RealVector point = new ArrayRealVector(years.size());
    RealVector slope = subgradient(point);
    RealMatrix space = MatrixUtils.createRealIdentityMatrix(years.size());
    double stride = 1;
    int steps = STEPS_A_YEAR * (years.size() + 2);
    for (int step = 0; step < steps; step++) {
      progress.report((double) step / steps);
      RealVector seen = space.preMultiply(slope);
      if (seen.getNorm() == 0) {
        return;
      }
      RealVector direction = space.operate(seen.unitVector());
      if (stride * direction.getNorm() < 1e-6 * point.getNorm()) {
        return;
      }
      RealVector next;
      int strides = 0;
      do {
        point = point.combine(1, -stride, direction);
        next = subgradient(point);
        stride *= ++strides > 3 ? 1.5 : 1;
      } while (next.dotProduct(direction) > 0 && strides < 200);
      stride *= strides == 1 ? 0.9 : 1;
      RealVector change = space.preMultiply(next.subtract(slope));
      if (change.getNorm() > 0) {
        RealVector unit = change.unitVector();
        space = space.add(space.operate(unit).outerProduct(unit).scalarMultiply(1 / STRETCH - 1));
      }
      slope = next;
    }
  }

  /**
   * The subgradient at the prices that are the point's absolute values. Those prices are kept if
   * they give the lowest bound so far.
   */
  private RealVector subgradient(RealVector point) {
    double[] prices = point.map(Math::abs).toArray();
    double[] values = new double[structures];
    double[] costs = new double[structures];
    int[] yearOf = new int[structures];
    double[] unspent = new double[prices.length];
    double bound = 0;
    for (int index = 0; index < prices.length; index++) {
      YearOptions<?> year = years.get(index);
      unspent[index] = year.budget;
      bound += prices[index] * year.budget;
      for (int item = 0; item < year.costs.length; item++) {
        double value = year.benefits[item] - prices[index] * year.costs[item];
        int structure = year.structures[item];
        if (value > values[structure]) {
          values[structure] = value;
          costs[structure] = year.costs[item];
          yearOf[structure] = index;
        }
      }
    }
    for (int structure = 0; structure < structures; structure++) {
      bound += values[structure];
      unspent[yearOf[structure]] -= costs[structure];
    }
    if (bound < least) {
      least = bound;
      best = prices;
    }
    Arrays.setAll(unspent, index -> point.getEntry(index) < 0 ? -unspent[index] : unspent[index]);
    return new ArrayRealVector(unspent, false);
  }
}
