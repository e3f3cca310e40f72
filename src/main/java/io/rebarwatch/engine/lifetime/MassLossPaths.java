package io.rebarwatch.engine.lifetime;

import io.rebarwatch.engine.estimate.XpEstimate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The mass loss at each of the {@link ProbabilityLevels} over the next 100 years. It is worked out
 * at some months, interpolated linearly between them, and held constant after the last.
 */
public final class MassLossPaths {

  private final int[] months;
  private final IntFunction<double[]> inMonth;

  /**
   * The loss at each level, for each of the months. A month is worked out when it is first needed.
   */
  private final double[] @Nullable [] losses;

  /** Under a treatment, the loss at each level since a crack was measured; otherwise null. */
  private double @Nullable [] lostSinceCrack;

  /**
   * The paths of an estimate, through the present month alone. {@link #searched} and {@link
   * #neverFalling} take them through more months.
   */
  public MassLossPaths(XpEstimate estimate) {
    this(month -> ProbabilityLevels.massLosses(estimate.after(month)));
  }

  /**
   * The paths of an estimate, with today's median exact, so that today's symptom is that of the
   * published mass loss.
   */
  public MassLossPaths(XpEstimate estimate, double medianNow) {
    this(
        month -> {
          double[] levels = ProbabilityLevels.massLosses(estimate.after(month));
          if (month == 0) {
            levels[ProbabilityLevels.MIDDLE] = medianNow;
          }
          return levels;
        });
  }

  private MassLossPaths(IntFunction<double[]> forecast) {
    Map<Integer, double[]> known = new HashMap<>();
    months = new int[] {0};
    losses = new double[1][];
    inMonth = month -> known.computeIfAbsent(month, forecast::apply);
  }

  private MassLossPaths(
      int[] months, IntFunction<double[]> inMonth, double @Nullable [] lostSinceCrack) {
    this.months = months;
    this.inMonth = inMonth;
    this.lostSinceCrack = lostSinceCrack;
    losses = new double[months.length][];
  }

  /**
   * These paths through other months, which rise from 0. A month is worked out only when it is
   * asked for, which suits a search.
   */
  public MassLossPaths searched(int[] through) {
    return new MassLossPaths(through, inMonth, lostSinceCrack);
  }

  /**
   * These paths through other months, which rise from 0, with no loss below that of the month
   * before.
   */
  public MassLossPaths neverFalling(int[] through) {
    MassLossPaths paths = searched(through);
    for (int time = 1; time < through.length; time++) {
      double[] before = paths.atTime(time - 1);
      double[] then = inMonth.apply(through[time]).clone();
      Arrays.setAll(then, level -> Math.max(then[level], before[level]));
      paths.losses[time] = then;
    }
    return paths;
  }

  /**
   * Sets the steel lost since a crack was measured, for a member under a treatment. Without a
   * treatment, a crack measured 18 months ago is grown by the loss of the forecast's first 18
   * months. A treatment slows those months, but cannot undo the past. So the loss is taken from the
   * forecast without the treatment.
   *
   * @param corrodingMonths the months of unprotected corrosion since the crack was measured
   */
  public void takeGrowthSinceCrackFrom(MassLossPaths untreated, double corrodingMonths) {
    int whole = (int) Math.ceil(corrodingMonths);
    double[] now = untreated.inMonth.apply(0);
    double[] gains = untreated.inMonth.apply(whole).clone();
    Arrays.setAll(
        gains,
        level -> Math.max(0, gains[level] - now[level]) * corrodingMonths / Math.max(1, whole));
    lostSinceCrack = gains;
  }

  /**
   * The loss at each level so many months from now, plus what is lost in the lag since a crack was
   * measured.
   */
  double[] withLag(int month, int lag) {
    double[] gains = lostSinceCrack;
    if (gains == null) {
      return at(month + lag);
    }
    double[] then = at(month).clone();
    Arrays.setAll(then, level -> Math.min(1, then[level] + gains[level]));
    return then;
  }

  /**
   * These paths, but with the months before {@code until} taken from other paths. The two must
   * agree in those months.
   */
  public MassLossPaths sameAs(MassLossPaths other, int until) {
    return new MassLossPaths(
        months,
        month -> month < until ? other.inMonth.apply(month) : inMonth.apply(month),
        lostSinceCrack);
  }

  /** These paths with every loss changed by a rising function. */
  public MassLossPaths map(DoubleUnaryOperator change) {
    return new MassLossPaths(months, month -> ProbabilityLevels.map(change, at(month)), null);
  }

  /** The mass loss in the middle of one of the {@link Bands}, this many months from now. */
  public double inBand(int band, int month) {
    return at(month)[Bands.middleLevel(band)];
  }

  /** The median mass loss this many months from now. */
  public double medianAt(int month) {
    return at(month)[ProbabilityLevels.MIDDLE];
  }

  /** The mass loss at each level, this many months from now. The array is only to be read. */
  double[] at(int month) {
    int found = Arrays.binarySearch(months, Math.min(month, months[months.length - 1]));
    if (found >= 0) {
      return atTime(found);
    }
    int after = -found - 1;
    int before = after - 1;
    double share = (double) (month - months[before]) / (months[after] - months[before]);
    double[] start = atTime(before);
    double[] end = atTime(after);
    double[] between = new double[ProbabilityLevels.COUNT];
    for (int level = 0; level < ProbabilityLevels.COUNT; level++) {
      between[level] = start[level] + share * (end[level] - start[level]);
    }
    return between;
  }

  private double[] atTime(int time) {
    double[] levels = losses[time];
    if (levels == null) {
      levels = inMonth.apply(months[time]);
      losses[time] = levels;
    }
    return levels;
  }
}
