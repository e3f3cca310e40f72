package io.rebarwatch.service.ingest;

import static io.rebarwatch.testing.Fixtures.crack;
import static io.rebarwatch.testing.Running.BROKER;
import static io.rebarwatch.testing.Running.SERVERS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Wait;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class BacklogIT {
  private static ProducerRecord<String, String> reading(String measured, Instant sentAt) {
    return new ProducerRecord<>(
        "behind.sensors",
        0,
        sentAt.toEpochMilli(),
        null,
        crack("quay", 0.1, measured).put("sensor", "gauge").toString());
  }

  @Test
  void aFreshReadingWaitsForItsDelayAndAnOverdueOneDoesNot() throws Exception {
    // The service's own topic would stamp each record with the broker's time.
    BROKER.admin().createTopics(List.of(new NewTopic("behind.sensors", 1, (short) 1))).all().get();
    Map<String, String> settings = Replica.apart(SERVERS, "behind");
    settings.put("REBARWATCH_SENSOR_DELAY", "1h");
    try (Replica replica = Replica.launch(SERVERS, settings).awaitReady();
        KafkaProducer<String, String> producer =
            new KafkaProducer<>(
                Map.of(
                    "bootstrap.servers",
                    SERVERS.bootstrapServers(),
                    "linger.ms",
                    200,
                    "batch.size",
                    1 << 20),
                new StringSerializer(),
                new StringSerializer())) {
      Api api = replica.api();
      api.define("quay", api.example("harbour"));
      api.assessment("quay", found -> found.has("version"));

      producer.send(reading("2025-01-01", Instant.now())).get();
      Wait.until(() -> api.all("/structures/quay/events").size() == 1);
      Thread.sleep(1500);
      assertThat(api.get("/structures/quay/assessment").get("status").asText())
          .isEqualTo("unknown");

      producer.send(reading("2025-01-02", Instant.now().minus(Duration.ofHours(2)))).get();
      api.assessment("quay", found -> found.at("/members/0/evidence/crackWidth").asInt() == 2);

      anInspectionLeavesFreshReadingsDue(api);
      aLargeBatchFindsItsOneRepeat(api);
      aBacklogKeepsTheOrderOfEachKey(api, producer);
      readingsFarBehindWaitLongerButOnlyUntilTheBacklogEnds(api, producer);
    }
  }

  private static void anInspectionLeavesFreshReadingsDue(Api api) {
    api.send(crack("quay", 0.1, "2025-01-03").put("sensor", "gauge"));
    api.send(crack("quay", 0.9, "2025-01-03").put("member", Fixtures.INNER));

    JsonNode alerted =
        api.assessment("quay", found -> found.get("status").asText().equals("critical"));

    assertThat(alerted.at("/members/0/evidence/crackWidth").asInt()).isEqualTo(2);
    assertThat(SERVERS.sql("behind", "select members from due where urgency = 1"))
        .containsExactly("{edge-girder}");
  }

  /** This replica has seen no repeat yet, so it first tries to store them all as new. */
  private static void aLargeBatchFindsItsOneRepeat(Api api) {
    JsonNode report =
        api.post(
            "/events",
            LocalDate.parse("2025-01-03")
                .datesUntil(LocalDate.parse("2025-08-01"))
                .map(day -> crack("quay", 0.1, day).put("sensor", "gauge"))
                .toList());

    assertThat(report.get("duplicates").asInt()).isEqualTo(1);
    assertThat(report.get("accepted").asInt()).isEqualTo(209);
  }

  /**
   * Storing is held up until the whole backlog is on Kafka. A trigger notes how many hours each
   * entry of the queue was to wait: the sensor delay is one.
   */
  private static void readingsFarBehindWaitLongerButOnlyUntilTheBacklogEnds(
      Api api, KafkaProducer<String, String> producer) throws Exception {
    api.define("pier", api.example("harbour"));
    SERVERS.sql(
        "behind",
        """
        create table waits (hours numeric);
        create function note_wait() returns trigger language plpgsql as
          'begin insert into waits values (round(extract(epoch from new.due_at - now()) / 3600)); return new; end';
        create trigger note_wait before insert on due for each row when (new.urgency = 1) execute function note_wait()""");
    long sentAt = Instant.now().minus(Duration.ofHours(2)).toEpochMilli();
    Instant first = Instant.parse("2024-01-01T00:00:00Z");
    try (Connection holder =
            DriverManager.getConnection(
                SERVERS.jdbcUrl().replaceFirst("postgres$", "behind"), "postgres", "");
        Statement statement = holder.createStatement()) {
      statement.execute("begin; select from structure where id = 'pier' for update");
      for (int i = 0; i < 60_000; i++) {
        String event = crack("pier", 0.9, first.plusSeconds(i)).put("sensor", "gauge").toString();
        producer.send(new ProducerRecord<>("behind.sensors", 0, sentAt, "pier", event));
      }
      producer.flush();
    }

    api.assessment("pier", found -> found.at("/members/0/evidence/crackWidth").asInt() == 60_000);
    assertThat(SERVERS.sql("behind", "select distinct hours from waits"))
        .containsExactlyInAnyOrder("0", "1", "6");
  }

  /**
   * Each id comes two or three times, with one key and other values, so only the first may be
   * stored.
   */
  private static void aBacklogKeepsTheOrderOfEachKey(
      Api api, KafkaProducer<String, String> producer) {
    long sentAt = Instant.now().minus(Duration.ofHours(2)).toEpochMilli();
    for (int i = 0; i < 400; i++) {
      String sensor = "gauge-" + i % 5;
      LocalDate day = LocalDate.parse("2024-01-01").plusDays(i / 5);
      for (double widthMm : i % 3 == 0 ? List.of(0.11, 0.12) : List.of(0.11, 0.12, 0.13)) {
        String event =
            crack("quay", widthMm, day).put("sensor", sensor).put("id", "b" + i).toString();
        producer.send(new ProducerRecord<>("behind.sensors", 0, sentAt, sensor, event));
      }
    }

    Wait.until(() -> api.all("/rejected-events?limit=1000").size() == 134 + 2 * 266);
    assertThat(SERVERS.sql("behind", "select value from event where id ~ '^b[0-9]{1,3}$'"))
        .hasSize(400)
        .containsOnly("0.11");
  }
}
