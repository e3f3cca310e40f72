package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Loads;
import io.rebarwatch.engine.structure.Member;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A member's losses of strength in bending and in shear, with the limits that its loads set. */
public final class Strength {
  /** Without loads, a column's moment is taken at this share of its sound squash load. Assumed. */
  private static final double USUAL_AXIAL_SHARE = 0.2;

  private final MemberPhysics physics;
  private final Resistances nominal;
  private final StrengthLoss flexure;
  private final @Nullable StrengthLoss shear;

  Strength(MemberPhysics physics) {
    this.physics = physics;
    nominal = new Resistances(physics, Strengths.CHARACTERISTIC);
    Member member = physics.member();
    Loads loads = member.loadsOrNone();
    Limits limits = member.limitsOrDefault();
    flexure =
        loads.moment().acts() || loads.axial().acts()
            ? StrengthLoss.underLoads(
                flexureCheck(LoadFactors.of(member)),
                flexureCheck(LoadFactors.MEAN),
                loads.postedShare(),
                limits.momentLoss())
            : StrengthLoss.withoutLoads(
                member.isColumn() ? columnLoss() : this::beamLoss, limits.momentLossOrDefault());
    if (loads.shear().acts()) {
      shear =
          StrengthLoss.underLoads(
              shearCheck(LoadFactors.of(member)),
              shearCheck(LoadFactors.MEAN),
              loads.postedShare(),
              limits.shearLoss());
    } else if (member.stirrups() != null && member.kindOrDefault().hasStrengthModel()) {
      double sound = nominal.shear(Damage.NONE).shearKn();
      shear =
          StrengthLoss.withoutLoads(
              damage -> StrengthLoss.lost(nominal.shear(damage).shearKn(), sound),
              limits.shearLossOrDefault());
    } else {
      shear = null;
    }
  }

  /** A beam's loss of moment, or a column's loss of capacity in the direction of its load. */
  public StrengthLoss flexure() {
    return flexure;
  }

  /** Null unless the member is a beam or a column with stirrups or shear loads. */
  public @Nullable StrengthLoss shear() {
    return shear;
  }

  /**
   * True if a quarter of the main steel is gone, and no loads are given to show that the rest would
   * do.
   */
  public boolean isTooMuchLostWithoutLoads(Damage damage) {
    Bars bars = physics.member().bars();
    Bars inner = physics.member().protectedBars();
    double lostBars = bars.count() * damage.massLoss();
    int unpitted = bars.count();
    for (Damage.Pit pit : damage.pits()) {
      int pitted = Math.min(unpitted, pit.bars());
      lostBars += pitted * Math.max(0, pit.areaLoss() - damage.massLoss());
      unpitted -= pitted;
    }
    double share =
        lostBars
            / bars.count()
            * bars.areaMm2()
            / (bars.areaMm2() + (inner == null ? 0 : inner.areaMm2()));
    return flexure.design() == null && Figures.rounded(share) >= 0.25;
  }

  /** The member's resistances at the characteristic strengths. */
  public Resistances nominal() {
    return nominal;
  }

  private double beamLoss(Damage damage) {
    return damage.pits().isEmpty()
        ? physics.momentLoss(damage.massLoss(), damage.repaired())
        : StrengthLoss.lost(nominal.momentKnm(damage), physics.soundCapacity().momentKnm());
  }

  /** The larger of the losses of the squash load and of the moment. */
  private ToDoubleFunction<Damage> columnLoss() {
    ColumnSection sound = nominal.column(Damage.NONE);
    double squash = sound.squashKn();
    double axial = USUAL_AXIAL_SHARE * squash;
    double moment = sound.momentKnm(axial);
    return damage -> {
      ColumnSection section = nominal.column(damage);
      return Math.max(
          StrengthLoss.lost(section.squashKn(), squash),
          StrengthLoss.lost(section.momentKnm(axial), moment));
    };
  }

  private LoadCheck flexureCheck(LoadFactors factors) {
    Resistances resistances = new Resistances(physics, factors.strengths());
    Loads loads = physics.member().loadsOrNone();
    return physics.member().isColumn()
        ? new ColumnCheck(loads, factors, resistances)
        : new EffectCheck(loads.moment(), factors, resistances::momentKnm);
  }

  private LoadCheck shearCheck(LoadFactors factors) {
    Resistances resistances = new Resistances(physics, factors.strengths());
    return new EffectCheck(
        physics.member().loadsOrNone().shear(),
        factors,
        damage -> resistances.shear(damage).shearKn());
  }
}
