package io.rebarwatch.engine.conditions;

import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one rule says of one alert, whether or not its condition holds.
 *
 * @param severity null if the condition does not hold
 * @param message describes the present state; it is built only when it is needed
 */
public record Finding(
    @Nullable Severity severity,
    @Nullable Double value,
    @Nullable Double limit,
    Supplier<String> message,
    @Nullable Instant observedAt) {

  /**
   * An alert eases only once its figure is this share clear of the limit. At a limit of 0.40 mm, a
   * crack must fall below 0.36 mm.
   */
  public static final double MARGIN = 0.1;

  public static Finding none(String message) {
    return new Finding(null, null, null, () -> message, null);
  }

  public static @Nullable Severity warningIf(boolean holds) {
    return holds ? Severity.WARNING : null;
  }

  /** The finding for an alert that no reading supports. Assumed corrosion alone raises no alert. */
  static Finding unsupported(String subject) {
    return none(
        "No reading in force supports this alert on "
            + subject
            + " any longer; an inspection would settle it.");
  }

  /** 0 if the condition does not hold, 1 for a warning, 2 if critical. */
  public int rank() {
    return rank(severity);
  }

  public static int rank(@Nullable Severity severity) {
    return severity == null ? 0 : severity.ordinal() + 1;
  }
}
