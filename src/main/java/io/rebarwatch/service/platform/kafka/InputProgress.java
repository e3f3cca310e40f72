package io.rebarwatch.service.platform.kafka;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.service.platform.kafka.PartitionProgress.Range;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * The progress of each partition that this replica's consumers hold. SmallRye queues batches out of
 * sight, so an interceptor notes each one as it is polled.
 */
@Singleton
@Default
@Identifier("input-progress")
public class InputProgress
    implements KafkaConsumerRebalanceListener, ClientCustomizer<Map<String, Object>> {
  private final Map<TopicPartition, PartitionProgress> assigned = new ConcurrentHashMap<>();

  @Override
  public Map<String, Object> customize(
      String channel, Config channelConfig, Map<String, Object> client) {
    client.merge(
        ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG,
        Polls.class.getName(),
        (theirs, ours) -> theirs + "," + ours);
    client.put(InputProgress.class.getName(), this);
    return client;
  }

  @Override
  public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
    partitions.forEach(partition -> assigned.put(partition, new PartitionProgress()));
  }

  @Override
  public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
    partitions.forEach(assigned::remove);
  }

  Map<TopicPartition, PartitionProgress> of(String topic) {
    Map<TopicPartition, PartitionProgress> found = new HashMap<>(assigned);
    found.keySet().removeIf(partition -> !partition.topic().equals(topic));
    return found;
  }

  /** The fewest records that are known to follow the batch on any of its partitions. */
  public long leastRecordsAfter(ConsumerRecords<?, ?> records) {
    List<Long> counts = new ArrayList<>();
    forEachPartition(records, (progress, batch) -> counts.add(progress.recordsAfter(range(batch))));
    return counts.stream().min(Long::compare).orElse(0L);
  }

  /** True if every record that is known to be on this replica's partitions has been stored. */
  public boolean isCaughtUp() {
    return assigned.values().stream().allMatch(PartitionProgress::isCaughtUp);
  }

  void stored(ConsumerRecords<?, ?> records) {
    forEachPartition(
        records,
        (progress, batch) ->
            progress.stored(range(batch), batch.get(batch.size() - 1).leaderEpoch()));
  }

  private void forEachPartition(
      ConsumerRecords<?, ?> records,
      BiConsumer<PartitionProgress, List<? extends ConsumerRecord<?, ?>>> action) {
    for (TopicPartition partition : records.partitions()) {
      PartitionProgress progress = assigned.get(partition);
      List<? extends ConsumerRecord<?, ?>> batch = records.records(partition);
      if (progress != null && !batch.isEmpty()) {
        action.accept(progress, batch);
      }
    }
  }

  private static Range range(List<? extends ConsumerRecord<?, ?>> batch) {
    return new Range(batch.get(0).offset(), batch.get(batch.size() - 1).offset() + 1);
  }

  /** Made by Kafka's consumer, and called on its polling thread. */
  public static final class Polls implements ConsumerInterceptor<Object, Object> {
    private @Nullable InputProgress input;

    @Override
    public void configure(Map<String, ?> client) {
      input = (InputProgress) client.get(InputProgress.class.getName());
    }

    @Override
    public ConsumerRecords<Object, Object> onConsume(ConsumerRecords<Object, Object> records) {
      requireNonNull(input)
          .forEachPartition(records, (progress, batch) -> progress.polled(range(batch)));
      return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
  }
}
