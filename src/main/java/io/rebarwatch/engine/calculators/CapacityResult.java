package io.rebarwatch.engine.calculators;

import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.physics.ColumnSection;
import io.rebarwatch.engine.physics.LoadFactors;
import io.rebarwatch.engine.physics.ResidualFlexure;
import io.rebarwatch.engine.physics.ShearSection;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.structure.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a member resists at its characteristic strengths, without any factor.
 *
 * @param momentKnm the moment capacity; for a column, under {@code axialKn}
 * @param squashKn only for a column, as are {@code axialKn} and {@code envelope}
 * @param rating null without a live load. Its median, cautious and indicated factors are all those
 *     at the given loss
 */
public record CapacityResult(
    double shearKn,
    double momentKnm,
    @Nullable Double squashKn,
    @Nullable Double axialKn,
    @Nullable List<ColumnSection.Forces> envelope,
    @Nullable Rating rating,
    CapacitySteps steps,
    List<Warning> warnings) {
  /**
   * The intermediate values, for a check by hand.
   *
   * @param barForceShare k, the share of its yield force that a main bar keeps
   * @param stirrupsOverLeast the stirrups' force over the least force at which they carry shear
   * @param shear the terms of the shear resistance, at the shear that it gives
   * @param bending a beam's section at its ultimate moment
   * @param momentWithSoundBondKnm a beam's moment if its bars do not slip
   * @param bucklingFactor chi of a column's bars where the cover is gone
   */
  public record CapacitySteps(
      double barForceShare,
      double stirrupLossPercent,
      double stirrupForceShare,
      double stirrupsOverLeast,
      ShearSection.ShearSteps shear,
      ResidualFlexure.@Nullable Capacity bending,
      @Nullable Double momentWithSoundBondKnm,
      @Nullable Double bucklingFactor,
      @Nullable LoadFactors loadFactors,
      List<CheckSteps> checks) {}

  /**
   * One limit state under the member's loads.
   *
   * @param resistanceOverLoads the design resistance over the factored loads; for a column, along
   *     their direction
   * @param ratingFactor null without a live load
   */
  public record CheckSteps(
      LimitStateType limitState, double resistanceOverLoads, @Nullable Double ratingFactor) {}
}
