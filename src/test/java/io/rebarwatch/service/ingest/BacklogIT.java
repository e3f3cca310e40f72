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
                Map.of("bootstrap.servers", SERVERS.bootstrapServers()),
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
}
