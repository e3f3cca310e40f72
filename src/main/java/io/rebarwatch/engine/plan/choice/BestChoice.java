package io.rebarwatch.engine.plan.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * The best choice found so far, and the heuristics that look for a better one. {@link Chooser}
 * proves the bound.
 */
final class BestChoice<T extends BudgetOption> {
  private static final int MOST_YEARS_REFILLED = 4;

  private final List<YearOptions<T>> years;
  private final int structures;
  private final Knapsack.Effort effort;
  private final Random random = new Random(1);
  private Selection<T> best;
  private double benefit;
  private long steps;

  BestChoice(
      List<YearOptions<T>> years, int structures, Map<Integer, T> known, Knapsack.Effort effort) {
    this.years = years;
    this.structures = structures;
    this.effort = effort;
    best = new Selection<>(years, structures);
    known.forEach(best::takeIfBetter);
    benefit = best.benefit();
  }

  double benefit() {
    return benefit;
  }

  SortedMap<Integer, T> options() {
    return best.options();
  }

  long steps() {
    return steps;
  }

  /** Improves a choice, and keeps it if it is the best. */
  void consider(Selection<T> found) {
    steps += found.improve(effort);
    while (found.benefit() > benefit * (1 + 1e-14)) {
      best = found;
      benefit = found.benefit();
      steps += found.improve(effort);
    }
  }

  /**
   * Tries filling the years in order, with each structure's benefit reduced by its Lagrange
   * multiplier.
   */
  void fillAtMultipliers(double[] multipliers) {
    Selection<T> found = new Selection<>(years, structures);
    years.forEach(year -> fill(found, year, multipliers));
    consider(found);
  }

  /**
   * Tries filling the years in order. Each structure's benefit is reduced by the most that it would
   * bring in a later year, at these shadow prices of money.
   */
  void fillAtPrices(double[] prices) {
    consider(refilled(IntStream.range(0, years.size()).boxed().toList(), prices, 0));
  }

  /**
   * Tries emptying a few years at random, and filling them again at randomly disturbed shadow
   * prices.
   */
  void perturb(double[] prices) {
    List<Integer> all = new ArrayList<>(IntStream.range(0, years.size()).boxed().toList());
    Collections.shuffle(all, random);
    double scatter = 0.2 * Math.pow(random.nextDouble(), 2);
    Selection<T> found =
        refilled(
            all.subList(0, Math.min(all.size(), 2 + random.nextInt(MOST_YEARS_REFILLED - 1))),
            Arrays.stream(prices)
                .map(price -> price * Math.exp(scatter * random.nextGaussian()))
                .toArray(),
            scatter / 4);
    if (found.benefit() > benefit * (1 + 1e-14)) {
      consider(found);
    } else if (found.benefit() >= benefit) {
      best = found;
    }
  }

  private Selection<T> refilled(List<Integer> order, double[] prices, double scatter) {
    Selection<T> found = best.without(order);
    double[][] later = new double[order.size()][];
    later[order.size() - 1] = new double[structures];
    for (int turn = order.size() - 1; turn > 0; turn--) {
      later[turn - 1] =
          years.get(order.get(turn)).atLeastBestNetBenefit(later[turn], prices[order.get(turn)]);
    }
    for (int turn = 0; turn < order.size(); turn++) {
      fill(
          found,
          years.get(order.get(turn)),
          Arrays.stream(later[turn])
              .map(value -> value * (1 + scatter * (2 * random.nextDouble() - 1)))
              .toArray());
    }
    return found;
  }

  private void fill(Selection<T> found, YearOptions<T> year, double[] multipliers) {
    Knapsack packed =
        year.pack(
            structure ->
                found.benefitOf(structure) > 0 ? Double.POSITIVE_INFINITY : multipliers[structure],
            effort);
    found.takeEachIfBetter(year, packed);
    steps += packed.steps() + 4L * structures + 200;
  }
}
