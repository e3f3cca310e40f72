package io.rebarwatch.service.devices.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.Json;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Names the values in the rows of a Campbell Scientific logger, in CSIJSON or in its MQTT GeoJSON.
 */
final class Campbell {
  private static final int LONGEST_NAME = 100;

  private Campbell() {}

  static List<Format.Item> rows(JsonNode message) {
    // The maker's manuals spell it both ways.
    JsonNode geo =
        message.has("Properties") ? message.get("Properties") : message.path("properties");
    if (geo.path("observations").isObject()) {
      JsonNode device = required(geo.path("loggerID"), "properties.loggerID");
      List<String> names = names(geo.path("observationNames").valueStream(), "observationNames");
      return geo.get("observations")
          .propertyStream()
          .<Format.Item>map(
              row -> () -> item(device, TextNode.valueOf(row.getKey()), names, row.getValue()))
          .toList();
    }
    JsonNode fields = message.at("/head/fields");
    if (!fields.isArray() || !message.path("data").isArray()) {
      throw new RefusedException(
          "missing_field",
          "head",
          "The message has neither CSIJSON's head.fields and data, nor GeoJSON's properties.observations. "
              + UplinkReader.formatAdvice(Format.CAMPBELL, message));
    }
    JsonNode device =
        required(message.at("/head/environment/station_name"), "head.environment.station_name");
    List<String> names =
        names(fields.valueStream().map(field -> field.path("name")), "head.fields");
    ObjectNode units = knownUnits(fields);
    return message
        .get("data")
        .valueStream()
        .<Format.Item>map(
            row ->
                () ->
                    item(device, required(row.path("time"), "time"), names, row.path("vals"))
                        .set("units", units))
        .toList();
  }

  private static ObjectNode item(
      JsonNode device, JsonNode time, List<String> names, JsonNode values) {
    if (!values.isArray() || values.size() != names.size()) {
      throw new RefusedException(
          "invalid_field",
          "vals",
          "The row of %s has %d values for %d names, so they cannot be matched. Send the table's own header with its rows."
              .formatted(Texts.quote(time.asText()), values.size(), names.size()));
    }
    ObjectNode item = Json.object();
    ObjectNode data =
        item.<ObjectNode>set("device", device).<ObjectNode>set("time", time).putObject("data");
    for (int i = 0; i < names.size(); i++) {
      data.set(names.get(i), values.get(i));
    }
    return item;
  }

  private static List<String> names(Stream<JsonNode> given, String field) {
    List<String> names = given.map(JsonNode::asText).toList();
    if (names.stream().anyMatch(name -> name.length() > LONGEST_NAME)
        || Set.copyOf(names).size() < names.size()) {
      throw new RefusedException(
          "invalid_field",
          field,
          "%s must give each value a name of its own, of at most %d characters."
              .formatted(field, LONGEST_NAME));
    }
    return names;
  }

  /**
   * The units of the logger's fields that can be checked against a channel's unit. Units are free
   * text, so only those of readings, electrical signals and weather are recognised.
   */
  private static ObjectNode knownUnits(JsonNode fields) {
    ObjectNode units = Json.object();
    for (JsonNode field : fields) {
      String unit = Texts.printable(field.path("units").asText(), LONGEST_NAME);
      if (unit.matches("m?V|mA|Hz|mV/V")
          || unit.matches(Uplink.WEATHER_UNITS)
          || Stream.of(Units.LENGTH, Units.DEPTH, Units.CURRENT_DENSITY)
              .anyMatch(kind -> kind.conversion(unit).isPresent())) {
        units.put(field.path("name").asText(), unit);
      }
    }
    return units;
  }

  private static JsonNode required(JsonNode value, String field) {
    if (value.asText().isBlank() || value.isNull()) {
      throw new RefusedException(
          "missing_field",
          field,
          field + " is missing. Check the logger's settings and its program.");
    }
    return value;
  }
}
