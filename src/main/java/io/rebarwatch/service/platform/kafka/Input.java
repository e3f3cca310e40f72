package io.rebarwatch.service.platform.kafka;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.service.platform.config.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** An input topic, with its consumer group and its SmallRye channel. */
public record Input(String channel, String topic, String group) {
  /** The channel of devices' messages. The service also runs without its topic. */
  public static final String UPLINKS = "uplinks";

  /** The inspections, the sensors and the uplinks. */
  public static List<Input> all(Settings settings) {
    String group = settings.consumerGroup();
    return List.of(
        new Input("inspections", settings.topics().inspections(), group + "-inspections"),
        new Input("sensors", settings.topics().sensors(), group + "-sensors"),
        new Input(UPLINKS, settings.topics().uplinks(), group + "-uplinks"));
  }

  /** Where the group has got to in each partition of the topic for which it has an offset. */
  public Map<TopicPartition, Long> committed(Admin admin, Duration timeout)
      throws InterruptedException, ExecutionException, TimeoutException {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    admin
        .listConsumerGroupOffsets(group)
        .partitionsToOffsetAndMetadata()
        .get(timeout.toMillis(), TimeUnit.MILLISECONDS)
        .forEach(
            (partition, at) -> {
              if (at != null && partition.topic().equals(topic)) {
                offsets.put(partition, at.offset());
              }
            });
    return offsets;
  }

  /** The first or last offset of each partition. The last stops short of any open transaction. */
  public Map<TopicPartition, Long> offsets(Admin admin, OffsetSpec which, Duration timeout)
      throws InterruptedException, ExecutionException, TimeoutException {
    long millis = timeout.toMillis();
    Map<TopicPartition, OffsetSpec> wanted =
        requireNonNull(
                admin
                    .describeTopics(List.of(topic))
                    .allTopicNames()
                    .get(millis, TimeUnit.MILLISECONDS)
                    .get(topic))
            .partitions()
            .stream()
            .collect(
                Collectors.toMap(
                    info -> new TopicPartition(topic, info.partition()), info -> which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    admin
        .listOffsets(wanted, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
        .all()
        .get(millis, TimeUnit.MILLISECONDS)
        .forEach((partition, at) -> offsets.put(partition, at.offset()));
    return offsets;
  }
}
