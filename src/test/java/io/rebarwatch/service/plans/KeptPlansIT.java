package io.rebarwatch.service.plans;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.dashboard.Browser;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two invented structures with simulated cracks, whose plans are saved, compared and outdated. */
class KeptPlansIT {
  private static final int YEAR = LocalDate.now(ZoneOffset.UTC).getYear() + 1;

  private static void define(String tag) {
    for (String name : List.of("Alder", "Birch")) {
      ObjectNode definition = API.example("harbour").put("name", name + " bridge");
      definition.putArray("tags").add(tag);
      API.define(tag + name, definition);
      API.send(Fixtures.crack(tag + name, 0.5, LocalDate.now(ZoneOffset.UTC).minusDays(30)));
    }
  }

  private static JsonNode plan(String tag, int budget) {
    JsonNode answer =
        API.post(
            "/analyses/repair-plan",
            Fixtures.object(
                "{'firstYear': %d, 'budgets': [%d], 'discountRate': 0.035, 'tag': '%s', 'costs': {'setup': 20000, 'replace': 60000}, 'yearlyLoss': {'damage': 1, 'weakness': 1}}"
                    .formatted(YEAR, budget, tag)));
    return answer.has("projects")
        ? answer
        : Wait.value(() -> API.get("/jobs/" + answer.get("id").asText()), job -> job.has("result"))
            .get("result");
  }

  @Test
  void aPlanIsSavedComparedOutdatedAndDeleted() {
    define("kept");
    JsonNode tight = plan("kept", 80_000);
    assertThat(tight.at("/projects/0/requiredFor").asText()).isEqualTo("service_level");
    assertThat(tight.get("backlogCost").asInt()).isEqualTo(80_000);
    assertThat(tight.get("leastBudget").asInt()).isEqualTo(160_000);
    String path = "/plans/" + tight.get("id").asText();
    API.put(path, "{\"name\": \"Tight\"}");
    assertThat(API.get(path + "/result")).isEqualTo(tight);
    assertThat(API.get(path).get("stale").asBoolean()).isFalse();

    JsonNode compared = API.get(path + "/comparison/" + plan("kept", 160_000).get("id").asText());
    assertThat(compared.get("same").asInt()).isEqualTo(1);
    assertThat(Fixtures.texts(compared.get("differences"), "structure"))
        .containsExactly(tight.at("/backlog/0/structure").asText());

    API.send(Fixtures.crack("keptAlder", 0.7, LocalDate.now(ZoneOffset.UTC).minusDays(1)));
    API.request().delete("/structures/keptBirch").then().statusCode(204);
    assertThat(API.get(path).get("changed"))
        .extracting(one -> one.get("structure").asText() + " " + one.get("change").asText())
        .containsExactlyInAnyOrder("keptAlder changed", "keptBirch removed");

    Running.SERVERS.sql(
        "update plan set made_at = made_at - interval '2 days' where summary like '%\"tag\":\"kept\"%'");
    assertThat(
            Fixtures.texts(
                API.all("/plans").stream()
                    .filter(one -> one.at("/summary/request/tag").asText().equals("kept"))
                    .toList(),
                "name"))
        .containsExactly("Tight");
    API.request().get(path + "/plan.xlsx").then().statusCode(200);
    API.request().delete(path).then().statusCode(204);
    Api.problem(API.request().get(path), 404);
  }

  @Test
  void theNumberOfSavedPlansIsLimited() {
    String id = plan("nothing", 1).get("id").asText();
    Running.SERVERS.sql(
        "insert into plan (id, name, made_at, summary, basis, result) select gen_random_uuid(), 'filler', made_at, summary, basis, result from plan, generate_series(1, 100) where id = '%s'"
            .formatted(id));
    try {
      assertThat(
              Api.problem(API.request().body("{\"name\": \"One more\"}").put("/plans/" + id), 409)
                  .get("detail")
                  .asText())
          .contains("Delete one");
    } finally {
      Running.SERVERS.sql("delete from plan where name = 'filler'");
    }
  }

  @Test
  void thePageKeepsAPlanWithItsInputsAndFitsAPhone() throws IOException {
    Browser.require();
    define("paged");
    String first = plan("paged", 80_000).get("id").asText();
    try (Browser browser = new Browser(API.url())) {
      browser.asPhone(true);
      browser.open("/plan?plan=" + first);
      browser.awaitText(
          ".backlog",
          "Backlog: 1 structure, for 80,000",
          "Repair",
          "Replace edge-girder",
          "0.50 mm");
      assertThat(
              browser.run(
                  "const fields = document.forms.plan.elements; return [fields['budgets[0]'].value, fields.discountRate.value]"))
          .isEqualTo(List.of("80000", "3.5"));
      assertThat(
              browser.run(
                  "return [...document.querySelectorAll('.listed td')].every(cell => cell.getBoundingClientRect().right <= innerWidth)"))
          .isEqualTo(true);
      browser.type("#plan-name input", "<b>Tight");
      browser.click("#plan-name button");
      browser.awaitText("#plan-about", "<b>Tight", "Made on");
      assertThat(browser.accessibilityFaults()).isEmpty();

      browser.type("[name=firstYear]", "2999");
      browser.click("#plan .primary");
      browser.awaitText("#plan .problem", "First year");
      assertThat(browser.text("#plan-result")).contains("Backlog");

      browser.type("[name=firstYear]", String.valueOf(YEAR));
      browser.run(
          "const form = document.forms.plan; form.requestSubmit(); setTimeout(() => { form.elements['budgets[0]'].value = '160000'; form.requestSubmit(); }, 1)");
      browser.awaitText("#plan-result", "There is no backlog");
      browser.awaitText("#plan-about", "not saved");
      browser.click("#plan-list tr:has([href$='" + first + "']) [value=compare]");
      browser.awaitText("#plan-comparison", "<b>Tight", "No project", "Projects that differ: 1");

      API.send(Fixtures.event("pagedAlder", "xp", 40, LocalDate.now(ZoneOffset.UTC).minusDays(1)));
      API.assessment("pagedAlder", found -> found.get("action").asText().equals("act_now"));
      browser.open("/plan?plan=" + first);
      browser.awaitText("#plan-about", "out of date", "Alder bridge", "to act now");
      assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("status of 400"));
    }
  }
}
