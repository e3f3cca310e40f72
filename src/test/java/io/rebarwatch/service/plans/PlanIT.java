package io.rebarwatch.service.plans;

import static io.rebarwatch.testing.Running.API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.rebarwatch.service.dashboard.Browser;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Wait;
import io.restassured.response.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three invented structures with simulated readings, planned over HTTP, by the command and on the
 * page.
 */
class PlanIT {
  private static final String ROUTE = "/analyses/repair-plan";
  private static final int YEAR = LocalDate.now(ZoneOffset.UTC).getYear() + 1;
  private static final String NAME = "=1+1 <img src=x onerror=alert(1)>";

  @TempDir Path folder;

  private static ObjectNode definition(String name) {
    ObjectNode definition = API.example("harbour").put("name", name).put("builtOn", "1975-06-01");
    definition.putObject("exposure").put("class", "XD1");
    definition.putArray("tags").add("planned");
    return definition;
  }

  @BeforeAll
  static void defineTheStock() {
    LocalDate read = LocalDate.now(ZoneOffset.UTC).minusDays(30);
    API.define("plan-weak", definition(NAME));
    API.define("plan-cracked", definition("007"));
    API.define("plan-unread", definition("Unread"));
    API.define(
        "plan-closed", definition("Closed").put("assessedUntil", read.plusDays(1).toString()));
    API.define("plan-archived", definition("Archived"));
    API.send(
        Fixtures.event("plan-weak", "xp", 30, read),
        Fixtures.crack("plan-cracked", 0.5, read),
        Fixtures.event("plan-closed", "xp", 30, read),
        Fixtures.event("plan-archived", "xp", 30, read));
    API.request().delete("/structures/plan-archived").then().statusCode(204);
    Api.ok(
        API.request()
            .contentType("text/csv")
            .body(
                "Structure,Member,Importance,Cost factor\nplan-weak,edge-girder,2,1.5\n"
                    .getBytes(UTF_8))
            .post("/inventories"));
  }

  private static ObjectNode request() {
    return Fixtures.object(
            """
            {'budgets': [100000, 200000.5], 'currency': 'EUR', 'discountRate': 0.03, 'tag': 'planned',
             'costs': {'setup': 20000.25, 'coating': 3000, 'cathodic_protection': 15000, 'patch': 25000, 'replace': 60000},
             'yearlyLoss': {'damage': 2000, 'weakness': 30000}}""")
        .put("firstYear", YEAR);
  }

  /** The address of the finished job, under {@code /api/v1}. */
  private static String planned(ObjectNode request) {
    Response answer = API.request().body(request.toString()).post(ROUTE);
    Api.ok(answer);
    String job =
        answer
            .header(answer.statusCode() == 202 ? "Location" : "Content-Location")
            .substring("/api/v1".length());
    Wait.until(() -> API.get(job).get("state").asText().equals("done"));
    return job;
  }

  @Test
  void plansTheOpenStructuresOfATagWithTheirFactors() throws IOException {
    JsonNode plan = API.get(planned(request().put("includeCandidates", true))).get("result");
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                .getSchema(Files.readString(Path.of("docs/schemas/repair-plan.json")))
                .validate(plan))
        .isEmpty();
    assertThat(plan.get("structures").asInt()).isEqualTo(3);
    assertThat(Fixtures.texts(plan.get("projects"), "structure"))
        .containsExactly("plan-cracked", "plan-weak");
    JsonNode weak = plan.at("/projects/1");
    assertThat(weak.get("required").asBoolean()).isTrue();
    assertThat(weak.get("year").asInt()).isEqualTo(YEAR + 1);
    assertThat(weak.get("work"))
        .containsExactly(Fixtures.object("{'member': 'edge-girder', 'method': 'replace'}"));
    assertThat(weak.get("cost").asDouble())
        .isEqualTo(20_000.25 + 1.5 * 60_000)
        .isEqualTo(plan.at("/years/1/spent").asDouble());
    assertThat(Fixtures.texts(plan.get("candidates"), "structure")).containsOnly("plan-cracked");
    assertThat(Fixtures.texts(plan.get("inspections"), "structure")).contains("plan-unread");
    assertThat(plan.at("/expectedCost/doNothing").asDouble())
        .isCloseTo(
            2 * forecastLoss("plan-weak") + forecastLoss("plan-cracked"), withinPercentage(0.5));
  }

  private static double forecastLoss(String structure) {
    double sum = 0;
    for (JsonNode year :
        API.get("/structures/" + structure + "/forecast?member=" + Fixtures.EDGE)
            .at("/members/0/years")) {
      int ahead = year.get("year").asInt() - YEAR;
      ToDoubleFunction<String> past =
          state -> 1 - year.at("/limitStates/" + state + "/gammaReliability").asDouble();
      double loss =
          2000 * Math.max(past.applyAsDouble("cracking"), past.applyAsDouble("bond"))
              + 30_000 * past.applyAsDouble("flexure");
      sum += ahead >= 0 && ahead < 50 ? loss / Math.pow(1.03, ahead) : 0;
    }
    return sum;
  }

  @Test
  void namesStayTextInTheWorkbook() throws IOException {
    byte[] file = API.request().get(planned(request()) + "/plan.xlsx").asByteArray();
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(file))) {
      var rows = book.getFirstSheet().read();
      assertThat(rows).extracting(row -> row.getCell(2).getType()).containsOnly(CellType.STRING);
      assertThat(rows).extracting(row -> row.getCellText(2)).containsExactly("Name", "007", NAME);
      assertThat(rows.get(2).getCell(4).asNumber()).isEqualByComparingTo("110000.25");
      assertThat(book.getSheets()).hasSize(15);
    }
    Api.problem(API.request().get("/jobs/" + UUID.randomUUID() + "/plan.xlsx"), 404);
  }

  @Test
  void theCommandPrintsThePlanOrWhyThereIsNone() throws IOException {
    Path file = Files.writeString(folder.resolve("request.json"), request().toString());
    Program command =
        Program.start(
            Map.of(),
            "plan",
            file.toString(),
            "--url",
            API.url(),
            "--xlsx",
            folder.resolve("plan.xlsx").toString());
    assertThat(command.exitCode()).as(command.output()).isZero();
    assertThat(command.output())
        .contains("Planning: 100%", "plan-weak, for 110,000: replace edge-girder", "doing nothing");
    assertThat(folder.resolve("plan.xlsx")).isNotEmptyFile();

    Files.writeString(file, request().put("firstYear", 2000).toString());
    Program refused = Program.start(Map.of(), "plan", file.toString(), "--url", API.url());
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.output()).contains("(400)", "firstYear must be from " + (YEAR - 1));
  }

  @Test
  void thePageMakesAPlanAndRemembersItsPrices() {
    Browser.require();
    try (Browser browser = new Browser(API.url())) {
      browser.open("/plan");
      Map.of(
              "years",
              "2",
              "budgets[0]",
              "100000",
              "discountRate",
              "3",
              "tag",
              "planned",
              "costs.setup",
              "20000",
              "costs.replace",
              "60000",
              "yearlyLoss.damage",
              "2000",
              "yearlyLoss.weakness",
              "30000")
          .forEach((name, value) -> browser.type("[name='" + name + "']", value));
      browser.click("#plan .primary");
      browser.awaitText("#plan-result .unfunded", NAME, "110,000");
      browser.awaitText("#plan-result .projects", "007", "Replace edge-girder", "80,000");
      browser.open((String) browser.run("return location.pathname + location.search"));
      browser.awaitText("#plan-result", "Newly with a project: " + NAME, "Unread");
      assertThat(browser.run("return document.querySelectorAll('#plan-result canvas').length"))
          .isEqualTo(12L);
      assertThat(browser.run("return document.forms.plan.elements['costs.replace'].value"))
          .isEqualTo("60000");
      assertThat(browser.complaints()).isEmpty();
    }
  }
}
