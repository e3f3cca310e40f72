package io.rebarwatch.engine.physics;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.BondSettings;
import io.rebarwatch.engine.structure.BondSettings.StirrupSlip;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;

/**
 * Bond strength in MPa by Chen and Nepal (2015), eq. 12. It serves to compare states of corrosion,
 * and is not a design stress.
 *
 * <pre>
 * adhesion    = ribs x 0.07 Dx cohesion (1 + tn) / (0.6 D)             eq. 13, ribs at 45 degrees
 * confinement = ribs x 0.8 tn (cover pressure + stirrup pressure) / pi eq. 14
 * corrosion   = friction x rust pressure                               eq. 16
 * tn = 1.57 - 0.785 x     cohesion = 2 - 10 (x - xc)     friction = 0.37 - 0.26 (x - xc)
 * </pre>
 *
 * <p>These are as printed, but floored at 0; the two pressures of eq. 15 are rebuilt. x is the lost
 * radius in mm, xc that at surface cracking, and Dx the residual diameter. A consumed bar has no
 * bond.
 */
public final class BondStrength {

  private final ThickWalledCylinder cylinder;
  private final Materials materials;
  private final double diameter;
  private final double cover;
  private final int ribs;
  private final StirrupSlip slip;
  private final double stirrupYield;
  private final double stirrupDiameter;

  /** Stirrup area per main bar and per mm of its length; 0 without stirrups. */
  private final double stirrupArea;

  private final double onset;
  private final double onsetDepth;
  private final double strengthAtOnset;
  private final RunningMinimum lowest;

  /** The three parts of the strength. */
  public record Parts(double adhesionMpa, double confinementMpa, double corrosionMpa) {
    public double totalMpa() {
      return adhesionMpa + confinementMpa + corrosionMpa;
    }
  }

  BondStrength(Member member, Materials materials, ThickWalledCylinder cylinder) {
    this.cylinder = cylinder;
    this.materials = materials;
    BondSettings given = member.modelOrDefault().bondOrDefault();
    diameter = member.bars().diameterMm();
    cover = member.coverMm();
    ribs = BondSettings.FIELDS.orDefault("ribsPerSection", given.ribsPerSection());
    slip = BondSettings.FIELDS.orDefault("stirrupSlip", given.stirrupSlip());
    stirrupYield = requireNonNullElse(given.stirrupYieldMpa(), member.stirrupYieldMpa());
    Stirrups stirrups = member.stirrups();
    if (stirrups == null) {
      stirrupDiameter = 0;
      stirrupArea = 0;
    } else {
      stirrupDiameter = stirrups.diameterMm();
      double legsArea = stirrups.legCount() * Math.PI * stirrupDiameter * stirrupDiameter / 4;
      int bars = requireNonNullElse(given.barsPerStirrup(), member.bars().count());
      stirrupArea = legsArea / (bars * stirrups.spacingMm());
    }
    onset = Math.min(MassLoss.CONSUMED, cylinder.onsetMassLoss());
    onsetDepth = MassLoss.depthMm(onset, diameter);
    strengthAtOnset = strengthMpa(onset);
    lowest =
        new RunningMinimum(this::strengthMpa, onset, MassLoss.CONSUMED, 2e-6 * strengthAtOnset);
  }

  public Parts parts(double massLoss) {
    if (massLoss >= MassLoss.CONSUMED) {
      return new Parts(0, 0, 0);
    }
    double residual = MassLoss.residualDiameterMm(massLoss, diameter);
    double depth = (diameter - residual) / 2;
    double tn = Math.max(0, 1.57 - 0.785 * depth);
    double cohesion = Math.max(0, 2 - 10 * (depth - onsetDepth));
    double friction = Math.max(0, 0.37 - 0.26 * (depth - onsetDepth));
    double width = cylinder.barWidthMm(massLoss);
    double confining = 2 * cover * coverStressMpa(width) + stirrupArea * stirrupStressMpa(width);
    return new Parts(
        ribs * 0.07 * residual * cohesion * (1 + tn) / (0.6 * diameter),
        ribs * 0.8 * tn * confining / (Math.PI * residual),
        friction * cylinder.rustPressureMpa(massLoss));
  }

  public double strengthMpa(double massLoss) {
    return parts(massLoss).totalMpa();
  }

  /** The strength over that of the sound bar. Rust first tightens the grip, so it can pass 1. */
  public double ratio(double massLoss) {
    return strengthMpa(massLoss) / strengthMpa(0);
  }

  /**
   * The share of the strength at surface cracking that has been lost since. Eq. 20, corrected to
   * the worst loss so far, because the strength can rise again as stirrups take load.
   */
  public double loss(double massLoss) {
    if (massLoss >= MassLoss.CONSUMED) {
      return 1;
    }
    return massLoss <= onset ? 0 : 1 - lowest.upTo(massLoss) / strengthAtOnset;
  }

  /** A stirrup leg's stress: eq. 15, rebuilt from its pull-out energy with an assumed slip law. */
  double stirrupStressMpa(double widthMm) {
    if (stirrupArea == 0) {
      return 0;
    }
    double z = widthMm / (2 * stirrupDiameter);
    double knee = slip.interceptMpa() / (slip.firstSlopeMpa() - slip.secondSlopeMpa());
    double energy =
        z <= knee
            ? slip.firstSlopeMpa() * z * z / 2
            : slip.secondSlopeMpa() * z * z / 2 + slip.interceptMpa() * (z - knee / 2);
    return Math.min(stirrupYield, Math.sqrt(8 * materials.steelModulusMpa() * energy));
  }

  private double coverStressMpa(double widthMm) {
    Fracture fracture = cylinder.fracture();
    return materials.tensileStrengthMpa()
        * Math.max(0, 1 - widthMm / fracture.ultimateWidthMm())
        / (1 + 167 * widthMm / fracture.aggregateSizeMm());
  }
}
