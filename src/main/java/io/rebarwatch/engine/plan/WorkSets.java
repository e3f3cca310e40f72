package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.plan.choice.Knapsack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Puts the work on one structure's members together into projects. A set of work is a map from a
 * member's position to its method.
 */
final class WorkSets {
  private static final Knapsack.Effort EFFORT = new Knapsack.Effort(1e-3, 100);

  final LaterWork later;

  private final List<MemberOptions> members;

  /** By position, for the members that may get work. */
  private final SortedMap<Integer, LifeCycle> cycles = new TreeMap<>();

  private final double setup;
  private final double[] discounts;

  /** Each distinct list of work, kept once to save memory. Most lists recur from year to year. */
  private final Map<List<Plan.Work>, List<Plan.Work>> distinctWork = new HashMap<>();

  private record Item(int member, WorkMethod method, double cost, double gain) {}

  WorkSets(PlanRequest request, List<MemberOptions> members, boolean laterWorkInBudgetYears) {
    this.members = members;
    setup = request.setup();
    discounts = request.discounts();
    for (int position = 0; position < members.size(); position++) {
      if (members.get(position).mayGetWork) {
        cycles.put(position, members.get(position).lifeCycle(laterWorkInBudgetYears));
      }
    }
    later = new LaterWork(cycles.values().stream().map(cycle -> cycle.schedule).toList());
  }

  /**
   * A set of work as a project. Its benefit is the worth of its life cycle, less the benefit of
   * deferring all work.
   */
  Candidate candidate(int year, SortedMap<Integer, WorkMethod> set, double benefitIfDeferred) {
    List<Plan.Work> work = new ArrayList<>();
    double cost = setup;
    for (Map.Entry<Integer, WorkMethod> entry : set.entrySet()) {
      work.add(members.get(entry.getKey()).work(entry.getValue()));
      cost += members.get(entry.getKey()).price(entry.getValue());
    }
    double worth = -setup * discounts[year];
    for (Map.Entry<Integer, LifeCycle> cycle : cycles.entrySet()) {
      worth += cycle.getValue().worth(set.get(cycle.getKey()), year);
    }
    for (Map.Entry<Integer, List<LifeCycle.Job>> jobs : later.after(year, work).entrySet()) {
      worth += (jobs.getValue().size() - 1) * setup * discounts[jobs.getKey()];
    }
    return new Candidate(
        year,
        distinctWork.computeIfAbsent(List.copyOf(work), same -> same),
        Money.rounded(cost),
        Money.rounded(Money.rounded(worth) - benefitIfDeferred));
  }

  /**
   * The best sets of work for a year, each of which includes the required work. The first set has
   * no limit on its price. The second and the third may cost three quarters of the set before, and
   * later ones half. After a set of one item, the next need only be cheaper. The sets do not depend
   * on the budgets, so more money can only widen the choice.
   */
  List<SortedMap<Integer, WorkMethod>> best(int year, SortedMap<Integer, WorkMethod> required) {
    List<Item> items = items(year, required);
    int[] groups = items.stream().mapToInt(Item::member).toArray();
    double[] costs = items.stream().mapToDouble(Item::cost).toArray();
    double[] gains = items.stream().mapToDouble(Item::gain).toArray();
    double setupToRepay = required.isEmpty() ? setup * discounts[year] : 0;
    List<SortedMap<Integer, WorkMethod>> sets = new ArrayList<>();
    double spendingCap = items.isEmpty() ? -1 : Double.MAX_VALUE;
    while (spendingCap >= 0) {
      int[] packed = new Knapsack(groups, costs, gains, spendingCap, EFFORT).items();
      // The first set need not repay the setup cost, because it may save the setup of later work.
      if (Arrays.stream(packed).mapToDouble(item -> gains[item]).sum()
          <= (sets.isEmpty() ? 0 : setupToRepay)) {
        break;
      }
      SortedMap<Integer, WorkMethod> set = new TreeMap<>(required);
      Arrays.stream(packed).forEach(item -> set.put(groups[item], items.get(item).method));
      sets.add(set);
      double share = packed.length == 1 ? 1 : sets.size() <= 2 ? 0.75 : 0.5;
      spendingCap =
          Math.nextDown(share * Arrays.stream(packed).mapToDouble(item -> costs[item]).sum());
    }
    return sets;
  }

  /**
   * Each method on each member that would add benefit to the required work. A required patch can
   * only be upgraded to new bars.
   */
  private List<Item> items(int year, SortedMap<Integer, WorkMethod> required) {
    List<Item> items = new ArrayList<>();
    cycles.forEach(
        (position, cycle) -> {
          MemberOptions member = members.get(position);
          WorkMethod least = required.get(position);
          for (WorkMethod method : member.methods) {
            double gain = cycle.worth(method, year) - cycle.worth(least, year);
            if (gain > 0
                && member.suitsOptionalWork(method, year)
                && (least == null || method.compareTo(least) > 0)) {
              items.add(
                  new Item(
                      position,
                      method,
                      member.price(method) - (least == null ? 0 : member.price(least)),
                      gain));
            }
          }
        });
    return items;
  }
}
