package io.rebarwatch.engine.physics;

/**
 * The equations of shear in fib Model Code 2010, clause 7.3.3, at level III and for vertical
 * stirrups. Forces are in N, lengths in mm and stresses in MPa. None has a partial factor.
 */
public final class Shear {
  private Shear() {}

  /** Eq. 7.3-16: the strain at mid-depth. The axial force is positive in compression. */
  public static double midDepthStrain(
      double moment, double shear, double axial, double leverArm, double barStiffness) {
    return Math.max(0, (moment / leverArm + shear - axial / 2) / (2 * barStiffness));
  }

  /** Eq. 7.3-39: the least angle of the struts, in degrees. */
  public static double strutAngle(double strain) {
    return Math.min(45, 20 + 10_000 * strain);
  }

  /** Eq. 7.3-17: the concrete's resistance, for a given kv. */
  public static double concrete(double kv, double concreteMpa, double leverArm, double width) {
    return kv * Math.min(8, Math.sqrt(concreteMpa)) * leverArm * width;
  }

  /** Eqs. 7.3-20 and 7.3-21: kv without stirrups. */
  public static double kvWithoutStirrups(double strain, double leverArm, double aggregateSize) {
    return 0.4
        / (1 + 1500 * strain)
        * 1300
        / (1000 + leverArm * Math.max(0.75, 32 / (16 + aggregateSize)));
  }

  /**
   * Eq. 7.3-43: kv with stirrups, which falls to 0 as the shear nears that which crushes the
   * struts.
   */
  public static double kvWithStirrups(double strain, double shearOverCrushing) {
    return 0.4 / (1 + 1500 * strain) * Math.max(0, 1 - shearOverCrushing);
  }

  /** Eq. 7.3-29: the stirrups' resistance, from their yield force for each mm of length. */
  public static double stirrups(double forcePerMm, double leverArm, double cotangent) {
    return forcePerMm * leverArm * cotangent;
  }

  /** Eqs. 7.3-40 and 7.3-41: the share of its strength that cracked concrete keeps. */
  public static double strainFactor(double strain, double cotangent) {
    return Math.min(0.65, 1 / (1.2 + 55 * (strain + (strain + 0.002) * cotangent * cotangent)));
  }

  /** Eq. 7.3-28: the reduction for the brittleness of strong concrete. */
  public static double brittlenessFactor(double concreteMpa) {
    return Math.min(1, Math.cbrt(30 / concreteMpa));
  }

  /** Eq. 7.3-26: the shear that crushes struts of this strength. */
  public static double crushing(double strutMpa, double leverArm, double width, double cotangent) {
    return strutMpa * width * leverArm / (cotangent + 1 / cotangent);
  }

  /** Eq. 7.13-9, recalled: the least yield force for each mm of length at which stirrups count. */
  public static double leastStirrupForce(double concreteMpa, double width) {
    return 0.08 * Math.sqrt(concreteMpa) * width;
  }
}
