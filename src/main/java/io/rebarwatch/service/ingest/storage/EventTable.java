package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bulk reads and writes of the event table: one statement for a whole batch. */
@Singleton
class EventTable {
  private final Sql sql;

  EventTable(Sql sql) {
    this.sql = sql;
  }

  /**
   * What is known of a stored event.
   *
   * @param imported true if nothing but imports has supplied it
   */
  record Known(long fingerprint, boolean imported) {}

  /** The stored events that have these arrivals' ids. */
  Map<Arrival.Key, Known> known(List<Arrival> arrivals) {
    Map<Arrival.Key, Known> found = new HashMap<>();
    if (arrivals.isEmpty()) {
      return found;
    }
    Columns<Arrival> columns = new Columns<>(arrivals);
    // The limit keeps the planner to one index probe an event, whatever its statistics say.
    sql.list(
            """
            select place, fingerprint, imports is not null as imported
            from unnest(?::bigint[], ?::text[]) with ordinality a(structure_key, id, place),
              lateral (select fingerprint, imports from event e where e.structure_key = a.structure_key and e.id = a.id limit 1) known""",
            row ->
                Map.entry(
                    arrivals.get(row.integer("place") - 1).key(),
                    new Known(row.number("fingerprint"), row.flag("imported"))),
            columns.numbers(arrival -> arrival.structure().key()),
            columns.texts(arrival -> arrival.event().id()))
        .forEach(known -> found.put(known.getKey(), known.getValue()));
    return found;
  }

  void insert(List<NewEvent> rows, Origin origin, @Nullable Integer importKey) {
    Columns<NewEvent> columns = new Columns<>(rows);
    sql.update(
        """
        insert into event (structure_key, source_key, measured_at, received_at, value, fingerprint, retracted, id, sent_as, details, sent_by, imports)
        select structure_key, source_key, from_micros(measured), statement_timestamp(), value, fingerprint, retracted, id, sent_as, details, ?::text, ?::integer[]
        from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::float8[], ?::bigint[], ?::boolean[], ?::text[], ?::text[], ?::text[])
          n(structure_key, source_key, measured, value, fingerprint, retracted, id, sent_as, details)""",
        origin.sentBy(),
        importKey == null ? null : new int[] {importKey},
        columns.numbers(NewEvent::structureKey),
        columns.numbers(NewEvent::sourceKey),
        columns.times(row -> row.event().time()),
        columns.decimals(row -> row.event().value()),
        columns.numbers(row -> row.event().fingerprint()),
        columns.flags(NewEvent::retracted),
        columns.texts(row -> row.event().id()),
        columns.texts(row -> row.event().sentAs()),
        columns.texts(row -> row.event().details()));
  }
}
