package io.rebarwatch.engine.calculators;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Member;
import org.jspecify.annotations.Nullable;

/**
 * A beam or a column at one state of corrosion.
 *
 * @param stirrupLossPercent by default that at the main bars' depth of attack
 * @param momentOverShearMm by default that of the member's loads, or 2.5 effective depths
 * @param axialKn the compression on a column; by default 0.9 times its permanent load
 * @param coverLostShare the share of the cover that is gone from a column's faces, or from the
 *     sides of a web; by default 0
 */
public record CapacityRequest(
    Member member,
    double xpPercent,
    @Nullable Double stirrupLossPercent,
    @Nullable Double momentOverShearMm,
    @Nullable Double axialKn,
    @Nullable Double coverLostShare) {
  public CapacityRequest {
    Require.between("xpPercent", xpPercent, 0, 100);
    Require.between("stirrupLossPercent", stirrupLossPercent, 0, 100);
    Require.between("momentOverShearMm", momentOverShearMm, 0, 1_000_000);
    Require.between("axialKn", axialKn, 0, 1e7);
    Require.between("coverLostShare", coverLostShare, 0, 1);
    if (!member.kindOrDefault().hasStrengthModel()) {
      throw new InvalidInputException(
          "member.kind",
          "must be beam or column; the strength of a %s is not modelled, and needs a specialist"
              .formatted(member.kindOrDefault().noun()));
    }
    if (axialKn != null && axialKn > 0 && !member.isColumn()) {
      throw new InvalidInputException(
          "axialKn", "is only for a column; set member.kind to column, or leave it out");
    }
    if (stirrupLossPercent != null && stirrupLossPercent > 0 && member.stirrups() == null) {
      throw new InvalidInputException(
          "stirrupLossPercent", "needs member.stirrups; define them, or leave it out");
    }
    try {
      member.checkLoads();
    } catch (InvalidInputException e) {
      throw e.under("member");
    }
  }
}
