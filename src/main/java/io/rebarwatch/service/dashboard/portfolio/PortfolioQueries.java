package io.rebarwatch.service.dashboard.portfolio;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.StructureNames;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Searches and pages the stored repair order. Only the rows that are shown are read in full. */
@Singleton
public class PortfolioQueries {
  private static final String ALL =
      """
      with listed as (
        select s.key, s.id, s.name, s.revision, a.priority_key, coalesce(a.status, 'unknown') as status,
          coalesce(a.headline::json ->> 'action', '') as action,
          case when a.structure_key is null then 'waiting' else coalesce(a.priority_list, 'closed') end as list
        from structure_view s left join assessment a on a.structure_key = s.key
        where s.revision > 0 and s.archived_at is null)
      """;

  private static final String MATCHING =
      """
      (?::text is null or l.action = ?)
        and l.status = coalesce(?::text, l.status) and (cardinality(?::text[]) = 0 or concat_ws(' ', l.name, l.id,
        (select tags from structure_view where key = l.key)) ~ all(?::text[]))
      """;

  private static final String ROWS =
      ALL
          + """
          , ranked as (select *, row_number() over (order by priority_key, key) as rank from listed where list = ?),
          shown as (select * from (select * from ranked order by rank offset 0) l where\s"""
          + MATCHING
          + """
            order by rank limit ? offset ?)
          select shown.*, a.headline, a.priority_reason, s.tags, s.target_beta, c.failure, a.revision = shown.revision as is_current,
            (select jsonb_object_agg(member ->> 'id', member -> 'basis')
             from jsonb_path_query(a.members::jsonb, '$.members[*].assessment') member) as bases
          from shown join structure_view s using (key)
            left join assessment a on a.structure_key = shown.key
            left join assessment_claim c on c.structure_key = shown.key
          order by rank""";

  /** What the user asks for. Null matches any. */
  record Filter(@Nullable String action, @Nullable String status, List<String> patterns) {
    private String[] words() {
      return patterns.toArray(String[]::new);
    }
  }

  /** How many structures of one list have one action, and how many of those match the filter. */
  record ActionCount(String list, String action, long all, long matching) {}

  /**
   * One structure.
   *
   * @param rank its position in its whole list, before any search or filter
   * @param headline its assessment without the members, as JSON; null before the first assessment
   * @param bases the basis of each member in the stored assessment, by member id
   * @param current whether that assessment is of the present definition
   */
  record StructureRow(
      long rank,
      String id,
      String name,
      List<String> tags,
      String reason,
      @Nullable String failure,
      @Nullable String headline,
      double targetBeta,
      Map<String, Basis> bases,
      boolean current) {}

  private final Sql sql;

  PortfolioQueries(Sql sql) {
    this.sql = sql;
  }

  List<ActionCount> counts(Filter filter) {
    return sql.list(
        ALL
            + "select list, action, count(*) as total, count(*) filter (where "
            + MATCHING
            + ") as matching from listed l group by list, action",
        row ->
            new ActionCount(
                row.text("list"), row.text("action"), row.number("total"), row.number("matching")),
        filter.action(),
        filter.action(),
        filter.status(),
        filter.words(),
        filter.words());
  }

  List<StructureRow> page(String list, Filter filter, int size, int skipped) {
    return sql.list(
        ROWS,
        PortfolioQueries::listed,
        list,
        filter.action(),
        filter.action(),
        filter.status(),
        filter.words(),
        filter.words(),
        size,
        skipped);
  }

  public Optional<RepairRank> rank(long structureKey) {
    return sql.first(
        """
        select a.priority_reason, a.priority_list, others.* from assessment a, lateral (
          select count(*) as among, count(*) filter (where (priority_key, structure_key) <= (a.priority_key, a.structure_key)) as rank
          from assessment where priority_list = 'repair' and a.priority_list = 'repair') others
        where a.structure_key = ?""",
        row ->
            new RepairRank(
                row.number("rank"),
                row.number("among"),
                row.text("priority_reason"),
                row.textOrNull("priority_list") == null),
        structureKey);
  }

  private static StructureRow listed(Row row) throws SQLException {
    Map<String, Basis> bases = new HashMap<>();
    Json.read(requireNonNullElse(row.textOrNull("bases"), "{}"))
        .forEachEntry((id, basis) -> bases.put(id, Json.read(basis.toString(), Basis.class)));
    String target = row.textOrNull("target_beta");
    return new StructureRow(
        row.number("rank"),
        row.text("id"),
        row.text("name"),
        StructureNames.tags(row.textOrNull("tags")),
        requireNonNullElse(row.textOrNull("priority_reason"), ""),
        row.textOrNull("failure"),
        row.textOrNull("headline"),
        target == null ? Limits.DEFAULT.targetBetaOrDefault() : Double.parseDouble(target),
        bases,
        row.flag("is_current"));
  }
}
