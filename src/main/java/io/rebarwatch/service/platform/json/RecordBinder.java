package io.rebarwatch.service.platform.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.SystemDefinition;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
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
  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return Shape.of(type);
        }
      };

  private RecordBinder() {}

  private record Field(Type type, boolean optional) {}

  private record Shape(Constructor<?> constructor, Map<String, Field> fields) {
    static Shape of(Class<?> type) {
      Map<String, Field> fields = new LinkedHashMap<>();
      List<Class<?>> parameters = new ArrayList<>();
      for (RecordComponent component : type.getRecordComponents()) {
        boolean optional = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        fields.put(
            Json.fieldName(component.getName()), new Field(component.getGenericType(), optional));
        parameters.add(component.getType());
      }
      try {
        return new Shape(type.getConstructor(parameters.toArray(Class<?>[]::new)), fields);
      } catch (NoSuchMethodException e) {
        throw new IllegalStateException(type + " must be public", e);
      }
    }
  }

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
    Shape shape = SHAPES.get(type);
    for (Map.Entry<String, JsonNode> given : json.properties()) {
      if (!shape.fields().containsKey(given.getKey())) {
        throw new InvalidInputException(
                Texts.printable(given.getKey(), 100),
                "is not a known field; the fields here are "
                    + String.join(", ", shape.fields().keySet()))
            .under(path);
      }
    }
    List<@Nullable Object> arguments = new ArrayList<>();
    shape
        .fields()
        .forEach(
            (name, field) -> {
              String inner = path.isEmpty() ? name : path + "." + name;
              if (!json.hasNonNull(name) && !field.optional()) {
                throw new InvalidInputException(inner, "is required");
              }
              arguments.add(
                  json.hasNonNull(name) ? value(json.get(name), field.type(), inner) : null);
            });
    return construct(shape.constructor(), arguments.toArray(), path);
  }

  private static Object construct(Constructor<?> constructor, Object[] arguments, String path) {
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof InvalidInputException invalid) {
        throw invalid.under(path);
      }
      throw new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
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
