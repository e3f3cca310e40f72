package io.rebarwatch.service.ingest.storage;

import static io.quarkus.scheduler.Scheduled.ConcurrentExecution.SKIP;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import io.rebarwatch.service.ingest.listing.StoredEvents;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.DatabaseException;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the parked events against {@code rebarwatch.max-parked-events}. A count that is quick is
 * made afresh for each batch that parks events. A slow one is left to a timer, and this replica
 * adds its own events in between.
 */
@Singleton
@Startup
class ParkingSpace {
  private static final Duration QUICK = Duration.ofMillis(50);
  private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(1);

  /** By the monthly summaries. A month counts whole if any of its events is parked. */
  private static final String COUNT =
      """
      select coalesce(sum(parked), 0) as events from structure_view st, lateral (
        select sum(count) as parked from source s join summary m on m.source_key = s.key
        where s.structure_key = st.key and (revision = 0 or latest_received_at >= archived_at
          or s.member <> all(member_ids) or earliest_at < built_on::timestamp at time zone 'UTC')
        union all
        select count(*) from retraction r where structure_key = st.key and revision = 0 and not %s) each
      where has_parked"""
          .formatted(StoredEvents.MATCHED);

  private final Sql sql;
  private final long most;
  private final AtomicLong parked = new AtomicLong();
  private volatile Duration countTook = Duration.ZERO;
  private volatile Instant countedAt = Instant.MIN;
  private volatile Instant warnedAt = Instant.MIN;

  ParkingSpace(Sql sql, Settings settings, MeterRegistry metrics) {
    this.sql = sql;
    most = settings.maxParkedEvents();
    Gauge.builder("rebarwatch.parked.events", parked::get)
        .description("Events that wait for a definition")
        .register(metrics);
    Gauge.builder("rebarwatch.parked.events.limit", () -> most)
        .description("The parked events beyond which new ones are refused")
        .register(metrics);
  }

  @Scheduled(every = "30s", concurrentExecution = SKIP)
  void countByTimer() {
    try {
      count();
    } catch (DatabaseException e) {
      Log.debug("The parked events could not be counted", e);
    }
  }

  /**
   * How many more events may be parked. A definition may just have made room, so when there is none
   * even a slow count is repeated, for up to a tenth of the time.
   */
  long free() {
    Duration took = countTook;
    if (took.compareTo(QUICK) < 0
        || (parked.get() >= most && Instant.now().isAfter(countedAt.plus(took.multipliedBy(10))))) {
      count();
    }
    return most - parked.get();
  }

  void add(long events) {
    parked.addAndGet(events);
  }

  Refusal refusal() {
    String message =
        "No definition fits this event, and there is no room to park it: the limit is %d events. Define its structure and member, and send it again. Defining or retracting what GET /api/v1/parked-events lists makes room, as does a higher rebarwatch.max-parked-events."
            .formatted(most);
    if (Instant.now().isAfter(warnedAt.plus(BETWEEN_WARNINGS))) {
      warnedAt = Instant.now();
      Log.warnf(
          "The limit of %d parked events is reached (rebarwatch.max-parked-events). Events that no definition fits are being refused.",
          most);
    }
    return new Refusal("too_many_parked", message, null);
  }

  private void count() {
    Instant start = Instant.now();
    parked.set(sql.first(COUNT, row -> row.number("events")).orElseThrow());
    countedAt = Instant.now();
    countTook = Duration.between(start, countedAt);
  }
}
