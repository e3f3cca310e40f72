package io.rebarwatch.engine.physics;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A section in shear, in N, mm and MPa. Its resistance depends on the shear that acts, so its
 * capacity is the shear at which the two are equal.
 *
 * @param barStiffness the modulus times the area of the tension bars
 * @param stirrupForcePerMm their yield force for each mm of length; 0 if there are too few to count
 * @param axial positive in compression
 * @param concreteFactor the partial factor, which divides the concrete's part and the crushing
 *     shear
 */
public record ShearSection(
    double width,
    double depth,
    double concreteMpa,
    double barStiffness,
    double stirrupForcePerMm,
    double momentOverShear,
    double axial,
    double concreteFactor) {
  private static final int MOST_EVALUATIONS = 500;

  /** Half a square millimetre of steel. It keeps the strain finite when the bars are gone. */
  private static final double LEAST_STIFFNESS = 1e5;

  /** What limits the shear. */
  public enum ShearMode {
    /** The stirrups yield. */
    STIRRUPS,
    /** The struts crush. */
    CRUSHING,
    /** The stirrups add nothing, so the concrete alone carries it. */
    CONCRETE_ALONE
  }

  /** The resistance under one shear force, with each step towards it. */
  public record ShearSteps(
      double shearKn,
      ShearMode governs,
      double webWidthMm,
      double leverArmMm,
      double momentOverShearMm,
      double midDepthStrain,
      double strutAngleDegrees,
      double stirrupsKn,
      double concreteKn,
      double crushingKn,
      double withoutStirrupsKn) {}

  public ShearSteps capacity() {
    double strutMpa = Shear.brittlenessFactor(concreteMpa) * concreteMpa;
    double concreteAlone = at(0, strutMpa).withoutStirrupsKn();
    double aboveAny = 2000 * concreteAlone + concreteMpa * width * depth;
    return at(
        new BrentSolver(1e-9, 1e-9, 0)
            .solve(
                MOST_EVALUATIONS,
                shear -> 1000 * at(shear, strutMpa).shearKn() - shear,
                0,
                aboveAny,
                1000 * concreteAlone),
        strutMpa);
  }

  /**
   * The resistance under one shear force. Three bounds are ours: the moment over the shear is at
   * least d, the resistance is at least that without stirrups, and the part with stirrups is at
   * most the crushing shear.
   */
  private ShearSteps at(double shear, double uncrackedStrutMpa) {
    double z = 0.9 * depth;
    double arm = Math.max(depth, momentOverShear);
    double strain =
        Shear.midDepthStrain(shear * arm, shear, axial, z, Math.max(LEAST_STIFFNESS, barStiffness));
    double angle = Shear.strutAngle(strain);
    double cotangent = 1 / Math.tan(Math.toRadians(angle));
    double strutMpa = Shear.strainFactor(strain, cotangent) * uncrackedStrutMpa;
    double crushing = Shear.crushing(strutMpa, z, width, cotangent) / concreteFactor;
    double perKv = Shear.concrete(1, concreteMpa, z, width) / concreteFactor;
    double alone = perKv * Shear.kvWithoutStirrups(strain, z, concreteMpa > 70 ? 0 : 16);
    double concrete =
        stirrupForcePerMm == 0 ? 0 : perKv * Shear.kvWithStirrups(strain, shear / crushing);
    double stirrups = Shear.stirrups(stirrupForcePerMm, z, cotangent);
    double reinforced = Math.min(crushing, stirrups + concrete);
    ShearMode mode =
        alone >= reinforced
            ? ShearMode.CONCRETE_ALONE
            : reinforced == crushing ? ShearMode.CRUSHING : ShearMode.STIRRUPS;
    return new ShearSteps(
        Math.max(alone, reinforced) / 1000,
        mode,
        width,
        z,
        arm,
        strain,
        angle,
        stirrups / 1000,
        concrete / 1000,
        crushing / 1000,
        alone / 1000);
  }
}
