package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.member.Risk;
import io.rebarwatch.engine.plan.choice.BudgetOption;
import io.rebarwatch.engine.plan.choice.Choice;
import io.rebarwatch.engine.plan.choice.Chooser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares out one run of budgets: first to {@link RequiredWork}, then for the greatest benefit, and
 * for comparison to the worst first. Structures are known by their place in the repair order.
 */
final class Funding {
  /** On a larger stock, repairs stay in their earliest years. */
  private static final int MOST_TO_RETIME = 500;

  /** A project, at the cost and the benefit with which it competes. */
  private record Option(Candidate project, double cost, double benefit) implements BudgetOption {
    @Override
    public int yearIndex() {
      return project.yearIndex();
    }
  }

  final double factor;
  final NavigableMap<Integer, Candidate> plan = new TreeMap<>();
  final NavigableMap<Integer, Candidate> worstFirst = new TreeMap<>();
  final double gap;
  final boolean meetsServiceLevel;

  private final PlanRequest request;
  private final List<Offers> structures;

  /**
   * True if the budgets pay for every structure's best project, and for its later work in their
   * years.
   */
  private final boolean ample;

  /** The least work that each structure must have, where that can be paid for. */
  private final NavigableMap<Integer, Candidate> required;

  /** What each year has left after that. */
  private final double[] left;

  /** Each of the request's budgets is multiplied by the factor. */
  Funding(PlanRequest request, double factor, List<Offers> inRepairOrder, Progress progress) {
    this.request = request;
    this.factor = factor;
    structures = inRepairOrder;
    double[] budgets = request.budgets().stream().mapToDouble(budget -> factor * budget).toArray();
    RequiredWork first =
        new RequiredWork(structures, budgets, request.serviceYears(), !request.defersRepairs());
    required = first.projects;
    left = first.left;
    meetsServiceLevel = first.isMet();
    ample = fundIdeal(budgets);
    if (ample) {
      worstFirst.putAll(plan);
      gap = 0;
    } else {
      fundWorstFirst();
      double inEarliestYears = fundBenefit(worstFirst, progress.part(0, 0.4));
      gap =
          retimeRepairs(progress.part(0.4, 0.8))
              ? fundBenefit(Map.copyOf(plan), progress.part(0.8, 1))
              : inEarliestYears;
    }
  }

  /** The candidates from which this structure's project was chosen. */
  Offers.Choices choices(Offers structure) {
    return ample ? structure.ideal() : structure.choices();
  }

  /** The same with the least repairs that the service level could have taken. */
  List<Candidate> onOffer(Offers structure) {
    return ample || !structure.isRequired(request)
        ? choices(structure).candidates()
        : Stream.of(
                structure.repairs().parts(),
                structure.repairs().whole(),
                structure.choices().candidates())
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  /** Gives every structure its best project. False if that passes a budget. */
  private boolean fundIdeal(double[] budgets) {
    double[] spent = new double[Risk.YEARS];
    for (int place = 0; place < structures.size(); place++) {
      Offers.Choices ideal = structures.get(place).ideal();
      Candidate best = ideal.best().orElse(null);
      if (best != null) {
        plan.put(place, best);
        spent[best.yearIndex()] += best.cost();
        ideal
            .later()
            .after(best, request)
            .forEach(later -> spent[later.year() - request.firstYear()] += later.cost());
      }
    }
    return IntStream.range(0, budgets.length)
        .allMatch(year -> spent[year] <= Money.withRoundingRoom(budgets[year]));
  }

  /**
   * A structure falls due in the year of its best candidate. Each year, those that are due are
   * served in the repair order, each with its best candidate that such a year could pay. One that
   * finds too little left waits.
   */
  private void fundWorstFirst() {
    int[] due =
        structures.stream()
            .mapToInt(
                structure ->
                    structure.isRequired(request)
                        ? 0
                        : structure.choices().best().map(Candidate::yearIndex).orElse(0))
            .toArray();
    for (int year = 0; year < left.length; year++) {
      double money = left[year];
      for (int place = 0; place < structures.size(); place++) {
        Candidate best =
            due[place] > year || worstFirst.containsKey(place) ? null : bestAffordable(place, year);
        if (best != null && requireNonNull(extra(place, best)).cost() <= money) {
          money -= requireNonNull(extra(place, best)).cost();
          worstFirst.put(place, best);
        }
      }
    }
    required.forEach(worstFirst::putIfAbsent);
  }

  private @Nullable Candidate bestAffordable(int place, int year) {
    Candidate best = null;
    for (Candidate candidate : structures.get(place).choices().candidates()) {
      Candidate extra = candidate.yearIndex() == year ? extra(place, candidate) : null;
      if (extra != null
          && extra.cost() <= left[year]
          && extra.benefit() > 0
          && (best == null || candidate.benefit() > best.benefit())) {
        best = candidate;
      }
    }
    return best;
  }

  /**
   * A structure gets only one project, so further work on one that has required work competes for
   * the money too. The gap then holds both for the whole choice and, with those projects fixed, for
   * the rest.
   */
  private double fundBenefit(Map<Integer, Candidate> start, Progress progress) {
    plan.clear();
    List<List<Candidate>> options = new ArrayList<>();
    Map<Integer, Candidate> known = new HashMap<>();
    for (int place = 0; place < structures.size(); place++) {
      options.add(extras(place));
      Candidate repair = start.get(place);
      if (repair != null) {
        known.put(place, requireNonNull(extra(place, repair)));
      }
    }
    Choice<Candidate> all = Chooser.choose(options, left, known, progress.part(0, 0.7));
    Map<Integer, Candidate> others = new HashMap<>(all.options());
    double[] money = left.clone();
    required.forEach(
        (place, least) -> {
          Candidate extra = others.remove(place);
          options.set(place, List.of());
          plan.put(place, extra == null ? least : whole(place, extra));
          money[least.yearIndex()] =
              Math.max(0, money[least.yearIndex()] - (extra == null ? 0 : extra.cost()));
        });
    if (others.size() == all.options().size()) {
      plan.putAll(others);
      return all.gap();
    }
    Choice<Candidate> rest = Chooser.choose(options, money, others, progress.part(0.7, 1));
    plan.putAll(rest.options());
    return Math.max(all.gap(), rest.gap());
  }

  private List<Candidate> extras(int place) {
    return structures.get(place).choices().candidates().stream()
        .map(candidate -> extra(place, candidate))
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * The earliest year for each repair may leave no room for its better form, or for other work. So
   * the whole choice is made again with these repairs free to take any year of the service level. A
   * bonus on each keeps them all in it. Returns true if that has improved the plan.
   */
  private boolean retimeRepairs(Progress progress) {
    Set<Integer> movable =
        required.keySet().stream().filter(this::isMovable).collect(Collectors.toSet());
    if (movable.isEmpty() || request.serviceYears() == 1 || structures.size() > MOST_TO_RETIME) {
      return false;
    }
    double bonus =
        1
            + 4
                * plan.values().stream()
                    .mapToDouble(project -> Math.abs(project.benefit()) + project.cost())
                    .max()
                    .orElseThrow();
    double[] money = left.clone();
    List<List<Option>> options = new ArrayList<>();
    Map<Integer, Option> known = new HashMap<>();
    for (int place = 0; place < structures.size(); place++) {
      int at = place;
      Function<Candidate, Optional<Option>> option =
          project ->
              movable.contains(at)
                  ? Optional.of(new Option(project, project.cost(), project.benefit() + bonus))
                      .filter(unused -> project.yearIndex() < request.serviceYears())
                  : Optional.ofNullable(extra(at, project))
                      .map(extra -> new Option(project, extra.cost(), extra.benefit()));
      Offers structure = structures.get(place);
      options.add(
          Stream.concat(
                  structure.choices().candidates().stream(),
                  structure.repairs().whole().stream().filter(unused -> movable.contains(at)))
              .map(option)
              .flatMap(Optional::stream)
              .toList());
      Optional.ofNullable(plan.get(place)).flatMap(option).ifPresent(found -> known.put(at, found));
    }
    movable.stream().map(required::get).forEach(least -> money[least.yearIndex()] += least.cost());
    Choice<Option> choice = Chooser.choose(options, money, known, progress);
    if (!choice.options().keySet().containsAll(movable)
        || choice.benefit()
            <= known.values().stream().mapToDouble(Option::benefit).sum() + 1e-9 * bonus) {
      return false;
    }
    for (int place : movable) {
      int year = requireNonNull(choice.options().get(place)).yearIndex();
      Candidate least =
          structures.get(place).repairs().whole().stream()
              .filter(work -> work.yearIndex() == year)
              .findAny()
              .orElseThrow();
      required.put(place, least);
      money[year] -= least.cost();
    }
    Arrays.setAll(left, year -> Math.max(0, money[year]));
    plan.clear();
    choice.options().forEach((place, chosen) -> plan.put(place, chosen.project));
    return true;
  }

  /** True for a whole repair within the service level's years, on a structure that is safe. */
  private boolean isMovable(int place) {
    Candidate least = requireNonNull(required.get(place));
    Offers structure = structures.get(place);
    return structure.safety() == null
        && least.yearIndex() < request.serviceYears()
        && structure.repairs().whole().size() == left.length
        && structure.repairs().whole().contains(least);
  }

  /**
   * What a candidate adds to the structure's required work; null if the structure cannot have it.
   */
  private @Nullable Candidate extra(int place, Candidate candidate) {
    Candidate least = required.get(place);
    if (least == null) {
      return structures.get(place).isRequired(request) ? null : candidate;
    }
    return candidate.yearIndex() == least.yearIndex() && candidate.cost() >= least.cost()
        ? candidate.beyond(least)
        : null;
  }

  private Candidate whole(int place, Candidate extra) {
    return structures.get(place).choices().candidates().stream()
        .filter(candidate -> extra.equals(extra(place, candidate)))
        .findFirst()
        .orElseThrow();
  }
}
