package io.rebarwatch.service.platform.kafka;

import io.rebarwatch.service.platform.config.Settings;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Kafka clients made from the {@code kafka.*} settings. Those win over the defaults here. The
 * clients are made on first use, because making one fails while the broker's name does not resolve.
 */
@Singleton
public class KafkaClients {

  private final Map<String, Object> shared;
  private final int maxMessageBytes;
  private @Nullable Admin admin;
  private @Nullable KafkaProducer<String, String> producer;

  @Inject
  KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> shared, Settings settings) {
    this(shared, settings.topics().maxMessageBytes());
  }

  KafkaClients(Map<String, Object> shared, int maxMessageBytes) {
    this.shared = shared;
    this.maxMessageBytes = maxMessageBytes;
  }

  public synchronized Admin admin() {
    if (admin == null) {
      Map<String, Object> config = new HashMap<>(shared);
      config.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, 3000);
      config.putIfAbsent(
          AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
          number(config, AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG) + 7000);
      admin = Admin.create(config);
    }
    return admin;
  }

  public synchronized KafkaProducer<String, String> producer() {
    if (producer == null) {
      Map<String, Object> config = new HashMap<>(shared);
      // A message leaves the outbox once it is acknowledged, so nothing less will do.
      config.put(ProducerConfig.ACKS_CONFIG, "all");
      config.putIfAbsent(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
      // A partition that was just created may refuse a first request and accept the second. It then
      // refuses the first for ever, as out of order (KAFKA-15591). So one goes at a time.
      config.putIfAbsent(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
      config.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, maxMessageBytes);
      config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
      config.putIfAbsent(ProducerConfig.COMPRESSION_GZIP_LEVEL_CONFIG, 1);
      config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 1);
      config.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5000);
      config.putIfAbsent(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000);
      config.putIfAbsent(
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
          number(config, ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)
              + number(config, ProducerConfig.LINGER_MS_CONFIG)
              + 5000);
      producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
    }
    return producer;
  }

  /** Drops the producer with all that it still holds; the next use makes a new one. */
  public synchronized void discardProducer() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }

  @PreDestroy
  synchronized void close() {
    discardProducer();
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }

  private static int number(Map<String, Object> config, String name) {
    return Integer.parseInt(String.valueOf(config.get(name)).strip());
  }
}
