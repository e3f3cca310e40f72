package io.rebarwatch.engine.member;

import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.physics.FailureMode;
import io.rebarwatch.engine.readings.QuotedReading;
import org.jspecify.annotations.Nullable;

/**
 * What damage readings alone confirm of a member. The confirmed loss is the highest median loss
 * that its cracks, spalls or measured losses imply. Corrosion is counted for at most six years
 * after those readings. The confirmed loss is never above the median of the full estimate.
 *
 * @param newestDamage the newest damage reading; null if there is none, and the loss is then what
 *     the last repair left
 */
public record Confirmed(
    double xpPercent,
    LimitStates<Figure> limitStates,
    FailureMode failureMode,
    @Nullable QuotedReading newestDamage) {

  /**
   * A limit state's symptom at the confirmed loss, and its reliability by the leading model.
   *
   * @param established the symptom that makes the alert of bond or flexure critical at the limit;
   *     null in results of model version 2
   */
  public record Figure(double value, double reliability, @Nullable Double established) {}
}
