package io.rebarwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code rebarwatch local}, as a new user meets it. */
class LocalIT {
  private static final List<String> STREAMING =
      List.of("quay-viaduct", "lock-bridge", "weir-footbridge");

  @TempDir Path folder;

  private static Program local(Path data, int port, int kafkaPort) {
    return Program.start(
        // All but the first are meant for `serve`, and must not reach `local`.
        Map.of(
            "REBARWATCH_SENSOR_DELAY",
            "0s",
            "REBARWATCH_LOGIN",
            "on",
            "REBARWATCH_LOCALHOST_ONLY",
            "false",
            "QUARKUS_HTTP_HOST",
            "127.0.0.2",
            "KAFKA_BOOTSTRAP_SERVERS",
            "no port",
            "KAFKA_SECURITY_PROTOCOL",
            "SSL"),
        "local",
        "--demo",
        "--port",
        "" + port,
        "--kafka-port",
        "" + kafkaPort,
        "--data-dir",
        data.toString());
  }

  /** What the service shows of the structures whose sensors do not stream, once it has settled. */
  private static List<Object> settledState(Program program, Api api, Broker broker) {
    program.await(() -> program.output().contains("Rebarwatch is ready"));
    broker.awaitConsumed(Broker.INSPECTIONS);
    broker.awaitConsumed(Broker.SENSORS);
    return Wait.value(
        () -> {
          List<Object> first = state(api);
          Thread.sleep(2000);
          return first.equals(state(api)) && !first.toString().contains("computing")
              ? first
              : List.of();
        },
        found -> !found.isEmpty());
  }

  private static List<Object> state(Api api) {
    Predicate<JsonNode> still = item -> STREAMING.stream().noneMatch(item.toString()::contains);
    return List.of(
        api.all("/structures").stream().filter(still).toList(),
        api.all("/alerts").stream().filter(still).toList(),
        lockBridgeGauge(api).stream()
            .filter(event -> event.get("id").asText().contains("/"))
            .toList(),
        api.all("/rejected-events"));
  }

  /** Its history has ids with slashes, and its live readings have generated ones. */
  private static List<JsonNode> lockBridgeGauge(Api api) {
    return api.all("/structures/lock-bridge/events?limit=1000");
  }

  @Test
  void theDemoRunsAndComesBackTheSameAfterEverythingIsKilled() throws Exception {
    Path data = folder.resolve("my data");
    Api api = new Api(Ports.reserve());
    int kafkaPort = Ports.reserve();
    Program first = local(data, api.port(), kafkaPort);
    first.await(api::isReady);
    try (Broker broker = new Broker("127.0.0.1:" + kafkaPort)) {
      List<Object> before = settledState(first, api, broker);
      assertThat(first.output()).contains("curl http://localhost:" + api.port() + "/api/v1/events");
      assertThat(broker.messages(Broker.ASSESSMENTS, "tercenas"))
          .last()
          .satisfies(
              tercenas -> {
                assertThat(tercenas.get("asOf").asText()).isEqualTo("2011-10-31");
                assertThat(tercenas.get("status").asText()).isEqualTo("critical");
                // Between the one-year betas of the sound deck and of one with every girder half
                // gone; R is published.
                assertThat(tercenas.at("/system/beta").asDouble()).isBetween(4.3, 5.43);
                assertThat(tercenas.at("/system/robustness").asDouble())
                    .isCloseTo(0.82, within(0.015));
              });
      assertThat(broker.messages(Broker.ALERTS, "two-span-beam"))
          .anyMatch(
              alert ->
                  alert.get("type").asText().equals("brittle_failure") && !alert.has("member"));
      assertThat(Fixtures.texts(broker.messages(Broker.ALERTS, "tercenas"), "severity"))
          .contains("critical");
      assertThat(api.all("/structures/quay-viaduct/events?limit=1000"))
          .allMatch(event -> event.get("simulated").asBoolean());
      Wait.untilAsserted(
          () ->
              assertThat(
                      api.all("/devices").stream()
                          .map(
                              device ->
                                  device.get("known")
                                      + " "
                                      + (device.at("/counts/readings").asInt() > 0)))
                  .containsExactly(
                      "false false", "true true", "true true", "true true", "true true"));
      Api.problem(api.request().header("Host", "elsewhere.example").get("/structures"), 403);
      Api.problem(
          api.request().header("Origin", "https://elsewhere.example").get("/structures"), 403);
      assertRefused(
          local(data, Ports.reserve(), Ports.reserve()), "is in use by another Rebarwatch");
      assertRefused(
          local(folder.resolve("other"), api.port(), Ports.reserve()),
          "choose another with --port");
      assertRefused(
          local(folder.resolve("other"), Ports.reserve(), kafkaPort),
          "choose another with --kafka-port");

      // This leaves PostgreSQL running with nobody to stop it.
      first.handle().children().forEach(ProcessHandle::destroyForcibly);
      first.kill();

      try (Program second = local(data, api.port(), kafkaPort)) {
        assertThat(settledState(second, api, broker)).isEqualTo(before);
        assertThat(api.all("/rejected-events")).isEmpty();
        assertToldOfNoMailServer(api);
        int readings = lockBridgeGauge(api).size();
        Wait.until(() -> lockBridgeGauge(api).size() > readings);
        Wait.until(
            () ->
                Fixtures.texts(api.all("/alerts?structure=weir-footbridge"), "type")
                    .contains("sensor_suspect"));
      }
    }
    assertThat(data.resolve("postgres/postmaster.pid")).doesNotExist();
  }

  @Test
  void serveSaysWhichSettingItLacks() {
    assertRefused(Program.start(Map.of(), "serve"), "QUARKUS_DATASOURCE_JDBC_URL is not set");
  }

  @Test
  void aSettingOutOfItsRangeStopsTheStartWithOneLine() {
    for (String command : List.of("serve", "local")) {
      assertRefused(
          Program.start(Map.of("REBARWATCH_RETENTION_SENSOR_READINGS", "10d"), command),
          "rebarwatch.retention.sensor-readings must be at least 31 (days), but is 10d.");
    }
  }

  @Test
  void serveRefusesToStartWithoutLoginBeforeItConnects() throws IOException {
    try (ServerSocket servers = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + servers.getLocalPort();
      Map<String, String> given = new HashMap<>();
      given.put("QUARKUS_DATASOURCE_JDBC_URL", "jdbc:postgresql://" + address + "/rebarwatch");
      given.put("KAFKA_BOOTSTRAP_SERVERS", address);
      given.put("QUARKUS_OIDC_TENANT_ENABLED", "false");
      for (String variable : List.of("AUTH_SERVER_URL", "CLIENT_ID", "TOKEN_AUDIENCE")) {
        Program refused = Program.start(given, "serve");
        assertRefused(refused, "QUARKUS_OIDC_" + variable + " is not set");
        assertThat(refused.output()).contains("REBARWATCH_LOGIN=off");
        given.put(
            "QUARKUS_OIDC_" + variable, variable.endsWith("URL") ? "http://" + address : "any");
      }
      assertRefused(Program.start(given, "serve"), "Name an audience");
      given.put("REBARWATCH_LOGIN", "false");
      assertRefused(Program.start(given, "serve"), "must be on or off");
      servers.setSoTimeout(1);
      assertThatThrownBy(servers::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  private static void assertToldOfNoMailServer(Api api) {
    JsonNode mail = Fixtures.object("{'kind': 'mail', 'to': 'duty@example.org', 'paused': true}");
    assertThat(api.put("/subscriptions/duty", mail).at("/notes/0").asText())
        .contains("QUARKUS_MAILER_HOST");
    assertThat(api.root().get("/subscriptions").asString()).contains("QUARKUS_MAILER_HOST");
  }

  private static void assertRefused(Program program, String message) {
    assertThat(program.exitCode()).isEqualTo(1);
    assertThat(program.output()).contains(message).doesNotContain("Exception");
  }
}
