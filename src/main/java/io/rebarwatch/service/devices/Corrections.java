package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.devices.OutdatedReadings.History;
import io.rebarwatch.service.devices.OutdatedReadings.OutdatedRow;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.channels.Series;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.Ingest;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Withdraws a device's {@link OutdatedReadings}, and may read their raw values again. An engineer
 * must ask for that: changing a channel withdraws nothing, since the earlier readings of a gauge
 * that was moved or replaced are right.
 */
@Singleton
public class Corrections {
  private static final int ROWS_AT_A_TIME = 2000;

  /**
   * What to withdraw.
   *
   * @param id of the outdated readings
   * @param readAgain true to let the present channels read the raw values again
   */
  public record Withdrawal(String id, boolean readAgain) {}

  /**
   * What a withdrawal did.
   *
   * @param kept readings that cannot be withdrawn, because retention has deleted their events. They
   *     still count in the monthly summaries
   */
  public record Withdrawn(long withdrawn, long readAgain, long kept) {
    Withdrawn and(Withdrawn other) {
      return new Withdrawn(
          withdrawn + other.withdrawn, readAgain + other.readAgain, kept + other.kept);
    }
  }

  private final Sql sql;
  private final DeviceLocks locks;
  private final Ingest ingest;
  private final WaitingMessages waiting;
  private final OutdatedReadings outdated;

  Corrections(
      Sql sql,
      DeviceLocks locks,
      Ingest ingest,
      WaitingMessages waiting,
      OutdatedReadings outdated) {
    this.sql = sql;
    this.locks = locks;
    this.ingest = ingest;
    this.waiting = waiting;
    this.outdated = outdated;
  }

  /**
   * Withdraws the readings in several transactions. If it is cut off, the remaining readings are
   * still listed as outdated, and the request can be sent again.
   */
  Withdrawn withdraw(String deviceId, Withdrawal wanted, @Nullable String by) {
    Channel conversion =
        outdated.of(deviceId).stream()
            .filter(group -> group.id().equals(wanted.id))
            .findAny()
            .orElseThrow(
                () ->
                    ProblemException.notFound(
                        "The device has no outdated readings with this id. They may have been withdrawn already."))
            .channel();
    if (!wanted.readAgain) {
      waiting.deleteUsed(Uplink.lower(deviceId));
    }
    History history = outdated.history(deviceId);
    long series = Series.hashOf(deviceId, conversion);
    Withdrawn total = new Withdrawn(0, 0, 0);
    for (long[] after = {Long.MIN_VALUE, Long.MIN_VALUE}; ; ) {
      List<OutdatedRow> part = new ArrayList<>();
      List<long[]> keys =
          sql.list(
              "select * from device_reading where series = ? and (at, content) > (?, ?) and revision < ? order by at, content limit ?",
              row -> {
                OutdatedReadings.ifOutdated(row, history)
                    .filter(logged -> logged.conversion().equals(conversion))
                    .ifPresent(part::add);
                return new long[] {row.number("at"), row.number("content")};
              },
              series,
              after[0],
              after[1],
              history.current(),
              ROWS_AT_A_TIME);
      if (keys.isEmpty()) {
        return total;
      }
      after = keys.get(keys.size() - 1);
      if (!part.isEmpty()) {
        total =
            total.and(
                QuarkusTransaction.requiringNew()
                    .call(
                        () ->
                            withdraw(
                                deviceId,
                                history.current(),
                                part,
                                wanted.readAgain,
                                new Origin(Urgency.SENSOR, by))));
      }
    }
  }

  private Withdrawn withdraw(
      String deviceId, int revision, List<OutdatedRow> part, boolean readAgain, Origin origin) {
    LockedDevice device = locks.lock(Set.of(Uplink.lower(deviceId))).get(Uplink.lower(deviceId));
    List<OutdatedRow> rows = stillThere(part);
    if (device == null || device.revision() != revision) {
      throw new ProblemException(
          409,
          "The device was changed during the withdrawal. Look at its outdated readings again.");
    }
    Set<String> retractedByHand = retracted(rows);
    if (readAgain
        && rows.stream()
            .anyMatch(
                row ->
                    row.corrected() != null
                        && row.correctedEvent(revision) == null
                        && !retractedByHand.contains(row.eventId()))) {
      throw new ProblemException(
          409,
          "The present channel turns some raw values into impossible readings, so the withdrawal has stopped. Correct its scale and unit, or leave those values out with min and max.");
    }
    List<OutdatedRow> untouched = new ArrayList<>();
    List<OutdatedRow> inForce = new ArrayList<>();
    rows.forEach(row -> (retractedByHand.contains(row.eventId()) ? untouched : inForce).add(row));
    // The extra row of a reading with a wrong clock has no event, so it needs no retraction.
    Iterator<Outcome> retractions =
        ingest
            .store(
                inForce.stream()
                    .filter(row -> !row.secondRow())
                    .map(Corrections::retraction)
                    .toList(),
                origin)
            .iterator();
    List<OutdatedRow> remade = new ArrayList<>();
    List<OutdatedRow> gone = new ArrayList<>();
    long kept = 0;
    for (OutdatedRow row : inForce) {
      if (!row.secondRow() && retractions.next().refusal() != null) {
        untouched.add(row);
        kept++;
      } else {
        (readAgain && row.correctedEvent(revision) != null ? remade : gone).add(row);
      }
    }
    List<Event> events =
        remade.stream()
            .filter(row -> !row.secondRow())
            .map(row -> requireNonNull(row.correctedEvent(revision)))
            .toList();
    ingest.store(events, origin).stream()
        .map(Outcome::refusal)
        .filter(Objects::nonNull)
        .findAny()
        .ifPresent(
            refusal -> {
              throw new ProblemException(
                  409,
                  "The corrected readings cannot be stored, so the withdrawal has stopped. "
                      + refusal.message());
            });
    update(untouched, "update device_reading set revision = null");
    update(remade, "update device_reading set revision = " + revision);
    update(gone, "delete from device_reading");
    return new Withdrawn(
        events.size() + gone.stream().filter(row -> !row.secondRow()).count(), events.size(), kept);
  }

  /** Leaves out the rows that another withdrawal handled before this one got the device's lock. */
  private List<OutdatedRow> stillThere(List<OutdatedRow> rows) {
    Columns<OutdatedRow> columns = new Columns<>(rows);
    return sql.list(
        """
        select place from unnest(?::bigint[], ?::bigint[], ?::bigint[]) with ordinality n(at, content, revision, place)
        where (select revision from device_reading r where (r.series, r.at, r.content) = (?, n.at, n.content)) = n.revision order by place""",
        row -> rows.get(row.integer("place") - 1),
        columns.numbers(OutdatedRow::atMicros),
        columns.numbers(row -> row.stored().content()),
        columns.numbers(OutdatedRow::revision),
        rows.get(0).stored().series().hash());
  }

  /**
   * The ids of the events that somebody has already retracted, such as a spike. Reading the raw
   * values again must not bring those back.
   */
  private Set<String> retracted(List<OutdatedRow> rows) {
    Columns<OutdatedRow> columns = new Columns<>(rows);
    return Set.copyOf(
        sql.list(
            """
        select n.id from unnest(?::text[], ?::text[]) n(structure, id) join structure_view s on s.id = n.structure
        where (select retracted from event e where (e.structure_key, e.id) = (s.key, n.id))""",
            row -> row.text("id"),
            columns.texts(row -> row.stored().period().channel().structure()),
            columns.texts(OutdatedRow::eventId)));
  }

  private void update(List<OutdatedRow> rows, String statement) {
    Columns<OutdatedRow> columns = new Columns<>(rows);
    sql.update(
        statement
            + " where (series, at, content) in (select * from unnest(?::bigint[], ?::bigint[], ?::bigint[]))",
        columns.numbers(row -> row.stored().series().hash()),
        columns.numbers(OutdatedRow::atMicros),
        columns.numbers(row -> row.stored().content()));
  }

  private static Event retraction(OutdatedRow row) {
    return EventParser.parse(
        Json.object()
            .put("structure", row.stored().period().channel().structure())
            .put("type", EventType.RETRACTION.jsonName())
            .put("retracts", row.eventId())
            .put(
                "note",
                "The channel of the device %s was corrected."
                    .formatted(row.stored().series().device())),
        Instant.now());
  }
}
