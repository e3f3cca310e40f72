package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.plan.choice.Choice;
import io.rebarwatch.engine.plan.choice.Chooser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spends one set of yearly budgets. {@link RequiredWork} is funded first, and the rest goes to the
 * greatest benefit. For comparison, the same money is also spent on the worst structures first. A
 * structure is known by its rank in the repair order, from 0.
 */
final class Funding {

  final double factor;
  final NavigableMap<Integer, Candidate> plan = new TreeMap<>();
  final NavigableMap<Integer, Candidate> worstFirst = new TreeMap<>();
  final double gap;
  final boolean meetsServiceLevel;

  private final PlanRequest request;
  private final List<StructureNeeds> structures;

  /**
   * True if the budgets pay for every structure's best project and for all later work that falls in
   * the budget years.
   */
  private final boolean paysForEverything;

  private final RequiredWork required;

  /** Each of the request's budgets is multiplied by the factor. */
  Funding(
      PlanRequest request, double factor, List<StructureNeeds> inRepairOrder, Progress progress) {
    this.request = request;
    this.factor = factor;
    structures = inRepairOrder;
    double[] budgets = request.budgets().stream().mapToDouble(budget -> factor * budget).toArray();
    required = new RequiredWork(request, structures, budgets, !request.defersRepairs());
    meetsServiceLevel = required.isMet();
    paysForEverything = fundEveryBestProject(budgets);
    if (paysForEverything) {
      worstFirst.putAll(plan);
      gap = 0;
    } else {
      fundWorstFirst();
      double inEarliestYears = fundGreatestBenefit(worstFirst, progress.part(0, 0.4));
      Optional<Map<Integer, Candidate>> retimed =
          new RepairTiming(request, structures, required).improve(plan, progress.part(0.4, 0.8));
      gap =
          retimed.isPresent()
              ? fundGreatestBenefit(retimed.get(), progress.part(0.8, 1))
              : inEarliestYears;
    }
  }

  /** The candidates from which this structure's project was chosen. */
  StructureNeeds.Candidates candidates(StructureNeeds structure) {
    return paysForEverything ? structure.unconstrained() : structure.constrained();
  }

  /**
   * All the projects that were considered for a structure: its candidates, and the cheapest repairs
   * that would have met the service level.
   */
  List<Candidate> considered(StructureNeeds structure) {
    return paysForEverything || !structure.isRequired(request)
        ? candidates(structure).projects()
        : Stream.of(
                structure.repairs().partial(),
                structure.repairs().complete(),
                structure.constrained().projects())
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  LaterProjects laterProjects() {
    return new LaterProjects(request, plan, rank -> candidates(structures.get(rank)).later());
  }

  /**
   * Gives every structure its best project. Returns false if those projects and their later work
   * exceed a budget.
   */
  private boolean fundEveryBestProject(double[] budgets) {
    for (int rank = 0; rank < structures.size(); rank++) {
      Candidate best = structures.get(rank).unconstrained().best().orElse(null);
      if (best != null) {
        plan.put(rank, best);
      }
    }
    double[] spent =
        new LaterProjects(request, plan, rank -> structures.get(rank).unconstrained().later())
            .costByYear;
    plan.values().forEach(project -> spent[project.yearIndex()] += project.cost());
    return IntStream.range(0, budgets.length)
        .allMatch(year -> spent[year] <= Money.withRoundingRoom(budgets[year]));
  }

  /**
   * A structure falls due in the year of its best candidate. Each year, the structures that are due
   * are served in the repair order. Each takes its best candidate that costs no more than that
   * year's budget after required work. If others have left too little for that candidate, the
   * structure waits.
   */
  private void fundWorstFirst() {
    int[] due =
        structures.stream()
            .mapToInt(
                structure ->
                    structure.isRequired(request)
                        ? 0
                        : structure.constrained().best().map(Candidate::yearIndex).orElse(0))
            .toArray();
    for (int year = 0; year < required.left.length; year++) {
      double money = required.left[year];
      for (int rank = 0; rank < structures.size(); rank++) {
        Candidate best =
            due[rank] > year || worstFirst.containsKey(rank) ? null : bestAffordable(rank, year);
        Candidate increment = best == null ? null : required.increment(rank, best);
        if (best != null && increment != null && increment.cost() <= money) {
          money -= increment.cost();
          worstFirst.put(rank, best);
        }
      }
    }
    required.projects.forEach(worstFirst::putIfAbsent);
  }

  private @Nullable Candidate bestAffordable(int rank, int year) {
    Candidate best = null;
    for (Candidate candidate : structures.get(rank).constrained().projects()) {
      Candidate increment =
          candidate.yearIndex() == year ? required.increment(rank, candidate) : null;
      if (increment != null
          && increment.cost() <= required.left[year]
          && increment.benefit() > 0
          && (best == null || candidate.benefit() > best.benefit())) {
        best = candidate;
      }
    }
    return best;
  }

  /**
   * Chooses the projects with the greatest benefit, starting from a known choice, and returns the
   * gap. Additions to a required project compete for the money with all other projects. A second
   * choice then fixes the required projects and covers the rest. The gap returned is the larger of
   * the two.
   */
  private double fundGreatestBenefit(Map<Integer, Candidate> start, Progress progress) {
    plan.clear();
    List<List<Candidate>> options = new ArrayList<>();
    Map<Integer, Candidate> known = new HashMap<>();
    for (int rank = 0; rank < structures.size(); rank++) {
      options.add(increments(rank));
      Candidate project = start.get(rank);
      if (project != null) {
        known.put(rank, requireNonNull(required.increment(rank, project)));
      }
    }
    Choice<Candidate> all = Chooser.choose(options, required.left, known, progress.part(0, 0.7));
    Map<Integer, Candidate> others = new HashMap<>(all.options());
    double[] money = required.left.clone();
    required.projects.forEach(
        (rank, least) -> {
          Candidate increment = others.remove(rank);
          options.set(rank, List.of());
          plan.put(rank, increment == null ? least : candidateWith(rank, increment));
          money[least.yearIndex()] =
              Math.max(0, money[least.yearIndex()] - (increment == null ? 0 : increment.cost()));
        });
    if (others.size() == all.options().size()) {
      plan.putAll(others);
      return all.gap();
    }
    Choice<Candidate> rest = Chooser.choose(options, money, others, progress.part(0.7, 1));
    plan.putAll(rest.options());
    return Math.max(all.gap(), rest.gap());
  }

  private List<Candidate> increments(int rank) {
    return structures.get(rank).constrained().projects().stream()
        .map(candidate -> required.increment(rank, candidate))
        .filter(Objects::nonNull)
        .toList();
  }

  /** The candidate from which an increment was made. */
  private Candidate candidateWith(int rank, Candidate increment) {
    return structures.get(rank).constrained().projects().stream()
        .filter(candidate -> increment.equals(required.increment(rank, candidate)))
        .findFirst()
        .orElseThrow();
  }
}
