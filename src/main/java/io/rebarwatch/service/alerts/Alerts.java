package io.rebarwatch.service.alerts;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.alerts.AlertChange;
import io.rebarwatch.engine.alerts.AlertReview;
import io.rebarwatch.engine.alerts.AlertRules;
import io.rebarwatch.engine.alerts.AlertState;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.service.outbox.Channel;
import io.rebarwatch.service.outbox.Message;
import io.rebarwatch.service.outbox.Outbox;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.Claims;
import io.rebarwatch.service.structures.Structure;
import io.rebarwatch.service.structures.StructureChanged;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Changes alerts. Each change goes to the alert's history, the outbox and the feed in one
 * transaction.
 */
@ApplicationScoped
public class Alerts {
  private static final int LONGEST_COMMENT = 2000;

  private final Sql sql;
  private final Outbox outbox;
  private final Claims claims;
  private final AlertFeed feed;

  Alerts(Sql sql, Outbox outbox, Claims claims, AlertFeed feed) {
    this.feed = feed;
    this.sql = sql;
    this.outbox = outbox;
    this.claims = claims;
  }

  /**
   * Applies the changes that the rules call for, given the alerts as they stand. The caller holds
   * the structure's claim. Returns true if there were any.
   *
   * @param since when the events behind the changes were stored, if there are such events
   */
  public boolean update(
      Structure structure, @Nullable Instant since, Function<List<AlertState>, AlertReview> rules) {
    Map<AlertKey, AlertEntity> stored = new HashMap<>();
    for (AlertEntity alert : AlertEntity.<AlertEntity>list("structureKey", structure.key())) {
      recallAcknowledgedValue(alert);
      stored.put(alert.state().key(), alert);
    }
    AlertReview review = rules.apply(stored.values().stream().map(AlertEntity::state).toList());
    List<Alert> changed = new ArrayList<>();
    for (AlertChange change : review.changes()) {
      AlertEntity alert =
          stored.computeIfAbsent(
              change.key(), key -> AlertEntity.of(structure.key(), structure.id(), key));
      alert.apply(change);
      changed.add(alert.view());
    }
    List<Alert> grown = new ArrayList<>();
    for (AlertReview.Standing now : review.standing()) {
      AlertEntity alert = requireNonNull(stored.get(now.key()));
      if (alert.restate(now)) {
        grown.add(alert.view());
      }
    }
    stored.values().forEach(alert -> alert.persist());
    record(changed, since);
    feed.addGrowth(grown);
    return !changed.isEmpty();
  }

  /**
   * Reads the value that was acknowledged from the alert's history. After an upgrade or a restore,
   * the alert's own row lacks it.
   */
  private void recallAcknowledgedValue(AlertEntity alert) {
    if (alert.active
        && alert.acknowledged
        && alert.acknowledgedMeasured == null
        && alert.valueIsMeasured()) {
      sql.first(
              "select document from alert_history where alert_id = ? order by version desc limit 1",
              row -> Json.read(row.text("document"), Alert.class),
              alert.id)
          .ifPresent(last -> alert.acknowledgedMeasured = last.value());
    }
  }

  /** The years since a member of a structure was last inspected. */
  public record InspectionDue(String structure, String member, double years) {}

  /**
   * Updates the years in these members' alerts for overdue inspections, without a new version. The
   * caller holds the structures' claims.
   */
  public void restateInspectionsDue(List<InspectionDue> overdue) {
    Columns<InspectionDue> columns = new Columns<>(overdue);
    sql.update(
        "update alert set value = years from unnest(?::uuid[], ?::float8[]) n(id, years) where alert.id = n.id and active",
        columns.texts(
            one ->
                AlertEntity.idOf(
                        one.structure, new AlertKey(AlertType.INSPECTION_DUE, one.member, null))
                    .toString()),
        columns.decimals(InspectionDue::years));
  }

  /**
   * Says that somebody has seen the alert. Saying the same again changes nothing.
   *
   * @param seen the version that they saw, if they say
   */
  public Alert acknowledge(
      UUID id, @Nullable Long seen, @Nullable String comment, @Nullable String by) {
    if (comment != null && comment.length() > LONGEST_COMMENT) {
      throw new InvalidInputException(
          "comment", "may have at most " + LONGEST_COMMENT + " characters");
    }
    long structureKey =
        sql.first(
                "select structure_key from alert where id = ?",
                row -> row.number("structure_key"),
                id)
            .orElseThrow(() -> AlertQueries.unknown(id.toString()));
    return claims.withClaim(structureKey, () -> acknowledgeClaimed(id, seen, comment, by));
  }

  private Alert acknowledgeClaimed(
      UUID id, @Nullable Long seen, @Nullable String comment, @Nullable String by) {

    AlertEntity alert = AlertEntity.findById(id);
    if (seen != null) {
      requireNoWorseThan(seen, alert);
    }
    List<Alert> changed = new ArrayList<>();
    if (!alert.acknowledged
        || (comment != null
            && !(comment.equals(alert.comment) && Objects.equals(by, alert.acknowledgedBy)))) {
      alert.acknowledge(comment, by);
      changed.add(alert.view());
    }
    if (alert.active && AlertRules.endsWhenAcknowledged(alert.type, alert.limitValue)) {
      alert.clear(
          "The "
              + (alert.type == AlertType.SENSOR_SILENT ? "silence" : "fault")
              + " of "
              + alert.sensor
              + " on "
              + alert.member
              + " was acknowledged.");
      changed.add(alert.view());
    }
    record(changed, null);
    return alert.view();
  }

  private void requireNoWorseThan(long seen, AlertEntity alert) {
    Require.between("version", seen, 1, (double) alert.version);
    if (sql.first(
            "select from alert_history where alert_id = ? and version > ? and document::json ->> 'change' in ('raised', 'escalated') limit 1",
            row -> true,
            alert.id,
            seen)
        .isPresent()) {
      throw new ProblemException(
          409,
          "The alert has changed for the worse since version %d, and was not acknowledged. Read version %d, and acknowledge that. It says: %s"
              .formatted(seen, alert.version, alert.message));
    }
  }

  void clearOnArchive(@Observes StructureChanged change) {
    if (change.archived()) {
      List<AlertEntity> active =
          AlertEntity.list("structureKey = ?1 and active order by id", change.key());
      active.forEach(alert -> alert.clear("The structure was archived."));
      record(active.stream().map(AlertEntity::view).toList(), null);
    }
  }

  private void record(List<Alert> changes, @Nullable Instant since) {
    if (changes.isEmpty()) {
      return;
    }
    AlertEntity.flush();
    Columns<Alert> columns = new Columns<>(changes);
    sql.update(
        "insert into alert_history select * from unnest(?::uuid[], ?::bigint[], ?::text[])",
        columns.texts(alert -> alert.id().toString()),
        columns.numbers(Alert::version),
        columns.texts(Json::write));
    outbox.add(
        Channel.ALERTS,
        changes.stream()
            .map(
                alert ->
                    new Message(
                        alert.id() + ":" + alert.version(), alert.structure(), Json.write(alert)))
            .toList(),
        since);
    feed.add(changes, since != null);
  }
}
