package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;

/** How much of its force a compressed bar keeps between ties, once the cover no longer holds it. */
public final class Buckling {
  /** The imperfection factor of Eurocode 3's curve c. */
  private static final double CURVE_C = 0.49;

  private Buckling() {}

  /** Chi of Eurocode 3, clause 6.3.1.2, for a round bar. Lengths are in mm and stresses in MPa. */
  public static double reduction(
      double length, double diameter, double yieldStress, double modulus) {
    double slenderness = length / (diameter / 4) / (Math.PI * Math.sqrt(modulus / yieldStress));
    double phi = (1 + CURVE_C * (slenderness - 0.2) + slenderness * slenderness) / 2;
    return Math.min(1, 1 / (phi + Math.sqrt(phi * phi - slenderness * slenderness)));
  }

  /**
   * Chi of a column's corroded bars. They buckle over 0.75 tie spacings, and over 1.5 once the ties
   * have lost 25%. Ties that have lost half, or that are not defined, hold nothing. All of that is
   * assumed.
   */
  public static double ofBars(Member column, Damage damage, double modulus) {
    Stirrups ties = column.stirrups();
    double loss = damage.massLoss();
    if (ties == null || damage.stirrupLoss() >= 0.5 || loss >= MassLoss.CONSUMED) {
      return 0;
    }
    return reduction(
        (damage.stirrupLoss() >= 0.25 ? 1.5 : 0.75) * ties.spacingMm(),
        MassLoss.residualDiameterMm(loss, column.bars().diameterMm()),
        column.steel().yieldMpa() * (1 - 0.5 * loss),
        modulus);
  }
}
