package io.rebarwatch.service.alerts;

import static io.rebarwatch.testing.Fixtures.crack;
import static io.rebarwatch.testing.Fixtures.having;
import static io.rebarwatch.testing.Fixtures.texts;
import static io.rebarwatch.testing.Running.API;
import static io.rebarwatch.testing.Running.BROKER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.PublicData;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class AlertsIT {
  private static final LocalDate TODAY = LocalDate.now(ZoneOffset.UTC);

  private static List<JsonNode> published(String structure, String type) {
    Running.settle();
    return having(
        having(BROKER.messages(Broker.ALERTS, structure), "type", type), "member", Fixtures.EDGE);
  }

  private static void send(JsonNode event) {
    API.send(event);
    Running.settle();
  }

  /** The month's mean, 0.35 mm, is under the limit of 0.4 mm; its last reading is not. */
  @Test
  void aGaugeStandsAtItsLastWidthThroughAnOutage() {
    API.define("outage", API.example("harbour"));
    for (String day : List.of("02", "06", "10")) {
      API.send(crack("outage", 0.33, "2025-03-" + day).put("sensor", "g"));
    }
    send(crack("outage", 0.41, "2025-03-20").put("sensor", "g"));

    send(crack("outage", 0.33, "2025-05-01").put("sensor", "g"));
    assertThat(texts(published("outage", "cracking"), "severity")).endsWith("critical");
    assertThat(texts(published("outage", "cracking"), "change")).doesNotContain("eased", "cleared");

    send(crack("outage", 0.33, "2025-05-16").put("sensor", "g"));
    assertThat(texts(published("outage", "cracking"), "change")).containsAnyOf("eased", "cleared");
  }

  @Test
  void oneAlertGoesThroughItsWholeLifeInOrder() {
    API.define("life", API.example("harbour"));
    send(crack("life", 0.38, TODAY));
    String id = published("life", "cracking").get(0).get("id").asText();
    assertThat(
            API.post("/alerts/" + id + "/acknowledgement", "{\"comment\":\"<b>seen</b>\"}")
                .get("comment")
                .asText())
        .isEqualTo("<b>seen</b>");
    API.post("/alerts/" + id + "/acknowledgement", "");
    send(crack("life", 0.5, TODAY).put("id", "typo"));
    send(Fixtures.retraction("life", "typo"));
    send(Fixtures.event("life", "repair", 0, TODAY + "T13:00:00Z"));
    send(crack("life", 0.6, TODAY + "T14:00:00Z"));

    List<JsonNode> changes = published("life", "cracking");
    assertThat(texts(changes, "change"))
        .containsExactly("raised", "acknowledged", "escalated", "eased", "cleared", "raised");
    assertThat(texts(changes, "version")).containsExactly("1", "2", "3", "4", "5", "6");
    assertThat(texts(changes, "acknowledged"))
        .containsExactly("false", "true", "false", "false", "false", "false");
    assertThat(texts(changes, "id")).containsOnly(id);
    assertThat(API.all("/alerts/" + id + "/history?limit=4"))
        .containsExactlyInAnyOrderElementsOf(changes);
    assertThat(API.all("/alerts?structure=life&active=true&limit=1")).contains(changes.get(5));
    assertThat(API.all("/structures/life/assessments?limit=2")).hasSizeGreaterThanOrEqualTo(5);
  }

  @Test
  void anActiveAlertDoesNotKeepARetractedFigure() {
    API.define("restated", API.example("harbour"));
    send(crack("restated", 4.5, TODAY).put("id", "typo"));
    send(crack("restated", 0.45, TODAY));
    send(Fixtures.retraction("restated", "typo"));

    JsonNode alert = having(API.all("/alerts?structure=restated"), "type", "cracking").get(0);
    assertThat(alert.get("value").asDouble()).isEqualTo(0.45);
    assertThat(alert.get("message").asText()).contains("0.45 mm");
    assertThat(published("restated", "cracking")).hasSize(1);
  }

  private static JsonNode alert(String structure, String type) {
    return having(
            having(API.all("/alerts?structure=" + structure), "type", type),
            "member",
            Fixtures.EDGE)
        .get(0);
  }

  private static String acknowledgement(String structure) {
    return "/alerts/" + alert(structure, "cracking").get("id").asText() + "/acknowledgement";
  }

  private static String page(String path) {
    return API.root().get(path).asString();
  }

  @Test
  void anAcknowledgedAlertReturnsWhenItsMeasurementHasGrownByHalf() {
    API.define("grown", API.example("harbour"));
    send(crack("grown", 4.5, TODAY).put("id", "typo"));
    send(crack("grown", 0.45, TODAY));
    API.post(acknowledgement("grown"), "{}");
    send(Fixtures.retraction("grown", "typo"));
    assertThat(page("/alerts?show=active&structure=grown"))
        .contains("0.45 mm")
        .doesNotContain("4.50 mm");
    send(crack("grown", 0.67, TODAY));
    assertThat(alert("grown", "cracking").get("acknowledged").asBoolean()).isTrue();
    send(crack("grown", 0.675, TODAY));

    assertThat(texts(published("grown", "cracking"), "change"))
        .containsExactly("raised", "acknowledged", "escalated");
    assertThat(alert("grown", "cracking").get("acknowledged").asBoolean()).isFalse();
  }

  @Test
  void anAlertThatAReleaseAcknowledgedReturnsToo() {
    API.define("earlier", API.example("harbour"));
    send(crack("earlier", 0.45, TODAY));
    API.post(acknowledgement("earlier"), "{}");
    Running.SERVERS.sql(
        "update alert set measured = null, acknowledged_measured = null where structure = 'earlier'");
    send(crack("earlier", 1.8, TODAY));

    assertThat(alert("earlier", "cracking").get("change").asText()).isEqualTo("escalated");
  }

  @Test
  void aWorseVersionIsNotAcknowledgedUnseenAndEveryCommentShows() {
    API.define("worsened", API.example("harbour"));
    send(crack("worsened", 0.38, TODAY));
    send(crack("worsened", 0.5, TODAY));
    String path = acknowledgement("worsened");

    Api.problem(API.request().body("{\"version\": 1}").post(path), 409);
    Api.problem(API.request().body("{\"version\": 9}").post(path), 400);
    assertThat(alert("worsened", "cracking").get("acknowledged").asBoolean()).isFalse();
    API.post(path, "{\"version\": 2, \"comment\": \"props ordered\"}");
    API.post(path, "{\"version\": 2, \"comment\": \"lane closed\"}");
    assertThat(page("/alerts?show=active&structure=worsened"))
        .containsSubsequence("props ordered", "lane closed")
        .contains("/structures/worsened?member=edge-girder");
  }

  @Test
  void anAlertThatHysteresisKeepsTellsTheTruth() {
    API.define("kept", API.example("harbour"));
    send(crack("kept", 0, TODAY.minusMonths(67)));

    JsonNode due = alert("kept", "inspection_due");
    assertThat(due.get("active").asBoolean()).isTrue();
    assertThat(due.get("message").asText())
        .contains("the last was on " + TODAY.minusMonths(67), "stays")
        .doesNotContain("none since");
  }

  @Test
  void theWidestCracksComeFirstAndAllArePrinted() {
    ObjectNode structure = API.example("harbour");
    ObjectNode member = (ObjectNode) structure.at("/members/0");
    ArrayNode members = structure.putArray("members");
    IntStream.range(10, 26).forEach(i -> members.add(member.deepCopy().put("id", "m" + i)));
    API.define("sixteen", structure);
    API.send(
        IntStream.range(10, 26)
            .mapToObj(i -> crack("sixteen", (20 + 2 * i) / 100.0, TODAY).put("member", "m" + i))
            .toArray(JsonNode[]::new));
    Running.settle();
    String page = page("/structures/sixteen");

    assertThat(API.get("/structures/sixteen/assessment").at("/serviceability/member").asText())
        .isEqualTo("m25");
    assertThat(page.substring(page.indexOf("id=\"alerts\"")))
        .containsSubsequence(IntStream.range(0, 16).mapToObj(i -> " mm on m" + (25 - i)).toList());
    assertThat(page.split("<tr class=\"paper\">")).hasSize(1 + 4);
    assertThat(page.split("alert-group paper")).hasSize(1 + 6);
  }

  @Test
  void acknowledgingASilenceThatIsOverDoesNotExcuseTheNext() {
    ObjectNode definition = API.example("harbour");
    definition.withObject("limits").put("sensorSilenceHours", 3 / 3600.0);
    API.define("twice-silent", definition);
    send(crack("twice-silent", 0.1, Instant.now().plusSeconds(1)).put("sensor", "g"));
    String id =
        Wait.value(() -> published("twice-silent", "sensor_silent"), found -> !found.isEmpty())
            .get(0)
            .get("id")
            .asText();
    send(crack("twice-silent", 0.1, Instant.now().plusSeconds(3)).put("sensor", "g"));

    API.post("/alerts/" + id + "/acknowledgement", "{}");

    Wait.until(
        () ->
            Collections.frequency(
                    texts(published("twice-silent", "sensor_silent"), "change"), "raised")
                == 2);
  }

  @Test
  void messagesCarryCloudEventHeaders() {
    API.define("headers", API.example("harbour"));
    send(crack("headers", 0.5, TODAY));
    ConsumerRecord<String, String> record =
        BROKER.records(Broker.ALERTS).stream()
            .filter(found -> found.key().equals("headers"))
            .findFirst()
            .orElseThrow();
    Map<String, String> headers = new HashMap<>();
    record
        .headers()
        .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
    assertThat(headers)
        .containsEntry("ce_specversion", "1.0")
        .containsEntry("ce_id", Fixtures.json(record.value()).get("id").asText() + ":1")
        .containsEntry("content-type", "application/json")
        .containsKeys("ce_source", "ce_type", "ce_time");
  }

  @Test
  void aSensorThatFallsSilentIsReportedWithoutAnyEvent() {
    ObjectNode definition = API.example("harbour");
    definition.withObject("limits").put("sensorSilenceHours", 3 / 3600.0);
    API.define("silent", definition);
    API.send(
        crack("silent", 0.1, "2020-01-01").put("sensor", "old"),
        crack("silent", 0.1, Instant.now().plusSeconds(1)).put("sensor", "live"));

    JsonNode alert =
        Wait.value(() -> published("silent", "sensor_silent"), found -> !found.isEmpty()).get(0);
    assertThat(
            API.post("/alerts/" + alert.get("id").asText() + "/acknowledgement", "{}")
                .get("active")
                .asBoolean())
        .isFalse();
    send(crack("silent", 0.1, TODAY));

    assertThat(texts(published("silent", "sensor_silent"), "change"))
        .containsExactly("raised", "acknowledged", "cleared");
    assertThat(texts(published("silent", "sensor_silent"), "sensor")).containsOnly("live");
  }

  /** The record is karinazyat/crackmeter's, from the Zion site. */
  @Test
  void aBreathingGaugeDoesNotFlapItsAlert() throws IOException {
    List<String> record = PublicData.lines("crack-gauges-second-upload.csv");
    ObjectNode definition = API.example("harbour");
    definition.withObject("limits").put("crackWidthMm", 0.3);
    API.define("zion", definition);
    Map<String, List<JsonNode>> days = new TreeMap<>();
    for (String line : record.stream().skip(4).toList()) {
      String[] cells = line.replace("\"", "").split(",");
      days.computeIfAbsent(cells[0].substring(0, 10), day -> new ArrayList<>())
          .add(
              crack("zion", Double.parseDouble(cells[8]) - 48.2, cells[0].replace(' ', 'T') + "Z")
                  .put("sensor", "Disp_Upper"));
    }

    days.values()
        .forEach(
            day -> {
              API.post("/events", day);
              Running.settle();
            });

    List<JsonNode> changes = published("zion", "cracking");
    assertThat(texts(changes, "change")).hasSizeBetween(1, 4).containsOnlyOnce("raised");
    JsonNode before = API.get("/structures/zion/assessment");
    assertThat(before.at("/members/0/evidence/crackWidth").asInt()).isEqualTo(8029);
    BROKER.send(Broker.SENSORS, days.values().stream().flatMap(List::stream).toList());
    BROKER.awaitConsumed(Broker.SENSORS);
    assertThat(published("zion", "cracking")).isEqualTo(changes);
    assertThat(API.get("/structures/zion/assessment")).isEqualTo(before);
  }
}
