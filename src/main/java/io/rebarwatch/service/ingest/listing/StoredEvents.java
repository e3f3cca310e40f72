package io.rebarwatch.service.ingest.listing;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lists a structure's events, as they were sent but in standard units. */
@Singleton
public class StoredEvents {
  /** True if retraction {@code r} has withdrawn some event. */
  public static final String MATCHED =
      """
      (exists (select from event t where (t.structure_key, t.id) = (r.structure_key, r.retracts))
        or exists (select from source ts join event t on t.source_key = ts.key
          where (ts.structure_key, ts.member, ts.sensor) = (r.structure_key, r.member, r.sensor) and t.measured_at between r.from_at and r.to_at))""";

  /**
   * Why event {@code e} of source {@code s} and structure {@code st} is parked; null if it is not.
   */
  static final String PARKED_BECAUSE =
      """
      case when e.retracted then null
        when s.type = 'retraction' and (select %s from retraction r where (r.structure_key, r.id) = (e.structure_key, e.id)) then null
        when st.revision = 0 then 'unknown_structure'
        when e.received_at >= st.archived_at then 'archived_structure'
        when s.type = 'retraction' then null
        when s.member <> all(st.member_ids) then 'unknown_member'
        when e.measured_at < st.built_on::timestamp at time zone 'UTC' then 'before_built_on' end"""
          .formatted(MATCHED);

  static final String COLUMNS =
      "st.id as structure, s.member, s.type, s.sensor, e.*, "
          + PARKED_BECAUSE
          + " as parked_because";

  private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

  private final Sql sql;
  private final Structures structures;

  StoredEvents(Sql sql, Structures structures) {
    this.sql = sql;
    this.structures = structures;
  }

  /** Narrows a list; null means any. */
  public record Filter(@Nullable String member, @Nullable String type, @Nullable String sensor) {
    public static final Filter ALL = new Filter(null, null, null);
  }

  /** Newest first, retracted and parked ones included. Empty if the id was never heard of. */
  public Optional<Page<ObjectNode>> list(String structureId, Filter filter, Paging paging) {
    if (!Require.isId(structureId)) {
      return Optional.empty();
    }
    Instant before = paging.key(0, Instant::parse, END_OF_TIME);
    return structures
        .key(structureId)
        .map(
            key ->
                sql.list(
                    "select "
                        + COLUMNS
                        + "\n"
                        + """
                    from structure_view st join source s on s.structure_key = st.key, lateral (
                      select * from event
                      where source_key = s.key and measured_at <= ? and (measured_at, id) < (?, ?)
                      order by measured_at desc, id desc limit ?) e
                    where st.key = ? and s.member = coalesce(?::text, s.member)
                      and s.type = coalesce(?::text, s.type) and s.sensor = coalesce(?::text, s.sensor)
                    order by e.measured_at desc, e.id desc limit ?""",
                    row -> Paging.Keyed.of(listed(row), row.instant("measured_at"), row.text("id")),
                    before,
                    before,
                    paging.key(1, id -> id, ""),
                    paging.fetch(),
                    key,
                    filter.member(),
                    filter.type(),
                    filter.sensor(),
                    paging.fetch()))
        .map(rows -> page(paging, rows));
  }

  public Optional<ObjectNode> find(String structureId, String id) {
    return sql.first(
        "select "
            + COLUMNS
            + " from structure_view st join event e on e.structure_key = st.key join source s on s.key = e.source_key where st.id = ? and e.id = ?",
        row -> listed(row).whole(),
        structureId,
        id);
  }

  /** When the oldest event that is not retracted was measured, from the day of building on. */
  public Optional<Instant> oldest(long structureKey) {
    return sql.first(
        """
        select measured_at from structure_view st join source s on s.structure_key = st.key, lateral (
          select measured_at from event where source_key = s.key and not retracted and measured_at >= st.built_on::timestamp at time zone 'UTC'
          order by measured_at limit 1) e
        where st.key = ? and s.member = any(st.member_ids) order by measured_at limit 1""",
        row -> row.instant("measured_at"),
        structureKey);
  }

  /** An event whose sender's own fields, which may be large, are not yet parsed. */
  record Listed(ObjectNode event, String details) {
    /** The sender's own fields stand beside the service's. */
    ObjectNode whole() {
      if (!details.isEmpty()) {
        ObjectNode fields = Json.read(details);
        // A share of the binder or a calliper's diameter is stored with its unit among the details.
        if (event.has("unit") && fields.has("unit")) {
          event.set("unit", fields.remove("unit"));
        }
        fields
            .properties()
            .forEach(
                field ->
                    event.set(
                        event.has(field.getKey()) ? "sent." + field.getKey() : field.getKey(),
                        field.getValue()));
      }
      return event;
    }
  }

  static Page<ObjectNode> page(Paging paging, List<Paging.Keyed<Listed>> rows) {
    Page<Listed> page =
        paging.within(rows.stream().map(row -> row.item().details().length()).toList()).page(rows);
    return new Page<>(page.items().stream().map(Listed::whole).toList(), page.next());
  }

  /** A row with {@link #COLUMNS}. */
  static Listed listed(Row row) throws SQLException {
    EventType type = EventType.named(row.text("type")).orElseThrow();
    ObjectNode event =
        Json.object()
            .put("id", row.text("id"))
            .put("structure", row.text("structure"))
            .put("type", type.jsonName());
    if (type != EventType.RETRACTION) {
      event.put("member", row.text("member"));
    }
    if (type.units() != Units.NONE) {
      event.put("value", row.decimal("value")).put("unit", type.units().standard());
    }
    event.put("time", row.instant("measured_at").toString());
    putIfAny(event, "sensor", row.text("sensor"));
    putIfAny(event, "sentBy", row.textOrNull("sent_by"));
    putIfAny(event, "sentAs", row.textOrNull("sent_as"));
    event
        .put("receivedAt", row.instant("received_at").toString())
        .put("retracted", row.flag("retracted"));
    event.put("parked", row.textOrNull("parked_because") != null);
    putIfAny(event, "parkedBecause", row.textOrNull("parked_because"));
    return new Listed(event, requireNonNullElse(row.textOrNull("details"), ""));
  }

  private static void putIfAny(ObjectNode event, String field, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      event.put(field, text);
    }
  }
}
