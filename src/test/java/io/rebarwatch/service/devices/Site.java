package io.rebarwatch.service.devices;

import static io.rebarwatch.testing.Running.API;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Fixtures;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A structure with the members g1 and g2, and a source of the same name, on the shared service. */
record Site(String id) {
  static final Instant NOW = Instant.now().truncatedTo(ChronoUnit.SECONDS);

  /** The source's definition is given as its fields, in single quotes. */
  static Site of(String id, String source) {
    ObjectNode definition = (ObjectNode) Fixtures.json(Messages.file("structure"));
    definition
        .withArray("members")
        .add(definition.at("/members/0").<ObjectNode>deepCopy().put("id", "g2"));
    API.define(id, definition);
    API.put("/sources/" + id, Fixtures.object("{" + source + "}"));
    return new Site(id);
  }

  static Site chirpstack(String id) {
    return of(id, "'format': 'chirpstack'");
  }

  static Instant hoursAgo(int hours) {
    return NOW.minus(hours, ChronoUnit.HOURS);
  }

  /** Defines a device with one channel for each text of fields. */
  JsonNode device(String device, String... channels) {
    return API.put(
        "/devices/" + URLEncoder.encode(device, UTF_8),
        Messages.device(
            id,
            Stream.of(channels)
                .map(fields -> Messages.channel(id, fields))
                .toArray(JsonNode[]::new)));
  }

  JsonNode send(Object message) {
    return API.post("/uplinks/" + id, message);
  }

  /** The readings in force, oldest first. */
  List<JsonNode> readings() {
    List<JsonNode> events =
        new ArrayList<>(
            Fixtures.having(
                API.all("/structures/" + id + "/events?limit=1000"), "type", "crack_width"));
    events.removeIf(event -> event.path("retracted").asBoolean());
    events.sort(Comparator.comparing(event -> Instant.parse(event.get("time").asText())));
    return events;
  }

  /** Each as its member and its value, such as "g1 0.2". */
  List<String> values() {
    return readings().stream()
        .map(event -> event.get("member").asText() + " " + event.get("value").asDouble())
        .toList();
  }

  /** Each as its value and its time. */
  List<String> timed() {
    return readings().stream()
        .map(event -> event.get("value").asDouble() + " " + event.get("time").asText())
        .toList();
  }
}
