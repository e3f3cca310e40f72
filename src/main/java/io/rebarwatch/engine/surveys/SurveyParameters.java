package io.rebarwatch.engine.surveys;

import static io.rebarwatch.engine.structure.SurveySettings.FIELDS;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.probability.StandardNormal;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.SurveySettings;
import io.rebarwatch.engine.treatments.Treatment;
import java.util.Optional;

/** A member's {@link SurveySettings}, with every default filled in. The defaults are assumed. */
public final class SurveyParameters {
  public final double coverSd;
  public final double measuredCoverSd;
  public final double surfaceChlorideSd;
  public final double diffusionSd;
  public final double ageingExponent;
  public final double ageingExponentDeviation;
  public final double washedDepthMm;
  public final double chlorideErrorShare;
  public final double chlorideErrorKgM3;
  public final double diffusionAtBarSd;
  public final double criticalChlorideSd;
  public final double carbonationSd;
  public final double halfCellPassiveMv;
  public final double halfCellActiveMv;
  public final double halfCellDeviationMv;
  public final double halfCellMostOdds;
  public final double spallCrackWidthMm;
  private final SurveySettings given;

  /**
   * How long a treatment usually acts, and its factors on the chance of initiation and on the rate.
   */
  public record Effect(double years, double hazardFactor, double rateFactor) {}

  public SurveyParameters(Member inherited) {
    given = requireNonNullElse(inherited.modelOrDefault().surveys(), SurveySettings.DEFAULT);
    coverSd = FIELDS.orDefault("coverSd", given.coverSd());
    measuredCoverSd = FIELDS.orDefault("measuredCoverSd", given.measuredCoverSd());
    surfaceChlorideSd = FIELDS.orDefault("surfaceChlorideSd", given.surfaceChlorideSd());
    diffusionSd = FIELDS.orDefault("diffusionSd", given.diffusionSd());
    ageingExponent = FIELDS.orDefault("ageingExponent", given.ageingExponent());
    ageingExponentDeviation =
        FIELDS.orDefault("ageingExponentDeviation", given.ageingExponentDeviation());
    washedDepthMm = FIELDS.orDefault("washedDepthMm", given.washedDepthMm());
    chlorideErrorShare = FIELDS.orDefault("chlorideErrorShare", given.chlorideErrorShare());
    chlorideErrorKgM3 = FIELDS.orDefault("chlorideErrorKgM3", given.chlorideErrorKgM3());
    diffusionAtBarSd = FIELDS.orDefault("diffusionAtBarSd", given.diffusionAtBarSd());
    criticalChlorideSd = FIELDS.orDefault("criticalChlorideSd", given.criticalChlorideSd());
    carbonationSd = FIELDS.orDefault("carbonationSd", given.carbonationSd());
    halfCellPassiveMv = FIELDS.orDefault("halfCellPassiveMv", given.halfCellPassiveMv());
    halfCellActiveMv = FIELDS.orDefault("halfCellActiveMv", given.halfCellActiveMv());
    halfCellDeviationMv = FIELDS.orDefault("halfCellDeviationMv", given.halfCellDeviationMv());
    halfCellMostOdds = FIELDS.orDefault("halfCellMostOdds", given.halfCellMostOdds());
    spallCrackWidthMm = FIELDS.orDefault("spallCrackWidthMm", given.spallCrackWidthMm());
  }

  /** Empty for a treatment that does not slow corrosion. */
  public Optional<Effect> effectOf(Treatment.Method method) {
    return switch (method) {
      case CRACK_INJECTION -> Optional.empty();
      case COATING ->
          Optional.of(
              new Effect(
                  FIELDS.orDefault("coatingYears", given.coatingYears()),
                  FIELDS.orDefault("coatingHazardFactor", given.coatingHazardFactor()),
                  FIELDS.orDefault("coatingRateFactor", given.coatingRateFactor())));
      case CATHODIC_PROTECTION ->
          Optional.of(
              new Effect(
                  FIELDS.orDefault("cathodicProtectionYears", given.cathodicProtectionYears()),
                  FIELDS.orDefault("cathodicProtectionFactor", given.cathodicProtectionFactor()),
                  FIELDS.orDefault("cathodicProtectionFactor", given.cathodicProtectionFactor())));
      case WATERPROOFING ->
          Optional.of(
              new Effect(
                  FIELDS.orDefault("waterproofingYears", given.waterproofingYears()),
                  FIELDS.orDefault("waterproofingHazardFactor", given.waterproofingHazardFactor()),
                  FIELDS.orDefault("waterproofingRateFactor", given.waterproofingRateFactor())));
      case GALVANIC_ANODES ->
          Optional.of(
              new Effect(
                  FIELDS.orDefault("galvanicAnodesYears", given.galvanicAnodesYears()),
                  FIELDS.orDefault(
                      "galvanicAnodesHazardFactor", given.galvanicAnodesHazardFactor()),
                  FIELDS.orDefault("galvanicAnodesRateFactor", given.galvanicAnodesRateFactor())));
    };
  }

  /**
   * The crack that a spall counts as: exp(0.6 (z(a) - z(0.01))) times that of a spall of 1%, where
   * z is the inverse standard normal and a is the spalled share, held within 1 and 90%.
   */
  public double crackOfSpallMm(double spalledPercent) {
    double share = Math.max(0.01, Math.min(0.9, spalledPercent / 100));
    return spallCrackWidthMm
        * Math.exp(0.6 * (StandardNormal.quantile(share) - StandardNormal.quantile(0.01)));
  }

  /** The standard deviation of a chloride reading of this size. */
  public double chlorideError(double kgM3) {
    return chlorideErrorShare * kgM3 + chlorideErrorKgM3;
  }
}
