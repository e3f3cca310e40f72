package io.rebarwatch.service.assessments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.structures.Structure;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Lists structures with their headline indices. */
@Singleton
public class Portfolio {
  private static final String SELECT =
      """
      select s.key, s.id, s.name, s.revision, s.reference, s.built_on, s.latitude, s.longitude, s.member_ids = '{}' as without_members,
        a.headline, a.priority_list, a.priority_key, a.priority_reason, c.failure, c.failures, c.retry_at
      from structure_view s join assessment_claim c on c.structure_key = s.key left join assessment a on a.structure_key = s.key
      where s.archived_at is null and\s""";

  /** Begins the sort key of a structure without members. It comes after every assessment's. */
  private static final String LAST = "~";

  private final Sql sql;

  Portfolio(Sql sql) {
    this.sql = sql;
  }

  /** Every structure that is not archived, by id. */
  Page<ObjectNode> byId(Paging paging) {
    return paging.page(
        sql.list(
            SELECT + "s.id > ? order by s.id limit ?",
            row -> Paging.Keyed.of(entry(row), row.text("id")),
            paging.key(0, id -> id, ""),
            paging.fetch()));
  }

  /** Goes through every structure that is not archived, by id, holding no connection in between. */
  public void forEach(Consumer<ObjectNode> action) {
    String cursor = null;
    do {
      Page<ObjectNode> page = byId(Paging.of("1000", cursor));
      page.items().forEach(action);
      cursor = page.next();
    } while (cursor != null);
  }

  /**
   * The list "repair" or "inspect", the most urgent first. Structures without members end the
   * second, the oldest first.
   */
  Page<ObjectNode> inOrder(String list, Paging paging) {
    AtomicLong rank = new AtomicLong(paging.key(2, Long::valueOf, 0L));
    String after = paging.key(0, key -> key, "");
    long afterKey = paging.key(1, Long::valueOf, 0L);
    List<Paging.Keyed<ObjectNode>> rows =
        new ArrayList<>(
            sql.list(
                SELECT
                    + "a.priority_list = ? and (a.priority_key, a.structure_key) > (?, ?) order by a.priority_key, a.structure_key limit ?",
                row ->
                    ranked(
                        row,
                        rank.incrementAndGet(),
                        row.text("priority_key"),
                        row.text("priority_reason")),
                list,
                after,
                afterKey,
                paging.fetch()));
    if (list.equals("inspect")) {
      rows.addAll(
          sql.list(
              SELECT
                  + "s.member_ids = '{}' and (s.built_on, s.key) > (?, ?) order by s.built_on, s.key limit ?",
              row ->
                  ranked(
                      row,
                      rank.incrementAndGet(),
                      LAST + row.date("built_on"),
                      Structure.WITHOUT_MEMBERS + "."),
              after.startsWith(LAST)
                  ? paging.key(
                      0, key -> LocalDate.parse(key.substring(LAST.length())), LocalDate.EPOCH)
                  : LocalDate.of(1, 1, 1),
              afterKey,
              paging.fetch() - rows.size()));
    }
    return paging.page(rows);
  }

  private static Paging.Keyed<ObjectNode> ranked(Row row, long rank, String sortKey, String reason)
      throws SQLException {
    ObjectNode entry =
        Json.object().put("rank", rank).put("structure", row.text("id")).put("reason", reason);
    return Paging.Keyed.of(entry.<ObjectNode>setAll(entry(row)), sortKey, row.number("key"), rank);
  }

  private static ObjectNode entry(Row row) throws SQLException {
    ObjectNode entry =
        Json.object()
            .put("id", row.text("id"))
            .put("name", row.text("name"))
            .put("revision", row.integer("revision"));
    String headline = row.textOrNull("headline");
    entry.setAll(headline == null ? Json.object().put("status", "unknown") : Json.read(headline));
    Optional.ofNullable(row.textOrNull("reference"))
        .ifPresent(reference -> entry.put("reference", reference));
    if (row.flag("without_members")) {
      entry
          .put("action", Json.name(Action.INSPECT))
          .put("summary", Structure.WITHOUT_MEMBERS)
          .putArray("reasons");
    }
    if (row.textOrNull("latitude") != null) {
      entry
          .putObject("location")
          .put("latitude", row.decimal("latitude"))
          .put("longitude", row.decimal("longitude"));
    }
    if (headline != null && row.textOrNull("priority_list") == null) {
      entry.put("closed", true);
    }
    String failure = row.textOrNull("failure");
    if (failure != null) {
      entry.putPOJO(
          "assessmentFailure",
          new DueQueue.Failure(failure, row.integer("failures"), row.instant("retry_at")));
    }
    return entry;
  }
}
