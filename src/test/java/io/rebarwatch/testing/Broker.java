package io.rebarwatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Kafka, as other people's programs see it. */
public final class Broker implements AutoCloseable {
  public static final String INSPECTIONS = "shm.inspections";
  public static final String SENSORS = "shm.sensors";
  public static final String UPLINKS = "shm.uplinks";
  public static final String ASSESSMENTS = "shm.assessments";
  public static final String ALERTS = "shm.alerts";
  public static final String REJECTED = "shm.rejected";

  private final Map<String, Object> config;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Admin admin;

  public Broker(String bootstrapServers) {
    // A short time-out replaces a connection that a test has frozen, and the request is sent again.
    // KafkaClients says why one request goes at a time.
    config =
        Map.of(
            "bootstrap.servers",
            bootstrapServers,
            "fetch.max.wait.ms",
            50,
            "request.timeout.ms",
            10_000,
            "max.in.flight.requests.per.connection",
            1);
    producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    admin = Admin.create(config);
  }

  public Admin admin() {
    return admin;
  }

  /** Sends each as its text, or as it is if it is bytes or null. */
  public void send(String topic, List<?> values) {
    send(topic, values, value -> null);
  }

  /** The same, each with the key that the function gives it, which may be null. */
  public <T> void send(String topic, List<T> values, Function<T, byte[]> key) {
    List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    for (T value : values) {
      byte[] bytes =
          value == null || value instanceof byte[]
              ? (byte[]) value
              : value.toString().getBytes(UTF_8);
      records.add(new ProducerRecord<>(topic, key.apply(value), bytes));
    }
    send(records);
  }

  /** Sends devices' messages with their source in the header. A key may be null. */
  public void sendUplinks(String source, List<String> messages, Function<String, byte[]> key) {
    List<Header> headers = List.of(new RecordHeader("source", source.getBytes(UTF_8)));
    send(
        messages.stream()
            .map(
                message ->
                    new ProducerRecord<>(
                        UPLINKS, null, key.apply(message), message.getBytes(UTF_8), headers))
            .toList());
  }

  private void send(List<ProducerRecord<byte[], byte[]>> records) {
    List<Future<RecordMetadata>> sent = records.stream().map(producer::send).toList();
    producer.flush();
    assertThat(sent).allSatisfy(Future::get);
  }

  /** Sends one record, which may have headers. */
  public void send(ProducerRecord<byte[], byte[]> record) throws Exception {
    producer.send(record).get();
  }

  /** Waits until the service has committed all that is on an input topic. */
  public void awaitConsumed(String topic) {
    String group = "rebarwatch-" + topic.substring(topic.indexOf('.') + 1);
    try (KafkaConsumer<String, String> consumer = consumer()) {
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions(consumer, topic));
      Wait.until(
          () -> {
            var committed = committed(group);
            return ends.entrySet().stream()
                .allMatch(
                    end ->
                        end.getValue()
                            <= (committed.get(end.getKey()) == null
                                ? 0
                                : committed.get(end.getKey()).offset()));
          });
    }
  }

  /**
   * None if Kafka does not answer in time. The admin client gives up a frozen connection only at a
   * call's own deadline, and not at {@code request.timeout.ms}.
   */
  private Map<TopicPartition, OffsetAndMetadata> committed(String group) throws Exception {
    try {
      return admin
          .listConsumerGroupOffsets(group, new ListConsumerGroupOffsetsOptions().timeoutMs(5000))
          .partitionsToOffsetAndMetadata()
          .get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TimeoutException) {
        return Map.of();
      }
      throw e;
    }
  }

  /** All that is on the topic now. */
  public List<ConsumerRecord<String, String>> records(String topic) {
    try (KafkaConsumer<String, String> consumer = consumer()) {
      List<TopicPartition> partitions = partitions(consumer, topic);
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<ConsumerRecord<String, String>> records = new ArrayList<>();
      while (partitions.stream()
          .anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
      }
      return records;
    }
  }

  /** The messages with this key, in order, less any tombstones. */
  public List<JsonNode> messages(String topic, String key) {
    return records(topic).stream()
        .filter(record -> Objects.equals(key, record.key()) && record.value() != null)
        .map(record -> Fixtures.json(record.value()))
        .toList();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    admin.close(Duration.ZERO);
  }

  private KafkaConsumer<String, String> consumer() {
    return new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
  }

  private static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
    return consumer.partitionsFor(topic).stream()
        .map(info -> new TopicPartition(topic, info.partition()))
        .toList();
  }
}
