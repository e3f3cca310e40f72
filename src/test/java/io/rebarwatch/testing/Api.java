package io.rebarwatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The service's routes, as a client sees them. Paths are under {@code /api/v1}. */
public record Api(int port) {
  public String url() {
    return "http://127.0.0.1:" + port;
  }

  /** A request with no base path. */
  public RequestSpecification root() {
    return RestAssured.given().baseUri("http://127.0.0.1").port(port).urlEncodingEnabled(false);
  }

  public RequestSpecification request() {
    return root().basePath("/api/v1").contentType("application/json");
  }

  public boolean isReady() {
    try {
      return root().get("/q/health/ready").statusCode() == 200;
    } catch (Exception notListening) {
      return false;
    }
  }

  /** The value of one series at {@code /q/metrics}. */
  public double metric(String series) {
    return root()
        .accept("text/plain")
        .get("/q/metrics")
        .asString()
        .lines()
        .filter(line -> line.replace(",}", "}").startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No series " + series));
  }

  public JsonNode get(String path) {
    return ok(request().get(path));
  }

  public JsonNode post(String path, Object body) {
    return ok(request().body(body.toString().getBytes(UTF_8)).post(path));
  }

  public JsonNode put(String path, Object body) {
    return ok(request().body(body.toString().getBytes(UTF_8)).put(path));
  }

  public JsonNode define(String id, JsonNode definition) {
    return put("/structures/" + id, definition);
  }

  public ObjectNode example(String name) {
    return (ObjectNode) get("/examples/" + name);
  }

  public JsonNode send(JsonNode... events) {
    return post("/events", List.of(events));
  }

  /** Every item of a list, through all its pages. */
  public List<JsonNode> all(String path) {
    List<JsonNode> items = new ArrayList<>();
    String cursor = "";
    do {
      JsonNode page = get(path + (path.contains("?") ? "&" : "?") + "cursor=" + cursor);
      page.get("items").forEach(items::add);
      cursor = page.get("next").textValue();
    } while (cursor != null);
    return items;
  }

  /** The structure's published assessment, once it passes the test. */
  public JsonNode assessment(String id, Predicate<JsonNode> test) {
    return Wait.value(
        () -> Fixtures.json(request().get("/structures/" + id + "/assessment").asString()),
        found -> found.has("members") && test.test(found));
  }

  /** Checks that the answer is a problem detail with this status, and returns it. */
  public static JsonNode problem(Response response, int status) {
    assertThat(response.statusCode()).as(response::asString).isEqualTo(status);
    assertThat(response.contentType()).startsWith("application/problem+json");
    return Fixtures.json(response.asString());
  }

  public static JsonNode ok(Response response) {
    assertThat(response.statusCode()).as(response::asString).isBetween(200, 202);
    return Fixtures.json(new String(response.asByteArray(), UTF_8));
  }
}
