package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lists devices: the unknown ones, whose messages wait, and then the defined ones. */
@Singleton
public class DeviceQueries {
  private static final int LONGEST_LISTED_MESSAGE = 4096;

  /**
   * An unknown device is shown with the fields of this many of its last messages, because some
   * devices send different fields in each.
   */
  private static final int MESSAGES_MERGED = 10;

  private static final String DEFINED =
      """
      select d.*, s.id as source, r.definition, r.changed_by, r.changed_at,
        case when octet_length(last_message) <= ? then last_message end as message
      from device d join device_source s on s.key = source_key join device_revision r on (r.device_key, r.revision) = (d.key, d.revision)
      where s.id = coalesce(?::text, s.id)
      """;

  /** Takes a condition on the waiting messages {@code w}. */
  private static final String UNKNOWN =
      """
      select u.*, (
        select case when bytes <= ? then message end from waiting_message m
        where (m.source_key, m.lower_id) = (u.source_key, u.lower_id) and has_data order by key desc limit 1) as message
      from (
        select source_key, lower_id, s.id as source, min(w.id) as id, count(*) as waiting, max(arrived_at) as heard_at
        from waiting_message w join device_source s on s.key = source_key and used_at is null
        where s.id = coalesce(?::text, s.id) and %s
          and not exists (select from device d where (d.source_key, d.lower_id) = (w.source_key, w.lower_id))
        group by 1, 2, 3 order by lower_id, source limit ?) u
      order by lower_id, source""";

  private final Sql sql;

  DeviceQueries(Sql sql) {
    this.sql = sql;
  }

  /**
   * One page of the devices.
   *
   * @param search part of an id, or a structure's whole id
   */
  public Page<DeviceView> list(
      @Nullable String source, @Nullable Boolean known, @Nullable String search, Paging paging) {
    boolean pastUnknown = paging.key(0, Boolean::parseBoolean, false);
    String afterId = paging.key(1, id -> id, "");
    String wanted = Uplink.lower(requireNonNullElse(search, ""));
    List<DeviceView> found = new ArrayList<>();
    if (!pastUnknown && !Boolean.TRUE.equals(known)) {
      found.addAll(
          sql.list(
              UNKNOWN.formatted("(lower_id, s.id) > (?, ?) and strpos(lower_id, ?) > 0"),
              DeviceQueries::unknown,
              LONGEST_LISTED_MESSAGE,
              source,
              afterId,
              paging.key(2, id -> id, ""),
              wanted,
              paging.fetch()));
    }
    if (!Boolean.FALSE.equals(known)) {
      found.addAll(
          sql.list(
              DEFINED
                  + "and lower_id > ? and (strpos(lower_id, ?) > 0 or strpos(lower(r.definition), ?) > 0) order by lower_id limit ?",
              DeviceQueries::defined,
              LONGEST_LISTED_MESSAGE,
              source,
              pastUnknown ? afterId : "",
              wanted,
              "\"structure\":\"" + wanted + "\"",
              paging.fetch() - found.size()));
    }
    return paging.page(
        found.stream()
            .map(
                device ->
                    Paging.Keyed.of(
                        device, device.known(), Uplink.lower(device.id()), device.source()))
            .toList());
  }

  /**
   * The defined device, or else an unknown one. A source is needed only where several have sent
   * this id.
   */
  public DeviceView get(String id, @Nullable String source) {
    return find(id, source)
        .orElseThrow(
            () ->
                ProblemException.notFound(
                    "No device %s is defined or has been heard.".formatted(Texts.quote(id))));
  }

  Optional<DeviceView> find(String id, @Nullable String source) {
    if (!Uplink.isDeviceId(id)) {
      return Optional.empty();
    }
    String lowerId = Uplink.lower(id);
    return sql.first(
            DEFINED + "and lower_id = ?",
            DeviceQueries::defined,
            Integer.MAX_VALUE,
            source,
            lowerId)
        .or(
            () ->
                sql.first(
                        UNKNOWN.formatted("lower_id = ?"),
                        DeviceQueries::unknown,
                        0,
                        source,
                        lowerId,
                        1)
                    .map(this::withLastMessages));
  }

  private DeviceView withLastMessages(DeviceView device) {
    List<Uplink> last =
        sql.list(
            """
        select message from (
          select w.key, message from waiting_message w join device_source s on s.key = source_key and used_at is null
          where s.id = ? and lower_id = ? and has_data order by w.key desc limit ?) newest order by key""",
            row -> Json.read(row.text("message"), Uplink.class).inBrief(),
            device.source(),
            Uplink.lower(device.id()),
            MESSAGES_MERGED);
    return last.isEmpty()
        ? device
        : unknown(
            device.id(),
            device.source(),
            device.waiting(),
            requireNonNull(device.lastHeardAt()),
            new Uplink(
                    device.id(),
                    last.get(last.size() - 1).label(),
                    last.stream().flatMap(uplink -> uplink.samples().stream()).toList())
                .inBrief());
  }

  private static DeviceView defined(Row row) throws SQLException {
    return new DeviceView(
        row.text("id"),
        row.text("source"),
        true,
        Json.read(row.text("definition"), DeviceDefinition.class).channels(),
        0,
        DeviceView.Counts.of(row),
        row.instantOrNull("heard_at"),
        message(row),
        row.textOrNull("problem"),
        row.instantOrNull("problem_at"),
        row.integer("revision"),
        row.textOrNull("changed_by"),
        row.instant("changed_at"));
  }

  private static DeviceView unknown(Row row) throws SQLException {
    return unknown(
        row.text("id"),
        row.text("source"),
        row.number("waiting"),
        row.instant("heard_at"),
        message(row));
  }

  private static DeviceView unknown(
      String id, String source, long waiting, Instant heardAt, @Nullable Uplink message) {
    return new DeviceView(
        id,
        source,
        false,
        List.of(),
        waiting,
        new DeviceView.Counts(waiting, 0, 0, 0, 0, 0, 0, 0),
        heardAt,
        message,
        null,
        null,
        null,
        null,
        null);
  }

  private static @Nullable Uplink message(Row row) throws SQLException {
    String json = row.textOrNull("message");
    return json == null ? null : Json.read(json, Uplink.class);
  }
}
