package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.devices.channels.DeviceReading;
import io.rebarwatch.service.devices.channels.Series;
import io.rebarwatch.service.devices.formats.MessageClock;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a device's outdated readings: those that its present channels would make differently, or
 * not at all.
 */
@Singleton
public class OutdatedReadings {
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
   * An outdated row of the table {@code device_reading}.
   *
   * @param secondRow true for the extra row of a reading with a wrong clock, which has no event
   * @param revision of the device, when the reading was made
   * @param stored the reading as it was made then
   * @param corrected the reading that the present channels make of its raw value, if any
   */
  record OutdatedRow(
      long atMicros,
      boolean secondRow,
      int revision,
      DeviceReading stored,
      @Nullable DeviceReading corrected) {
    Channel conversion() {
      return stored.period().conversion();
    }

    String eventId() {
      return stored.eventId(revision);
    }

    /** Null if no present channel takes the raw value, or if that gives an impossible reading. */
    @Nullable Event correctedEvent(int currentRevision) {
      try {
        return corrected == null ? null : corrected.event(currentRevision, Instant.now());
      } catch (RefusedException impossible) {
        return null;
      }
    }
  }

  /** A device's series, by the revision that had them and by their hash. */
  record History(int current, Map<Integer, Map<Long, Series>> revisions) {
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

  OutdatedReadings(Sql sql) {
    this.sql = sql;
  }

  /** Counts a device's outdated readings, by the channel that made them. The oldest come first. */
  public List<Outdated> of(String deviceId) {
    History history = history(deviceId);
    Map<Channel, Outdated> groups = new HashMap<>();
    if (history.current > 1) {
      sql.forEach(
          "select * from device_reading where series = any(?) and revision < ? and not second_row",
          row ->
              ifOutdated(row, history)
                  .ifPresent(
                      logged -> {
                        Instant time = logged.stored().time().measured();
                        groups.merge(
                            logged.conversion(),
                            new Outdated(
                                "",
                                logged.conversion(),
                                1,
                                logged.correctedEvent(history.current) == null ? 0 : 1,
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

  /** Empty if the present channels would make the same reading of this row. */
  static Optional<OutdatedRow> ifOutdated(Row row, History history) throws SQLException {
    int revision = row.integer("revision");
    DeviceReading stored =
        requireNonNull(reading(row, history.series(revision, row.number("series"))));
    DeviceReading corrected = reading(row, history.series(history.current, row.number("series")));
    OutdatedRow logged =
        new OutdatedRow(row.number("at"), row.flag("second_row"), revision, stored, corrected);
    return corrected != null && corrected.period().conversion().equals(logged.conversion())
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

  History history(String deviceId) {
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
