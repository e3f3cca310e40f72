package io.rebarwatch.service.platform.openapi;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Tools;
import io.restassured.response.Response;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiIT {
  private static final String JSON = "/content/application~1json/schema";

  private final JsonNode document = Api.ok(API.root().get("/q/openapi?format=json"));

  /** The generator validates the document first, and stops at any error. */
  @Test
  @SuppressWarnings("unchecked")
  void aGeneratedClientDefinesAStructureSendsAnEventAndReadsItsAlert(@TempDir Path folder)
      throws Exception {
    Path file = Files.writeString(folder.resolve("openapi.json"), document.toString());
    Tools.run(
        Map.of(),
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-jar",
        "target/tools/openapi-generator-cli.jar",
        "generate",
        "-i",
        file,
        "-o",
        folder,
        "-g",
        "java",
        "--library=native",
        "--additional-properties=openApiNullable=false,useJakartaEe=true,supportUrlQuery=false",
        "--global-property=apis,models,supportingFiles,apiDocs=false,modelDocs=false,apiTests=false,modelTests=false");
    Path program =
        Files.writeString(
            folder.resolve("MainJob.java"), Fixtures.resource("/openapi/MainJob.java.txt"));
    Path classes = Files.createDirectory(folder.resolve("classes"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-nowarn",
                    "-d",
                    classes.toString(),
                    "-sourcepath",
                    folder.resolve("src/main/java").toString(),
                    program.toString()))
        .isZero();

    try (URLClassLoader client =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      UnaryOperator<String> job =
          (UnaryOperator<String>) client.loadClass("MainJob").getConstructor().newInstance();
      assertThat(job.apply(API.url())).startsWith("1 accepted. girder: ").contains("0.90 mm");
    }
  }

  @Test
  void everyRouteSaysWhatItTakesAndWhatCanGoWrong() {
    assertThat(document.toString()).doesNotContain("_nodeFactory", "openIdConnect");
    for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
      for (JsonNode route : path.getValue()) {
        assertThat(route.at("/responses/default/content").has("application/problem+json"))
            .as(path.getKey())
            .isTrue();
        if (route.has("requestBody")
            && !path.getKey().matches(".*/(imports|device-imports|inventories|uplinks/.*)")) {
          assertThat(route.at("/requestBody" + JSON).toString())
              .as("@RequestBodySchema on %s", path.getKey())
              .contains("$ref");
        }
      }
    }
    assertThat(route("/analyses/robustness", "post").at("/responses/202" + JSON).toString())
        .contains("/Job");
    assertThat(route("/analyses/lifetime", "post").get("responses").has("202")).isFalse();
  }

  @Test
  void realRequestsAndAnswersFitTheirSchemas() {
    JsonNode definition = route("/structures/{id}", "put").at("/requestBody" + JSON);
    for (String name : Fixtures.texts(API.all("/examples"), "name")) {
      assertThat(faults(definition, API.example(name))).as(name).isEmpty();
    }
    assertThat(faults(definition, API.example("harbour").without("builtOn")))
        .singleElement()
        .asString()
        .contains("builtOn");

    API.define("described", API.example("two-span-beam"));
    assertAnswer(
        "/events",
        "post",
        API.send(
            Fixtures.crack("described", 0.9, "2025-01-01").put("member", "beam"),
            Fixtures.object("{}")));
    assertAnswer(
        "/structures/{id}/assessment",
        "get",
        API.assessment(
            "described",
            found ->
                found.at("/system/state").asText().equals("ready")
                    && !found.get("conditions").isEmpty()));
    for (String list :
        List.of(
            "/alerts",
            "/structures",
            "/priorities",
            "/structures/{id}/forecast",
            "/structures/{id}/revisions")) {
      assertAnswer(list, "get", API.get(list.replace("{id}", "described")));
    }
    ObjectNode request =
        Fixtures.object("{'xpPercent': [0, 5]}")
            .set("member", API.example("harbour").at("/members/0"));
    assertThat(faults(route("/analyses/deterioration", "post").at("/requestBody" + JSON), request))
        .isEmpty();
    assertAnswer("/analyses/deterioration", "post", API.post("/analyses/deterioration", request));
  }

  /** A generated client would send a "default", and so override the structure's setting. */
  @Test
  void aFieldOfADefinitionHasItsMeaningUnitRangeAndDefault() {
    JsonNode schemas = document.at("/components/schemas");
    JsonNode width = schemas.at("/Limits/properties/crackWidthMm");
    assertThat(width.get("description").asText()).contains("crack", "Default: 0.3.");
    assertThat(width.get("x-unit").asText()).isEqualTo("mm");
    assertThat(width.get("minimum").asDouble()).isEqualTo(0.01);
    assertThat(width.get("maximum").asDouble()).isEqualTo(50);
    assertThat(width.get("x-default").asDouble()).isEqualTo(0.3);
    assertThat(schemas.at("/Member/properties/kind/x-default").asText()).isEqualTo("beam");
    assertThat(schemas.at("/GirderDeck/properties/spansM/maxItems").asInt()).isEqualTo(12);
    assertThat(schemas.at("/GirderDeck/properties/spansM/items/minimum").asInt()).isEqualTo(2);
    assertThat(schemas.findValues("default")).isEmpty();
  }

  @Test
  void a405NamesTheMethodsThatAreAllowed() {
    Map.of(
            "/structures/any",
            "DELETE, GET, HEAD, OPTIONS, PUT",
            "/events",
            "OPTIONS, POST",
            "/structures/any/events.csv",
            "GET, HEAD, OPTIONS")
        .forEach(
            (path, allowed) -> {
              Response answer = API.request().patch(path);
              Api.problem(answer, 405);
              assertThat(answer.header("Allow")).isEqualTo(allowed);
            });
  }

  private void assertAnswer(String path, String method, JsonNode answer) {
    JsonNode schema = route(path, method).at("/responses/200" + JSON);
    assertThat(schema.has("$ref")).as(path).isTrue();
    assertThat(faults(schema, answer)).as(path).isEmpty();
  }

  private JsonNode route(String path, String method) {
    return document.get("paths").get("/api/v1" + path).get(method);
  }

  /** Validates with every object closed, so that a field that is not described is a fault. */
  private Set<?> faults(JsonNode schema, JsonNode value) {
    JsonNode components = document.get("components").deepCopy();
    for (JsonNode named : components.get("schemas")) {
      if (named.has("properties")) {
        ((ObjectNode) named).put("additionalProperties", false);
      }
    }
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(schema.<ObjectNode>deepCopy().<JsonNode>set("components", components))
        .validate(value);
  }
}
