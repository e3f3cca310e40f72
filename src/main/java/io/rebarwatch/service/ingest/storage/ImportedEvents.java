package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.ingest.listing.ParkedEvents;
import io.rebarwatch.service.ingest.storage.Summaries.Bucket;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.queue.DueQueue.DueEntry;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.rebarwatch.service.structures.StructureLocks;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Ends an import, and removes its events a part at a time, so that no structure stays locked for
 * long. Each method works in the current transaction; calls for one import must not overlap.
 */
@Singleton
public class ImportedEvents {
  private static final int SOURCES_AT_A_TIME = 500;
  private static final int EVENTS_AT_A_TIME = 10_000;

  private final Sql sql;
  private final ImportProvenance provenance;
  private final StructureLocks locks;
  private final Retractions retractions;
  private final Summaries summaries;
  private final ParkedEvents parked;
  private final DueQueue due;

  ImportedEvents(
      Sql sql,
      ImportProvenance provenance,
      StructureLocks locks,
      Retractions retractions,
      Summaries summaries,
      ParkedEvents parked,
      DueQueue due) {
    this.sql = sql;
    this.provenance = provenance;
    this.locks = locks;
    this.retractions = retractions;
    this.summaries = summaries;
    this.parked = parked;
    this.due = due;
  }

  /** One event of an import: where its row is, and whether nothing else supplies it. */
  private record Supplied(
      String place, String id, Instant time, Bucket bucket, boolean sole, boolean retraction) {}

  /** Queues the assessment of every member that the import or its withdrawal has changed. */
  public void end(int importKey) {
    due.add(provenance.release(importKey));
  }

  /**
   * Unlinks some of the import's events from it, and removes those that nothing else supplies.
   * Returns how many were removed, or nothing once the import has no events left.
   */
  public OptionalInt withdrawSome(int importKey) {
    List<Map.Entry<Long, String>> sources =
        sql.list(
            """
            select source_key, st.id
            from (select source_key from import_span where import_key = ? order by source_key limit ?) p
              join source s on s.key = p.source_key join structure_view st on st.key = s.structure_key""",
            row -> Map.entry(row.number("source_key"), row.text("id")),
            importKey,
            SOURCES_AT_A_TIME);
    if (sources.isEmpty()) {
      return OptionalInt.empty();
    }
    locks.lock(sources.stream().map(Map.Entry::getValue).collect(Collectors.toSet()));
    long[] sourceKeys = sources.stream().mapToLong(Map.Entry::getKey).toArray();
    List<Supplied> events = oldest(importKey, sourceKeys);
    if (events.size() < EVENTS_AT_A_TIME) {
      sql.update(
          "delete from import_span where import_key = ? and source_key = any(?)",
          importKey,
          sourceKeys);
    } else {
      narrowSpans(importKey, events);
    }
    sql.update(
        """
        with kept as (update event set imports = array_remove(imports, ?) where ctid = any(?::text[]::tid[]) returning imports)
        update import set shared = shared + (select count(*) from kept),
          shared_with = array(select unnest(shared_with) union select id from import where key in (select unnest(imports) from kept))
        where key = ?""",
        importKey,
        places(events.stream().filter(event -> !event.sole()).toList()),
        importKey);
    List<Supplied> orphans = events.stream().filter(Supplied::sole).toList();
    remove(orphans, importKey);
    return OptionalInt.of(orphans.size());
  }

  private List<Supplied> oldest(int importKey, long[] sourceKeys) {
    // Just after an import the statistics are stale, and would have each part sort all that is
    // left.
    sql.update("set local enable_sort = off");
    List<Supplied> events =
        sql.list(
            """
        select s.structure_key, s.member, s.type, e.*
        from import_span p join source s on s.key = p.source_key, lateral (
          select ctid::text as place, id, source_key, measured_at, month_of(measured_at) as month, cardinality(imports) = 1 as sole
          from event
          where source_key = p.source_key and measured_at between p.from_at and p.to_at and p.import_key = any(imports)
          order by measured_at limit ?) e
        where p.import_key = ? and p.source_key = any(?) limit ?""",
            row ->
                new Supplied(
                    row.text("place"),
                    row.text("id"),
                    row.instant("measured_at"),
                    Retractions.bucket(row),
                    row.flag("sole"),
                    row.text("type").equals(EventType.RETRACTION.jsonName())),
            EVENTS_AT_A_TIME,
            importKey,
            sourceKeys,
            EVENTS_AT_A_TIME);
    sql.update("set local enable_sort = default");
    return events;
  }

  private void narrowSpans(int importKey, List<Supplied> done) {
    Columns<Supplied> columns = new Columns<>(done);
    sql.update(
        """
        update import_span p set from_at = from_micros(reached)
        from (select key, max(at) as reached from unnest(?::bigint[], ?::bigint[]) d(key, at) group by key) done
        where p.import_key = ? and p.source_key = done.key""",
        columns.numbers(event -> event.bucket().sourceKey()),
        columns.times(Supplied::time),
        importKey);
  }

  private void remove(List<Supplied> events, int importKey) {
    sql.update("delete from event where ctid = any(?::text[]::tid[])", places(events));
    List<Bucket> restored =
        retractions.lift(
            events.stream()
                .filter(Supplied::retraction)
                .map(event -> new Arrival.Key(event.bucket().structureKey(), event.id()))
                .toList());
    parked.mayHaveSome(restored.stream().mapToLong(Bucket::structureKey));
    List<Bucket> changed =
        Stream.concat(
                restored.stream(),
                events.stream().filter(event -> !event.retraction()).map(Supplied::bucket))
            .distinct()
            .toList();
    summaries.rebuild(changed);
    List<DueEntry> entries = new ArrayList<>();
    changed.stream()
        .collect(
            Collectors.groupingBy(
                Bucket::structureKey, Collectors.mapping(Bucket::member, Collectors.toSet())))
        .forEach(
            (key, members) -> entries.add(new DueEntry(key, Urgency.INSPECTION, true, members)));
    provenance.holdBack(entries, importKey);
  }

  private static Object places(List<Supplied> events) {
    return new Columns<>(events).texts(Supplied::place);
  }
}
