package io.rebarwatch.engine.plan.choice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The options of one year that fit its budget and bring a benefit, as the items of a knapsack. */
final class YearOptions<T extends BudgetOption> {
  final double budget;
  final List<T> options = new ArrayList<>();
  final int[] structures;
  final double[] costs;
  final double[] benefits;

  YearOptions(List<List<T>> byStructure, int yearIndex, double budget) {
    this.budget = budget;
    IntStream.Builder owners = IntStream.builder();
    for (int structure = 0; structure < byStructure.size(); structure++) {
      int from = options.size();
      for (T option : byStructure.get(structure)) {
        if (option.yearIndex() == yearIndex && pays(option, budget)) {
          options.add(option);
          owners.add(structure);
        }
      }
      options.subList(from, options.size()).sort(Comparator.comparingDouble(BudgetOption::cost));
    }
    structures = owners.build().toArray();
    costs = options.stream().mapToDouble(BudgetOption::cost).toArray();
    benefits = options.stream().mapToDouble(BudgetOption::benefit).toArray();
  }

  static boolean pays(BudgetOption option, double budget) {
    return option.cost() <= budget && option.benefit() > 0;
  }

  /**
   * The best use of this year's budget. {@code forgone} gives the benefit that each structure loses
   * by being used in this year.
   */
  Knapsack pack(IntToDoubleFunction forgone, Knapsack.Effort effort) {
    double[] profits = new double[costs.length];
    for (int item = 0; item < profits.length; item++) {
      profits[item] = benefits[item] - forgone.applyAsDouble(structures[item]);
    }
    return new Knapsack(structures, costs, profits, budget, effort);
  }

  /**
   * Raises each structure's value to the net benefit of its best option in this year, where that is
   * more. Net benefit is the benefit less the price times the cost.
   */
  double[] atLeastBestNetBenefit(double[] values, double price) {
    double[] best = values.clone();
    for (int item = 0; item < costs.length; item++) {
      best[structures[item]] =
          Math.max(best[structures[item]], benefits[item] - price * costs[item]);
    }
    return best;
  }
}
