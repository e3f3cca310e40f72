package io.rebarwatch.service.dashboard.portfolio;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.StructureNames;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches and pages the stored repair order. Only the rows that are shown are read in full. */
@Singleton
public class PortfolioQueries {
  private static final String ALL =
      """
      with listed as not materialized (
        select s.key, s.id, s.name, s.revision, s.reference, s.built_on, s.search_text, a.priority_key, coalesce(a.status, 'unknown') as status,
          case when s.member_ids = '{}' then 'inspect' else coalesce(a.headline::json ->> 'action', '') end as action,
          case when s.member_ids = '{}' then 'undescribed' when a.structure_key is null then 'waiting' else coalesce(a.priority_list, 'closed') end as list
        from structure_view s left join assessment a on a.structure_key = s.key
        where s.revision > 0 and s.archived_at is null)
      """;

  private static final String MATCHING =
      "(?::text is null or s.action = ?) and s.status = coalesce(?::text, s.status) and "
          + Search.CONDITION;

  /** Only the repair order is numbered, which needs all of it sorted. */
  private static final String RANKED =
      "select * from (select *, row_number() over (order by priority_key, key) as rank from listed where list = ? order by rank offset 0) s where "
          + MATCHING
          + " order by rank limit ? offset ?";

  private static final String UNRANKED =
      "select *, 0 as rank from listed s where list = ? and "
          + MATCHING
          + " order by priority_key, case when list = 'undescribed' then built_on end, key limit ? offset ?";

  /**
   * Reads the rows to show in full. Its {@code %s} is one of the two queries above, which choose
   * those rows.
   */
  private static final String ROWS =
      ALL
          + """
      , shown as materialized (%s)
      select shown.*, a.headline, a.priority_reason, s.tags, s.target_beta, s.has_parked, c.failure, a.revision = shown.revision as is_current,
        (select jsonb_object_agg(member ->> 'id', member -> 'basis')
         from jsonb_path_query(a.members::jsonb, '$.members[*].assessment') member) as bases
      from shown join structure_view s using (key)
        left join assessment a on a.structure_key = shown.key
        left join assessment_claim c on c.structure_key = shown.key
      order by shown.priority_key, case when list = 'undescribed' then shown.built_on end, shown.key""";

  /** What the user asks for. Null matches any. */
  record Filter(@Nullable String action, @Nullable String status, Search search) {}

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
      @Nullable String reference,
      LocalDate builtOn,
      boolean mayHaveParked,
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
            + ") as matching from listed s group by list, action",
        row ->
            new ActionCount(
                row.text("list"), row.text("action"), row.number("total"), row.number("matching")),
        filter.action(),
        filter.action(),
        filter.status(),
        filter.search().likeArray(),
        filter.search().regexArray());
  }

  List<StructureRow> page(String list, Filter filter, int size, int skipped) {
    return sql.list(
        ROWS.formatted(list.equals("repair") ? RANKED : UNRANKED),
        PortfolioQueries::listed,
        list,
        filter.action(),
        filter.action(),
        filter.status(),
        filter.search().likeArray(),
        filter.search().regexArray(),
        size,
        skipped);
  }

  /**
   * The id and name of a few structures that match, for a form. One whose id is the text comes
   * first, in any letter case.
   */
  List<Choice> suggestions(String typed, int most) {
    Search search = Search.of(typed);
    return sql.list(
        "select id, name from structure_view s where revision > 0 and archived_at is null and "
            + Search.CONDITION
            + " order by lower(id) = lower(?) desc, name, id limit ?",
        row -> new Choice(row.text("id"), row.text("name"), false),
        search.likeArray(),
        search.regexArray(),
        typed,
        most);
  }

  /**
   * Goes through the structures that are not archived, each as its id, name, latitude, longitude,
   * action or "closed", and summary.
   */
  void forEachPoint(Consumer<List<@Nullable Object>> action) {
    sql.forEach(
        """
        select id, name, latitude, longitude, headline::json ->> 'summary' as summary,
          case when member_ids = '{}' then 'inspect' when a.structure_key is not null and priority_list is null then 'closed' else headline::json ->> 'action' end as kind
        from structure_view s left join assessment a on a.structure_key = s.key where s.revision > 0 and archived_at is null""",
        row ->
            action.accept(
                row.textOrNull("latitude") == null
                    ? List.of()
                    : Arrays.asList(
                        row.text("id"),
                        row.text("name"),
                        row.decimal("latitude"),
                        row.decimal("longitude"),
                        row.textOrNull("kind"),
                        row.textOrNull("summary"))));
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
        row.textOrNull("reference"),
        row.date("built_on"),
        row.flag("has_parked"),
        StructureNames.tags(row.textOrNull("tags")),
        requireNonNullElse(row.textOrNull("priority_reason"), ""),
        row.textOrNull("failure"),
        row.textOrNull("headline"),
        target == null ? Limits.DEFAULT.targetBetaOrDefault() : Double.parseDouble(target),
        bases,
        row.flag("is_current"));
  }
}
