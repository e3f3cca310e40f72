package io.rebarwatch.service.outbox;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.outbox.Outbox.Waiting;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.kafka.KafkaClients;
import io.rebarwatch.service.platform.kafka.Topics;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Sends the outbox to Kafka, and deletes each message once Kafka has acknowledged it. Each channel
 * has a thread of its own, so that a flood of refusals cannot delay an alert.
 */
@Singleton
class Publisher {
  /** After sending fewer messages than this, the sender pauses so that the next batch is larger. */
  private static final int SMALL_BATCH = 100;

  private final Outbox outbox;
  private final KafkaClients kafka;
  private final Topics topics;
  private final Settings settings;
  private final Timer eventToAlert;
  private final Event<ResendRequest> resend;

  /**
   * For each channel, the last message key of the previous batch. The next batch starts after it.
   */
  private final Map<Channel, String> lastKeys = new ConcurrentHashMap<>();

  /** The structures whose newest assessments must be sent again. */
  private final Set<String> toResend = ConcurrentHashMap.newKeySet();

  /** The structures whose assessments were sent in a transaction that has not committed. */
  private final Set<String> uncommitted = ConcurrentHashMap.newKeySet();

  Publisher(
      Outbox outbox,
      KafkaClients kafka,
      Topics topics,
      Settings settings,
      MeterRegistry metrics,
      Event<ResendRequest> resend) {
    this.resend = resend;
    this.outbox = outbox;
    this.kafka = kafka;
    this.topics = topics;
    this.settings = settings;
    this.eventToAlert =
        Timer.builder("rebarwatch.event.to.alert")
            .description("From storing an event to Kafka's acknowledgement of its alert")
            .serviceLevelObjectives(
                LongStream.of(100, 250, 500, 1000, 2500, 5000, 15_000, 60_000, 300_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(metrics);
  }

  private record Outcome(int taken, boolean moreWaiting, @Nullable Throwable failure) {}

  void start(@Observes StartupEvent event, Workers workers) {
    for (Channel channel : Channel.values()) {
      workers.start(
          "Publishing " + Json.name(channel),
          outbox.signal(channel),
          Duration.ofSeconds(1),
          () -> publish(channel));
    }
  }

  private boolean publish(Channel channel) throws ExecutionException, InterruptedException {
    // Sending to an absent topic could make the broker create it, without compaction.
    if (!topics.seen()) {
      return false;
    }
    boolean compacted = channel == Channel.ASSESSMENTS;
    if (compacted) {
      toResend.addAll(uncommitted);
      if (!toResend.isEmpty()) {
        resend.fire(new ResendRequest(toResend));
      }
      uncommitted.clear();
    }

    Outcome outcome = QuarkusTransaction.requiringNew().call(() -> sendNext(channel));
    if (compacted) {
      uncommitted.clear();
    }
    if (outcome.failure() != null) {
      if (!(outcome.failure() instanceof RetriableException)) {
        kafka.discardProducer();
      }
      throw new ExecutionException(outcome.failure());
    }
    if (outcome.taken() > 0 && outcome.taken() < SMALL_BATCH && !outcome.moreWaiting()) {
      Thread.sleep(channel.pause().toMillis());
    }
    return outcome.taken() > 0 || outcome.moreWaiting();
  }

  /** Sends in waves of one message a key, so that none can overtake an earlier one that fails. */
  private Outcome sendNext(Channel channel) throws InterruptedException {
    String afterKey = lastKeys.getOrDefault(channel, "");
    Outbox.Batch batch = outbox.take(channel, afterKey);
    lastKeys.put(channel, batch.lastKey());
    List<Waiting> waiting = new ArrayList<>(batch.messages());
    int waves = 0;

    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(10);
    List<Waiting> sent = new ArrayList<>();
    Throwable failure = null;
    while (!waiting.isEmpty() && failure == null && deadline - System.nanoTime() > 0) {
      waves++;
      for (Map.Entry<Waiting, Future<RecordMetadata>> send :
          sendWave(channel, waiting).entrySet()) {
        Message message = send.getKey().message();
        try {
          send.getValue().get();
          sent.add(send.getKey());
        } catch (ExecutionException e) {
          Throwable cause = requireNonNullElse(e.getCause(), e);
          if (isRefusal(cause)) {
            Log.errorf(
                "Kafka refused message %s, which is set aside for later: %s", message.id(), cause);
            outbox.setAside(send.getKey(), cause.toString());
            waiting.removeIf(
                later -> message.key() != null && message.key().equals(later.message().key()));
          } else {
            failure = cause;
          }
        }
      }
    }
    if (!sent.isEmpty()) {
      outbox.delete(sent);
      sent.stream()
          .map(Waiting::causedAt)
          .filter(Objects::nonNull)
          .forEach(since -> eventToAlert.record(Duration.between(since, Instant.now())));
    }
    boolean moreWaiting =
        waves >= Outbox.MESSAGES_A_TURN || !afterKey.isEmpty() || !batch.lastKey().isEmpty();
    return new Outcome(batch.messages().size(), moreWaiting, failure);
  }

  private Map<Waiting, Future<RecordMetadata>> sendWave(Channel channel, List<Waiting> waiting) {
    Map<Waiting, Future<RecordMetadata>> wave = new LinkedHashMap<>();
    Set<String> keys = new HashSet<>();
    for (Waiting next : waiting) {
      String key = next.message().key();
      if (key == null || keys.add(key)) {
        if (key != null && channel == Channel.ASSESSMENTS) {
          uncommitted.add(key);
        }
        Future<RecordMetadata> send =
            kafka.producer().send(CloudEvents.of(next, channel, settings.topics()));
        wave.put(next, send);
        if (send.isDone()) {
          break; // It probably timed out waiting for the broker, as every further send would.
        }
      }
    }
    waiting.removeIf(wave::containsKey);
    return wave;
  }

  private static boolean isRefusal(Throwable cause) {
    return cause instanceof RecordTooLargeException
        || cause instanceof RecordBatchTooLargeException
        || cause instanceof InvalidRecordException
        || cause instanceof InvalidTopicException
        || cause instanceof TopicAuthorizationException;
  }
}
