package io.rebarwatch.service.ingest;

import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.platform.workers.TwoThreads;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.rebarwatch.service.queue.SensorTraffic.Lateness;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Hands the batches of the two topics for events to {@link Ingest}, a part at a time. */
@ApplicationScoped
public class KafkaInput {
  /** Kafka limits a batch by its compressed size, which says little about the memory it needs. */
  private static final int MOST_BYTES_AT_A_TIME = 4 << 20;

  /** Work on sensors gives way to an inspection only between transactions, so these stay short. */
  private static final int MOST_AT_A_TIME = 2500;

  /** Fewer records than this are not worth a transaction of their own. */
  private static final int LEAST_AT_A_TIME = 100;

  private final Ingest ingest;
  private final KafkaBatches batches;
  private final TwoThreads threads;

  KafkaInput(Ingest ingest, KafkaBatches batches, TwoThreads threads) {
    this.ingest = ingest;
    this.batches = batches;
    this.threads = threads;
  }

  @Incoming("inspections")
  @Blocking
  void inspections(ConsumerRecords<byte[], byte[]> records)
      throws InterruptedException, ExecutionException {
    batches.take(
        "inspections",
        Urgency.INSPECTION,
        records,
        origin -> storeSmallSharesFirst(records, origin));
  }

  @Incoming("sensors")
  @Blocking
  void sensors(ConsumerRecords<byte[], byte[]> records)
      throws InterruptedException, ExecutionException {
    batches.take(
        "sensors",
        Urgency.SENSOR,
        records,
        origin -> {
          if (origin.lateness() != Lateness.LIVE && records.count() >= 2 * LEAST_AT_A_TIME) {
            storeOnTwoThreads(records, origin);
          } else {
            store(records, origin);
          }
        });
  }

  /** A single inspection then need not wait for another partition's large survey. */
  private void storeSmallSharesFirst(ConsumerRecords<byte[], byte[]> records, Origin origin)
      throws InterruptedException {
    List<ConsumerRecord<byte[], byte[]>> small = new ArrayList<>();
    List<ConsumerRecord<byte[], byte[]>> large = new ArrayList<>();
    for (TopicPartition partition : records.partitions()) {
      List<ConsumerRecord<byte[], byte[]>> share = records.records(partition);
      (share.size() < LEAST_AT_A_TIME ? small : large).addAll(share);
    }
    store(small, origin);
    store(large, origin);
  }

  /**
   * Records with the same key are stored together and in order. Each transaction then touches few
   * structures, and has many readings for each summary that it updates.
   */
  private void storeOnTwoThreads(ConsumerRecords<byte[], byte[]> records, Origin origin)
      throws InterruptedException, ExecutionException {
    Map<ByteBuffer, List<ConsumerRecord<byte[], byte[]>>> byKey = new LinkedHashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      ByteBuffer key = ByteBuffer.wrap(record.key() == null ? new byte[0] : record.key());
      byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(record);
    }
    threads.run(byKey.values(), share -> store(share, origin));
  }

  private void store(Iterable<ConsumerRecord<byte[], byte[]>> records, Origin origin)
      throws InterruptedException {
    List<Delivery> part = new ArrayList<>();
    long bytes = 0;
    int partition = -1;
    for (ConsumerRecord<byte[], byte[]> record : records) {
      // Sensors keyed by structure then lock few structures at a time, and inspections seldom wait.
      boolean nextPartition =
          origin.urgency() == Urgency.SENSOR
              && record.partition() != partition
              && part.size() >= LEAST_AT_A_TIME;
      partition = record.partition();
      if (nextPartition || bytes > MOST_BYTES_AT_A_TIME || part.size() == MOST_AT_A_TIME) {
        takeUntilStored(part, origin);
        part.clear();
        bytes = 0;
      }
      part.add(new Delivery(record.value(), Delivery.Position.of(record), null));
      bytes += record.serializedValueSize();
    }
    if (!part.isEmpty()) {
      takeUntilStored(part, origin);
    }
  }

  private void takeUntilStored(List<Delivery> deliveries, Origin origin)
      throws InterruptedException {
    batches.untilStored(origin.urgency(), () -> ingest.take(deliveries, origin, null));
  }
}
