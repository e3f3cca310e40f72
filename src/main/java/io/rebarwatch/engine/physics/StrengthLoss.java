package io.rebarwatch.engine.physics;

import static java.util.Objects.requireNonNullElse;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a member loses strength.
 *
 * @param share the share of the sound capacity that is lost under a damage
 * @param limit the share that may be lost; 0 if the member is too weak for its loads even when
 *     sound
 * @param design the check against the factored loads; null if the member has no such loads
 * @param mean the same check without factors and at mean strengths
 */
public record StrengthLoss(
    ToDoubleFunction<Damage> share,
    double limit,
    @Nullable LoadCheck design,
    @Nullable LoadCheck mean) {
  /** The tests behind the models end at about this loss. */
  private static final double LARGEST_LIMIT = 0.4;

  /** A limit is rounded down to a multiple of 1 / 10,000. */
  private static final double LIMIT_PARTS = 10_000;

  static StrengthLoss withoutLoads(ToDoubleFunction<Damage> share, double limit) {
    return new StrengthLoss(share, limit, null, null);
  }

  /**
   * With loads, the limit is the loss at which the design resistance is just enough.
   *
   * @param stated the definition's own limit, which holds if it is stricter
   */
  static StrengthLoss underLoads(
      LoadCheck design, LoadCheck mean, double liveShare, @Nullable Double stated) {
    double sound = design.reserve(Damage.NONE, liveShare);
    double spare =
        sound < 1 ? 0 : Math.max(1, Math.floor(LIMIT_PARTS * (1 - 1 / sound))) / LIMIT_PARTS;
    return new StrengthLoss(
        damage -> lost(design.reserve(damage, liveShare), sound),
        Math.min(Math.min(spare, LARGEST_LIMIT), requireNonNullElse(stated, 1.0)),
        design,
        mean);
  }

  /** True if the member has loads, and has lost more of this capacity than the tests cover. */
  public boolean isBeyondTheTests(Damage damage) {
    return design != null && share.applyAsDouble(damage) >= LARGEST_LIMIT;
  }

  static double lost(double capacity, double sound) {
    return sound > 0 ? Math.max(0, Math.min(1, 1 - capacity / sound)) : 0;
  }
}
