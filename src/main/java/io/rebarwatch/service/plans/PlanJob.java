package io.rebarwatch.service.plans;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.plan.Plan;
import io.rebarwatch.engine.plan.PlanRequest;
import io.rebarwatch.engine.plan.Planner;
import io.rebarwatch.engine.plan.StructureToPlan;
import io.rebarwatch.service.assessments.AssessmentInputs;
import io.rebarwatch.service.assessments.SystemStudies;
import io.rebarwatch.service.assessments.SystemStudy;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.jobs.JobKind;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes a work plan from the definitions, events and studies that are stored now. */
@Singleton
class PlanJob implements JobKind {
  /**
   * A plan uses half of the cores, and at least two threads. The other cores stay free for ingest
   * and alerts.
   */
  private static final int THREADS = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);

  /**
   * The structures that a plan covers; both parameters are its tag. One that was closed since its
   * last assessment is still found here, and {@link #load} leaves it out.
   */
  static final String OPEN_STRUCTURES =
      """
      from structure_view s
      where s.member_ids <> '{}' and s.archived_at is null
        and (?::text is null or s.tags::jsonb @> to_jsonb(?::text))
        and not exists (select from assessment a where a.structure_key = s.key and a.revision = s.revision and a.priority_list is null)
      """;

  /**
   * The job's request. Its random id keeps an earlier result from being reused, since the readings
   * may have changed.
   */
  record Order(UUID id, PlanRequest request, @Nullable String by) {}

  private record Size(int structures, long members) {}

  private final Sql sql;
  private final Structures structures;
  private final AssessmentInputs inputs;
  private final SystemStudies studies;
  private final PlanStore store;

  PlanJob(
      Sql sql,
      Structures structures,
      AssessmentInputs inputs,
      SystemStudies studies,
      PlanStore store) {
    this.store = store;
    this.sql = sql;
    this.structures = structures;
    this.inputs = inputs;
    this.studies = studies;
  }

  @Override
  public String name() {
    return "repair-plan";
  }

  /**
   * The job's request. Bad input, and a stock that is too large, are refused here and never become
   * a job.
   */
  String order(PlanRequest request, @Nullable String by) {
    Size size =
        sql.first(
                "select count(*) as structures, coalesce(sum(cardinality(s.member_ids)), 0) as members "
                    + OPEN_STRUCTURES,
                row -> new Size(row.integer("structures"), row.number("members")),
                request.tag(),
                request.tag())
            .orElseThrow();
    request.checkAgainst(LocalDate.now(ZoneOffset.UTC), size.structures(), size.members());
    return Json.write(new Order(UUID.randomUUID(), request, by));
  }

  @Override
  public String run(String order, Progress progress) {
    Order ordered = Json.read(order, Order.class);
    PlanRequest request = ordered.request();
    Instant begun = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    String basis = store.basis(request.tag());
    List<String> ids =
        sql.list(
            "select s.id " + OPEN_STRUCTURES + "order by s.key",
            row -> row.text("id"),
            request.tag(),
            request.tag());
    Plan plan =
        Planner.plan(request, ids, this::load, THREADS, progress).keptAs(ordered.id(), begun);
    String json = Json.write(plan);
    store.keep(plan, json, basis, ordered.by());
    return json;
  }

  /** Empty for a structure that is archived, closed or not yet built. */
  private Optional<StructureToPlan> load(String id) {
    return structures
        .find(id)
        .map(structure -> inputs.onDate(structure, null))
        .filter(
            dated ->
                !dated.isClosed()
                    && !dated.definition().builtOn().isAfter(LocalDate.now(ZoneOffset.UTC)))
        .map(
            dated -> {
              Map<String, MemberEvidence> evidence = new HashMap<>();
              inputs.withEvidence(
                  dated,
                  dated.definition().members(),
                  (member, found) -> evidence.put(member.id(), found));
              SystemStudy study =
                  dated.definition().system() == null ? null : studies.ready(dated).orElse(null);
              return new StructureToPlan(
                  id,
                  dated.definition(),
                  dated.asOf(),
                  evidence,
                  study == null ? null : study::indices);
            });
  }
}
