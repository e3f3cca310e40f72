package io.rebarwatch.service.ingest;

import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.kafka.Offsets;
import io.rebarwatch.service.platform.workers.Backoff;
import io.rebarwatch.service.platform.workers.Workers;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.rebarwatch.service.queue.RightOfWay;
import io.rebarwatch.service.queue.SensorTraffic;
import io.rebarwatch.service.queue.SensorTraffic.Lateness;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/**
 * Sees each batch of an input topic stored, however long that takes. Only then are its offsets
 * committed.
 */
@Singleton
public class KafkaBatches {
  private final Workers workers;
  private final Offsets offsets;
  private final SensorTraffic traffic;
  private final RightOfWay rightOfWay;
  private final Set<String> unfinished = ConcurrentHashMap.newKeySet();

  KafkaBatches(Workers workers, Offsets offsets, SensorTraffic traffic, RightOfWay rightOfWay) {
    this.workers = workers;
    this.offsets = offsets;
    this.traffic = traffic;
    this.rightOfWay = rightOfWay;
  }

  /** Stores one batch. */
  @FunctionalInterface
  public interface Storing {
    void run(Origin origin) throws InterruptedException, ExecutionException;
  }

  /**
   * If a batch fails for good, its channel stays unfinished, so that no later batch commits an
   * offset past it.
   */
  public void take(
      String channel, Urgency urgency, ConsumerRecords<byte[], byte[]> records, Storing storing)
      throws InterruptedException, ExecutionException {
    if (!unfinished.add(channel)) {
      throw new IllegalStateException("An earlier batch was not stored");
    }
    if (urgency == Urgency.SENSOR) {
      Lateness lateness = traffic.batchBegins(records);
      storing.run(new Origin(urgency, null, lateness));
      traffic.batchStored(records, lateness);
    } else {
      rightOfWay.inspectionArrives();
      storing.run(new Origin(urgency, null));
    }
    unfinished.remove(channel);
    offsets.stored(records);
  }

  /**
   * Repeats one transaction until it succeeds, or the service stops. Work on sensors first gives
   * way to inspections.
   */
  public void untilStored(Urgency urgency, Runnable transaction) throws InterruptedException {
    if (urgency == Urgency.SENSOR) {
      rightOfWay.giveWay();
    }
    Backoff backoff = new Backoff("Ingest of " + Json.name(urgency) + " events");
    while (true) {
      try {
        transaction.run();
        backoff.succeeded();
        return;
      } catch (RuntimeException e) {
        if (workers.stopping()) {
          throw e;
        }
        backoff.failed(e);
      }
    }
  }
}
