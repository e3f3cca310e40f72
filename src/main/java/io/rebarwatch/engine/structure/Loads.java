package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/**
 * The engineer's own load effects at a member's section, and how they are factored. A structure's
 * loads have no effects. They hold what its members share.
 */
public record Loads(
    @Meaning("The code whose factors apply. Required on the member or on the structure")
        @Nullable RatingCode code,
    @Meaning("The weight of the vehicle that causes the live effects")
        @Values(min = 0.1, max = 10_000, unit = "t")
        @Nullable Double vehicleTonnes,
    @Meaning("A weight limit in force. It scales the live effects for the action and the limits")
        @Values(min = 0, max = 10_000, rule = "needs vehicleTonnes", unit = "t")
        @Nullable Double postedTonnes,
    @Meaning("The bending moment at the member's section") @Values(unit = "kNm")
        @Nullable LoadEffect momentKnm,
    @Meaning("The shear force at the member's section") @Values(unit = "kN")
        @Nullable LoadEffect shearKn,
    @Meaning("The axial compression in a column") @Values(unit = "kN") @Nullable LoadEffect axialKn,
    @Meaning("The moment over the shear at the section that is checked for shear")
        @Values(min = 0, max = 1_000_000, unit = "mm", derived = "2.5 effective depths")
        @Nullable Double momentOverShearMm,
    @Meaning("Factors in place of the code's") @Nullable FactorOverrides factors) {
  private static final Fields<Loads> FIELDS = Fields.of(Loads.class);
  public static final Loads NONE = FIELDS.blank();

  /** The code of practice from which the factors are taken. The resistances do not follow it. */
  public enum RatingCode {
    AASHTO_INVENTORY,
    AASHTO_OPERATING,
    EUROCODE
  }

  /** Factors in place of the code's. */
  public record FactorOverrides(
      @Meaning("Multiplies the permanent effects")
          @Values(min = 0.5, max = 3, derived = "the code's")
          @Nullable Double permanent,
      @Meaning("Multiplies the effects of the surfacing")
          @Values(min = 0.5, max = 3, derived = "the code's")
          @Nullable Double surfacing,
      @Meaning("Multiplies the live effects") @Values(min = 0.5, max = 5, derived = "the code's")
          @Nullable Double live,
      @Meaning("Multiplies the resistance") @Values(min = 0.1, max = 1, derived = "the code's")
          @Nullable Double resistance,
      @Meaning("Divides the concrete's strength") @Values(min = 1, max = 3, derived = "the code's")
          @Nullable Double concrete,
      @Meaning("Divides the steel's yield stress") @Values(min = 1, max = 3, derived = "the code's")
          @Nullable Double steel) {
    private static final Fields<FactorOverrides> FIELDS = Fields.of(FactorOverrides.class);
    public static final FactorOverrides NONE = FIELDS.blank();

    public FactorOverrides {
      FIELDS.checkAll(permanent, surfacing, live, resistance, concrete, steel);
    }
  }

  public Loads {
    FIELDS.checkAll(
        code, vehicleTonnes, postedTonnes, momentKnm, shearKn, axialKn, momentOverShearMm, factors);
  }

  public LoadEffect moment() {
    return requireNonNullElse(momentKnm, LoadEffect.NONE);
  }

  public LoadEffect shear() {
    return requireNonNullElse(shearKn, LoadEffect.NONE);
  }

  public LoadEffect axial() {
    return requireNonNullElse(axialKn, LoadEffect.NONE);
  }

  /**
   * The share of the live effects that a weight limit leaves: 1 without a limit, and at least 1e-6.
   */
  public double postedShare() {
    return postedTonnes == null || vehicleTonnes == null
        ? 1
        : Math.max(1e-6, postedTonnes / vehicleTonnes);
  }

  /**
   * Refuses a member's loads that lack something, once they have inherited from the structure's.
   */
  void checkComplete() {
    if (code == null) {
      throw new InvalidInputException(
          "loads.code",
          "is required, here or in the structure's loads: aashto_inventory, aashto_operating or eurocode");
    }
    if (postedTonnes != null && vehicleTonnes == null) {
      throw new InvalidInputException(
          "loads.vehicleTonnes",
          "is required with postedTonnes: give the weight of the vehicle that causes the live effects");
    }
  }

  /** Refuses a structure's loads that hold what belongs to one section. */
  void checkShared() {
    String own =
        momentKnm != null
            ? "momentKnm"
            : shearKn != null ? "shearKn" : axialKn != null ? "axialKn" : null;
    if (own != null) {
      throw new InvalidInputException(
          "loads." + own, "belongs to one section; give it in the loads of its member");
    }
  }
}
