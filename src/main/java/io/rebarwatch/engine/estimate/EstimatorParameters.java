package io.rebarwatch.engine.estimate;

import static io.rebarwatch.engine.structure.EstimatorSettings.FIELDS;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.structure.EstimatorSettings;
import java.util.Set;

/**
 * The estimator's settings under one set of faults, with every default filled in. The defaults, and
 * what each fault changes, are assumed. See {@link EstimatorSettings}.
 */
final class EstimatorParameters {
  final Set<Fault> faults;
  final double barDiameterMm;
  final double initiationYears;
  final double initiationSd;
  final double activeIcorrUaCm2;
  final double activeIcorrSd;
  final double passiveIcorrUaCm2;
  final double passiveIcorrSd;
  final double rateDriftSd;
  final double yearlyRateSd;
  final double firstYearLogRateShift;
  final double firstYearRateSd;
  final double gammaTimeScaleYears;
  final double icorrBiasSd;
  final double icorrBiasDriftSd;
  final double seasonalAmplitude;
  final double icorrMonthSd;
  final double icorrReadingSd;
  final double crackSlope;
  final double crackSlopeSd;
  final double crackOnsetDepthMm;
  final double crackOnsetSd;
  final double crackWidthSd;
  final double crackWidthErrorMm;
  final double crackDetectionLimitMm;
  final double measuredDepthSd;
  final double xpDetectionLimitPercent;

  EstimatorParameters(MemberPriors member, EstimatorSettings given, Set<Fault> faults) {
    this.faults = faults;
    boolean unsteady = faults.contains(Fault.UNSTEADY);
    boolean hidden = faults.contains(Fault.HIDDEN);
    barDiameterMm = member.barDiameterMm();
    initiationYears = member.initiationYears();
    initiationSd = given.initiationSdOrDefault();
    activeIcorrUaCm2 =
        requireNonNullElse(given.activeIcorrUaCm2(), member.activeIcorrUaCm2())
            / (faults.contains(Fault.SLOW) ? 10 : 1);
    activeIcorrSd =
        Math.max(FIELDS.orDefault("activeIcorrSd", given.activeIcorrSd()), unsteady ? 1.3 : 0);
    passiveIcorrUaCm2 = FIELDS.orDefault("passiveIcorrUaCm2", given.passiveIcorrUaCm2());
    passiveIcorrSd = FIELDS.orDefault("passiveIcorrSd", given.passiveIcorrSd());
    rateDriftSd =
        Math.max(FIELDS.orDefault("rateDriftSd", given.rateDriftSd()), unsteady ? 0.35 : 0);
    yearlyRateSd = FIELDS.orDefault("yearlyRateSd", given.yearlyRateSd());
    firstYearLogRateShift =
        FIELDS.orDefault("firstYearLogRateShift", given.firstYearLogRateShift());
    firstYearRateSd = FIELDS.orDefault("firstYearRateSd", given.firstYearRateSd());
    gammaTimeScaleYears = FIELDS.orDefault("gammaTimeScaleYears", given.gammaTimeScaleYears());
    icorrBiasSd = FIELDS.orDefault("icorrBiasSd", given.icorrBiasSd());
    icorrBiasDriftSd = FIELDS.orDefault("icorrBiasDriftSd", given.icorrBiasDriftSd());
    seasonalAmplitude = FIELDS.orDefault("seasonalAmplitude", given.seasonalAmplitude());
    icorrMonthSd = FIELDS.orDefault("icorrMonthSd", given.icorrMonthSd());
    icorrReadingSd = FIELDS.orDefault("icorrReadingSd", given.icorrReadingSd());
    crackSlope = requireNonNullElse(given.crackSlope(), member.crackSlope()) / (hidden ? 8 : 1);
    crackSlopeSd =
        Math.max(requireNonNullElse(given.crackSlopeSd(), member.crackSlopeSd()), hidden ? 1 : 0);
    crackOnsetDepthMm =
        Math.max(
            requireNonNullElse(given.crackOnsetDepthMm(), member.crackOnsetDepthMm()),
            hidden ? 0.3 : 0);
    crackOnsetSd =
        Math.max(FIELDS.orDefault("crackOnsetSd", given.crackOnsetSd()), hidden ? 1.2 : 0);
    crackWidthSd = FIELDS.orDefault("crackWidthSd", given.crackWidthSd());
    crackWidthErrorMm = FIELDS.orDefault("crackWidthErrorMm", given.crackWidthErrorMm());
    crackDetectionLimitMm = given.crackDetectionLimitOrDefault();
    measuredDepthSd = FIELDS.orDefault("measuredDepthSd", given.measuredDepthSd());
    xpDetectionLimitPercent = given.xpDetectionLimitOrDefault();
  }

  /** The lost radius, in mm, at a mass loss given as a fraction. */
  double depthMm(double massLoss) {
    return MassLoss.depthMm(Math.min(1, massLoss), barDiameterMm);
  }
}
