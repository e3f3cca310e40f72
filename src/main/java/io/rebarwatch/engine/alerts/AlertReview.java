package io.rebarwatch.engine.alerts;

import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.Finding;
import java.util.List;

/**
 * What an assessment means for a structure's alerts.
 *
 * @param changes the system's first, and then by member, type and sensor
 * @param standing the present figures of the alerts that are active after those changes, but for
 *     silent sensors
 */
public record AlertReview(List<AlertChange> changes, List<Standing> standing) {
  /**
   * One active alert as things stand now. Taking these figures over is no change of the alert.
   *
   * @param measured its {@link MeasuredValues measured value}
   * @param corrected true if a repair, a retraction or a new definition may have lowered that
   */
  public record Standing(AlertKey key, Finding figures, double measured, boolean corrected) {}

  /** The same, with each change saying that a new model is behind it. */
  public AlertReview underNewModel(int replacedVersion) {
    return new AlertReview(
        changes.stream().map(change -> change.underNewModel(replacedVersion)).toList(), standing);
  }
}
