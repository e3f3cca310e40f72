package io.rebarwatch.engine.plan.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The multiple-choice knapsack: at most one item of each group, for the greatest profit within a
 * capacity. The linear relaxation gives the capacity a price, and at that price each group has a
 * best item. Dynamic programming then tries other items, beginning with the groups in which a
 * change loses least, until no change can beat the best packing found.
 */
public final class Knapsack {
  /**
   * How hard to search.
   *
   * @param tolerance the share of the bound by which the profit may fall short of the best
   * @param mostPackings the most packings to keep. Those farthest from the capacity are dropped
   *     first, and the bound allows for them
   */
  public record Effort(double tolerance, int mostPackings) {}

  private static final int NONE = -1;

  private final double capacity;
  private final double[] costs;
  private final double[] profits;

  /** The items that fit and that no cheaper item of their group beats, group after group. */
  private final int[] useful;

  /** Where each group starts in {@code useful}, and where the last one ends. */
  private final int[] starts;

  private int groups;
  private int[] base;
  private double price;
  private Packing best = new Packing(0, 0, null, 0, NONE);
  private double bound;
  private long steps;

  /** The packing {@code before} with one group's item changed; without one, the base packing. */
  private record Packing(
      double cost, double profit, @Nullable Packing before, int group, int item) {}

  /** Solves the knapsack. The items come group by group, and within a group by rising cost. */
  public Knapsack(
      int[] groupOfItem, double[] costs, double[] profits, double capacity, Effort effort) {
    this.capacity = capacity;
    this.costs = costs;
    this.profits = profits;
    useful = new int[costs.length];
    starts = new int[costs.length + 1];
    int count = 0;
    for (int item = 0; item < costs.length; item++) {
      boolean sameGroup = count > 0 && groupOfItem[useful[count - 1]] == groupOfItem[item];
      if (costs[item] <= capacity && profits[item] > (sameGroup ? profits[useful[count - 1]] : 0)) {
        groups += sameGroup ? 0 : 1;
        useful[count++] = item;
        starts[groups] = count;
      }
    }
    steps = costs.length;
    base = new int[groups];
    Arrays.fill(base, NONE);
    relax();
    search(effort.tolerance * bound, effort.mostPackings);
  }

  /** The items that are packed, in order. */
  public int[] items() {
    int[] items = base.clone();
    for (Packing step = best; step.before != null; step = step.before) {
      items[step.group] = step.item;
    }
    return Arrays.stream(items).filter(item -> item != NONE).toArray();
  }

  double profit() {
    return best.profit;
  }

  /** No packing has more profit than this. */
  double bound() {
    return bound;
  }

  /** A measure of the work done that is the same on every machine. */
  long steps() {
    return steps;
  }

  /**
   * Solves the linear relaxation. It moves the price until a packing that fits and one that does
   * not have the same profit less priced cost.
   */
  private void relax() {
    int[] items = new int[groups];
    Packing tooLarge = bestAtPrice(items);
    if (tooLarge.cost <= capacity) {
      base = items;
      best = tooLarge;
      bound = best.profit;
      return;
    }
    while (true) {
      price = Math.max(0, (tooLarge.profit - best.profit) / (tooLarge.cost - best.cost));
      Packing tried = bestAtPrice(items);
      bound = limit(tried);
      if (bound <= limit(best) + 1e-12 * tooLarge.profit) {
        return;
      }
      if (tried.cost > capacity) {
        tooLarge = tried;
      } else {
        best = tried;
        base = items.clone();
      }
    }
  }

  private Packing bestAtPrice(int[] items) {
    double cost = 0;
    double profit = 0;
    for (int group = 0; group < groups; group++) {
      int top = NONE;
      for (int i = starts[group]; i < starts[group + 1]; i++) {
        top = net(useful[i]) > net(top) ? useful[i] : top;
      }
      items[group] = top;
      cost += cost(top);
      profit += profit(top);
    }
    steps += starts[groups];
    return new Packing(cost, profit, null, 0, NONE);
  }

  private void search(double tolerance, int mostPackings) {
    double[] leastLoss = new double[groups];
    Arrays.setAll(leastLoss, this::leastLoss);
    List<Integer> order =
        IntStream.range(0, groups)
            .filter(group -> bound - leastLoss[group] > best.profit)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(group -> leastLoss[group])
                    .thenComparing(group -> base[group] == NONE))
            .toList();
    List<Packing> open = List.of(best);
    double dropped = 0;
    double removableCost = order.stream().mapToDouble(group -> cost(base[group])).sum();
    for (int group : order) {
      double needed = best.profit + tolerance;
      List<Packing> kept = new ArrayList<>(open);
      double heaviest = (capacity + removableCost) * (1 + 1e-12);
      removableCost -= cost(base[group]);
      kept.removeIf(
          packing -> packing.cost > heaviest || limit(packing) - leastLoss[group] <= needed);
      if (kept.isEmpty()) {
        break;
      }
      int from = 0;
      int to = kept.size();
      while (to - from > mostPackings) {
        boolean emptiest = capacity - kept.get(from).cost > kept.get(to - 1).cost - capacity;
        dropped = Math.max(dropped, limit(kept.get(emptiest ? from++ : --to)) - leastLoss[group]);
      }
      kept = kept.subList(from, to);
      open = kept;
      for (int i = starts[group] - 1; i < starts[group + 1]; i++) {
        int item = i < starts[group] ? NONE : useful[i];
        if (item != base[group] && bound - loss(group, item) > needed) {
          open = merged(open, changed(kept, group, item));
        }
      }
    }
    bound = Math.min(bound, Math.max(dropped, best.profit + tolerance));
  }

  private List<Packing> changed(List<Packing> packings, int group, int item) {
    double cost = cost(item) - cost(base[group]);
    double profit = profit(item) - profit(base[group]);
    List<Packing> changed = new ArrayList<>(packings.size());
    for (Packing before : packings) {
      Packing after = new Packing(before.cost + cost, before.profit + profit, before, group, item);
      if (after.cost <= capacity && after.profit > best.profit) {
        best = after;
      }
      if (limit(after) > best.profit) {
        changed.add(after);
      }
    }
    steps += 4L * packings.size();
    return changed;
  }

  /**
   * Merges two lists that go by rising cost, and drops each packing that has no more profit than a
   * cheaper one.
   */
  private static List<Packing> merged(List<Packing> one, List<Packing> other) {
    List<Packing> merged = new ArrayList<>(one.size() + other.size());
    int i = 0;
    int j = 0;
    while (i < one.size() || j < other.size()) {
      boolean first = j == other.size() || (i < one.size() && one.get(i).cost <= other.get(j).cost);
      Packing next = first ? one.get(i++) : other.get(j++);
      if (merged.isEmpty() || next.profit > merged.get(merged.size() - 1).profit) {
        merged.add(next);
      }
    }
    return merged;
  }

  /**
   * An upper bound on the profit of any packing that fits and differs from this one only in later
   * groups.
   */
  private double limit(Packing packing) {
    return packing.profit + price * (capacity - packing.cost);
  }

  private double leastLoss(int group) {
    double least = base[group] == NONE ? Double.POSITIVE_INFINITY : loss(group, NONE);
    for (int i = starts[group]; i < starts[group + 1]; i++) {
      least = useful[i] == base[group] ? least : Math.min(least, loss(group, useful[i]));
    }
    return least;
  }

  private double loss(int group, int item) {
    return net(base[group]) - net(item);
  }

  private double net(int item) {
    return profit(item) - price * cost(item);
  }

  private double cost(int item) {
    return item == NONE ? 0 : costs[item];
  }

  private double profit(int item) {
    return item == NONE ? 0 : profits[item];
  }
}
