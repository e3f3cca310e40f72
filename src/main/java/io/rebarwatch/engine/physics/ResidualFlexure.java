package io.rebarwatch.engine.physics;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.FlexureSettings;
import io.rebarwatch.engine.structure.Member;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * The moment of a corroded section by Chen and Nepal (2020), without partial factors. Forces are in
 * N and lengths in mm; y is the depth of the neutral axis, d that of the tension bars, and ld the
 * anchorage length.
 *
 * <pre>
 * bond r  = 1 / (1 + decay x total crack width / D)     eq. 10, as printed; decay fitted
 * slip g  = 1 - (1 - r)(1 - min(1, 9.3 y / ld))         eq. 13, as printed but for the cap
 * tension = the least of
 *   area x yield stress x (1 - yield loss x mass loss)  assumed
 *   bars x pi Dx x ld x r x bond strength               eq. 11, corrected to the residual Dx
 *   area x Es x crushing strain x g (d - y) / y         eq. 12, as printed
 * </pre>
 *
 * <p>The moment is eq. 14, corrected to use the top bars' force in its second term. The stress
 * block is eq. 15, as printed, with Eurocode 2's reductions above 50 MPa. The sound bond strength
 * and ld are assumed. Protected bars keep their area and bond, and add their yield force at depth d
 * as far as their strain allows.
 */
public final class ResidualFlexure {
  private static final double TOLERANCE = 1e-12;
  private static final int MOST_EVALUATIONS = 500;

  private final ThickWalledCylinder cylinder;
  private final boolean bondEffect;
  private final Bars bars;
  private final double yieldStress;
  private final double yieldLoss;
  private final double bondDecay;
  private final double bondStrength;
  private final double anchorageLength;
  private final double depth;
  private final double topDepth;
  private final double topArea;
  private final boolean topCorrodes;
  private final double protectedArea;

  /** The depth of the stress block over y. */
  private final double blockRatio;

  /** The force in the concrete per mm of y. */
  private final double concreteForce;

  /** The stress of elastic steel at the crushing strain. */
  private final double crushingStress;

  /** The section at its ultimate moment. */
  public record Capacity(
      double momentKnm, double neutralAxisMm, double blockDepthMm, FailureMode mode) {}

  ResidualFlexure(
      Member member,
      Materials materials,
      ThickWalledCylinder cylinder,
      boolean bondEffect,
      Strengths strengths) {
    this.cylinder = cylinder;
    this.bondEffect = bondEffect;
    FlexureSettings given = member.modelOrDefault().flexureOrDefault();
    double fc = strengths.concreteMpa(member);
    bars = member.bars();
    yieldStress = strengths.yieldMpa(member.steel().yieldMpa());
    yieldLoss = FlexureSettings.FIELDS.orDefault("yieldLoss", given.yieldLoss());
    bondDecay = bondEffect ? FlexureSettings.FIELDS.orDefault("bondDecay", given.bondDecay()) : 0;
    // The steel's factor keeps the loss at which the bars would pull out before they yield.
    bondStrength =
        requireNonNullElse(given.bondStrengthMpa(), 2 * Math.sqrt(fc)) / strengths.steelFactor();
    anchorageLength = requireNonNullElse(given.anchorageLengthMm(), codeAnchorageMm(member));
    depth = member.effectiveDepthMm();
    topDepth = member.compressionDepthMm();
    topArea = areaMm2(member.compressionBars());
    topCorrodes =
        FlexureSettings.FIELDS.orDefault("compressionBarsCorrode", given.compressionBarsCorrode());
    protectedArea = areaMm2(member.protectedBars());

    Member.Flange flange = member.flange();
    double width = flange == null ? member.overallWidthMm() : flange.widthMm();
    blockRatio = StressBlock.depthRatio(fc);
    concreteForce =
        blockRatio * width * 0.85 * StressBlock.stressRatio(fc) * fc / strengths.concreteFactor();

    crushingStress =
        materials.steelModulusMpa()
            * requireNonNullElse(given.crushingStrain(), StressBlock.crushingStrain(fc));
  }

  public double anchorageLengthMm() {
    return anchorageLength;
  }

  public double bondStrengthMpa() {
    return bondStrength;
  }

  /** The steel's area follows the whole loss, and its bond the loss since the repair. */
  public Capacity capacity(double massLoss, double repaired) {
    return capacity(massLoss, repaired, 1);
  }

  /** The same where pits leave the bars only this share of their force. */
  Capacity capacity(double massLoss, double repaired, double pitFactor) {
    return new Section(massLoss, repaired, pitFactor).solve();
  }

  /** The first loss at which the bars would pull out before they yield, if there is one. */
  public OptionalDouble anchorageOnsetMassLoss() {
    int steps = 2000;
    for (int step = 0; step < steps; step++) {
      double high = MassLoss.CONSUMED * step / steps;
      if (pullsOut(high)) {
        // Bisection, since the bond jumps when the cover cracks.
        double low = Math.max(0, high - MassLoss.CONSUMED / steps);
        while (high - low > TOLERANCE) {
          double middle = (low + high) / 2;
          if (pullsOut(middle)) {
            high = middle;
          } else {
            low = middle;
          }
        }
        return OptionalDouble.of(high);
      }
    }
    return OptionalDouble.empty();
  }

  private boolean pullsOut(double massLoss) {
    return new Section(massLoss, 0, 1).pullsOut;
  }

  /**
   * Eurocode 2's basic anchorage length (clauses 8.4.2 and 8.4.3), with good bond assumed. The bond
   * stress stops rising at 60 MPa, and falls for bars over 32 mm.
   */
  private static double codeAnchorageMm(Member member) {
    double tensile = Materials.eurocodeTensileMpa(Math.min(60, member.concrete().strengthMpa()));
    double largeBars = Math.min(1, (132 - member.bars().diameterMm()) / 100);
    double designBond = 2.25 * largeBars * 0.7 * tensile / 1.5;
    return member.bars().diameterMm() * member.steel().yieldMpa() / 1.15 / (4 * designBond);
  }

  private static double areaMm2(@Nullable Bars bars) {
    return bars == null ? 0 : bars.areaMm2();
  }

  /** The section at one mass loss. */
  private final class Section {
    private final double bondRatio;
    private final double area;
    private final double forceLimit;
    private final boolean pullsOut;
    private final double topAreaLeft;
    private final double topYield;

    Section(double massLoss, double repaired, double pitFactor) {
      double left = massLoss >= MassLoss.CONSUMED ? 0 : 1 - massLoss;
      double stress = yieldStress * (1 - yieldLoss * massLoss);
      double width = cylinder.totalWidthMm(massLoss - repaired);
      bondRatio = 1 / (1 + bondDecay * width / bars.diameterMm());
      area = bars.areaMm2() * left;
      double perimeter = bars.count() * Math.PI * bars.diameterMm() * Math.sqrt(left);
      double anchorage = perimeter * anchorageLength * bondRatio * bondStrength;
      pullsOut = bondEffect && anchorage < area * stress * pitFactor;
      forceLimit = pullsOut ? anchorage : area * stress * pitFactor;
      topAreaLeft = topCorrodes ? topArea * left : topArea;
      topYield = topCorrodes ? stress : yieldStress;
    }

    Capacity solve() {
      double mostTension = forceLimit + protectedArea * yieldStress;
      if (mostTension == 0) {
        return new Capacity(0, 0, 0, FailureMode.YIELD);
      }
      // This is the root unless the top bars help or the concrete crushes, which both lower it.
      double y = Math.min(depth, mostTension / concreteForce);
      if (imbalance(y) > TOLERANCE * mostTension) {
        y =
            new BrentSolver(TOLERANCE, TOLERANCE, TOLERANCE * mostTension)
                .solve(MOST_EVALUATIONS, this::imbalance, 1e-9 * y, y, 0.8 * y);
      }
      double moment =
          concreteForce * y * (depth - blockRatio * y / 2) + topForce(y) * (depth - topDepth);
      FailureMode limit = pullsOut ? FailureMode.ANCHORAGE : FailureMode.YIELD;
      return new Capacity(
          moment / 1e6,
          y,
          blockRatio * y,
          elasticForce(y) < forceLimit ? FailureMode.CRUSHING : limit);
    }

    /** Compression less tension; it rises with y. */
    private double imbalance(double y) {
      double protectedStress = Math.min(yieldStress, crushingStress * (depth - y) / y);
      double tension = Math.min(forceLimit, elasticForce(y)) + protectedArea * protectedStress;
      return concreteForce * y + topForce(y) - tension;
    }

    private double elasticForce(double y) {
      return area * crushingStress * slip(y) * (depth - y) / y;
    }

    private double topForce(double y) {
      if (topAreaLeft == 0 || y <= topDepth) {
        return 0;
      }
      return topAreaLeft * Math.min(topYield, crushingStress * slip(y) * (y - topDepth) / y);
    }

    private double slip(double y) {
      return 1 - (1 - bondRatio) * (1 - Math.min(1, 9.3 * y / anchorageLength));
    }
  }
}
