package io.rebarwatch.benchmark;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Servers;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Invented structures of equal members, and their sensors' simulated readings. */
record Stock(int structures, int membersEach) {
  /** The service as it is shipped: its default sensor delay, heap and compiler. */
  static final Map<String, String> AS_SHIPPED =
      Map.of(
          "REBARWATCH_SENSOR_DELAY",
          "10s",
          "JAVA_OPTS",
          System.getProperty("benchmark.javaOpts", ""));

  int members() {
    return structures * membersEach;
  }

  String structureOf(int member) {
    return "s" + member % structures;
  }

  String idOf(int member) {
    return "m" + member / structures;
  }

  void define(Api api) {
    define(api, "{}");
  }

  /** The changes replace fields of each member. */
  void define(Api api, String changes) {
    ObjectNode definition = api.example("harbour");
    ObjectNode section =
        ((ObjectNode) definition.at("/members/0")).setAll(Fixtures.object(changes));
    ArrayNode members = definition.putArray("members");
    IntStream.range(0, membersEach)
        .forEach(i -> members.add(section.deepCopy().put("id", "m" + i)));
    IntStream.range(0, structures).forEach(i -> api.define("s" + i, definition));
  }

  /** Reading {@code n} of a member's one sensor: a crack gauge on even members, else a probe. */
  String reading(int member, long n, Instant time) {
    boolean gauge = member % 2 == 0;
    long noise = (member * 31L + n * 17) % 200;
    return "{\"id\":\""
        + idOf(member)
        + "-"
        + n
        + "\",\"structure\":\""
        + structureOf(member)
        + "\",\"member\":\""
        + idOf(member)
        + "\",\"sensor\":\""
        + (gauge ? "gauge" : "probe")
        + "\",\"type\":\""
        + (gauge ? "crack_width" : "icorr")
        + "\",\"value\":"
        + ((gauge ? 600 : 2000) + noise) / 10_000.0
        + ",\"unit\":\""
        + (gauge ? "mm" : "uA/cm2")
        + "\",\"time\":\""
        + time
        + "\"}";
  }

  /** Sends that many readings for each member, evenly spaced up to an hour ago, oldest first. */
  void sendHistory(Servers servers, int each, Duration spacing) {
    Instant end = Instant.now().minus(1, ChronoUnit.HOURS).truncatedTo(ChronoUnit.SECONDS);
    try (KafkaProducer<String, String> producer = producer(servers, 20)) {
      for (int n = 0; n < each; n++) {
        for (int member = 0; member < members(); member++) {
          producer.send(
              new ProducerRecord<>(
                  Broker.SENSORS,
                  structureOf(member),
                  reading(member, n, end.minus(spacing.multipliedBy(each - 1L - n)))));
        }
      }
    }
  }

  /** A consumer at the end of every partition of the alerts' topic. */
  static KafkaConsumer<String, String> alertsFromNow(Servers servers) {
    KafkaConsumer<String, String> alerts =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", servers.bootstrapServers()),
            new StringDeserializer(),
            new StringDeserializer());
    alerts.assign(
        alerts.partitionsFor(Broker.ALERTS).stream()
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList());
    alerts.assignment().forEach(alerts::position);
    return alerts;
  }

  static KafkaProducer<String, String> producer(Servers servers, int lingerMillis) {
    return producer(servers, lingerMillis, 262_144);
  }

  static KafkaProducer<String, String> producer(Servers servers, int lingerMillis, int batchBytes) {
    return new KafkaProducer<>(
        Map.of(
            "bootstrap.servers",
            servers.bootstrapServers(),
            "linger.ms",
            lingerMillis,
            "batch.size",
            batchBytes),
        new StringSerializer(),
        new StringSerializer());
  }
}
