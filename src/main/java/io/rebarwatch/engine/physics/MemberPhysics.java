package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.CrackModel;
import io.rebarwatch.engine.structure.FlexureSettings;
import io.rebarwatch.engine.structure.LifetimeSettings;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.structure.ModelSettings;
import io.rebarwatch.engine.structure.RustSettings;
import io.rebarwatch.engine.structure.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What corrosion does to one member, by the models that its settings choose.
 *
 * <p>Mass losses are fractions, held to 0..1. {@code massLoss} is the total and {@code repaired}
 * the part of it that the last repair left in the bars, 0 if there was none. Cracks and bond follow
 * the difference, and the steel's area follows the total. No symptom falls as the loss grows. An
 * instance may be shared between threads.
 */
public final class MemberPhysics {
  /** The models' range ends at this crack width. Past it, the cover has probably spalled. */
  public static final double SPALLING_WIDTH_MM = 2;

  private final Member member;
  private final Materials materials;
  private final LifetimeSettings lifetime;
  private final ThickWalledCylinder capacityCylinder;
  private final ThickWalledCylinder bondCylinder;
  private final CrackGrowth cracking;
  private final BondStrength bond;
  private final ResidualFlexure flexure;
  private final ResidualFlexure.Capacity sound;

  /**
   * Cached for the last repaired loss that was asked about, since an assessment asks about only
   * one.
   */
  private volatile @Nullable LowestMoment lowestMoment;

  private volatile @Nullable Strength strength;

  private record LowestMoment(double repaired, RunningMinimum knm) {}

  private MemberPhysics(Member member) {
    this.member = member;
    ModelSettings model = member.modelOrDefault();
    materials = Materials.of(member);
    lifetime = model.lifetimeOrDefault();
    capacityCylinder =
        new ThickWalledCylinder(member, materials, Fracture.capacitySetting(member, materials));
    bondCylinder =
        new ThickWalledCylinder(member, materials, Fracture.bondSetting(member, materials));
    cracking = cracking(model.crackingOrDefault().modelOrDefault());
    bond = new BondStrength(member, materials, bondCylinder);
    flexure = flexure(Strengths.CHARACTERISTIC);
    sound = flexure.capacity(0, 0);
  }

  /** The physics of a member that has already inherited its structure's settings. */
  public static MemberPhysics of(Member inherited) {
    return new MemberPhysics(inherited);
  }

  public double crackWidthMm(double massLoss, double repaired) {
    return cracking.widthMm(since(massLoss, repaired));
  }

  /** The share of bond lost since the cover cracked, from 0 to 1. */
  public double bondLoss(double massLoss, double repaired) {
    return massLoss >= MassLoss.CONSUMED ? 1 : bond.loss(since(massLoss, repaired));
  }

  /** The share of the sound moment lost, at worst since the repair, from 0 to 1. */
  public double momentLoss(double massLoss, double repaired) {
    double total = fraction(massLoss);
    double left = Math.min(total, fraction(repaired));
    // Only compression bars can make the moment rise again: their lever arm may be the shorter.
    double moment =
        member.compressionBars() == null || total == left
            ? flexure.capacity(total, left).momentKnm()
            : lowestMomentAfter(left).upTo(total);
    return fraction(1 - moment / sound.momentKnm());
  }

  public FailureMode failureMode(double massLoss, double repaired) {
    double total = fraction(massLoss);
    return flexure.capacity(total, Math.min(total, fraction(repaired))).mode();
  }

  /** The chosen crack model's width per mm of lost radius. */
  public double crackSlope() {
    return cracking.slope();
  }

  /** The lost radius at which the chosen crack model first shows a crack. It can be 0. */
  public double crackOnsetDepthMm() {
    return MassLoss.depthMm(fraction(cracking.onsetMassLoss()), member.bars().diameterMm());
  }

  /**
   * The share of their moment that tested beams kept at the same loss of tension steel. Protected
   * bars count as tension steel that has lost nothing.
   */
  public TestedMomentRatio testedMomentRatio(double massLoss) {
    Bars inner = member.protectedBars();
    double area = member.bars().areaMm2();
    double corroding = inner == null ? 1 : area / (area + inner.areaMm2());
    return TestedMomentRatio.at(corroding * fraction(massLoss));
  }

  /** The warnings of a monitored member: those of the models, and settings that go unused. */
  public List<Warning> warnings(double massLoss, double repaired) {
    List<Warning> warnings = ModelWarnings.of(this, massLoss, repaired);
    if (rustGrowth().law() != RustSettings.Law.FARADAY) {
      warnings.add(
          new Warning(
              "rust_law_unused",
              "Mass loss is estimated from readings by Faraday's law; the square-root law applies"
                  + " in the calculators only."));
    }
    return List.copyOf(warnings);
  }

  /** The warnings of the models alone. */
  public List<Warning> modelWarnings(double massLoss) {
    return List.copyOf(ModelWarnings.of(this, massLoss, 0));
  }

  public double weibullShape() {
    return LifetimeSettings.FIELDS.orDefault("weibullShape", lifetime.weibullShape());
  }

  /** The Weibull scale over the limit. */
  public double weibullScaleFactor() {
    return LifetimeSettings.FIELDS.orDefault("weibullScaleFactor", lifetime.weibullScaleFactor());
  }

  /** The gamma process's rate, per mm of crack width. */
  public double gammaRateCracking() {
    return LifetimeSettings.FIELDS.orDefault(
        "gammaRateCrackingPerMm", lifetime.gammaRateCrackingPerMm());
  }

  public double gammaRateBond() {
    return LifetimeSettings.FIELDS.orDefault("gammaRateBond", lifetime.gammaRateBond());
  }

  public double gammaRateFlexure() {
    return LifetimeSettings.FIELDS.orDefault("gammaRateFlexure", lifetime.gammaRateFlexure());
  }

  public Member member() {
    return member;
  }

  public Materials materials() {
    return materials;
  }

  public RustGrowth rustGrowth() {
    return new RustGrowth(member.modelOrDefault().rustOrDefault(), member.bars().diameterMm());
  }

  public ThickWalledCylinder capacityCylinder() {
    return capacityCylinder;
  }

  public ThickWalledCylinder bondCylinder() {
    return bondCylinder;
  }

  /** The crack model that the member chose. */
  public CrackGrowth cracking() {
    return cracking;
  }

  /** Any crack model, for this member. */
  public CrackGrowth cracking(CrackModel model) {
    return switch (model) {
      case CAPACITY_CYLINDER -> capacityCylinder;
      case BOND_CYLINDER -> bondCylinder;
      case ALONSO -> EmpiricalCracking.alonso(member);
      case RODRIGUEZ -> EmpiricalCracking.rodriguez(member, materials);
      case WEBSTER -> EmpiricalCracking.webster(member);
      case VIDAL -> EmpiricalCracking.vidal(member);
      case ZHANG -> EmpiricalCracking.zhang(member);
    };
  }

  public BondStrength bond() {
    return bond;
  }

  public ResidualFlexure flexure() {
    return flexure;
  }

  public ResidualFlexure flexureWithoutBondLoss() {
    return new ResidualFlexure(
        member, materials, capacityCylinder, false, Strengths.CHARACTERISTIC);
  }

  ResidualFlexure flexure(Strengths strengths) {
    boolean bondEffect =
        member.kindOrDefault() == MemberKind.BEAM
            && !member.isAnchored()
            && FlexureSettings.FIELDS.orDefault(
                "bondEffect", member.modelOrDefault().flexureOrDefault().bondEffect());
    return new ResidualFlexure(member, materials, capacityCylinder, bondEffect, strengths);
  }

  /** The member's losses of strength, and their limits. */
  public Strength strength() {
    Strength known = strength;
    if (known == null) {
      known = new Strength(this);
      strength = known;
    }
    return known;
  }

  public ResidualFlexure.Capacity soundCapacity() {
    return sound;
  }

  private RunningMinimum lowestMomentAfter(double repaired) {
    LowestMoment known = lowestMoment;
    if (known == null || known.repaired() != repaired) {
      var knm =
          new RunningMinimum(
              loss -> flexure.capacity(loss, repaired).momentKnm(),
              repaired,
              Math.max(repaired, MassLoss.CONSUMED),
              1e-6 * sound.momentKnm());
      known = new LowestMoment(repaired, knm);
      lowestMoment = known;
    }
    return known.knm();
  }

  private static double since(double massLoss, double repaired) {
    return fraction(fraction(massLoss) - fraction(repaired));
  }

  private static double fraction(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
