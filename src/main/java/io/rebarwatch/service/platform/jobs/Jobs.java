package io.rebarwatch.service.platform.jobs;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Problem;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.platform.workers.Signal;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.UUID;

/** Starts, reads and cancels jobs. */
@Singleton
public class Jobs {
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(2);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

  private final Sql sql;
  private final int mostWaiting;
  private final Signal added = new Signal();
  private final Signal finished = new Signal();

  Jobs(Sql sql, Settings settings) {
    this.sql = sql;
    this.mostWaiting = settings.analyses().maxJobs();
  }

  /** Starts a user's job and answers with its result, or with 202 and its address after 2 s. */
  public Response answer(JobKind kind, String request) throws InterruptedException {
    Job job = await(start(kind, request));
    return switch (job.state()) {
      case DONE ->
          Response.ok(job.result()).header("Content-Location", "/api/v1/jobs/" + job.id()).build();
      case FAILED ->
          Problem.of(job.status(), requireNonNull(job.message()), job.field()).response();
      case RUNNING -> Response.accepted(job).header("Location", "/api/v1/jobs/" + job.id()).build();
    };
  }

  /** Starts a user's job, or finds one that has already answered the same request. */
  @Transactional
  UUID start(JobKind kind, String request) {
    String hash = hash(kind, request);
    JobEntity done =
        JobEntity.find("requestHash = ?1 and state = ?2", hash, Job.State.DONE).firstResult();
    if (done != null) {
      return done.id;
    }
    sql.list("select pg_advisory_xact_lock(hashtext('rebarwatch jobs'), 0)", row -> true);
    if (JobEntity.count("not background and state = ?1", Job.State.RUNNING) >= mostWaiting) {
      throw new ProblemException(
          429,
          mostWaiting
              + " analyses are under way, which is the limit. Wait for one to end, or cancel one.");
    }
    return insert(kind, request, false);
  }

  /** Adds work of the service's own, in the current transaction. It is tried until it succeeds. */
  public void startInBackground(JobKind kind, String request) {
    insert(kind, request, true);
  }

  /** The job, or a 404. */
  @Transactional
  public Job get(UUID id) {
    return JobEntity.<JobEntity>find("id = ?1 and not background", id)
        .firstResultOptional()
        .orElseThrow(() -> unknown(id.toString()))
        .view();
  }

  /** The result of a job of this kind, as JSON; a 404 or a 409 if there is none. */
  @Transactional
  public String result(JobKind kind, String id) {
    JobEntity job =
        JobEntity.<JobEntity>find("id = ?1 and kind = ?2", parseId(id), kind.name())
            .firstResultOptional()
            .orElseThrow(() -> unknown(id));
    if (job.result == null) {
      throw new ProblemException(
          409,
          "This job is still running, or has failed. GET /api/v1/jobs/" + job.id + " says which.");
    }
    return job.result;
  }

  /** The job once it has ended, or as it stands when the time is up. */
  private Job await(UUID id) throws InterruptedException {
    long deadline = System.nanoTime() + ANSWER_WITHIN.toNanos();
    while (true) {
      long seen = finished.count();
      Job job = get(id);
      if (job.state() != Job.State.RUNNING
          || deadline - System.nanoTime() < POLL_INTERVAL.toNanos()) {
        return job;
      }
      finished.await(seen, POLL_INTERVAL);
    }
  }

  /**
   * Stops a job within a second, on whichever replica it runs. A job that has ended stays as it is.
   */
  void cancel(UUID id) {
    fail(get(id).id(), Problem.of(409, "The analysis was cancelled.", null));
  }

  @Transactional
  void succeed(UUID id, String result) {
    JobEntity.update(
        "state = ?1, progress = 1, result = ?2, request = '', finishedAt = instant where id = ?3 and state = ?4",
        Job.State.DONE,
        result,
        id,
        Job.State.RUNNING);
    finished.raiseAfterCommit();
  }

  @Transactional
  void fail(UUID id, Problem problem) {
    JobEntity.update(
        "state = ?1, problem = ?2, request = '', finishedAt = instant where id = ?3 and state = ?4",
        Job.State.FAILED,
        Json.write(problem),
        id,
        Job.State.RUNNING);
    finished.raiseAfterCommit();
  }

  @Transactional
  void delete(UUID id) {
    JobEntity.delete("id", id);
  }

  @Transactional
  long deleteOldResults() {
    return JobEntity.delete("finishedAt < instant - 1 day");
  }

  Signal added() {
    return added;
  }

  static UUID parseId(String id) {
    try {
      return UUID.fromString(id);
    } catch (IllegalArgumentException e) {
      throw unknown(id);
    }
  }

  private static ProblemException unknown(String id) {
    return ProblemException.notFound(
        "There is no job "
            + Texts.quote(id)
            + ". Results are kept for a day; send the analysis again.");
  }

  private UUID insert(JobKind kind, String request, boolean background) {
    JobEntity job = new JobEntity();
    job.id = UUID.randomUUID();
    job.kind = kind.name();
    job.background = background;
    job.request = request;
    job.requestHash = hash(kind, request);
    job.persistAndFlush();
    added.raiseAfterCommit();
    return job.id;
  }

  private static String hash(JobKind kind, String request) {
    return Texts.sha256Hex(kind.name() + " " + Assessor.MODEL_VERSION + " " + request);
  }
}
