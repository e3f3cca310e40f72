package io.rebarwatch.cli.restore;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.cli.servers.StartException;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.kafka.Input;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** What a restore reads from Kafka and changes there, with the service's own login. */
final class RestoreKafka implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  /** Somewhat longer than a killed replica stays in its groups. */
  private static final Duration LEAVING = Duration.ofSeconds(15);

  private final Map<String, Object> client = new HashMap<>();
  private final List<Input> allInputs;
  private final Admin admin;

  /** Takes one record of a topic. A tombstone has no value. */
  @FunctionalInterface
  interface Reader {
    void take(String key, @Nullable String value) throws SQLException;
  }

  RestoreKafka(Config config, Settings settings) {
    for (String name : config.getPropertyNames()) {
      String dotted = name.toLowerCase(Locale.ROOT).replace('_', '.');
      if (dotted.startsWith("kafka.")) {
        config
            .getOptionalValue(name, String.class)
            .ifPresent(value -> client.put(dotted.substring("kafka.".length()), value));
      }
    }
    if (!client.containsKey(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG)) {
      throw new StartException(
          "KAFKA_BOOTSTRAP_SERVERS is not set. Give this command the service's own settings.");
    }
    allInputs = Input.all(settings);
    admin = Admin.create(client);
  }

  /** An installation may have no topic for uplinks. */
  private List<Input> inputs() throws InterruptedException, ExecutionException {
    Set<String> existing =
        admin.listTopics(new ListTopicsOptions().timeoutMs((int) TIMEOUT.toMillis())).names().get();
    return allInputs.stream()
        .filter(input -> !input.channel().equals(Input.UPLINKS) || existing.contains(input.topic()))
        .toList();
  }

  /** The first or last offset of every input partition. */
  Map<TopicPartition, Long> inputOffsets(OffsetSpec which)
      throws InterruptedException, ExecutionException, TimeoutException {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    for (Input input : inputs()) {
      offsets.putAll(input.offsets(admin, which, TIMEOUT));
    }
    return offsets;
  }

  Map<TopicPartition, Long> committed()
      throws InterruptedException, ExecutionException, TimeoutException {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    for (Input input : inputs()) {
      offsets.putAll(input.committed(admin, TIMEOUT));
    }
    return offsets;
  }

  void requireNoConsumers() throws InterruptedException, ExecutionException {
    Instant deadline = Instant.now().plus(LEAVING);
    for (Input input : inputs()) {
      while (hasMembers(input.group())) {
        if (Instant.now().isAfter(deadline)) {
          throw new StartException(
              "The consumer group " + input.group() + " has members. Stop every replica first.");
        }
        Thread.sleep(250);
      }
    }
  }

  private boolean hasMembers(String group) throws InterruptedException, ExecutionException {
    try {
      return !requireNonNull(admin.describeConsumerGroups(List.of(group)).all().get().get(group))
          .members()
          .isEmpty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof GroupIdNotFoundException) {
        return false;
      }
      throw e;
    }
  }

  /** Makes the service go on from these offsets. */
  void rewind(Map<TopicPartition, Long> to) throws InterruptedException, ExecutionException {
    for (Input input : inputs()) {
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      to.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
      offsets.keySet().removeIf(partition -> !partition.topic().equals(input.topic()));
      admin.alterConsumerGroupOffsets(input.group(), offsets).all().get();
    }
  }

  /** Reads a whole topic. */
  void read(String topic, Reader reader) throws SQLException, TimeoutException {
    Map<String, Object> config = new HashMap<>(client);
    config.remove(ConsumerConfig.GROUP_ID_CONFIG);
    config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);

    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic, TIMEOUT).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      if (partitions.isEmpty()) {
        throw new StartException(
            "Kafka has no topic "
                + topic
                + ". Check the REBARWATCH_TOPICS_ settings; if Kafka was lost too, make its topics again first.");
      }
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, TIMEOUT);
      Instant heard = Instant.now();
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey(), TIMEOUT) < end.getValue())) {
        for (ConsumerRecord<String, String> message : consumer.poll(Duration.ofMillis(250))) {
          // The service gives every message on these topics a key.
          if (message.key() != null) {
            reader.take(message.key(), message.value());
          }
          heard = Instant.now();
        }
        if (heard.plus(TIMEOUT).isBefore(Instant.now())) {
          throw new TimeoutException("Kafka stopped sending " + topic);
        }
      }
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
