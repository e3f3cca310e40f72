package io.rebarwatch.service.queue;

import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/**
 * Notices when the topics of sensors and uplinks go idle. The readings of a backlog have already
 * waited out the sensor delay on Kafka, so they are assessed as soon as the backlog ends.
 */
@Singleton
public class SensorTraffic {
  /** Longer than the gap between the batches of a backlog. */
  private static final Duration IDLE_AFTER = Duration.ofMillis(400);

  private final DueQueue due;
  private final Duration sensorDelay;
  private final Duration batchWait;
  private int storing;
  private boolean overdue;
  private long idleAtNanos = System.nanoTime();

  SensorTraffic(DueQueue due, Settings settings, SensorBatching batching) {
    this.due = due;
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

  /** True for a batch that has already waited out the sensor delay. */
  public boolean isBacklog(Instant firstSentAt) {
    return firstSentAt.plus(sensorDelay).isBefore(Instant.now());
  }

  public synchronized void batchBegins() {
    storing++;
  }

  public synchronized void batchStored(Instant firstSentAt) {
    storing--;
    overdue = isBacklog(firstSentAt);
    idleAtNanos = System.nanoTime() + (overdue ? IDLE_AFTER : IDLE_AFTER.plus(batchWait)).toNanos();
  }

  private synchronized boolean backlogHasEnded() {
    if (!overdue || !isQuiet()) {
      return false;
    }
    overdue = false;
    return true;
  }
}
