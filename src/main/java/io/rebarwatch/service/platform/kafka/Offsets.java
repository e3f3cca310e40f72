package io.rebarwatch.service.platform.kafka;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.kafka.PartitionProgress.Checkpoint;
import io.rebarwatch.service.platform.kafka.PartitionProgress.Range;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Commits the offsets of stored batches, and an idle consumer's position, which also covers
 * transaction markers. No offset is committed before any loss of records below it is on record.
 * SmallRye's own strategy tries each commit once, so one that falls in an outage or a rebalance
 * would show as lag until the partition's next record.
 */
@Singleton
public class Offsets {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(2);

  private final KafkaClientService clients;
  private final KafkaClients kafka;
  private final InputProgress progress;
  private final LostEvents losses;
  private final Sql sql;
  private final Signal signal = new Signal();

  Offsets(
      KafkaClientService clients,
      KafkaClients kafka,
      InputProgress progress,
      LostEvents losses,
      Sql sql) {
    this.clients = clients;
    this.kafka = kafka;
    this.progress = progress;
    this.losses = losses;
    this.sql = sql;
  }

  void start(@Observes StartupEvent event, Workers workers, Settings settings) {
    for (Input input : Input.all(settings)) {
      workers.start(
          "Committing " + input.channel(), signal, Duration.ofSeconds(1), () -> commit(input));
    }
  }

  /** Says that these records, and all before them, need never be read again. */
  public void stored(ConsumerRecords<?, ?> records) {
    progress.stored(records);
    signal.raise();
  }

  private boolean commit(Input input)
      throws InterruptedException, ExecutionException, TimeoutException {
    Map<TopicPartition, PartitionProgress> assigned = progress.of(input.topic());
    if (assigned.isEmpty()) {
      return false;
    }
    Map<TopicPartition, Checkpoint> due = new HashMap<>();
    assigned.forEach(
        (partition, reached) -> reached.checkpoint().ifPresent(at -> due.put(partition, at)));
    if (!due.isEmpty()) {
      save(input, due);
      due.forEach((partition, at) -> requireNonNull(assigned.get(partition)).explained(at));
    }
    clients
        .getConsumer(input.channel())
        .runOnPollingThread(
            (Consumer<Object, Object> consumer) -> {
              Map<TopicPartition, PartitionProgress> owned = progress.of(input.topic());
              // A partition lost in a rebalance is skipped: its new consumer reads these records
              // again.
              Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
              due.forEach((partition, at) -> offsets.put(partition, at.offset()));
              offsets.keySet().retainAll(owned.keySet());
              consumer.commitSync(offsets, COMMIT_TIMEOUT);
              owned.forEach((partition, reached) -> notePosition(consumer, partition, reached));
            })
        .await()
        .atMost(TIMEOUT);
    due.forEach((partition, at) -> requireNonNull(assigned.get(partition)).committed(at));
    return false;
  }

  private static void notePosition(
      Consumer<?, ?> consumer, TopicPartition partition, PartitionProgress reached) {
    try {
      long position = consumer.position(partition, Duration.ZERO);
      reached.consumerIsAt(position);
      consumer.currentLag(partition).ifPresent(lag -> reached.endsAt(position + lag));
    } catch (org.apache.kafka.common.errors.TimeoutException notYetKnown) {
      // The next commit asks again.
    }
  }

  private void save(Input input, Map<TopicPartition, Checkpoint> due)
      throws InterruptedException, ExecutionException, TimeoutException {
    List<LostEvents.Loss> lost = deletedUnread(input, due);
    Columns<Map.Entry<TopicPartition, Checkpoint>> columns = new Columns<>(due.entrySet());
    QuarkusTransaction.requiringNew()
        .run(
            () -> {
              lost.forEach(losses::record);
              sql.update(
                  """
          insert into input_position select ?, * from unnest(?::bigint[], ?::bigint[]) order by 2
          on conflict (topic, partition) do update set next_offset = excluded.next_offset""",
                  input.topic(),
                  columns.numbers(at -> at.getKey().partition()),
                  columns.numbers(at -> at.getValue().offset().offset()));
            });
  }

  /** The skipped offsets that lie before the first record that Kafka still has. */
  private List<LostEvents.Loss> deletedUnread(Input input, Map<TopicPartition, Checkpoint> due)
      throws InterruptedException, ExecutionException, TimeoutException {
    List<Range> all = due.values().stream().flatMap(at -> at.skipped().stream()).toList();
    if (all.isEmpty()) {
      return List.of();
    }
    Map<TopicPartition, Long> stopped =
        all.stream().anyMatch(range -> range.from() == PartitionProgress.LAST_READER)
            ? lastReaders(input)
            : Map.of();
    Map<TopicPartition, Long> firstKept =
        input.offsets(kafka.admin(), OffsetSpec.earliest(), TIMEOUT);
    List<LostEvents.Loss> lost = new ArrayList<>();
    due.forEach(
        (partition, at) -> {
          for (Range range : at.skipped()) {
            // A partition that has never been read has lost nothing.
            long from =
                range.from() == PartitionProgress.LAST_READER
                    ? stopped.getOrDefault(partition, range.to())
                    : range.from();
            long to = Math.min(range.to(), firstKept.getOrDefault(partition, 0L));
            if (from < to) {
              lost.add(new LostEvents.Loss(partition.topic(), partition.partition(), from, to - 1));
            }
          }
        });
    return lost;
  }

  /** Where reading stopped, by Kafka or by PostgreSQL. Release 0.1.0 tells only Kafka. */
  private Map<TopicPartition, Long> lastReaders(Input input)
      throws InterruptedException, ExecutionException, TimeoutException {
    Map<TopicPartition, Long> stopped = input.committed(kafka.admin(), TIMEOUT);
    sql.list(
            "select partition, next_offset from input_position where topic = ?",
            row ->
                Map.entry(
                    new TopicPartition(input.topic(), row.integer("partition")),
                    row.number("next_offset")),
            input.topic())
        .forEach(saved -> stopped.merge(saved.getKey(), saved.getValue(), Math::max));
    return stopped;
  }
}
