package io.rebarwatch.engine.lifetime;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.estimate.MonotoneTable;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.StrengthLoss;
import io.rebarwatch.engine.structure.LifetimeModel;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One limit state of one member: its symptom, its limit and both lifetime models. Live assessments
 * and the calculators share it.
 *
 * @param limit 0 where the member is too weak for its loads even when sound
 * @param applies false if it counts in no action, alert, headline or plan
 */
public record LimitStateModel(
    DoubleUnaryOperator symptom,
    double limit,
    Weibull weibull,
    GammaProcess gamma,
    LifetimeModel leading,
    boolean applies,
    boolean costly,
    @Nullable IntFunction<DoubleUnaryOperator> later)
    implements SymptomModel {

  /** Stands in for a limit of 0 wherever a limit sets a scale. */
  private static final double LEAST_SCALE = 1e-4;

  /**
   * The papers' limit states of cracking, bond and flexure, for a member that has never been
   * repaired and whose mass loss is its only damage.
   */
  public static LimitStates<LimitStateModel> ofPapers(MemberPhysics physics) {
    return LimitStates.from(
        false, allOf(physics, 0, loss -> Damage.uniform(physics, loss, 0), false)::of);
  }

  /**
   * The limit states of a member.
   *
   * @param repaired the mass loss that its last repair left; 0 if it has had none
   * @param damage the damage to the section at each mass loss
   * @param stirrupsMeasured without shear loads, shear applies only if this is true
   */
  public static LimitStates<LimitStateModel> allOf(
      MemberPhysics physics,
      double repaired,
      DoubleFunction<Damage> damage,
      boolean stirrupsMeasured) {
    Member member = physics.member();
    Limits limits = member.limitsOrDefault();
    boolean modelled = member.kindOrDefault().hasStrengthModel();
    StrengthLoss flexure = physics.strength().flexure();
    StrengthLoss shear = physics.strength().shear();
    return LimitStates.from(
        shear != null,
        state ->
            switch (state) {
              case CRACKING ->
                  of(
                      state,
                      physics,
                      loss -> physics.crackWidthMm(loss, repaired),
                      limits.crackWidthOrDefault(),
                      true);
              case BOND ->
                  of(
                      state,
                      physics,
                      loss -> physics.bondLoss(loss, repaired),
                      limits.bondLossOrDefault(),
                      modelled && !member.isAnchored());
              case FLEXURE ->
                  of(state, physics, lossOf(flexure, damage), flexure.limit(), modelled);
              case SHEAR ->
                  of(
                      state,
                      physics,
                      lossOf(requireNonNull(shear), damage),
                      shear.limit(),
                      stirrupsMeasured || shear.design() != null);
            });
  }

  /** The limit states that apply. */
  public static List<LimitStateType> applying(LimitStates<LimitStateModel> models) {
    return models.states().stream().filter(state -> models.of(state).applies).toList();
  }

  /** The limit states about safety that apply, and whose limit this mass loss reaches. */
  public static Stream<LimitStateType> pastSafetyLimits(
      LimitStates<LimitStateModel> models, double massLoss) {
    return applying(models).stream()
        .filter(state -> state.isAboutSafety() && models.of(state).isPassedAt(massLoss));
  }

  /** A symptom over its limit. A limit of 0 is passed from the start. */
  public static double shareOfLimit(double value, double limit) {
    return limit == 0 ? 1 + value : value / limit;
  }

  private static DoubleUnaryOperator lossOf(StrengthLoss strength, DoubleFunction<Damage> damage) {
    return loss -> strength.share().applyAsDouble(damage.apply(loss));
  }

  private static LimitStateModel of(
      LimitStateType state,
      MemberPhysics physics,
      DoubleUnaryOperator symptom,
      double limit,
      boolean applies) {
    double gammaRate =
        switch (state) {
          case CRACKING -> physics.gammaRateCracking();
          case BOND -> physics.gammaRateBond();
          case FLEXURE, SHEAR -> physics.gammaRateFlexure();
        };
    return new LimitStateModel(
        symptom,
        limit,
        new Weibull(
            physics.weibullShape(), physics.weibullScaleFactor() * Math.max(LEAST_SCALE, limit)),
        new GammaProcess(gammaRate),
        state.leading(physics.member().modelOrDefault().lifetimeOrDefault()),
        applies,
        state == LimitStateType.SHEAR
            || (state == LimitStateType.FLEXURE && physics.member().isColumn()),
        null);
  }

  /** This limit state, with a symptom that also grows with time. */
  public LimitStateModel growing(IntFunction<DoubleUnaryOperator> afterMonths) {
    return new LimitStateModel(
        symptom, limit, weibull, gamma, leading, applies, costly, afterMonths);
  }

  /** The leading model's reliability where the symptom is known to have this value. */
  public double reliabilityAt(double value) {
    return leading.pick(weibullReliability(value), gamma.reliability(value, limit));
  }

  double weibullReliability(double value) {
    return limit == 0 ? 0 : weibull.reliability(value);
  }

  /** The symptom at many mass losses from {@code least} on, to within about 0.1% of its limit. */
  public UnaryOperator<double[]> tabulatedFrom(double least) {
    return MonotoneTable.of(symptom, least, 1, (limit == 0 ? 1 : limit) / 1000, 0.1)::at;
  }

  public boolean isPassedAt(double massLoss) {
    return Figures.rounded(at(massLoss)) >= limit;
  }

  /** The least loss at which the symptom reaches a value, by bisection since it has jumps. */
  public OptionalDouble massLossAt(double value) {
    if (at(1) < value) {
      return OptionalDouble.empty();
    }
    double low = 0;
    double high = 1;
    while (high - low > 1e-14) {
      double middle = (low + high) / 2;
      if (at(middle) >= value) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return OptionalDouble.of(high);
  }
}
