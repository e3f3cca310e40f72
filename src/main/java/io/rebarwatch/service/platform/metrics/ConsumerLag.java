package io.rebarwatch.service.platform.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.kafka.Input;
import io.rebarwatch.service.platform.kafka.KafkaClients;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/**
 * The records of each input topic that are not yet committed. It asks the broker, since a consumer
 * that is stuck no longer updates its own figure. NaN while Kafka is away.
 */
@Singleton
public class ConsumerLag implements MeterBinder {
  private static final Duration TIMEOUT = Duration.ofMillis(1500);

  private final KafkaClients kafka;
  private final Settings settings;

  ConsumerLag(KafkaClients kafka, Settings settings) {
    this.kafka = kafka;
    this.settings = settings;
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    for (Input input : Input.all(settings)) {
      Gauge.builder("rebarwatch.consumer.lag.records", () -> lagOrNaN(input))
          .description("Records on an input topic that are not yet stored")
          .tag("topic", input.topic())
          .register(registry);
    }
  }

  private double lagOrNaN(Input input) {
    try {
      return (double) lag(kafka.admin(), input);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Double.NaN;
    } catch (ExecutionException | TimeoutException | RuntimeException e) {
      return Double.NaN;
    }
  }

  private static long lag(Admin admin, Input input)
      throws InterruptedException, ExecutionException, TimeoutException {
    Map<TopicPartition, Long> done = input.committed(admin, TIMEOUT);
    input
        .offsets(admin, OffsetSpec.earliest(), TIMEOUT)
        .forEach((partition, first) -> done.merge(partition, first, Math::max));
    return input.offsets(admin, OffsetSpec.latest(), TIMEOUT).entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - done.getOrDefault(end.getKey(), 0L)))
        .sum();
  }
}
