package io.rebarwatch.service.devices;

import static io.rebarwatch.service.devices.Messages.chirpstack;
import static io.rebarwatch.service.devices.Site.hoursAgo;
import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Slips that are easily made with a real device. None may misread a value or lose history without a
 * word.
 */
class SlipsIT {
  private static Response withdraw(String device, boolean readAgain) {
    String id = API.get("/devices/" + device + "/outdated-readings").at("/items/0/id").asText();
    return API.request()
        .body(Fixtures.object("{'id': '%s', 'readAgain': %s}".formatted(id, readAgain)).toString())
        .post("/devices/" + device + "/withdrawal");
  }

  @Test
  void theRightFieldGetsTheMessagesThatTheWrongOneHasRead() {
    Site site = Site.chirpstack("slip-field");
    site.send(
        List.of(
            chirpstack("slip-field", hoursAgo(2), 1, 0.1),
            chirpstack("slip-field", hoursAgo(1), 2, 0.2)));
    site.device("slip-field", "'field': '/battery'");
    assertThat(site.device("slip-field", "").get("notes").toString())
        .contains("waiting messages: 2");
    Api.ok(withdraw("slip-field", false));
    assertThat(site.values()).containsExactly("g1 0.1", "g1 0.2");

    site.device("slip-field", "", "'field': '/battery'");
    assertThat(site.values()).as("what was withdrawn stays so").hasSize(2);
  }

  @Test
  void anImpossibleScaleWithdrawsNothing() {
    Site site = Site.chirpstack("slip-scale");
    site.device("slip-scale", "");
    site.send(chirpstack("slip-scale", hoursAgo(1), 1, 0.2));
    site.device("slip-scale", "'scale': 1000");
    assertThat(Api.problem(withdraw("slip-scale", true), 409).get("detail").asText())
        .contains("impossible");
    assertThat(site.values()).containsExactly("g1 0.2");
  }

  @Test
  void aSenderThatChangesItsUnitIsRefused() {
    Site site = Site.of("slip-unit", "'format': 'senml'");
    site.device("slip-unit", "'scale': 1000");
    for (String unit : List.of("mm", "Cel", "m")) {
      site.send(
          Fixtures.json(
              "[{\"bn\": \"slip-unit\", \"n\": \"width\", \"u\": \"%s\", \"v\": 0.0002}]"
                  .formatted(unit)));
      assertThat(site.values()).hasSize(unit.equals("m") ? 1 : 0);
    }
  }

  @Test
  void aBrokenLineCostsOnlyItself() {
    Site site = Site.chirpstack("slip-line");
    site.device("slip-line", "");
    JsonNode report =
        site.send(
            chirpstack("slip-line", hoursAgo(2), 1, 0.1)
                + "\n{\"time\": \"20\n"
                + chirpstack("slip-line", hoursAgo(1), 2, 0.2));
    assertThat(Fixtures.texts(report.get("rejected"), "index")).containsExactly("1");
    assertThat(site.values()).containsExactly("g1 0.1", "g1 0.2");
  }

  @Test
  void backlogsFromAzureAndFromStorageKeepTheirTimes() {
    Site azure = Site.of("slip-azure", "'format': 'json', 'device': '/id'");
    azure.device("slip-azure", "");
    for (int hours : List.of(48, 24)) {
      azure.send(
          Fixtures.object(
              "{'EnqueuedTimeUtc': '%s', 'Body': {'id': 'slip-azure', 'width': 0.2}}"
                  .formatted(hoursAgo(hours))));
    }
    assertThat(azure.timed()).containsExactly("0.2 " + hoursAgo(48), "0.2 " + hoursAgo(24));

    Site stored = Site.of("slip-stored", "'format': 'tts'");
    stored.device("slip-stored", "");
    stored.send(
        Fixtures.object(
            "{'result': {'end_device_ids': {'device_id': 'slip-stored'}, 'received_at': '%s', 'uplink_message': {'decoded_payload': {'width': 0.2}}}}"
                .formatted(hoursAgo(2000))));
    assertThat(stored.timed()).containsExactly("0.2 " + hoursAgo(2000));
  }

  @Test
  void twoGaugesInOneMetricAndATimeThatDoesNotExistAreRefused() {
    Site site = Site.of("slip-tags", "'format': 'telegraf', 'timeZone': 'Europe/Berlin'");
    assertThat(site.device("slip-tags", "").get("notes").toString()).contains("every metric");
    String metric =
        "{'name': 'crack', 'timestamp': '%s', 'tags': {'device': 'slip-tags', 'ch': '%d'}, 'fields': {'width': %s}}";
    JsonNode mixed =
        site.send(
            Fixtures.object(
                "{'metrics': [%s, %s]}"
                    .formatted(
                        metric.formatted(hoursAgo(1), 1, 0.14),
                        metric.formatted(hoursAgo(1), 2, 0.9))));
    assertThat(mixed.at("/rejected/0/reason").asText()).isEqualTo("conflicting_values");
    assertThat(
            site.send(Fixtures.object(metric.formatted("2025-03-30T02:30:00", 1, 0.1)))
                .at("/rejected/0/message")
                .asText())
        .contains("standard time");
    assertThat(site.values()).isEmpty();
  }
}
