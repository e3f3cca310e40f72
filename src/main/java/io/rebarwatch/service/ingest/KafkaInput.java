package io.rebarwatch.service.ingest;

import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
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
  private final ExecutorService executor;

  KafkaInput(Ingest ingest, KafkaBatches batches, ExecutorService executor) {
    this.ingest = ingest;
    this.batches = batches;
    this.executor = executor;
  }

  @Incoming("inspections")
  @Blocking
  void inspections(ConsumerRecords<byte[], byte[]> records)
      throws InterruptedException, ExecutionException {
    batches.take(
        "inspections", Urgency.INSPECTION, records, backlog -> storeSmallSharesFirst(records));
  }

  @Incoming("sensors")
  @Blocking
  void sensors(ConsumerRecords<byte[], byte[]> records)
      throws InterruptedException, ExecutionException {
    batches.take(
        "sensors",
        Urgency.SENSOR,
        records,
        backlog -> {
          if (backlog && records.count() >= 2 * LEAST_AT_A_TIME) {
            storeOnTwoThreads(records);
          } else {
            store(records, Urgency.SENSOR);
          }
        });
  }

  /** A single inspection then need not wait for another partition's large survey. */
  private void storeSmallSharesFirst(ConsumerRecords<byte[], byte[]> records)
      throws InterruptedException {
    List<ConsumerRecord<byte[], byte[]>> small = new ArrayList<>();
    List<ConsumerRecord<byte[], byte[]>> large = new ArrayList<>();
    for (TopicPartition partition : records.partitions()) {
      List<ConsumerRecord<byte[], byte[]>> share = records.records(partition);
      (share.size() < LEAST_AT_A_TIME ? small : large).addAll(share);
    }
    store(small, Urgency.INSPECTION);
    store(large, Urgency.INSPECTION);
  }

  /**
   * One thread can parse while the other waits for PostgreSQL. Records with the same key go to the
   * same thread, and so keep their order.
   */
  private void storeOnTwoThreads(ConsumerRecords<byte[], byte[]> records)
      throws InterruptedException, ExecutionException {
    List<ConsumerRecord<byte[], byte[]>> even = new ArrayList<>();
    List<ConsumerRecord<byte[], byte[]>> odd = new ArrayList<>();
    records.forEach(record -> (Arrays.hashCode(record.key()) % 2 == 0 ? even : odd).add(record));
    Future<Boolean> other =
        executor.submit(
            () -> {
              store(odd, Urgency.SENSOR);
              return true;
            });
    store(even, Urgency.SENSOR);
    other.get();
  }

  private void store(Iterable<ConsumerRecord<byte[], byte[]>> records, Urgency urgency)
      throws InterruptedException {
    List<Delivery> part = new ArrayList<>();
    long bytes = 0;
    int partition = -1;
    for (ConsumerRecord<byte[], byte[]> record : records) {
      // Sensors keyed by structure then lock few structures at a time, and inspections seldom wait.
      boolean nextPartition =
          urgency == Urgency.SENSOR
              && record.partition() != partition
              && part.size() >= LEAST_AT_A_TIME;
      partition = record.partition();
      if (nextPartition || bytes > MOST_BYTES_AT_A_TIME || part.size() == MOST_AT_A_TIME) {
        takeUntilStored(part, urgency);
        part.clear();
        bytes = 0;
      }
      part.add(new Delivery(record.value(), Delivery.Position.of(record), null));
      bytes += record.serializedValueSize();
    }
    if (!part.isEmpty()) {
      takeUntilStored(part, urgency);
    }
  }

  private void takeUntilStored(List<Delivery> deliveries, Urgency urgency)
      throws InterruptedException {
    batches.untilStored(urgency, () -> ingest.take(deliveries, new Origin(urgency, null)));
  }
}
