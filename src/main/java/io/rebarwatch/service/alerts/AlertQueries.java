package io.rebarwatch.service.alerts;

import io.quarkus.panache.common.Sort;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.structures.Structures;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads alerts and their histories. */
@ApplicationScoped
@Transactional
public class AlertQueries {
  /**
   * An order of the table {@code alert}: the critical first, then by what is at stake, then by how
   * far the value is from its limit.
   */
  public static final String WORST_FIRST =
      """
      severity = 'CRITICAL' desc,
      array_position(array['SYSTEM_RELIABILITY', 'HEAVY_LOSS', 'SHEAR', 'FLEXURE', 'SPECIALIST_NEEDED', 'SPALLING', 'CRACKING'], type),
      abs(value - limit_value) / greatest(abs(limit_value), 0.01) desc nulls last""";

  private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

  private final Sql sql;
  private final Structures structures;

  AlertQueries(Sql sql, Structures structures) {
    this.structures = structures;
    this.sql = sql;
  }

  /** The most recently changed first. A null filter means any. */
  public Page<Alert> list(
      @Nullable String structure,
      @Nullable Boolean active,
      @Nullable Boolean acknowledged,
      Paging paging) {
    StringBuilder where = new StringBuilder("(changedAt, id) < (:changedAt, :id)");
    Map<String, Object> values = new HashMap<>();
    values.put("changedAt", paging.key(0, Instant::parse, END_OF_TIME));
    values.put("id", paging.key(1, UUID::fromString, new UUID(0, 0)));
    if (structure != null) {
      where.append(" and structureKey = :structureKey");
      values.put("structureKey", structures.key(structure).orElse(0L));
    }
    if (active != null) {
      where.append(active ? " and active" : " and not active");
    }
    if (acknowledged != null) {
      where.append(acknowledged ? " and acknowledged" : " and not acknowledged");
    }
    return paging.page(
        AlertEntity.<AlertEntity>find(where.toString(), Sort.descending("changedAt", "id"), values),
        alert -> Paging.Keyed.of(alert.view(), alert.changedAt, alert.id));
  }

  /** The alert, or a 404. */
  public Alert get(UUID id) {
    return AlertEntity.<AlertEntity>findByIdOptional(id)
        .orElseThrow(() -> unknown(id.toString()))
        .view();
  }

  /** These alerts as they stand now, by their ids. */
  public Map<UUID, Alert> all(List<UUID> ids) {
    return AlertEntity.<AlertEntity>list("id in ?1", ids).stream()
        .collect(Collectors.toMap(alert -> alert.id, AlertEntity::view));
  }

  /** Every change of the alert, newest first. */
  public Page<Alert> history(UUID id, Paging paging) {
    return paging.page(
        sql.list(
            "select version, document from alert_history where alert_id = ? and version < ? order by version desc limit ?",
            row ->
                Paging.Keyed.of(
                    Json.read(row.text("document"), Alert.class), row.number("version")),
            get(id).id(),
            paging.key(0, Long::valueOf, Long.MAX_VALUE),
            paging.fetch()));
  }

  /** Reads an id from a path; one that cannot be an alert's is a 404 like any other. */
  public static UUID id(String text) {
    try {
      return UUID.fromString(text);
    } catch (IllegalArgumentException e) {
      throw unknown(text);
    }
  }

  static ProblemException unknown(String id) {
    return ProblemException.notFound(
        "There is no alert " + Texts.quote(id) + ". GET /api/v1/alerts lists them.");
  }
}
