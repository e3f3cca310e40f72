package io.rebarwatch.service.dashboard;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.imports.Sending;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The upload page, and the way from an inventory to a first action, in Chromium. */
class UploadingIT extends InBrowser {
  @TempDir Path folder;

  private Path choose(String name, String table) throws IOException {
    Path file = Files.writeString(folder.resolve(name), table);
    browser.find("[name=file]").sendKeys(file.toString());
    return file;
  }

  private static void assertUsable() throws IOException {
    assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(browser.accessibilityFaults()).isEmpty();
  }

  private static void checkAndImport() {
    browser.click("[value=check]");
    browser.awaitText("#report", "Dry run");
    browser.click("[value=import]");
    browser.awaitText("#report", "Imported");
  }

  @Test
  void anInventoryLeadsToAFirstCrackAndItsActionOnAPhone() throws IOException {
    browser.asPhone(true);
    browser.open("/upload");
    choose("stock.csv", "Asset no;Name;Year built;Owner\nUP 1/a;Weir bridge;1966;County\n");
    browser.click("[value=check]");
    browser.awaitText("#upload .problem", "seems to describe structures");
    browser.set("[name=route]", "inventories");
    browser.awaitText("#upload", "Templates: a list of structures");
    browser.click("[value=check]");
    browser.awaitText("#upload .problem", "'Asset no' is not known", "Choose the columns");
    browser.set("[name=structureColumn]", "Asset no");
    checkAndImport();
    assertUsable();

    browser.click("#report td a");
    browser.awaitText("#verdict", "Inspect", "No member");
    assertUsable();
    browser.click("#record-first");
    browser.type("#record [name=member]", "Edge girder");
    browser.type("#record [name=value]", "0,6");
    assertUsable();
    browser.click("#record .primary");
    browser.awaitText("#verdict", "0.6");
    browser.awaitText("#panels", "edge-girder", "assumed");
    assertThat(Sending.awaitCracks("up-1-a", 1).get("action").asText()).isIn("repair", "verify");

    browser.open("/upload?route=inventories");
    choose("later.csv", "Id,Year built\nUP 1/a,1967\n");
    browser.click("[value=check]");
    browser.awaitText("#report", "Built on: 1966-01-01 to 1967-01-01");
  }

  @Test
  void eachRowGoesToItsOwnStructureAndARefusedOneIsKept() throws IOException {
    browser.asPhone(true);
    browser.open("/upload?structure=" + Sending.defined("up-here"));
    choose(
        "two-bridges.csv",
        "Bridge,Member,Date,Crack width (mm)\nup-here,edge-girder,2026-01-01,0.1\n%s,edge-girder,2026-01-01,0.2\nup-here,edge-girder,2026-01-02,wide\n"
            .formatted(Sending.defined("up-there")));
    checkAndImport();
    assertThat(Fixtures.texts(API.all("/structures/up-there/events"), "value"))
        .containsExactly("0.2");

    browser.open("/upload");
    browser.awaitText("#imports", "two-bridges.csv");
    assertThat(
            browser.run(
                "return [...document.querySelectorAll('#imports tr:first-child [data-label=State]')].map(cell => cell.offsetHeight < 50)"))
        .as("a word on one line")
        .isEqualTo(List.of(true));
    browser.click("#imports tr:first-child button:not([id])");
    browser.awaitText("#report", "Refused rows of two-bridges.csv", "'wide'");
    browser.click("#report button");
    Wait.until(() -> !browser.text("#imports tbody tr:first-child").contains("Refused rows"));
  }

  @Test
  void withdrawingOneOfTwoImportsSaysWhatStaysAndOffersTheOther() {
    String table = Sending.HEAD + Sending.crack("", 0.2, "2026-01-01", "");
    String first =
        Sending.send("name=first.csv&structure=" + Sending.defined("up-twice"), table)
            .get("importId")
            .asText();
    Sending.send("name=second.csv&structure=up-twice", table);
    browser.open("/upload");
    browser.click("#withdraw-" + first);
    browser.click("#withdraw .primary");
    browser.awaitText("#report", "Still counting: 1 event", "second.csv");
    browser.click("#report button");
    browser.click("#withdraw .primary");
    browser.awaitText("#report", "second.csv is withdrawn", "Removed: 1 event");
  }

  @Test
  void aFileThatHasChangedIsAskedForAgain() throws IOException {
    browser.open("/upload?structure=up-changed");
    Path file = choose("changed.csv", Sending.HEAD + Sending.crack("", 0.2, "2026-01-01", ""));
    browser.click("[value=check]");
    browser.awaitText("#report", "Dry run");
    Files.setLastModifiedTime(
        Files.writeString(file, Sending.HEAD), FileTime.from(Instant.now().plusSeconds(5)));
    browser.click("[value=check]");
    browser.awaitText("#upload .problem", "Choose it again");
  }

  @Test
  void anOpenPopupOnTheMapIsKeptUpToDate() {
    ObjectNode definition =
        Fixtures.object(
            "{'name': 'Popup bridge', 'builtOn': '1970', 'location': {'latitude': -60, 'longitude': 170}}");
    API.define("up-popup", definition);
    browser.open("/map?structure=up-popup");
    browser.awaitText(".leaflet-popup", "Popup bridge");
    API.define("up-popup", definition.put("name", "Renamed bridge"));
    browser.awaitText(".leaflet-popup", "Renamed bridge");
    API.request().delete("/structures/up-popup").then().statusCode(204);
  }
}
