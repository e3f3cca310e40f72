package io.rebarwatch.service.plans;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.plan.Plan;
import io.rebarwatch.engine.plan.PlanRequest;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.Parameters;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Stores finished plans. A plan with a name stays until it is deleted. Of the others, the newest 20
 * stay for a day.
 */
@Singleton
@Transactional
class PlanStore {
  static final int MOST_SAVED = 100;
  private static final int MOST_UNSAVED = 20;
  private static final int CHANGES_LISTED = 100;

  /**
   * Lists the structures to plan, each with its action and a mark. The mark changes with the
   * definition, and with any event that is added, retracted or withdrawn. Both parameters are the
   * plan's tag.
   */
  private static final String MARKS =
      """
      select s.id, s.name, (select headline::json ->> 'action' from assessment where structure_key = s.key) as action, (
        select concat_ws('-', s.revision, sum(count), sum(sum_quanta)) from source join summary on source_key = key where structure_key = s.key) as mark
      """
          + PlanJob.OPEN_STRUCTURES;

  private static final String LISTED =
      "select key, id, name, made_at, made_by, summary from plan where (name is not null or made_at > now() - interval '1 day') and ";

  /** A plan's inputs and totals. */
  public record PlanSummary(
      PlanRequest request,
      int structures,
      int projects,
      double spent,
      Plan.ExpectedCost expectedCost,
      int backlog,
      double backlogCost,
      double leastBudget) {
    static PlanSummary of(Plan plan) {
      return new PlanSummary(
          plan.request(),
          plan.structures(),
          plan.projects().size(),
          plan.years().stream().mapToDouble(Plan.Year::spent).sum(),
          plan.expectedCost(),
          plan.backlog().size(),
          plan.backlogCost(),
          plan.leastBudget());
    }
  }

  /** A plan as it is listed. Its name is null unless it is saved. */
  public record KeptPlan(
      UUID id,
      @Nullable String name,
      Instant madeAt,
      @Nullable String madeBy,
      PlanSummary summary) {}

  /** What has happened to a structure since a plan was made. */
  public enum StructureChange {
    ADDED,
    CHANGED,
    REMOVED
  }

  /** A structure that has changed since a plan was made, with its published action then and now. */
  public record ChangedStructure(
      String structure,
      String name,
      StructureChange change,
      @Nullable String actionThen,
      @Nullable String action) {}

  /**
   * Whether a plan is out of date.
   *
   * @param changed the first hundred structures whose definition or events differ from those that
   *     it was made of. Those with another action come first
   */
  public record PlanChanges(boolean stale, long changedCount, List<ChangedStructure> changed) {}

  private final Sql sql;

  PlanStore(Sql sql) {
    this.sql = sql;
  }

  /**
   * Each structure's mark and action, as JSON. Call this before loading the structures, so that a
   * change during the planning makes the plan stale.
   */
  String basis(@Nullable String tag) {
    return sql.first(
            "select coalesce(json_object_agg(id, json_build_array(mark, action)), '{}') as basis from (%s) marks"
                .formatted(MARKS),
            row -> row.text("basis"),
            tag,
            tag)
        .orElseThrow();
  }

  /**
   * Stores a finished plan, and deletes old ones without a name. A job that runs again after a
   * crash replaces its own plan.
   */
  void keep(Plan plan, String json, String basis, @Nullable String by) {
    sql.update(
        """
        insert into plan (id, made_at, made_by, summary, basis, result) values (?::uuid, ?::timestamptz, ?::text, ?, ?, ?)
        on conflict (id) do update set made_at = excluded.made_at, summary = excluded.summary, basis = excluded.basis, result = excluded.result where plan.name is null""",
        String.valueOf(plan.id()),
        String.valueOf(plan.madeAt()),
        by,
        Json.write(PlanSummary.of(plan)),
        basis,
        json);
    sql.update(
        """
        delete from plan where name is null and (made_at < now() - interval '1 day'
          or key not in (select key from plan where name is null order by key desc limit ?))""",
        MOST_UNSAVED);
  }

  /** Newest first. */
  Page<KeptPlan> list(Paging paging) {
    return paging.page(
        sql.list(
            LISTED + "key < ? order by key desc limit ?",
            row -> Paging.Keyed.of(read(row), row.number("key")),
            paging.key(0, Long::valueOf, Long.MAX_VALUE),
            paging.fetch()));
  }

  /** The plan with this id, or a 404. */
  KeptPlan get(String id) {
    return Optional.of(id)
        .filter(Parameters::isUuid)
        .flatMap(text -> sql.first(LISTED + "id::text = ?", PlanStore::read, text))
        .orElseThrow(() -> missing(id));
  }

  private static ProblemException missing(String id) {
    return ProblemException.notFound(
        "There is no plan %s. It has been deleted, or was not saved and has expired."
            .formatted(Texts.quote(id)));
  }

  /** The whole plan, as JSON. */
  String result(KeptPlan plan) {
    return sql.first(
            "select result from plan where id = ?::uuid",
            row -> row.text("result"),
            plan.id.toString())
        .orElseThrow(() -> missing(plan.id.toString()));
  }

  PlanChanges changes(KeptPlan plan) {
    String tag = plan.summary.request.tag();
    List<ChangedStructure> changed =
        sql.list(
            """
        select coalesce(n.id, t.key) as id, coalesce(n.name, (select name from structure_view where id = t.key), t.key) as name,
          n.action, t.value ->> 1 as action_then,
          case when t.key is null then 'ADDED' when n.id is null then 'REMOVED' else 'CHANGED' end as change
        from (%s) n full join (select e.* from plan, json_each(basis::json) e where id = ?::uuid) t on t.key = n.id
        where n.mark is distinct from t.value ->> 0 order by n.action is not distinct from t.value ->> 1, 2"""
                .formatted(MARKS),
            row ->
                new ChangedStructure(
                    row.text("id"),
                    row.text("name"),
                    StructureChange.valueOf(row.text("change")),
                    row.textOrNull("action_then"),
                    row.textOrNull("action")),
            tag,
            tag,
            plan.id.toString());
    return new PlanChanges(
        !changed.isEmpty(), changed.size(), changed.stream().limit(CHANGES_LISTED).toList());
  }

  /** Gives the plan its name, or another one. */
  void save(KeptPlan plan, String name) {
    sql.update("lock table plan in share row exclusive mode");
    if (sql.first(
            "select from plan where name is not null and id <> ?::uuid having count(*) >= ?",
            row -> true,
            plan.id.toString(),
            MOST_SAVED)
        .isPresent()) {
      throw new ProblemException(
          409,
          "%d plans are saved, which is the limit. Delete one, and save this again."
              .formatted(MOST_SAVED));
    }
    if (sql.update("update plan set name = ? where id = ?::uuid", name, plan.id.toString()) == 0) {
      throw missing(plan.id.toString());
    }
  }

  void delete(KeptPlan plan) {
    sql.update("delete from plan where id = ?::uuid", plan.id.toString());
  }

  private static KeptPlan read(Row row) throws SQLException {
    return new KeptPlan(
        UUID.fromString(row.text("id")),
        row.textOrNull("name"),
        row.instant("made_at"),
        row.textOrNull("made_by"),
        Json.read(row.text("summary"), PlanSummary.class));
  }
}
