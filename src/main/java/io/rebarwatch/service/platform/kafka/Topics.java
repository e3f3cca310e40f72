package io.rebarwatch.service.platform.kafka;

import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Makes sure that the topics exist, for as long as that takes. The topic of uplinks is optional, so
 * that an installation whose operator makes the topics still starts after an upgrade.
 */
@Singleton
public class Topics {
  private final Settings.Topics settings;
  private final KafkaClients kafka;
  private final TopicFaults faults;
  private final CompletableFuture<Void> present = new CompletableFuture<>();
  private final CompletableFuture<Void> uplinksPresent = new CompletableFuture<>();
  private boolean toldOfUplinks;

  Topics(Settings settings, KafkaClients kafka, TopicFaults faults) {
    this.settings = settings.topics();
    this.kafka = kafka;
    this.faults = faults;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("Topic check", new Signal(), Duration.ofSeconds(30), this::ensure);
  }

  /** True once all the required topics have been seen. */
  public boolean seen() {
    return present.isDone();
  }

  /** Completes once this channel's consumer can start. */
  public CompletableFuture<Void> whenSeen(String channel) {
    return (channel.equals(Input.UPLINKS) ? uplinksPresent : present).copy();
  }

  /** Asks Kafka which of the required topics it lacks now. */
  public List<String> missing(Duration timeout)
      throws InterruptedException, ExecutionException, TimeoutException {
    return required(absent(timeout)).stream().map(NewTopic::name).toList();
  }

  private List<NewTopic> absent(Duration timeout)
      throws InterruptedException, ExecutionException, TimeoutException {
    Set<String> existing =
        kafka.admin().listTopics().names().get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    return wanted().stream().filter(topic -> !existing.contains(topic.name())).toList();
  }

  private List<NewTopic> required(List<NewTopic> topics) {
    return topics.stream().filter(topic -> !topic.name().equals(settings.uplinks())).toList();
  }

  private boolean ensure() throws InterruptedException, ExecutionException, TimeoutException {
    List<NewTopic> absent = absent(Duration.ofSeconds(15));
    boolean onlyUplinks = required(absent).isEmpty();
    if (!onlyUplinks && !settings.create()) {
      throw new IllegalStateException(
          "Kafka lacks the topics %s. Create them, or set rebarwatch.topics.create=true."
              .formatted(absent.stream().map(NewTopic::name).toList()));
    }
    boolean hasUplinks = absent.isEmpty() || settings.create();
    try {
      kafka.admin().createTopics(settings.create() ? absent : List.of()).all().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TopicExistsException) {
        return true;
      }
      if (!onlyUplinks) {
        throw e;
      }
      hasUplinks = false;
    }
    present.complete(null);
    if (hasUplinks) {
      uplinksPresent.complete(null);
    } else if (!toldOfUplinks) {
      toldOfUplinks = true;
      Log.warnf(
          "Kafka lacks the topic %s, and the service may not create it. Create it if devices' messages are to come on Kafka.",
          settings.uplinks());
    }
    faults.check(hasUplinks ? wanted() : required(wanted()));
    return false;
  }

  private List<NewTopic> wanted() {
    // Retention counts from arrival, so a producer that stamps old readings loses none of them.
    Map<String, String> input =
        Map.of(
            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
            "LogAppendTime",
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_DELETE);
    Map<String, String> newestOnly =
        Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
            String.valueOf(settings.maxMessageBytes()));
    Map<String, String> everyMessage =
        Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
    return List.of(
        topic(settings.inspections(), input),
        topic(settings.sensors(), input),
        topic(settings.uplinks(), input),
        topic(settings.assessments(), newestOnly),
        topic(settings.alerts(), everyMessage),
        topic(settings.rejected(), everyMessage));
  }

  private NewTopic topic(String name, Map<String, String> config) {
    return new NewTopic(name, Optional.of(settings.partitions()), settings.replicationFactor())
        .configs(config);
  }
}
