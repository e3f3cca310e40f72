package io.rebarwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.devices.Messages;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual's backup and restore, with a real dump. Kafka has TLS, SCRAM and just the overlay's
 * rights, and PostgreSQL has SCRAM.
 */
class RestoreIT {
  private static final String DATABASE = "QUARKUS_DATASOURCE_JDBC_URL";
  private static final String UNCHANGED = "The database has not been changed.";
  private static final String ALERT_VERSIONS = "select id || ' ' || version from alert order by 1";

  @TempDir Path folder;

  private final Map<String, String> settings = new HashMap<>();
  private final ObjectNode overHttp = Fixtures.event("old", "icorr", 2, "2025-03-01");

  /** One reading gives way to another of a different kind, so their total stays the same. */
  private final JsonNode[] surveyAndWorks = {
    Fixtures.retraction("mended", "mistaken"),
    Fixtures.event("mended", "cover", 35, "2025-05-01").put("unit", "mm"),
    Fixtures.event("mended", "repair", 0, "2025-06-01"),
    Fixtures.event("mended", "treatment", 0, "2025-07-01")
        .put("method", "coating")
        .put("effectiveYears", 50)
        .without(List.of("value", "unit"))
  };

  private SystemPostgres postgres;
  private Broker broker;
  private Path dump;
  private List<JsonNode> alerts;
  private JsonNode old;
  private JsonNode young;
  private JsonNode mended;

  @Test
  void eventsAlertsAndVersionsOutliveTheDatabase() throws Exception {
    Manifests manifests = Manifests.render("overlays/strimzi-cnpg", folder);
    try (SecuredServers kafka = new SecuredServers(folder);
        SystemPostgres server = new SystemPostgres(folder)) {
      kafka.startKafkaAlone(manifests);
      postgres = server;
      broker = kafka.broker();
      dump = folder.resolve("rebarwatch.dump");
      settings.putAll(manifests.settings());
      settings.put("KAFKA_BOOTSTRAP_SERVERS", kafka.kafkaAddress());
      settings.put("KAFKA_SASL_JAAS_CONFIG", SecuredServers.jaas("shm-rebarwatch"));
      settings.put(
          "KAFKA_SSL_TRUSTSTORE_LOCATION",
          Files.writeString(folder.resolve("ca.crt"), kafka.certificate()).toString());
      settings.keySet().removeIf(name -> name.startsWith("QUARKUS_"));
      settings.put(DATABASE, postgres.create("live"));
      settings.put("REBARWATCH_NOTIFICATIONS_ALLOWED_DOMAINS", "example.org");
      postgres.sqlAsSuperuser("live", "create extension pg_stat_statements");
      settings.put("QUARKUS_DATASOURCE_USERNAME", SystemPostgres.OWNER);
      settings.put("QUARKUS_DATASOURCE_PASSWORD", SecuredServers.PASSWORD);

      workBeforeAndAfterABackup();
      aStandbyThatLagsCatchesUpInPlace();
      aRestoreThatCannotWorkChangesNothing();
      assertThat(restore(0, Map.of(), dump, "--replace", "--accept-loss")).contains("is restored");
      assertThat(restore(1, Map.of(), "--finish")).contains("still to read again");
      theServiceGoesOn();
    }
  }

  private void workBeforeAndAfterABackup() throws Exception {
    try (Replica replica = Replica.launch(settings).awaitReady()) {
      Api api = replica.api();
      api.define("old", api.example("harbour"));
      api.define("closed", api.example("harbour"));
      api.assessment("closed", any -> true);
      api.define("mended", api.example("harbour"));
      api.send(Fixtures.event("mended", "spalling", 0, "2025-05-01").put("id", "mistaken"));
      send(api, "old", 0.32, "2025-01-01", 1);
      Wait.until(
          () ->
              !postgres
                  .sql("live", "select 1 from input_position where topic = 'shm.sensors'")
                  .isEmpty());
      Api.ok(
          api.request()
              .body(
                  Fixtures.object("{'kind': 'mail', 'to': 'duty@example.org', 'paused': true}")
                      .toString())
              .put("/subscriptions/duty"));
      api.define("gauged", Fixtures.json(Messages.file("structure")));
      api.put("/sources/lorawan", Fixtures.object("{'format': 'chirpstack'}"));
      api.put("/devices/gauge", Messages.device("lorawan", Messages.channel("gauged", "")));
      sendUplink("lorawan", 1);
      postgres.run("pg_dump", "--format=custom", "--file=" + dump, "live");
      assertThat(restore(1, Map.of(), dump, "--replace")).contains("Stop every replica", UNCHANGED);

      send(api, "old", 0.9, "2025-02-01", 2);
      api.put("/sources/late", Fixtures.object("{'format': 'chirpstack'}"));
      sendUplink("late", 1);
      sendUplink("lorawan", 2);
      api.assessment("gauged", found -> found.at("/members/0/evidence/crackWidth").asInt() == 2);
      api.send(overHttp);
      old = api.assessment("old", found -> found.at("/members/0/evidence/icorr").asInt() == 1);
      api.send(surveyAndWorks);
      mended = api.assessment("mended", found -> found.at("/members/0").has("lastRepair"));
      api.define("young", api.example("harbour"));
      young = send(api, "young", 0.9, "2025-02-01", 1);
      api.request().delete("/structures/closed").then().statusCode(204);
      String alert = api.all("/alerts?structure=old").get(0).get("id").asText();
      api.post(
          "/alerts/" + alert + "/acknowledgement", "{\"comment\": \"\\\"Seen\\\" \\\\ \\t µ\"}");
      alerts = api.all("/alerts");
      Wait.until(() -> postgres.sql("live", "select 1 from outbox").isEmpty());
    }
  }

  /** The dump stands in for an asynchronous standby that was promoted. */
  private void aStandbyThatLagsCatchesUpInPlace() throws Exception {
    String standby = postgres.create("standby");
    postgres.run("pg_restore", "--dbname=standby", "--schema=public", dump);
    List<String> published = postgres.sql("live", ALERT_VERSIONS);
    assertThat(postgres.sql("standby", ALERT_VERSIONS)).isNotEqualTo(published);
    String changes = "select alert_id || ' ' || version from ";
    List<String> missed = new ArrayList<>(postgres.sql("live", changes + "alert_history"));
    missed.removeAll(postgres.sql("standby", changes + "alert_history"));
    restore(0, Map.of(DATABASE, standby), "--in-place");

    assertThat(postgres.sql("standby", changes + "alert_feed where routine"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(missed);
    assertThat(postgres.sql("standby", ALERT_VERSIONS)).isEqualTo(published);
    assertThat(
            broker
                .admin()
                .listConsumerGroupOffsets("rebarwatch-inspections")
                .partitionsToOffsetAndMetadata()
                .get()
                .values())
        .isNotEmpty()
        .allMatch(committed -> committed.offset() == 0);
  }

  private void aRestoreThatCannotWorkChangesNothing() throws Exception {
    Path plain = folder.resolve("plain.sql");
    postgres.run("pg_restore", "--file=" + plain, dump);
    String script = Files.readString(plain);
    Path cut =
        Files.writeString(
            folder.resolve("cut.sql"), script.substring(0, script.indexOf("COPY public.source ")));
    Map<String, String> stranger =
        Map.of("KAFKA_SASL_JAAS_CONFIG", SecuredServers.jaas("stranger"));

    assertThat(restore(1, stranger, dump, "--replace"))
        .contains("Kafka", "Authentication failed", UNCHANGED);
    assertThat(restore(1, Map.of(), dump)).contains("Add --replace", UNCHANGED);
    assertThat(restore(1, Map.of(), cut, "--replace")).contains("breaks off", UNCHANGED);

    broker.send(Broker.SENSORS, List.of("deleted before the restore"));
    ConsumerRecord<String, String> record = broker.records(Broker.SENSORS).get(0);
    broker
        .admin()
        .deleteRecords(
            Map.of(
                new TopicPartition(Broker.SENSORS, record.partition()),
                RecordsToDelete.beforeOffset(1)))
        .all()
        .get();
    Program piped = Program.start(settings, "restore", "--replace", "-");
    piped.feed(script);
    assertThat(piped.exitCode()).isEqualTo(1);
    assertThat(piped.output())
        .contains(
            "partition " + record.partition() + ", offsets 0 to 0", "--accept-loss", UNCHANGED);
    assertThat(postgres.sql("live", "select count(*) from event")).containsExactly("11");
  }

  private void theServiceGoesOn() {
    try (Replica replica = Replica.launch(settings).awaitReady()) {
      Api api = replica.api();
      broker.awaitConsumed(Broker.INSPECTIONS);
      broker.awaitConsumed(Broker.SENSORS);
      broker.awaitConsumed(Broker.UPLINKS);
      assertThat(api.all("/structures/gauged/events")).hasSize(2);
      assertThat(Fixtures.texts(api.all("/lost-events"), "topic")).containsExactly(Broker.SENSORS);
      assertThat(restore(0, Map.of(), "--missing").lines())
          .hasSize(8)
          .anyMatch(line -> line.startsWith("The source late is not defined"))
          .filteredOn(line -> !line.contains("source"))
          .startsWith(
              "closed: was archived after the backup",
              "mended: has other readings than it was last assessed on",
              "mended: lacks the repair of edge-girder at 2025-06-01T12:00:00Z",
              "mended: lacks the treatment of edge-girder at 2025-07-01T12:00:00Z",
              "old: has 2 readings, but was last assessed on 3",
              "young: was defined after the backup");
      assertThat(api.get("/structures/old/assessment")).isEqualTo(old);

      api.send(overHttp);
      api.send(surveyAndWorks);
      api.put("/sources/late", Fixtures.object("{'format': 'chirpstack'}"));
      api.define("young", api.example("harbour"));
      api.request().delete("/structures/closed").then().statusCode(204);
      assertThat(restore(0, Map.of(), "--missing")).startsWith("No structure differs");
      restore(0, Map.of(), "--finish");

      for (JsonNode before : List.of(old, young, mended)) {
        assertGoesOnFrom(before, api);
      }
      assertThat(api.all("/alerts"))
          .isEqualTo(alerts)
          .anyMatch(alert -> alert.get("acknowledged").asBoolean());
    }
  }

  private void assertGoesOnFrom(JsonNode before, Api api) {
    String id = before.get("structure").asText();
    JsonNode after =
        api.assessment(id, found -> found.get("version").asLong() > before.get("version").asLong());
    assertThat(after.get("members")).isEqualTo(before.get("members"));
    Wait.until(() -> broker.messages(Broker.ASSESSMENTS, id).contains(after));
    assertThat(
            broker.messages(Broker.ASSESSMENTS, id).stream()
                .distinct()
                .map(message -> message.get("version").asLong()))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  /** Its clock is wrong, so its time is that of its record on Kafka. */
  private void sendUplink(String source, int counter) {
    broker.send(
        Broker.UPLINKS,
        List.of(Messages.chirpstack("gauge", "2012-01-01T00:00:00Z", counter, 0.05)),
        any -> source.getBytes(UTF_8));
    broker.awaitConsumed(Broker.UPLINKS);
  }

  private JsonNode send(Api api, String structure, double widthMm, String day, int count) {
    broker.send(Broker.INSPECTIONS, List.of(Fixtures.crack(structure, widthMm, day)));
    return api.assessment(
        structure, found -> found.at("/members/0/evidence/crackWidth").asInt() == count);
  }

  /** Runs the command, checks its exit code, and returns what it printed. */
  private String restore(int exitCode, Map<String, String> otherSettings, Object... arguments) {
    Map<String, String> environment = new HashMap<>(settings);
    environment.putAll(otherSettings);
    Program command =
        Program.start(
            environment,
            Stream.concat(Stream.of("restore"), Stream.of(arguments))
                .map(String::valueOf)
                .toArray(String[]::new));
    assertThat(command.exitCode()).as(command::output).isEqualTo(exitCode);
    assertThat(command.output()).doesNotContain(SecuredServers.PASSWORD, "\tat ");
    return command.output();
  }
}
