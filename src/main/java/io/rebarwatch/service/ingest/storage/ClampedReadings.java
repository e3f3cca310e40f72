package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.ingest.parsing.EventHash;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Recognises the negative gauge readings that release 0.1.0 stored as 0, so that they stay
 * duplicates when they are sent again.
 */
@Singleton
class ClampedReadings {
  private final Sql sql;
  private final PrunedReadings pruned;

  ClampedReadings(Sql sql, PrunedReadings pruned) {
    this.sql = sql;
    this.pruned = pruned;
  }

  /** The same arrivals, but each that is stored in its clamped form is given that form. */
  List<Arrival> asStored(List<Arrival> arrivals) {
    int[] negative =
        IntStream.range(0, arrivals.size())
            .filter(
                i ->
                    arrivals.get(i).event().value() < 0
                        && arrivals.get(i).event().source().type() == EventType.CRACK_WIDTH)
            .toArray();
    if (negative.length == 0) {
      return arrivals;
    }
    List<Arrival> clamped =
        IntStream.of(negative)
            .mapToObj(arrivals::get)
            .map(arrival -> new Arrival(EventHash.clamped(arrival.event()), arrival.structure()))
            .toList();
    Columns<Arrival> columns = new Columns<>(clamped);
    // A reading that was really 0 has the same id and fingerprint, but was not sent as negative.
    Set<Integer> stored =
        Set.copyOf(
            sql.list(
                """
                select place from unnest(?::bigint[], ?::text[], ?::bigint[]) with ordinality a(structure_key, id, fingerprint, place),
                  lateral (select fingerprint, sent_as from event e where e.structure_key = a.structure_key and e.id = a.id limit 1) e
                where e.fingerprint = a.fingerprint and sent_as like '-%'""",
                row -> row.integer("place") - 1,
                columns.numbers(arrival -> arrival.structure().key()),
                columns.texts(arrival -> arrival.event().id()),
                columns.numbers(arrival -> arrival.event().fingerprint())));
    Map<Arrival.Key, EventTable.Known> deleted = pruned.among(clamped).repeats();
    List<Arrival> result = new ArrayList<>(arrivals);
    for (int i = 0; i < negative.length; i++) {
      Arrival old = clamped.get(i);
      EventTable.Known known = deleted.get(old.key());
      if (stored.contains(i)
          || (known != null && known.fingerprint() == old.event().fingerprint())) {
        result.set(negative[i], old);
      }
    }
    return result;
  }
}
