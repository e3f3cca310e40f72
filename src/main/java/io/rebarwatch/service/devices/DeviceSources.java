package io.rebarwatch.service.devices;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.formats.SourceDefinition;
import io.rebarwatch.service.platform.access.SourceTokens;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stores and lists the sources of devices' messages. */
@Singleton
public class DeviceSources {
  public static final int MOST = 200;

  private static final String VIEW =
      """
      select s.*, (select count(*) from device where source_key = s.key) as devices,
        (select count(*) from waiting_message where source_key = s.key and not read_before) as waiting
      from device_source s
      """;

  private final Sql sql;
  private final Settings settings;

  DeviceSources(Sql sql, Settings settings) {
    this.sql = sql;
    this.settings = settings;
  }

  /** Makes or changes a source. The answer has a token only if the source is new. */
  @Transactional
  public SourceView save(String id, ObjectNode json, boolean onlyIfNew, @Nullable String by) {
    Require.id("id", id);
    String definition =
        Json.write(RecordBinder.bind(json.remove(SourceView.READ_ONLY), SourceDefinition.class));
    String token = SourceTokens.create();
    if (sql.update(
            "insert into device_source (id, definition, token_hash, changed_by, changed_at) values (?, ?, ?, ?, now()) on conflict do nothing",
            id,
            definition,
            SourceTokens.hash(token),
            by)
        > 0) {
      if (sql.first("select from device_source offset ?", row -> true, MOST).isPresent()) {
        throw new ProblemException(
            409,
            "There are already %d sources, which is the limit. Remove one that is no longer used."
                .formatted(MOST));
      }
      return view(id).withToken(token);
    }
    if (onlyIfNew) {
      throw new ProblemException(
          412,
          "There is already a source %s. Choose another name, or change that one."
              .formatted(Texts.quote(id)));
    }
    sql.update(
        """
        with changed as (
          update device_source set definition = ?, changed_by = ?, changed_at = now() where id = ? and definition <> ? returning key)
        update waiting_message set due = true where source_key in (select key from changed) and not due""",
        definition,
        by,
        id,
        definition);
    return view(id);
  }

  /** The old token stops working at once. */
  public SourceView renewToken(String id, @Nullable String by) {
    String token = SourceTokens.create();
    sql.update(
        "update device_source set token_hash = ?, changed_by = ?, changed_at = now() where key = ?",
        SourceTokens.hash(token),
        by,
        get(id).key());
    return view(id).withToken(token);
  }

  /** Removes a source, with the messages that wait for its unknown devices. */
  @Transactional
  public void remove(String id) {
    long key = get(id).key();
    sql.list("select from device_source where key = ? for update", row -> true, key);
    long devices = view(id).devices();
    if (devices > 0) {
      throw new ProblemException(
          409,
          "The source still has devices (%d). Remove them, or move them to another source, first."
              .formatted(devices));
    }
    sql.update("delete from device_source where key = ?", key);
  }

  @Transactional
  public SourceView view(String id) {
    return sql.first(VIEW + "where key = ?", this::view, get(id).key())
        .orElseThrow(() -> unknown(id));
  }

  @Transactional
  public Page<SourceView> list(Paging paging) {
    return paging.page(
        sql.list(
            VIEW + "where id > ? order by id limit ?",
            row -> Paging.Keyed.of(view(row), row.text("id")),
            paging.key(0, id -> id, ""),
            paging.fetch()));
  }

  public boolean exists(String id) {
    return !named(Set.of(id)).isEmpty();
  }

  DeviceSource get(String id) {
    return Optional.ofNullable(named(Set.of(id)).get(id)).orElseThrow(() -> unknown(id));
  }

  /** The sources with these ids. An unknown id is left out. */
  Map<String, DeviceSource> named(Set<String> ids) {
    return sql
        .list(
            "select * from device_source where id = any(?)",
            DeviceSource::of,
            (Object) ids.stream().filter(Require::isId).toArray(String[]::new))
        .stream()
        .collect(Collectors.toMap(DeviceSource::id, source -> source));
  }

  public static ProblemException unknown(String id) {
    return ProblemException.notFound(
        "There is no source %s. Define it on the Devices page, or with PUT /api/v1/sources/{id}."
            .formatted(Texts.quote(id)));
  }

  private SourceView view(Row row) throws SQLException {
    String id = row.text("id");
    return new SourceView(
        id,
        Json.read(row.text("definition"), SourceDefinition.class),
        null,
        row.number("devices"),
        row.number("waiting"),
        settings.mqtt().entrySet().stream()
            .filter(
                connection -> connection.getValue().source().orElse(connection.getKey()).equals(id))
            .map(connection -> mqttState(connection.getKey()))
            .toList(),
        row.textOrNull("changed_by"),
        row.instant("changed_at"));
  }

  /**
   * Reads an MQTT connection's state from the database, since another replica may hold the
   * connection.
   */
  private SourceView.MqttState mqttState(String name) {
    return sql.first(
            "select connected and held_until > now() as up, problem, problem_at from mqtt_connection where name = ?",
            row ->
                new SourceView.MqttState(
                    name,
                    row.flag("up"),
                    row.textOrNull("problem"),
                    row.instantOrNull("problem_at")),
            name)
        .orElse(new SourceView.MqttState(name, false, null, null));
  }
}
