package io.rebarwatch.service.queue;

import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.platform.workers.AfterCommit;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Notices when a large survey has finished arriving. Its structure is assessed then, and not again
 * after each batch. If the replica dies meanwhile, the entries still fall due after {@link
 * DueQueue#BURST_DELAY}.
 */
@Singleton
public class Bursts {
  /** A batch is part of a burst if it brings a structure this much: about 50 plain events. */
  private static final long LEAST_BYTES = 15_000;

  /** Longer than the gap between two batches of one survey. */
  private static final Duration PAUSE = Duration.ofMillis(250);

  private final DueQueue due;
  private final Map<Long, Long> lastBatchNanos = new ConcurrentHashMap<>();

  Bursts(DueQueue due) {
    this.due = due;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "Watching bursts of events",
        new Signal(),
        PAUSE.dividedBy(4),
        () -> {
          lastBatchNanos.forEach(this::endIfPaused);
          return false;
        });
  }

  /**
   * Notes the batch of the current transaction, and returns the structures whose assessment is to
   * wait for more.
   *
   * @param bytes the size of each structure's inspection events, by the structure's key
   */
  public Set<Long> note(Map<Long, Long> bytes) {
    Set<Long> large =
        bytes.entrySet().stream()
            .filter(structure -> structure.getValue() >= LEAST_BYTES)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    // A small batch makes its structure due at once, which ends any burst.
    bytes.keySet().forEach(lastBatchNanos::remove);
    AfterCommit.run(() -> large.forEach(key -> lastBatchNanos.put(key, System.nanoTime())));
    return large;
  }

  private void endIfPaused(long structureKey, long batchNanos) {
    if (System.nanoTime() - batchNanos > PAUSE.toNanos()
        && lastBatchNanos.remove(structureKey, batchNanos)) {
      due.addNow(structureKey);
    }
  }
}
