package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The posterior of one core's profile under {@link ChlorideModel}. Bayes' rule is applied on a
 * fixed grid, so the fit cannot fail to converge. The slices inform only the surface content Cs and
 * the penetration L at the core's age. At other ages, L is proportional to t^((1 - a) / 2), where a
 * is the ageing exponent.
 */
public final class CoreFit {
  private static final Grid SURFACE = ChlorideModel.SURFACE;

  private static final double[] SURFACES =
      IntStream.range(0, SURFACE.size()).mapToDouble(i -> Math.exp(SURFACE.at(i))).toArray();

  /** ln L, in mm. */
  private static final Grid PENETRATION = Grid.between(0.5, 5000, 0.04);

  /** ln t, in years. */
  private static final Grid AGE = Grid.between(0.05, 700, 0.25);

  /** ln C, in kg/m3. */
  private static final Grid CONTENT = Grid.between(0.0001, 300, 0.02);

  /** A grid point is left out if the logarithm of its weight is this far below the best point's. */
  private static final double NEGLIGIBLE = -12;

  private static final int DEPTHS_DRAWN = 20;
  private static final int MOST_SLICES_LISTED = 1000;

  /**
   * The posterior at one value of L.
   *
   * @param surfaceWeights the joint chance of this L and each Cs
   * @param ageingWeights the chance of each a, given this L
   */
  private record Row(double logPenetration, double[] surfaceWeights, double[] ageingWeights) {}

  private final Core core;
  private final ChlorideModel model;
  private final List<Row> rows = new ArrayList<>();
  private final double[] initiatedByAge = new double[AGE.size()];

  /** The core must have a slice that is used. */
  CoreFit(Core core, ChlorideModel model) {
    this.core = core;
    this.model = model;
    List<Row> logs =
        IntStream.range(0, PENETRATION.size())
            .mapToObj(i -> logWeights(PENETRATION.at(i)))
            .toList();
    double best =
        logs.stream().mapToDouble(row -> StatUtils.max(row.surfaceWeights)).max().orElseThrow();
    double total = 0;
    for (Row row : logs) {
      double[] weights = row.surfaceWeights;
      Arrays.setAll(weights, i -> weights[i] - best < NEGLIGIBLE ? 0 : Math.exp(weights[i] - best));
      double sum = StatUtils.sum(weights);
      if (sum > 0) {
        rows.add(row);
        total += sum;
      }
    }
    for (Row row : rows) {
      MathArrays.scaleInPlace(1 / total, row.surfaceWeights);
      addInitiation(row);
    }
  }

  /** The chance that the chloride at the bars has reached the threshold by an age. */
  public double initiatedBy(double ageYears) {
    return initiatedBy(initiatedByAge, ageYears);
  }

  /** {@link #initiatedBy(double)} as a function that does not keep the posterior in memory. */
  DoubleUnaryOperator initiation() {
    double[] table = initiatedByAge;
    return ageYears -> initiatedBy(table, ageYears);
  }

  private static double initiatedBy(double[] table, double ageYears) {
    return Math.min(1, AGE.interpolate(table, Math.log(ageYears)));
  }

  /** A row whose surface weights are still logarithms, less a constant. */
  private Row logWeights(double logPenetration) {
    // The misfit is a quadratic in Cs, so its two sums serve every Cs.
    double squares = 0;
    double products = 0;
    for (CoreProfile.Slice slice : core.slices()) {
      if (slice.used()) {
        double share = Erfc.value(slice.depthMm() / Math.exp(logPenetration));
        double precision = Math.pow(model.parameters.chlorideError(slice.kgM3()), -2);
        squares += precision * share * share;
        products += precision * share * slice.kgM3();
      }
    }
    double[] priors = model.logPriorsOfPenetration(logPenetration, core.ageYears());
    double likeliest = StatUtils.max(priors);
    double[] ageing = Arrays.stream(priors).map(prior -> Math.exp(prior - likeliest)).toArray();
    double logPrior = likeliest + Math.log(StatUtils.sum(ageing));
    double[] logs = new double[SURFACE.size()];
    for (int i = 0; i < logs.length; i++) {
      double surface = SURFACES[i];
      logs[i] =
          logPrior
              + model.logPriorOfSurface(SURFACE.at(i))
              + surface * (products - surface * squares / 2);
    }
    return new Row(logPenetration, logs, MathArrays.normalizeArray(ageing, 1));
  }

  private void addInitiation(Row row) {
    double[] chances = new double[ChlorideModel.RELATIVE_COVER.size()];
    for (int i = 0; i < SURFACE.size(); i++) {
      double weight = row.surfaceWeights[i];
      if (weight > 0) {
        double[] given = model.chancesAt(i);
        for (int j = 0; j < chances.length; j++) {
          chances[j] += weight * given[j];
        }
      }
    }
    double logCover = Math.log(model.cover.medianMm());
    double logAge = Math.log(core.ageYears());
    for (int k = 0; k < model.ageing.length; k++) {
      for (int t = 0; t < AGE.size(); t++) {
        initiatedByAge[t] +=
            row.ageingWeights[k]
                * ChlorideModel.RELATIVE_COVER.interpolate(
                    chances, logCover - logPenetration(row, k, AGE.at(t) - logAge));
      }
    }
  }

  /** ln L under one ageing exponent, at an age whose ratio to the core's has this logarithm. */
  private double logPenetration(Row row, int ageingIndex, double logAgeRatio) {
    return row.logPenetration + (1 - model.ageing[ageingIndex]) / 2 * logAgeRatio;
  }

  /** The fitted profile for display, for a member that is now of this age. */
  CoreProfile profile(double ageNowYears) {
    double[] surface = new double[SURFACE.size()];
    double[] penetration = new double[PENETRATION.size()];
    for (Row row : rows) {
      Arrays.setAll(surface, i -> surface[i] + row.surfaceWeights[i]);
      penetration[PENETRATION.nearest(row.logPenetration)] = StatUtils.sum(row.surfaceWeights);
    }
    Grid diffusion =
        new Grid(
            2 * PENETRATION.first() - Math.log(4 * core.ageYears()),
            2 * PENETRATION.step(),
            PENETRATION.size());
    return new CoreProfile(
        core.label(),
        Figures.rounded(core.ageYears()),
        listedSlices(),
        SURFACE.range(surface),
        diffusion.range(penetration),
        Figures.rounded(model.cover.medianMm()),
        model.thresholdKgM3,
        curve(core.ageYears()),
        curve(ageNowYears),
        curve(ageNowYears + 20),
        Figures.rounded(initiatedBy(ageNowYears)),
        Figures.rounded(initiatedBy(ageNowYears + 20)));
  }

  /** The slices to list: all of them, or an evenly spaced selection if there are over 1,000. */
  private List<CoreProfile.Slice> listedSlices() {
    List<CoreProfile.Slice> all = core.slices();
    int step = 1 + (all.size() - 1) / MOST_SLICES_LISTED;
    return IntStream.iterate(0, i -> i < all.size(), i -> i + step).mapToObj(all::get).toList();
  }

  private List<CoreProfile.Point> curve(double ageYears) {
    double deepestMm =
        Math.max(
            1.5 * model.cover.medianMm(), core.slices().get(core.slices().size() - 1).depthMm());
    double stepMm = Math.ceil(deepestMm / DEPTHS_DRAWN);
    return IntStream.rangeClosed(0, DEPTHS_DRAWN)
        .mapToObj(i -> new CoreProfile.Point(i * stepMm, content(i * stepMm, ageYears)))
        .toList();
  }

  private Quantiles content(double depthMm, double ageYears) {
    double logAgeRatio = Math.log(ageYears / core.ageYears());
    double[] weights = new double[CONTENT.size()];
    for (Row row : rows) {
      for (int k = 0; k < model.ageing.length; k++) {
        double logShare =
            Math.log(Erfc.value(depthMm / Math.exp(logPenetration(row, k, logAgeRatio))));
        for (int i = 0; i < SURFACE.size(); i++) {
          if (row.surfaceWeights[i] > 0) {
            weights[CONTENT.nearest(SURFACE.at(i) + logShare)] +=
                row.ageingWeights[k] * row.surfaceWeights[i];
          }
        }
      }
    }
    return CONTENT.range(weights);
  }
}
