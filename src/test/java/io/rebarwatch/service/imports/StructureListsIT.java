package io.rebarwatch.service.imports;

import static io.rebarwatch.testing.Running.API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.PublicData;
import io.rebarwatch.testing.Running;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/**
 * Inventories without members, and the way from one to a first action. Expected places are worked
 * by hand from the files.
 */
class StructureListsIT {
  private static JsonNode send(String query, String table) {
    return Api.ok(Sending.post(API, "/inventories?" + query, table.getBytes(UTF_8)));
  }

  private static JsonNode refusal(String path, String table) {
    return Api.problem(Sending.post(API, path, table.getBytes(UTF_8)), 400);
  }

  private static String place(String id) {
    JsonNode place = API.get("/structures/" + id).path("location");
    return String.format(
        Locale.ROOT,
        "%.4f %.4f",
        place.path("latitude").asDouble(),
        place.path("longitude").asDouble());
  }

  @Test
  void theUsInventoryIsUnpackedAndItsOddIdsAreKept() {
    String table =
        Fixtures.resource("/imports/20-us-inventory.csv")
            + "99,0413,'STEEL ST',40153012,075203045,1950,3,04,5,5,324,0,8,0\n"
            + "99,0414,'O'BRIEN RD, EAST',40153012,075203045,1831,1,04,5,5,324,0,1,0\n"
            + "99,0414,'TWIN',40153012,075203045,1950,1,04,5,5,324,0,1,0\n"
            + "99,0415,'NO PLACE',0,0,1950,1,04,5,5,324,0,1,0\n"
            + "99,0416,'NO YEAR',40153012,075203045,0,1,04,5,5,324,0,1,0\n"
            + "99,0417,'CUT',40153012,075203045,19";
    assertThat(refusal("/inventories", table).get("field").asText()).isEqualTo("preset");
    assertThat(refusal("/imports", table).get("detail").asText()).contains("/inventories");

    JsonNode report = send("preset=nbi&idPrefix=us-", table);
    assertThat(report.get("created").asInt()).isEqualTo(5);
    assertThat(report.get("leftOut").asInt()).isEqualTo(1);
    assertThat(Fixtures.texts(report.get("rejected"), "row")).containsExactly("7", "9", "10");
    assertThat(report.get("notes").toString())
        .contains(
            "1 row is left out",
            "Row 4: The place is far",
            "Row 8: The coordinates are zero",
            "Row 3: A coordinate has more than 60");
    assertThat(place("us-0410")).isEqualTo("40.2584 -75.3418");
    assertThat(API.get("/structures/us-0411-ramp-a").get("reference").asText())
        .isEqualTo("0411(RAMP A)");
    assertThat(API.get("/structures/us-0414").get("name").asText()).isEqualTo("O'BRIEN RD, EAST");
    assertThat(API.get("/structures/us-0415").has("location")).isFalse();
    assertThat(send("preset=nbi&idPrefix=us-", table).get("unchanged").asInt()).isEqualTo(5);
  }

  @Test
  void theRealSamplesAreRead() {
    JsonNode us =
        send(
            "preset=nbi&idPrefix=dc-",
            String.join("\n", PublicData.lines("us-bridges-sample.txt")));
    assertThat(us.get("created").asInt() + us.get("leftOut").asInt()).isEqualTo(60);
    assertThat(place("dc-0001")).isEqualTo("38.9295 -77.1173");

    JsonNode ontario =
        send(
            "preset=ontario&idPrefix=on-",
            String.join("\n", PublicData.lines("ontario-bridges-sample.csv")));
    assertThat(ontario.get("created").asInt()).isEqualTo(60);
    assertThat(ontario.get("notes")).isEmpty();
    assertThat(place("on-1-32")).isEqualTo("43.1672 -80.2756");
  }

  @Test
  void namedColumnsAreReadWhateverTheSeparatorAndTitle() {
    String table =
        """
        Bestand 2026;;;;;
        Nr;Bauwerk;Baujahr;Breite;Länge;Width
        K 7/1;Mühlenbrücke;1968;51,2;7,1;12
        K 7-1;Hofbrücke;1971.0;51,21;7,12;9
        K 9;Steg;1980;51,22;-7,1;3
        K 10;Wehr;198O;51,22;7,1;3
        """;
    JsonNode unknown = refusal("/inventories", table);
    assertThat(Fixtures.texts(unknown.get("columns"), "heading")).isNotEmpty();
    String options =
        "structureColumn=Nr&nameColumn=Bauwerk&yearColumn=Baujahr&latitudeColumn=Breite&longitudeColumn=5";
    JsonNode report = send(options, table);
    assertThat(Fixtures.texts(report.get("structures"), "change"))
        .containsExactly("created", "created", "created", "refused");
    assertThat(Fixtures.texts(report.get("structures"), "id"))
        .doesNotHaveDuplicates()
        .startsWith("k-7-1");
    assertThat(report.get("notes").toString()).contains("Row 5: The place is far");
    assertThat(report.at("/readAs/columnsLeftOut").asText()).contains("Width");
    assertThat(place("k-7-1")).isEqualTo("51.2000 7.1000");

    JsonNode again =
        send(
            options + "&dryRun",
            table.replace("1968", "1969").replace("Hofbrücke;1971.0;51,21", "Other;1971;48,1"));
    assertThat(again.at("/structures/0/changes/0").asText())
        .isEqualTo("Built on: 1968-01-01 to 1969-01-01");
    assertThat(again.at("/rejected/0/message").asText()).contains("Hofbrücke", "idPrefix");
  }

  @Test
  void aStructureWithoutMembersIsListedAndLeadsToAnAssessment() {
    send("", "Id,Name,Year built\nQ 1/2,Bare quay,1975\n");
    assertThat(Fixtures.having(API.all("/structures?limit=1000"), "id", "q-1-2"))
        .singleElement()
        .satisfies(listed -> assertThat(listed.get("action").asText()).isEqualTo("inspect"));
    assertThat(
            Api.problem(API.request().get("/structures/q-1-2/assessment"), 404)
                .get("detail")
                .asText())
        .contains("typical");
    assertThat(API.root().get("/?q=q%201/2").asString()).contains("Bare quay");
    assertThat(
            Sending.send("", "Structure,Member,Date,Crack width (mm)\nQ 1/2,g1,2026-01-05,0.6\n")
                .get("parked")
                .asInt())
        .isEqualTo(1);
    Running.settle();
    assertThat(Running.BROKER.messages(Broker.ASSESSMENTS, "q-1-2")).isEmpty();

    assertThat(send("", "Structure,Member\nQ 1/2,g1\n").at("/rejected/0/reason").asText())
        .isEqualTo("missing_field");
    send(
        "",
        "Structure,Member,Typical,Width (mm),Vehicle (t),Load code,Permanent moment (kNm),Live moment (kNm)\nQ 1/2,g1,yes,350,40,eurocode,50,50\n");
    JsonNode assessed = Sending.awaitCracks("q-1-2", 1);
    assertThat(assessed.get("action").asText()).isIn("repair", "verify");
    assertThat(assessed.has("rating")).isFalse();
    assertThat(assumed(assessed))
        .contains("coverMm", "bars.count", "heightMm")
        .doesNotContain("widthMm");

    Sending.send("structure=Q%201/2", "Member,Date,Measured cover (mm)\ng1,2026-01-06,18\n");
    assertThat(
            assumed(
                API.assessment(
                    "q-1-2", found -> found.at("/members/0/evidence/cover").asInt() == 1)))
        .contains("measured cover of 18")
        .doesNotContain("coverMm");
    assertThat(
            API.send(
                    Fixtures.event("q-1-2", "xp", 18, "2026-01-06")
                        .put("member", "g1")
                        .put("unit", "mm remaining"))
                .at("/rejected/0/message")
                .asText())
        .contains("only assumed");
  }

  @Test
  void slipsInIdsAndYearsDoNotPassUnseen() {
    send("", "Id,Name,Year built\nsl-3,First,1960\n");
    send("idPrefix=other-", "Id,Name,Year built\nsl-3,Second,1970\n");
    assertThat(
            Sending.send(
                    "dryRun", "Structure,Member,Date,Crack width (mm)\nsl-3,g,2026-01-05,0.6\n")
                .at("/notes/0")
                .asText())
        .contains("also the reference of other-sl-3");
    assertThat(
            Fixtures.texts(
                send("", "Id,Name,Year built\nsl-3,Third,2005\nsl-4,Fourth,19655\n")
                    .get("rejected"),
                "row"))
        .containsExactly("2", "3");

    API.send(Fixtures.crack(Sending.defined("sl-late"), 0.9, "2015-01-01"));
    assertThat(send("dryRun", "Id,Year built\nsl-late,2018\n").at("/notes/0").asText())
        .contains("Row 2", "parked");
    send("", "Id,Year built\nsl-late,2018\n");
    assertThat(API.root().get("/?q=sl-late").asString()).contains("are parked");
  }

  private static String assumed(JsonNode assessment) {
    return Fixtures.having(
            assessment.at("/members/0/warnings").valueStream().toList(), "code", "section_assumed")
        .get(0)
        .get("message")
        .asText();
  }

  @Test
  void theTemplatesAreTakenAsTheyAre() {
    for (String name : List.of("structures", "members")) {
      JsonNode report =
          send(
              "dryRun",
              Fixtures.resource("/META-INF/resources/static/inventories/" + name + ".csv"));
      // ManualIT may have defined structures with the template's ids on this service already.
      assertThat(report.get("rejected")).isEmpty();
      assertThat(Fixtures.texts(report.get("structures"), "change"))
          .hasSize(name.equals("structures") ? 2 : 1)
          .isSubsetOf("created", "updated");
    }
  }
}
