package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.structure.CrackingSettings;
import io.rebarwatch.engine.structure.Member;

/**
 * Five empirical cracking models, as printed in Table 1 of Chen and Nepal (2020). The depth x and
 * its onset xc are in um, the lost area dA in mm2, and the cover C, the diameter D and the width w
 * in mm.
 *
 * <pre>
 * Alonso     xc = 7.53 + 9.3 C/D
 * Webster    xc = 1.25 C
 * Rodriguez  xc = max(0, 83.8 + 7.4 C/D - 22.6 ft)      w = 0.05 + k (x - xc)
 * Vidal      dA0 at a pit of 7.53 + 9.32 C/D            w = 0.0575 (dA - dA0)
 * Zhang      from Vidal's onset for uniform attack      w = 0.1916 dA + 0.164
 * </pre>
 *
 * <p>k is 0.0125 mm/um, or 0.01 for top-cast bars. Assumed are k (from memory), Rodriguez's floor,
 * Zhang's onset, and that Rodriguez's line follows the onsets of Alonso and Webster, who give no
 * width.
 */
final class EmpiricalCracking {
  private EmpiricalCracking() {}

  static CrackGrowth alonso(Member member) {
    return depthLine(member, 7.53 + 9.3 * coverRatio(member));
  }

  static CrackGrowth webster(Member member) {
    return depthLine(member, 1.25 * member.coverMm());
  }

  static CrackGrowth rodriguez(Member member, Materials materials) {
    double onsetUm = 83.8 + 7.4 * coverRatio(member) - 22.6 * materials.tensileStrengthMpa();
    return depthLine(member, Math.max(0, onsetUm));
  }

  static CrackGrowth vidal(Member member) {
    double diameter = member.bars().diameterMm();
    double onset =
        vidalOnset(member, member.modelOrDefault().rustOrDefault().pittingFactorOrDefault());
    double perLoss = 0.0575 * Math.PI * diameter * diameter / 4;
    return new AreaLine(diameter, onset, perLoss, -perLoss * onset);
  }

  static CrackGrowth zhang(Member member) {
    double diameter = member.bars().diameterMm();
    double perLoss = 0.1916 * Math.PI * diameter * diameter / 4;
    return new AreaLine(diameter, vidalOnset(member, 2), perLoss, 0.164);
  }

  private static double vidalOnset(Member member, double pittingFactor) {
    double pitMm = (7.53 + 9.32 * coverRatio(member)) / 1000;
    return MassLoss.ofPit(pitMm, pittingFactor, member.bars().diameterMm());
  }

  private static double coverRatio(Member member) {
    return member.coverMm() / member.bars().diameterMm();
  }

  private static CrackGrowth depthLine(Member member, double onsetUm) {
    boolean topCast =
        CrackingSettings.FIELDS.orDefault(
            "topCast", member.modelOrDefault().crackingOrDefault().topCast());
    double diameter = member.bars().diameterMm();
    double onsetMm = onsetUm / 1000;
    return new DepthLine(
        diameter, onsetMm, MassLoss.ofDepth(onsetMm, diameter), topCast ? 10 : 12.5);
  }

  /** A width that is linear in the lost radius. */
  private record DepthLine(double diameterMm, double onsetMm, double onsetMassLoss, double slope)
      implements CrackGrowth {
    private static final double FIRST_WIDTH_MM = 0.05;

    @Override
    public double widthMm(double massLoss) {
      if (massLoss <= 0 || massLoss < onsetMassLoss) {
        return 0;
      }
      return FIRST_WIDTH_MM + slope * Math.max(0, MassLoss.depthMm(massLoss, diameterMm) - onsetMm);
    }

    @Override
    public double massLossAt(double widthMm) {
      double depth = onsetMm + Math.max(0, widthMm - FIRST_WIDTH_MM) / slope;
      double ofRadius = 2 * depth / diameterMm;
      return ofRadius > 1 ? ofRadius : MassLoss.ofDepth(depth, diameterMm);
    }
  }

  /** A width that is linear in the lost area. */
  private record AreaLine(
      double diameterMm, double onsetMassLoss, double widthPerLossMm, double interceptMm)
      implements CrackGrowth {

    @Override
    public double widthMm(double massLoss) {
      return massLoss < onsetMassLoss ? 0 : Math.max(0, interceptMm + widthPerLossMm * massLoss);
    }

    @Override
    public double slope() {
      return 4 * widthPerLossMm / diameterMm;
    }

    @Override
    public double massLossAt(double widthMm) {
      return Math.max(onsetMassLoss, (widthMm - interceptMm) / widthPerLossMm);
    }
  }
}
