package io.rebarwatch.engine.plan.choice;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Progress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Branch and bound on a Lagrangian relaxation, as is usual for the generalised assignment problem.
 * The rule of one option a structure is dropped. Instead, each option's benefit is reduced by its
 * structure's Lagrange multiplier. That leaves one {@link Knapsack} a year, and for any multipliers
 * that are not negative
 *
 * <pre>best benefit &lt;= sum of the multipliers + sum over the years of the knapsack's best profit
 * </pre>
 *
 * <p>The multipliers start from the linear relaxation, and follow the subgradient. A branch halves
 * the years that one structure may use. The search counts its steps and reads no clock, so it is
 * repeatable.
 */
public final class Chooser<T extends BudgetOption> {
  /** Up to this many structures the search aims at the exact optimum, and beyond it at 0.1%. */
  private static final int FEW_STRUCTURES = 50;

  /**
   * About half a second's work. The search takes 4 times as many steps for the exact optimum, and
   * 40 times as many while the gap is wide.
   */
  private static final long STEPS = 50_000_000;

  private static final double WIDE_GAP = 0.009;

  /** The most multipliers over all open branches, which comes to about 30 MB. */
  private static final int MOST_MULTIPLIERS_HELD = 2_000_000;

  private final List<YearOptions<T>> years;
  private final int structures;
  private final boolean exact;
  private final double wantedGap;
  private final Progress progress;
  private final double[] prices;
  private final BestChoice<T> best;
  private long steps;

  /**
   * A part of the search. Each structure has a multiplier, and one bit for each year that it may
   * use.
   */
  private static final class Branch {
    final int[] allowed;
    double[] multipliers;
    double bound;

    Branch(int[] allowed, double[] multipliers, double bound) {
      this.allowed = allowed;
      this.multipliers = multipliers;
      this.bound = bound;
    }
  }

  private Chooser(
      List<List<T>> options, double[] budgets, Map<Integer, T> known, Progress progress) {
    this.progress = progress;
    structures = options.size();
    years =
        IntStream.range(0, budgets.length)
            .mapToObj(index -> new YearOptions<>(options, index, budgets[index]))
            .toList();

    exact = structures <= FEW_STRUCTURES;
    wantedGap = exact ? 1e-9 : 1e-3;
    prices = ShadowPrices.of(years, structures, progress.part(0, 0.5));
    best = new BestChoice<>(years, structures, known, effort(false));
  }

  /**
   * Chooses at most one option for each structure, for the greatest benefit within the budgets.
   *
   * @param options the options of each structure
   * @param budgets for at most 31 years
   * @param known a choice within the budgets, by structure; the result is at least as good
   */
  public static <T extends BudgetOption> Choice<T> choose(
      List<List<T>> options, double[] budgets, Map<Integer, T> known, Progress progress) {
    // A structure without an affordable option that brings a benefit would only slow every round.
    List<Integer> open =
        IntStream.range(0, options.size())
            .filter(
                structure ->
                    options.get(structure).stream()
                        .anyMatch(option -> YearOptions.pays(option, budgets[option.yearIndex()])))
            .boxed()
            .toList();
    Map<Integer, T> start =
        IntStream.range(0, open.size())
            .filter(position -> known.containsKey(open.get(position)))
            .boxed()
            .collect(
                Collectors.toMap(
                    position -> position,
                    position -> requireNonNull(known.get(open.get(position)))));
    Choice<T> found =
        new Chooser<>(open.stream().map(options::get).toList(), budgets, start, progress).search();
    SortedMap<Integer, T> chosen = new TreeMap<>();
    found.options().forEach((position, option) -> chosen.put(open.get(position), option));
    return new Choice<>(chosen, found.bound());
  }

  private Choice<T> search() {
    PriorityQueue<Branch> open =
        new PriorityQueue<>(Comparator.comparingDouble(branch -> -branch.bound));
    open.add(root());
    best.fillAtPrices(prices);
    double closed = 0;
    for (int rounds = 400;
        !open.isEmpty()
            && (long) open.size() * structures < MOST_MULTIPLIERS_HELD
            && !finished(open.element().bound);
        rounds = 20) {
      Branch branch = open.remove();
      int[] used = tighten(branch, rounds);
      List<Branch> halves = settled(branch.bound) ? List.of() : halves(branch, used);
      open.addAll(halves);
      closed = halves.isEmpty() ? Math.max(closed, branch.bound) : closed;
    }
    return new Choice<>(
        best.options(),
        Math.max(Math.max(best.benefit(), closed), open.isEmpty() ? 0 : open.element().bound));
  }

  private boolean settled(double bound) {
    return best.benefit() >= bound * (1 - wantedGap);
  }

  private boolean finished(double bound) {
    int patience = isWide(bound) ? 40 : exact ? 4 : 1;
    return settled(bound) || steps + best.steps() > STEPS * patience;
  }

  /**
   * A structure's first multiplier is its best benefit less cost, with the cost at the shadow
   * prices.
   */
  private Branch root() {
    int[] allowed = new int[structures];
    double[] multipliers = new double[structures];
    for (int index = 0; index < years.size(); index++) {
      multipliers = years.get(index).atLeastBestNetBenefit(multipliers, prices[index]);
      for (int structure : years.get(index).structures) {
        allowed[structure] |= 1 << index;
      }
    }
    return new Branch(allowed, multipliers, Double.POSITIVE_INFINITY);
  }

  /**
   * Lowers a branch's bound by moving its multipliers, and tries the choices that turn up. For each
   * structure, it returns the years whose knapsacks use it at the best multipliers, as bits.
   */
  private int[] tighten(Branch branch, int rounds) {
    double[] multipliers = new double[structures];
    // A structure with one year left cannot be used twice, so its multiplier would only loosen the
    // bound.
    Arrays.setAll(
        multipliers,
        structure ->
            Integer.bitCount(branch.allowed[structure]) > 1 ? branch.multipliers[structure] : 0);
    double[] direction = new double[structures];
    int[] usedAtLeast = new int[structures];
    double least = Double.POSITIVE_INFINITY;
    double pace = 1;
    int stalled = 0;
    for (int round = 0; round < rounds && (round == 0 || !finished(branch.bound)); round++) {
      progress.report(done());
      int[] used = new int[structures];
      Selection<T> found = new Selection<>(years, structures);
      double bound = relaxed(branch, multipliers, used, found);

      if (round % 10 == 5) {
        best.fillAtMultipliers(multipliers);
      }
      if (bound < least) {
        best.consider(found);
      }
      // Looking for a better choice gets as many steps as lowering the bound.
      while (best.steps() < steps && !settled(Math.min(bound, branch.bound))) {
        progress.report(done());
        best.perturb(prices);
      }
      if (bound < least) {
        least = bound;
        usedAtLeast = used;
        branch.multipliers = multipliers.clone();
        branch.bound = Math.min(branch.bound, bound);
        stalled = 0;
      } else if (++stalled > rounds / 25 + 1) {
        pace /= 2;
        stalled = 0;
      }
      if (!move(multipliers, direction, used, pace * (bound - best.benefit()))) {
        break;
      }
    }
    return usedAtLeast;
  }

  /**
   * The bound at these multipliers. {@code used} receives the years that use each structure, and
   * {@code found} a feasible choice from the packed options.
   */
  private double relaxed(Branch branch, double[] multipliers, int[] used, Selection<T> found) {
    Knapsack.Effort effort =
        effort(exact || (Double.isFinite(branch.bound) && isWide(branch.bound)));
    double bound = Arrays.stream(multipliers).sum();
    for (int index = 0; index < years.size(); index++) {
      int bit = 1 << index;
      YearOptions<T> year = years.get(index);
      Knapsack packed =
          year.pack(
              structure ->
                  (branch.allowed[structure] & bit) == 0
                      ? Double.POSITIVE_INFINITY
                      : multipliers[structure],
              effort);
      for (int item : packed.items()) {
        used[year.structures[item]] |= bit;
      }
      found.takeEachIfBetter(year, packed);
      bound += packed.bound();
      steps += packed.steps() + 200;
    }
    return bound;
  }

  /**
   * Polyak's step: the multiplier of a structure that is used twice rises, and that of an unused
   * one falls. Half of the last direction is kept, to damp zigzags. Returns false if there is
   * nothing to move.
   */
  private static boolean move(double[] multipliers, double[] direction, int[] used, double fall) {
    double squares = 0;
    for (int structure = 0; structure < multipliers.length; structure++) {
      double slope = Integer.bitCount(used[structure]) - 1 + 0.5 * direction[structure];
      direction[structure] = slope < 0 && multipliers[structure] == 0 ? 0 : slope;
      squares += direction[structure] * direction[structure];
    }
    if (squares == 0) {
      return false;
    }
    double length = fall / Math.max(1, squares);
    Arrays.setAll(
        multipliers,
        structure -> Math.max(0, multipliers[structure] + length * direction[structure]));
    return true;
  }

  /** Splits the years of the structure that most loosens the bound; empty if none does. */
  private List<Branch> halves(Branch branch, int[] used) {
    return IntStream.range(0, structures)
        .filter(
            structure ->
                Integer.bitCount(used[structure]) > 1
                    || (used[structure] == 0 && branch.multipliers[structure] > 0))
        .boxed()
        .max(
            Comparator.<Integer, Boolean>comparing(structure -> used[structure] != 0)
                .thenComparingDouble(structure -> branch.multipliers[structure]))
        .map(
            structure -> {
              int bits = used[structure] != 0 ? used[structure] : branch.allowed[structure];
              for (int early = Integer.bitCount(bits) / 2; early > 0; early--) {
                bits &= bits - 1;
              }
              int earlier = Integer.lowestOneBit(bits) - 1;
              return List.of(
                  narrowed(branch, structure, earlier), narrowed(branch, structure, ~earlier));
            })
        .orElse(List.of());
  }

  private static Branch narrowed(Branch branch, int structure, int years) {
    int[] allowed = branch.allowed.clone();
    allowed[structure] &= years;
    return new Branch(allowed, branch.multipliers, branch.bound);
  }

  private double done() {
    return 0.5 + 0.5 * steps / (steps + STEPS);
  }

  private boolean isWide(double bound) {
    return best.benefit() < bound * (1 - WIDE_GAP);
  }

  private Knapsack.Effort effort(boolean thorough) {
    return new Knapsack.Effort(wantedGap / 10, thorough ? 4000 : 400);
  }
}
