package io.rebarwatch.service.queue;

import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.kafka.InputProgress;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/**
 * Follows the batches of the topics for sensors and uplinks, to tell a backlog from live readings.
 * The readings of a backlog have already waited out the sensor delay on Kafka, so they are all made
 * due as soon as the backlog ends.
 */
@Singleton
public class SensorTraffic {
  /** Longer than the gap between the batches of a backlog. */
  private static final Duration IDLE_AFTER = Duration.ofMillis(400);

  /** A backlog's batch is far behind if this many records follow it on each of its partitions. */
  private static final int FAR_BEHIND_RECORDS = 10_000;

  /** How late a batch of readings is. */
  public enum Lateness {
    LIVE,
    /** The batch has waited on Kafka for longer than the sensor delay. */
    BACKLOG,
    /** The batch is part of a backlog, and many more readings follow it. */
    FAR_BEHIND
  }

  private final DueQueue due;
  private final InputProgress progress;
  private final Duration sensorDelay;
  private final Duration batchWait;

  private int storing;
  private boolean lastBatchWasLate;
  private boolean wasFarBehind;
  private long idleAtNanos = System.nanoTime();

  SensorTraffic(DueQueue due, InputProgress progress, Settings settings, SensorBatching batching) {
    this.due = due;
    this.progress = progress;
    this.batchWait = batching.longestWait();
    this.sensorDelay = settings.sensorDelay();
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "Watching sensor traffic",
        new Signal(),
        IDLE_AFTER.dividedBy(4),
        () -> {
          if (backlogHasEnded()) {
            due.hurrySensors();
          }
          return false;
        });
  }

  /** True while this replica is taking no readings from those topics. */
  public synchronized boolean isQuiet() {
    return storing == 0 && System.nanoTime() - idleAtNanos > 0;
  }

  /** Notes that a batch is about to be stored, and says how late it is. */
  public synchronized Lateness batchBegins(ConsumerRecords<?, ?> records) {
    storing++;
    if (!hasWaitedOutTheDelay(records)) {
      return Lateness.LIVE;
    }
    return progress.leastRecordsAfter(records) < FAR_BEHIND_RECORDS
        ? Lateness.BACKLOG
        : Lateness.FAR_BEHIND;
  }

  /** Notes that a batch has been stored, with the lateness that it began with. */
  public synchronized void batchStored(ConsumerRecords<?, ?> records, Lateness lateness) {
    storing--;
    wasFarBehind |= lateness == Lateness.FAR_BEHIND;
    // A live batch can become late while it waits for PostgreSQL.
    lastBatchWasLate = hasWaitedOutTheDelay(records);
    idleAtNanos =
        System.nanoTime() + (lastBatchWasLate ? IDLE_AFTER : IDLE_AFTER.plus(batchWait)).toNanos();
  }

  private boolean hasWaitedOutTheDelay(ConsumerRecords<?, ?> records) {
    return !records.isEmpty()
        && Instant.ofEpochMilli(records.iterator().next().timestamp())
            .plus(sensorDelay)
            .isBefore(Instant.now());
  }

  /**
   * A long backlog has ended when nothing more is known to wait on Kafka. A short one has ended
   * when the topics go idle, because a sender may give every record an old time.
   */
  private synchronized boolean backlogHasEnded() {
    if (!(wasFarBehind && progress.isCaughtUp()) && !(lastBatchWasLate && isQuiet())) {
      return false;
    }
    lastBatchWasLate = false;
    wasFarBehind = false;
    idleAtNanos = System.nanoTime();
    return true;
  }
}
