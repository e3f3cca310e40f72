package io.rebarwatch.service.dashboard.shared;

import io.rebarwatch.engine.assessment.Status;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.service.platform.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * What a page says first of a structure or a member: a word, with a colour and a shape.
 *
 * @param look the style's class
 * @param icon the shape, named by the status that it stands for
 */
public record Badge(String label, String look, String icon) {
  public static final Badge CLOSED = new Badge("Closed", "unknown", "closed");

  public static Badge of(Action action) {
    String tone =
        switch (action) {
          case ACT_NOW, VERIFY, REPAIR -> "critical";
          case PLAN_REPAIR -> "warning";
          case INSPECT -> "unknown";
          case MONITOR -> "ok";
        };
    return new Badge(
        Formats.words(Json.name(action)), action == Action.ACT_NOW ? "critical solid" : tone, tone);
  }

  /** The action, or the status for a result of model version 1, which has none. */
  public static Badge of(@Nullable Action action, Status status) {
    if (action != null) {
      return of(action);
    }
    String label =
        switch (status) {
          case CRITICAL -> "Critical";
          case WARNING -> "Warning";
          case OK -> "OK";
          case UNKNOWN -> "Not observed";
        };
    return new Badge(label, Json.name(status), Json.name(status));
  }

  /**
   * True if there is an alert but the action is mild, so that the action's badge alone would hide
   * the alert.
   */
  public static boolean hidesWarning(@Nullable Action action, Status status) {
    return action == Action.MONITOR && status == Status.WARNING;
  }
}
