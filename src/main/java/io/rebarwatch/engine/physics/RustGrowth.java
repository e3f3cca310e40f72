package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.structure.RustSettings;

/**
 * The mass loss after a charge Q, the integral of icorr over time in uA/cm2 x year. The square-root
 * law is eq. 2 of Chen and Nepal (2020), with its units rebuilt and a factor added.
 *
 * <pre>
 * Faraday      depth = 0.0116 Q mm
 * square root  rust = sqrt(0.021 pi D Q) kg/m, with D in m and Q in A/m2 x year
 *              loss = factor x rust / (density x volume ratio x bar area)
 * </pre>
 *
 * <p>Under a varying current the whole charge goes under the root. Both laws stop at a loss of 1.
 */
public final class RustGrowth {
  private final RustSettings rust;
  private final double diameterMm;

  RustGrowth(RustSettings rust, double diameterMm) {
    this.rust = rust;
    this.diameterMm = diameterMm;
  }

  public RustSettings.Law law() {
    return RustSettings.FIELDS.orDefault("law", rust.law());
  }

  public double massLoss(double charge) {
    if (law() == RustSettings.Law.FARADAY) {
      return MassLoss.ofDepth(MassLoss.MM_PER_YEAR_PER_UA_CM2 * charge, diameterMm);
    }
    return Math.min(1, lossAtUnitCharge() * Math.sqrt(charge));
  }

  /** The charge at which this mass loss is reached. */
  public double charge(double massLoss) {
    if (law() == RustSettings.Law.FARADAY) {
      return MassLoss.depthMm(massLoss, diameterMm) / MassLoss.MM_PER_YEAR_PER_UA_CM2;
    }
    double root = massLoss / lossAtUnitCharge();
    return root * root;
  }

  private double lossAtUnitCharge() {
    double diameterM = diameterMm / 1000;
    double rustKgPerM = Math.sqrt(0.021 * Math.PI * diameterM * 0.01);
    double areaM2 = Math.PI * diameterM * diameterM / 4;
    return RustSettings.FIELDS.orDefault("squareRootFactor", rust.squareRootFactor())
        * rustKgPerM
        / (RustSettings.FIELDS.orDefault("densityKgM3", rust.densityKgM3())
            * rust.volumeRatioOrDefault()
            * areaM2);
  }
}
