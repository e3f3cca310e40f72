package io.rebarwatch.service.platform.kafka;

import io.quarkus.logging.Log;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.PublisherDecorator;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * Holds each consumer back until the topics exist and the consumer can be made. SmallRye tries to
 * make it only once, which fails while the broker's name does not resolve.
 */
@Singleton
class ConsumerStart implements PublisherDecorator {
  private final Topics topics;
  private final KafkaClientService clients;
  private final Set<String> started = ConcurrentHashMap.newKeySet();

  ConsumerStart(Topics topics, KafkaClientService clients) {
    this.topics = topics;
    this.clients = clients;
  }

  @Override
  public Multi<? extends Message<?>> decorate(
      Multi<? extends Message<?>> batches, List<String> channels, boolean isConnector) {
    if (!isConnector) {
      return batches;
    }
    String channel = channels.get(0);
    return Uni.createFrom()
        .completionStage(() -> topics.whenSeen(channel))
        .chain(
            () ->
                clients
                    .getConsumer(channel)
                    .runOnPollingThread((Consumer<Object, Object> made) -> {}))
        .onFailure()
        .invoke(
            failure ->
                Log.warnf(
                    failure,
                    "The consumer of %s could not be made, and will be tried again",
                    channel))
        .onFailure()
        .retry()
        .withBackOff(Duration.ofSeconds(1), Duration.ofSeconds(30))
        .indefinitely()
        .invoke(() -> started.add(channel))
        .onItem()
        .transformToMulti(made -> batches);
  }

  /** The channels whose consumers have been made, and should be polling. */
  Set<String> started() {
    return started;
  }
}
