package io.rebarwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The AsyncAPI document and its schemas, against what the service really takes and sends. */
class MessageSchemasIT {
  private static final Api API = Running.API;

  private static JsonNode document;

  @BeforeAll
  static void causeEveryKindOfMessage() throws IOException {
    document = Yaml.file("docs/asyncapi.yaml");
    ObjectNode harbour = API.example("harbour");
    API.define("schema", harbour);
    API.define("schema-archived", harbour);
    API.define("schema-slab", API.example("slab"));
    API.define("schema-rated", API.example("overpass"));
    API.send(
        Fixtures.event("schema-rated", "stirrup_loss", 45, "2025-01-01")
            .put("member", "crosshead-2"));
    API.send(
        Fixtures.event("schema", "repair", 0.5, "2020-01-01"),
        Fixtures.crack("schema", 0.9, "2025-01-01").put("sensor", "gauge-1"),
        Fixtures.event("schema", "icorr", 2, "2025-01-01"),
        Fixtures.event("schema", "xp", 5, "2025-01-01"),
        Fixtures.crack("schema", 99, "2025-01-01"));
    Running.BROKER.send(Broker.INSPECTIONS, Arrays.asList("junk", new byte[] {-1}, null));
    API.assessment("schema-slab", found -> found.at("/system/state").asText().equals("ready"));
    JsonNode alert =
        Wait.value(() -> API.all("/alerts?structure=schema"), found -> !found.isEmpty()).get(0);
    API.post("/alerts/" + alert.get("id").asText() + "/acknowledgement", "{\"comment\": \"Seen\"}");
    API.request().delete("/structures/schema-archived").then().statusCode(204);
    Running.BROKER.awaitConsumed(Broker.INSPECTIONS);
    Running.settle();
  }

  /**
   * Everything on the topic counts, and so also what the other tests have caused, unless they
   * forged it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"assessments", "alerts", "rejected"})
  void everyPublishedMessageFitsAndHasNoUndocumentedField(String channel) throws IOException {
    JsonNode message = message(channel);
    JsonSchema payload = schema(closed(payload(message)));
    ObjectNode headerRules = message.get("headers").deepCopy();
    JsonSchema headers =
        schema(
            headerRules.set(
                "components",
                Fixtures.object("{}").set("schemas", document.at("/components/schemas"))));
    assertThat(Running.BROKER.records(document.at("/channels/" + channel + "/address").asText()))
        .filteredOn(sent -> sent.key() == null || !sent.key().startsWith("forged-"))
        .isNotEmpty()
        .allSatisfy(
            sent -> {
              ObjectNode given = Fixtures.object("{}");
              sent.headers()
                  .forEach(header -> given.put(header.key(), new String(header.value(), UTF_8)));
              assertThat(headers.validate(given)).isEmpty();
              assertThat(sent.key() != null)
                  .isEqualTo(!message.at("/bindings/kafka/key").isMissingNode());
              if (sent.value() != null || !channel.equals("assessments")) {
                assertThat(payload.validate(Fixtures.json(sent.value()))).isEmpty();
              }
            });
    assertThat(payload.validate(Fixtures.object("{}"))).isNotEmpty();
  }

  @Test
  void theEventSchemaAndTheServiceAgree() throws IOException {
    JsonSchema schema = schema(payload(message("inspections")));
    ObjectNode good = Fixtures.crack("schema-events", 0.2, "2025-01-01");
    ObjectNode span =
        Fixtures.object(
            "{'structure': 'schema-events', 'type': 'retraction', 'member': 'a', 'sensor': 'g', 'from': '2025-01-01', 'to': '2025-02-01T10:00+01:00'}");
    List<JsonNode> taken =
        new ArrayList<>(
            List.of(
                good,
                span,
                good.deepCopy()
                    .put("time", 1_735_700_000_000L)
                    .put("id", 7)
                    .put("note", "kept")
                    .putNull("sensor"),
                Fixtures.object("{'specversion': '1.0'}").set("data", good)));
    message("sensors")
        .get("examples")
        .forEach(
            example ->
                taken.add(
                    example
                        .get("payload")
                        .<ObjectNode>deepCopy()
                        .put("structure", "schema-events")));
    List<JsonNode> refused =
        List.of(
            good.deepCopy().without("unit"),
            good.deepCopy().put("value", "0.2"),
            good.deepCopy().put("type", "strain"),
            good.deepCopy().put("time", 1_735_700_000),
            good.deepCopy().put("time", "2025-01-01T10:00:00"),
            good.deepCopy().put("member", "a b"),
            span.deepCopy().without("to"),
            span.deepCopy().put("retracts", "x"));
    for (JsonNode event : taken) {
      assertThat(schema.validate(event)).isEmpty();
      assertThat(API.send(event).get("rejected")).isEmpty();
    }
    for (JsonNode event : refused) {
      assertThat(schema.validate(event)).as("%s", event).isNotEmpty();
      assertThat(API.send(event).get("rejected")).hasSize(1);
    }
  }

  private static JsonNode message(String channel) {
    return document.at(
        document.at("/channels/" + channel + "/messages").findValue("$ref").asText().substring(1));
  }

  private static JsonNode payload(JsonNode message) throws IOException {
    return Fixtures.json(Files.readString(Path.of("docs", message.at("/payload/$ref").asText())));
  }

  /** The published schemas leave room for new fields; here a field must be described. */
  private static JsonNode closed(JsonNode schema) {
    schema.forEach(MessageSchemasIT::closed);
    return schema.has("properties")
        ? ((ObjectNode) schema).put("additionalProperties", false)
        : schema;
  }

  private static JsonSchema schema(JsonNode schema) {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
        .getSchema(schema, SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build());
  }
}
