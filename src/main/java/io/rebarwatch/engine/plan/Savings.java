package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.lifetime.Bands;

/** The discounted loss that one method would avoid on one member, if it were the only work. */
interface Savings {
  /**
   * The loss avoided, by the year of the work and then by each of the {@link Bands} of steel loss
   * and their mean. A repair has it for the budget years only.
   */
  double[][] byWorkYear();

  /** The mean loss that work in the given year avoids in each year of the plan. */
  double[] yearlyAvoided(int workYear);

  /**
   * The share of the work's life that is left after the plan's 50 years. A repair in year 40 that
   * lasts 25 years has 0.6 left.
   */
  double lifeLeft(int workYear);
}
