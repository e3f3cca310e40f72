package io.rebarwatch.service.alerts;

import io.rebarwatch.engine.alerts.AlertChange;
import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.structures.StructureNames;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Predicate;

/**
 * The alert changes that subscriptions have yet to be matched against. A change costs its
 * transaction one row, however many subscriptions there are.
 */
@Singleton
public class AlertFeed {
  private final Sql sql;
  private final Signal added = new Signal();

  /**
   * One change.
   *
   * @param routine true if a new model or a restore is behind it, and no new event
   * @param grown true if the alert has no new version, but is critical and its measurement has
   *     grown by half
   * @param tags those of its structure
   */
  public record Entry(Alert alert, boolean routine, boolean grown, List<String> tags) {}

  AlertFeed(Sql sql) {
    this.sql = sql;
  }

  /** Raised when this replica has committed a change. */
  public Signal signal() {
    return added;
  }

  /** Removes the oldest changes in the current transaction, and returns them in order. */
  public List<Entry> take(int most) {
    return sql.list(
        """
        with taken as (delete from alert_feed where key in (select key from alert_feed order by key limit ?) returning *)
        select h.document, t.routine, t.grown, s.tags
        from taken t join alert_history h using (alert_id, version) join alert a on a.id = t.alert_id
          join structure_view s on s.key = a.structure_key
        order by t.key""",
        row ->
            new Entry(
                Json.read(row.text("document"), Alert.class),
                row.flag("routine"),
                row.flag("grown"),
                StructureNames.tags(row.textOrNull("tags"))),
        most);
  }

  void add(List<Alert> changes, boolean byEvents) {
    insert(
        changes,
        false,
        alert ->
            !byEvents
                && alert.change() != Change.ACKNOWLEDGED
                && !AlertChange.modelNoteOf(alert.message()).isEmpty());
  }

  void addGrowth(List<Alert> alerts) {
    insert(alerts, true, alert -> false);
  }

  private void insert(List<Alert> alerts, boolean grown, Predicate<Alert> routine) {
    if (alerts.isEmpty()) {
      return;
    }
    Columns<Alert> columns = new Columns<>(alerts);
    int rows =
        sql.update(
            """
            insert into alert_feed (grown, alert_id, version, routine)
            select ?, * from unnest(?::uuid[], ?::bigint[], ?::boolean[]) where exists (select from subscription)""",
            grown,
            columns.texts(alert -> alert.id().toString()),
            columns.numbers(Alert::version),
            columns.flags(routine));
    if (rows > 0) {
      added.raiseAfterCommit();
    }
  }
}
