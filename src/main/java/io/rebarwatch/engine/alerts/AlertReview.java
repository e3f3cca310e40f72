package io.rebarwatch.engine.alerts;

import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.Finding;
import java.util.List;

/**
 * What an assessment means for a structure's alerts.
 *
 * @param changes the system's first, and then by member, type and sensor
 * @param standing the present figures of the alerts that are active after those changes, except
 *     silent sensors
 */
public record AlertReview(List<AlertChange> changes, List<Standing> standing) {
  /**
   * The present figures of an active alert. Storing them does not count as a change of the alert.
   *
   * @param measured its {@link MeasuredValues measured value}
   * @param corrected true if a repair, a retraction or a new definition may have lowered the
   *     measured value
   */
  public record Standing(AlertKey key, Finding figures, double measured, boolean corrected) {}

  /** Adds to each change a note that a new model version caused it. */
  public AlertReview underNewModel(int replacedVersion) {
    return new AlertReview(
        changes.stream().map(change -> change.underNewModel(replacedVersion)).toList(), standing);
  }
}
