package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.service.ingest.parsing.Event.OneEvent;
import io.rebarwatch.service.ingest.parsing.Event.Span;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Matches retractions with their events, whichever of the two comes first. */
@Singleton
class Retractions {
  /** Arriving retractions, as rows of the table {@code retraction}. */
  static final String ARRIVING =
      """
      unnest(?::bigint[], ?::text[], ?::text[], ?::text[], ?::text[], ?::timestamptz[], ?::timestamptz[])
        arriving(structure_key, id, retracts, member, sensor, from_at, to_at)""";

  private final Sql sql;

  Retractions(Sql sql) {
    this.sql = sql;
  }

  /** Finds the stored retractions that the arriving ones try to retract. */
  Set<Arrival.Key> amongTargetsOf(List<Arrival> arrivals) {
    List<Arrival.Key> targets = new ArrayList<>();
    for (Arrival arrival : arrivals) {
      if (arrival.event().target() instanceof OneEvent target) {
        targets.add(new Arrival.Key(arrival.structure().key(), target.id()));
      }
    }
    return present(targets, "id");
  }

  /** Tells which of these new events a stored retraction has been waiting for. */
  Predicate<Arrival> alreadyWithdrawn(List<Arrival> fresh) {
    Object structureKeys =
        fresh.stream().mapToLong(arrival -> arrival.structure().key()).distinct().toArray();
    // The order makes PostgreSQL use the index. Without it, it may scan other structures'
    // retractions.
    Set<Long> affected =
        Set.copyOf(
            sql.list(
                "select key from unnest(?::bigint[]) key, lateral (select from retraction where structure_key = key order by id limit 1) one",
                row -> row.number("key"),
                structureKeys));
    if (affected.isEmpty()) {
      return arrival -> false;
    }
    List<Arrival> doubtful =
        fresh.stream()
            .filter(
                arrival ->
                    affected.contains(arrival.structure().key())
                        && arrival.event().target() == null)
            .toList();
    Set<Arrival.Key> named = present(doubtful.stream().map(Arrival::key).toList(), "retracts");
    Set<Arrival> spanned = withinSpans(doubtful);
    return arrival ->
        spanned.contains(arrival)
            || (arrival.event().target() == null && named.contains(arrival.key()));
  }

  /** Stores the retractions among these events, and returns the months that they took from. */
  List<Summaries.Bucket> apply(List<Arrival> fresh) {
    List<Arrival> retractions =
        fresh.stream().filter(arrival -> arrival.event().target() != null).toList();
    if (retractions.isEmpty()) {
      return List.of();
    }
    return sql.list(
        """
        with stored as (
          insert into retraction
          select * from %s
          returning *),
        target as (
          select structure_key, retracts as id from stored where retracts is not null
          union
          select structure_key, id from (%s) spanned),
        withdrawn as (
          update event e set retracted = true from target
          where (e.structure_key, e.id) = (target.structure_key, target.id) and not e.retracted
            and (select type from source where key = e.source_key) <> 'retraction'
          returning e.source_key, month_of(e.measured_at) as month)
        select distinct s.structure_key, s.member, w.source_key, w.month
        from withdrawn w join source s on s.key = w.source_key"""
            .formatted(ARRIVING, eventsWithin("stored")),
        Retractions::bucket,
        columnsOf(retractions));
  }

  /** The parameters of {@link #ARRIVING}. */
  static Object[] columnsOf(List<Arrival> retractions) {
    Columns<Arrival> columns = new Columns<>(retractions);
    return new Object[] {
      columns.numbers(arrival -> arrival.structure().key()),
      columns.texts(arrival -> arrival.event().id()),
      columns.texts(arrival -> arrival.event().target() instanceof OneEvent one ? one.id() : null),
      columns.texts(ofSpan(Span::member)),
      columns.texts(ofSpan(Span::sensor)),
      columns.texts(ofSpan(Span::from)),
      columns.texts(ofSpan(Span::to))
    };
  }

  /**
   * Deletes these retractions, and brings back the events that no other retraction withdraws.
   * Returns the months that gain by it.
   */
  List<Summaries.Bucket> lift(List<Arrival.Key> keys) {
    if (keys.isEmpty()) {
      return List.of();
    }
    Columns<Arrival.Key> columns = new Columns<>(keys);
    return sql.list(
        """
        with lifted as (
          delete from retraction where (structure_key, id) in (select * from unnest(?::bigint[], ?::text[]))
          returning *),
        standing as not materialized (
          select * from retraction where (structure_key, id) not in (select structure_key, id from lifted)),
        span as materialized (
          select structure_key, member, sensor, range_agg(tstzrange(from_at, to_at, '[]')) as times from standing
          where retracts is null and structure_key in (select structure_key from lifted) group by 1, 2, 3),
        target as (
          select structure_key, retracts as id from lifted where retracts is not null
          union
          select structure_key, id from (%s) spanned),
        restored as (
          update event e set retracted = false from target, source s
          where (e.structure_key, e.id) = (target.structure_key, target.id) and e.retracted and s.key = e.source_key
            and not exists (select from standing r where (r.structure_key, r.retracts) = (e.structure_key, e.id))
            and not exists (
              select from span r where (r.structure_key, r.member, r.sensor) = (s.structure_key, s.member, s.sensor)
                and r.times @> e.measured_at and s.type not in ('sensor_offset', 'sensor_retired'))
          returning s.structure_key, s.member, e.source_key, month_of(e.measured_at) as month)
        select distinct * from restored"""
            .formatted(eventsWithin("lifted")),
        Retractions::bucket,
        columns.numbers(Arrival.Key::structureKey),
        columns.texts(Arrival.Key::id));
  }

  /**
   * The query for the readings within the spans of some retractions. Spans that overlap are merged
   * first, so that each reading is read once.
   *
   * @param query the name of a query with the columns of the table {@code retraction}
   */
  static String eventsWithin(String query) {
    return """
        select structure_key, member, sensor, e.* from (
          select structure_key, member, sensor, unnest(range_agg(tstzrange(from_at, to_at, '[]'))) as span
          from %s where retracts is null group by 1, 2, 3) merged, lateral (
          select id, measured_at from source s join event on source_key = s.key
          where (s.structure_key, s.member, s.sensor) = (merged.structure_key, merged.member, merged.sensor)
            and type not in ('sensor_offset', 'sensor_retired') and measured_at between lower(span) and upper(span) offset 0) e"""
        .formatted(query);
  }

  static Summaries.Bucket bucket(Row row) throws SQLException {
    return new Summaries.Bucket(
        row.number("structure_key"),
        row.text("member"),
        row.number("source_key"),
        row.date("month"));
  }

  private static Columns.Text<Arrival> ofSpan(Function<Span, Object> part) {
    return arrival ->
        arrival.event().target() instanceof Span span ? part.apply(span).toString() : null;
  }

  /** Those of the keys that some retraction has in the given column. */
  private Set<Arrival.Key> present(List<Arrival.Key> keys, String column) {
    if (keys.isEmpty()) {
      return new HashSet<>();
    }
    Columns<Arrival.Key> columns = new Columns<>(keys);
    return new HashSet<>(
        sql.list(
            "select k.* from unnest(?::bigint[], ?::text[]) k(structure_key, id), lateral"
                + " (select from retraction r where r.structure_key = k.structure_key and r."
                + column
                + " = k.id limit 1) one",
            row -> new Arrival.Key(row.number("structure_key"), row.text("id")),
            columns.numbers(Arrival.Key::structureKey),
            columns.texts(Arrival.Key::id)));
  }

  /** Each sensor's spans are merged once, so the cost does not grow with spans times readings. */
  private Set<Arrival> withinSpans(List<Arrival> arrivals) {
    List<Arrival> readings =
        arrivals.stream()
            .filter(
                arrival ->
                    !arrival.event().source().sensor().isEmpty()
                        && !arrival.event().source().type().isAboutSensor())
            .toList();
    Set<Arrival> found = Collections.newSetFromMap(new IdentityHashMap<>());
    if (readings.isEmpty()) {
      return found;
    }
    Columns<Arrival> columns = new Columns<>(readings);
    sql.forEach(
        """
        with sensor as materialized (
          select times, places, (
            select range_agg(tstzrange(from_at, to_at, '[]')) from retraction r
            where retracts is null and (r.structure_key, r.member, r.sensor) = (s.structure_key, s.member, s.sensor)
              and to_at >= first and from_at <= last) as spans
          from (
            select structure_key, member, sensor, array_agg(at) as times, array_agg(place) as places, min(at) as first, max(at) as last
            from unnest(?::bigint[], ?::text[], ?::text[], ?::bigint[]) with ordinality a(structure_key, member, sensor, micros, place),
              from_micros(micros) at
            group by 1, 2, 3) s)
        select place from sensor, unnest(times, places) each(at, place) where spans is not null and spans @> at""",
        row -> found.add(readings.get(row.integer("place") - 1)),
        columns.numbers(arrival -> arrival.structure().key()),
        columns.texts(arrival -> arrival.event().source().member()),
        columns.texts(arrival -> arrival.event().source().sensor()),
        columns.times(arrival -> arrival.event().time()));
    return found;
  }
}
