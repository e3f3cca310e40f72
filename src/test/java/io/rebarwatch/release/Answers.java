package io.rebarwatch.release;

import static io.rebarwatch.testing.Fixtures.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.restassured.response.Response;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads all that a service serves of its database. Each record maps a path to its answer. */
record Answers(Api api) {
  private static final String WHOLE = "?limit=1000";
  private static final String ALL_INSPECTIONS = "?until=2200-12-31";

  /**
   * Fields that are left out of the record, by the routes that have them. An inspection falls
   * overdue as time passes. {@link UpgradeIT} moves the subscriptions' times up to its own day.
   */
  private static final Map<String, String> DEPEND_ON_THE_DAY =
      Map.of(
          "(/exports)?/inspections.*", "overdue",
          "/subscriptions.*", "nextDigestAt",
          "/subscriptions/.*/deliveries.*", "createdAt");

  /** A route's answer. A CSV file becomes a list of objects, so that it may gain columns. */
  JsonNode get(String path) {
    if (!path.contains(".csv")) {
      return api.get(path);
    }
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (NamedCsvRecord row :
        CsvReader.builder().ofNamedCsvRecord(text("/api/v1" + path).replace("\uFEFF", ""))) {
      row.getFieldsAsMap().forEach(rows.addObject()::put);
    }
    return rows;
  }

  /** The answers to these paths. */
  ObjectNode get(Iterable<String> paths) {
    ObjectNode answers = object("{}");
    paths.forEach(path -> answers.set(path, get(path)));
    return answers;
  }

  String text(String path) {
    Response response = api.root().get(path);
    assertThat(response.statusCode()).as(() -> path + ": " + response.asString()).isEqualTo(200);
    return new String(response.asByteArray(), UTF_8);
  }

  /** The routes whose answers are stored, not worked out. */
  ObjectNode stored(List<String> jobs) {
    List<String> paths =
        new ArrayList<>(
            List.of(
                "/exports/portfolio.csv",
                "/exports/portfolio.geojson",
                "/exports/devices.csv",
                "/exports/inspections.csv" + ALL_INSPECTIONS,
                "/inspections" + ALL_INSPECTIONS));
    for (String list :
        List.of(
            "structures",
            "priorities",
            "priorities/inspections",
            "alerts",
            "imports",
            "parked-events",
            "rejected-events",
            "lost-events",
            "sources",
            "devices",
            "subscriptions",
            "plans")) {
      paths.add("/" + list + WHOLE);
    }
    paths.add("/alerts?structure=harbour&active=true&acknowledged=true");
    paths.add("/parked-events?structure=demolished");
    paths.add(
        "/structures/"
            + SampleData.MONITORED
            + "/events?member=edge-girder&type=crack_width&sensor=cold");
    addRoutes(
        paths, "/structures", ids("/structures"), "/revisions", "/events" + WHOLE, "/events.csv");
    addRoutes(paths, "/structures", withMembers(), "/assessment", "/assessments");
    addRoutes(paths, "/alerts", ids("/alerts"), "/history");
    addRoutes(paths, "/imports", Fixtures.texts(api.all("/imports"), "importId"), "/refusals");
    addRoutes(paths, "/sources", ids("/sources"));
    addRoutes(paths, "/devices", ids("/devices"), "/revisions", "/outdated-readings");
    addRoutes(paths, "/subscriptions", ids("/subscriptions"), "/deliveries");
    List<String> plans = ids("/plans");
    addRoutes(paths, "/plans", plans, "/result", "/comparison/" + plans.get(0));
    addRoutes(paths, "/jobs", jobs);
    ObjectNode answers = get(new LinkedHashSet<>(paths));
    DEPEND_ON_THE_DAY.forEach(
        (route, field) ->
            answers.properties().stream()
                .filter(answer -> answer.getKey().matches(route))
                .flatMap(answer -> answer.getValue().findParents(field).stream())
                .forEach(holder -> ((ObjectNode) holder).remove(field)));
    return answers;
  }

  /** Adds the route of each item of a list, and these routes below it. */
  private static void addRoutes(
      List<String> paths, String list, List<String> ids, String... below) {
    for (String id : ids) {
      paths.add(list + "/" + id);
      Stream.of(below).forEach(route -> paths.add(list + "/" + id + route));
    }
  }

  /** Assessments worked out from the stored events and studies, at a fixed date. */
  ObjectNode computed() {
    return Results.figures(
        get(
            withMembers().stream()
                .map(id -> "/structures/" + id + "/assessment?asOf=2025-06-30")
                .toList()));
  }

  /** Each page of the dashboard, with the stored names and comments that it shows. */
  ObjectNode pages() {
    List<String> paths =
        new ArrayList<>(
            List.of(
                "/",
                "/?q=viaduct&status=critical",
                "/?list=closed",
                "/alerts",
                "/changes",
                "/upload",
                "/parked",
                "/refused",
                "/devices",
                "/subscriptions",
                "/plan",
                "/map",
                "/map/points",
                "/inspections" + ALL_INSPECTIONS));
    Set<String> texts =
        new TreeSet<>(
            List.of(
                "no-such-member",
                "furlong",
                "typo",
                "Südseite",
                "Repair is ordered",
                "B 12/1",
                "duty@example.org"));
    texts.addAll(ids("/subscriptions"));
    for (String device : ids("/devices")) {
      texts.add(device);
      paths.add("/device?id=" + device);
    }
    addRoutes(paths, "/structures", ids("/structures"), "/events", "/definition");
    texts.addAll(Fixtures.texts(api.all("/structures"), "name"));
    for (String id : withMembers()) {
      String path = "/structures/" + id;
      paths.add(path + "/what-if");
      for (String member : Fixtures.texts(api.get(path + "/assessment").get("members"), "id")) {
        paths.add(path + "?member=" + member);
        if (member.contains("-")) { // An id such as "beam" is also a word on many pages.
          texts.add(member);
        }
      }
    }
    ids("/alerts").forEach(id -> paths.add("/alerts/" + id));
    ObjectNode pages = object("{}");
    for (String path : paths) {
      texts.stream().filter(text(path)::contains).forEach(pages.putArray(path)::add);
    }
    pages.putArray("/add"); // It shows the examples' names, which are not stored data.
    return pages;
  }

  /** The ids of the structures that have members. Only those are assessed. */
  List<String> withMembers() {
    return ids("/structures").stream()
        .filter(id -> !api.get("/structures/" + id).path("members").isEmpty())
        .toList();
  }

  List<String> ids(String list) {
    return Fixtures.texts(api.all(list), "id");
  }
}
