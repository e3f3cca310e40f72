package io.rebarwatch.engine.plan.choice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A choice that keeps to every budget, and that can be improved one year at a time. */
final class Selection<T extends BudgetOption> {
  private final List<YearOptions<T>> years;
  private final List<@Nullable T> held;

  Selection(List<YearOptions<T>> years, int structures) {
    this.years = years;
    held = new ArrayList<>(Collections.nCopies(structures, null));
  }

  /** A copy in which these years are empty. */
  Selection<T> without(List<Integer> yearIndices) {
    Selection<T> copy = new Selection<>(years, held.size());
    for (int structure = 0; structure < held.size(); structure++) {
      T option = held.get(structure);
      copy.held.set(
          structure, option == null || yearIndices.contains(option.yearIndex()) ? null : option);
    }
    return copy;
  }

  /** Takes the option, unless the structure has a better one. Its year must have room for it. */
  void takeIfBetter(int structure, T option) {
    if (option.benefit() > benefitOf(structure)) {
      held.set(structure, option);
    }
  }

  void takeEachIfBetter(YearOptions<T> year, Knapsack packed) {
    for (int item : packed.items()) {
      takeIfBetter(year.structures[item], year.options.get(item));
    }
  }

  double benefitOf(int structure) {
    T option = held.get(structure);
    return option == null ? 0 : option.benefit();
  }

  double benefit() {
    return IntStream.range(0, held.size()).mapToDouble(this::benefitOf).sum();
  }

  /**
   * Packs each year afresh, which may take structures from other years. Returns the number of
   * steps.
   */
  long improve(Knapsack.Effort effort) {
    long steps = 0;
    for (int index = 0; index < years.size(); index++) {
      double[] elsewhere = new double[held.size()];
      List<Integer> here = new ArrayList<>();
      for (int structure = 0; structure < held.size(); structure++) {
        T option = held.get(structure);
        if (option != null && option.yearIndex() == index) {
          here.add(structure);
        } else {
          elsewhere[structure] = benefitOf(structure);
        }
      }
      Knapsack packed = years.get(index).pack(structure -> elsewhere[structure], effort);
      steps += packed.steps();
      if (packed.profit() > here.stream().mapToDouble(this::benefitOf).sum()) {
        here.forEach(structure -> held.set(structure, null));
        takeEachIfBetter(years.get(index), packed);
      }
    }
    return steps;
  }

  SortedMap<Integer, T> options() {
    SortedMap<Integer, T> options = new TreeMap<>();
    for (int structure = 0; structure < held.size(); structure++) {
      T option = held.get(structure);
      if (option != null) {
        options.put(structure, option);
      }
    }
    return options;
  }
}
