package io.rebarwatch.service.devices;

import static io.rebarwatch.testing.Running.SERVERS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.ManualIT;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Tools;
import io.rebarwatch.testing.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A real Mosquitto feeds two replicas, in both versions of MQTT at once, while they and the broker
 * are killed.
 */
class MqttIT {
  private static final String DATABASE = "mqtt";
  private static final List<String> GAUGES = List.of("three", "five");
  private static final int A_BURST = 60;

  private final Map<String, String> settings = Replica.apart(SERVERS, DATABASE);
  private final List<Replica> replicas = new ArrayList<>();
  private Mosquitto broker;
  private int sent;

  @AfterEach
  void stop() {
    replicas.forEach(replica -> replica.program().kill());
    if (broker != null) {
      broker.close();
    }
  }

  @Test
  void everyReadingCountsOnce(@TempDir Path folder) throws Exception {
    Stream.of("curl", "jq").forEach(Tools::find);
    broker = new Mosquitto(folder);
    String manual = Files.readString(Path.of("docs/how-to/connect-mqtt.md"));
    configure(manual);
    Api api = launch().awaitReady().api();
    api.define("mqtt", Fixtures.json(Messages.file("structure")));
    Wait.until(() -> api.root().get("/q/metrics").asString().contains("rebarwatch_mqtt_connected"));
    for (String name : List.of("three", "five", "wrong", "untrusted", "misnamed")) {
      api.put("/sources/" + name, Fixtures.object("{'format': 'chirpstack'}"));
    }
    GAUGES.forEach(
        gauge ->
            api.put("/devices/" + gauge, Messages.device(gauge, Messages.channel("mqtt", ""))));
    GAUGES.forEach(gauge -> awaitConnected(api, gauge));
    theManualsCommandsWork(manual, api);
    badLoginsAreShown(api);
    publish();
    awaitAllStored();

    // With the devices locked, the replica receives messages that it cannot store before it is
    // killed.
    Replica second = launch().awaitReady();
    whileNothingCanBeStored(() -> replicas.get(0).program().kill());
    publish();
    awaitAllStored();

    whileNothingCanBeStored(broker::kill);
    Wait.until(() -> second.api().metric("rebarwatch_mqtt_connected{connection=\"five\"}") == 0);
    broker.start();
    publish();
    awaitAllStored();

    whileNothingCanBeStored(
        () -> {
          second.program().kill();
          broker.kill();
        });
    broker.start();
    publish();
    Api third = launch().awaitReady().api();
    awaitAllStored();
    third.assessment(
        "mqtt", found -> found.at("/members/0/evidence/crackWidth").asInt() == 2 * sent);
    assertThat(third.all("/rejected-events")).isEmpty();
    assertThat(third.get("/devices/five").at("/counts/readings").asInt()).isEqualTo(sent);
    assertThat(replicas)
        .allSatisfy(
            replica -> assertThat(replica.program().output()).doesNotContain(Mosquitto.PASSWORD));
  }

  /**
   * The manual's own settings, with this broker's address; and further connections like that one.
   */
  private void configure(String manual) {
    Map<String, String> example = new HashMap<>();
    Pattern.compile("(?m)^REBARWATCH_MQTT_CITY_(\\w+)=(.*)$")
        .matcher(manual)
        .results()
        .forEach(line -> example.put(line.group(1), line.group(2)));
    example.replace("URL", "mqtts://127.0.0.1:" + broker.port);
    example.replace("PASSWORD", Mosquitto.PASSWORD);
    example.replace("CA", broker.certificate.toString());
    for (String name : List.of("city", "three", "five", "wrong", "untrusted", "misnamed")) {
      String prefix = "REBARWATCH_MQTT_" + name.toUpperCase(Locale.ROOT) + "_";
      example.forEach((key, value) -> settings.put(prefix + key, value));
      if (!name.equals("city")) {
        settings.remove(prefix + "SOURCE");
        settings.put(prefix + "TOPICS", name + "/+/up," + name + "/other");
      }
    }
    settings.put("REBARWATCH_MQTT_FIVE_VERSION", "5");
    settings.put("REBARWATCH_MQTT_WRONG_PASSWORD", "another");
    settings.remove("REBARWATCH_MQTT_UNTRUSTED_CA");
    settings.put("REBARWATCH_MQTT_MISNAMED_URL", "mqtts://localhost:" + broker.port);
  }

  private void theManualsCommandsWork(String manual, Api api) throws Exception {
    List<MatchResult> steps = ManualIT.STEP.matcher(manual).results().toList();
    assertThat(steps).hasSize(3);
    for (MatchResult step : steps) {
      String commands =
          step.group(1)
              .replace("localhost:8080", "127.0.0.1:" + api.port())
              .replace("broker.example.org -p 8883", "127.0.0.1 -p " + broker.port)
              .replace("/etc/rebarwatch/mqtt/ca.crt", broker.certificate.toString())
              .replace("$PASSWORD", Mosquitto.PASSWORD);
      String expected = Objects.requireNonNullElse(step.group(2), "");
      Wait.untilAsserted(() -> assertThat(ManualIT.run(commands)).isEqualTo(expected));
    }
  }

  private static void badLoginsAreShown(Api api) {
    Map.of(
            "wrong",
            "NOT_AUTHORIZED",
            "untrusted",
            "certification path",
            "misnamed",
            "localhost found")
        .forEach(
            (source, cause) ->
                Wait.untilAsserted(
                    () -> {
                      JsonNode state = api.get("/sources/" + source).at("/mqtt/0");
                      assertThat(state.get("connected").asBoolean()).isFalse();
                      assertThat(state.path("problem").asText()).contains(cause);
                    }));
  }

  private Replica launch() {
    replicas.add(Replica.launch(SERVERS, settings));
    return replicas.get(replicas.size() - 1);
  }

  private static void awaitConnected(Api api, String source) {
    Wait.until(() -> api.get("/sources/" + source).at("/mqtt/0/connected").asBoolean());
  }

  /** Each message is published once, and no two have the same value. */
  private void publish() throws Exception {
    for (String gauge : GAUGES) {
      broker.publish(
          gauge + "/a/up",
          IntStream.range(sent, sent + A_BURST)
              .mapToObj(
                  n ->
                      Messages.chirpstack(
                          gauge, Site.hoursAgo(24).plusSeconds(60L * n), n, (1000 + n) / 1e4))
              .toList());
    }
    sent += A_BURST;
  }

  private void whileNothingCanBeStored(Runnable kill) throws Exception {
    try (Connection blocker =
        DriverManager.getConnection(settings.get("QUARKUS_DATASOURCE_JDBC_URL"), "postgres", "")) {
      blocker.setAutoCommit(false);
      blocker.createStatement().execute("select from device for update");
      publish();
      Wait.until(
          () ->
              SERVERS
                      .sql(
                          "select 1 from pg_stat_activity where datname = 'mqtt' and wait_event_type = 'Lock'")
                      .size()
                  >= GAUGES.size());
      broker.save();
      kill.run();
    }
  }

  private void awaitAllStored() {
    Wait.untilAsserted(
        () ->
            assertThat(
                    SERVERS.sql(
                        DATABASE,
                        "select count(*) || ' ' || count(distinct (source_key, value)) from event"))
                .containsExactly(2 * sent + " " + 2 * sent));
  }
}
