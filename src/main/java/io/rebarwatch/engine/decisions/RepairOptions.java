package io.rebarwatch.engine.decisions;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.structure.Warning;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A planned repair beside doing nothing. Until the repair's year the two are the same.
 *
 * @param targetBeta null where there is no beta
 * @param robustness R for uniform corrosion, which a repair does not change
 */
public record RepairOptions(
    LocalDate asOf,
    int repairYear,
    Option doNothing,
    Option repair,
    @Nullable Double targetBeta,
    @Nullable Double robustness,
    List<String> assumptions,
    List<Warning> warnings) {

  /**
   * One course of action.
   *
   * @param serviceability the shortest life to a crack limit
   * @param strength the shortest life to a bond or moment limit
   * @param years from now to 50 years after the repair; its own year shows the state after it
   */
  public record Option(Life serviceability, Life strength, List<Year> years) {}

  /**
   * The member and limit with the shortest median life, counted from today. It ends when a limit is
   * first passed, even if that is before the work. 100 means 100 or more.
   *
   * @param lifeFrom whether it is the leading model's life or the forecast's, whichever is the
   *     shorter
   * @param yearsAfterWork that member's life counted from the work, if the work mends this symptom
   * @param applies false if the strength of no member is modelled: no figure of strength then holds
   */
  public record Life(
      Quantiles remainingLifeYears,
      ShorterLife.Source lifeFrom,
      @Nullable Quantiles yearsAfterWork,
      String member,
      LimitStateType limitState,
      Basis basis,
      boolean applies) {}

  /**
   * The worst over all members in one year. A reliability is that of the leading lifetime model,
   * and is not about collapse.
   *
   * @param serviceabilityShareOfLimit the widest median crack over its limit; at 1 the forecast
   *     passes it
   * @param strengthShareOfLimit the largest median loss of bond or of moment over its limit
   * @param beta the system's index with every member at its median loss; null without a system
   * @param betaCautious the index with every member at its 95% quantile
   * @param betaBasis the strongest basis among the members
   */
  public record Year(
      int year,
      double serviceabilityReliability,
      Basis serviceabilityBasis,
      double strengthReliability,
      Basis strengthBasis,
      double serviceabilityShareOfLimit,
      double strengthShareOfLimit,
      double largestXpPercent,
      @Nullable Double beta,
      @Nullable Double betaCautious,
      @Nullable Basis betaBasis) {}
}
