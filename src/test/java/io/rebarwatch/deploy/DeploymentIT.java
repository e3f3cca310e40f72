package io.rebarwatch.deploy;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.cli.servers.ServersProcess;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Exchange;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Issuer;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code serve} as the deployment files would. Only addresses and secrets are swapped. */
class DeploymentIT {
  @TempDir Path root;
  @TempDir Path data;

  @Test
  void theOverlaysPodWorksOverTlsWithJustItsRightsAndStopsGracefully() throws Exception {
    Manifests manifests = Manifests.render("overlays/strimzi-cnpg", data);
    try (SecuredServers servers = new SecuredServers(data);
        Issuer issuer = new Issuer(manifests.settings().get("QUARKUS_OIDC_CLIENT_ID"));
        Image pod = new Image(root)) {
      servers.start(manifests);
      issuer.start();
      pod.run(podEnvironment(manifests, pod, servers, issuer));
      int port = pod.api().port();
      for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
        Exchange.send(
                port, "GET", manifests.container().get(probe).at("/httpGet/path").asText(), "")
            .json();
      }
      Exchange login =
          Exchange.send(
              port,
              "GET",
              "/",
              "",
              "Host: bridges.example.org",
              "X-Forwarded-Proto: https",
              "X-Forwarded-For: 192.0.2.1");
      assertThat(login.header("location"))
          .contains("redirect_uri=https%3A%2F%2Fbridges.example.org%2Flogin");
      assertThat(login.header("set-cookie")).contains("Secure");

      String token =
          "Authorization: Bearer "
              + issuer.sign(
                  issuer.claims(
                      "engineer", manifests.settings().get("QUARKUS_OIDC_TOKEN_AUDIENCE")));
      Exchange.send(
              port,
              "PUT",
              "/api/v1/structures/pod",
              Fixtures.resource("/examples/harbour.json"),
              token)
          .json();
      int sent = sendAsGateway(servers);
      Wait.until(
          () ->
              servers.broker().messages(Broker.ASSESSMENTS, "pod").stream()
                  .anyMatch(
                      assessment ->
                          assessment.at("/members/0/evidence/crackWidth").asInt() == sent));
      Wait.until(() -> !servers.broker().messages(Broker.ALERTS, "pod").isEmpty());
      Wait.until(() -> !servers.broker().records(Broker.REJECTED).isEmpty());
      assertAlertRulesFindTheirMetrics(port, manifests);

      assertStopsGracefully(pod, token, servers);
      assertThat(pod.output())
          .doesNotContain(
              SecuredServers.PASSWORD, Issuer.CLIENT_SECRET, "Unrecognized configuration");
      assertThat(pod.output().lines().map(line -> Fixtures.json(line).get("level").asText()))
          .contains("INFO")
          .doesNotContain("ERROR");
    }
  }

  @Test
  void composesServiceRunsWithoutLoginForLocalhostOnly() throws Exception {
    JsonNode compose = Yaml.file("docker-compose.yml");
    Map<String, String> variables = Yaml.texts(compose.at("/services/rebarwatch/environment"));
    Map<String, String> database = Yaml.texts(compose.at("/services/postgres/environment"));
    assertThat(variables.get("QUARKUS_DATASOURCE_PASSWORD"))
        .isEqualTo(database.get("POSTGRES_PASSWORD"));
    Running.SERVERS.sql("create user " + database.get("POSTGRES_USER"));
    Running.SERVERS.sql(
        "create database "
            + database.get("POSTGRES_DB")
            + " owner "
            + database.get("POSTGRES_USER"));
    String postgres =
        URI.create(Running.SERVERS.jdbcUrl().substring("jdbc:".length())).getAuthority();
    // A broker of its own, or it would take the shared service's events.
    int kafkaPort = Ports.reserve();
    variables.replaceAll(
        (name, value) ->
            value
                .replace("postgres:5432", postgres)
                .replace("kafka:19092", "127.0.0.1:" + kafkaPort)
                .replaceAll("\\$\\{\\w+:-(.*)}", "$1"));
    try (ServersProcess unused = ServersProcess.start(Program.HOME, data, kafkaPort, 0);
        Image container = new Image(root)) {
      container.run(variables);
      Api api = container.api();
      api.define("composed", api.example("harbour"));
      api.send(Fixtures.crack("composed", 0.9, "2025-01-01"));
      api.assessment("composed", found -> found.get("status").asText().equals("critical"));
      for (String name : List.of("localhost", "127.0.0.1:8080", "[::1]:8080")) {
        Exchange.send(
                api.port(),
                "POST",
                "/api/v1/events",
                "[]",
                "Host: " + name,
                "Origin: http://" + name)
            .json();
      }
      for (String foreign :
          List.of(
              "Host: localhost.example.org",
              "Origin: http://localhost.example.org",
              "Origin: null")) {
        Exchange.send(api.port(), "GET", "/api/v1/structures", "", foreign).problem(403);
      }
    }
  }

  /**
   * The pod's variables and mounted files, with the secrets that the operators and the manual make.
   */
  private static Map<String, String> podEnvironment(
      Manifests manifests, Image pod, SecuredServers servers, Issuer issuer) throws IOException {
    String database = manifests.one("Cluster").at("/metadata/name").asText();
    Map<String, String> secrets = new HashMap<>();
    secrets.put("rebarwatch-login/client-secret", Issuer.CLIENT_SECRET);
    secrets.put("rebarwatch-login/cookie-secret", "0123456789abcdef".repeat(4));
    secrets.put(
        database + "-app/username",
        manifests.one("Cluster").at("/spec/bootstrap/initdb/owner").asText());
    secrets.put(database + "-app/password", SecuredServers.PASSWORD);
    secrets.put(database + "-ca/ca.crt", servers.certificate());
    secrets.put(
        manifests.one("Kafka").at("/metadata/name").asText() + "-cluster-ca-cert/ca.crt",
        servers.certificate());
    for (JsonNode user : manifests.of("KafkaUser")) {
      String name = user.at("/metadata/name").asText();
      secrets.put(name + "/sasl.jaas.config", SecuredServers.jaas(name));
    }
    for (JsonNode mount : manifests.container().get("volumeMounts")) {
      Path folder = Files.createDirectories(pod.inside(mount.get("mountPath").asText()));
      for (JsonNode volume : manifests.pod().get("volumes")) {
        if (volume.get("name").equals(mount.get("name"))) {
          for (JsonNode item : volume.at("/secret/items")) {
            Files.writeString(
                folder.resolve(item.get("path").asText()),
                secrets.get(
                    volume.at("/secret/secretName").asText() + "/" + item.get("key").asText()));
          }
        }
      }
    }
    Map<String, String> variables = manifests.settings();
    variables.replaceAll(
        (name, value) ->
            value
                .replace("/etc/", pod.inside("/etc") + "/")
                .replace(database + "-rw:5432", servers.postgresAddress()));
    variables.put("KAFKA_BOOTSTRAP_SERVERS", servers.kafkaAddress());
    variables.put("QUARKUS_OIDC_AUTH_SERVER_URL", issuer.url());
    for (JsonNode variable : manifests.container().get("env")) {
      JsonNode secret = variable.at("/valueFrom/secretKeyRef");
      variables.put(
          variable.get("name").asText(),
          requireNonNull(
              secrets.get(secret.get("name").asText() + "/" + secret.get("key").asText()),
              secret::toString));
    }
    return variables;
  }

  private static void assertStopsGracefully(Image pod, String token, SecuredServers servers)
      throws Exception {
    int port = pod.api().port();
    String event = Fixtures.crack("pod", 0.5, "2025-02-01").toString();
    try (Socket unfinished = Exchange.begin(port, "POST", "/api/v1/events", event, token)) {
      Exchange.send(port, "GET", "/api/v1/structures", "", token).json();
      pod.terminate();
      Wait.until(() -> pod.output().contains("Waiting for HTTP requests"));
      assertThat(Exchange.finish(unfinished, event).json().get("accepted").asInt()).isEqualTo(1);
    }
    assertThat(pod.awaitExit()).isIn(0, 143);
    assertThat(
            servers
                .broker()
                .admin()
                .describeConsumerGroups(List.of("rebarwatch-sensors"))
                .all()
                .get()
                .get("rebarwatch-sensors")
                .members())
        .isEmpty();
  }

  /** A reading in each kind of compression, since three of them need native libraries. */
  private static int sendAsGateway(SecuredServers servers) throws Exception {
    List<String> codecs = List.of("gzip", "snappy", "lz4", "zstd");
    for (String codec : codecs) {
      Map<String, Object> config =
          Map.of(
              "bootstrap.servers",
              servers.kafkaAddress(),
              "security.protocol",
              "SASL_SSL",
              "sasl.mechanism",
              "SCRAM-SHA-512",
              "sasl.jaas.config",
              SecuredServers.jaas("shm-gateway"),
              "ssl.truststore.type",
              "PEM",
              "ssl.truststore.certificates",
              servers.certificate(),
              "compression.type",
              codec);
      try (KafkaProducer<String, String> producer =
          new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
        producer
            .send(
                new ProducerRecord<>(
                    Broker.INSPECTIONS,
                    Fixtures.crack("pod", 0.9, "2025-01-01").put("id", codec).toString()))
            .get();
        producer.send(new ProducerRecord<>(Broker.SENSORS, "junk")).get();
      }
    }
    return codecs.size();
  }

  private static void assertAlertRulesFindTheirMetrics(int port, Manifests manifests)
      throws IOException {
    String path =
        manifests
            .one("Deployment")
            .at("/spec/template/metadata/annotations")
            .get("prometheus.io/path")
            .asText();
    String metrics = Exchange.send(port, "GET", path, "").body();
    String expressions =
        String.join("\n", Yaml.file("deploy/prometheus/rules.yaml").findValuesAsText("expr"));
    assertThat(
            Pattern.compile("rebarwatch_\\w+")
                .matcher(expressions)
                .results()
                .map(java.util.regex.MatchResult::group)
                // This pod has no MQTT connection, and so no such series. MqttIT reads it.
                .filter(name -> !name.equals("rebarwatch_mqtt_connected")))
        .isNotEmpty()
        .allSatisfy(
            name -> assertThat(metrics).containsPattern("(?m)^" + name + "(\\{.*})? [0-9]"));
  }
}
