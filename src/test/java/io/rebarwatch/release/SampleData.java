package io.rebarwatch.release;

import static io.rebarwatch.testing.Fixtures.crack;
import static io.rebarwatch.testing.Fixtures.event;
import static io.rebarwatch.testing.Fixtures.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Wait;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills a release's sample database through its routes, with every kind of thing that it stores.
 * Whatever a release newly stores is added here, or to {@link SampleDevices} or {@link
 * SampleSubscriptions}. All readings are simulated.
 */
final class SampleData {
  static final String MONITORED = "monitored";

  /** Each event that was stored, by its id within its structure. */
  final ObjectNode events = object("{}");

  /** Each imported file, by the query that it was sent with. */
  final ObjectNode files = object("{}");

  static JsonNode upload(Api api, String path, String file) {
    return Api.ok(api.request().contentType("text/csv").body(file.getBytes(UTF_8)).post(path));
  }

  void load(Api api) {
    for (var entry : Inputs.STRUCTURES.properties()) {
      if (!entry.getKey().startsWith("full-")) {
        send(api, Inputs.inspections(entry.getKey(), entry.getValue()));
        api.define(entry.getKey(), entry.getValue());
      }
    }
    loadEvents(api);
    loadFiles(api);
    api.define(MONITORED, Inputs.definition("harbour").put("name", "Süd quay (simulated)"));
    upload(
        api,
        "/inventories",
        """
        Structure,Name,Built on,Member,Width (mm),Height (mm),Cover (mm),Bar count,Bar diameter (mm),Concrete strength (MPa),Steel yield (MPa)
        unobserved,Listed pier (invented),1995-03-01,pier-cap,300,600,40,4,20,35,500
        """);
    upload(
        api,
        "/inventories",
        """
        Id,Name,Year built,Latitude,Longitude
        B 12/1,Weir bridge (invented),1968,51.5012,-0.4521
        """);
    api.define(
        "undrawn",
        object(
            """
            {'name': 'Culvert without drawings (invented)', 'builtOn': '1975', 'reference': 'C 7/2',
             'members': [{'id': 'roof-slab', 'kind': 'flat_slab', 'typical': true}]}"""));
    loadRatedStructure(api);
    send(api, List.of(crack("demolished", 0.8, "2020-05-01")));
    api.define("demolished", Inputs.definition("harbour").put("name", "Old ramp (invented)"));
  }

  /** What users do once there are assessments. */
  void change(Api api) {
    api.define("harbour", Inputs.definition("harbour").put("name", "Renamed viaduct (invented)"));
    acknowledge(api, "harbour");
    send(api, List.of(event("t-girder", "repair", 0, "2024-08-01").put("member", "girder")));
    api.post(
        "/analyses/repair-options",
        object("{'structure': 'harbour', 'members': ['edge-girder'], 'year': 2060}"));
  }

  /**
   * Two plans to compare. Both are saved, since a plan without a name is listed only for a day. The
   * structures that change afterwards make them stale.
   */
  static void savePlans(Api api) {
    for (int budget : List.of(100_000, 400_000)) {
      ObjectNode request =
          object(
                  """
                  {'currency': 'EUR', 'discountRate': 0.03, 'yearlyLoss': {'damage': 2000, 'weakness': 30000},
                   'costs': {'setup': 20000, 'coating': 3000, 'patch': 25000, 'replace': 60000}}""")
              .put("firstYear", Year.now(ZoneOffset.UTC).getValue());
      request.putArray("budgets").add(budget).add(budget);
      int before = api.all("/plans").size();
      api.post("/analyses/repair-plan", request);
      JsonNode plan = Wait.value(() -> api.all("/plans"), all -> all.size() > before).get(0);
      api.put("/plans/" + plan.get("id").asText(), object("{}").put("name", "Budget of " + budget));
    }
  }

  /**
   * What no route brings about: a quiet day's version, and a record of events that Kafka deleted.
   */
  static void addWhatTimeBrings(Database database) {
    String unobserved =
        " where structure_key = (select key from structure where id = 'unobserved')";
    database.sql(
        "update assessment set as_of = as_of - 1"
            + unobserved
            + "; update due set due_at = now()"
            + unobserved);
    Wait.until(
        () ->
            !database
                .sql("select 1 from assessment_history" + unobserved + " and repeats <> '{}'")
                .isEmpty());
    database.sql(
        "insert into input_loss (topic, partition, first_offset, last_offset) values ('shm.sensors', 0, 3, 7)");
    database.sql("insert into input_position values ('shm.sensors', 0, 0) on conflict do nothing");
  }

  /** Changes that each leave a message for Kafka, and a reading that waits for its assessment. */
  void changeWithoutKafka(Api api) {
    acknowledge(api, "tercenas");
    send(api, List.of(crack("harbour", 1.5, "2025-05-14").put("member", Fixtures.INNER)));
    api.send(crack("harbour", 0.3, "2025-05-14").put("unit", "furlong"));
    api.request().delete("/structures/demolished").then().statusCode(204);
    send(api, List.of(crack("demolished", 0.9, "2021-05-01")));
    send(api, Inputs.sensor(MONITORED, "icorr", "probe", "2024-05-20", 1, 0.8, 0));
  }

  /** A beam and a column with loads, and the kinds of event that bear on their strength. */
  private void loadRatedStructure(Api api) {
    api.define(
        "rated",
        object(
            """
            {'name': 'Posted overpass (invented)', 'builtOn': '1984-06-01', 'exposure': {'class': 'XD1'},
             'importance': 2, 'limits': {'shearLoss': 0.15}, 'model': {'surveys': {'waterproofingYears': 20}},
             'loads': {'code': 'eurocode', 'vehicleTonnes': 40, 'postedTonnes': 26, 'factors': {'live': 1.5}},
             'members': [
               {'id': 'cross-head', 'widthMm': 700, 'heightMm': 1200, 'coverMm': 45, 'costFactor': 1.5,
                'bars': {'count': 9, 'diameterMm': 32}, 'concrete': {'strengthMpa': 30}, 'steel': {'yieldMpa': 460},
                'stirrups': {'diameterMm': 12, 'spacingMm': 175, 'legs': 4, 'yieldMpa': 250},
                'loads': {'momentKnm': {'permanent': 750, 'surfacing': 120, 'live': 550},
                          'shearKn': {'permanent': 480, 'live': 360}, 'momentOverShearMm': 1550}},
               {'id': 'round-pier', 'kind': 'column', 'diameterMm': 900, 'coverMm': 50,
                'bars': {'count': 16, 'diameterMm': 25}, 'concrete': {'strengthMpa': 30}, 'steel': {'yieldMpa': 460},
                'stirrups': {'diameterMm': 12, 'spacingMm': 200},
                'loads': {'axialKn': {'permanent': 2200, 'live': 750}, 'momentKnm': {'live': 380}}}]}"""));
    List<JsonNode> batch = new ArrayList<>();
    for (String fields :
        List.of(
            "'time': '2010-06-01', 'type': 'repair', 'value': 0, 'unit': '%', 'extent': 'full'",
            "'time': '2020-06-01', 'type': 'repair', 'value': 3, 'unit': '%', 'extent': 'patch'",
            "'time': '2021-06-01', 'type': 'treatment', 'method': 'waterproofing'",
            "'time': '2021-06-02', 'type': 'treatment', 'method': 'galvanic_anodes'",
            "'time': '2024-06-01', 'type': 'stirrup_loss', 'value': 22, 'unit': '%'",
            "'time': '2024-06-01', 'type': 'pit_depth', 'value': 3, 'unit': 'mm', 'barsAffected': 2",
            "'time': '2024-06-01', 'type': 'xp', 'value': 31, 'unit': 'mm remaining'")) {
      batch.add(object("{'structure': 'rated', 'member': 'cross-head', " + fields + "}"));
    }
    send(api, batch);
  }

  private void loadEvents(Api api) {
    send(api, Inputs.sensor(MONITORED, "crack_width", "gauge", "2024-01-02", 50, -0.02, 0.004));
    send(api, Inputs.sensor(MONITORED, "crack_width", "cold", "2024-04-01", 4, -0.2, 0.01));
    send(api, Inputs.sensor(MONITORED, "icorr", "probe", "2024-02-10", 35, 0.5, 0.01));
    List<JsonNode> spot = new ArrayList<>();
    for (String reading :
        List.of(
            "crack_width 120 um",
            "crack_width 0.005 in",
            "icorr 6 mA/m2",
            "icorr 0.007 A/m2",
            "icorr 8 um/year",
            "icorr 0.3 mpy",
            "xp 0.01 fraction",
            "repair 0.5 %")) {
      String[] words = reading.split(" ");
      spot.add(
          event(MONITORED, words[0], Double.parseDouble(words[1]), "2019-05-14T09:30:00+02:00")
              .put("unit", words[2]));
    }
    spot.add(
        crack(MONITORED, 0.05, "")
            .put("time", 1_652_520_600_123L)
            .put("note", "Südseite,\t\"a\\b\"\n<b>")
            .put("simulated", true));
    spot.add(crack(MONITORED, 4.5, "2023-05-14").put("id", "typo"));
    spot.add(Fixtures.retraction(MONITORED, "typo"));
    spot.add(Fixtures.retraction(MONITORED, "not-yet-sent"));
    spot.add(
        object(
                "{'type': 'retraction', 'member': 'edge-girder', 'sensor': 'probe', 'from': '2024-03-01', 'to': '2024-03-07'}")
            .put("structure", MONITORED));
    spot.add(crack(MONITORED, 0.2, "2023-05-14").put("member", "no-such-member"));
    spot.add(crack(MONITORED, 0.2, "1999-05-14"));
    spot.add(crack("undefined", 0.2, "2023-05-14"));
    for (String fields :
        List.of(
            "'type': 'cover', 'value': 3.6, 'unit': 'cm', 'x': 1, 'y': 2",
            "'type': 'carbonation_depth', 'value': 12, 'unit': 'mm'",
            "'type': 'chloride', 'value': 0.9, 'unit': '%binder', 'depthMm': 15, 'core': 'C1'",
            "'type': 'chloride', 'value': 1.1, 'unit': 'kg/m3', 'depthMm': 35, 'core': 'C1'",
            "'type': 'half_cell', 'value': -0.21, 'unit': 'V SCE', 'x': 1, 'y': 2",
            "'type': 'spalling', 'value': 0, 'unit': '%'",
            "'type': 'treatment', 'method': 'coating', 'effectiveYears': 10",
            "'type': 'sensor_offset', 'sensor': 'cold', 'value': 0.2, 'unit': 'mm'",
            "'type': 'sensor_retired', 'sensor': 'probe'")) {
      spot.add(
          object("{'member': 'edge-girder', 'time': '2024-12-02', " + fields + "}")
              .put("structure", MONITORED));
    }
    send(api, spot);
    api.send(
        crack(MONITORED, 99, "2023-05-14"), crack(MONITORED, 1, "2023-05-14").put("id", "typo"));
    api.send(crack(MONITORED, 98, "2023-05-14"));
    String newest = api.all("/rejected-events").get(0).get("id").asText();
    api.request().delete("/rejected-events/" + newest).then().statusCode(204);
  }

  private void loadFiles(Api api) {
    String query = "/imports?structure=" + MONITORED + "&member=inner-girder&name=";
    files.put(
        query + "inspection.csv",
        "Date;Crack width (mm);icorr (µA/cm²);Note\n14.05.2022;<0,05;0,2;north\n15.05.2023;0,1;0,25;\n");
    files.put(
        query + "logger.csv&type=icorr&unit=uA/cm2&column=cell&timeZone=UTC",
        "Time,cell\n2023-11-05 06:00,0.21\n2023-11-25 06:00,0.22\n2024-02-05 06:00,0.24\n");
    files.properties().forEach(file -> upload(api, file.getKey(), file.getValue().asText()));
    String wrong = "Date,Mass loss (%)\n2023-06-20,45\n2023-06-21,450\n";
    String id = upload(api, query + "wrong.csv", wrong).get("importId").asText();
    Api.ok(api.request().delete("/imports/" + id));

    // Two files share a reading, which stays when the second is withdrawn. Each has a refused row,
    // and only the second's is dismissed.
    String shared = "Date,Cover (mm)\n2023-07-01,48\n2023-07-02,thick\n";
    upload(api, query + "covers.csv", shared);
    id =
        upload(api, query + "more-covers.csv", shared + "2023-07-03,52\n").get("importId").asText();
    api.request().delete("/imports/" + id + "/refusals").then().statusCode(204);
    assertThat(Api.ok(api.request().delete("/imports/" + id)).get("shared").asInt()).isOne();
  }

  private void send(Api api, List<JsonNode> batch) {
    JsonNode report = api.post("/events", batch);
    assertThat(report.get("rejected")).isEmpty();
    for (int i = 0; i < batch.size(); i++) {
      String structure = batch.get(i).get("structure").asText();
      events.set(structure + " " + report.get("ids").get(i).asText(), batch.get(i));
    }
  }

  private static void acknowledge(Api api, String structure) {
    String id = api.all("/alerts?active=true&structure=" + structure).get(0).get("id").asText();
    api.post("/alerts/" + id + "/acknowledgement", object("{'comment': 'Repair is ordered'}"));
  }
}
