package io.rebarwatch.service.ingest.storage;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.storage.EventTable.Known;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.structures.LockedStructure;
import io.rebarwatch.service.structures.StructureLocks;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Tells what storing events would come to, without storing or locking anything. Earlier batches are
 * remembered in a temporary table, so that a repeat is found however long the file.
 */
@Singleton
public class DryRun {
  private final Sql sql;
  private final StructureLocks locks;
  private final EventTable table;
  private final Retractions retractions;
  private final PrunedReadings pruned;
  private final EarlierForms earlierForms;
  private final ParkingSpace parking;
  private final Structures definitions;

  DryRun(
      Sql sql,
      StructureLocks locks,
      EventTable table,
      Retractions retractions,
      PrunedReadings pruned,
      EarlierForms earlierForms,
      ParkingSpace parking,
      Structures definitions) {
    this.parking = parking;
    this.definitions = definitions;
    this.sql = sql;
    this.locks = locks;
    this.table = table;
    this.retractions = retractions;
    this.pruned = pruned;
    this.earlierForms = earlierForms;
  }

  /** Runs work, and gives it a function from each batch of events to their outcomes, in order. */
  public void during(Consumer<Function<List<Event>, List<Outcome>>> work) {
    Quotas quotas = new Quotas(sql, parking);
    QuarkusTransaction.requiringNew()
        .run(
            () -> {
              sql.update(
                  """
                  create temporary table dry_run_event (
                    structure_key bigint, fingerprint bigint, retraction boolean, id text collate "C",
                    primary key (structure_key, id)) on commit drop""");
              work.accept(events -> outcomes(events, quotas));
            });
  }

  /** Each event's outcome, in order, as if the batches before had been stored. */
  private List<Outcome> outcomes(List<Event> events, Quotas quotas) {
    Map<String, LockedStructure> structures = structures(events);
    List<Arrival> arrivals =
        earlierForms.asStored(
            events.stream()
                .map(
                    event ->
                        new Arrival(
                            event,
                            structures.computeIfAbsent(event.structure(), DryRun::placeholder)))
                .toList());
    Map<Arrival.Key, Known> known = table.known(arrivals);
    Set<Arrival.Key> retractionIds = retractions.amongTargetsOf(arrivals);
    addEarlierBatches(arrivals, known, retractionIds);
    BatchOutcomes batch =
        BatchOutcomes.of(
            arrivals,
            known,
            retractionIds,
            pruned.among(arrivals),
            retractions.alreadyWithdrawn(arrivals),
            quotas,
            new DiameterCheck(definitions));
    Columns<Arrival> fresh = new Columns<>(batch.fresh());
    sql.update(
        "insert into dry_run_event select * from unnest(?::bigint[], ?::bigint[], ?::boolean[], ?::text[])",
        fresh.numbers(arrival -> arrival.structure().key()),
        fresh.numbers(arrival -> arrival.event().fingerprint()),
        fresh.flags(arrival -> arrival.event().target() != null),
        fresh.texts(arrival -> arrival.event().id()));
    return batch.outcomes();
  }

  private record EarlierEvent(Arrival.Key key, long fingerprint, boolean retraction) {}

  private void addEarlierBatches(
      List<Arrival> arrivals, Map<Arrival.Key, Known> known, Set<Arrival.Key> retractionIds) {
    List<Arrival.Key> keys = new ArrayList<>();
    for (Arrival arrival : arrivals) {
      keys.add(arrival.key());
      if (arrival.event().target() instanceof Event.OneEvent target) {
        keys.add(new Arrival.Key(arrival.structure().key(), target.id()));
      }
    }
    Columns<Arrival.Key> columns = new Columns<>(keys);
    for (EarlierEvent earlier :
        sql.list(
            """
            select r.* from unnest(?::bigint[], ?::text[]) k(structure_key, id),
              lateral (select * from dry_run_event r where r.structure_key = k.structure_key and r.id = k.id limit 1) r""",
            row ->
                new EarlierEvent(
                    new Arrival.Key(row.number("structure_key"), row.text("id")),
                    row.number("fingerprint"),
                    row.flag("retraction")),
            columns.numbers(Arrival.Key::structureKey),
            columns.texts(Arrival.Key::id))) {
      known.put(earlier.key(), new Known(earlier.fingerprint(), false));
      if (earlier.retraction()) {
        retractionIds.add(earlier.key());
      }
    }
  }

  private Map<String, LockedStructure> structures(List<Event> events) {
    Map<String, LockedStructure> structures = new HashMap<>();
    locks
        .read(events.stream().map(Event::structure).collect(Collectors.toSet()))
        .forEach(structure -> structures.put(structure.id(), structure));
    return structures;
  }

  /** Stands in for a structure that has no row yet, with a negative key, which no row has. */
  private static LockedStructure placeholder(String id) {
    return new LockedStructure(
        ByteBuffer.wrap(Texts.sha256(id)).getLong() | Long.MIN_VALUE, id, null, Set.of(), true);
  }
}
