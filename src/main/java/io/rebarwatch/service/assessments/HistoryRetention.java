package io.rebarwatch.service.assessments;

import static io.quarkus.scheduler.Scheduled.ConcurrentExecution.SKIP;

import io.quarkus.scheduler.Scheduled;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Deletes assessments from the history once they are older than the setting. It keeps each
 * structure's newest, and each that changed an alert.
 */
@Singleton
class HistoryRetention {
  private static final int STRUCTURES_AT_A_TIME = 100;

  private final Sql sql;
  private final Workers workers;
  private final Optional<Duration> kept;

  HistoryRetention(Sql sql, Workers workers, Settings settings) {
    this.sql = sql;
    this.workers = workers;
    this.kept = settings.retention().history();
  }

  @Scheduled(every = "24h", concurrentExecution = SKIP)
  void pruneOldAssessments() throws InterruptedException {
    if (kept.isPresent()) {
      LocalDate before = LocalDate.ofInstant(Instant.now().minus(kept.get()), ZoneOffset.UTC);
      AtomicLong lastKey = new AtomicLong();
      workers.runUntilDone(
          "Pruning history",
          () -> {
            lastKey.set(pruneAfter(lastKey.get(), before));
            return lastKey.get() > 0;
          });
    }
  }

  /** Prunes the next few structures. Returns the last one's key, or 0 if none was left. */
  private long pruneAfter(long structureKey, LocalDate before) {
    return sql.first(
            """
        with next as (select structure_key, version from assessment where structure_key > ? order by structure_key limit ?),
        gone as (
          delete from assessment_history h using next
          where h.structure_key = next.structure_key and h.version + cardinality(h.repeats) < next.version
            and h.day < ? and not h.changed_alert)
        select coalesce(max(structure_key), 0) as last from next""",
            row -> row.number("last"),
            structureKey,
            STRUCTURES_AT_A_TIME,
            before)
        .orElseThrow();
  }
}
