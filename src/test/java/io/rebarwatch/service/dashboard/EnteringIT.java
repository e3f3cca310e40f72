package io.rebarwatch.service.dashboard;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.service.imports.Sending;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Wait;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Readings and definitions that are entered and corrected by hand, in Chromium. */
class EnteringIT extends InBrowser {
  private static void open(String structure, String page) {
    browser.open("/structures/" + Sending.defined(structure) + page);
  }

  private static List<JsonNode> events(String structure, String type) {
    return API.all("/structures/%s/events?type=%s".formatted(structure, type));
  }

  private static void record(String type, String value) {
    browser.click("#record-reading");
    browser.set("#record [name=type]", type);
    browser.type("#record [name=value]", value);
  }

  private static void recordRepair(String time) {
    browser.click("#record-repair");
    browser.click("#record [value=replaced]");
    if (time != null) {
      browser.set("#record [name=time]", time);
    }
    send();
  }

  private static void send() {
    browser.click("#record .primary");
    Wait.until(() -> browser.run("return !document.getElementById('record').open").equals(true));
  }

  private static Instant timeOf(String structure, String type) {
    return Instant.parse(events(structure, type).get(0).get("time").asText());
  }

  @Test
  void aDecimalCommaIsReadAndAnUnusualValueIsQuestioned() {
    open("typed-comma", "/events");
    record("crack_width", "1,250");
    assertThat(
            browser
                .run("return document.querySelector('#record [name=value]').validationMessage")
                .toString())
        .contains("1.250 or 1250");
    browser.type("#record [name=value]", "45");
    browser.click("#record .primary");
    browser.awaitText("#question", "45 mm is far outside the usual");
    browser.click("#question [value=no]");
    browser.type("#record [name=value]", "0,45");
    send();
    assertThat(Fixtures.texts(events("typed-comma", "crack_width"), "value"))
        .containsExactly("0.45");

    for (String page :
        List.of(
            "/plan",
            "/upload",
            "/structures/typed-comma/what-if",
            "/structures/typed-comma/definition")) {
      browser.open(page);
      browser.find("[data-number]");
      assertThat(browser.run("return document.querySelector('[type=number]')")).as(page).isNull();
    }
    browser.type("[name='members[0].coverMm']", "37,5");
    browser.click("#definition .primary");
    Wait.until(
        () -> API.get("/structures/typed-comma").at("/members/0/coverMm").asDouble() == 37.5);
  }

  @Test
  void theOrderOfEntryIsKept() {
    String id = "typed-order";
    open(id, "/events");
    for (String depth : List.of("10", "30")) {
      record("chloride", "0,4");
      browser.set("#record [name=unit]", "%binder");
      browser.type("#record [name=depthMm]", depth);
      send();
    }
    recordRepair(null);
    record("crack_width", "0.6");
    send();
    assertThat(Fixtures.texts(events(id, "chloride"), "time"))
        .hasSize(2)
        .containsOnly(timeOf(id, "chloride").toString());
    assertThat(timeOf(id, "repair"))
        .isAfter(timeOf(id, "chloride"))
        .isBefore(timeOf(id, "crack_width"));

    open("typed-minute", "/events");
    recordRepair("2026-01-05T09:30");
    record("crack_width", "0.6");
    browser.set("#record [name=time]", "2026-01-05T09:30");
    send();
    API.assessment(
        "typed-minute", found -> found.at("/members/0/measuredCrackWidthMm").asDouble() == 0.6);
  }

  @Test
  void anOffsetIsReplacedAndCanBePutBack() {
    String id = Sending.defined("typed-offset");
    API.send(Fixtures.crack(id, 0.1, "2026-02-01").put("sensor", "cw"));
    Sending.awaitCracks(id, 1);
    for (String offset : List.of("2.1", "1.2", "2.1")) {
      browser.open("/structures/" + id + "?member=" + Fixtures.EDGE);
      browser.click(".sensors [data-opens=sensor-offset]");
      browser.type("#sensor-offset [name=value]", offset);
      browser.set("#sensor-offset [name=time]", "2026-01-01T00:00:00");
      browser.click("#sensor-offset .primary");
      browser.awaitText("#toast", "recorded");
      browser.awaitText(".sensors tbody", "Its offset is " + offset);
    }
  }

  @Test
  void retractionsSayWhatTheyDid() {
    String id = Sending.defined("typed-retract");
    API.send(Fixtures.crack(id, 0.1, "2026-02-01").put("sensor", "Crack_1"));
    browser.open("/structures/" + id + "/events");
    for (int i = 0; i < 2; i++) {
      record("cover", "33");
      browser.type("#record [name=x]", "1");
      browser.type("#record [name=y]", "2");
      browser.set("#record [name=time]", "2026-03-01T10:00");
      if (i == 0) {
        send();
        browser.awaitText(".events", "33 mm");
        browser.click("[data-subject^=Cover]");
        browser.click("#retract .primary");
        browser.awaitText(".events", "Withdraws: Cover 33 mm, on edge-girder");
      }
    }
    browser.click("#record .primary");
    browser.awaitText("#record-done", "retracted, and sending it again does not make it count");
    browser.click("#record [data-closes]");

    browser.click("#open-retract-span");
    browser.type("#retract-span [name=sensor]", "crack_1");
    browser.set("#retract-span [name=from]", "2026-01-01");
    browser.set("#retract-span [name=to]", "2026-03-01");
    browser.click("#retract-span .primary");
    browser.awaitText("#retract-span .problem", "matched nothing");
  }

  @Test
  void aRetractedEventOfAMistypedStructureLeavesNoRow() {
    API.send(Fixtures.crack("typed-harbuor", 0.1, "2026-02-01"));
    browser.open("/parked?structure=typed-harbuor");
    browser.click("[data-opens=retract]");
    browser.click("#retract .primary");
    browser.awaitText("#events", "Nothing is parked");
  }

  @Test
  void aRefusalIsDismissed() {
    API.send(Fixtures.crack("typed-refused", 0.1, "2026-02-01").put("unit", "ells"));
    browser.open("/refused");
    browser.click("[data-subject*=ells]");
    browser.click("#dismiss .primary");
    Wait.until(() -> !API.all("/rejected-events").toString().contains("'ells'"));
  }

  @Test
  void movingTheDayOfBuildingPastAReadingIsQuestionedAndThenShown() {
    API.send(Fixtures.crack(Sending.defined("typed-built"), 0.7, "2010-02-01"));
    browser.open("/structures/typed-built/definition");
    browser.type("[name=builtOn]", "2012");
    browser.click("#definition .primary");
    browser.awaitText("#question", "readings from 2010-02-01", "parked");
    browser.click("#question [value=yes]");
    browser.awaitText("#verdict", "do not count", "built later");
  }

  @Test
  void anErrorStandsBesideItsFieldUnderItsLabel() {
    open("typed-error", "/definition");
    browser.type("[name='members[0].coverMm']", "4000");
    browser.click("#definition .primary");
    browser.awaitText("#question", "Cover, mm is 4000");
    browser.click("#question [value=yes]");
    browser.awaitText(".beside", "Cover, mm");
    assertThat(browser.text("#definition")).doesNotContain("members[0]");
    assertThat(
            browser.run(
                "const {top} = document.querySelector('.beside').getBoundingClientRect(); return top > 0 && top < innerHeight"))
        .isEqualTo(true);
  }

  @Test
  void doubtfulStepsInAddingAskFirstAndAStructureCanBeArchived() {
    Sending.defined("typed-twin");
    browser.open("/add?id=Typed-Twin");
    browser.type("[name=name]", "Twin");
    browser.type("[name=builtOn]", "2062");
    browser.type("[name=tags]", "north");
    browser.set("[name=example]", "harbour");
    browser.awaitText("#question", "replaces what you have typed");
    browser.click("#question [value=no]");
    browser.click("#add .primary");
    browser.awaitText("#question", "2062 lies in the future");
    browser.click("#question [value=no]");
    browser.type("[name=builtOn]", "1962");
    browser.click("#add .primary");
    browser.awaitText("#question", "only in letter case");
    browser.click("#question [value=yes]");
    browser.awaitText("main", "tags: north", "built 1962", "Add the first member");

    browser.click("#verdict a.button");
    browser.type("[name='members[0].id']", "pier");
    browser.click("#definition .primary");
    browser.awaitText("#panels", "assumed from the member's kind and age");

    browser.open("/structures/Typed-Twin/definition");
    browser.click("#archive");
    browser.click("#question [value=yes]");
    Wait.until(() -> API.request().get("/structures/Typed-Twin").statusCode() == 404);
  }
}
