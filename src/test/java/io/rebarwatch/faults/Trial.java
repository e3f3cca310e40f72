package io.rebarwatch.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import io.rebarwatch.testing.Wait;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** One run of a workload on servers of its own, and the checks of what came of it. */
final class Trial implements AutoCloseable {
  final Servers servers;
  private final Broker broker;
  private final Workload workload;

  Trial(Workload workload, boolean behindProxies) {
    this.workload = workload;
    servers = new Servers(behindProxies);
    broker = new Broker(servers.bootstrapServers());
  }

  /** The assessments that one replica makes of the workload when nothing disturbs it. */
  static Map<String, JsonNode> undisturbed(Workload workload) {
    try (Trial trial = new Trial(workload, false);
        Replica replica =
            Replica.launch(trial.servers, Map.of("REBARWATCH_SENSOR_DELAY", "10s")).awaitReady()) {
      define(replica.api());
      Loggers.define(replica.api(), 0, workload.loggers.readings.size());
      trial.send(0, 1);
      trial.settle();
      return assessments(replica.api());
    }
  }

  static void define(Api api) {
    for (int i = 0; i < Workload.STRUCTURES; i++) {
      api.define(Workload.id(i), Workload.definition(i));
    }
  }

  /** Sends one of so many equal parts of the workload. */
  void send(int part, int parts) {
    broker.sendUplinks(Loggers.SOURCE, share(workload.loggers.messages, part, parts), Trial::key);
    share(workload.records, part, parts).stream()
        .collect(
            Collectors.groupingBy(
                record -> record.contains("sensor-") ? Broker.SENSORS : Broker.INSPECTIONS))
        .forEach((topic, records) -> broker.send(topic, records, Trial::key));
  }

  private static List<String> share(List<String> all, int part, int parts) {
    long size = all.size();
    return all.subList((int) (part * size / parts), (int) ((part + 1) * size / parts));
  }

  /** Keys that ignore the structure, or none, so that the threads of ingest contend for locks. */
  private static byte[] key(String record) {
    int key = Math.floorMod(record.hashCode(), 64);
    return key < 16 ? null : new byte[] {(byte) key};
  }

  /** Waits until all that has been sent is stored, assessed and published. */
  void settle() {
    broker.awaitConsumed(Broker.INSPECTIONS);
    broker.awaitConsumed(Broker.SENSORS);
    broker.awaitConsumed(Broker.UPLINKS);
    String unread =
        "select 1 from waiting_message join device using (source_key, lower_id) where due";
    Wait.until(() -> servers.sql(unread).isEmpty());
    servers.awaitIdle();
  }

  /**
   * Every event counts once, the assessments are these, and every version is on its topic, in
   * order.
   */
  void assertOutcome(Api api, Map<String, JsonNode> expected) {
    settle();
    assertCountedOnce(api);
    assertThat(assessments(api)).isEqualTo(expected);
    assertPublished(api);
    assertThat(servers.failedStarts()).isEmpty();
  }

  /**
   * Every change on the topic has reached the webhook, in order for each alert. It came in one
   * message, and every repeat of that message had the same id and body.
   */
  void assertNotified(Receiver receiver) {
    Wait.until(
        () ->
            servers
                .sql(
                    "select 1 from alert_feed union all select 1 from waiting_change union all select 1 from delivery where next_at is not null")
                .isEmpty());
    List<JsonNode> received = receiver.alerts("/");
    assertThat(received).containsExactlyInAnyOrderElementsOf(published(Broker.ALERTS));
    newestBy(received, "id");
    Map<String, Set<String>> bodies =
        receiver.requests("/").stream()
            .collect(
                Collectors.groupingBy(
                    request -> request.header("webhook-id"),
                    Collectors.mapping(Receiver.Received::body, Collectors.toSet())));
    assertThat(bodies.values()).as("the bodies of each id").allMatch(same -> same.size() == 1);
    System.out.printf(
        "The webhook got %d changes in %d requests, of which it refused %d%n",
        received.size(),
        receiver.requests("/").size(),
        receiver.requests("/").stream().filter(one -> one.status() != 204).count());
  }

  /** The topic's messages, each once. */
  List<JsonNode> published(String topic) {
    Map<String, String> byId = new LinkedHashMap<>();
    for (ConsumerRecord<String, String> record : broker.records(topic)) {
      String first =
          byId.computeIfAbsent(
              new String(record.headers().lastHeader("ce_id").value(), UTF_8),
              id -> record.value());
      assertThat(record.value()).as("a repeat").isEqualTo(first);
    }
    return byId.values().stream().map(Fixtures::json).toList();
  }

  @Override
  public void close() {
    broker.close();
    servers.close();
  }

  private void assertCountedOnce(Api api) {
    assertThat(servers.sql("select count(*) from event"))
        .containsExactly(String.valueOf(workload.distinctEvents));
    Map<String, Integer> counted = new TreeMap<>();
    assessments(api)
        .forEach(
            (id, assessment) ->
                assessment
                    .get("members")
                    .forEach(
                        member ->
                            counted.merge(
                                id,
                                member
                                    .get("evidence")
                                    .valueStream()
                                    .mapToInt(JsonNode::asInt)
                                    .sum(),
                                Integer::sum)));
    assertThat(counted).isEqualTo(workload.readingsInForce);
    Map<String, Integer> byDevice = new TreeMap<>();
    api.all("/devices")
        .forEach(one -> byDevice.put(one.get("id").asText(), one.at("/counts/readings").asInt()));
    assertThat(byDevice).isEqualTo(workload.loggers.readings);
    assertThat(api.all("/rejected-events?limit=1000")).hasSize(workload.junk);
    assertThat(published(Broker.REJECTED)).hasSize(workload.junk);
  }

  private void assertPublished(Api api) {
    List<JsonNode> alerts = published(Broker.ALERTS);
    assertThat(new HashSet<>(alerts))
        .isNotEmpty()
        .isEqualTo(
            servers.sql("select document from alert_history").stream()
                .map(Fixtures::json)
                .collect(Collectors.toSet()));
    newestBy(alerts, "id");
    Map<String, JsonNode> published = newestBy(published(Broker.ASSESSMENTS), "structure");
    assertThat(published).hasSize(Workload.STRUCTURES);
    published.forEach(
        (id, newest) -> assertThat(newest).isEqualTo(api.get("/structures/" + id + "/assessment")));
  }

  /** The last message for each value of the field, after checking that versions count 1, 2, 3. */
  private static Map<String, JsonNode> newestBy(List<JsonNode> messages, String field) {
    Map<String, JsonNode> newest = new HashMap<>();
    for (JsonNode message : messages) {
      JsonNode before = newest.put(message.get(field).asText(), message);
      assertThat(message.get("version").asLong())
          .as(message.get(field).asText())
          .isEqualTo(before == null ? 1 : before.get("version").asLong() + 1);
    }
    return newest;
  }

  private static Map<String, JsonNode> assessments(Api api) {
    return IntStream.range(0, Workload.STRUCTURES)
        .mapToObj(Workload::id)
        .collect(
            Collectors.toMap(
                id -> id,
                id ->
                    ((ObjectNode) api.get("/structures/" + id + "/assessment"))
                        .without(List.of("version", "computedAt"))));
  }
}
