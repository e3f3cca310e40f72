package io.rebarwatch.service.dashboard.alerts;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.alerts.AlertRules;
import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.service.alerts.Alert;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.platform.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An alert, or one change of it, ready to show.
 *
 * @param status its severity, or {@code cleared}
 * @param place its member and sensor
 * @param acknowledgements who has acknowledged it since it last got worse, each with their comment,
 *     the oldest first
 * @param endsWhenAcknowledged true if an acknowledgement clears it
 */
public record AlertRow(
    String id,
    long version,
    String structure,
    String structureName,
    @Nullable String member,
    String place,
    String type,
    String status,
    String change,
    String message,
    boolean active,
    List<String> acknowledgements,
    boolean endsWhenAcknowledged,
    String changedAt,
    String observedAt,
    @Nullable SensorCure cure) {

  /** The first sentence of its message. */
  public String lead() {
    int end = message.indexOf(". ");
    return end < 0 ? message : message.substring(0, end + 1);
  }

  /** The rest of its message; may be empty. */
  public String rest() {
    return message.substring(lead().length()).strip();
  }

  /** The page of its structure, with its own member's charts. */
  public String href() {
    return Alert.pageOf(structure, member);
  }

  /**
   * The row of an alert.
   *
   * @param changes its latest changes, the newest first, in which its acknowledgements are looked
   *     for
   */
  static AlertRow of(Alert alert, String structureName, List<Alert> changes) {
    List<String> acknowledgements = new ArrayList<>();
    changes.stream()
        .takeWhile(Alert::acknowledged)
        .filter(change -> change.change() == Change.ACKNOWLEDGED)
        .forEach(change -> acknowledgements.add(0, acknowledgement(change)));
    return new AlertRow(
        alert.id().toString(),
        alert.version(),
        alert.structure(),
        structureName,
        alert.member(),
        alert.place(),
        Formats.words(Json.name(alert.type())),
        alert.active() ? Json.name(alert.severity()) : "cleared",
        Formats.words(Json.name(alert.change())),
        alert.message(),
        alert.active(),
        acknowledgements,
        AlertRules.endsWhenAcknowledged(alert.type(), alert.limit()),
        Formats.time(alert.changedAt()),
        alert.observedAt() == null ? "" : Formats.day(alert.observedAt()),
        SensorCure.of(alert));
  }

  private static String acknowledgement(Alert change) {
    String by = change.acknowledgedBy() == null ? "" : " by " + change.acknowledgedBy();
    String comment = requireNonNullElse(change.comment(), "");
    return "Acknowledged" + by + (comment.isBlank() ? "" : ": " + comment);
  }
}
