package io.rebarwatch.service.imports;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Running;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Inputs that could be stored as something else than was meant. Each is read rightly, or gets a
 * note.
 */
class MeantAsSentIT {
  private static String defined(String id) {
    API.define(id, Fixtures.json(Fixtures.resource("/devices/structure.json")));
    return id;
  }

  private static JsonNode send(String structure, String options, String file) {
    return Sending.send(
        "member=g1&structure=" + structure + "&" + options,
        Fixtures.resource("/imports/" + file + ".csv"));
  }

  private static JsonNode sendEvents(String structure, String file) {
    JsonNode events = Fixtures.json(Fixtures.resource("/imports/" + file + ".json"));
    events.forEach(event -> ((ObjectNode) event).put("structure", structure));
    return API.post("/events", events);
  }

  @Test
  void aWidthThatIsInferredFromMovementSaysSo() {
    send(defined("meant-season"), "column=Movement&type=crack_width", "01-seasonal-movement");
    Running.settle();
    assertThat(API.all("/alerts?structure=meant-season").toString())
        .contains("inferred")
        .doesNotContain("0.70 mm was read");
  }

  @Test
  void theTimeOfDayIsTakenFromItsOwnColumn() {
    assertThat(
            Fixtures.texts(
                send(
                        "any",
                        "dryRun&column=Distance&type=crack_width&timeZone=%2B01:00",
                        "02-date-and-hour")
                    .get("preview"),
                "time"))
        .containsExactly("2026-03-02T05:30:00Z", "2026-03-03T22:45:00Z", "2026-03-03T23:15:00Z");
    String options =
        "dryRun&column=Sample%20Value&sensorColumn=Sensor%20ID&type=crack_width&unit=mm&timeZone=UTC";
    for (String more :
        List.of(
            "",
            "&timeOfDayColumn=Sample%20Time",
            "&timeColumn=Sample%20Time",
            "&timeColumn=Sample%20Date")) {
      assertThat(
              Fixtures.texts(
                  send("any", options + more, "06-sample-date-sample-time").get("preview"), "time"))
          .as(more)
          .containsExactly("2026-09-23T21:10:00Z", "2026-09-23T21:15:00Z", "2026-09-23T21:10:00Z");
    }
    assertThat(
            Sending.send(
                    "dryRun&structure=any&member=g1",
                    "Date,Klokke,Crack width (mm)\n2026-03-02,06:30,0.2\n")
                .at("/notes/0")
                .asText())
        .contains("Klokke", "timeOfDayColumn");
  }

  @Test
  void aNumberedGaugeIsTheSensor() {
    assertThat(
            Fixtures.texts(
                send("any", "dryRun&type=crack_width&unit=mm", "08-named-gauge").get("preview"),
                "sensor"))
        .containsExactly("G7", "G7");
  }

  @Test
  void twoSpellingsOfASensorAreNoted() {
    assertThat(sendEvents(defined("meant-case"), "04-eui-case").at("/notes/0").asText())
        .contains("only in letter case");
    API.assessment(
        "meant-case",
        found -> found.at("/members/0/warnings").toString().contains("sensor_names_alike"));
  }

  @Test
  void copiesOfOneSpikeConfirmNoJump() {
    int sent = sendEvents(defined("meant-thrice"), "05-one-uplink-thrice").get("accepted").asInt();
    assertThat(Sending.awaitCracks("meant-thrice", sent).get("status").asText())
        .isNotEqualTo("critical");
  }

  @Test
  void anOptionThatOverridesAColumnIsNotedAndADefaultOverridesNone() {
    String table =
        "Bridge,Member,Date,Crack width (mm)\nTest pier,g1,2026-01-01,0.1\nother,g1,2026-01-01,0.2\n,g1,2026-01-02,0.3\n";
    assertThat(
            Sending.send("dryRun&structure=" + defined("meant-own"), table).at("/notes/0").asText())
        .contains("names 'other'.");
    assertThat(
            Fixtures.texts(
                Sending.send("dryRun&defaultStructure=meant-own", table).get("preview"),
                "structure"))
        .containsExactly("meant-own", "other", "meant-own");
  }

  @Test
  void theAnswerSaysHowEventsOfOneTimeCount() {
    String id = Sending.defined("meant-order");
    API.send(Fixtures.event(id, "repair", 0, "2026-02-01").put("unit", "%"));
    assertThat(API.send(Fixtures.crack(id, 0.6, "2026-02-01")).at("/notes/0").asText())
        .contains("made before that day's repair");
    assertThat(API.send(Fixtures.crack(id, 0.6, "2026-02-02")).get("notes")).isEmpty();
    ObjectNode offset =
        Fixtures.event(id, "sensor_offset", 2.1, "2026-03-01")
            .put("unit", "mm")
            .put("sensor", "cw");
    assertThat(API.send(offset).get("notes")).isEmpty();
    assertThat(API.send(offset.put("value", 1.2)).at("/notes/0").asText())
        .contains("the highest counts: 2.1 mm");
  }
}
