package io.rebarwatch.engine.rating;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.LoadCheck;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.StrengthLoss;
import io.rebarwatch.engine.probability.Form;
import io.rebarwatch.engine.probability.LimitState;
import io.rebarwatch.engine.probability.RandomVariable;
import io.rebarwatch.engine.probability.Sorm;
import io.rebarwatch.engine.system.Robustness;
import io.rebarwatch.engine.system.StructuralSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A member's own reliability index under its full loads. It is the index of the margin R - theta (G
 * + Q) in the member's weaker limit state. R is the resistance, G the permanent load, Q the live
 * load and theta the load model's error. This index raises no alert.
 *
 * @param beta at the median loss
 * @param robustness the papers' index over a uniform loss from 0 to 100%; null if the sound index
 *     is not positive
 */
public record MemberReliability(double beta, double betaSound, @Nullable Double robustness) {
  /** A standard normal for ln R; then theta and G (JCSS) and Q (assumed), each over its mean. */
  private static final List<RandomVariable> VARIABLES =
      List.of(
          RandomVariable.normal(0, 1),
          RandomVariable.lognormal(1, 0.1),
          RandomVariable.normal(1, 0.1),
          RandomVariable.gumbel(1, 0.2));

  /**
   * The median resistance is kept from 0.1 to 1,000 times the load. Beyond that, beta has no
   * meaning.
   */
  private static final double LEAST_RESERVE = 0.1;

  private static final double MOST_RESERVE = 1000;

  /** A lognormal model factor. */
  private record ModelFactor(double median, double logSd) {
    /** JCSS gives a mean of 1.2 and a coefficient of variation of 0.15. */
    static final ModelFactor BENDING =
        new ModelFactor(1.2 / Math.sqrt(1 + 0.15 * 0.15), Math.sqrt(Math.log1p(0.15 * 0.15)));

    /** Fitted to tests of corroded beams. */
    static final ModelFactor SHEAR = new ModelFactor(1.14, 0.32);

    /** Assumed, and lower than tests of sound columns give, since corrosion removes confinement. */
    static final ModelFactor COLUMN = new ModelFactor(1, 0.15);
  }

  /** Empty for a member without loads. */
  public static Optional<MemberReliability> of(MemberPhysics physics, Damage median) {
    List<ToDoubleFunction<Damage>> betas = new ArrayList<>();
    for (LimitStateType state : LimitStateType.values()) {
      ModelFactor model =
          state == LimitStateType.SHEAR
              ? ModelFactor.SHEAR
              : physics.member().isColumn() ? ModelFactor.COLUMN : ModelFactor.BENDING;
      state
          .strengthOf(physics)
          .map(StrengthLoss::mean)
          .ifPresent(check -> betas.add(betaOf(check, model)));
    }
    if (betas.isEmpty()) {
      return Optional.empty();
    }
    ToDoubleFunction<Damage> lowest =
        damage ->
            betas.stream().mapToDouble(beta -> beta.applyAsDouble(damage)).min().orElseThrow();
    List<StructuralSystem.BetaPoint> curve = new ArrayList<>();
    for (double percent : Robustness.XP_PERCENT_GRID) {
      double beta = lowest.applyAsDouble(Damage.uniform(physics, percent / 100, 0));
      curve.add(new StructuralSystem.BetaPoint(percent, beta));
      if (beta <= 0) {
        break;
      }
    }
    double sound = curve.get(0).beta();
    return Optional.of(
        new MemberReliability(
            Figures.rounded(lowest.applyAsDouble(median)),
            Figures.rounded(sound),
            sound > 0 ? Double.valueOf(Figures.rounded(Robustness.index(curve))) : null));
  }

  /** Beta of a lognormal resistance against the means of G and Q, which add up to 1, by SORM. */
  public static double beta(double medianResistance, double logSd, double liveShare) {
    double logMedian = Math.log(Math.max(LEAST_RESERVE, Math.min(MOST_RESERVE, medianResistance)));
    LimitState margin =
        x ->
            logMedian
                + logSd * x[0]
                - Math.log(x[1] * Math.max(1e-9, (1 - liveShare) * x[2] + liveShare * x[3]));
    return Sorm.solve(VARIABLES, margin, Form.solve(VARIABLES, margin)).beta();
  }

  /**
   * Beta as a function of the damage. The live share of the load is the part of the sound reserve
   * that the live load uses up. That definition also serves a column, whose load is a force and a
   * moment in fixed proportion.
   */
  private static ToDoubleFunction<Damage> betaOf(LoadCheck check, ModelFactor model) {
    double withoutLive = check.reserve(Damage.NONE, 1e-9);
    double liveShare =
        withoutLive > 0 ? Math.max(0, 1 - check.reserve(Damage.NONE, 1) / withoutLive) : 0;
    return damage -> beta(model.median * check.reserve(damage, 1), model.logSd, liveShare);
  }
}
