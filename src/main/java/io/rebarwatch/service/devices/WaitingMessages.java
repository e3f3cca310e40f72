package io.rebarwatch.service.devices;

import static io.quarkus.scheduler.Scheduled.ConcurrentExecution.SKIP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.quarkus.scheduler.Scheduled;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.Rejections;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the messages of unknown devices, within a bound for each source, until their devices are
 * defined.
 */
@Singleton
class WaitingMessages {
  static final int MOST_MIB = 32;

  /** The most waiting messages that are read in one transaction. */
  private static final int AT_A_TIME = 200;

  private static final int BYTES_AT_A_TIME = 256 << 10;

  /** A stored message, by its key. */
  record Waiting(long key, ReceivedPart received) {}

  private record Written(long sourceKey, Uplink uplink, String json, Instant arrival) {
    /**
     * Equal for two copies of a message. If the message has no time, its arrival is hashed too, so
     * that two equal readings are both kept.
     */
    String hash() {
      return Texts.sha256Hex(
          json
              + (uplink.samples().stream().allMatch(sample -> sample.time() != null)
                      && !uplink.samples().isEmpty()
                  ? ""
                  : arrival));
    }
  }

  private final Sql sql;
  private final Rejections rejections;
  private final int most;

  WaitingMessages(Sql sql, Rejections rejections, Settings settings) {
    this.sql = sql;
    this.rejections = rejections;
    most = settings.uplinks().maxWaiting();
  }

  /**
   * Stores messages in the current transaction. A copy of a message that already waits is dropped.
   */
  void keep(List<ReceivedPart> messages) {
    if (messages.isEmpty()) {
      return;
    }
    Columns<Written> columns =
        new Columns<>(
            messages.stream()
                .map(
                    received -> {
                      Uplink uplink = requireNonNull(received.part().uplink());
                      return new Written(
                          requireNonNull(received.source()).key(),
                          uplink,
                          Json.write(uplink),
                          received.arrival());
                    })
                .toList());
    List<DeviceSource> sources =
        sql.list(
            "select * from device_source where key = any(?) order by key for no key update",
            DeviceSource::of,
            (Object) columns.numbers(Written::sourceKey));
    sql.update(
        """
        insert into waiting_message (source_key, lower_id, id, hash, bytes, has_data, arrived_at, message)
        select source_key, lower_id, id, hash, octet_length(message), has_data, from_micros(arrived), message
        from unnest(?::bigint[], ?::text[], ?::text[], ?::text[], ?::boolean[], ?::bigint[], ?::text[]) n(source_key, lower_id, id, hash, has_data, arrived, message)
        on conflict do nothing""",
        columns.numbers(Written::sourceKey),
        columns.texts(one -> Uplink.lower(one.uplink.device())),
        columns.texts(one -> one.uplink.device()),
        columns.texts(Written::hash),
        columns.flags(one -> !one.uplink.samples().isEmpty()),
        columns.times(Written::arrival),
        columns.texts(Written::json));
    sources.forEach(this::makeRoom);
  }

  /**
   * When a source has more waiting messages than its limit, drops messages until it is at 90% of
   * the limit. The oldest messages of the busiest devices go, so that a new device still appears,
   * and a quiet one keeps its history. A dropped message that was never read is listed as refused.
   */
  private void makeRoom(DeviceSource source) {
    long mostBytes = (long) MOST_MIB << 20;
    if (sql.first(
            "select from waiting_message where source_key = ? having count(*) > ? or sum(bytes) > ?",
            row -> true,
            source.key(),
            most,
            mostBytes)
        .isEmpty()) {
      return;
    }
    List<Rejections.Refused> dropped = new ArrayList<>();
    sql.forEach(
        """
        delete from waiting_message where key in (
          select key from (
            select key, count(*) over kept as messages, sum(bytes) over kept as total from (
              select key, bytes, read_before, row_number() over (partition by lower_id order by key desc) as age
              from waiting_message where source_key = ?) aged
            window kept as (order by read_before, age, key desc)) ranked
          where messages > ? or total > ?)
        returning id, message, read_before""",
        row -> {
          if (!row.flag("read_before")) {
            dropped.add(
                new Rejections.Refused(
                    delivery(row, source),
                    0,
                    new Refusal(
                        "too_many_waiting",
                        "This message of the unknown device %s was dropped, because a source keeps at most %d such messages and %d MiB. Define the device, without channels if it is of no interest."
                            .formatted(Texts.quote(row.text("id")), most, MOST_MIB),
                        null)));
          }
        },
        source.key(),
        most - most / 10,
        mostBytes - mostBytes / 10);
    rejections.record(dropped);
  }

  /**
   * The next waiting messages whose devices are defined, oldest first.
   *
   * @param lowerId of one device; null for any
   * @param includeJustSaved false to skip a device that was saved in the last 5 s. The request that
   *     saved it reads its messages, and reports on them
   */
  List<Waiting> due(@Nullable String lowerId, boolean includeJustSaved) {
    return sql.list(
        """
        select s.*, w.key as message_key, message, arrived_at, read_before from (
          select *, sum(bytes) over (order by key) - bytes as before from (
            select w.* from waiting_message w join device d using (source_key, lower_id)
            where due and lower_id = coalesce(?::text, lower_id) and (? or (
              select changed_at < now() - interval '5 seconds' from device_revision r where (r.device_key, r.revision) = (d.key, d.revision)))
            order by w.key limit ?) oldest) w
          join device_source s on s.key = source_key
        where before < ? order by w.key""",
        row -> {
          DeviceSource source = DeviceSource.of(row);
          UplinkReader.Part part =
              new UplinkReader.Part(0, Json.read(row.text("message"), Uplink.class), List.of());
          return new Waiting(
              row.number("message_key"),
              new ReceivedPart(
                  delivery(row, source),
                  row.instant("arrived_at"),
                  source,
                  part,
                  0,
                  row.flag("read_before")));
        },
        lowerId,
        includeJustSaved,
        AT_A_TIME,
        BYTES_AT_A_TIME);
  }

  /**
   * Marks the messages as read, and returns their keys. A message that another replica has read
   * meanwhile is left out.
   */
  Set<Long> claim(List<Waiting> messages) {
    return Set.copyOf(
        sql.list(
            """
        update waiting_message w set due = false, read_before = true from device d
        where w.key = any(?) and due and (d.source_key, d.lower_id) = (w.source_key, w.lower_id) returning w.key""",
            row -> row.number("key"),
            (Object) new Columns<>(messages).numbers(Waiting::key)));
  }

  /**
   * Marks messages that have given readings. They are kept for a week, so that a channel which is
   * added or corrected can still read them.
   */
  void markUsed(List<Waiting> messages) {
    sql.update(
        "update waiting_message set used_at = now() where key = any(?) and used_at is null",
        (Object) new Columns<>(messages).numbers(Waiting::key));
  }

  /**
   * Deletes a device's messages that have given readings, so that they cannot bring withdrawn
   * readings back.
   */
  void deleteUsed(String lowerId) {
    sql.update("delete from waiting_message where lower_id = ? and used_at is not null", lowerId);
  }

  @Scheduled(every = "1h", delayed = "1m", concurrentExecution = SKIP)
  void deleteOld() {
    sql.update(
        "delete from waiting_message where key in (select key from waiting_message where used_at < now() - interval '7 days' for update skip locked)");
  }

  private static Delivery delivery(Row row, DeviceSource source) throws SQLException {
    return new Delivery(row.text("message").getBytes(UTF_8), null, source.id());
  }
}
