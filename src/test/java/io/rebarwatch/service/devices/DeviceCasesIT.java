package io.rebarwatch.service.devices;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.testing.Fixtures;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The invented messages in {@code src/test/resources/devices}, whose readings were worked out by
 * hand.
 */
class DeviceCasesIT {
  @Test
  void aGatewaysClockOf2012GivesWayToTheArrival() {
    Site site = Site.chirpstack("case-03");
    site.device("case-03", "");
    Duration shift = Duration.between(Instant.parse("2026-11-07T00:00:00Z"), Site.NOW);
    List<JsonNode> uplinks = new ArrayList<>();
    for (JsonNode event : Fixtures.json(Messages.file("03-gateway-clock"))) {
      Instant time = Instant.parse(event.get("time").asText());
      uplinks.add(
          Messages.chirpstack(
              "case-03",
              time.toString().startsWith("2012") ? time : time.plus(shift),
              uplinks.size(),
              event.get("value")));
    }
    uplinks.forEach(site::send);

    assertThat(site.values())
        .hasSize(10)
        .endsWith("g1 0.52", "g1 0.53", "g1 0.54", "g1 0.55", "g1 0.56");
    assertThat(Instant.parse(site.readings().get(5).get("time").asText()))
        .isBetween(Site.NOW, Instant.now());
    assertThat(site.readings().get(5).get("deviceTime").asText()).isEqualTo("2012-01-01T00:00:00Z");
    assertThat(API.get("/devices/case-03").at("/counts/wrongClock").asInt()).isEqualTo(5);
    JsonNode member =
        API.assessment("case-03", found -> found.at("/members/0/evidence/crackWidth").asInt() == 10)
            .at("/members/0");
    assertThat(member.toString()).doesNotContain("step_down");
    assertThat(member.at("/sensors/0/newest/value").asDouble()).isEqualTo(0.56);
    assertThat(site.send(uplinks).get("duplicates").asInt()).isEqualTo(10);
  }

  @Test
  void theThingsStackGivesANestedValueAndRefusesAPackedLog() {
    Site site = Site.of("case-10", "'format': 'tts'");
    // The gauge's stroke is 2 mm.
    site.device("02ab00cd00ef0011", "'field': '/potentiometer_position/value', 'scale': 0.02");
    String day = Figures.date(Site.hoursAgo(48)).toString();

    site.send(Messages.file("10-tts-nested-value").replace("2026-11-03", day));
    JsonNode packed = site.send(Messages.file("12-tts-datalog-text").replace("2026-11-03", day));

    assertThat(site.timed()).containsExactly("0.83 " + day + "T08:00:00.412345Z");
    assertThat(site.readings().get(0).get("sensor").asText())
        .isEqualTo("02ab00cd00ef0011/potentiometer_position/value");
    assertThat(packed.at("/rejected/0/field").asText()).isEqualTo("/DATALOG2");
    assertThat(Fixtures.having(API.all("/rejected-events"), "source", "case-10"))
        .singleElement()
        .satisfies(
            listed -> assertThat(listed.get("message").asText()).contains("/DATALOG2", "codec"));
  }

  @Test
  void bufferedRecordsKeepTheirOwnTimes() {
    Site site = Site.chirpstack("case-11");
    site.device(
        "02AB00CD00EF0012",
        "'field': '/analog_input_1', 'records': '/history', 'time': '/timestamp', 'baseline': 4, 'scale': 0.3125, 'from': '2026-03-01'");
    site.send(Messages.file("11-chirpstack-history"));

    assertThat(site.timed())
        .containsExactly("0.35 2026-11-03T06:00:00Z", "0.35625 2026-11-03T07:00:00Z");
    JsonNode overlapping =
        site.send(
            Messages.file("11-chirpstack-history")
                .replace("1793685600", "1793692800")
                .replace("\"fPort\"", "\"fCnt\""));
    assertThat(List.of(overlapping.get("accepted").asInt(), overlapping.get("duplicates").asInt()))
        .containsExactly(1, 1);
  }

  @Test
  void senmlIsInMetres() {
    Site site = Site.of("case-13", "'format': 'senml'");
    site.device("urn:dev:mac:02ab00cd00ef0013", "'field': '/crack'");
    assertThat(site.send(Messages.file("13-senml")).at("/rejected/0/message").asText())
        .contains("'m'", "'mm'");

    site.device("urn:dev:mac:02ab00cd00ef0013", "'field': '/crack', 'unit': 'm'");
    site.send(Messages.file("13-senml"));
    assertThat(site.timed())
        .containsExactly("0.2 2026-11-03T07:00:00Z", "0.21 2026-11-03T08:00:00Z");

    site.device("http://example.org/a", "'field': '/3330/0/5700'");
    assertThat(
            site.send(
                    Fixtures.json(
                        "[{\"bn\": \"http://example.org/a/\", \"n\": \"3330/0/5700\", \"v\": 0.3}]"))
                .get("accepted")
                .asInt())
        .isOne();
  }

  @Test
  void telegrafSendsBatchesAndMayNameItsTag() {
    Site site = Site.of("case-14", "'format': 'telegraf'");
    site.device("CW4", "");
    site.send(Messages.file("14-telegraf-batch"));
    API.put("/sources/case-14", Fixtures.object("{'format': 'telegraf', 'device': 'gauge'}"));
    site.send(
        Messages.file("14-telegraf-batch")
            .replace("device", "gauge")
            .replace("1793692800", "1793692810"));

    assertThat(site.timed())
        .containsExactly("0.22 2026-11-03T08:00:00Z", "0.22 2026-11-03T08:00:10Z");
  }

  @Test
  void aLoggersRowsWaitForTheirZone() {
    Site site = Site.of("case-15", "'format': 'campbell'");
    site.send(Messages.file("15-csijson"));
    assertThat(site.device("pier", "'field': '/Crack1'").get("notes").toString())
        .contains("timeZone");

    API.put("/sources/case-15", Fixtures.object("{'format': 'campbell', 'timeZone': '+01:00'}"));
    assertThat(site.timed())
        .containsExactly("0.21 2026-11-03T07:00:00Z", "0.22 2026-11-03T08:00:00Z");
    API.put("/sources/case-15", Fixtures.object("{'format': 'campbell', 'timeZone': 'UTC'}"));
    assertThat(site.send(Messages.file("15-csijson")).get("duplicates").asInt()).isEqualTo(2);
  }

  @Test
  void eventsComeOutOfAzuresEnvelopeAndDevicesAreSentElsewhere() {
    assertThat(API.post("/events", Messages.file("16-azure-base64")).get("rejected")).isEmpty();
    assertThat(API.all("/structures/pier/events?sensor=cw6"))
        .singleElement()
        .satisfies(event -> assertThat(event.get("value").asDouble()).isEqualTo(0.24));

    for (String file :
        List.of(
            "10-tts-nested-value",
            "11-chirpstack-history",
            "13-senml",
            "14-telegraf-batch",
            "15-csijson")) {
      assertThat(
              Fixtures.texts(API.post("/events", Messages.file(file)).get("rejected"), "message"))
          .isNotEmpty()
          .allMatch(message -> message.contains("/api/v1/uplinks/"));
    }
  }
}
