package io.rebarwatch.service.imports;

import static io.rebarwatch.testing.Running.API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class InventoriesIT {
  private static JsonNode send(String query, String table) {
    return Api.ok(Sending.post(API, "/inventories?" + query, table.getBytes(UTF_8)));
  }

  private static List<String> changes(JsonNode report) {
    return Fixtures.texts(report.get("structures"), "change");
  }

  @Test
  void theTemplateInTheDocsDefinesAStructure() throws IOException {
    String table =
        Pattern.compile("(?s)```csv\n(Structure,.*?)```")
            .matcher(Files.readString(Path.of("docs/reference/inventories.md")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1)
            .replace("harbour", "table-new");
    assertThat(changes(send("dryRun=true", table))).containsExactly("created");
    Api.problem(API.request().get("/structures/table-new"), 404);

    assertThat(send("", table).get("created").asInt()).isEqualTo(1);
    assertThat(API.get("/structures/table-new").at("/members/0"))
        .isEqualTo(
            Fixtures.object(
                """
        {'id': 'edge-girder', 'widthMm': 300, 'heightMm': 600, 'coverMm': 40, 'bars': {'count': 4, 'diameterMm': 20},
         'concrete': {'strengthMpa': 35}, 'steel': {'yieldMpa': 500}, 'exposure': {'class': 'XS1'}}"""));
    assertThat(changes(send("", table))).containsExactly("unchanged");
  }

  @Test
  void anUpdateKeepsWhatTheTableDoesNotMention() {
    ObjectNode expected = API.example("harbour");
    API.define("table-kept", expected);
    JsonNode report =
        send(
            "structure=table-kept&ignore=Remarks",
            """
        Member;Cover (cm);bars.count;Concrete;Bond loss limit (%);Year built;Remarks
        edge-girder;3,5;;C30/37;50;2001;cored
        """);
    assertThat(changes(report)).containsExactly("updated");
    ObjectNode edge = ((ObjectNode) expected.at("/members/0")).put("coverMm", 35);
    edge.withObjectProperty("concrete").put("strengthMpa", 30);
    edge.withObjectProperty("limits").put("bondLoss", 0.5);
    assertThat(API.get("/structures/table-kept")).isEqualTo(expected);
  }

  @Test
  void gradesCommentsAndAStatedDateOrderAreRead() {
    JsonNode report =
        send(
            "structure=table-grades",
            """
        Member,Built on (mm/dd/yyyy),Width (mm),Height (mm),Cover (inches),Bars (no.),Bar dia. (mm),Concrete class,Steel grade
        # from the drawings
        m1,06/01/2001,300,600,2,4,20,C30/37,B500B
        """);
    assertThat(changes(report)).containsExactly("created");
    JsonNode structure = API.get("/structures/table-grades");
    assertThat(structure.get("builtOn").asText()).isEqualTo("2001-06-01");
    assertThat(structure.at("/members/0/coverMm").asDouble()).isEqualTo(50.8);
    assertThat(structure.at("/members/0/steel/yieldMpa").asInt()).isEqualTo(500);
  }

  @Test
  void idsThatDifferOnlyInLetterCaseAreRefused() throws IOException {
    String table = Files.readString(Path.of("src/test/resources/imports/id-case.csv"));
    JsonNode report = send("", table);
    assertThat(changes(report)).containsExactly("refused", "refused");
    assertThat(report.at("/rejected/0/message").asText()).contains("letter case");

    assertThat(changes(send("", table.replace("Lock-wall", "lock-wall"))))
        .containsExactly("created");
    assertThat(changes(send("", table))).containsExactly("refused", "unchanged");
    assertThat(
            send("structure=lock-wall", "Member,Cover (mm)\nG1,30\n")
                .at("/rejected/0/message")
                .asText())
        .contains("'G1' differs from 'g1'");
  }

  @Test
  void aRowOfUnitsTotalsAndInchFractionsAreRead() {
    String table =
        """
        Member,Built on,Width,Height,Cover,Bar count,Bar diameter,Concrete,Steel
        ,dd/mm/yyyy,cm,[mm],(in),-,in,MPa,MPa
        Median,01/06/2001,30,600,1 1/2,4,3/4,C30/37,B500B
        Total,,30,600,,4,,,
        """;
    JsonNode report = send("structure=table-units", table);
    assertThat(changes(report)).containsExactly("created");
    assertThat(report.at("/readAs/skipped").asText()).contains("1 as totals");
    JsonNode structure = API.get("/structures/table-units");
    assertThat(structure.get("builtOn").asText()).isEqualTo("2001-06-01");
    assertThat(structure.get("members"))
        .containsExactly(
            Fixtures.object(
                """
        {'id': 'Median', 'widthMm': 300, 'heightMm': 600, 'coverMm': 38.1, 'bars': {'count': 4, 'diameterMm': 19.05},
         'concrete': {'strengthMpa': 30}, 'steel': {'yieldMpa': 500}}"""));

    byte[] contradicting = table.replace("Width", "Width (mm)").getBytes(UTF_8);
    assertThat(
            Api.problem(Sending.post(API, "/inventories?structure=table-units", contradicting), 400)
                .get("detail")
                .asText())
        .contains("'cm' below it");
  }

  @Test
  void aBadRowStopsItsOwnStructureOnly() {
    API.request().delete("/structures/" + Sending.defined("table-archived"));
    JsonNode report =
        send(
            "",
            """
        structure,builtOn,member,widthMm,heightMm,coverMm,bars.count,bars.diameterMm,concrete.strengthMpa,steel.yieldMpa
        table-a,1985,m1,300,600,40,4,20,35,500
        table-b,1985,m1,300,600,40,4,20,35,500
        table-b,1985,m2,300,600,40,4,20,350,500
        table-c,1985,m1,300,600,40,4,20,35,500
        table-c,1986,m2,300,600,40,4,20,35,500
        table-c,1985,m1,300,600,40,4,20,35,500
        table-d,1985,m1,300,,40,4,20,35,500
        table-archived,1985,m1,300,600,40,4,20,35,500
        ,1985,m1,300,600,40,4,20,35,500
        """);
    assertThat(changes(report))
        .containsExactly("created", "refused", "refused", "refused", "refused", "refused");
    assertThat(Fixtures.texts(report.get("rejected"), "row"))
        .containsExactly("4", "6", "7", "8", "9", "10");
    assertThat(Fixtures.texts(report.get("rejected"), "field"))
        .containsExactly(
            "concrete.strengthMpa", "builtOn", "member", "heightMm", "structure", "structure");
    assertThat(API.get("/structures/table-a").get("builtOn").asText()).isEqualTo("1985-01-01");
    Api.problem(API.request().get("/structures/table-b"), 404);
  }

  @Test
  void aMisspeltColumnOrAMissingUnitDoesNotPass() {
    Sending.defined("table-strict");
    byte[] misspelt =
        "Member,Cover (mm),Crak width limit (mm)\nedge-girder,40,0.2\n".getBytes(UTF_8);
    assertThat(
            Api.problem(Sending.post(API, "/inventories?structure=table-strict", misspelt), 400)
                .get("detail")
                .asText())
        .contains("Crak width limit");
    assertThat(
            send("structure=table-strict", "Member,Cover\nedge-girder,4\n")
                .at("/rejected/0/message")
                .asText())
        .contains("unit");
  }

  @Test
  void anchoredIsYesOrNo() {
    API.define("table-anchored", API.example("harbour"));
    JsonNode refused = send("structure=table-anchored", "Member,Anchored\nedge-girder,partly\n");
    assertThat(refused.at("/rejected/0/message").asText()).contains("neither yes nor no");
    send("structure=table-anchored", "Member,Anchored\nedge-girder,Yes\ninner-girder,no\n");
    assertThat(Fixtures.texts(API.get("/structures/table-anchored").get("members"), "anchored"))
        .containsExactly("true", "false");
  }
}
