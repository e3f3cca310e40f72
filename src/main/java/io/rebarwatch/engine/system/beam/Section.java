package io.rebarwatch.engine.system.beam;

import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import org.jspecify.annotations.Nullable;

/** A cross-section against bending or shear, without partial factors. Sizes are in mm. */
sealed interface Section {
  /** Yield stress lost per unit of mass loss: Pellizzer et al. (2015), eq. 9, rebuilt after Du. */
  double YIELD_LOSS = 0.5;

  /** The index of the member whose corrosion this section takes. */
  int member();

  /** The diameter of its corroding bars or stirrups when sound; 0 if it has none. */
  double diameterMm();

  /** The share of its area that the steel loses with this loss of radius. */
  default double massLoss(double penetrationMm) {
    return diameterMm() == 0 ? 0 : MassLoss.ofDepth(penetrationMm, diameterMm());
  }

  /** The sound section once its steel has lost this much of its radius. */
  Section corroded(double penetrationMm, boolean yieldLoss);

  /** In kN m or kN. It never falls as a strength rises, and never rises with corrosion. */
  double resistance(MaterialStrengths strengths);

  /**
   * Pellizzer et al. (2015), eq. 3, with NBR 6118's stress block. Corrected: the neutral axis x
   * comes from the balance of forces, since their eq. 2 has no solution under overload.
   *
   * <pre>
   * a = 0.68 b fc    e = 735 As    x = min(As fy / a, (sqrt(e^2 + 4 a e d) - e) / (2 a))
   * M = a x (d - 0.4 x)
   * </pre>
   *
   * <p>The second term of the minimum is for steel that does not yield. Compression steel is
   * ignored. A T-section takes the better of its web, and its flange with the block kept inside it.
   *
   * @param yieldFactor what is left of the corroding bars' yield stress
   */
  record Bending(
      int member,
      double widthMm,
      Member.@Nullable Flange flange,
      double depthMm,
      double diameterMm,
      double areaMm2,
      double protectedAreaMm2,
      double yieldFactor)
      implements Section {

    /** Es = 210,000 MPa times the crushing strain of 0.0035. */
    private static final double CRUSHING_STRESS_MPA = 735;

    @Override
    public Section corroded(double penetrationMm, boolean yieldLoss) {
      double loss = massLoss(penetrationMm);
      return new Bending(
          member,
          widthMm,
          flange,
          depthMm,
          diameterMm,
          areaMm2 * (1 - loss),
          protectedAreaMm2,
          yieldLoss ? 1 - YIELD_LOSS * loss : 1);
    }

    @Override
    public double resistance(MaterialStrengths strengths) {
      double concrete = 0.68 * strengths.concrete()[member];
      double yieldForce = (areaMm2 * yieldFactor + protectedAreaMm2) * strengths.steel()[member];
      double ofWeb = moment(concrete * widthMm, yieldForce, depthMm);
      return flange == null
          ? ofWeb
          : Math.max(
              ofWeb, moment(concrete * flange.widthMm(), yieldForce, flange.depthMm() / 0.8));
    }

    private double moment(double a, double yieldForce, double deepest) {
      double e = CRUSHING_STRESS_MPA * (areaMm2 + protectedAreaMm2);
      double x = Math.min(yieldForce / a, deepest);
      if (a * x * x > e * (depthMm - x)) {
        x = 2 * e * depthMm / (Math.sqrt(e * e + 4 * a * e * depthMm) + e);
      }
      return a * x * (depthMm - 0.4 * x) * 1e-6;
    }
  }

  /**
   * Pellizzer et al. (2015), eq. 4, rebuilt as NBR 6118's model I with vertical stirrups.
   *
   * <pre>
   * VR = min(0.126 fc^(2/3) b d + 0.9 d (Asw / s) fyw, 0.27 (1 - fc / 250) fc b d)
   * </pre>
   *
   * @param stirrupsMm2PerMm Asw / s, times what is left of the yield stress
   */
  record Shear(
      int member, double widthMm, double depthMm, double diameterMm, double stirrupsMm2PerMm)
      implements Section {

    /** The strut's resistance peaks at this fc, so a stronger sample is capped here. */
    private static final double PEAK_CONCRETE_MPA = 125;

    static Shear of(int member, double widthMm, double depthMm, @Nullable Stirrups stirrups) {
      return stirrups == null
          ? new Shear(member, widthMm, depthMm, 0, 0)
          : new Shear(member, widthMm, depthMm, stirrups.diameterMm(), stirrups.areaPerMm());
    }

    @Override
    public Section corroded(double penetrationMm, boolean yieldLoss) {
      double loss = massLoss(penetrationMm);
      double left = (1 - loss) * (yieldLoss ? 1 - YIELD_LOSS * loss : 1);
      return new Shear(member, widthMm, depthMm, diameterMm, stirrupsMm2PerMm * left);
    }

    @Override
    public double resistance(MaterialStrengths strengths) {
      double concrete = Math.min(PEAK_CONCRETE_MPA, strengths.concrete()[member]);
      double ties =
          strengths.concreteShear()[member] * widthMm
              + 0.9 * stirrupsMm2PerMm * strengths.stirrups()[member];
      double struts = 0.27 * (1 - 0.004 * concrete) * concrete * widthMm;
      return Math.min(ties, struts) * depthMm * 1e-3;
    }
  }
}
