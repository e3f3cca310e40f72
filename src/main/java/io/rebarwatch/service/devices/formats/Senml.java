package io.rebarwatch.service.devices.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Resolves the records of a SenML pack, as in section 4.6 of RFC 8428. */
final class Senml {
  /** SenML counts a time below this from the message's arrival, and any other from 1970. */
  private static final BigDecimal LEAST_ABSOLUTE_TIME = BigDecimal.valueOf(1 << 28);

  private static final List<String> BASE_FIELDS = List.of("bn", "bt", "bu", "bv");
  private static final List<String> VALUE_FIELDS = List.of("v", "vs", "vb", "vd", "s");
  private static final int LONGEST_NAME = 200;

  private Senml() {}

  static List<Format.Item> records(JsonNode pack) {
    if (!pack.isArray() && !pack.has("bn")) {
      throw new RefusedException(
          "malformed",
          null,
          "A SenML pack is an array of records. " + UplinkReader.formatAdvice(Format.SENML, pack));
    }
    List<Format.Item> items = new ArrayList<>();
    ObjectNode base = Json.object();
    for (JsonNode record : pack.isArray() ? pack : List.of(pack)) {
      BASE_FIELDS.stream().filter(record::has).forEach(field -> base.set(field, record.get(field)));
      ObjectNode inForce = Json.object().setAll(base);
      if (!record.isObject() || record.has("n") || VALUE_FIELDS.stream().anyMatch(record::has)) {
        items.add(() -> resolved(inForce, record));
      }
    }
    return items;
  }

  private static JsonNode resolved(JsonNode base, JsonNode record) {
    if (!record.isObject()) {
      throw new RefusedException(
          "malformed", null, "Each record of a SenML pack must be a JSON object.");
    }
    record
        .propertyStream()
        .map(Map.Entry::getKey)
        .filter(name -> name.endsWith("_"))
        .findAny()
        .ifPresent(
            name -> {
              throw new RefusedException(
                  "invalid_field",
                  Texts.printable(name, 60),
                  "SenML forbids reading a record without understanding its field %s. Send it without that extension."
                      .formatted(Texts.quote(name)));
            });
    String device = text(base, "bn").replaceFirst("[:/]$", "");
    if (device.isEmpty()) {
      throw new RefusedException(
          "missing_field",
          "bn",
          "bn is missing. Give the device's id as the base name, and the field's name as n.");
    }
    String name = text(record, "n");
    ObjectNode item = Json.object().put("device", device);
    if (record.path("v").isNumber()) {
      item.putObject("data").put(name, finite("v", number(base, "bv").add(number(record, "v"))));
    } else {
      item.putObject("data").set(name, record.has("vs") ? record.get("vs") : record.get("v"));
    }
    String unit = record.has("u") ? text(record, "u") : text(base, "bu");
    if (!unit.isEmpty()) {
      item.putObject("units").put(name, unit);
    }
    BigDecimal time = number(base, "bt").add(number(record, "t"));
    return item.put(
        time.compareTo(LEAST_ABSOLUTE_TIME) < 0 ? "offsetSeconds" : "time", finite("t", time));
  }

  private static String text(JsonNode record, String field) {
    JsonNode value = record.path(field);
    if (!value.isMissingNode()
        && (!value.isTextual() || value.textValue().length() > LONGEST_NAME)) {
      throw new RefusedException(
          "invalid_field",
          field,
          "%s must be text of at most %d characters.".formatted(field, LONGEST_NAME));
    }
    return value.asText();
  }

  private static BigDecimal number(JsonNode record, String field) {
    JsonNode value = record.path(field);
    if (!value.isMissingNode() && !value.isNumber()) {
      throw new RefusedException(
          "invalid_field", field, "%s must be a number, without quotes.".formatted(field));
    }
    return value.decimalValue();
  }

  private static double finite(String field, BigDecimal sum) {
    if (!Double.isFinite(sum.doubleValue())) {
      throw new RefusedException(
          "out_of_range", field, field + " and its base are too large to add. Check both.");
    }
    return sum.doubleValue();
  }
}
