package io.rebarwatch.engine.calculators;

import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.physics.BondStrength;
import io.rebarwatch.engine.physics.FailureMode;
import io.rebarwatch.engine.physics.Fracture;
import io.rebarwatch.engine.physics.Materials;
import io.rebarwatch.engine.physics.TestedMomentRatio;
import io.rebarwatch.engine.structure.CrackModel;
import io.rebarwatch.engine.structure.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a member has left at each mass loss asked about, and the constants behind the figures. */
public record DeteriorationResult(
    List<Point> points,
    CrackModel crackModel,
    Thresholds thresholds,
    Constants constants,
    List<Warning> warnings) {

  /**
   * The member at one mass loss.
   *
   * @param bondRatio the bond strength over the sound bar's
   * @param bondLoss the worst loss of bond since the cover cracked
   * @param warnings the codes of the warnings that hold at this mass loss
   */
  public record Point(
      double xpPercent,
      double crackWidthMm,
      double bondRatio,
      double bondLoss,
      double momentKnm,
      double momentRatio,
      double momentRatioWithoutBondLoss,
      TestedMomentRatio testedMomentRatio,
      FailureMode failureMode,
      double neutralAxisMm,
      double bondStrengthMpa,
      BondStrength.Parts bondParts,
      double rustPressureMpa,
      List<Width> crackWidths,
      LimitStates<State> limitStates,
      List<String> warnings) {}

  /** The crack width by one model. */
  public record Width(CrackModel model, double crackWidthMm) {}

  /** A symptom against its limit, by both lifetime models. */
  public record State(double value, double limit, boolean exceeded, Chance weibull, Chance gamma) {}

  /** The chances of being within the limit and past it. */
  public record Chance(double reliability, double failureProbability) {}

  /** The mass losses at which things happen; each is absent if it never does. */
  public record Thresholds(
      @Nullable Double crackingXpPercent,
      @Nullable Double anchorageXpPercent,
      @Nullable Double crackLimitXpPercent,
      @Nullable Double bondLimitXpPercent,
      @Nullable Double momentLimitXpPercent) {}

  /** What the models derived from the member. */
  public record Constants(
      double soundMomentKnm,
      double effectiveDepthMm,
      double anchorageLengthMm,
      double anchorageBondMpa,
      Materials materials,
      Cylinder capacityCylinder,
      Cylinder bondCylinder) {}

  /** A cylinder's settings, and the mass losses at which its stages begin. */
  public record Cylinder(
      Fracture fracture,
      @Nullable Double crackingAtBarXpPercent,
      @Nullable Double crackingXpPercent,
      @Nullable Double cohesionLostXpPercent) {}
}
