package io.rebarwatch.service.ingest;

import static io.rebarwatch.testing.Fixtures.crack;
import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.LargeInput;
import io.rebarwatch.testing.Running;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The limits are those of docs/reference/api.md. All readings are simulated. */
class LargeInputsIT {

  private static JsonNode send(LargeInput input, String id, int size) {
    input.define(API, id, size);
    return API.post("/events", input.events(id, size).toList());
  }

  private static JsonNode member(String id) {
    Running.settle();
    return API.get("/structures/" + id + "/assessment").at("/members/0");
  }

  @AfterAll
  static void archive() {
    Stream.of("names", "works").forEach(id -> API.request().delete("/structures/" + id));
    Running.settle();
  }

  @Test
  void aProbesMonthCountsAsOneCoreWithItsMean() {
    Stream.of("probed", "cored").forEach(id -> LargeInput.PROBE.define(API, id, 1));
    Instant last = Instant.parse("2025-06-30T12:00:00Z");
    API.post(
        "/events",
        IntStream.range(0, 600)
            .mapToObj(
                hour ->
                    slice("probed", hour % 2 == 0 ? 0.5 : 1.1, last.minus(hour, ChronoUnit.HOURS))
                        .put("sensor", "cl"))
            .toList());
    API.send(slice("cored", 0.8, last));
    JsonNode expected = member("cored").get("initiation");
    assertThat(member("probed").get("initiation")).isEqualTo(expected);

    API.send(
        Fixtures.event("probed", "sensor_retired", 0, "2025-07-01")
            .put("sensor", "cl")
            .without(List.of("value", "unit")),
        slice("probed", 9, "2025-08-01").put("sensor", "cl"));
    assertThat(member("probed").get("initiation")).isEqualTo(expected);
  }

  @Test
  void aFilesDeletedRowIsRefused() {
    LargeInput.CORES.define(API, "changes", 1);
    String file =
        """
        structure,member,type,value,unit,time,__deleted
        changes,edge-girder,crack_width,0.1,mm,2025-01-01,false
        changes,edge-girder,crack_width,0.2,mm,2025-02-01,TRUE
        """;

    JsonNode report = Api.ok(API.request().contentType("text/csv").body(file).post("/imports"));

    assertThat(report.get("accepted").asInt()).isEqualTo(1);
    assertThat(report.at("/rejected/0/message").asText()).contains("deleted row");
  }

  @Test
  void theWorstOfManyCoresGoverns() {
    send(LargeInput.CORES, "many-cores", 2_000);
    LargeInput.CORES.define(API, "worst-core", 1);
    Stream.of("many-cores", "worst-core")
        .forEach(id -> API.send(slice(id, 1.5, "2025-07-01T00:00:00Z").put("core", "M")));

    assertThat(member("many-cores").get("initiation"))
        .isEqualTo(member("worst-core").get("initiation"));
  }

  @Test
  void aNewSensorBeyondTheLimitIsRefusedAndThePageIsCut() {
    JsonNode report = send(LargeInput.SENSOR_NAMES, "names", 5_001);
    assertThat(report.get("accepted").asInt()).isEqualTo(5_000);
    assertThat(report.at("/rejected/0/reason").asText()).isEqualTo("too_many_sensors");

    JsonNode known =
        API.send(
            crack("names", 0.1, "2025-07-02").put("sensor", "G7"),
            crack("names", 0.6, "2025-07-02"));
    assertThat(known.get("accepted").asInt()).isEqualTo(2);
    assertThat(member("names").get("sensors")).hasSize(5_000);
    assertThat(API.root().get("/structures/names").asString())
        .contains("This lists 50 of")
        .hasSizeLessThan(300_000);

    API.send(
        Fixtures.object(
            "{'structure': 'names', 'type': 'retraction', 'member': 'edge-girder', 'sensor': 'G8', 'from': '2000-01-01', 'to': '2030-01-01'}"));
    assertThat(
            API.send(crack("names", 0.1, "2025-07-02").put("sensor", "new"))
                .get("accepted")
                .asInt())
        .isEqualTo(1);
  }

  @Test
  void aRepairBeyondTheLimitIsRefusedAndARepeatIsNot() {
    JsonNode report = send(LargeInput.REPAIRS, "works", 1_002);
    assertThat(report.get("accepted").asInt()).isEqualTo(1_001);
    assertThat(report.at("/rejected/0/reason").asText()).isEqualTo("too_many_events");

    assertThat(
            API.post("/events", LargeInput.REPAIRS.events("works", 1_000).toList())
                .get("duplicates")
                .asInt())
        .isEqualTo(1_000);
  }

  /** The expected counts come from testing every reading against every span. */
  @Test
  void overlappingSpansWithdrawAndMatchTheReadingsWithinThem() {
    Random random = new Random(24);
    LargeInput.RETRACTIONS.define(API, "spans", 1);
    Instant start = Instant.parse("2025-01-01T00:00:00Z");
    List<int[]> spans =
        Stream.generate(() -> random.nextInt(400))
            .limit(40)
            .map(from -> new int[] {from, from + random.nextInt(12)})
            .toList();
    IntFunction<String> hour = hours -> start.plus(hours, ChronoUnit.HOURS).toString();
    IntFunction<JsonNode> reading = i -> crack("spans", 0.1, hour.apply(i)).put("sensor", "G");

    API.post("/events", IntStream.range(0, 200).mapToObj(i -> reading.apply(2 * i)).toList());
    JsonNode report =
        API.post(
            "/events",
            spans.stream()
                .map(
                    span ->
                        Fixtures.retraction("spans", "")
                            .put("member", Fixtures.EDGE)
                            .put("sensor", "G")
                            .put("from", hour.apply(span[0]))
                            .put("to", hour.apply(span[1]))
                            .without("retracts"))
                .toList());
    API.post("/events", IntStream.range(0, 200).mapToObj(i -> reading.apply(2 * i + 1)).toList());

    assertThat(report.findValues("matches").stream().map(JsonNode::asLong))
        .containsExactlyElementsOf(
            spans.stream()
                .map(
                    span ->
                        IntStream.rangeClosed(span[0], Math.min(399, span[1]))
                            .filter(i -> i % 2 == 0)
                            .count())
                .toList());
    assertThat(member("spans").at("/evidence/crackWidth").asLong())
        .isEqualTo(
            IntStream.range(0, 400)
                .filter(i -> spans.stream().noneMatch(span -> span[0] <= i && i <= span[1]))
                .count());
  }

  private static ObjectNode slice(String id, double kgM3, Object time) {
    return Fixtures.event(id, "chloride", kgM3, time).put("unit", "kg/m3").put("depthMm", 30);
  }
}
