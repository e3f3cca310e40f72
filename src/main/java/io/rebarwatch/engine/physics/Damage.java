package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import java.util.List;

/**
 * All that corrosion has done to one section. Every figure is a share from 0 to 1.
 *
 * @param massLoss of the main bars, in all
 * @param repaired the part of the mass loss that the last repair left; only the rest weakens the
 *     bond
 * @param stirrupLoss of the stirrups' or ties' area
 * @param pits the deepest first, each on other bars than those before it
 * @param coverLost on each face of a column
 * @param webCoverLost on both sides of the web, for shear
 */
public record Damage(
    double massLoss,
    double repaired,
    double stirrupLoss,
    List<Pit> pits,
    double coverLost,
    double webCoverLost) {
  public static final Damage NONE = new Damage(0, 0, 0, List.of(), 0, 0);

  /** A number of bars, each with a pit that takes this share of its area. */
  public record Pit(double areaLoss, int bars) {}

  /** The damage that a mass loss implies where nothing else has been measured. */
  public static Damage uniform(MemberPhysics physics, double massLoss, double repaired) {
    Member member = physics.member();
    return new Damage(
        massLoss,
        repaired,
        stirrupLossAlike(member, massLoss),
        List.of(),
        member.isColumn() ? coverLostAt(physics.crackWidthMm(massLoss, repaired)) : 0,
        0);
  }

  /** The loss of stirrups that have the main bars' depth of attack; 0 without stirrups. Assumed. */
  public static double stirrupLossAlike(Member member, double massLoss) {
    Stirrups stirrups = member.stirrups();
    return stirrups == null
        ? 0
        : MassLoss.ofDepth(
            MassLoss.depthMm(Math.min(1, massLoss), member.bars().diameterMm()),
            stirrups.diameterMm());
  }

  /** The share of a column's cover that no longer carries load, by JTS 304-2019, A.0.5. */
  public static double coverLostAt(double crackWidthMm) {
    double w = Math.min(3, crackWidthMm);
    return 0.3 * w + (1 - 0.3 * w) * Math.max(0, w - 2);
  }

  /**
   * The force of so many bars over their force without pits. The pitted bars are counted first. A
   * pitted bar keeps the lesser of what its pit and its mass loss leave; the two losses are not
   * multiplied.
   */
  double pitFactor(int bars) {
    double unpitted = MassLoss.forceShare(massLoss);
    double lost = 0;
    int left = bars;
    for (Pit pit : pits) {
      int pitted = Math.min(left, pit.bars);
      lost += pitted * Math.max(0, unpitted - (1 - pit.areaLoss));
      left -= pitted;
    }
    return lost == 0 ? 1 : Math.max(0, 1 - lost / (bars * unpitted));
  }
}
