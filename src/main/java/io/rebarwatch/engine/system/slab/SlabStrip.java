package io.rebarwatch.engine.system.slab;

import static io.rebarwatch.engine.system.VariableOverride.Distribution.GAMMA;
import static io.rebarwatch.engine.system.VariableOverride.Distribution.LOGNORMAL;
import static io.rebarwatch.engine.system.VariableOverride.Distribution.NORMAL;
import static io.rebarwatch.engine.system.VariableOverride.declared;
import static io.rebarwatch.engine.system.VariableOverride.orDefault;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.probability.Form;
import io.rebarwatch.engine.probability.RandomVariable;
import io.rebarwatch.engine.probability.ReliabilityException;
import io.rebarwatch.engine.probability.ResponseSurface;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.GlobalDesignPointSearch;
import io.rebarwatch.engine.system.Robustness;
import io.rebarwatch.engine.system.StrengthVariables;
import io.rebarwatch.engine.system.StructuralSystem.BetaPoint;
import io.rebarwatch.engine.system.section.ConcreteLaw;
import io.rebarwatch.engine.system.section.FibreSection;
import io.rebarwatch.engine.system.section.SectionShape;
import io.rebarwatch.engine.system.section.SlippingBar;
import io.rebarwatch.engine.system.section.SteelLayer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reliability of a slab at mid-span, in kN.m over the width b of its member, or of its flange,
 * whose section has the area A:
 *
 * <pre>
 * g = thetaR max(Mcr, Mu) - thetaE (gc A + (finishes + q1 + q2) b) L^2 / 8
 * </pre>
 *
 * <p>Once the bars have lost their bond, the cracking moment Mcr of the concrete is what is left.
 * This is eq. 7 of Cavaco et al. (slab), rebuilt from their prose. The variables are assumed, after
 * the JCSS model code's slab example (from memory).
 */
public final class SlabStrip {
  private static final int CONCRETE = 0;
  private static final int YIELD = 1;
  private static final int THICKNESS = 2;
  private static final int AXIS = 3;
  private static final int UNIT_WEIGHT = 4;
  private static final int SUSTAINED = 5;
  private static final int SHORT_TERM = 6;
  private static final int RESISTANCE_MODEL = 7;
  private static final int LOAD_MODEL = 8;

  /** The most that a response surface's beta may differ from FORM's. A good fit is within 0.05. */
  private static final double MOST_SURFACE_ERROR = 0.25;

  private final Slab slab;
  private final Member member;
  private final List<RandomVariable> variables;

  public SlabStrip(Slab slab, StructureDefinition structure) {
    this.slab = slab;
    member = structure.inherited(slab.followed(structure.members()));
    variables = variables(slab, member);
  }

  private static List<RandomVariable> variables(Slab slab, Member member) {
    SlabVariables given = requireNonNullElse(slab.variables(), SlabVariables.DEFAULT);
    return List.of(
        StrengthVariables.concrete(given.concreteStrengthMpa(), member.concrete().strengthMpa()),
        StrengthVariables.steel(given.yieldMpa(), LOGNORMAL, member.steel().yieldMpa()),
        orDefault(given.thicknessMm(), NORMAL, member.overallHeightMm(), 5),
        orDefault(given.axisMm(), GAMMA, member.overallHeightMm() - member.effectiveDepthMm(), 5),
        declared(SlabVariables.FIELDS, "unitWeightKnM3", given.unitWeightKnM3()),
        declared(SlabVariables.FIELDS, "sustainedLoadKnM2", given.sustainedLoadKnM2()),
        declared(SlabVariables.FIELDS, "shortTermLoadKnM2", given.shortTermLoadKnM2()),
        declared(SlabVariables.FIELDS, "resistanceModel", given.resistanceModel()),
        declared(SlabVariables.FIELDS, "loadModel", given.loadModel()));
  }

  static void checkDepth(Slab slab, Member member) {
    List<RandomVariable> variables = variables(slab, member);
    if (variables.get(AXIS).mean() >= variables.get(THICKNESS).mean()) {
      throw new InvalidInputException(
          "system.variables",
          "must leave the bars inside the slab: axisMm is not below thicknessMm");
    }
  }

  /** The error message if the sound slab cannot carry itself at the mean values; else null. */
  public @Nullable String ownWeightFailure() {
    double[] x = variables.stream().mapToDouble(RandomVariable::mean).toArray();
    x[SUSTAINED] = 0;
    x[SHORT_TERM] = 0;
    double share = resistance(x, SlippingBar.SOUND) / loadMoment(x);
    return share < 1 ? Robustness.ownWeightFailure(share) : null;
  }

  /**
   * Beta on the grid of mass losses.
   *
   * @param share the part of each mass loss that the bars suffer
   * @param bySurface true for the 81-point response surface, false for FORM on the section itself
   */
  public List<BetaPoint> curve(
      double share, boolean debonding, boolean bySurface, Progress progress) {
    List<BetaPoint> curve = new ArrayList<>();
    for (double xpPercent : Robustness.XP_PERCENT_GRID) {
      progress.report((double) curve.size() / Robustness.XP_PERCENT_GRID.size());
      SlippingBar bar =
          SlippingBar.of(share * xpPercent / 100, bondReserve(), debonding && !member.isAnchored());
      curve.add(new BetaPoint(xpPercent, (bySurface ? bySurface(bar) : byForm(bar)).beta()));
    }
    progress.report(1);
    return List.copyOf(curve);
  }

  /** FORM stalls on the kink of the maximum, so its two branches are searched apart. */
  DesignPoint byForm(SlippingBar bar) {
    GlobalDesignPointSearch search =
        new GlobalDesignPointSearch(variables, x -> margin(resistance(x, bar), x));
    try {
      return search.orNearer(
          DesignPoint.of(
              Form.parallel(
                  variables,
                  x -> margin(section(x, bar).ultimateMoment(), x),
                  x -> margin(section(x, bar).crackingMoment(), x))));
    } catch (ReliabilityException e) {
      return search.alongRays();
    }
  }

  /** Beta by response surface, or by plain FORM if that fails to converge or differs too much. */
  private DesignPoint bySurface(SlippingBar bar) {
    DesignPoint direct = byForm(bar);
    int[] fitted = {CONCRETE, YIELD, THICKNESS, AXIS};
    if (Arrays.stream(fitted).allMatch(i -> variables.get(i).standardDeviation() == 0)) {
      return direct;
    }
    try {
      DesignPoint onSurface =
          DesignPoint.of(
              ResponseSurface.factorial(variables, fitted, x -> resistance(x, bar), this::margin));
      return Math.abs(onSurface.beta() - direct.beta()) <= MOST_SURFACE_ERROR ? onSurface : direct;
    } catch (ReliabilityException e) {
      return direct;
    }
  }

  private double margin(double resistance, double[] x) {
    return x[RESISTANCE_MODEL] * resistance - x[LOAD_MODEL] * loadMoment(x);
  }

  private double resistance(double[] x, SlippingBar bar) {
    FibreSection section = section(x, bar);
    return Math.max(section.crackingMoment(), section.ultimateMoment());
  }

  private double loadMoment(double[] x) {
    SectionShape shape = shape(x[THICKNESS]);
    double onTopKnM2 =
        Slab.FIELDS.orDefault("finishesKnM2", slab.finishesKnM2()) + x[SUSTAINED] + x[SHORT_TERM];
    double loadKnM = x[UNIT_WEIGHT] * shape.areaM2() + onTopKnM2 * shape.faceWidthM();
    return loadKnM * slab.spanM() * slab.spanM() / 8;
  }

  /** A member with a flange is one rib of a ribbed slab. */
  private SectionShape shape(double thicknessMm) {
    return SectionShape.of(
        member.flange(),
        member.overallWidthMm() / 1000,
        StrengthVariables.bounded(thicknessMm) / 1000);
  }

  /** The section at given values of the variables. */
  FibreSection section(double[] x, SlippingBar bar) {
    double strength = StrengthVariables.bounded(x[CONCRETE]);
    double limit = StrengthVariables.bounded(x[YIELD]);
    double heightMm = StrengthVariables.bounded(x[THICKNESS]);
    double depthMm = Math.max(0.01 * heightMm, Math.min(0.999 * heightMm, heightMm - x[AXIS]));
    List<SteelLayer> layers = new ArrayList<>();
    layers.add(
        new SteelLayer(
            member.bars().areaMm2() * bar.areaRatio() / 1e6,
            depthMm / 1000,
            limit * bar.stressRatio()));
    Bars inner = member.protectedBars();
    if (inner != null) {
      double innerMm =
          Math.max(0.01 * heightMm, depthMm - SteelLayer.pitchMm(member.bars(), inner));
      layers.add(new SteelLayer(inner.areaMm2() / 1e6, innerMm / 1000, limit));
    }
    double tensile =
        Slab.FIELDS.orDefault("tensileStrengthFactor", slab.tensileStrengthFactor())
            * strength
            / 10;
    return new FibreSection(shape(heightMm), new ConcreteLaw(strength, tensile, 1), layers);
  }

  double bondReserve() {
    return Slab.FIELDS.orDefault("bondReserve", slab.bondReserve());
  }
}
