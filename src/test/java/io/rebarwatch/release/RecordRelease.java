package io.rebarwatch.release;

import static io.rebarwatch.testing.Fixtures.object;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import io.rebarwatch.testing.Wait;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/**
 * Records the package as a release: its contract, a database that it has filled, and its answers
 * from that database. It runs only when named.
 */
class RecordRelease {
  private static final String ASSESSING =
      "select 1 from due where urgency = 0 union all select 1 from job where state = 'running'";

  /** The only tables that may be empty in the sample database, each with its reason. */
  private static final Map<String, String> MAY_BE_EMPTY =
      Map.of(
          "import_due", "has rows only while an import is under way",
          "alert_feed", "holds a change only until it is matched with the subscriptions",
          "unfinished_assessment", "keeps a row only if a process dies during a slow assessment");

  @Test
  void record() throws Exception {
    Release release = Release.packaged();
    assertThat(release.file("release.json"))
        .withFailMessage(
            "%s is already recorded. Raise the version in pom.xml first.", release.version())
        .doesNotExist();
    new ResultsIT().resultsAreThoseRecordedForThisModelVersion();
    ObjectNode summary = object("{}").put("modelVersion", Release.packagedModelVersion());
    summary.put("resultsSha256", Release.sha256(Results.file(Release.packagedModelVersion())));
    try (Servers servers = new Servers();
        Receiver receiver = new Receiver()) {
      summary.put("lastMigration", recordDatabase(release, servers, receiver));
    }
    Files.write(release.file("contract.txt"), Contract.current());
    Release.write(release.file("release.json"), summary);
  }

  /** Returns the version of the last migration. */
  private static String recordDatabase(Release release, Servers servers, Receiver receiver)
      throws Exception {
    Database database = new Database(servers.jdbcUrl());
    SampleData data = new SampleData();
    SampleSubscriptions subscriptions = new SampleSubscriptions(receiver, database);
    Map<String, String> first = new HashMap<>(SampleSubscriptions.settings(receiver));
    first.putAll(SampleDevices.idleMqttConnection());
    try (Replica service = Replica.launch(servers, first).awaitReady()) {
      Api api = service.api();
      subscriptions.subscribe(api);
      data.load(api);
      servers.awaitIdle();
      SampleData.savePlans(api);
      subscriptions.deliverAndThenFail(api);
      data.change(api);
      servers.awaitIdle();
      subscriptions.pauseAfterFailure(api);
      SampleData.addWhatTimeBrings(database);
    }
    // Readings are pruned at start-up, and the long delay leaves the last one unassessed.
    Map<String, String> settings =
        Map.of("REBARWATCH_RETENTION_SENSOR_READINGS", "31d", "REBARWATCH_SENSOR_DELAY", "1h");
    try (Replica service = Replica.launch(servers, settings).awaitReady()) {
      Api api = service.api();
      Wait.until(() -> database.sql("select distinct source_key from pruned").size() == 3);
      // Devices come after the pruning, so that their readings stay.
      SampleDevices devices = new SampleDevices(api);
      devices.load();
      Release.write(release.file("uplinks.json"), devices.uplinks);
      database.awaitNone(ASSESSING);
      servers.killKafka();
      data.changeWithoutKafka(api);
      database.awaitNone(ASSESSING);
      database.awaitNone("select 1 from alert_feed");
      Answers answers = new Answers(api);
      Release.write(
          release.file("answers.json"), answers.stored(database.sql("select id from job")));
      Release.write(release.file("computed.json"), answers.computed());
      Release.write(release.file("pages.json"), answers.pages());
      killDuringAJob(service, database);
    }
    Release.write(release.file("events.json"), data.events);
    Release.write(release.file("files.json"), data.files);
    Files.writeString(release.file("database.sql"), database.dump());
    assertThat(database.sql("select tablename from pg_tables where schemaname = 'public'"))
        .containsAll(MAY_BE_EMPTY.keySet())
        .filteredOn(table -> database.sql("select 1 from " + table + " limit 1").isEmpty())
        .as("Empty tables. Give each sample rows, or a reason in MAY_BE_EMPTY")
        .isSubsetOf(MAY_BE_EMPTY.keySet());
    return database
        .sql("select version from flyway_schema_history order by installed_rank desc")
        .get(0);
  }

  private static void killDuringAJob(Replica service, Database database) {
    String running = "select 1 from job where state = 'running'";
    JsonNode request = object("{}").set("structure", Inputs.definition("two-span-beam"));
    CompletableFuture.runAsync(() -> service.api().post("/analyses/robustness", request));
    Wait.until(() -> !database.sql(running).isEmpty());
    service.program().kill();
    assertThat(database.sql(running)).as("the job that was cut off").hasSize(1);
  }
}
