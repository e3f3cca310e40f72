package io.rebarwatch.engine.physics;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Loads;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one member resists under a given damage, with one set of strengths. No load factor plays a
 * part.
 */
public final class Resistances {
  /** The moment over the shear, in effective depths, where the loads do not give it. Assumed. */
  private static final double USUAL_SHEAR_SPAN = 2.5;

  private final MemberPhysics physics;
  private final Member member;
  private final Strengths strengths;
  private final ResidualFlexure flexure;
  private final List<ColumnSection.BarRow> rows;

  public Resistances(MemberPhysics physics, Strengths strengths) {
    this.physics = physics;
    this.strengths = strengths;
    member = physics.member();
    flexure = physics.flexure(strengths);
    rows = member.isColumn() ? rowsOfColumn(member) : List.of();
  }

  /**
   * A beam's moment capacity. The formula can give more as compression bars corrode, and that rise
   * is ignored.
   */
  public double momentKnm(Damage damage) {
    double loss = Math.min(1, damage.massLoss());
    double repaired = Math.min(loss, damage.repaired());
    double moment =
        flexure.capacity(loss, repaired, damage.pitFactor(member.bars().count())).momentKnm();
    if (member.compressionBars() == null || moment == 0) {
      return moment;
    }
    double lowestSoFar =
        (1 - physics.momentLoss(loss, repaired)) * physics.soundCapacity().momentKnm();
    return moment
        * Math.min(1, lowestSoFar / physics.flexure().capacity(loss, repaired).momentKnm());
  }

  /**
   * The shear under the member's own loads. A column's permanent force helps, at 0.9 times its
   * value.
   */
  public ShearSection.ShearSteps shear(Damage damage) {
    return shear(damage, null, null);
  }

  /**
   * The shear capacity, with other values in place of those that the loads give. Where the struts
   * crush, the formula can give more for weaker bars, and that rise is ignored.
   */
  public ShearSection.ShearSteps shear(
      Damage damage, @Nullable Double momentOverShearMm, @Nullable Double axialKn) {
    Loads loads = member.loadsOrNone();
    double depth = shearDepthMm();
    double arm =
        requireNonNullElse(
            momentOverShearMm,
            requireNonNullElse(loads.momentOverShearMm(), usualMomentOverShearMm()));
    double axial = 1000 * requireNonNullElse(axialKn, loads.axial().sum(0.9, 0, 0));
    double width =
        Math.max(
            0.1 * member.overallWidthMm(),
            member.overallWidthMm() - 2 * damage.webCoverLost() * member.coverMm());
    double stirrups = stirrupsOverLeast(damage) < 1 ? 0 : stirrupForcePerMm(damage, strengths);
    DoubleFunction<ShearSection.ShearSteps> atLoss =
        loss ->
            new ShearSection(
                    width,
                    depth,
                    strengths.concreteMpa(member),
                    physics.materials().steelModulusMpa() * tensionAreaMm2(loss),
                    stirrups,
                    arm,
                    axial,
                    strengths.concreteFactor())
                .capacity();
    ShearSection.ShearSteps now = atLoss.apply(Math.min(1, damage.massLoss()));
    if (damage.massLoss() == 0 || stirrups == 0) {
      return now;
    }
    ShearSection.ShearSteps withSoundBars = atLoss.apply(0);
    return withSoundBars.shearKn() < now.shearKn() ? withSoundBars : now;
  }

  /**
   * True if a crack at 45 degrees can pass between two stirrups, which then carry no shear.
   * Assumed.
   */
  public boolean areStirrupsTooFarApart() {
    Stirrups stirrups = member.stirrups();
    return stirrups != null && stirrups.spacingMm() > shearDepthMm();
  }

  /** The moment over the shear that is taken where the loads do not give it. */
  public double usualMomentOverShearMm() {
    return USUAL_SHEAR_SPAN * shearDepthMm();
  }

  private double shearDepthMm() {
    return member.diameterMm() == null ? member.effectiveDepthMm() : 0.8 * member.overallHeightMm();
  }

  /** The stirrups' characteristic force over the least that counts. Below 1 they carry no shear. */
  public double stirrupsOverLeast(Damage damage) {
    return stirrupForcePerMm(damage, Strengths.CHARACTERISTIC)
        / Shear.leastStirrupForce(member.concrete().strengthMpa(), member.overallWidthMm());
  }

  /** A column's section. Its pits are taken to lie among the bars that are in tension. */
  public ColumnSection column(Damage damage) {
    double modulus = physics.materials().steelModulusMpa();
    double loss = Math.min(1, damage.massLoss());
    double yieldMpa = strengths.yieldMpa(member.steel().yieldMpa()) * MassLoss.forceShare(loss);
    double buckled =
        damage.coverLost() == 0
            ? 0
            : damage.coverLost() * (1 - Buckling.ofBars(member, damage, modulus));
    double lostMm = 2 * damage.coverLost() * member.coverMm();
    return new ColumnSection(
        new ColumnSection.Outline(
            member.overallWidthMm() - lostMm,
            member.overallHeightMm() - lostMm,
            member.diameterMm() != null),
        rows,
        new ColumnSection.BarLaw(
            modulus * (1 - loss),
            yieldMpa * damage.pitFactor(tensionBars()),
            yieldMpa * damage.pitFactor(member.bars().count()) * (1 - buckled)),
        strengths.concreteMpa(member),
        strengths.concreteFactor());
  }

  private double stirrupForcePerMm(Damage damage, Strengths used) {
    Stirrups stirrups = member.stirrups();
    return stirrups == null || areStirrupsTooFarApart()
        ? 0
        : MassLoss.forceShare(damage.stirrupLoss())
            * stirrups.areaPerMm()
            * used.yieldMpa(member.stirrupYieldMpa());
  }

  /**
   * The number of bars in tension: all of a beam's main bars, half of a circular column's, or those
   * along one face of a rectangular column.
   */
  private int tensionBars() {
    int count = member.bars().count();
    return !member.isColumn() ? count : member.diameterMm() != null ? count / 2 : count / 4 + 1;
  }

  private double tensionAreaMm2(double massLoss) {
    Bars inner = member.protectedBars();
    return (1 - massLoss) * member.bars().areaMm2() * tensionBars() / member.bars().count()
        + (inner == null ? 0 : inner.areaMm2());
  }

  /**
   * A column's bars by level. A circle has one bar at the top, and one at the bottom if their
   * number is even. A rectangle has a full row along its top and bottom faces. Every other level
   * has two bars.
   */
  private static List<ColumnSection.BarRow> rowsOfColumn(Member column) {
    int count = column.bars().count();
    double diameter = column.bars().diameterMm();
    double reach = column.overallHeightMm() / 2 - column.coverMm() - diameter / 2;
    boolean circular = column.diameterMm() != null;
    int last = circular ? count / 2 : count / 4;
    List<ColumnSection.BarRow> rows = new ArrayList<>();
    for (int row = 0; row <= last; row++) {
      double level = circular ? Math.cos(2 * Math.PI * row / count) : 1 - 2.0 * row / last;
      int bars =
          circular
              ? (row == 0 || 2 * row == count ? 1 : 2)
              : (row == 0 || row == last ? last + 1 : 2);
      rows.add(
          new ColumnSection.BarRow(
              reach * level, bars * column.bars().areaMm2() / count, diameter));
    }
    return rows;
  }
}
