package io.rebarwatch.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Today's package takes over the database of each release. The expected answers are those that the
 * release itself gave.
 */
class UpgradeIT {
  private static final String STILL_DUE =
      "select distinct structure_key from due where marked_at < '2001-01-01'";

  @AutoClose private final Receiver receiver = new Receiver();

  private Release release;
  private Database database;
  private Api api;
  private Answers answers;

  @ParameterizedTest
  @MethodSource("io.rebarwatch.release.Release#all")
  void releasedDatabaseIsServedWholeAndThenReassessed(Release release) throws Exception {
    this.release = release;
    String name = "release_" + release.version().replaceAll("\\W", "_").toLowerCase(Locale.ROOT);
    Map<String, String> settings = Replica.apart(Running.SERVERS, name);
    database = Database.of(settings);
    database.restore(
        release.json("release.json").get("lastMigration").asText(),
        Release.read(release.file("database.sql")));
    holdBackTimedWork();
    List<String> due = database.sql(STILL_DUE);
    List<String> cutOff = database.sql("select id from job where state = 'running'");
    List<JsonNode> unsent =
        database.sql("select row_to_json(outbox) from outbox order by key").stream()
            .map(Fixtures::json)
            .toList();

    Instant started = Instant.now();
    settings.putAll(SampleSubscriptions.settings(receiver));
    try (Replica service = Replica.launch(Running.SERVERS, settings).awaitReady()) {
      api = service.api();
      answers = new Answers(api);
      servesStoredData();
      servesPages();
      computesFromStoredEvents();
      sends(unsent, name);
      assertThat(database.sql(STILL_DUE))
          .as("structures that have not been reassessed")
          .hasSameSizeAs(answers.withMembers())
          .containsExactlyInAnyOrderElementsOf(due);

      database.sql("update assessment_claim set retry_at = null");
      reassesses();
      if (newModel()) {
        assertThat(
                database.sql(
                    "select message from alert where type <> 'SENSOR_SILENT' and changed_at > '"
                        + started
                        + "'"))
            .as("the alerts that the upgrade changed")
            .isNotEmpty()
            .allMatch(
                message ->
                    message.contains(
                        "because the model did, from version " + release.modelVersion()));
      }
      assertThat(cutOff)
          .isNotEmpty()
          .allSatisfy(
              id -> assertThat(api.get("/jobs/" + id).get("state").asText()).isEqualTo("done"));
      // The pages must still open, but a structure may now have another status and other alerts.
      release.json("pages.json").fieldNames().forEachRemaining(answers::text);
      knowsItsEventsAgain();
      if (hasDevicesAndSubscriptions()) {
        knowsItsUplinksAgain();
        sendsWhatTheWebhookMissed();
      }
      assertThat(service.program().output()).doesNotContain(" ERROR ");
    }
  }

  private void holdBackTimedWork() {
    // Whatever today's date, every structure is overdue, no job has expired, and no lease is held.
    // The assessors are held back as they are after a restore: no claim may be taken yet.
    database.sql(
        """
        update due set due_at = '2000-01-01', marked_at = '2000-01-01';
        update job set finished_at = now() where finished_at is not null;
        update job set lease_until = '-infinity';
        update assessment_claim set retry_at = now() + interval '1 day'""");
    if (hasDevicesAndSubscriptions()) {
      // Whatever today's date, no message is old enough to be deleted, and no digest is due.
      database.sql(
          """
          update delivery set created_at = now();
          update subscription set halted_at = now() where halted_at is not null;
          update subscription set digest_at = now() + interval '1 day' where digest_at is not null""");
    }
    if (newModel()) {
      // A new model must not wait for the daily round.
      database.sql("update due set due_at = now() + interval '1 day' where urgency = 2");
    }
  }

  private boolean newModel() {
    return Release.packagedModelVersion() != release.modelVersion();
  }

  private boolean hasDevicesAndSubscriptions() {
    return Files.exists(release.file("uplinks.json"));
  }

  private void servesStoredData() {
    JsonNode recorded = release.json("answers.json");
    assertThat(Differences.exact(recorded, answers.get(recorded::fieldNames))).isEmpty();
  }

  private void servesPages() {
    for (var page : release.json("pages.json").properties()) {
      String html = answers.text(page.getKey());
      assertThat(page.getValue())
          .as("stored texts on " + page.getKey())
          .allMatch(text -> html.contains(text.asText()));
    }
  }

  /** Under a later model version the figures may differ, but the same readings must count. */
  private void computesFromStoredEvents() {
    JsonNode recorded = release.json("computed.json");
    if (newModel()) {
      for (JsonNode assessment : recorded) {
        ((ObjectNode) assessment).retain("structure", "asOf", "members");
        assessment
            .get("members")
            .forEach(member -> ((ObjectNode) member).retain("id", "evidence", "lastRepair"));
      }
    }
    assertThat(Differences.toSixDigits(recorded, answers.get(recorded::fieldNames))).isEmpty();
    for (String id : answers.withMembers()) {
      assertThat(answers.get("/structures/" + id + "/forecast?limit=1").get("members"))
          .isNotEmpty();
    }
  }

  /** An assessment may be dropped for a newer one of its structure; no other message may. */
  private void sends(List<JsonNode> unsent, String topicPrefix) {
    database.awaitNone("select 1 from outbox");
    for (String topic : List.of("assessments", "alerts", "rejected")) {
      Map<String, String> expected = new HashMap<>();
      for (JsonNode row : Fixtures.having(unsent, "channel", topic.toUpperCase(Locale.ROOT))) {
        String key = row.get(topic.equals("assessments") ? "message_key" : "message_id").asText();
        expected.put(key, row.get("message_id").asText() + " " + row.get("payload").textValue());
      }
      assertThat(expected).as("unsent " + topic).isNotEmpty();
      assertThat(Running.BROKER.records(topicPrefix + "." + topic))
          .map(
              sent ->
                  new String(sent.headers().lastHeader("ce_id").value(), UTF_8)
                      + " "
                      + sent.value())
          .containsAll(expected.values());
    }
  }

  private void reassesses() {
    String failures = "select failure from assessment_claim where failure is not null";
    String work =
        "select 1 from due where urgency < 2 union all select 1 from job where state = 'running' union all "
            + STILL_DUE;
    Wait.until(() -> database.sql(work).isEmpty() || !database.sql(failures).isEmpty());
    assertThat(database.sql(failures)).isEmpty();
    int modelVersion = Release.packagedModelVersion();
    for (String id : answers.withMembers()) {
      JsonNode assessment = api.get("/structures/" + id + "/assessment");
      assertThat(assessment.get("modelVersion").asInt()).as(id).isEqualTo(modelVersion);
      assertThat(assessment.at("/system/state").asText("ready")).as(id).isEqualTo("ready");
    }
    // The release's readings are screened too, from the daily sums that the migration made.
    JsonNode sensors =
        api.get("/structures/" + SampleData.MONITORED + "/assessment").at("/members/0/sensors");
    assertThat(Fixtures.texts(sensors, "id")).containsExactly("cold", "gauge", "probe");
    // An alert's history, with its acknowledgements, only grows.
    for (var answer : release.json("answers.json").properties()) {
      if (answer.getKey().endsWith("/history")) {
        JsonNode before = answer.getValue().get("items");
        List<JsonNode> now = api.all(answer.getKey());
        assertThat(before)
            .allSatisfy(
                old ->
                    assertThat(now).anyMatch(change -> Differences.exact(old, change).isEmpty()));
      }
    }
  }

  private void knowsItsEventsAgain() {
    List<JsonNode> events = new ArrayList<>();
    release.json("events.json").forEach(events::add);
    JsonNode report = api.post("/events", events);
    assertThat(report.get("duplicates").asInt()).as(report::toString).isEqualTo(events.size());
    for (var file : release.json("files.json").properties()) {
      JsonNode again = SampleData.upload(api, file.getKey(), file.getValue().asText());
      assertThat(again.get("duplicates").asInt()).as(again::toString).isPositive();
      assertThat(again.get("accepted").asInt()).as(again::toString).isZero();
    }
    JsonNode fresh =
        api.send(Fixtures.crack(SampleData.MONITORED, 0.3, "2025-06-01").put("sensor", "new"));
    assertThat(fresh.get("accepted").asInt()).as(fresh::toString).isOne();
  }

  private void knowsItsUplinksAgain() {
    for (var source : release.json("uplinks.json").properties()) {
      JsonNode again = api.post("/uplinks/" + source.getKey(), source.getValue());
      assertThat(again.get("duplicates").asInt())
          .as(again::toString)
          .isGreaterThanOrEqualTo(source.getValue().size());
      assertThat(again.get("ids")).as(again::toString).isEmpty();
    }
    JsonNode defined = api.put("/devices/" + SampleDevices.UNKNOWN, SampleDevices.gauge());
    assertThat(defined.at("/counts/readings").asInt()).as("from its waiting messages").isEqualTo(2);
  }

  /** Once it is resumed, the webhook gets its failed message, and then the changes that waited. */
  private void sendsWhatTheWebhookMissed() {
    String path = "/subscriptions/" + SampleSubscriptions.WEBHOOK;
    JsonNode recorded = release.json("answers.json");
    JsonNode failed = recorded.get(path + "/deliveries").at("/items/0");
    int missed = failed.get("entries").asInt() + recorded.get(path).get("waiting").asInt();
    assertThat(failed.get("state").asText()).isEqualTo("pending");

    api.put(path, SampleSubscriptions.webhook(receiver));
    Wait.until(() -> receiver.alerts("/webhook").size() >= missed);
    Receiver.Received first = receiver.requests("/webhook").get(0);
    assertThat(first.header("webhook-id")).isEqualTo(failed.get("id").asText());
    assertThat(first.json().at("/data/alerts")).hasSize(failed.get("entries").asInt());
    // The changes that the release made come before those of the reassessment.
    assertThat(receiver.alerts("/webhook").subList(0, missed))
        .allSatisfy(
            change ->
                assertThat(
                        recorded
                            .get("/alerts/" + change.get("id").asText() + "/history")
                            .get("items"))
                    .anyMatch(old -> Differences.exact(old, change).isEmpty()));
  }
}
