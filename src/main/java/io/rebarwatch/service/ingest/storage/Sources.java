package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.service.ingest.storage.Arrival.SourceId;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Numbers the series of events, so that an event's row need not spell out its member and sensor.
 */
@Singleton
class Sources {
  private final Sql sql;

  Sources(Sql sql) {
    this.sql = sql;
  }

  /** The key of each source, which is made if it is new. */
  Map<SourceId, Long> keys(Set<SourceId> sources) {
    List<SourceId> wanted = List.copyOf(sources);
    Columns<SourceId> columns = new Columns<>(wanted);
    return sql
        .list(
            """
            with wanted as (
              select w.*, (
                select key from source s
                where (s.structure_key, s.member, s.type, s.sensor) = (w.structure_key, w.member, w.type, w.sensor)) as key
              from unnest(?::bigint[], ?::text[], ?::text[], ?::text[]) with ordinality w(structure_key, member, type, sensor, place)),
            made as (
              insert into source (structure_key, member, type, sensor)
              select structure_key, member, type, sensor from wanted where key is null
              returning *)
            select place, coalesce(wanted.key, made.key) as key
            from wanted left join made using (structure_key, member, type, sensor)""",
            row -> Map.entry(wanted.get(row.integer("place") - 1), row.number("key")),
            columns.numbers(SourceId::structureKey),
            columns.texts(id -> id.source().member()),
            columns.texts(id -> id.source().type().jsonName()),
            columns.texts(id -> id.source().sensor()))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
