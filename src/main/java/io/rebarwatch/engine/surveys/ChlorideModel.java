package io.rebarwatch.engine.surveys;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.physics.ChlorideIngress;
import io.rebarwatch.engine.probability.StandardNormal;
import io.rebarwatch.engine.structure.Exposure;
import io.rebarwatch.engine.structure.Member;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The model that all of a member's cores share. It holds the priors of Fick's law with ageing, and
 * the chance that a profile starts corrosion at the bars. The law is the usual one, recalled and
 * not checked against its source. Its constants are assumed.
 *
 * <pre>C(x, t) = Cs erfc(x / L), with the penetration L = 2 sqrt(D t (20 / t)^a)</pre>
 */
final class ChlorideModel {
  /** ln Cs, in kg/m3. */
  static final Grid SURFACE = Grid.between(0.02, 300, 0.08);

  /** ln (cover / L). */
  static final Grid RELATIVE_COVER = Grid.between(0.01, 15, 0.05);

  private static final double REFERENCE_AGE_YEARS = 20;
  private static final double MOST_AGEING = 0.8;

  /** The standard scores at which the ageing exponent is taken. */
  private static final double[] SCORES = {-3, -2.25, -1.5, -0.75, 0, 0.75, 1.5, 2.25, 3};

  final SurveyParameters parameters;
  final Cover cover;
  final double thresholdKgM3;
  final double[] ageing;
  private final double logSurface;
  private final double diffusionMm2PerYear;
  private final double[] logShareAtBar = new double[RELATIVE_COVER.size()];
  private final double[] scatter;
  private final Map<Integer, double[]> chancesBySurface = new HashMap<>();

  ChlorideModel(Member inherited, Cover cover, SurveyParameters parameters) {
    this.parameters = parameters;
    this.cover = cover;
    Exposure exposure =
        requireNonNullElse(inherited.exposure(), Exposure.DEFAULT).withChlorideOfClass();
    thresholdKgM3 = exposure.criticalChlorideOrDefault();
    logSurface = Math.log(Math.max(0.1, exposure.surfaceChlorideOrDefault()));
    diffusionMm2PerYear = ChlorideIngress.diffusionMm2PerYear(exposure.waterCementRatioOrDefault());
    ageing =
        Arrays.stream(SCORES)
            .map(
                score ->
                    Math.max(
                        0,
                        Math.min(
                            MOST_AGEING,
                            parameters.ageingExponent
                                + score * parameters.ageingExponentDeviation)))
            .toArray();
    Arrays.setAll(logShareAtBar, i -> Math.log(Erfc.value(Math.exp(RELATIVE_COVER.at(i)))));
    // L grows with the square root of D, so ln L has half the standard deviation of ln D.
    scatter =
        normalWeights(
            Math.hypot(cover.logSd(), parameters.diffusionAtBarSd / 2) / RELATIVE_COVER.step());
  }

  /** The logarithm of the prior density of ln Cs, less a constant. */
  double logPriorOfSurface(double log) {
    return -square((log - logSurface) / parameters.surfaceChlorideSd) / 2;
  }

  /**
   * The logarithm of the joint prior density of ln L and each value of {@link #ageing}, less a
   * constant.
   */
  double[] logPriorsOfPenetration(double log, double ageYears) {
    double unaged = Math.log(4 * diffusionMm2PerYear * ageYears);
    double youth = Math.log(REFERENCE_AGE_YEARS / ageYears);
    double[] priors = new double[ageing.length];
    Arrays.setAll(
        priors,
        i ->
            -(square(SCORES[i])
                    + square((2 * log - unaged - ageing[i] * youth) / parameters.diffusionSd))
                / 2);
    return priors;
  }

  /**
   * For one value of {@link #SURFACE} and each of {@link #RELATIVE_COVER}, the chance that the
   * chloride at the bars has reached the threshold. The threshold, the cover and the diffusion
   * there all scatter.
   */
  double[] chancesAt(int surfaceIndex) {
    return chancesBySurface.computeIfAbsent(
        surfaceIndex,
        index -> {
          double excess = SURFACE.at(index) - Math.log(thresholdKgM3);
          double[] exact =
              Arrays.stream(logShareAtBar)
                  .map(
                      share -> StandardNormal.cdf((excess + share) / parameters.criticalChlorideSd))
                  .toArray();
          double[] chances = new double[exact.length];
          int reach = scatter.length / 2;
          for (int i = 0; i < exact.length; i++) {
            for (int j = -reach; j <= reach; j++) {
              chances[i] +=
                  scatter[reach + j] * exact[Math.max(0, Math.min(exact.length - 1, i + j))];
            }
          }
          return chances;
        });
  }

  /** The weights of a normal law at whole numbers about 0, out to four standard deviations. */
  private static double[] normalWeights(double sd) {
    int reach = (int) Math.ceil(4 * sd);
    return MathArrays.normalizeArray(
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(i -> Math.exp(-square(i / sd) / 2))
            .toArray(),
        1);
  }

  private static double square(double value) {
    return value * value;
  }
}
