package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.member.Risk;
import io.rebarwatch.engine.plan.choice.Choice;
import io.rebarwatch.engine.plan.choice.Chooser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares out one run of budgets: first to {@link RequiredWork}, then for the greatest benefit, and
 * for comparison to the worst first. Structures are known by their place in the repair order.
 */
final class Funding {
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
      plan.clear();
      fundWorstFirst();
      gap = fundBenefit(progress);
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
  private double fundBenefit(Progress progress) {
    List<List<Candidate>> options = new ArrayList<>();
    Map<Integer, Candidate> known = new HashMap<>();
    for (int place = 0; place < structures.size(); place++) {
      int at = place;
      options.add(
          structures.get(place).choices().candidates().stream()
              .map(candidate -> extra(at, candidate))
              .filter(Objects::nonNull)
              .toList());
      Candidate repair = worstFirst.get(place);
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
