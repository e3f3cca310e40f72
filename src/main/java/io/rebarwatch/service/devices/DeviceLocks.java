package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.devices.channels.Series;
import io.rebarwatch.service.devices.channels.Tally;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Locks devices, for whoever stores or withdraws their readings, and keeps their counts. */
@Singleton
class DeviceLocks {
  private static final int CHANNELS_REMEMBERED = 50_000;

  private record Revision(long deviceKey, int number) {}

  private record Found(String lowerId, Revision revision, long sourceKey, long newestMicros) {}

  /** What a batch adds to one device. */
  static final class Activity {
    final Tally tally = new Tally();
    long newestMicros = Long.MIN_VALUE;
    @Nullable Instant heardAt;
    @Nullable Uplink lastMessage;

    void noteMessage(Uplink uplink, Instant arrival) {
      if (heardAt == null || !arrival.isBefore(heardAt)) {
        heardAt = arrival;
        lastMessage = uplink.samples().isEmpty() ? lastMessage : uplink;
      }
    }
  }

  private final Sql sql;

  /** A revision never changes, so every replica may cache its channels. */
  private final Cache<Revision, List<Series>> revisions =
      Caffeine.newBuilder()
          .maximumWeight(CHANNELS_REMEMBERED)
          .<Revision, List<Series>>weigher(
              (revision, series) -> 1 + series.stream().mapToInt(one -> one.periods().size()).sum())
          .build();

  DeviceLocks(Sql sql) {
    this.sql = sql;
  }

  /**
   * Locks the defined devices with these lower-case ids until the transaction ends. Unknown ids are
   * left out of the answer.
   */
  Map<String, LockedDevice> lock(Set<String> lowerIds) {
    List<Found> found =
        sql.list(
            """
        select lower_id, key, revision, source_key, coalesce(newest_at, ?) as newest_at from device
        where lower_id = any(?) and source_key is not null order by key for no key update""",
            row ->
                new Found(
                    row.text("lower_id"),
                    new Revision(row.number("key"), row.integer("revision")),
                    row.number("source_key"),
                    row.number("newest_at")),
            Long.MIN_VALUE,
            lowerIds.toArray(String[]::new));
    Map<Revision, List<Series>> series =
        revisions.getAll(found.stream().map(Found::revision).toList(), this::load);
    Map<String, LockedDevice> locked = new HashMap<>();
    for (Found one : found) {
      locked.put(
          one.lowerId,
          new LockedDevice(
              one.revision.deviceKey,
              one.sourceKey,
              one.revision.number,
              one.newestMicros,
              requireNonNull(series.get(one.revision))));
    }
    return locked;
  }

  private Map<Revision, List<Series>> load(Set<? extends Revision> wanted) {
    Columns<Revision> columns = new Columns<>(List.copyOf(wanted));
    Map<Revision, List<Series>> loaded = new HashMap<>();
    sql.forEach(
        """
        select device_key, w.revision, id, definition
        from unnest(?::bigint[], ?::bigint[]) w(device_key, revision) join device_revision using (device_key, revision) join device on key = device_key""",
        row ->
            loaded.put(
                new Revision(row.number("device_key"), row.integer("revision")),
                Series.of(
                    row.text("id"), Json.read(row.text("definition"), DeviceDefinition.class))),
        columns.numbers(Revision::deviceKey),
        columns.numbers(Revision::number));
    return loaded;
  }

  /**
   * Adds to the counts of locked devices, by their keys. A device's last message is only replaced
   * by one that arrived later.
   */
  void add(Map<Long, Activity> activities) {
    if (activities.isEmpty()) {
      return;
    }
    Columns<Map.Entry<Long, Activity>> columns = new Columns<>(activities.entrySet());
    List<Object> parameters =
        new ArrayList<>(
            List.of(
                columns.numbers(Map.Entry::getKey),
                columns.numbers(one -> one.getValue().newestMicros),
                columns.times(one -> requireNonNullElse(one.getValue().heardAt, Instant.EPOCH)),
                columns.texts(
                    one ->
                        one.getValue().lastMessage == null
                            ? null
                            : Json.write(one.getValue().lastMessage.inBrief())),
                columns.texts(one -> one.getValue().tally.problem())));
    Stream.of(Tally.Count.values())
        .forEach(count -> parameters.add(columns.numbers(one -> one.getValue().tally.get(count))));
    sql.update(
        """
        update device d set %s, newest_at = greatest(newest_at, n.newest),
          heard_at = greatest(heard_at, from_micros(nullif(n.heard, 0))),
          last_message = case when heard_at > from_micros(n.heard) then coalesce(last_message, n.message) else coalesce(n.message, last_message) end,
          problem = coalesce(n.problem, d.problem),
          problem_at = case when n.problem is null then problem_at else now() end
        from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::text[], ?::text[], %s) n(key, newest, heard, message, problem, %s)
        where d.key = n.key"""
            .formatted(
                forEachCount("# = d.# + n.#"), forEachCount("?::bigint[]"), forEachCount("#")),
        parameters.toArray());
  }

  /** The SQL once for each count, with its column in place of each #. */
  private static String forEachCount(String sql) {
    return Stream.of(Tally.Count.values())
        .map(count -> sql.replace("#", Json.name(count)))
        .collect(Collectors.joining(", "));
  }
}
