package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import org.jspecify.annotations.Nullable;

/**
 * The engineer's own load effects at a member's section, and how they are factored. A structure's
 * loads have no effects. They hold what its members share.
 *
 * @param code whose factors apply; required, on the member or on the structure
 * @param vehicleTonnes the weight of the vehicle that causes the live effects
 * @param postedTonnes a weight limit in force, which scales the live effects for the action and the
 *     limits
 * @param axialKn compression; only for a column
 * @param momentOverShearMm at the section that is checked for shear; by default 2.5 effective
 *     depths
 * @param factors each replaces that of the code
 */
public record Loads(
    @Nullable RatingCode code,
    @Nullable Double vehicleTonnes,
    @Nullable Double postedTonnes,
    @Nullable LoadEffect momentKnm,
    @Nullable LoadEffect shearKn,
    @Nullable LoadEffect axialKn,
    @Nullable Double momentOverShearMm,
    @Nullable FactorOverrides factors) {
  public static final Loads NONE = new Loads(null, null, null, null, null, null, null, null);

  /** The code of practice from which the factors are taken. The resistances do not follow it. */
  public enum RatingCode {
    AASHTO_INVENTORY,
    AASHTO_OPERATING,
    EUROCODE
  }

  /**
   * Factors in place of the code's.
   *
   * @param resistance multiplies the resistance
   * @param concrete divides the concrete's strength
   * @param steel divides the yield stress
   */
  public record FactorOverrides(
      @Nullable Double permanent,
      @Nullable Double surfacing,
      @Nullable Double live,
      @Nullable Double resistance,
      @Nullable Double concrete,
      @Nullable Double steel) {
    public static final FactorOverrides NONE =
        new FactorOverrides(null, null, null, null, null, null);

    public FactorOverrides {
      Require.between("permanent", permanent, 0.5, 3);
      Require.between("surfacing", surfacing, 0.5, 3);
      Require.between("live", live, 0.5, 5);
      Require.between("resistance", resistance, 0.1, 1);
      Require.between("concrete", concrete, 1, 3);
      Require.between("steel", steel, 1, 3);
    }
  }

  public Loads {
    Require.between("vehicleTonnes", vehicleTonnes, 0.1, 10_000);
    Require.between("postedTonnes", postedTonnes, 0, 10_000);
    Require.between("momentOverShearMm", momentOverShearMm, 0, 1_000_000);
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
   * The share of the live effects that a weight limit leaves; 1 without one. It is never quite 0.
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
