package io.rebarwatch.service.platform.kafka;

import io.rebarwatch.service.platform.workers.WorkerLiveness;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/**
 * Fails liveness once a consumer has stopped polling. A consumer goes on polling while Kafka or
 * PostgreSQL is away, so an outage does not fail it.
 */
@Liveness
@Singleton
public class ConsumerLiveness implements HealthCheck {
  private static final String NAME = "Kafka consumers poll";
  private static final long LONGEST_PAUSE_MILLIS = 60_000;

  private final KafkaClientService clients;
  private final ConsumerStart start;
  private final long longestPauseNanos;

  /** For each channel, the last poll that a check has seen. A closed consumer has no metrics. */
  private final Map<String, Long> polledAtNanos = new ConcurrentHashMap<>();

  ConsumerLiveness(
      KafkaClientService clients,
      ConsumerStart start,
      @ConfigProperty(name = "kafka.max.poll.interval.ms") OptionalLong kafkasLimitMillis) {
    this.clients = clients;
    this.start = start;
    longestPauseNanos =
        TimeUnit.MILLISECONDS.toNanos(
            Math.min(LONGEST_PAUSE_MILLIS, kafkasLimitMillis.orElse(Long.MAX_VALUE)));
  }

  @Override
  public HealthCheckResponse call() {
    return WorkerLiveness.response(
        NAME, start.started().stream().filter(this::hasStopped).sorted().toList());
  }

  private boolean hasStopped(String channel) {
    long now = System.nanoTime();
    secondsSincePoll(channel)
        .ifPresent(seconds -> polledAtNanos.put(channel, now - TimeUnit.SECONDS.toNanos(seconds)));
    return now - polledAtNanos.computeIfAbsent(channel, unused -> now) > longestPauseNanos;
  }

  /** From the consumer's metrics, which can be read without its polling thread. */
  private Optional<Long> secondsSincePoll(String channel) {
    return Stream.ofNullable(clients.getConsumer(channel).unwrap())
        .flatMap(consumer -> consumer.metrics().values().stream())
        .filter(metric -> metric.metricName().name().equals("last-poll-seconds-ago"))
        .map(metric -> ((Number) metric.metricValue()).longValue())
        .filter(seconds -> seconds >= 0)
        .findAny();
  }
}
