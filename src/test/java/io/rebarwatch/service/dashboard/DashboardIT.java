package io.rebarwatch.service.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The demo in a real browser, used as an engineer would use it. */
class DashboardIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)></script>";

  @TempDir static Path folder;
  private static Program demo;
  private static Api api;
  private static Browser browser;

  @BeforeAll
  static void start() {
    Browser.require();
    api = new Api(Ports.reserve());
    demo =
        Program.start(
            Map.of("REBARWATCH_SENSOR_DELAY", "0s"),
            "local",
            "--demo",
            "--port",
            "" + api.port(),
            "--kafka-port",
            "" + Ports.reserve(),
            "--data-dir",
            folder.resolve("data").toString());
    browser = new Browser(api.url());
    demo.await(() -> demo.output().contains("Rebarwatch is ready"));
  }

  @AfterEach
  void theConsoleIsClean() {
    browser.asPhone(false);
    assertThat(browser.complaints()).isEmpty();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    if (demo != null) {
      demo.close();
    }
  }

  @Test
  void theOverpassLeadsWithItsWeightLimitAndItsFormKeepsTheLoads() {
    browser.open("/structures/ring-road-overpass?member=pier-2");
    browser.awaitText("#load h2", "Limit to", "shear of crosshead-2");
    browser.awaitCharts("[data-chart=rating]", 1);
    browser.awaitCharts("[data-chart=interaction]", 1);

    browser.open("/structures/ring-road-overpass/definition");
    browser.awaitText(
        ".member figure",
        "Diameter 900 mm",
        "Axial force, kN: 2200 permanent + 250 surfacing + 750 live");
    browser.type("[name='members[2].loads.axialKn.live']", "800");
    browser.type("[name='loads.postedTonnes']", "20");
    browser.click("form[data-module] .primary");
    browser.awaitText("#load", "It is posted at 20 t.");
    assertThat(api.get("/structures/ring-road-overpass").at("/members/2/loads/axialKn"))
        .isEqualTo(Fixtures.object("{'permanent': 2200, 'surfacing': 250, 'live': 800}"));
  }

  @Test
  void theDemoHasNoAlertsAboutInspectionsThatWereNeverDue() {
    assertThat(Fixtures.having(api.all("/alerts?active=false"), "type", "inspection_due"))
        .isEmpty();
  }

  @Test
  void anAlertThatWorsensBehindTheDialogIsNotAcknowledged() {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    api.define("worsening", api.example("harbour"));
    api.send(
        Fixtures.crack("worsening", 0, today).put("member", Fixtures.INNER),
        Fixtures.crack("worsening", 0.38, today));
    api.assessment(
        "worsening",
        found ->
            found.get("status").asText().equals("warning")
                && found.at("/members/0").has("measuredCrack"));
    String id =
        Fixtures.having(api.all("/alerts?structure=worsening"), "type", "cracking")
            .get(0)
            .get("id")
            .asText();
    browser.open("/alerts?structure=worsening");
    browser.click("#acknowledge-" + id);
    api.send(Fixtures.crack("worsening", 0.9, today));
    api.assessment("worsening", found -> found.get("status").asText().equals("critical"));
    browser.click("#acknowledge .primary");

    browser.awaitText("#acknowledge", "has changed", "0.90 mm");
    assertThat(api.get("/alerts/" + id).get("acknowledged").asBoolean()).isFalse();
    browser.click("#acknowledge .primary");
    Wait.until(() -> api.get("/alerts/" + id).get("acknowledged").asBoolean());
    api.request().delete("/structures/worsening");
  }

  @Test
  void aCrackOverTheLimitRaisesAnAlertWithoutAReloadAndIsAcknowledged() {
    browser.open("/");
    browser.awaitText("#list-repair [data-id=quay-viaduct]", "Quay viaduct", "Simulated");
    browser.awaitText("#list-closed", "Tercenas");
    browser.click("[data-id=quay-viaduct] a");
    browser.awaitCharts("#member-edge-girder", 7);
    assertThat(browser.text("#alerts")).doesNotContain("Critical");
    browser.run("window.neverReloaded = true");

    browser.click("#record-repair");
    browser.awaitText("#record legend", "Were the bars replaced?");
    browser.click("#record [value=kept]");
    browser.awaitText("#record [name=unit]", "%");
    browser.click("#record [data-closes]");
    browser.click("#record-reading");
    browser.awaitText("#record [name=unit]", "mm", "µm", "in");
    browser.set("#record [name=member]", "inner-girder");
    browser.type("#record [name=value]", "60");
    browser.click("#record .primary");
    browser.awaitText("#record .problem", "50");
    browser.type("#record [name=value]", "0.45");
    browser.click("#record .primary");

    browser.awaitText(
        "#alerts", "A crack of 0.45 mm on inner-girder is over the limit of 0.40 mm.");
    browser.awaitText("#verdict h2", "Repair", "0.45 mm crack on inner-girder (limit 0.40), seen");
    browser.click("#why summary");
    String id =
        Fixtures.having(
                Fixtures.having(
                    api.all("/alerts?structure=quay-viaduct"), "member", "inner-girder"),
                "type",
                "cracking")
            .get(0)
            .get("id")
            .asText();
    browser.click("#acknowledge-" + id);
    browser.type("#acknowledge textarea", MARKUP);

    // A change from elsewhere reaches the page, and leaves the half-written comment alone.
    api.send(Fixtures.crack("quay-viaduct", 0.62, Instant.now()));
    browser.awaitText("#alerts", "A crack of 0.62 mm on edge-girder");
    assertThat(browser.run("return document.activeElement.value")).isEqualTo(MARKUP);
    browser.click("#acknowledge .primary");

    browser.awaitText("[data-alert='" + id + "']", "Acknowledged: " + MARKUP);
    assertThat(api.get("/alerts/" + id).get("comment").asText()).isEqualTo(MARKUP);
    assertThat(browser.run("return window.neverReloaded")).isEqualTo(true);
    assertThat(browser.text("#why")).as("what was unfolded stays so").contains("As of");
    browser.open("/alerts/" + id);
    browser.awaitText("tbody", "Raised", "Acknowledged");
  }

  @Test
  void aBeamShowsItsSystemAndWhatARepairWouldGain() {
    browser.open("/structures/two-span-beam");
    browser.awaitCharts("#system", 2);
    browser.awaitText("#system", "The likeliest first failure is in shear");
    assertThat(
            (String)
                browser.run(
                    "return document.querySelector('svg.section .loss-4 .loss').textContent"))
        .endsWith("%");

    browser.open("/structures/two-span-beam/what-if");
    browser.click("#what-if .primary");
    browser.awaitCharts("#comparison", 5);
    browser.awaitText("#comparison", "Doing nothing", "below target 3", "not about collapse");
  }

  @Test
  void aStructureIsAddedByFormAndItsFileIsCheckedImportedAndCorrected() throws IOException {
    browser.open("/add");
    browser.type("[name=name]", "Pier " + MARKUP);
    browser.type("[name=id]", "pier");
    browser.set("[name=builtOn]", "1990-01-01");
    Map.of(
            "id",
            "cap",
            "widthMm",
            "300",
            "heightMm",
            "600",
            "coverMm",
            "40",
            "bars.count",
            "4",
            "bars.diameterMm",
            "20",
            "concrete.strengthMpa",
            "35",
            "steel.yieldMpa",
            "500")
        .forEach((field, value) -> browser.type("[data-field='" + field + "']", value));
    browser.click("[data-field=anchored]");
    browser.click("#add .primary");
    browser.awaitText("h1", "Pier " + MARKUP);
    browser.awaitText("#verdict", "Inspect", "no reading on cap", "assumed");
    browser.awaitText("#member-cap", "bars anchored");

    Path file =
        Files.writeString(
            folder.resolve("survey.csv"),
            """
            member,type,value,unit,time
            cap,crack_width,0.8,mm,2024-05-14
            cap,crack_width,0.1,furlongs,2024-05-15
            """);
    browser.open("/upload?structure=pier");
    browser.find("[name=file]").sendKeys(file.toString());
    browser.click("[value=check]");
    browser.awaitText("#report", "Dry run of survey.csv", "furlongs", "0.8 mm");
    assertThat(api.all("/structures/pier/events")).isEmpty();
    browser.click("[value=import]");
    browser.awaitText("#imports", "survey.csv");
    api.assessment("pier", found -> found.get("status").asText().equals("critical"));

    browser.open("/structures/pier/events");
    browser.click("[data-opens=retract]");
    browser.click("#retract .primary");
    browser.awaitText("tr.retracted", "0.8 mm");
    api.assessment("pier", found -> found.get("status").asText().equals("unknown"));
  }

  @Test
  void aDefinitionIsEditedInTheFormAndKeepsWhatTheFormDoesNotShow() {
    ObjectNode expected = api.example("t-girder");
    expected.putArray("tags").add("with, a comma");
    api.define("edited", expected);
    browser.open("/structures/edited/definition");
    browser.type("[data-field=coverMm]", "33");
    browser.awaitText(".member figcaption", "under 33 mm of cover");
    browser.click("#other-view");
    assertThat(browser.find("[name=json]").getDomProperty("value")).contains("\"coverMm\": 33");
    browser.click("#other-view");
    browser.click("#definition .primary");
    browser.awaitText("#member-girder", "cover 33 mm");
    ((ObjectNode) expected.at("/members/0")).put("coverMm", 33);
    assertThat(api.get("/structures/edited")).isEqualTo(expected);
  }

  @Test
  void surveysAndWorkAreRecordedOnAPhone() {
    api.define("phone", api.example("harbour"));
    browser.asPhone(true);
    browser.open("/structures/phone/events");
    browser.click("#record-reading");
    browser.set("#record [name=type]", "chloride");
    browser.type("#record [name=core]", "A");
    browser.set("#record [name=unit]", "%binder");
    for (String depth : List.of("15", "25")) {
      browser.type("#record [name=depthMm]", depth);
      browser.type("#record [name=value]", "0.5");
      browser.click("#record [value=again]");
      browser.awaitText("#record-done", "at " + depth + " mm");
    }
    browser.set("#record [name=type]", "treatment");
    browser.set("#record [name=method]", "coating");
    browser.type("#record [name=effectiveYears]", "12");
    browser.click("#record .primary");
    browser.awaitText("#events", "0.5 %binder at 15 mm", "Coating", "effectiveYears: 12");
    browser.click("#record-repair");
    browser.click("#record [value=replaced]");
    browser.click("#record .primary");
    browser.awaitText("#events", "Bars replaced");
    List<JsonNode> slices = api.all("/structures/phone/events?type=chloride");
    assertThat(slices).hasSize(2).allMatch(slice -> slice.get("core").asText().equals("A"));
    assertThat(slices.get(0).get("time")).isEqualTo(slices.get(1).get("time"));
  }

  @Test
  void anUncrackedRampWarnsFromItsCoresAndShowsItsSurveys() {
    browser.open("/structures/station-ramp?member=*");
    browser.awaitText("#verdict h2", "Plan repair", "chloride has probably reached", "edge-girder");
    browser.awaitCharts("#member-edge-girder [data-chart=initiation]", 1);
    browser.awaitCharts("#member-edge-girder [data-chart=chloride]", 1);
    browser.awaitText(
        "#member-edge-girder [data-chart=chloride]", "Core A", "Left out", "In 20 years");
    browser.awaitText("[data-chart=half_cell]", "Corrosion likely, below -350 mV", "68 readings");
    assertThat(
            browser.run(
                "return [...document.querySelectorAll('.survey-map')].map(map => [...map.querySelectorAll('path')].map(path => path.getAttribute('d')).join('').split('M').length - 1)"))
        .isEqualTo(List.of(68L, 68L));

    browser.open("/structures/station-ramp/what-if");
    browser.click("#what-if [value=edge-girder]");
    browser.set("#what-if [name=work]", "cathodic_protection");
    browser.type("#what-if [name=effectiveYears]", "30");
    browser.click("#what-if .primary");
    browser.awaitCharts("#comparison", 4);
    browser.awaitText(
        "#comparison", "Cathodic protection of edge-girder", "all but stops corrosion");
  }

  @Test
  void theMapShowsTheStructuresByAction() {
    browser.open("/map");
    browser.awaitText("#map-note", "Not drawn");
    // Names stand on the map only while few structures are shown.
    for (String action : List.of("act_now", "verify", "repair", "plan_repair", "monitor")) {
      browser.click("#map-actions [value=" + action + "]");
    }
    browser.awaitText("#map .leaflet-tooltip", "Canal footbridge");
    Wait.untilAsserted(() -> assertThat(browser.text("#map")).doesNotContain("Quay viaduct"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/map",
        "/alerts",
        "/add",
        "/upload",
        "/parked",
        "/structures/two-span-beam",
        "/structures/station-ramp?member=inner-girder",
        "/structures/mill-bridge/events",
        "/structures/mill-bridge/what-if",
        "/structures/mill-bridge/definition"
      })
  void aPageFitsAPhoneAndPassesTheAccessibilityCheck(String path) throws IOException {
    browser.asPhone(true);
    browser.open(path);
    assertThat(browser.accessibilityFaults()).isEmpty();
    assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
        .as("fits the width")
        .isEqualTo(true);
    if (path.endsWith("events")) {
      browser.click("#record-reading");
      assertThat(browser.accessibilityFaults()).isEmpty();
    }
  }

  @Test
  void theUploadPageOffersOptionsFromTheFilesOwnColumns() {
    browser.open("/upload?structure=pier");
    browser
        .find("[name=file]")
        .sendKeys(
            Path.of("src/test/resources/imports/influx-two-fields.csv")
                .toAbsolutePath()
                .toString());
    browser.find("[name=member]").sendKeys("cap");
    browser.click("[value=check]");
    browser.awaitText("[data-columns]", "_time, _value, _field");
    browser.click("[name=type] [value=crack_width]");
    browser.find("[name=unit]").sendKeys("mm");
    browser.click("[value=check]");
    browser.awaitText("#upload .problem", "different quantities");
    browser
        .find("[name=filter]")
        .sendKeys(browser.find("#conditions option:nth-child(4)").getDomProperty("value"));
    browser.click("[data-add-filter]");
    browser.click("[value=check]");
    browser.awaitText("#report", "0.11 mm", "left out by the filter");
    assertThat(browser.complaints()).hasSize(2).allMatch(refusal -> refusal.contains("400"));
  }
}
