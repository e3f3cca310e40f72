package io.rebarwatch.engine.alerts;

import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Finding;
import io.rebarwatch.engine.conditions.Severity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is to happen to one alert.
 *
 * @param severity the new severity; for a cleared alert, its last severity
 * @param observedAt the newest measurement behind it
 */
public record AlertChange(
    AlertKey key,
    Change change,
    Severity severity,
    @Nullable Double value,
    @Nullable Double limit,
    String message,
    @Nullable Instant observedAt) {
  private static final String MODEL_NOTE =
      " This alert changed because the model did, from version ";

  /**
   * Adds a note that a new model version caused the change. A silent sensor does not depend on the
   * model, and gets no note.
   */
  AlertChange underNewModel(int replacedVersion) {
    String noted = message + MODEL_NOTE + replacedVersion + " to " + Assessor.MODEL_VERSION + ".";
    return key.type() == AlertType.SENSOR_SILENT
        ? this
        : new AlertChange(key, change, severity, value, limit, noted, observedAt);
  }

  /** The sentence that {@link #underNewModel} added to a message; empty if it has none. */
  public static String modelNoteOf(String message) {
    int at = message.lastIndexOf(MODEL_NOTE);
    return at < 0 ? "" : message.substring(at);
  }

  static AlertChange of(AlertKey key, Change change, Severity severity, Finding found) {
    return new AlertChange(
        key,
        change,
        severity,
        found.value(),
        found.limit(),
        found.message().get(),
        found.observedAt());
  }
}
