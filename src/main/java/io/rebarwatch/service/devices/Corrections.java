package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.devices.channels.DeviceReading;
import io.rebarwatch.service.devices.channels.Series;
import io.rebarwatch.service.devices.formats.MessageClock;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.Ingest;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds and withdraws a device's outdated readings: those that its present channels would make
 * differently, or not at all. Changing a channel never does so by itself, since a gauge that was
 * moved or replaced made its earlier readings rightly.
 */
@Singleton
public class Corrections {
  private static final int ROWS_AT_A_TIME = 2000;

  /**
   * The outdated readings that one earlier channel made.
   *
   * @param id names them in a withdrawal
   * @param readable how many of them a present channel would make again from their raw values
   */
  public record Outdated(
      String id, Channel channel, long readings, long readable, Instant from, Instant to) {
    Outdated and(Outdated other) {
      return new Outdated(
          id,
          channel,
          readings + other.readings,
          readable + other.readable,
          from.isBefore(other.from) ? from : other.from,
          to.isAfter(other.to) ? to : other.to);
    }
  }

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
   * @param kept readings that retention has deleted singly, which stay in their months' summaries
   */
  public record Withdrawn(long withdrawn, long readAgain, long kept) {
    Withdrawn and(Withdrawn other) {
      return new Withdrawn(
          withdrawn + other.withdrawn, readAgain + other.readAgain, kept + other.kept);
    }
  }

  /**
   * An outdated row of the table {@code device_reading}.
   *
   * @param now the reading that the present channels make of its raw value, if any
   */
  private record Logged(
      long atMicros,
      boolean secondRow,
      int revision,
      DeviceReading then,
      @Nullable DeviceReading now) {
    Channel conversion() {
      return then.period().conversion();
    }
  }

  /** A device's series, by the revision that had them and by their hash. */
  private record History(int current, Map<Integer, Map<Long, Series>> revisions) {
    Set<Long> hashes() {
      return revisions.values().stream()
          .flatMap(series -> series.keySet().stream())
          .collect(Collectors.toSet());
    }

    @Nullable Series series(int revision, long hash) {
      return revisions.getOrDefault(revision, Map.of()).get(hash);
    }
  }

  private final Sql sql;
  private final DeviceLocks locks;
  private final Ingest ingest;
  private final WaitingMessages waiting;

  Corrections(Sql sql, DeviceLocks locks, Ingest ingest, WaitingMessages waiting) {
    this.waiting = waiting;
    this.sql = sql;
    this.locks = locks;
    this.ingest = ingest;
  }

  /** Reads all that the device's earlier revisions have made. */
  public List<Outdated> outdated(String deviceId) {
    History history = history(deviceId);
    Map<Channel, Outdated> groups = new HashMap<>();
    if (history.current > 1) {
      sql.forEach(
          "select * from device_reading where series = any(?) and revision < ? and not second_row",
          row ->
              outdated(row, history)
                  .ifPresent(
                      logged -> {
                        Instant time = logged.then.time().measured();
                        groups.merge(
                            logged.conversion(),
                            new Outdated(
                                "",
                                logged.conversion(),
                                1,
                                newEvent(logged, history.current) == null ? 0 : 1,
                                time,
                                time),
                            Outdated::and);
                      }),
          history.hashes().stream().mapToLong(hash -> hash).toArray(),
          history.current);
    }
    return groups.values().stream()
        .map(
            one ->
                new Outdated(
                    Texts.sha256Hex(Json.write(one.channel)).substring(0, 16),
                    one.channel,
                    one.readings,
                    one.readable,
                    one.from,
                    one.to))
        .sorted(Comparator.comparing(Outdated::from).thenComparing(Outdated::id))
        .toList();
  }

  /**
   * Goes a part at a time. If it is cut off, the rest are still listed, and can be withdrawn in the
   * same way.
   */
  Withdrawn withdraw(String deviceId, Withdrawal wanted, @Nullable String by) {
    Channel conversion =
        outdated(deviceId).stream()
            .filter(group -> group.id.equals(wanted.id))
            .findAny()
            .orElseThrow(
                () ->
                    ProblemException.notFound(
                        "The device has no outdated readings with this id. They may have been withdrawn already."))
            .channel;
    if (!wanted.readAgain) {
      waiting.deleteUsed(Uplink.lower(deviceId));
    }
    History history = history(deviceId);
    long series = Series.hashOf(deviceId, conversion);
    Withdrawn total = new Withdrawn(0, 0, 0);
    for (long[] after = {Long.MIN_VALUE, Long.MIN_VALUE}; ; ) {
      List<Logged> part = new ArrayList<>();
      List<long[]> keys =
          sql.list(
              "select * from device_reading where series = ? and (at, content) > (?, ?) and revision < ? order by at, content limit ?",
              row -> {
                outdated(row, history)
                    .filter(logged -> logged.conversion().equals(conversion))
                    .ifPresent(part::add);
                return new long[] {row.number("at"), row.number("content")};
              },
              series,
              after[0],
              after[1],
              history.current,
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
                                history.current,
                                part,
                                wanted.readAgain,
                                new Origin(Urgency.SENSOR, by))));
      }
    }
  }

  private Withdrawn withdraw(
      String deviceId, int revision, List<Logged> part, boolean readAgain, Origin origin) {
    LockedDevice device = locks.lock(Set.of(Uplink.lower(deviceId))).get(Uplink.lower(deviceId));
    List<Logged> rows = stillThere(part);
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
                    row.now != null
                        && newEvent(row, revision) == null
                        && !retractedByHand.contains(row.then.eventId(row.revision)))) {
      throw new ProblemException(
          409,
          "The present channel turns some raw values into impossible readings, so the withdrawal has stopped. Correct its scale and unit, or leave those values out with min and max.");
    }
    List<Logged> settled = new ArrayList<>();
    List<Logged> standing = new ArrayList<>();
    rows.forEach(
        row ->
            (retractedByHand.contains(row.then.eventId(row.revision)) ? settled : standing)
                .add(row));
    // A second row has no event of its own, and follows its first row unless that is refused.
    Iterator<Outcome> retractions =
        ingest
            .store(
                standing.stream()
                    .filter(row -> !row.secondRow)
                    .map(Corrections::retraction)
                    .toList(),
                origin)
            .iterator();
    List<Logged> remade = new ArrayList<>();
    List<Logged> gone = new ArrayList<>();
    long kept = 0;
    for (Logged row : standing) {
      if (!row.secondRow && retractions.next().refusal() != null) {
        settled.add(row);
        kept++;
      } else {
        (readAgain && newEvent(row, revision) != null ? remade : gone).add(row);
      }
    }
    List<Event> events =
        remade.stream()
            .filter(row -> !row.secondRow)
            .map(row -> requireNonNull(newEvent(row, revision)))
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
    update(settled, "update device_reading set revision = null");
    update(remade, "update device_reading set revision = " + revision);
    update(gone, "delete from device_reading");
    return new Withdrawn(
        events.size() + gone.stream().filter(row -> !row.secondRow).count(), events.size(), kept);
  }

  /** Another withdrawal may have taken some before the lock was had. */
  private List<Logged> stillThere(List<Logged> rows) {
    Columns<Logged> columns = new Columns<>(rows);
    return sql.list(
        """
        select place from unnest(?::bigint[], ?::bigint[], ?::bigint[]) with ordinality n(at, content, revision, place)
        where (select revision from device_reading r where (r.series, r.at, r.content) = (?, n.at, n.content)) = n.revision order by place""",
        row -> rows.get(row.integer("place") - 1),
        columns.numbers(Logged::atMicros),
        columns.numbers(row -> row.then.content()),
        columns.numbers(Logged::revision),
        rows.get(0).then.series().hash());
  }

  /**
   * The ids of those that somebody has retracted already, such as a spike. They are not brought
   * back.
   */
  private Set<String> retracted(List<Logged> rows) {
    Columns<Logged> columns = new Columns<>(rows);
    return Set.copyOf(
        sql.list(
            """
        select n.id from unnest(?::text[], ?::text[]) n(structure, id) join structure_view s on s.id = n.structure
        where (select retracted from event e where (e.structure_key, e.id) = (s.key, n.id))""",
            row -> row.text("id"),
            columns.texts(row -> row.then.period().channel().structure()),
            columns.texts(row -> row.then.eventId(row.revision))));
  }

  private void update(List<Logged> rows, String statement) {
    Columns<Logged> columns = new Columns<>(rows);
    sql.update(
        statement
            + " where (series, at, content) in (select * from unnest(?::bigint[], ?::bigint[], ?::bigint[]))",
        columns.numbers(row -> row.then.series().hash()),
        columns.numbers(Logged::atMicros),
        columns.numbers(row -> row.then.content()));
  }

  private static Event retraction(Logged row) {
    return EventParser.parse(
        Json.object()
            .put("structure", row.then.period().channel().structure())
            .put("type", EventType.RETRACTION.jsonName())
            .put("retracts", row.then.eventId(row.revision))
            .put(
                "note",
                "The channel of the device %s was corrected."
                    .formatted(row.then.series().device())),
        Instant.now());
  }

  /** Null if no present channel takes its raw value, or if that gives an impossible reading. */
  private static @Nullable Event newEvent(Logged row, int revision) {
    try {
      return row.now == null ? null : row.now.event(revision, Instant.now());
    } catch (RefusedException impossible) {
      return null;
    }
  }

  private static Optional<Logged> outdated(Row row, History history) throws SQLException {
    int revision = row.integer("revision");
    DeviceReading then =
        requireNonNull(reading(row, history.series(revision, row.number("series"))));
    DeviceReading now = reading(row, history.series(history.current, row.number("series")));
    Logged logged = new Logged(row.number("at"), row.flag("second_row"), revision, then, now);
    return now != null && now.period().conversion().equals(logged.conversion())
        ? Optional.empty()
        : Optional.of(logged);
  }

  private static @Nullable DeviceReading reading(Row row, @Nullable Series series)
      throws SQLException {
    Instant time = row.instant("measured_at");
    Series.Period period = series == null ? null : series.at(time);
    return series == null || period == null || !period.channel().accepts(row.decimal("raw"))
        ? null
        : new DeviceReading(
            series,
            period,
            new MessageClock.Time(time, time, false),
            row.number("content"),
            false,
            row.decimal("raw"),
            row.flag("simulated"));
  }

  private History history(String deviceId) {
    TreeMap<Integer, Map<Long, Series>> revisions = new TreeMap<>();
    sql.forEach(
        "select r.revision, definition from device_revision r join device on key = device_key where lower_id = ?",
        row ->
            revisions.put(
                row.integer("revision"),
                Series.of(deviceId, Json.read(row.text("definition"), DeviceDefinition.class))
                    .stream()
                    .collect(Collectors.toMap(Series::hash, series -> series))),
        Uplink.lower(deviceId));
    return new History(revisions.isEmpty() ? 0 : revisions.lastKey(), revisions);
  }
}
