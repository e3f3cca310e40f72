package io.rebarwatch.service.structures;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.Claims;
import io.rebarwatch.service.queue.DueQueue;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Defines, finds and archives structures. */
@ApplicationScoped
public class Structures {
  private static final String CURRENT =
      """
      select s.key, s.id, s.revision, r.definition, s.member_ids <> '{}' as has_members
      from structure s join structure_revision r on r.structure_key = s.key and r.revision = s.revision
      where s.archived_at is null and\s""";

  private final Sql sql;
  private final StructureLocks locks;
  private final DueQueue due;
  private final Claims claims;
  private final Event<StructureChanged> changes;

  Structures(
      Sql sql, StructureLocks locks, DueQueue due, Claims claims, Event<StructureChanged> changes) {
    this.claims = claims;
    this.sql = sql;
    this.locks = locks;
    this.due = due;
    this.changes = changes;
  }

  /** The outcome of a definition. An unchanged definition keeps its revision. */
  public record Defined(String id, int revision, boolean created) {}

  /** Stores a definition, or throws {@link InvalidInputException}. */
  @Transactional
  public Defined define(
      String id, ObjectNode json, Precondition precondition, @Nullable String by) {
    Require.id("id", id);
    if (json.path("builtOn").asText().matches("\\d{4}")) {
      json.put("builtOn", json.get("builtOn").asText() + "-01-01");
    }
    StructureDefinition definition = RecordBinder.bind(json, StructureDefinition.class);
    // Clients may count on the list, even where it is empty.
    json.withArrayProperty("members");
    StructureEntity structure = lock(id, precondition);
    boolean created = !structure.isDefined();
    if (!created && sameJson(Json.read(get(id).json()), json)) {
      return new Defined(id, structure.revision, false);
    }
    if (definition.members().isEmpty() && structure.hasMembers()) {
      throw new InvalidInputException(
          "members",
          "must keep at least one member, or the structure's assessment and alerts would vanish. To take it out of service, archive it");
    }
    // The revision is written by SQL, which would leave this entity out of date.
    StructureEntity.getEntityManager().detach(structure);
    revise(List.of(new Revised(structure.key, id, Json.write(json), definition)), by);
    return new Defined(id, structure.revision + 1, created);
  }

  /** A structure's new definition, as it was sent and as it was bound. */
  public record Revised(long key, String id, String json, StructureDefinition definition) {}

  /** Stores new revisions in the current transaction. The caller holds the structures' locks. */
  public void revise(List<Revised> all, @Nullable String by) {
    if (all.isEmpty()) {
      return;
    }
    Columns<Revised> columns = new Columns<>(all);
    List<StructureChanged> withEvents =
        sql.list(
            """
        with sent as (
          select * from unnest(?::bigint[], ?::text[], ?::text[], ?::date[], ?::text[], ?::text[], ?::text[], ?::float8[], ?::float8[])
            n(key, definition, name, built_on, members, reference, search_text, latitude, longitude)),
        revised as (
          update structure s set revision = revision + 1, archived_at = null, archived_by = null,
            name = n.name, built_on = n.built_on, member_ids = string_to_array(n.members, ' '), reference = n.reference,
            search_text = lower(n.search_text collate "C"), latitude = nullif(n.latitude, 'NaN'), longitude = nullif(n.longitude, 'NaN')
          from sent n where s.key = n.key returning s.key, s.id, s.revision, n.definition),
        stored as (
          insert into structure_revision (structure_key, revision, definition, defined_at, defined_by)
          select key, revision, definition, statement_timestamp(), ?::text from revised)
        select key, id from revised where (select true from source where structure_key = revised.key limit 1)""",
            row -> new StructureChanged(row.number("key"), row.text("id"), false),
            columns.numbers(Revised::key),
            columns.texts(Revised::json),
            columns.texts(one -> one.definition.name()),
            columns.texts(one -> one.definition.builtOn().toString()),
            columns.texts(
                one ->
                    one.definition.members().stream()
                        .map(Member::id)
                        .collect(Collectors.joining(" "))),
            columns.texts(
                one ->
                    one.definition.reference() == null
                        ? null
                        : References.plain(one.definition.reference())),
            columns.texts(Structures::searchText),
            columns.decimals(
                one ->
                    one.definition.location() == null
                        ? Double.NaN
                        : one.definition.location().latitude()),
            columns.decimals(
                one ->
                    one.definition.location() == null
                        ? Double.NaN
                        : one.definition.location().longitude()),
            by);
    due.addClaims(columns.numbers(Revised::key));
    all.stream()
        .filter(one -> !one.definition.members().isEmpty())
        .forEach(one -> due.addNow(one.key));
    withEvents.forEach(changes::fire);
  }

  private static String searchText(Revised one) {
    return String.join(
        " ",
        one.definition.name(),
        one.id,
        requireNonNullElse(one.definition.reference(), ""),
        String.join(" ", requireNonNullElse(one.definition.tags(), List.of())));
  }

  /** Takes a structure out of service. Its events stay, and count again if it is defined again. */
  public void archive(String id, Precondition precondition, @Nullable String by) {
    claims.withClaim(
        get(id).key(),
        () -> {
          StructureEntity structure = lock(id, precondition);
          if (structure.isDefined()) {
            structure.archivedAt = Instant.now();
            structure.archivedBy = by;
            StructureEntity.flush();
            due.stop(structure.key);
            // Nothing was ever published of a structure without members.
            if (structure.hasMembers()) {
              changes.fire(new StructureChanged(structure.key, id, true));
            }
          }
          return structure;
        });
  }

  /** One revision of a definition, and who made it. */
  public record Revision(
      int revision, Instant definedAt, @Nullable String definedBy, ObjectNode definition) {}

  /** Newest first. */
  @Transactional
  public Page<Revision> revisions(String id, Paging paging) {
    return paging.page(
        RevisionEntity.<RevisionEntity>find(
            "structureKey = ?1 and revision < ?2 order by revision desc",
            get(id).key(),
            paging.key(0, Integer::valueOf, Integer.MAX_VALUE)),
        found ->
            Paging.Keyed.of(
                new Revision(
                    found.revision, found.definedAt, found.definedBy, Json.read(found.definition)),
                found.revision));
  }

  /** When a structure that has ever been defined got its first definition. */
  @Transactional
  public Instant firstDefinedAt(String id) {
    return RevisionEntity.<RevisionEntity>find(
            "structureKey = ?1 and revision = 1", key(id).orElseThrow())
        .singleResult()
        .definedAt;
  }

  /** The structure, or a 404. */
  public Structure get(String id) {
    return find(id)
        .orElseThrow(
            () ->
                ProblemException.notFound(
                    "No structure "
                        + Texts.quote(id)
                        + " is defined. Define it with PUT /api/v1/structures/{id}."));
  }

  public Optional<Structure> find(String id) {
    return Require.isId(id)
        ? sql.first(CURRENT + "s.id = ?", Structures::read, id)
        : Optional.empty();
  }

  /** The key of any structure that a definition or an event has named, archived or not. */
  public Optional<Long> key(String id) {
    return Require.isId(id)
        ? sql.first("select key from structure where id = ?", row -> row.number("key"), id)
        : Optional.empty();
  }

  /** The defined structure with the next higher key. */
  public Optional<Structure> after(long key) {
    return sql.first(CURRENT + "s.key > ? order by s.key limit 1", Structures::read, key);
  }

  /** Records whether these structures may have parked events. The caller holds their locks. */
  public void setHasParked(boolean parked, long... keys) {
    if (keys.length > 0) {
      sql.update(
          "update structure set has_parked = ? where key = any(?) and has_parked <> ?",
          parked,
          keys,
          parked);
    }
  }

  /** The ids of the defined structures that equal one of these but for letter case. */
  public List<String> idsIgnoringCase(Set<String> ids) {
    return sql.list(
        "select id from structure where revision > 0 and archived_at is null and lower(id) = any(?)",
        row -> row.text("id"),
        (Object) ids.stream().map(id -> id.toLowerCase(Locale.ROOT)).toArray(String[]::new));
  }

  /**
   * For reading one file. Archived structures count too, so that no file makes them again under
   * another id.
   */
  public References references() {
    return new References(
        texts -> {
          Object names = texts.toArray(String[]::new);
          return sql.list(
              "select id, name, reference from structure where revision > 0 and (id = any(?) or reference = any(?))",
              row ->
                  new References.Named(
                      row.text("id"), row.text("name"), row.textOrNull("reference")),
              names,
              names);
        });
  }

  /** Those that are defined and not archived, by id. */
  public Map<String, Structure> findAll(Set<String> ids) {
    return sql
        .list(CURRENT + "s.id = any(?)", Structures::read, (Object) ids.toArray(String[]::new))
        .stream()
        .collect(Collectors.toMap(Structure::id, structure -> structure));
  }

  public Set<String> archivedAmong(Set<String> ids) {
    return Set.copyOf(
        sql.list(
            "select id from structure where id = any(?) and archived_at is not null",
            row -> row.text("id"),
            (Object) ids.toArray(String[]::new)));
  }

  /** True also for one that is archived. */
  public boolean wasEverDefined(String id) {
    return !sql.list("select from structure where id = ? and revision > 0", row -> true, id)
        .isEmpty();
  }

  public Optional<Structure> find(long key) {
    return sql.first(CURRENT + "s.key = ?", Structures::read, key);
  }

  private StructureEntity lock(String id, Precondition precondition) {
    StructureEntity structure =
        StructureEntity.findById(requireNonNull(locks.lock(Set.of(id)).get(id)).key());
    precondition.check(structure.isDefined() ? structure.revision : 0);
    return structure;
  }

  /** Equal but for the order of fields and the spelling of numbers, such as 40 and 40.0. */
  private static boolean sameJson(JsonNode one, JsonNode other) {
    return one.equals(
        (a, b) ->
            a.equals(b) || (a.isNumber() && b.isNumber() && a.doubleValue() == b.doubleValue())
                ? 0
                : 1,
        other);
  }

  private static Structure read(Row row) throws SQLException {
    return new Structure(
        row.number("key"),
        row.text("id"),
        row.integer("revision"),
        row.text("definition"),
        row.flag("has_members"));
  }
}
