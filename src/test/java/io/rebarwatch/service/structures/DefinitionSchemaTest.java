package io.rebarwatch.service.structures;

import static io.rebarwatch.service.structures.DefinitionObjects.jsonName;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.rebarwatch.engine.common.Declaration;
import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.SystemDefinition;
import io.rebarwatch.engine.system.VariableOverride;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.json.SystemTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the JSON Schema to what the service accepts. The validator is networknt's. */
class DefinitionSchemaTest {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(DefinitionSchema.json());

  /** Two values of a field, just inside and just outside one of its bounds. */
  private record Bound(String name, JsonNode inside, JsonNode outside) {}

  private final Set<String> boundsEnforced = new HashSet<>();

  @Test
  void acceptsTheExamplesAndTheDefinitionsOfEarlierReleases() throws IOException {
    List<JsonNode> definitions = new ArrayList<>();
    Examples.NAMES.forEach(name -> definitions.add(Examples.get(name)));
    read("release/structures.json").forEach(definitions::add);
    assertThat(definitions)
        .hasSizeGreaterThan(Examples.NAMES.size())
        .allSatisfy(definition -> assertThat(SCHEMA.validate(definition)).isEmpty());
  }

  @Test
  void agreesWithTheServiceOnWhatMayBeLeftOut() {
    for (String accepted :
        List.of(
            "",
            ", 'members': [], 'system': null, 'limits': {'bondLoss': null}",
            ", 'members': [{'id': 'a', 'typical': true}]",
            ", 'members': [{'id': 'a', 'typical': true, 'bars': {'count': 6}, 'steel': {}}]")) {
      assertThat(SCHEMA.validate(with(accepted))).as(accepted).isEmpty();
      assertThat(refusal(with(accepted))).as(accepted).isEmpty();
    }
    String member =
        ", 'members': [{'id': 'a', 'coverMm': 40, 'concrete': {'strengthMpa': 30}, 'steel': {'yieldMpa': 500}, ";
    for (String refused :
        List.of(
            ", 'members': [{'id': 'a'}]",
            ", 'members': [{'typical': true}]",
            ", 'members': [{'id': 'a', 'typical': true, 'compressionBars': {'count': 2}}]",
            member + "'widthMm': 300, 'heightMm': 600, 'bars': {'count': 4}}]",
            member + "'widthMm': 300, 'bars': {'count': 4, 'diameterMm': 20}}]",
            ", 'limits': {'crackWidth': 0.3}",
            ", 'exposure': {'class': 'XS9'}",
            ", 'system': {'type': 'arch'}",
            ", 'system': {'type': 'slab'}")) {
      assertThat(SCHEMA.validate(with(refused))).as(refused).isNotEmpty();
      assertThat(refusal(with(refused))).as(refused).isNotEmpty();
    }
    assertThat(SCHEMA.validate(with("").put("builtOn", "1966"))).isEmpty();
  }

  @Test
  void agreesWithTheServiceJustInsideAndJustOutsideEveryBound() throws IOException {
    ObjectNode parts = read("definitions/every-object.json");
    ObjectNode structure = (ObjectNode) parts.remove("members");
    List<ObjectNode> definitions = new ArrayList<>(List.of(structure));
    for (JsonNode system : parts) {
      ObjectNode definition = with(", 'limits': {'targetBeta': 3.8}").set("system", system);
      definition.putArray("members").add(structure.at("/members/0").deepCopy());
      definitions.add(definition);
    }
    for (ObjectNode definition : definitions) {
      assertThat(refusal(definition)).isEmpty();
      tryBounds(definition, definition, StructureDefinition.class, "");
    }
    List<String> declared = new ArrayList<>();
    for (Class<?> type : DefinitionObjects.all()) {
      if (type != VariableOverride.class) {
        for (Fields.Field field : Fields.of(type).all()) {
          bounds(field, Json.object().arrayNode().add(0))
              .forEach(bound -> declared.add(bound.name));
        }
      }
    }
    assertThat(boundsEnforced).hasSizeGreaterThan(300).containsAll(declared);
  }

  /**
   * A rule that spans several fields may refuse a value that is in range, such as 500 bars in a
   * small section. A bound counts as enforced where the value outside it has a refusal of its own.
   */
  private void tryBounds(ObjectNode definition, ObjectNode object, Class<?> type, String prefix) {
    for (Fields.Field field : Fields.of(type).all()) {
      String name = jsonName(field);
      JsonNode given = object.path(name);
      for (Bound bound : bounds(field, given)) {
        object.set(name, bound.inside);
        assertThat(SCHEMA.validate(definition)).as("just inside %s", bound.name).isEmpty();
        String inside = refusal(definition);
        object.set(name, bound.outside);
        assertThat(SCHEMA.validate(definition)).as("just outside %s", bound.name).isNotEmpty();
        String outside = refusal(definition);
        assertThat(outside).as("just outside %s", bound.name).isNotEmpty();
        if (outside.startsWith(prefix + name) && !outside.equals(inside)) {
          boundsEnforced.add(bound.name);
        }
      }
      if (given.isMissingNode()) {
        object.remove(name);
        continue;
      }
      object.set(name, given);
      Class<?> held = DefinitionObjects.entryType(field);
      if (held == SystemDefinition.class) {
        held = SystemTypes.BY_NAME.get(given.get("type").asText());
      }
      for (int i = 0; i < (given.isArray() ? given.size() : 1); i++) {
        if ((given.isArray() ? given.get(i) : given) instanceof ObjectNode inner
            && held != VariableOverride.class) {
          tryBounds(
              definition, inner, held, prefix + name + (given.isArray() ? "[" + i + "]." : "."));
        }
      }
    }
  }

  /** A list is made longer by repeating the first entry of the given one. */
  private static List<Bound> bounds(Fields.Field field, JsonNode given) {
    Declaration declared = field.declared();
    String name = field.component().getDeclaringRecord().getSimpleName() + "." + field.name();
    List<Bound> bounds = new ArrayList<>();
    if (declared.hasRange()) {
      Class<?> type = field.component().getType();
      boolean whole = type == int.class || type == Integer.class;
      double below =
          declared.min() - (whole ? 1 : Math.max(1e-15, 1e-9 * Math.abs(declared.min())));
      double above = declared.max() + (whole ? 1 : 1e-9 * Math.abs(declared.max()));
      bounds.add(new Bound(name + " min", value(field, declared.min()), value(field, below)));
      bounds.add(new Bound(name + " max", value(field, declared.max()), value(field, above)));
      if (!Double.isNaN(declared.orExactly())) {
        bounds.add(
            new Bound(
                name + " orExactly",
                value(field, declared.orExactly()),
                value(field, declared.orExactly() - 1e-9)));
      }
    }
    int[] size = declared.values().size();
    if (size.length > 0 && !given.isMissingNode()) {
      bounds.add(new Bound(name + " longest", sized(given, size[1]), sized(given, size[1] + 1)));
      if (size[0] > 0) {
        bounds.add(new Bound(name + " shortest", sized(given, size[0]), sized(given, size[0] - 1)));
      }
    }
    return bounds;
  }

  private static JsonNode value(Fields.Field field, double number) {
    if (field.component().getType() == VariableOverride.class) {
      return Json.object().put("mean", number).put("sd", 0);
    }
    return DefinitionObjects.isList(field)
        ? Json.object().arrayNode().add(number)
        : DoubleNode.valueOf(number);
  }

  private static JsonNode sized(JsonNode given, int size) {
    ArrayNode list = Json.object().arrayNode();
    while (given.isArray() && list.size() < size) {
      list.add(given.get(0));
    }
    return given.isArray() ? list : TextNode.valueOf("a".repeat(size));
  }

  /** The service's refusal without the refused value; empty if the definition is accepted. */
  private static String refusal(JsonNode definition) {
    try {
      RecordBinder.bind(definition, StructureDefinition.class);
      return "";
    } catch (InvalidInputException e) {
      return e.getMessage().replaceFirst(", but .*", "");
    }
  }

  private static ObjectNode with(String fields) {
    return Json.read(
        ("{'name': 'Weir', 'builtOn': '1966-01-01'" + fields + "}").replace('\'', '"'));
  }

  private static ObjectNode read(String resource) throws IOException {
    return Json.read(Files.readString(Path.of("src/test/resources", resource)));
  }
}
