package io.rebarwatch.service.assessments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.structures.Structure;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one structure's assessments, and works out those that are not stored. */
@Singleton
public class AssessmentQueries {
  /** A structure that has just been defined is assessed well within this. */
  private static final Duration FIRST_ASSESSMENT = Duration.ofSeconds(3);

  private static final int MEMBERS_IN_A_FORECAST = 50;

  private final Sql sql;
  private final DueQueue due;
  private final AssessmentInputs inputs;
  private final SystemStudies systems;

  AssessmentQueries(Sql sql, DueQueue due, AssessmentInputs inputs, SystemStudies systems) {
    this.sql = sql;
    this.due = due;
    this.inputs = inputs;
    this.systems = systems;
  }

  /**
   * Members' Xp, symptoms and reliability, year by year.
   *
   * @param next the cursor of the following members; null after the last
   */
  public record Forecast(
      String structure, LocalDate asOf, List<MemberForecast> members, @Nullable String next) {}

  private record Stored(Optional<ObjectNode> document, Optional<DueQueue.Failure> failure) {}

  /** The newest one published, with {@code assessmentFailure} while a newer one keeps failing. */
  public ObjectNode newest(Structure structure) throws InterruptedException {
    structure.requireMembers();
    long deadline = System.nanoTime() + FIRST_ASSESSMENT.toNanos();
    while (true) {
      // In one snapshot, so that a retry's new assessment is never shown with the failure before
      // it.
      Stored stored =
          sql.inSnapshot(() -> new Stored(published(structure), due.failure(structure.key())));
      Optional<ObjectNode> document = stored.document();
      Optional<DueQueue.Failure> failure = stored.failure();
      if (document.isPresent()) {
        failure.ifPresent(why -> document.get().putPOJO("assessmentFailure", why));
        return document.get();
      }
      if (failure.isPresent()) {
        throw new ProblemException(
            500,
            "The structure's assessment fails, and is being retried: " + failure.get().message());
      }
      if (deadline - System.nanoTime() < 0) {
        throw ProblemException.notFound(
            "The structure's first assessment is still to come. Ask again in a moment.");
      }
      Thread.sleep(25);
    }
  }

  @Transactional
  public Optional<ObjectNode> published(Structure structure) {
    return History.newest(structure.key()).map(entry -> Json.read(entry.document()));
  }

  /** Worked out now, from the events measured up to the end of that day. */
  public ObjectNode on(Structure structure, LocalDate day) {
    StructureOnDate dated = inputs.onDate(structure, day);
    MemberResults members = sql.inSnapshot(() -> inputs.members(dated, Map.of()));
    Assessment assessment =
        Assessor.combine(
            dated.definition(),
            members.assessments(),
            systems.indices(dated, members, true),
            dated.asOf());
    return AssessmentDocument.of(structure, null, Json.figures(assessment));
  }

  @Transactional
  public Page<RawValue> history(Structure structure, Paging wanted) {
    return History.page(structure.key(), wanted);
  }

  /** The forecast of one member, or of a page of them. */
  public Forecast forecast(
      Structure structure, @Nullable String memberId, @Nullable LocalDate asOf, Paging wanted) {
    StructureOnDate dated = inputs.onDate(structure, asOf);
    List<Member> members = dated.members(memberId);
    Paging paging = wanted.atMost(MEMBERS_IN_A_FORECAST);
    Page<Member> page =
        paging.page(
            IntStream.range(0, members.size())
                .filter(i -> i > paging.key(0, Integer::valueOf, -1))
                .mapToObj(i -> Paging.Keyed.of(members.get(i), i))
                .toList());
    List<MemberForecast> forecasts = new ArrayList<>();
    inputs.withEvidence(
        dated,
        page.items(),
        (member, found) ->
            forecasts.add(
                MemberAssessor.forecast(dated.definition(), member, found, dated.asOf())));
    return new Forecast(structure.id(), dated.asOf(), forecasts, page.next());
  }
}
