package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.physics.Initiation;
import io.rebarwatch.engine.probability.StandardNormal;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Member;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * G(t), the chance that corrosion has begun by the age t, from the chloride and carbonation
 * surveys. The rules are assumed.
 *
 * <p>A survey is one calendar year's readings of one kind, and its G is the highest of theirs, so
 * that a clean core cannot cancel a bad one. The newest survey gives G. An earlier survey's G on
 * its own date is a lower bound, because corrosion that has begun stays begun. The mechanism of the
 * exposure class keeps its prior until it is surveyed.
 */
public final class InitiationCurve {
  private static final double LEAST_CARBONATION_MM = 0.5;

  /**
   * What one core or one carbonation depth says.
   *
   * @param month of the member's age
   * @param initiatedBy G, by the age in years
   */
  public record Sample(
      Mechanism mechanism,
      int calendarYear,
      int month,
      double ageYears,
      DoubleUnaryOperator initiatedBy) {}

  /** The median age at initiation and the scatter of its logarithm, where nothing is surveyed. */
  public record Prior(Mechanism mechanism, double medianYears, double logSd) {
    public static Prior of(Member inherited, Cover cover) {
      ExposureClass exposure = inherited.classOfExposure();
      return new Prior(
          exposure != null && exposure.isCarbonation() ? Mechanism.CARBONATION : Mechanism.CHLORIDE,
          Initiation.priorYears(inherited, cover.medianMm()),
          inherited.modelOrDefault().estimatorOrDefault().initiationSdOrDefault());
    }

    /**
     * Around a patch in salty concrete, corrosion starts again after a median of at most 5 years.
     */
    public Prior afterSaltyPatch() {
      return new Prior(Mechanism.CHLORIDE, Math.min(5, medianYears), logSd);
    }

    /** The chance that corrosion has begun by an age. */
    public double initiatedBy(double ageYears) {
      return StandardNormal.cdf(Math.log(ageYears / medianYears) / logSd);
    }
  }

  private final Prior prior;
  private final List<Sample> samples;

  /** For each mechanism that is surveyed, the age of its survey in each calendar year. */
  private final Map<Mechanism, TreeMap<Integer, Double>> surveyAges =
      new EnumMap<>(Mechanism.class);

  public InitiationCurve(Prior prior, List<Sample> samples) {
    this.prior = prior;
    this.samples = samples;
    for (Sample sample : samples) {
      surveyAges
          .computeIfAbsent(sample.mechanism, unused -> new TreeMap<>())
          .merge(sample.calendarYear, sample.ageYears, Math::max);
    }
  }

  /**
   * Root-time carbonation through one measured depth: G(t) = Phi(ln(d sqrt(t / ts) / cover) / sd).
   */
  public static DoubleUnaryOperator ofCarbonation(
      double depthMm, double ageYears, Cover cover, SurveyParameters parameters) {
    double share = Math.max(LEAST_CARBONATION_MM, depthMm) / cover.medianMm();
    double sd = Math.hypot(parameters.carbonationSd, cover.logSd());
    return years -> StandardNormal.cdf(Math.log(share * Math.sqrt(years / ageYears)) / sd);
  }

  /** The curve from only the surveys in the first {@code months} of the member's age. */
  public InitiationCurve within(int months) {
    return new InitiationCurve(
        prior, samples.stream().filter(sample -> sample.month < months).toList());
  }

  public boolean isSurveyed() {
    return !samples.isEmpty();
  }

  /** The month of age of the newest sample; -1 without one. */
  public int newestMonth() {
    return samples.stream().mapToInt(Sample::month).max().orElse(-1);
  }

  /** G by either mechanism. */
  public double at(double ageYears) {
    return 1 - (1 - of(Mechanism.CHLORIDE, ageYears)) * (1 - of(Mechanism.CARBONATION, ageYears));
  }

  /** The mechanism that is the likelier to have acted by an age. */
  public Mechanism leading(double ageYears) {
    Mechanism other =
        prior.mechanism == Mechanism.CHLORIDE ? Mechanism.CARBONATION : Mechanism.CHLORIDE;
    return of(other, ageYears) > of(prior.mechanism, ageYears) ? other : prior.mechanism;
  }

  /**
   * False if G at this age rests mainly on the exposure class, whose own mechanism is not surveyed.
   */
  public boolean restsOnSurveys(double ageYears) {
    return surveyAges.containsKey(prior.mechanism) || surveyAges.containsKey(leading(ageYears));
  }

  private double of(Mechanism mechanism, double ageYears) {
    TreeMap<Integer, Double> ages = surveyAges.get(mechanism);
    if (ages == null) {
      return mechanism == prior.mechanism ? prior.initiatedBy(ageYears) : 0;
    }
    double highest = 0;
    for (Sample sample : samples) {
      if (sample.mechanism == mechanism) {
        double until =
            sample.calendarYear == ages.lastKey()
                ? ageYears
                : ages.getOrDefault(sample.calendarYear, ageYears);
        highest = Math.max(highest, sample.initiatedBy.applyAsDouble(Math.min(ageYears, until)));
      }
    }
    return highest;
  }
}
