package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that each kind of event, limit state and alert appears in the places that the compiler
 * cannot check. Each failure names a place that a new kind has not reached yet.
 */
class DescriptionsTest {
  private static final StructureDefinition GIRDER =
      Harbour.girder("{'exposure': {'exposureClass': 'XD3'}}");

  @ParameterizedTest
  @EnumSource
  void aKindOfEventIsInTheSchemaAndTheManual(EventType type) throws IOException {
    assertThat(doc("schemas/event.json")).contains('"' + type.jsonName() + '"');
    assertThat(doc("reference/events.md")).contains(type.jsonName());
  }

  @ParameterizedTest
  @MethodSource("io.rebarwatch.engine.readings.EventType#withValue")
  void theManualGivesItsUnits(EventType type) throws IOException {
    assertThat(
            doc("reference/events.md")
                .lines()
                .filter(line -> line.startsWith("| `" + type.jsonName() + "`")))
        .as("its row in docs/reference/events.md, with its units")
        .anySatisfy(row -> assertThat(type.units().names()).allMatch(row::contains));
  }

  static Stream<EventType> readings() {
    return Stream.of(EventType.values()).filter(EventType::isReading);
  }

  @ParameterizedTest
  @MethodSource("readings")
  void aKindOfReadingIsCountedAndMovesTheEstimate(EventType type) throws IOException {
    double value = type.range().least() + (type.range().largest() - type.range().least()) / 100;
    MemberAssessment unread = Harbour.assess(GIRDER, new Events(), "2025-12-31");
    MemberAssessment read =
        Harbour.assess(
            GIRDER,
            type == EventType.CHLORIDE
                ? new Events().core("2025-01-15", "", 25, value)
                : new Events().survey(type, "2025-01-15", value),
            "2025-12-31");
    String field =
        Pattern.compile("_(.)")
            .matcher(type.jsonName())
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    assertThat(Harbour.JSON.valueToTree(read.evidence()).path(field).asInt())
        .as("EvidenceCounts." + field)
        .isOne();
    assertThat(
            schema("assessment")
                .at("/definitions/member/properties/evidence/properties")
                .has(field))
        .isTrue();
    assertThat(read.xpPercent())
        .as("MemberHistory hands it to the estimator")
        .isNotEqualTo(unread.xpPercent());
  }

  @ParameterizedTest
  @EnumSource
  void aLimitStateHasAFieldALimitAndAnAlert(LimitStateType state) throws IOException {
    assertThat(LimitStates.from(each -> each).all()).contains(state);
    assertDoesNotThrow(() -> Limits.class.getMethod(state.symptomField()));
    assertDoesNotThrow(() -> AlertType.valueOf(state.name()));
    assertThat(
            schema("assessment")
                .at("/definitions/member/properties/limitStates/properties")
                .has(name(state)))
        .isTrue();
  }

  @Test
  void theSchemasListEveryKind() throws IOException {
    assertLists("alert", "/properties/type", AlertType.values());
    assertLists("assessment", "/definitions/condition/properties/type", AlertType.values());
    assertLists(
        "assessment", "/definitions/headline/properties/limitState", LimitStateType.values());
    assertLists("assessment", "/definitions/basis", Basis.values());
  }

  @ParameterizedTest
  @EnumSource
  void anAlertIsInTheManual(AlertType type) throws IOException {
    assertThat(doc("reference/assessment.md"))
        .containsPattern("(?m)^\\| [^|]*`" + name(type) + "`");
  }

  private static void assertLists(String schema, String at, Enum<?>[] kinds) throws IOException {
    assertThat(schema(schema).at(at + "/enum"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrderElementsOf(Stream.of(kinds).map(DescriptionsTest::name).toList());
  }

  private static String name(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static JsonNode schema(String name) throws IOException {
    return Harbour.tree(doc("schemas/" + name + ".json"));
  }

  private static String doc(String name) throws IOException {
    return Files.readString(Path.of("docs", name));
  }
}
