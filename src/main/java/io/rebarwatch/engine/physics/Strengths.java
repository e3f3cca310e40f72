package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.structure.Member;

/**
 * How a member's characteristic strengths are changed for one purpose.
 *
 * @param concreteFactor the partial factor by which the concrete's strength is divided
 * @param steelFactor the partial factor by which the yield stress is divided
 */
public record Strengths(
    double addedConcreteMpa, double addedSteelMpa, double concreteFactor, double steelFactor) {
  public static final Strengths CHARACTERISTIC = new Strengths(0, 0, 1, 1);

  /** The mean strengths, for a reliability index. */
  public static final Strengths MEAN = new Strengths(8, 60, 1, 1);

  /** The concrete's strength before its partial factor. Eurocode 2's formulas end at 90 MPa. */
  double concreteMpa(Member member) {
    return Math.min(90, member.concrete().strengthMpa() + addedConcreteMpa);
  }

  /** A yield stress after its partial factor. */
  double yieldMpa(double characteristicMpa) {
    return (characteristicMpa + addedSteelMpa) / steelFactor;
  }
}
