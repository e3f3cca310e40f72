package io.rebarwatch.engine.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * One state for each year in which corrosion may have begun, the earliest first. Bars that began 40
 * and 41 years ago differ little, so such neighbours are merged. A century then needs some 20
 * states.
 */
final class Cohorts<T> {
  /**
   * Neighbours are merged if the longest time of corrosion among them is at most this many times
   * the shortest.
   */
  private static final double SPAN_RATIO = 1.2;

  private final BinaryOperator<T> merge;
  private final List<T> states = new ArrayList<>();
  private final List<Integer> firstYears = new ArrayList<>();

  Cohorts(BinaryOperator<T> merge) {
    this.merge = merge;
  }

  /** The states, which the caller may change or replace, but not add to or remove. */
  List<T> states() {
    return states;
  }

  /** The first year of initiation that a state stands for. */
  int firstYear(int index) {
    return firstYears.get(index);
  }

  /**
   * Adds the state of the next year of initiation, and merges the neighbours that are alike by the
   * year {@code now}.
   */
  void add(T state, int initiationYear, int now) {
    states.add(state);
    firstYears.add(initiationYear);
    for (int i = states.size() - 2; i >= 0; i--) {
      int lastYear = i + 2 < states.size() ? firstYears.get(i + 2) - 1 : initiationYear;
      if (now - firstYears.get(i) + 0.5 <= SPAN_RATIO * (now - lastYear + 0.5)) {
        states.set(i, merge.apply(states.get(i), states.remove(i + 1)));
        firstYears.remove(i + 1);
      }
    }
  }
}
