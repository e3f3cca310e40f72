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
import org.jspecify.annotations.Nullable;

/**
 * Funds the work that is done whatever its benefit: first for safety, then for the calls for
 * repair. Structures go in the repair order, each in the earliest year that can pay. A structure is
 * known by its rank in that order, from 0.
 */
final class RequiredWork {
  /**
   * If the repairs do not all fit the service level in the repair order, another order is searched
   * for, but only for up to this many.
   */
  private static final int MOST_TO_REARRANGE = 60;

  private static final int MOST_SEARCH_STEPS = 20_000;

  final NavigableMap<Integer, Candidate> projects = new TreeMap<>();

  /** The money that each budget year has left. */
  final double[] left;

  private final PlanRequest request;
  private final List<StructureNeeds> structures;
  private final int serviceYears;
  private boolean met = true;
  private int steps;

  RequiredWork(
      PlanRequest request,
      List<StructureNeeds> inRepairOrder,
      double[] budgets,
      boolean withRepairs) {
    this.request = request;
    structures = inRepairOrder;
    serviceYears = request.serviceYears();
    left = Arrays.stream(budgets).map(Money::withRoundingRoom).toArray();
    List<Integer> calling = new ArrayList<>();
    for (int rank = 0; rank < structures.size(); rank++) {
      StructureNeeds.Safety safety = structures.get(rank).safety();
      if (safety != null && !safety.cheapest().isEmpty()) {
        met &=
            fundFirstThatFits(rank, safety.cheapest(), left.length)
                && requireNonNull(projects.get(rank)).yearIndex() < serviceYears;
      }
      if (withRepairs
          && !complete(rank).isEmpty()
          && (safety == null || projects.containsKey(rank))) {
        calling.add(rank);
      }
    }
    fundRepairs(calling);
  }

  /** True if all the work that has a price is funded within the service level's years. */
  boolean isMet() {
    return met;
  }

  /** The least equal yearly budget that meets the service level, found by bisection. */
  static double leastBudget(PlanRequest request, List<StructureNeeds> structures) {
    List<StructureNeeds> withRequiredWork =
        structures.stream()
            .filter(one -> one.safety() != null || !one.repairs().complete().isEmpty())
            .toList();
    double enough =
        withRequiredWork.stream()
            .mapToDouble(
                one ->
                    Stream.concat(
                            one.repairs().complete().stream(),
                            Stream.ofNullable(one.safety())
                                .flatMap(safety -> safety.cheapest().stream()))
                        .mapToDouble(Candidate::cost)
                        .max()
                        .orElse(0))
            .sum();
    double tooLittle = 0;
    for (int halvings = 0; halvings < 60 && enough - tooLittle > 5e-5; halvings++) {
      double[] budgets = new double[request.serviceYears()];
      Arrays.fill(budgets, (tooLittle + enough) / 2);
      RequiredWork tried = new RequiredWork(request, withRequiredWork, budgets, true);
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

  /**
   * A candidate with only the cost and the benefit that it adds to the structure's required work.
   * Null if the structure cannot have the candidate: its required work is unfunded, falls in
   * another year, or costs more.
   */
  @Nullable Candidate increment(int rank, Candidate candidate) {
    Candidate least = projects.get(rank);
    if (least == null) {
      return structures.get(rank).isRequired(request) ? null : candidate;
    }
    return candidate.yearIndex() == least.yearIndex() && candidate.cost() >= least.cost()
        ? candidate.beyond(least)
        : null;
  }

  private List<Candidate> complete(int rank) {
    return structures.get(rank).repairs().complete();
  }

  /**
   * Funds each structure's repair within the service level's years. A repair that does not fit goes
   * to a later year. If it fits no year, it is cut down to the worst members.
   */
  private void fundRepairs(List<Integer> calling) {
    Map<Integer, Candidate> forSafety = Map.copyOf(projects);
    double[] afterSafety = left.clone();
    List<Integer> unfunded = fundInOrder(calling, serviceYears);
    if (!unfunded.isEmpty() && calling.size() <= MOST_TO_REARRANGE) {
      restore(forSafety, afterSafety);
      List<Integer> largestFirst =
          calling.stream()
              .sorted(Comparator.comparingDouble(rank -> -leastCostBeyondSafety(rank)))
              .toList();
      if (fitsAll(
          largestFirst, largestFirst.stream().mapToDouble(this::leastCostBeyondSafety).sum())) {
        return;
      }
      restore(forSafety, afterSafety);
      fundInOrder(calling, serviceYears);
    }
    met &= unfunded.isEmpty();
    for (int rank : fundInOrder(unfunded, left.length)) {
      fundFirstThatFits(
          rank,
          structures.get(rank).repairs().partial().stream()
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

  /**
   * Funds each complete repair within the first so many years, and returns the structures whose
   * repair does not fit.
   */
  private List<Integer> fundInOrder(List<Integer> ranks, int years) {
    List<Integer> unfunded = new ArrayList<>();
    for (int rank : ranks) {
      if (!fundFirstThatFits(rank, complete(rank), years)) {
        unfunded.add(rank);
      }
    }
    return unfunded;
  }

  private boolean fundFirstThatFits(int rank, List<Candidate> options, int years) {
    for (Candidate work : options) {
      if (work.yearIndex() < years && costBeyondSafety(rank, work) <= left[work.yearIndex()]) {
        left[work.yearIndex()] -= costBeyondSafety(rank, work);
        projects.put(rank, work);
        return true;
      }
    }
    return false;
  }

  /**
   * What a project costs beyond the structure's funded work for safety. It is infinite in any other
   * year than that work's.
   */
  private double costBeyondSafety(int rank, Candidate work) {
    Candidate funded = projects.get(rank);
    return funded == null
        ? work.cost()
        : funded.yearIndex() == work.yearIndex()
            ? work.cost() - funded.cost()
            : Double.POSITIVE_INFINITY;
  }

  private double leastCostBeyondSafety(int rank) {
    return complete(rank).stream()
        .mapToDouble(work -> costBeyondSafety(rank, work))
        .min()
        .orElseThrow();
  }

  /**
   * True if a depth-first search fits all these repairs into the service level's years. It leaves
   * the years that it found in {@link #projects}.
   */
  private boolean fitsAll(List<Integer> ranks, double needed) {
    if (ranks.isEmpty()) {
      return true;
    }
    if (++steps > MOST_SEARCH_STEPS || needed > Arrays.stream(left, 0, serviceYears).sum()) {
      return false;
    }
    int rank = ranks.get(0);
    double neededAfter = needed - leastCostBeyondSafety(rank);
    Candidate before = projects.get(rank);
    for (Candidate work : complete(rank)) {
      double money = left[Math.min(work.yearIndex(), serviceYears - 1)];
      if (fundFirstThatFits(rank, List.of(work), serviceYears)) {
        if (fitsAll(ranks.subList(1, ranks.size()), neededAfter)) {
          return true;
        }
        left[work.yearIndex()] = money;
        projects.compute(rank, (unused, tried) -> before);
      }
    }
    return false;
  }
}
