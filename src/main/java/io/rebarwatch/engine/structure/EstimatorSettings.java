package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/**
 * Overrides of the priors and errors with which mass loss is estimated. Every field is optional. A
 * name that ends in {@code Sd} is the standard deviation of a natural logarithm, so 0.2 is about
 * 20%. The median age at initiation is set by {@link Exposure#initiationYears}.
 */
public record EstimatorSettings(
    @Meaning("The scatter of the age at which corrosion begins")
        @Values(min = 0.01, max = 3, unit = "log sd", byDefault = "0.8")
        @Nullable Double initiationSd,
    @Meaning("The median corrosion current once corrosion has begun")
        @Values(
            min = 0.001,
            max = 1000,
            unit = "uA/cm2",
            derived = "by the exposure class; 1 without a class")
        @Nullable Double activeIcorrUaCm2,
    @Meaning("The scatter of the current of corroding steel")
        @Values(min = 0.01, max = 3, unit = "log sd", byDefault = "0.8")
        @Nullable Double activeIcorrSd,
    @Meaning("The median corrosion current before corrosion begins")
        @Values(min = 0.001, max = 10, unit = "uA/cm2", byDefault = "0.05")
        @Nullable Double passiveIcorrUaCm2,
    @Meaning("The scatter of the current of passive steel")
        @Values(min = 0.01, max = 3, unit = "log sd", byDefault = "0.7")
        @Nullable Double passiveIcorrSd,
    @Meaning("The lasting change of the corrosion rate from one year to the next")
        @Values(min = 0, max = 0.5, unit = "log sd", byDefault = "0.12")
        @Nullable Double rateDriftSd,
    @Meaning("The passing deviation of one year's corrosion from the lasting rate")
        @Values(min = 0, max = 2, unit = "log sd", byDefault = "0.2")
        @Nullable Double yearlyRateSd,
    @Meaning("The mean shift of the rate's logarithm in the year in which corrosion begins")
        @Values(min = -5, max = 2, byDefault = "-0.9")
        @Nullable Double firstYearLogRateShift,
    @Meaning("The scatter of the rate in the year in which corrosion begins")
        @Values(min = 0, max = 3, unit = "log sd", byDefault = "0.7")
        @Nullable Double firstYearRateSd,
    @Meaning("A gain in depth of attack is gamma distributed, with its duration over this as shape")
        @Values(min = 0, max = 10, unit = "years", byDefault = "0.05")
        @Nullable Double gammaTimeScaleYears,
    @Meaning("The lasting bias of a member's current readings. Use 0.7 if they are uncalibrated")
        @Values(min = 0, max = 3, unit = "log sd", byDefault = "0.4")
        @Nullable Double icorrBiasSd,
    @Meaning("The yearly change of the bias of current readings")
        @Values(min = 0, max = 1, unit = "log sd", byDefault = "0.03")
        @Nullable Double icorrBiasDriftSd,
    @Meaning("The amplitude of the logarithm of the current over the seasons")
        @Values(min = 0, max = 3, byDefault = "0.5")
        @Nullable Double seasonalAmplitude,
    @Meaning("The scatter of one month's current")
        @Values(min = 0.01, max = 3, unit = "log sd", byDefault = "0.25")
        @Nullable Double icorrMonthSd,
    @Meaning("The scatter of one reading of the current")
        @Values(min = 0, max = 3, unit = "log sd", byDefault = "0.3")
        @Nullable Double icorrReadingSd,
    @Meaning("The crack width per lost radius, for reading a mass loss from a crack")
        @Values(min = 0.1, max = 1000, unit = "mm/mm", derived = "the crack model's")
        @Nullable Double crackSlope,
    @Meaning("The scatter of crackSlope")
        @Values(min = 0, max = 3, unit = "log sd", byDefault = "0.6")
        @Nullable Double crackSlopeSd,
    @Meaning("The lost radius at which the cover cracks, for reading a mass loss from a crack")
        @Values(min = 0, max = 5, unit = "mm", derived = "the crack model's")
        @Nullable Double crackOnsetDepthMm,
    @Meaning("The scatter of crackOnsetDepthMm")
        @Values(min = 0, max = 3, unit = "log sd", byDefault = "0.5")
        @Nullable Double crackOnsetSd,
    @Meaning("The relative error of a measured crack width")
        @Values(min = 0.01, max = 3, unit = "log sd", byDefault = "0.2")
        @Nullable Double crackWidthSd,
    @Meaning("The absolute error of a measured crack width")
        @Values(min = 0, max = 1, unit = "mm", byDefault = "0.03")
        @Nullable Double crackWidthErrorMm,
    @Meaning("A measured width below this counts as no crack")
        @Values(min = 0.001, max = 1, unit = "mm", byDefault = "0.05")
        @Nullable Double crackDetectionLimitMm,
    @Meaning("The error of the lost radius that a measured mass loss implies")
        @Values(min = 0.01, max = 3, unit = "log sd", byDefault = "0.15")
        @Nullable Double measuredDepthSd,
    @Meaning("A measured mass loss below this counts as no loss")
        @Values(min = 0.001, max = 20, unit = "%", byDefault = "0.5")
        @Nullable Double xpDetectionLimitPercent) {
  public static final Fields<EstimatorSettings> FIELDS = Fields.of(EstimatorSettings.class);

  public static final EstimatorSettings DEFAULT = FIELDS.blank();

  public EstimatorSettings {
    FIELDS.checkAll(
        initiationSd,
        activeIcorrUaCm2,
        activeIcorrSd,
        passiveIcorrUaCm2,
        passiveIcorrSd,
        rateDriftSd,
        yearlyRateSd,
        firstYearLogRateShift,
        firstYearRateSd,
        gammaTimeScaleYears,
        icorrBiasSd,
        icorrBiasDriftSd,
        seasonalAmplitude,
        icorrMonthSd,
        icorrReadingSd,
        crackSlope,
        crackSlopeSd,
        crackOnsetDepthMm,
        crackOnsetSd,
        crackWidthSd,
        crackWidthErrorMm,
        crackDetectionLimitMm,
        measuredDepthSd,
        xpDetectionLimitPercent);
  }

  public double initiationSdOrDefault() {
    return FIELDS.orDefault("initiationSd", initiationSd);
  }

  public double xpDetectionLimitOrDefault() {
    return FIELDS.orDefault("xpDetectionLimitPercent", xpDetectionLimitPercent);
  }

  public double crackDetectionLimitOrDefault() {
    return FIELDS.orDefault("crackDetectionLimitMm", crackDetectionLimitMm);
  }
}
