package io.rebarwatch.engine.lifetime;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.evidence.MemberHistory;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One limit state's symptom over time. With M the symptom of a mass loss, v0 a width measured tau
 * ago, and Xp(t) the loss at one probability level, the symptom at that level is v0 + growth:
 *
 * <pre>
 * growth(t) = M(Xp(t)) and v0 = 0                          if nothing was measured
 * growth(t) = min(M(Xp(t + tau)) - M(Xp(0)), M(Xp(t)))     otherwise
 * </pre>
 *
 * <p>This joining of the models is ours, and is assumed.
 */
public final class SymptomPaths {

  final int[] months;
  final double measured;
  private final SymptomModel model;
  private final UnaryOperator<double[]> quickSymptom;
  private final MassLossPaths paths;
  private final MemberHistory.@Nullable MeasuredCrack crack;
  private final double[] now;
  private final double[] @Nullable [] growth;
  private final @Nullable DoubleUnaryOperator[] quantiles;

  /**
   * The symptom at these months from now, which rise from 0. Each is worked out when it is needed.
   *
   * @param quickSymptom the model's symptom at each level, or a table of it, for the later months
   */
  public SymptomPaths(
      SymptomModel model,
      UnaryOperator<double[]> quickSymptom,
      MassLossPaths paths,
      MemberHistory.@Nullable MeasuredCrack crack,
      int[] months) {
    this.model = model;
    this.months = months;
    measured = crack == null ? 0 : crack.widthMm();
    this.quickSymptom = quickSymptom;
    this.paths = paths;
    this.crack = crack;
    quantiles = new DoubleUnaryOperator[months.length];
    growth = new double[months.length][];
    now = model.costly() ? quickSymptom.apply(paths.at(0)) : model.atLevels(paths.at(0));
    now[ProbabilityLevels.MIDDLE] = model.at(paths.medianAt(0));
  }

  /** The growth at each probability level. {@code time} is an index into the months. */
  double[] growth(int time) {
    double[] grown = growth[time];
    if (grown == null) {
      UnaryOperator<double[]> symptom = time == 0 ? model::atLevels : quickSymptom;
      double[] losses = paths.at(months[time]);
      grown = time == 0 ? now.clone() : model.raised(symptom.apply(losses), months[time], losses);
      if (crack != null) {
        limitToGrowthSince(
            now,
            crack.monthsAgo() == 0
                ? grown
                : symptom.apply(paths.withLag(months[time], crack.monthsAgo())),
            grown);
      }
      growth[time] = grown;
    }
    return grown;
  }

  /** Lowers each level's symptom to what has grown since a crack was measured. */
  static void limitToGrowthSince(double[] now, double[] later, double[] symptoms) {
    Arrays.setAll(
        symptoms, level -> Math.max(0, Math.min(later[level] - now[level], symptoms[level])));
  }

  /** A quantile of the symptom. {@code time} is an index into the months. */
  double at(int time, double level) {
    return Figures.rounded(unrounded(time, level));
  }

  private double unrounded(int time, double level) {
    DoubleUnaryOperator quantile = quantiles[time];
    if (quantile == null) {
      quantile = ProbabilityLevels.quantileOf(growth(time));
      quantiles[time] = quantile;
    }
    return measured + quantile.applyAsDouble(level);
  }

  /**
   * The years until the chance of being past the limit is this high; 100 if that does not happen by
   * the last month.
   */
  public double yearsUntilChance(double chance) {
    int after = firstTimePast(1 - chance);
    if (after == 0 || after == months.length) {
      return after == 0 ? 0 : Figures.HORIZON_YEARS;
    }
    double before = unrounded(after - 1, 1 - chance);
    double share = (model.limit() - before) / (unrounded(after, 1 - chance) - before);
    return (months[after - 1] + share * (months[after] - months[after - 1])) / 12;
  }

  /**
   * The range of the years until the limit is passed. {@code yearly} is the same mass loss, through
   * every year.
   */
  public Quantiles yearsToLimit(MassLossPaths yearly) {
    double median = medianYearsToLimit(yearly);
    return Quantiles.rounded(
        Math.min(median, yearsUntilChance(0.05)), median, Math.max(median, yearsUntilChance(0.95)));
  }

  /**
   * The years until the median passes the limit. The step in which it does is searched year by
   * year, so that the answer agrees with the yearly forecast.
   *
   * @param yearly the same paths, through every year
   */
  private double medianYearsToLimit(MassLossPaths yearly) {
    int after = firstTimePast(0.5);
    if (after == 0 || after == months.length || months[after] - months[after - 1] <= 12) {
      return yearsUntilChance(0.5);
    }
    int lastYear = (months[after] + 11) / 12;
    int[] years =
        IntStream.concat(IntStream.of(0), IntStream.rangeClosed(months[after - 1] / 12, lastYear))
            .distinct()
            .map(year -> 12 * year)
            .toArray();
    // Under a treatment, the median can level off at the limit and dip under it again. A search by
    // halving could then miss the first year in which it passes.
    boolean nearLimit = crack == null && unrounded(after - 1, 0.5) > 0.99 * model.limit();
    MassLossPaths searched = nearLimit ? yearly.neverFalling(years) : yearly;
    return Math.min(
        lastYear,
        new SymptomPaths(model, quickSymptom, searched, crack, years).yearsUntilChance(0.5));
  }

  /**
   * The index of the first month at which a quantile is at the limit. Bisection finds it, since
   * symptoms only grow.
   */
  private int firstTimePast(double level) {
    if (at(0, level) >= model.limit()) {
      return 0;
    }
    int low = 1;
    int high = months.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (unrounded(middle, level) >= model.limit()) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
