package io.rebarwatch.service.alerts;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Severity;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An alert after one change, as it is listed and published.
 *
 * @param comment given with the acknowledgement
 * @param observedAt the time of the newest measurement behind it
 * @param changedAt the service's own time
 */
public record Alert(
    UUID id,
    long version,
    String structure,
    @Nullable String member,
    @Nullable String sensor,
    AlertType type,
    Change change,
    Severity severity,
    boolean active,
    boolean acknowledged,
    @Nullable Double value,
    @Nullable Double limit,
    String message,
    @Nullable String comment,
    @Nullable String acknowledgedBy,
    @Nullable Instant observedAt,
    Instant changedAt) {
  /** A member and its sensor, in words. */
  public static String placeOf(@Nullable String member, @Nullable String sensor) {
    return requireNonNullElse(member, "whole structure")
        + (sensor == null ? "" : ", sensor " + sensor);
  }

  /** The path of a structure's page, at the charts of a member if one is given. */
  public static String pageOf(String structure, @Nullable String member) {
    return "/structures/"
        + structure
        + (member == null ? "" : "?member=" + member + "#member-" + member);
  }

  public String place() {
    return placeOf(member, sensor);
  }
}
