package io.rebarwatch.release;

import static io.rebarwatch.testing.Fixtures.object;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import java.util.List;
import java.util.Map;

/** The sources, devices and messages of a release's sample database. All readings are simulated. */
final class SampleDevices {
  /** A device that has sent two readings, and is never defined. */
  static final String UNKNOWN = "unknown-gauge";

  private static final String STRUCTURE = "instrumented";

  /** The messages that have given readings, in a list for each source. */
  final ObjectNode uplinks = object("{}");

  private final Api api;

  SampleDevices(Api api) {
    this.api = api;
  }

  /**
   * The settings of an MQTT connection. Its source is not defined, so the service takes the
   * connection's lease and never opens the address.
   */
  static Map<String, String> idleMqttConnection() {
    return Map.of(
        "REBARWATCH_MQTT_IDLE_URL", "mqtt://broker.invalid",
        "REBARWATCH_MQTT_IDLE_TOPICS", "gauges/#");
  }

  /** A device of the source {@code loggers} that measures a crack on the edge girder. */
  static ObjectNode gauge() {
    return device("loggers", channel());
  }

  void load() {
    api.put("/sources/lorawan", object("{'format': 'tts'}"));
    api.put(
        "/sources/loggers",
        object("{'format': 'json', 'device': '/id', 'time': '/at', 'timeZone': '+01:00'}"));
    loadMovedGauge();
    loadCorrectedGauges();
    loadLorawanNode();

    // This gauge's message waits until the gauge is defined. It is then kept for a week.
    JsonNode early = message("late-gauge", "2024-06-01", 0.1);
    assertThat(api.post("/uplinks/loggers", early).get("waiting").asInt()).isOne();
    api.put("/devices/late-gauge", gauge());
    uplinks.withArray("loggers").add(early);

    api.put("/devices/removed-gauge", gauge());
    api.post("/uplinks/loggers", message("removed-gauge", "2024-06-01", 0.1));
    api.request().delete("/devices/removed-gauge").then().statusCode(204);

    api.post(
        "/uplinks/loggers",
        List.of(message(UNKNOWN, "2024-06-01", 0.11), message(UNKNOWN, "2024-06-02", 0.12)));
    assertThat(api.post("/uplinks/loggers", "no message").get("rejected")).hasSize(1);
    // Defined last, the structure is assessed at once with all these readings.
    api.define(STRUCTURE, Inputs.definition("harbour").put("name", "Gauged pier (simulated)"));
  }

  private void loadMovedGauge() {
    ObjectNode first = channel().put("min", 0).put("max", 5).put("from", "2024-01-01");
    api.put("/devices/Moved-Gauge", device("loggers", first));
    send("loggers", message("Moved-Gauge", "2024-03-01", 0.2));
    api.post(
        "/uplinks/loggers",
        List.of(
            message("Moved-Gauge", "2024-03-01", 0.2),
            message("Moved-Gauge", "2024-03-02", 99),
            message("Moved-Gauge", "2023-03-01", 0.2),
            message("Moved-Gauge", "2024-03-03", 0).put("width", "open circuit")));
    ObjectNode moved =
        channel().put("member", Fixtures.INNER).put("from", "2024-04-01").put("baseline", 0.2);
    api.put("/devices/Moved-Gauge", device("loggers", first, moved));
    send("loggers", message("Moved-Gauge", "2024-04-02", 0.25));
  }

  /** Both had a wrong scale. Only one has had its outdated readings withdrawn and read again. */
  private void loadCorrectedGauges() {
    for (String id : List.of("corrected-gauge", "outdated-gauge")) {
      api.put("/devices/" + id, gauge());
      send("loggers", message(id, "2024-05-01", 0.3));
      api.put("/devices/" + id, device("loggers", channel().put("scale", 0.5)));
    }
    JsonNode outdated = api.all("/devices/corrected-gauge/outdated-readings").get(0);
    api.post(
        "/devices/corrected-gauge/withdrawal",
        object("{'readAgain': true}").set("id", outdated.get("id")));
  }

  /** Its message has a counter, a list of buffered readings, and a gateway's wrong clock. */
  private void loadLorawanNode() {
    ObjectNode buffered =
        channel()
            .setAll(
                object(
                    "{'field': '/rate', 'records': '/log', 'time': '/t', 'type': 'icorr', 'unit': 'uA/cm2', 'sensor': 'node-probe'}"));
    api.put("/devices/0004A30B001C0530", device("lorawan", channel(), buffered));
    send(
        "lorawan",
        object(
            """
            {'end_device_ids': {'device_id': 'node', 'dev_eui': '0004A30B001C0530'},
             'received_at': '2015-01-01T00:00:00Z', 'simulated': true,
             'uplink_message': {'f_cnt': 7, 'decoded_payload': {'width': 0.15,
               'log': [{'t': '2024-07-01T00:00:00Z', 'rate': 0.4}, {'t': '2024-07-02T00:00:00Z', 'rate': 0.5}]}}}"""));
  }

  private void send(String source, JsonNode message) {
    JsonNode report = api.post("/uplinks/" + source, message);
    assertThat(report.get("ids")).as(report::toString).isNotEmpty();
    assertThat(report.get("rejected")).isEmpty();
    uplinks.withArray(source).add(message);
  }

  private static ObjectNode message(String device, String day, double widthMm) {
    return object("{'simulated': true}")
        .put("id", device)
        .put("at", day + "T12:00:00")
        .put("width", widthMm);
  }

  private static ObjectNode channel() {
    return object("{'field': '/width', 'type': 'crack_width', 'unit': 'mm'}")
        .put("structure", STRUCTURE)
        .put("member", Fixtures.EDGE);
  }

  private static ObjectNode device(String source, JsonNode... channels) {
    ObjectNode device = object("{}").put("source", source);
    device.putArray("channels").addAll(List.of(channels));
    return device;
  }
}
