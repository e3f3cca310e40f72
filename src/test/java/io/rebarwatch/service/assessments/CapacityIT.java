package io.rebarwatch.service.assessments;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Running;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Simulated readings on the invented overpass, whose crossheads have bars of 32 mm and stirrups of
 * 12 mm.
 */
class CapacityIT {
  private static final String TODAY = LocalDate.now(ZoneOffset.UTC).toString();

  private static ObjectNode reading(String id, String type, double value, String unit) {
    return Fixtures.event(id, type, value, TODAY).put("member", "crosshead-2").put("unit", unit);
  }

  private static JsonNode assessed(String id) {
    Running.settle();
    return API.get("/structures/" + id + "/assessment");
  }

  private static JsonNode upload(String file) {
    return Api.ok(API.request().contentType("text/csv").body(file).post("/imports"));
  }

  @Test
  void aStirrupLossOnKafkaGivesAWeightLimitUntilItIsRetracted() {
    API.define("limited", API.example("overpass"));
    Running.BROKER.send(
        Broker.INSPECTIONS,
        List.of(reading("limited", "stirrup_loss", 45, "%").put("id", "links")));

    JsonNode limited =
        API.assessment("limited", found -> found.path("action").asText().equals("act_now"));
    ObjectNode request =
        Fixtures.object("{'xpPercent': 0, 'stirrupLossPercent': 45}")
            .set("member", API.example("overpass").at("/members/1"));
    request.withObject("/member/loads").put("code", "aashto_inventory");
    double shearKn = API.post("/analyses/capacity", request).get("shearKn").asDouble();
    double permitted = Math.floor(40 * (0.9 * shearKn - 1.25 * 480 - 1.5 * 70) / (1.75 * 360));
    assertThat(limited.at("/rating/permittedTonnes").asDouble())
        .isEqualTo(permitted)
        .isBetween(3.0, 39.0);
    assertThat(API.root().get("/structures/limited").asString())
        .contains("Limit to %d t: shear of crosshead-2".formatted((int) permitted));
    assertThat(API.request().get("/structures/limited/forecast.csv").asString())
        .contains("shearLossMedian", "ratingCautious");
    assertThat(Fixtures.texts(API.all("/alerts?structure=limited&active=true"), "type"))
        .contains("shear");

    API.send(Fixtures.retraction("limited", "links"));
    assertThat(assessed("limited").at("/rating/permittedTonnes").asDouble()).isEqualTo(40);
  }

  @Test
  void aDiameterBecomesALossByTheDefinitionOfTheDay() {
    JsonNode parked = API.send(reading("calliper", "stirrup_loss", 13, "mm remaining"));
    API.define("calliper", API.example("overpass"));
    JsonNode report =
        API.send(
            reading("calliper", "xp", 30.4, "mm remaining"),
            reading("calliper", "xp", 1.25, "in remaining"),
            reading("calliper", "xp", 3, "%").put("note", "Links at the support"),
            reading("calliper", "xp", 32.5, "mm remaining"));

    assertThat(parked.get("parked").asInt()).isOne();
    assertThat(report.at("/rejected/0/index").asInt()).isEqualTo(3);
    assertThat(report.at("/rejected/0/field").asText()).isEqualTo("value");
    assertThat(report.at("/notes/0").asText()).contains("stirrup_loss");
    JsonNode member = assessed("calliper").at("/members/1");
    // 1 - (30.4 / 32)^2
    assertThat(member.at("/judgedLoss/measuredPercent").asDouble()).isEqualTo(9.75);
    assertThat(member.at("/evidence/xp").asInt()).isEqualTo(3);
    assertThat(Fixtures.texts(member.get("warnings"), "code")).contains("diameter_unused");
    assertThat(
            upload(API.request().get("/structures/calliper/events.csv").asString())
                .get("duplicates")
                .asInt())
        .isEqualTo(4);

    ObjectNode larger = API.example("overpass");
    larger.withObject("/members/1/bars").put("diameterMm", 38);
    API.define("calliper", larger);
    assertThat(assessed("calliper").at("/members/1/judgedLoss/measuredPercent").asDouble())
        .isEqualTo(36);
  }

  @Test
  void tablesGiveKindsLoadsAndMeasuredSteel() {
    JsonNode members =
        Api.ok(
            API.request()
                .contentType("text/csv")
                .body(
                    """
        Structure,Built,Member,Kind,Column diameter (mm),Width (mm),Height (mm),Cover (mm),Bar count,Diameter (mm),Concrete,Steel,Stirrup diameter (mm),Stirrup spacing (mm),Load code,Vehicle (t),Permanent axial (kN),Live axial (MN)
        tabled,1990,pier,Column,600,,,40,12,25,C30/37,B500B,10,200,AASHTO inventory,40,2000,1
        tabled,1990,joint,Half joint,,400,800,40,4,25,C30/37,B500B,,,,,,
        """)
                .post("/inventories"));
    JsonNode readings =
        upload(
            """
        Structure,Member,Date,Pit depth (mm),Bars affected,Remaining stirrup diameter (mm),Tie loss (%)
        tabled,pier,2025-05-01,3,2,9,
        tabled,joint,2025-05-01,,,,4
        """);

    assertThat(members.get("created").asInt()).isOne();
    assertThat(readings.get("accepted").asInt()).isEqualTo(3);
    assertThat(
            API.all("/structures/tabled/events?type=pit_depth").get(0).get("barsAffected").asInt())
        .isEqualTo(2);
    JsonNode assessment = assessed("tabled");
    // The squash load of 9,537 kN is a check value.
    assertThat(assessment.at("/rating/sound").asDouble())
        .isCloseTo((0.75 * 9537 - 1.25 * 2000) / 1750, within(0.002));
    assertThat(assessment.at("/members/0/judgedLoss/stirrupPercent").asDouble()).isEqualTo(19);
    assertThat(assessment.at("/members/1/action").asText()).isEqualTo("verify");
    assertThat(API.root().get("/structures/tabled?member=*").asString())
        .contains("Strength is not modelled: joint.");
  }

  @Test
  void aSlabSaysThatItsShearIsNotChecked() {
    API.define("unsheared", API.example("slab"));

    JsonNode slab =
        API.assessment("unsheared", found -> found.at("/system/state").asText().equals("ready"));
    assertThat(Fixtures.texts(slab.get("warnings"), "code")).containsExactly("shear_not_checked");
    assertThat(slab.get("provisional").asBoolean()).isFalse();
  }
}
