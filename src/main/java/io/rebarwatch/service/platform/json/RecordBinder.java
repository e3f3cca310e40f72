package io.rebarwatch.service.platform.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.SystemDefinition;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the engine's records from JSON, and names any fault by its whole path. A component is
 * required unless it is {@code @Nullable}.
 *
 * <p>Jackson's own binding calls a record's constructor before it looks at unknown fields, so it
 * would report a misspelt field as some other fault.
 */
public final class RecordBinder {
  private RecordBinder() {}

  /** Builds the record, or throws {@link InvalidInputException}. */
  public static <T extends Record> T bind(JsonNode json, Class<T> type) {
    return type.cast(record(json, type, ""));
  }

  private static Object value(JsonNode json, Type type, String path) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return generic.getRawType() == Map.class
          ? map(json, arguments[1], path)
          : list(json, arguments[0], path);
    }
    Class<?> plain = (Class<?>) type;
    if (plain == SystemDefinition.class) {
      return system(json, path);
    }
    return plain.isRecord() ? record(json, plain, path) : Scalars.read(json, plain, path);
  }

  private static Object record(JsonNode sent, Class<?> type, String path) {
    JsonNode json = type == StructureDefinition.class ? TypicalMembers.completed(sent) : sent;
    Scalars.expect(json.isObject(), json, path, "an object");
    Fields<?> fields = Fields.of(type);
    List<String> names = fields.all().stream().map(field -> Json.fieldName(field.name())).toList();
    for (Map.Entry<String, JsonNode> given : json.properties()) {
      if (!names.contains(given.getKey())) {
        throw new InvalidInputException(
                Texts.printable(given.getKey(), 100),
                "is not a known field; the fields here are " + String.join(", ", names))
            .under(path);
      }
    }
    @Nullable Object[] values = new Object[names.size()];
    for (int i = 0; i < values.length; i++) {
      Fields.Field field = fields.all().get(i);
      String name = names.get(i);
      String inner = path.isEmpty() ? name : path + "." + name;
      if (json.hasNonNull(name)) {
        values[i] = value(json.get(name), field.component().getGenericType(), inner);
      } else if (!field.optional()) {
        throw new InvalidInputException(inner, "is required");
      }
    }
    try {
      return fields.create(values);
    } catch (InvalidInputException e) {
      throw e.under(path);
    }
  }

  private static List<Object> list(JsonNode json, Type item, String path) {
    Scalars.expect(json.isArray(), json, path, "a list");
    return IntStream.range(0, json.size())
        .mapToObj(i -> value(json.get(i), item, path + "[" + i + "]"))
        .toList();
  }

  private static Map<String, Object> map(JsonNode json, Type item, String path) {
    Scalars.expect(json.isObject(), json, path, "an object");
    Map<String, Object> map = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      map.put(
          entry.getKey(),
          value(entry.getValue(), item, path + "." + Texts.printable(entry.getKey(), 100)));
    }
    return map;
  }

  private static Object system(JsonNode json, String path) {
    Scalars.expect(json.isObject(), json, path, "an object");
    ObjectNode fields = json.deepCopy();
    Class<?> type = SystemTypes.BY_NAME.get(json.path("type").asText());
    if (type == null) {
      throw new InvalidInputException(
          path + ".type", "must be one of " + String.join(", ", SystemTypes.BY_NAME.keySet()));
    }
    fields.remove("type");
    return record(fields, type, path);
  }
}
