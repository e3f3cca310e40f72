package io.rebarwatch.service.ingest;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one event, or of a device's message, as they arrived.
 *
 * @param position where in Kafka they were; null if they came another way
 * @param source of a device's message, as the sender named it
 */
public record Delivery(
    byte @Nullable [] bytes, @Nullable Position position, @Nullable String source) {
  Delivery(byte[] bytes) {
    this(bytes, null, null);
  }

  /** A record's place. Its timestamp tells it from a record at that place in a remade topic. */
  public record Position(String topic, int partition, long offset, long timestamp) {
    public static Position of(ConsumerRecord<?, ?> record) {
      return new Position(record.topic(), record.partition(), record.offset(), record.timestamp());
    }
  }
}
