package io.rebarwatch.engine.system.beam;

import io.rebarwatch.engine.system.SystemIndices.FirstFailure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Step-by-step plastic analysis of a beam: a hinge keeps its moment and the rest of the beam takes
 * the further load, until a shear failure or a mechanism. Rebuilt from the prose of Pellizzer et
 * al. (2015), section 4.3; more than two spans and unlimited hinge rotation are assumed. The
 * response of each set of hinges is solved once and cached. Loads are in kN/m. Not thread-safe: it
 * remembers the last beam that it analysed.
 */
final class FailureTree {
  /**
   * Two checks that are reached at loads within this ratio are a tie. The check with the lower
   * number then fails first.
   */
  private static final double TIE = 1 - 1e-9;

  private static final int MOST_BRANCHES = 4000;

  /** Is told of each check whose resistance is reached, and at what load. */
  @FunctionalInterface
  interface Events {
    void reached(int check, double load);
  }

  /**
   * The beam with one set of hinges.
   *
   * @param growing the checks whose effect grows, each with the load that adds 1 to it
   * @param next by position in {@code growing}, the branch that follows, once it is known
   */
  private record Branch(
      BitSet hinges,
      double[] rates,
      int[] growing,
      double[] loadPerEffect,
      @Nullable Branch[] next) {}

  private static final Branch COLLAPSED =
      new Branch(new BitSet(), new double[0], new int[0], new double[0], new Branch[0]);

  private final Statics statics;
  private final Map<BitSet, Branch> branches = new HashMap<>();
  private final double[] reserves;
  private final Branch intact;
  private int firstCheck;
  private int lastCheck;
  private double stepLoad;

  FailureTree(Statics statics) {
    this.statics = statics;
    reserves = new double[statics.checks()];
    intact = branch(statics, new BitSet());
  }

  /** The load at which something first gives way. It never falls as a resistance rises. */
  double firstFailureLoad(double[] resistances) {
    firstCheck = intact.growing[nearest(intact, resistances, 0)];
    return stepLoad;
  }

  double collapseLoad(double[] resistances) {
    return collapseLoad(resistances, null);
  }

  double collapseLoad(double[] resistances, @Nullable Events events) {
    double load = 0;
    double[] left = resistances;
    Branch branch = intact;
    while (true) {
      int position = nearest(branch, left, load);
      lastCheck = branch.growing[position];
      firstCheck = left == resistances ? lastCheck : firstCheck;
      load += stepLoad;
      if (events != null) {
        events.reached(lastCheck, load);
      }
      Branch next = branch.next[position];
      next = next == null ? grow(branch, position) : next;
      if (next.growing.length == 0) {
        return load;
      }
      for (int check = 0; check < reserves.length; check++) {
        reserves[check] = left[check] - stepLoad * branch.rates[check];
      }
      left = reserves;
      branch = next;
    }
  }

  /** The first failure mode of the beam that was analysed last. */
  FirstFailure firstMode() {
    return statics.mode(firstCheck);
  }

  /** The path of the last {@link #collapseLoad}. */
  FailurePath path() {
    return FailurePath.of(
        firstMode(), statics.mode(lastCheck) == FirstFailure.SHEAR, statics.spans());
  }

  /**
   * The position in {@code growing} of the check that is reached next. The further load that
   * reaches it is left in {@link #stepLoad}.
   */
  private int nearest(Branch branch, double[] left, double load) {
    int nearest = 0;
    double least = left[branch.growing[0]] * branch.loadPerEffect[0];
    double toBeat = (load + least) * TIE - load;
    for (int i = 1; i < branch.growing.length; i++) {
      double further = left[branch.growing[i]] * branch.loadPerEffect[i];
      if (further < toBeat) {
        nearest = i;
        least = further;
        toBeat = (load + least) * TIE - load;
      }
    }
    stepLoad = least > 0 ? least : 0;
    return nearest;
  }

  private Branch grow(Branch from, int position) {
    if (branches.size() >= MOST_BRANCHES) {
      branches.clear();
      Arrays.fill(intact.next, null);
    }
    int check = from.growing[position];
    Branch next = COLLAPSED;
    if (statics.mode(check) != FirstFailure.SHEAR) {
      BitSet hinges = (BitSet) from.hinges.clone();
      hinges.set(check);
      next = branches.computeIfAbsent(hinges, key -> branch(statics, key));
    }
    from.next[position] = next;
    return next;
  }

  private static Branch branch(Statics statics, BitSet hinges) {
    double[] rates = Redistribution.rates(statics, hinges);
    if (rates == null) {
      return COLLAPSED;
    }
    BitSet kept = new BitSet();
    hinges.stream().filter(hinge -> rates[hinge] == 0).forEach(kept::set);
    int[] growing = IntStream.range(0, rates.length).filter(check -> rates[check] > 0).toArray();
    double[] loadPerEffect =
        Arrays.stream(growing).mapToDouble(check -> 1 / rates[check]).toArray();
    return new Branch(kept, rates, growing, loadPerEffect, new Branch[growing.length]);
  }
}
