package io.rebarwatch.service.structures;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.SystemDefinition;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.SystemTypes;
import java.lang.reflect.ParameterizedType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The records that make up a definition. */
final class DefinitionObjects {
  private DefinitionObjects() {}

  /** Each record comes before those that it is the first to hold. */
  static Set<Class<?>> all() {
    Set<Class<?>> found = new LinkedHashSet<>();
    collect(StructureDefinition.class, found);
    return found;
  }

  private static void collect(Class<?> type, Set<Class<?>> found) {
    if (found.add(type)) {
      Fields.of(type).all().forEach(field -> held(field).forEach(one -> collect(one, found)));
    }
  }

  /** The records that a field may hold: none for a plain value, and several for the system. */
  static List<Class<?>> held(Fields.Field field) {
    Class<?> type = entryType(field);
    return type == SystemDefinition.class
        ? List.copyOf(SystemTypes.BY_NAME.values())
        : type.isRecord() ? List.of(type) : List.of();
  }

  /** The type of a list's entries, or else of the field itself. */
  static Class<?> entryType(Fields.Field field) {
    return field.component().getGenericType() instanceof ParameterizedType list
        ? (Class<?>) list.getActualTypeArguments()[0]
        : field.component().getType();
  }

  static boolean isList(Fields.Field field) {
    return field.component().getType() == List.class;
  }

  static String jsonName(Fields.Field field) {
    return Json.fieldName(field.name());
  }

  /** The JSON names of an enum's constants; none for any other type. */
  static List<String> choices(Class<?> type) {
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(one -> Json.name((Enum<?>) one)).toList()
        : List.of();
  }

  /** The {@code type} that a system must state; none for any other record. */
  static List<String> systemName(Class<?> type) {
    return SystemTypes.BY_NAME.keySet().stream()
        .filter(name -> SystemTypes.BY_NAME.get(name) == type)
        .toList();
  }
}
