package io.rebarwatch.service.ingest.storage;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.service.ingest.listing.ParkedEvents;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.storage.EventTable.Known;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.queue.Bursts;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.queue.SensorTraffic.Lateness;
import io.rebarwatch.service.structures.LockedStructure;
import io.rebarwatch.service.structures.StructureLocks;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stores events exactly once. It first locks their structures, so what it reads of them stays true:
 * no other transaction can add the same event, or its retraction, at the same time.
 */
@Singleton
public class EventStore {
  private final StructureLocks locks;
  private final EventTable table;
  private final Sources sources;
  private final Retractions retractions;
  private final Summaries summaries;
  private final ParkedEvents parked;
  private final ImportProvenance provenance;
  private final PrunedReadings pruned;
  private final EarlierForms earlierForms;
  private final RetractionMatches matches;
  private final DueQueue due;
  private final Bursts bursts;
  private final ParkingSpace parking;
  private final Structures definitions;
  private final Sql sql;

  EventStore(
      StructureLocks locks,
      EventTable table,
      Sources sources,
      Retractions retractions,
      Summaries summaries,
      ParkedEvents parked,
      ImportProvenance provenance,
      PrunedReadings pruned,
      EarlierForms earlierForms,
      RetractionMatches matches,
      DueQueue due,
      Bursts bursts,
      ParkingSpace parking,
      Structures definitions,
      Sql sql) {
    this.parking = parking;
    this.definitions = definitions;
    this.sql = sql;
    this.locks = locks;
    this.table = table;
    this.sources = sources;
    this.retractions = retractions;
    this.summaries = summaries;
    this.parked = parked;
    this.provenance = provenance;
    this.pruned = pruned;
    this.earlierForms = earlierForms;
    this.matches = matches;
    this.due = due;
    this.bursts = bursts;
  }

  /** Stores the new ones in the current transaction, and returns each one's outcome, in order. */
  public List<Outcome> store(List<Event> events, Origin origin) {
    return store(events, origin, null, false);
  }

  /**
   * The same, for imports and large batches.
   *
   * @param importKey the import that supplies the events, if any. Their members then fall due only
   *     at {@link ImportedEvents#end}
   * @param asNew true to skip the search for stored events with the same ids, which is a quarter of
   *     PostgreSQL's work. If there is such an event, this fails with a duplicate key
   */
  public List<Outcome> store(
      List<Event> events, Origin origin, @Nullable Integer importKey, boolean asNew) {
    if (events.isEmpty()) {
      return List.of();
    }
    Map<String, LockedStructure> structures =
        locks.lock(events.stream().map(Event::structure).collect(Collectors.toSet()));
    List<Arrival> arrivals =
        earlierForms.asStored(
            events.stream()
                .map(event -> new Arrival(event, requireNonNull(structures.get(event.structure()))))
                .toList());

    Predicate<Arrival> withdrawn = retractions.alreadyWithdrawn(arrivals);
    Function<Map<Arrival.Key, Known>, BatchOutcomes> given =
        known ->
            BatchOutcomes.of(
                arrivals,
                known,
                retractions.amongTargetsOf(arrivals),
                pruned.among(arrivals),
                withdrawn,
                new Quotas(sql, parking),
                new DiameterCheck(definitions));
    BatchOutcomes batch = given.apply(asNew ? new HashMap<>() : table.known(arrivals));
    // A refused event never reaches the insert that would show it to be a harmless repeat.
    if (asNew && batch.outcomes().stream().anyMatch(outcome -> outcome.refusal() != null)) {
      batch = given.apply(table.known(arrivals));
    }
    // Refused events must not leave a row behind for each unknown structure that they name.
    if (batch.fresh().size() < arrivals.size()) {
      Set<Long> used =
          batch.fresh().stream()
              .map(arrival -> arrival.structure().key())
              .collect(Collectors.toSet());
      locks.dropIfNew(
          structures.values().stream().filter(structure -> !used.contains(structure.key())));
    }
    provenance.repeated(batch.repeatsOfImported(), importKey);
    if (!batch.fresh().isEmpty()) {
      insert(batch.fresh(), withdrawn, origin, importKey);
    }
    return matches.addedTo(batch.outcomes(), arrivals);
  }

  private void insert(
      List<Arrival> fresh,
      Predicate<Arrival> withdrawn,
      Origin origin,
      @Nullable Integer importKey) {
    Map<Arrival.SourceId, List<Arrival>> bySource =
        fresh.stream().collect(Collectors.groupingBy(Arrival::sourceId));
    // In the order of sources, neighbours in a series lie together in the table and its indexes.
    List<Map.Entry<Arrival.SourceId, Long>> keys =
        new ArrayList<>(sources.keys(bySource.keySet()).entrySet());
    keys.sort(Map.Entry.comparingByValue());
    List<NewEvent> rows = new ArrayList<>(fresh.size());
    for (Map.Entry<Arrival.SourceId, Long> source : keys) {
      for (Arrival arrival : requireNonNull(bySource.get(source.getKey()))) {
        rows.add(
            new NewEvent(
                arrival.event(),
                arrival.structure().key(),
                source.getValue(),
                withdrawn.test(arrival)));
      }
    }
    table.insert(rows, origin, importKey);
    summaries.add(rows);
    List<Summaries.Bucket> retractedFrom = retractions.apply(fresh);
    summaries.rebuild(retractedFrom);
    parking.add(fresh.stream().filter(Arrival::isParked).count());
    parked.mayHaveSome(
        fresh.stream().filter(Arrival::isParked).mapToLong(arrival -> arrival.structure().key()));
    List<DueQueue.DueEntry> entries = DueEntries.of(fresh, retractedFrom, origin.urgency());
    if (importKey == null) {
      Set<Long> inBurst = bursts.note(DueEntries.inspectionBytes(fresh, origin.urgency()));
      due.add(entries, inBurst, origin.lateness() == Lateness.FAR_BEHIND);
    } else {
      provenance.inserted(rows, importKey);
      provenance.holdBack(entries, importKey);
    }
  }
}
