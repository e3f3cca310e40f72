package io.rebarwatch.service.platform.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;

/** Reads single values for {@link RecordBinder}. Nothing is coerced: "40" is not a number. */
final class Scalars {
  private Scalars() {}

  static Object read(JsonNode json, Class<?> type, String path) {
    if (type == double.class || type == Double.class) {
      expect(json.isNumber(), json, path, "a number");
      return json.doubleValue();
    }
    if (type == int.class || type == Integer.class) {
      expect(json.canConvertToExactIntegral(), json, path, "a whole number");
      expect(json.canConvertToInt(), json, path, "a whole number below 2^31");
      return json.intValue();
    }
    if (type == long.class || type == Long.class) {
      expect(
          json.canConvertToExactIntegral() && json.canConvertToLong(),
          json,
          path,
          "a whole number below 2^63");
      return json.longValue();
    }
    if (type == boolean.class || type == Boolean.class) {
      expect(json.isBoolean(), json, path, "true or false");
      return json.booleanValue();
    }
    if (type == String.class) {
      expect(json.isTextual(), json, path, "text");
      return json.textValue();
    }
    if (type == LocalDate.class) {
      return date(json, path);
    }
    if (type.isEnum()) {
      return constant(json, type, path);
    }
    throw new IllegalStateException("No JSON form for " + type);
  }

  static void expect(boolean holds, JsonNode json, String path, String expected) {
    if (!holds) {
      throw mismatch(json, path, expected);
    }
  }

  private static LocalDate date(JsonNode json, String path) {
    try {
      return LocalDate.parse(json.asText());
    } catch (DateTimeParseException e) {
      throw mismatch(json, path, "a date such as 2001-06-01");
    }
  }

  private static Object constant(JsonNode json, Class<?> type, String path) {
    List<String> names = new ArrayList<>();
    for (Object constant : type.getEnumConstants()) {
      String name = Json.name((Enum<?>) constant);
      if (name.equalsIgnoreCase(json.asText())) {
        return constant;
      }
      names.add(name);
    }
    throw mismatch(json, path, "one of " + String.join(", ", names));
  }

  private static InvalidInputException mismatch(JsonNode json, String path, String expected) {
    return new InvalidInputException(
        path, "must be " + expected + ", but is " + Texts.printable(json.toString(), 60));
  }
}
