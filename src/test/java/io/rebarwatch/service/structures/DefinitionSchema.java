package io.rebarwatch.service.structures;

import static io.rebarwatch.service.structures.DefinitionObjects.jsonName;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Declaration;
import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.TypicalSections;
import io.rebarwatch.service.platform.json.Json;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Writes docs/schemas/definition.json. The field that holds an object says what the object
 * requires, because a typical member's bars, concrete and steel require nothing.
 */
final class DefinitionSchema {
  private static final Map<Class<?>, String> TYPES =
      Map.of(
          double.class, "number",
          Double.class, "number",
          int.class, "integer",
          Integer.class, "integer",
          Boolean.class, "boolean",
          String.class, "string");

  private DefinitionSchema() {}

  /** One line for each field, so that a change of one field is a change of one line. */
  static String json() {
    ObjectNode head = Json.object();
    head.put("$schema", "http://json-schema.org/draft-07/schema#")
        .put("title", "The definition of a structure")
        .put(
            "description",
            "Generated from the declarations in the source. The service also checks that the fields fit together. Defaults are given as x-default, so that no tool fills them in: a member would then override its structure's settings.")
        .put("type", "object");
    refer(head, StructureDefinition.class);
    ObjectNode definitions = head.putObject("definitions");
    DefinitionObjects.all().forEach(type -> definitions.set(type.getSimpleName(), object(type)));
    return layout(head, 0) + "\n";
  }

  private static String layout(ObjectNode object, int depth) {
    String indent = "  ".repeat(depth);
    return object.properties().stream()
        .map(
            part ->
                "%s  \"%s\": %s"
                    .formatted(
                        indent,
                        part.getKey(),
                        depth < 3 && part.getValue() instanceof ObjectNode inner
                            ? layout(inner, depth + 1)
                            : Json.write(part.getValue())))
        .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
  }

  private static ObjectNode object(Class<?> type) {
    ObjectNode schema = Json.object().put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    DefinitionObjects.systemName(type)
        .forEach(name -> properties.putObject("type").put("const", name));
    Fields.of(type).all().forEach(field -> properties.set(jsonName(field), field(field)));
    if (type == Member.class) {
      allowTypical(schema);
    }
    return schema;
  }

  /**
   * Moves what a member requires, except for its id, under the condition that it is not typical.
   */
  private static void allowTypical(ObjectNode member) {
    member.putArray("required").add("id");
    ObjectNode typical = member.putObject("if");
    typical.putArray("required").add("typical");
    typical.withObject("/properties/typical").put("const", true);
    ObjectNode whole = member.putObject("else");
    require(whole, Member.class);
    ArrayNode outlines = whole.putArray("anyOf");
    outlines.addObject().putArray("required").add("widthMm").add("heightMm");
    outlines.addObject().putArray("required").add("diameterMm");
    TypicalSections.of(MemberKind.BEAM, 2000).keySet().stream()
        .filter(path -> path.contains("."))
        .map(path -> "/properties/" + path.substring(0, path.indexOf('.')))
        .distinct()
        .forEach(
            path ->
                whole.withObject(path).set("required", member.withObject(path).remove("required")));
  }

  private static ObjectNode field(Fields.Field field) {
    Declaration declared = field.declared();
    ObjectNode schema =
        Json.object().put("description", declared.description(field.component().getType()));
    boolean list = DefinitionObjects.isList(field);
    if (list) {
      types(schema, "array", field.optional());
    }
    value(list ? schema.putObject("items") : schema, field, !list && field.optional());
    int[] size = declared.values().size();
    if (size.length > 0) {
      schema
          .put(list ? "minItems" : "minLength", size[0])
          .put(list ? "maxItems" : "maxLength", size[1]);
    }
    if (!declared.values().unit().isEmpty()) {
      schema.put("x-unit", declared.values().unit());
    }
    if (field.constant() != null) {
      schema.putPOJO("x-default", field.constant());
    }
    return schema;
  }

  private static void value(ObjectNode schema, Fields.Field field, boolean nullable) {
    Class<?> type = DefinitionObjects.entryType(field);
    List<Class<?>> records = DefinitionObjects.held(field);
    if (type.isEnum()) {
      ArrayNode choices = schema.putArray("enum");
      DefinitionObjects.choices(type).forEach(choices::add);
      if (nullable) {
        choices.addNull();
      }
    } else if (type == LocalDate.class) {
      boolean yearAlone = field.name().equals("builtOn");
      types(schema, "string", nullable);
      schema.put("pattern", "^\\d{4}(-\\d\\d-\\d\\d)" + (yearAlone ? "?$" : "$"));
    } else {
      types(schema, TYPES.getOrDefault(type, "object"), nullable);
    }
    if (records.size() == 1) {
      refer(schema, type);
    } else if (!records.isEmpty()) {
      systems(schema, records);
    }
    if (field.declared().hasRange()) {
      range(records.isEmpty() ? schema : schema.withObject("/properties/mean"), field.declared());
    }
  }

  private static void systems(ObjectNode schema, List<Class<?>> systems) {
    schema.putArray("required").add("type");
    for (Class<?> system : systems) {
      String name = DefinitionObjects.systemName(system).get(0);
      schema.withObject("/properties/type").withArray("/enum").add(name);
      ObjectNode branch = schema.withArray("/allOf").addObject();
      branch.withObject("/if/properties/type").put("const", name);
      refer(branch.putObject("then"), system);
    }
  }

  private static void range(ObjectNode schema, Declaration declared) {
    ObjectNode range = schema;
    if (!Double.isNaN(declared.orExactly())) {
      ArrayNode either = schema.putArray("anyOf");
      either.addObject().put("const", number(declared.orExactly()));
      range = either.addObject();
    }
    range.put("minimum", number(declared.min())).put("maximum", number(declared.max()));
  }

  private static BigDecimal number(double value) {
    return new BigDecimal(Require.plain(value));
  }

  private static void refer(ObjectNode schema, Class<?> type) {
    schema.putArray("allOf").addObject().put("$ref", "#/definitions/" + type.getSimpleName());
    if (type != Member.class) {
      require(schema, type);
    }
  }

  private static void require(ObjectNode schema, Class<?> type) {
    Fields.of(type).all().stream()
        .filter(field -> !field.optional())
        .forEach(field -> schema.withArray("/required").add(jsonName(field)));
  }

  private static void types(ObjectNode schema, String type, boolean nullable) {
    if (nullable) {
      schema.putArray("type").add(type).add("null");
    } else {
      schema.put("type", type);
    }
  }
}
