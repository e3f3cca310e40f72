package io.rebarwatch.engine.physics;

import static io.rebarwatch.engine.physics.CheckValues.check;
import static io.rebarwatch.engine.structure.MemberFixtures.bondBeam;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.structure.Warning;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The beam of Chen and Nepal (2015) against the values of {@link CheckValues}. */
class BondBeamTest {
  private static final String UNSTRETCHED = "'model': {'bondCylinder': {'widthStretch': 1}}";

  private final MemberPhysics confined = MemberPhysics.of(bondBeam(""));
  private final MemberPhysics unconfined = MemberPhysics.of(bondBeam("'stirrups': null"));
  private final ThickWalledCylinder ring = confined.bondCylinder();
  private final double onset = ring.onsetMassLoss();

  @Test
  void coverCracks() {
    check("a_delta", ThickWalledCylinder.Branch.delta(ring.firstBranch().length(), 10, 50));
    check("a_xp_thresholds", ring.innerOnsetMassLoss(), onset, ring.cohesionLostMassLoss());
    check("a_w_onset", ring.widthMm(onset));
    check(
        "a_w_surface",
        confined.crackWidthMm(0.02, 0),
        confined.crackWidthMm(0.05, 0),
        confined.crackWidthMm(0.3, 0));
    check("a_w_bar", ring.barWidthMm(0.02));
    check("a_inverse", ring.massLossAt(0.3), ring.massLossAt(1.5));
    check(
        "a_pressure",
        ring.rustPressureMpa(0.003),
        ring.rustPressureMpa(onset),
        ring.rustPressureMpa(0.05));
  }

  @Test
  void bondInThreeParts() {
    BondStrength bond = confined.bond();
    check("a_bond_intact", bond.strengthMpa(0));
    BondStrength.Parts parts = bond.parts(0.02);
    check("a_bond_parts", parts.adhesionMpa(), parts.confinementMpa(), parts.corrosionMpa());
    check(
        "a_stirrup_stress",
        bond.stirrupStressMpa(0.05),
        bond.stirrupStressMpa(0.3),
        bond.stirrupStressMpa(1));
  }

  @Test
  void aStirrupConfinesUpToItsOwnYieldStress() {
    String mild = "'stirrups': {'diameterMm': 8, 'spacingMm': 100, 'yieldMpa': 240}";
    assertThat(MemberPhysics.of(bondBeam(mild)).bond().stirrupStressMpa(3)).isEqualTo(240);
    assertThat(confined.bond().stirrupStressMpa(3)).isEqualTo(460);
  }

  @Test
  void bondFallsWithAndWithoutStirrups() {
    double[] losses = {onset, ring.massLossAt(0.3), ring.massLossAt(1.5)};
    check("a_ratio_confined", Arrays.stream(losses).map(confined.bond()::ratio).toArray());
    check("a_ratio_unconfined", Arrays.stream(losses).map(unconfined.bond()::ratio).toArray());
    check("a_bond_loss", confined.bondLoss(losses[1], 0), unconfined.bondLoss(losses[1], 0));
  }

  @Test
  void bondLossKeepsItsWorstValueWhenStirrupsTakeOver() {
    MemberPhysics physics = MemberPhysics.of(bondBeam(UNSTRETCHED));
    ThickWalledCylinder plain = physics.bondCylinder();
    check(
        "a_unstretched",
        plain.onsetMassLoss(),
        plain.cohesionLostMassLoss(),
        plain.massLossAt(0.3 / 4));
    BondStrength bond = physics.bond();
    check(
        "a_running_max",
        1 - bond.strengthMpa(0.0637) / bond.strengthMpa(plain.onsetMassLoss()),
        physics.bondLoss(0.0637, 0));
  }

  @Test
  void thickCoverOfLowFractureEnergyIsBrittle() {
    MemberPhysics physics =
        MemberPhysics.of(
            bondBeam(
                "'coverMm': 80, 'model': {'bondCylinder':"
                    + " {'widthStretch': 1, 'fractureEnergyNPerMm': 0.06}}"));
    check("a_brittle", physics.cracking().onsetMassLoss(), physics.crackWidthMm(0.01, 0));
    assertThat(physics.warnings(0.01, 0)).extracting(Warning::code).contains("brittle_cover");
  }
}
