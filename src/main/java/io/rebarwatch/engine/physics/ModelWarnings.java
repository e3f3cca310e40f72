package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.List;

/** The warnings that qualify a member's figures at one mass loss. */
final class ModelWarnings {
  private static final double TESTED_MASS_LOSS = 0.25;

  private ModelWarnings() {}

  static List<Warning> of(MemberPhysics physics, double massLoss, double repaired) {
    List<Warning> warnings = new ArrayList<>();
    List<String> beyond = beyondTheModels(physics, massLoss, repaired);
    if (!beyond.isEmpty()) {
      warnings.add(
          new Warning(
              "extrapolated", "Outside the models' range: " + String.join("; ", beyond) + "."));
    }
    boolean beam = physics.member().kindOrDefault() == MemberKind.BEAM;
    if (beam && massLoss >= MassLoss.CONSUMED && physics.member().protectedBars() == null) {
      warnings.add(
          new Warning(
              "bars_gone",
              "No tension bar is left to yield, whatever the failure mode says: the section is"
                  + " plain concrete, and would fail without warning."));
    }
    if (physics.capacityCylinder().brittle() || physics.bondCylinder().brittle()) {
      warnings.add(
          new Warning(
              "brittle_cover",
              "The cover is so thick or brittle that it splits at once, so crack width and bond"
                  + " are rough just after cracking."));
    }
    if (physics.failureMode(massLoss, repaired) == FailureMode.ANCHORAGE) {
      warnings.add(
          new Warning(
              "uncalibrated_anchorage",
              "Anchorage governs the moment. That model is fitted to one example and ignores"
                  + " hooks and stirrups; compare it with the moment without bond loss. If the"
                  + " bars are hooked, or anchored outside the corroding zone, set anchored to true."));
    }
    if (beam) {
      addSectionWarnings(physics, warnings);
    }
    return warnings;
  }

  private static void addSectionWarnings(MemberPhysics physics, List<Warning> warnings) {
    Member member = physics.member();
    Member.Flange flange = member.flange();
    if (flange != null
        && flange.widthMm() > member.overallWidthMm()
        && physics.soundCapacity().blockDepthMm() > flange.depthMm()) {
      warnings.add(
          new Warning(
              "flange_too_thin",
              "The compressed zone is deeper than the flange but is taken as being as wide, so"
                  + " the moment is overstated."));
    }
    Bars bars = member.bars();
    if ((2 * bars.count() - 1) * bars.diameterMm() > member.overallWidthMm()
        && member.modelOrDefault().flexureOrDefault().effectiveDepthMm() == null) {
      warnings.add(
          new Warning(
              "several_layers",
              "The bars do not fit in one layer but are taken as one, so the moment is"
                  + " overstated; set model.flexure.effectiveDepthMm to their centroid's depth."));
    }
  }

  private static List<String> beyondTheModels(
      MemberPhysics physics, double massLoss, double repaired) {
    List<String> reasons = new ArrayList<>();
    if (massLoss >= MassLoss.CONSUMED) {
      reasons.add("the bars are consumed, and count as having no bond and no force");
    } else if (massLoss > TESTED_MASS_LOSS) {
      reasons.add("the mass loss is above 25%");
    }
    if (physics.crackWidthMm(massLoss, repaired) > MemberPhysics.SPALLING_WIDTH_MM) {
      reasons.add(
          "the modelled crack is wider than "
              + Require.plain(MemberPhysics.SPALLING_WIDTH_MM)
              + " mm, so the cover has probably spalled");
    }
    Member member = physics.member();
    Materials materials = physics.materials();
    note(reasons, "the cover", member.coverMm(), 10, 120, " mm");
    note(reasons, "the bar diameter", member.bars().diameterMm(), 6, 50, " mm");
    note(reasons, "the tensile strength", materials.tensileStrengthMpa(), 1.5, 6, " MPa");
    note(reasons, "the concrete's modulus", materials.elasticModulusMpa(), 15_000, 45_000, " MPa");
    for (ThickWalledCylinder ring : List.of(physics.capacityCylinder(), physics.bondCylinder())) {
      note(reasons, "the aggregate size", ring.fracture().aggregateSizeMm(), 8, 32, " mm");
      note(reasons, "the number of cracks", ring.fracture().crackCount(), 2, 8, "");
    }
    return reasons.stream().distinct().toList();
  }

  private static void note(
      List<String> reasons, String what, double value, double least, double most, String unit) {
    if (value < least || value > most) {
      reasons.add(
          what + " is not within " + Require.plain(least) + " to " + Require.plain(most) + unit);
    }
  }
}
