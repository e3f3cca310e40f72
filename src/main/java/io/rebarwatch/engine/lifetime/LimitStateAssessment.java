package io.rebarwatch.engine.lifetime;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.structure.LifetimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Where a member stands against one limit, by both lifetime models.
 *
 * @param value the median symptom now: a width in mm, or the fraction of bond or capacity lost
 * @param yearsToLimit until the forecast symptom passes the limit; 100 means 100 or more. Null in
 *     results of model versions 1 and 2
 * @param leading the model that headlines and alerts follow; null in results of model version 1
 * @param applies false if it counts in no action, alert, headline or plan; null in results of model
 *     versions 1 and 2
 */
public record LimitStateAssessment(
    double value,
    double limit,
    boolean exceeded,
    Lifetime weibull,
    Lifetime gamma,
    @Nullable Quantiles yearsToLimit,
    @Nullable LifetimeModel leading,
    @Nullable Boolean applies) {
  /**
   * The answer of one lifetime model.
   *
   * @param reliability in the sense that {@link LifetimeModel} gives for that model
   * @param remainingLifeYears until the reliability has lost 5, 50 and 95% of its present value;
   *     100 means 100 or more
   */
  public record Lifetime(double reliability, Quantiles remainingLifeYears) {}

  /** The leading model. In model version 1 it was gamma for bond, and Weibull otherwise. */
  public LifetimeModel leadingModel(LimitStateType state) {
    return requireNonNullElse(
        leading, state == LimitStateType.BOND ? LifetimeModel.GAMMA : LifetimeModel.WEIBULL);
  }

  /** The life that headlines, alerts and pages give. */
  public ShorterLife life(LimitStateType state) {
    Quantiles modelled = leading(state).remainingLifeYears();
    return ShorterLife.of(
        leadingModel(state), modelled, requireNonNullElse(yearsToLimit, modelled));
  }

  /** The answer of the leading model. */
  public Lifetime leading(LimitStateType state) {
    return leadingModel(state).pick(weibull, gamma);
  }
}
