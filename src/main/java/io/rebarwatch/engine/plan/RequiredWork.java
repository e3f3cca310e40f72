package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Funds what is not left to the economics: first safety, then the calls for repair, each in the
 * repair order and in the earliest year that can pay. Structures are known by their place in that
 * order.
 */
final class RequiredWork {
  /**
   * Up to so many repairs, another order is searched for when the repair order does not fit them
   * all.
   */
  private static final int MOST_TO_REARRANGE = 60;

  private static final int MOST_SEARCH_STEPS = 20_000;

  final NavigableMap<Integer, Candidate> projects = new TreeMap<>();

  /** What each year has left. */
  final double[] left;

  private final List<Offers> structures;
  private final int serviceYears;
  private boolean met = true;
  private int steps;

  RequiredWork(
      List<Offers> inRepairOrder, double[] budgets, int serviceYears, boolean withRepairs) {
    this.structures = inRepairOrder;
    this.serviceYears = serviceYears;
    left = Arrays.stream(budgets).map(Money::withRoundingRoom).toArray();
    List<Integer> calling = new ArrayList<>();
    for (int place = 0; place < structures.size(); place++) {
      Offers.Safety safety = structures.get(place).safety();
      if (safety != null && !safety.cheapest().isEmpty()) {
        met &=
            fundFirst(place, safety.cheapest(), left.length)
                && requireNonNull(projects.get(place)).yearIndex() < serviceYears;
      }
      if (withRepairs
          && !whole(place).isEmpty()
          && (safety == null || projects.containsKey(place))) {
        calling.add(place);
      }
    }
    fundRepairs(calling);
  }

  /** True if all the work that has a price is funded within the service level's years. */
  boolean isMet() {
    return met;
  }

  /** The least equal budget for each of these years with which that is so, found by bisection. */
  static double leastBudget(List<Offers> structures, int serviceYears) {
    List<Offers> needy =
        structures.stream()
            .filter(one -> one.safety() != null || !one.repairs().whole().isEmpty())
            .toList();
    double enough =
        needy.stream()
            .mapToDouble(
                one ->
                    Stream.concat(
                            one.repairs().whole().stream(),
                            Stream.ofNullable(one.safety())
                                .flatMap(safety -> safety.cheapest().stream()))
                        .mapToDouble(Candidate::cost)
                        .max()
                        .orElse(0))
            .sum();
    double tooLittle = 0;
    for (int halvings = 0; halvings < 60 && enough - tooLittle > 5e-5; halvings++) {
      double[] budgets = new double[serviceYears];
      Arrays.fill(budgets, (tooLittle + enough) / 2);
      RequiredWork tried = new RequiredWork(needy, budgets, serviceYears, true);
      if (tried.met) {
        enough =
            Math.min(
                budgets[0],
                Money.withRoundingRoom(budgets[0]) - Arrays.stream(tried.left).min().orElseThrow());
      } else {
        tooLittle = budgets[0];
      }
    }
    return Money.rounded(enough);
  }

  private List<Candidate> whole(int place) {
    return structures.get(place).repairs().whole();
  }

  /**
   * What does not fit the service level's years goes to a later one, or else is cut down to the
   * worst members.
   */
  private void fundRepairs(List<Integer> calling) {
    Map<Integer, Candidate> forSafety = Map.copyOf(projects);
    double[] afterSafety = left.clone();
    List<Integer> unfunded = fundInOrder(calling, serviceYears);
    if (!unfunded.isEmpty() && calling.size() <= MOST_TO_REARRANGE) {
      restore(forSafety, afterSafety);
      List<Integer> largestFirst =
          calling.stream().sorted(Comparator.comparingDouble(place -> -leastExtra(place))).toList();
      if (fitsAll(largestFirst, largestFirst.stream().mapToDouble(this::leastExtra).sum())) {
        return;
      }
      restore(forSafety, afterSafety);
      fundInOrder(calling, serviceYears);
    }
    met &= unfunded.isEmpty();
    for (int place : fundInOrder(unfunded, left.length)) {
      fundFirst(
          place,
          structures.get(place).repairs().parts().stream()
              .sorted(Comparator.comparingInt(part -> -part.work().size()))
              .toList(),
          left.length);
    }
  }

  private void restore(Map<Integer, Candidate> funded, double[] money) {
    projects.clear();
    projects.putAll(funded);
    System.arraycopy(money, 0, left, 0, left.length);
  }

  /** Returns those that do not fit. */
  private List<Integer> fundInOrder(List<Integer> places, int years) {
    List<Integer> unfunded = new ArrayList<>();
    for (int place : places) {
      if (!fundFirst(place, whole(place), years)) {
        unfunded.add(place);
      }
    }
    return unfunded;
  }

  private boolean fundFirst(int place, List<Candidate> options, int years) {
    for (Candidate work : options) {
      if (work.yearIndex() < years && extra(place, work) <= left[work.yearIndex()]) {
        left[work.yearIndex()] -= extra(place, work);
        projects.put(place, work);
        return true;
      }
    }
    return false;
  }

  /** What it costs beyond the structure's work for safety, whose year it must share. */
  private double extra(int place, Candidate work) {
    Candidate funded = projects.get(place);
    return funded == null
        ? work.cost()
        : funded.yearIndex() == work.yearIndex()
            ? work.cost() - funded.cost()
            : Double.POSITIVE_INFINITY;
  }

  private double leastExtra(int place) {
    return whole(place).stream().mapToDouble(work -> extra(place, work)).min().orElseThrow();
  }

  /** A depth-first search, which leaves its answer in {@link #projects}. */
  private boolean fitsAll(List<Integer> places, double needed) {
    if (places.isEmpty()) {
      return true;
    }
    if (++steps > MOST_SEARCH_STEPS || needed > Arrays.stream(left, 0, serviceYears).sum()) {
      return false;
    }
    int place = places.get(0);
    double neededAfter = needed - leastExtra(place);
    Candidate before = projects.get(place);
    for (Candidate work : whole(place)) {
      double money = left[Math.min(work.yearIndex(), serviceYears - 1)];
      if (fundFirst(place, List.of(work), serviceYears)) {
        if (fitsAll(places.subList(1, places.size()), neededAfter)) {
          return true;
        }
        left[work.yearIndex()] = money;
        projects.compute(place, (unused, tried) -> before);
      }
    }
    return false;
  }
}
