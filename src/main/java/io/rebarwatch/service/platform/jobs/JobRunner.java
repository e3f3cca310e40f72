package io.rebarwatch.service.platform.jobs;

import static io.quarkus.scheduler.Scheduled.ConcurrentExecution.SKIP;
import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.web.Problem;
import io.rebarwatch.service.platform.web.Problems;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Runs jobs on threads of their own, so that no analysis holds up an event or an alert. Each kind
 * of the service's own jobs has one more thread, so that nothing else can hold it up.
 */
@Singleton
class JobRunner {
  private static final String NEW_LEASE = "lease_until = now() + interval '6 seconds'";
  private static final Duration HEARTBEAT = Duration.ofMillis(400);

  /**
   * A job whose replica has died this often while running it may be the cause. An analysis is then
   * failed. One of the service's own jobs waits a minute longer before each further try.
   */
  private static final int MOST_TRIES = 10;

  private final Sql sql;
  private final Jobs jobs;
  private final Workers workers;
  private final Map<String, JobKind> kinds;
  private final Set<Run> running = ConcurrentHashMap.newKeySet();

  JobRunner(Sql sql, Jobs jobs, Workers workers, Instance<JobKind> kinds) {
    this.sql = sql;
    this.jobs = jobs;
    this.workers = workers;
    this.kinds = kinds.stream().collect(Collectors.toMap(JobKind::name, kind -> kind));
  }

  /**
   * One try at a job. Tries are numbered, so that a runner notices when a later try has taken its
   * job over.
   */
  private final class Run implements Progress {
    final UUID id;
    final JobKind kind;
    final String request;
    final int tries;
    volatile double done;
    volatile boolean lost;

    Run(Row row) throws SQLException {
      id = UUID.fromString(row.text("id"));
      kind = requireNonNull(kinds.get(row.text("kind")));
      request = row.text("request");
      tries = row.integer("tries");
    }

    @Override
    public void report(double share) {
      if (lost || workers.stopping()) {
        throw new CancellationException();
      }
      done = Math.min(1, share);
    }
  }

  void start(@Observes StartupEvent event, Settings settings) {
    List<String> analyses = new ArrayList<>();
    kinds.forEach(
        (name, kind) -> {
          if (kind.inBackground()) {
            workers.start(
                "Jobs of kind " + name,
                jobs.added(),
                Duration.ofSeconds(1),
                () -> runNext(true, List.of(name)));
          } else {
            analyses.add(name);
          }
        });
    for (int i = 1; i <= settings.analyses().threads(); i++) {
      workers.start(
          "Analysis " + i, jobs.added(), Duration.ofSeconds(1), () -> runNext(false, analyses));
    }
    workers.start("Renewing leases", new Signal(), HEARTBEAT, this::renewLeases);
  }

  @Scheduled(every = "10m", concurrentExecution = SKIP)
  void dropOldResults() throws InterruptedException {
    workers.runUntilDone("Dropping old results", () -> jobs.deleteOldResults() > 0);
  }

  private boolean runNext(boolean background, List<String> names) {
    Optional<Run> next =
        sql.first(
            "update job set tries = tries + 1, "
                + NEW_LEASE
                + "\n"
                + """
            where id = (
              select id from job where state = 'running' and background = ? and kind = any(?)
                and lease_until < now() - greatest(0, tries - ?) * interval '1 minute'
              order by created_at limit 1 for update skip locked)
            returning id, kind, request, tries""",
            Run::new,
            background,
            names.toArray(String[]::new),
            MOST_TRIES);
    if (next.isEmpty()) {
      return false;
    }
    Run run = next.get();
    running.add(run);
    try {
      if (background) {
        run.kind.run(run.request, run);
        jobs.delete(run.id);
      } else {
        answer(run);
      }
    } catch (CancellationException e) {
      running.remove(run);
      sql.update(
          "update job set lease_until = now() where id = ? and tries = ?", run.id, run.tries);
    } finally {
      running.remove(run);
    }
    return true;
  }

  private void answer(Run run) {
    if (run.tries > MOST_TRIES) {
      jobs.fail(
          run.id,
          Problem.of(
              500,
              "The service stopped "
                  + MOST_TRIES
                  + " times during this analysis. Try a smaller one.",
              null));
      return;
    }
    String result;
    try {
      result = run.kind.run(run.request, run);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      jobs.fail(run.id, Problems.of(e));
      return;
    }
    jobs.succeed(run.id, result);
  }

  private boolean renewLeases() {
    for (Run run : running) {
      run.lost =
          sql.update(
                  "update job set progress = greatest(progress, ?), "
                      + NEW_LEASE
                      + " where id = ? and tries = ? and state = 'running'",
                  run.done,
                  run.id,
                  run.tries)
              == 0;
    }
    return false;
  }
}
