package io.rebarwatch.release;

import static io.rebarwatch.testing.Running.API;
import static io.rebarwatch.testing.Running.BROKER;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.header.Header;

/**
 * What other programs may rely on, as one fact a line. An addition only adds lines, so a release's
 * contract is kept for as long as all its lines are still found.
 */
final class Contract {
  private static final Pattern OPTION =
      Pattern.compile("^ {2,6}(-[^\\s,]+(?:, -[^\\s,]+)*)(.*(?:\\n {8,}.*)*)", Pattern.MULTILINE);
  private static final String STRUCTURE = "contract";

  private final SortedSet<String> facts = new TreeSet<>();
  private final Answers answers = new Answers(API);

  private Contract() {}

  static SortedSet<String> current() throws Exception {
    Contract contract = new Contract();
    contract.routes();
    contract.topics();
    contract.uplinks();
    contract.exports();
    contract.metrics(API, "rebarwatch_");
    contract.webhooksAndMqtt();
    contract.commands();
    contract.facts.addAll(CodeContract.current());
    return contract.facts;
  }

  private void routes() {
    JsonNode openApi = Fixtures.json(answers.text("/q/openapi?format=json"));
    SchemaFacts schemas = new SchemaFacts(openApi, facts);
    for (var path : openApi.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        String route =
            "route "
                + method.getKey().toUpperCase(Locale.ROOT)
                + " "
                + path.getKey().replaceAll("\\{\\w+}", "{}");
        JsonNode operation = method.getValue();
        facts.add(route);
        for (JsonNode parameter : operation.path("parameters")) {
          String place = parameter.get("in").asText();
          if (!place.equals("path")) {
            facts.add(route + " " + place + " " + parameter.get("name").asText());
          }
        }
        schemas.add(
            route + " request ", operation.at("/requestBody/content/application~1json/schema"));
        schemas.add(
            route + " answer ", operation.at("/responses/200/content/application~1json/schema"));
      }
    }
    Fixtures.texts(API.all("/examples"), "name").forEach(name -> facts.add("example " + name));
    for (String path : List.of("/q/health/live", "/q/health/ready")) {
      facts.add("route GET " + path + " " + Fixtures.json(answers.text(path)).get("status"));
    }
  }

  /** MessageSchemasIT holds the schemas to real messages. */
  private void topics() throws Exception {
    for (String name : List.of("event", "assessment", "alert", "rejected", "repair-plan")) {
      JsonNode schema =
          Fixtures.json(Release.read(Program.HOME.resolve("docs/schemas/" + name + ".json")));
      new SchemaFacts(schema, facts).add("message " + name + " ", schema);
    }
    API.define(STRUCTURE, Inputs.definition("harbour"));
    BROKER.send(
        Broker.INSPECTIONS,
        List.of(
            Fixtures.crack(STRUCTURE, 0.9, "2025-05-01"),
            Fixtures.crack(STRUCTURE, 99, "2025-05-01")));
    BROKER.send(
        Broker.SENSORS, Inputs.sensor(STRUCTURE, "icorr", "probe", "2025-05-01", 1, 0.5, 0));
    for (String topic : List.of(Broker.INSPECTIONS, Broker.SENSORS)) {
      BROKER.awaitConsumed(topic);
      facts.add("topic " + topic + " is consumed");
    }
    Running.settle();
    for (String topic : List.of(Broker.ASSESSMENTS, Broker.ALERTS, Broker.REJECTED)) {
      ConsumerRecord<String, String> message =
          BROKER.records(topic).stream()
              .filter(
                  sent ->
                      sent.value() != null
                          && sent.value().matches(".*\"" + STRUCTURE + "\\\\?\".*"))
              .findFirst()
              .orElseThrow();
      facts.add("topic " + topic + " key " + message.key());
      for (Header header : message.headers()) {
        String value =
            header.key().matches("ce_id|ce_time") ? "" : " " + new String(header.value(), UTF_8);
        facts.add("topic " + topic + " header " + header.key() + value);
      }
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
      var config = BROKER.admin().describeConfigs(List.of(resource)).all().get().get(resource);
      facts.add("topic " + topic + " cleanup.policy " + config.get("cleanup.policy").value());
    }
  }

  private void uplinks() {
    API.put("/sources/" + STRUCTURE, Fixtures.object("{'format': 'json', 'device': '/id'}"));
    for (String place : List.of("header", "key")) {
      String device = "/devices/contract-" + place;
      API.put(device, Fixtures.object("{'channels': []}").put("source", STRUCTURE));
      List<String> message = List.of("{\"id\": \"contract-%s\", \"width\": 0.1}".formatted(place));
      if (place.equals("header")) {
        BROKER.sendUplinks(STRUCTURE, message, any -> null);
      } else {
        BROKER.send(Broker.UPLINKS, message, any -> STRUCTURE.getBytes(UTF_8));
      }
      BROKER.awaitConsumed(Broker.UPLINKS);
      if (API.get(device).at("/counts/messages").asInt() > 0) {
        facts.add("topic " + Broker.UPLINKS + " is consumed, with the source in the " + place);
      }
    }
  }

  /** Both need the operator's settings, so they get a service of their own. */
  private void webhooksAndMqtt() {
    try (Receiver receiver = new Receiver()) {
      Map<String, String> settings = Replica.apart(Running.SERVERS, STRUCTURE);
      settings.putAll(SampleSubscriptions.settings(receiver));
      settings.putAll(SampleDevices.idleMqttConnection());
      try (Replica service = Replica.launch(Running.SERVERS, settings).awaitReady()) {
        Api api = service.api();
        api.put("/subscriptions/all", SampleSubscriptions.webhook(receiver));
        api.post("/subscriptions/all/test", "");
        api.define(STRUCTURE, Inputs.definition("harbour"));
        api.send(Fixtures.crack(STRUCTURE, 0.9, "2025-05-01"));
        Wait.until(() -> new Answers(api).text("/q/metrics").contains("rebarwatch_deliveries"));
        metrics(api, "rebarwatch_(deliveries|mqtt)");
      }
      for (Receiver.Received message : receiver.requests("/webhook")) {
        String kind = "webhook " + message.json().get("type").asText();
        message.headers().keySet().stream()
            .filter(header -> header.startsWith("webhook-"))
            .forEach(header -> facts.add(kind + " header " + header));
        message.json().fieldNames().forEachRemaining(field -> facts.add(kind + " field " + field));
        message
            .json()
            .get("data")
            .fieldNames()
            .forEachRemaining(field -> facts.add(kind + " field data." + field));
      }
    }
  }

  private void exports() {
    String structure = "/structures/" + STRUCTURE;
    for (String path :
        List.of(
            "/exports/portfolio.csv",
            "/exports/devices.csv",
            "/exports/inspections.csv?until=2200-12-31",
            structure + "/events.csv",
            structure + "/forecast.csv")) {
      String file = path.replaceAll(".*/|\\?.*", "");
      answers
          .get(path)
          .get(0)
          .fieldNames()
          .forEachRemaining(column -> facts.add("export " + file + " column " + column));
    }
  }

  /** Adds the metrics whose names start with this pattern. */
  private void metrics(Api api, String start) {
    for (String line : new Answers(api).text("/q/metrics").lines().toList()) {
      if (line.matches("# TYPE " + start + ".*")) {
        facts.add("metric " + line.substring("# TYPE ".length()));
      } else if (line.matches(start + ".*") && !line.contains("_bucket")) {
        facts.add("metric " + line.split(" ")[0]);
      }
    }
  }

  private void commands() {
    String help = Release.run("--help");
    options("rebarwatch", help);
    Pattern.compile("^  ([a-z]\\S*)", Pattern.MULTILINE)
        .matcher(help.substring(help.indexOf("Commands:")))
        .results()
        .map(found -> found.group(1))
        .forEach(command -> options("rebarwatch " + command, Release.run(command, "--help")));
  }

  private void options(String command, String help) {
    for (Matcher option = OPTION.matcher(help); option.find(); ) {
      Matcher fallback = Pattern.compile("Default: (\\S+)").matcher(option.group(2));
      String rest = option.group(1).contains("=") ? " VALUE" : "";
      if (fallback.find()) {
        rest +=
            " default " + fallback.group(1).replace(System.getProperty("user.home") + "/", "~/");
      }
      for (String name : option.group(1).split("=")[0].split(", ")) {
        facts.add("command " + command + " " + name + rest);
      }
    }
  }
}
