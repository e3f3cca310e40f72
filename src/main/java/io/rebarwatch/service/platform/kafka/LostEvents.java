package io.rebarwatch.service.platform.kafka;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.runtime.Startup;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** The records that Kafka deleted before they were read. The dashboard's layout shows them. */
@Singleton
@Startup
@Named
public class LostEvents {
  private static final int MOST_IN_A_NOTICE = 5;

  private final Sql sql;
  private final Map<String, Counter> counters = new HashMap<>();

  LostEvents(Sql sql, Settings settings, MeterRegistry metrics) {
    this.sql = sql;
    for (Input input : Input.all(settings)) {
      counters.put(
          input.topic(),
          Counter.builder("rebarwatch.lost.records")
              .description("Records that Kafka deleted before they were read")
              .tag("topic", input.topic())
              .register(metrics));
    }
  }

  /** A range of offsets that is gone, both ends included. */
  record Loss(String topic, int partition, long firstOffset, long lastOffset) {}

  /** A loss that no engineer has dismissed yet. Both of its offsets are among those lost. */
  public record ReportedLoss(
      long id, String topic, int partition, long firstOffset, long lastOffset, Instant noticedAt) {}

  /** Stores a loss in the current transaction, logs it and counts it. */
  void record(Loss loss) {
    sql.update(
        "insert into input_loss (topic, partition, first_offset, last_offset) values (?, ?, ?, ?)",
        loss.topic(),
        loss.partition(),
        loss.firstOffset(),
        loss.lastOffset());
    Log.errorf(
        "Events are lost: Kafka deleted offsets %d to %d of %s, partition %d, before they were read. Have their senders send them again, and raise the topic's retention.",
        loss.firstOffset(), loss.lastOffset(), loss.topic(), loss.partition());
    requireNonNull(counters.get(loss.topic()))
        .increment((double) (loss.lastOffset() - loss.firstOffset() + 1));
  }

  /** The newest few, for the notice. */
  public Page<ReportedLoss> newest() {
    return list(Paging.of(null, null).atMost(MOST_IN_A_NOTICE));
  }

  Page<ReportedLoss> list(Paging paging) {
    return paging.page(
        sql.list(
            "select * from input_loss where key < ? order by key desc limit ?",
            row ->
                Paging.Keyed.of(
                    new ReportedLoss(
                        row.number("key"),
                        row.text("topic"),
                        row.integer("partition"),
                        row.number("first_offset"),
                        row.number("last_offset"),
                        row.instant("noticed_at")),
                    row.number("key")),
            paging.key(0, Long::valueOf, Long.MAX_VALUE),
            paging.fetch()));
  }

  /** Dismisses this loss and all earlier ones. Returns false if there is no such loss. */
  boolean dismissUpTo(long id) {
    return sql.update(
            "delete from input_loss where key <= ? and exists (select from input_loss where key = ?)",
            id,
            id)
        > 0;
  }
}
