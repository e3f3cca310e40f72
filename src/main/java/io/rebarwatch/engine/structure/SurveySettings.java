package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/**
 * Overrides of the assumed constants by which surveys and treatments count. Every field is
 * optional. A name that ends in {@code Sd} is the standard deviation of a natural logarithm.
 */
public record SurveySettings(
    @Meaning("The scatter of the cover about the member's coverMm")
        @Values(min = 0.01, max = 1, unit = "log sd", byDefault = "0.2")
        @Nullable Double coverSd,
    @Meaning("The scatter of the cover about the lower quartile of the measured covers")
        @Values(min = 0.01, max = 1, unit = "log sd", byDefault = "0.1")
        @Nullable Double measuredCoverSd,
    @Meaning("The prior scatter of the chloride content at the surface")
        @Values(min = 0.05, max = 3, unit = "log sd", byDefault = "0.7")
        @Nullable Double surfaceChlorideSd,
    @Meaning("The prior scatter of the diffusion coefficient")
        @Values(min = 0.05, max = 3, unit = "log sd", byDefault = "1")
        @Nullable Double diffusionSd,
    @Meaning("The prior mean of the exponent by which diffusion slows with age")
        @Values(min = 0, max = 0.8, byDefault = "0.35")
        @Nullable Double ageingExponent,
    @Meaning("The prior standard deviation of the ageing exponent")
        @Values(min = 0, max = 1, byDefault = "0.15")
        @Nullable Double ageingExponentDeviation,
    @Meaning("A core's slices above this depth are left out, as rain washes their chloride out")
        @Values(min = 0, max = 100, unit = "mm", byDefault = "10")
        @Nullable Double washedDepthMm,
    @Meaning("The relative error of a chloride reading")
        @Values(min = 0, max = 2, unit = "fraction", byDefault = "0.2")
        @Nullable Double chlorideErrorShare,
    @Meaning("The absolute error of a chloride reading, which is added to the relative one")
        @Values(min = 0.01, max = 10, unit = "kg/m3", byDefault = "0.1")
        @Nullable Double chlorideErrorKgM3,
    @Meaning("The scatter of diffusion between a core and the bar")
        @Values(min = 0, max = 2, unit = "log sd", byDefault = "0.3")
        @Nullable Double diffusionAtBarSd,
    @Meaning("The scatter of the chloride content at which corrosion begins")
        @Values(min = 0.05, max = 3, unit = "log sd", byDefault = "0.6")
        @Nullable Double criticalChlorideSd,
    @Meaning("The scatter of the carbonation depth about the deepest reading")
        @Values(min = 0.01, max = 3, unit = "log sd", byDefault = "0.25")
        @Nullable Double carbonationSd,
    @Meaning("The mean potential of passive steel, against copper sulphate")
        @Values(min = -1500, max = 500, unit = "mV", byDefault = "-207")
        @Nullable Double halfCellPassiveMv,
    @Meaning("The mean potential of corroding steel, against copper sulphate")
        @Values(min = -1500, max = 500, unit = "mV", byDefault = "-354")
        @Nullable Double halfCellActiveMv,
    @Meaning("The standard deviation of the potentials of passive and of corroding steel")
        @Values(min = 1, max = 1000, unit = "mV", byDefault = "80")
        @Nullable Double halfCellDeviationMv,
    @Meaning("The most by which a half-cell map multiplies or divides the odds of corrosion")
        @Values(min = 1, max = 100, byDefault = "10")
        @Nullable Double halfCellMostOdds,
    @Meaning("The crack width that a spall of 1% of the face counts as")
        @Values(min = 0.1, max = 50, unit = "mm", byDefault = "1")
        @Nullable Double spallCrackWidthMm,
    @Meaning("The life of a coating whose event states none")
        @Values(min = 0.1, max = 200, unit = "years", byDefault = "15")
        @Nullable Double coatingYears,
    @Meaning("Multiplies the yearly chance of initiation under a coating")
        @Values(min = 0.001, max = 1, byDefault = "0.2")
        @Nullable Double coatingHazardFactor,
    @Meaning("Multiplies the corrosion rate under a coating")
        @Values(min = 0.001, max = 1, byDefault = "0.7")
        @Nullable Double coatingRateFactor,
    @Meaning("The life of cathodic protection whose event states none")
        @Values(min = 0.1, max = 200, unit = "years", byDefault = "25")
        @Nullable Double cathodicProtectionYears,
    @Meaning("Multiplies the chance of initiation and the rate under cathodic protection")
        @Values(min = 0.001, max = 1, byDefault = "0.05")
        @Nullable Double cathodicProtectionFactor,
    @Meaning("The life of waterproofing whose event states none")
        @Values(min = 0.1, max = 200, unit = "years", byDefault = "20")
        @Nullable Double waterproofingYears,
    @Meaning("Multiplies the yearly chance of initiation under waterproofing")
        @Values(min = 0.001, max = 1, byDefault = "0.2")
        @Nullable Double waterproofingHazardFactor,
    @Meaning("Multiplies the corrosion rate under waterproofing")
        @Values(min = 0.001, max = 1, byDefault = "0.5")
        @Nullable Double waterproofingRateFactor,
    @Meaning("The life of galvanic anodes whose event states none")
        @Values(min = 0.1, max = 200, unit = "years", byDefault = "10")
        @Nullable Double galvanicAnodesYears,
    @Meaning("Multiplies the yearly chance of initiation with galvanic anodes")
        @Values(min = 0.001, max = 1, byDefault = "0.3")
        @Nullable Double galvanicAnodesHazardFactor,
    @Meaning("Multiplies the corrosion rate with galvanic anodes")
        @Values(min = 0.001, max = 1, byDefault = "0.3")
        @Nullable Double galvanicAnodesRateFactor) {
  public static final Fields<SurveySettings> FIELDS = Fields.of(SurveySettings.class);
  public static final SurveySettings DEFAULT = FIELDS.blank();

  public SurveySettings {
    FIELDS.checkAll(
        coverSd,
        measuredCoverSd,
        surfaceChlorideSd,
        diffusionSd,
        ageingExponent,
        ageingExponentDeviation,
        washedDepthMm,
        chlorideErrorShare,
        chlorideErrorKgM3,
        diffusionAtBarSd,
        criticalChlorideSd,
        carbonationSd,
        halfCellPassiveMv,
        halfCellActiveMv,
        halfCellDeviationMv,
        halfCellMostOdds,
        spallCrackWidthMm,
        coatingYears,
        coatingHazardFactor,
        coatingRateFactor,
        cathodicProtectionYears,
        cathodicProtectionFactor,
        waterproofingYears,
        waterproofingHazardFactor,
        waterproofingRateFactor,
        galvanicAnodesYears,
        galvanicAnodesHazardFactor,
        galvanicAnodesRateFactor);
  }
}
