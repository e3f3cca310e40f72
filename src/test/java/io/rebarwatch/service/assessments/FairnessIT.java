package io.rebarwatch.service.assessments;

import static io.rebarwatch.testing.Fixtures.crack;
import static io.rebarwatch.testing.Running.API;
import static io.rebarwatch.testing.Running.BROKER;
import static io.rebarwatch.testing.Running.SERVERS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.LargeInput;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** One structure's work, which a lock of the test's own keeps from ending, holds up no other. */
class FairnessIT {
  private static final String WAITING =
      "select pid from pg_stat_activity where wait_event_type = 'Lock'";

  private static String ofStructure(String id) {
    return " where structure_key = (select key from structure where id = '%s')".formatted(id);
  }

  /** The locks that the statement takes are held until the connection is closed. */
  private static Connection holding(String statement) throws SQLException {
    Connection connection = DriverManager.getConnection(SERVERS.jdbcUrl(), "postgres", "");
    connection.setAutoCommit(false);
    connection.createStatement().execute(statement);
    return connection;
  }

  /** The structure's next assessment cannot store its result, and so keeps its claim. */
  private static Connection stalling(String... ids) throws SQLException {
    return holding(
        "select from assessment where structure_key in (select key from structure where id in ('%s')) for update"
            .formatted(String.join("', '", ids)));
  }

  private static void define(String... ids) {
    Stream.of(ids).forEach(id -> API.define(id, API.example("harbour")));
    Running.settle();
  }

  private static void awaitCritical(String id) {
    API.assessment(id, found -> found.path("status").asText().equals("critical"));
  }

  private static void awaitWaiting(int connections) {
    Wait.until(() -> SERVERS.sql(WAITING).size() >= connections);
  }

  @Test
  void definingOrArchivingAStructureUnderAssessmentStopsNoEvent() throws Exception {
    define("in-hand", "beside");
    CompletableFuture<Integer> archiving;
    try (Connection stall = stalling("in-hand")) {
      API.send(crack("in-hand", 0.5, "2025-01-01"));
      awaitWaiting(1);

      assertThat(
              API.define("in-hand", API.example("harbour").put("name", "Renamed"))
                  .get("revision")
                  .asInt())
          .isEqualTo(2);
      archiving =
          CompletableFuture.supplyAsync(
              () -> API.request().delete("/structures/in-hand").statusCode());
      awaitWaiting(2);
      BROKER.send(
          Broker.INSPECTIONS,
          List.of(crack("in-hand", 0.6, "2025-01-02"), crack("beside", 0.5, "2025-01-01")));

      awaitCritical("beside");
      assertThat(archiving).isNotDone();
    }
    assertThat(archiving.get()).isEqualTo(204);
    Running.settle();
    assertThat(SERVERS.sql("select id from alert" + ofStructure("in-hand") + " and active"))
        .isEmpty();
  }

  /**
   * Its entries wait in the queue while the claim is held, so the test can see when each falls due.
   */
  @Test
  void aLargeSurveyFallsDueWhenItPausesAndASingleReadingAtOnce() throws Exception {
    define("surveyed", "glanced");
    String waits =
        "select due_at > marked_at + interval '5 seconds' from due%s and urgency = 0 order by marked_at";
    try (Connection claims =
        holding(
            "select from assessment_claim where structure_key in (select key from structure where id in ('surveyed', 'glanced')) for no key update")) {
      API.post("/events", LargeInput.MAP_POINTS.events("surveyed", 200).toList());
      API.send(crack("glanced", 0.5, "2025-01-01"));

      Wait.until(
          () -> SERVERS.sql(waits.formatted(ofStructure("surveyed"))).equals(List.of("t", "f")));
      assertThat(SERVERS.sql(waits.formatted(ofStructure("glanced")))).containsExactly("f");
    }
    API.assessment("surveyed", found -> found.at("/members/0/evidence/halfCell").asInt() == 200);
  }

  @Test
  void smallStructuresAreAssessedWhileSlowOnesFillTheUsualThreads() throws Exception {
    String[] slow = {"slow-1", "slow-2", "slow-3", "slow-4"};
    define(slow);
    define("quick");
    try (Connection stall = stalling(slow)) {
      Stream.of(slow).forEach(id -> API.send(crack(id, 0.5, "2025-01-01")));
      awaitWaiting(slow.length);
      API.send(crack("quick", 0.5, "2025-01-01"));

      awaitCritical("quick");
      Wait.until(
          () ->
              !SERVERS
                  .sql("select key from unfinished_assessment" + ofStructure("slow-1"))
                  .isEmpty());
    }
    Stream.of(slow).forEach(FairnessIT::awaitCritical);
    Wait.until(() -> SERVERS.sql("select key from unfinished_assessment").isEmpty());
  }

  @Test
  void aBatchThatWaitsForOneStructureHoldsNoOther() throws Exception {
    define("lower-key", "higher-key");
    CompletableFuture<JsonNode> batch;
    try (Connection lock =
        holding("select from structure where id = 'higher-key' for no key update")) {
      batch =
          CompletableFuture.supplyAsync(
              () ->
                  API.send(
                      crack("lower-key", 0.05, "2025-01-01"),
                      crack("higher-key", 0.05, "2025-01-01")));
      awaitWaiting(1);

      assertThat(API.send(crack("lower-key", 0.5, "2025-01-02")).get("accepted").asInt())
          .isEqualTo(1);
      assertThat(batch).isNotDone();
    }
    assertThat(batch.get().get("accepted").asInt()).isEqualTo(2);
  }

  @Test
  void structuresTakeTurnsAtThePublisher() throws Exception {
    LargeInput.MEMBERS.define(API, "many-alerts", 30);
    define("one-crack");
    int before = BROKER.messages(Broker.ALERTS, "many-alerts").size();
    try (Connection sender =
        holding(
            "select pg_advisory_xact_lock(hashtext('rebarwatch outbox'), hashtext('ALERTS'))")) {
      API.post("/events", LargeInput.MEMBERS.events("many-alerts", 30).toList());
      awaitCritical("many-alerts");
      API.send(crack("one-crack", 0.5, "2025-01-01"));
      awaitCritical("one-crack");
    }
    Running.settle();

    List<ConsumerRecord<String, String>> records = BROKER.records(Broker.ALERTS);
    long smallOneDone =
        records.stream()
            .filter(record -> "one-crack".equals(record.key()))
            .mapToLong(ConsumerRecord::timestamp)
            .max()
            .orElseThrow();
    List<ConsumerRecord<String, String>> large =
        records.stream().filter(record -> "many-alerts".equals(record.key())).skip(before).toList();
    assertThat(large).hasSizeGreaterThan(100);
    assertThat(large).filteredOn(record -> record.timestamp() < smallOneDone).hasSizeLessThan(20);
  }

  @Test
  void aStructureThatKeepsEndingTheProcessIsSetAsideUntilItIsRedefined() {
    define("deadly");
    SERVERS.sql(
        "insert into unfinished_assessment (structure_key) select key from structure, generate_series(1, 3) where id = 'deadly'");
    API.send(crack("deadly", 0.5, "2025-01-01"));

    JsonNode setAside = API.assessment("deadly", found -> found.has("assessmentFailure"));
    assertThat(setAside.at("/assessmentFailure/message").asText()).contains("lack of memory");
    SERVERS.sql(
        "update assessment_claim set retry_at = now() + interval '1 day'" + ofStructure("deadly"));
    API.define("deadly", API.example("harbour").put("name", "Split"));

    awaitCritical("deadly");
    assertThat(SERVERS.sql("select key from unfinished_assessment" + ofStructure("deadly")))
        .isEmpty();
  }

  @Test
  void aFailureThatEndsAfterTheArchivingBeganIsNotCounted() throws Exception {
    define("doomed");
    CompletableFuture<Integer> archiving;
    try (Connection stall = stalling("doomed")) {
      API.send(crack("doomed", 0.5, "2025-01-01"));
      String assessor = Wait.value(() -> SERVERS.sql(WAITING), found -> !found.isEmpty()).get(0);
      archiving =
          CompletableFuture.supplyAsync(
              () -> API.request().delete("/structures/doomed").statusCode());
      awaitWaiting(2);
      SERVERS.sql("select pg_cancel_backend(%s)".formatted(assessor));
      Wait.until(
          () -> Running.SERVICE.program().output().contains("The assessment of doomed failed"));
    }

    assertThat(archiving.get()).isEqualTo(204);
    Running.settle();
    assertThat(API.metric("rebarwatch_failing_assessments")).isZero();
  }
}
