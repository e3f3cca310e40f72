package io.rebarwatch.service.platform.access;

import static io.rebarwatch.service.platform.access.Secured.AUDIENCE;
import static io.rebarwatch.service.platform.access.Secured.CLIENT;
import static io.rebarwatch.service.platform.access.Secured.OUTSIDE;
import static io.rebarwatch.service.platform.access.Secured.bearer;
import static io.rebarwatch.service.platform.access.Secured.first;
import static io.rebarwatch.service.platform.access.Secured.issuer;
import static io.rebarwatch.service.platform.access.Secured.read;
import static io.rebarwatch.service.platform.access.Secured.second;
import static io.rebarwatch.service.platform.access.Secured.send;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Exchange;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Issuer;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may do what, with really signed tokens. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AccessIT {
  private static final List<String> ROLES = List.of("nobody", "viewer", "inspector", "engineer");

  @BeforeAll
  static void start() throws IOException {
    Secured.start();
  }

  @BeforeEach
  void providerAnswers() throws IOException {
    issuer.start();
  }

  @AfterAll
  static void stop() {
    Secured.stop();
  }

  @Nested
  class InABrowser extends SessionChecks {}

  @Nested
  class TokensOfSources extends SourceTokenChecks {}

  @Nested
  class KindsOfToken extends TokenKindChecks {}

  /** Every route that the service describes, and the pages, as method and path. */
  static Set<List<String>> routes() {
    Set<List<String>> routes = new LinkedHashSet<>();
    JsonNode paths =
        send("GET", "/q/openapi?format=json", "", bearer("viewer")).json().get("paths");
    for (Map.Entry<String, JsonNode> path : paths.properties()) {
      String filled = path.getKey().replaceAll("\\{[^}]+}", "00000000-0000-0000-0000-000000000000");
      path.getValue()
          .fieldNames()
          .forEachRemaining(method -> routes.add(List.of(method.toUpperCase(Locale.ROOT), filled)));
    }
    assertThat(routes).hasSizeGreaterThan(15).contains(List.of("POST", "/api/v1/events"));
    for (String page :
        List.of(
            "/",
            "/structures/a",
            "/structures/a/events",
            "/structures/a/what-if",
            "/structures/a/definition",
            "/alerts",
            "/changes",
            "/add",
            "/upload",
            "/plan",
            "/parked",
            "/refused",
            "/static/a.css",
            "/map",
            "/devices",
            "/device",
            "/q/swagger-ui/",
            "/q/openapi")) {
      routes.add(List.of("GET", page));
    }
    routes.add(List.of("POST", "/api/v1/not-yet-written"));
    return routes;
  }

  @Test
  @Order(1)
  void withoutItsProviderItTakesEventsAndRecovers() throws IOException {
    issuer.close();
    Running.BROKER.send(
        "access.inspections", List.of(Fixtures.crack("early", 0.1, "2025-01-01"), "junk"));
    Wait.until(() -> !Running.BROKER.records("access.rejected").isEmpty());
    assertThat(send("GET", "/api/v1/structures", "", bearer("viewer")).problem(503))
        .contains("identity provider");
    assertThat(send("GET", "/", "").status()).isEqualTo(503);
    assertThat(send("GET", "/q/health/ready", "").status()).isEqualTo(200);

    issuer.start();
    Wait.until(() -> read("/parked-events?structure=early").get("items").size() == 1);
    issuer.close();
    assertThat(read("/parked-events?structure=early").get("items")).hasSize(1);
  }

  @Test
  void everyRouteNeedsItsRole() {
    List<String> tokens = ROLES.stream().map(Secured::bearer).toList();
    for (List<String> route : routes()) {
      String method = route.get(0);
      String path = route.get(1);
      boolean inspectors =
          path.equals("/api/v1/events")
              || path.startsWith("/api/v1/imports")
              || path.endsWith("/acknowledgement");
      int needed = method.equals("GET") ? 1 : inspectors ? 2 : 3;
      for (int held = 0; held < ROLES.size(); held++) {
        Exchange answer = send(method, path, "", tokens.get(held));
        if (held < needed) {
          assertThat(answer.status()).as("%s as %s", route, ROLES.get(held)).isEqualTo(403);
          assertThat(answer.problem(403)).contains("needs the role " + ROLES.get(needed));
        } else {
          assertThat(answer.status())
              .as("%s as %s", route, ROLES.get(held))
              .isIn(200, 202, 204, 400, 404, 405, 415);
        }
      }
      Exchange anonymous = send(method, path, "");
      if (path.matches("/(api|q)/.*") && !path.equals("/q/swagger-ui/")) {
        anonymous.problem(401);
        assertThat(anonymous.header("www-authenticate")).isEqualTo("Bearer");
      } else {
        assertThat(anonymous.header("location")).as(path).startsWith(issuer.url() + "/authorize");
      }
    }
  }

  @Test
  void noRouteTakesABadToken() {
    ObjectNode good = issuer.claims("engineer", AUDIENCE);
    KeyPair foreign = Issuer.newKey();
    long now = Instant.now().getEpochSecond();
    List<String> tokens =
        List.of(
            issuer.sign(good.deepCopy().put("iat", now - 700).put("exp", now - 100)),
            issuer.sign(good.deepCopy().without("exp")),
            issuer.sign(good.deepCopy().put("aud", "payroll")),
            issuer.sign(good.deepCopy().put("aud", CLIENT)),
            issuer.sign(good.deepCopy().without("aud")),
            issuer.sign(good.deepCopy().put("typ", "ID")),
            issuer.sign(good.deepCopy().put("typ", "Refresh")),
            issuer.sign(good.deepCopy().put("iss", issuer.url() + "/other")),
            Issuer.sign(good, foreign, "one"),
            Issuer.sign(good, foreign, "unknown"),
            Issuer.base64("{\"alg\":\"none\"}") + "." + Issuer.base64(good.toString()) + ".",
            "a.b.c",
            "opaque",
            "");
    for (List<String> route : routes()) {
      for (String token : tokens) {
        Exchange answer = send(route.get(0), route.get(1), "", "Authorization: Bearer " + token);
        assertThat(answer.status())
            .as("%s with token %d", route, tokens.indexOf(token))
            .isEqualTo(401);
        answer.problem(401);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"roles\": [\"engineer\"]}",
        "{\"groups\": \"staff engineer\"}",
        "{\"groups\": [\"/Bridge Office\"]}",
        "{\"realm_access\": {\"roles\": [\"engineer\"]}}",
        "{\"resource_access\": {\"rebarwatch.web\": {\"roles\": [\"engineer\"]}}}"
      })
  void rolesComeFromTheUsualClaims(String claim) {
    ObjectNode claims = issuer.claims("viewer", AUDIENCE).setAll(Fixtures.object(claim));
    assertThat(send("DELETE", "/api/v1/structures/absent", "", bearer(claims)).status())
        .isEqualTo(404);
  }

  @Test
  void aChangeOutsideTheRoutesNeedsAnEngineer() {
    for (String path : List.of("/q/health", "/q/metrics", "/api/v1/examples", "/alerts")) {
      send("POST", path, "").problem(401);
      assertThat(send("POST", path, "", bearer("inspector")).problem(403))
          .contains("needs the role engineer");
    }
  }

  @Test
  void anotherClientsRolesDoNotCount() {
    ObjectNode claims =
        issuer
            .claims("viewer", AUDIENCE)
            .setAll(Fixtures.object("{'resource_access': {'payroll': {'roles': ['engineer']}}}"));
    send("DELETE", "/api/v1/structures/absent", "", bearer(claims)).problem(403);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//api/v1/structures/a",
        "/api//v1/structures/a",
        "/%61pi/v1/structures/a",
        "/api;x=1/v1/structures/a",
        "/api/v1/structures/a;/api/v1/imports/1",
        "/api/v1/imports/../structures/a",
        "/api/v1/../../q/metrics",
        "/api/v1/imports/%2e%2e/structures/a",
        "/api/v1/imports/..%2Fstructures%2Fa",
        "/q/health/../../api/v1/structures/a",
        "/q/metrics/%2e%2e/openapi",
        "/q/health;/../openapi"
      })
  void anOddPathGainsNothing(String path) {
    send("GET", path, "").problem(401);
    send("DELETE", path, "", bearer("inspector")).problem(403);
  }

  @Test
  void probesAreOpenAndMetricsAreNotToOutsiders() {
    assertThat(send("GET", "/q/health/live", "", "Authorization: Bearer junk").status())
        .isEqualTo(200);
    assertThat(send("GET", "/q/metrics", "").body()).contains("jvm_memory");
    send("GET", "/q/metrics", "", "X-Forwarded-For: 192.0.2.1").problem(401);
    // This replica reads the proxy's headers itself, as one behind an ingress does.
    Exchange.send(second.api().port(), "GET", "/q/metrics", "", "X-Forwarded-For: 192.0.2.1")
        .problem(401);
    assertThat(
            send("GET", "/q/metrics", "", "X-Forwarded-For: 192.0.2.1", bearer("viewer")).status())
        .isEqualTo(200);
  }

  @Test
  void itRecordsWhoDidWhat() {
    send("PUT", "/api/v1/structures/who", read("/examples/harbour"), bearer("engineer")).json();
    send(
            "POST",
            "/api/v1/events",
            Fixtures.crack("who", 0.9, "2025-01-01").put("id", "c").put("sentBy", "forged"),
            bearer("inspector"))
        .json();
    JsonNode alert =
        Wait.value(() -> read("/alerts?structure=who").get("items"), items -> !items.isEmpty())
            .get(0);
    JsonNode acknowledged =
        send(
                "POST",
                "/api/v1/alerts/" + alert.get("id").asText() + "/acknowledgement",
                "",
                bearer("engineer"))
            .json();
    ObjectNode program = issuer.claims("inspector", AUDIENCE).without("preferred_username");
    send("POST", "/api/v1/events", Fixtures.retraction("who", "c"), bearer(program)).json();

    assertThat(Fixtures.texts(read("/structures/who/revisions").get("items"), "definedBy"))
        .containsExactly("a-engineer");
    assertThat(acknowledged.get("acknowledgedBy").asText()).isEqualTo("a-engineer");
    assertThat(Fixtures.texts(read("/structures/who/events").get("items"), "sentBy"))
        .containsExactly("id-of-inspector", "a-inspector");
  }

  @Test
  void theCommandsSendTheirToken(@TempDir Path folder) throws IOException {
    String url = first.api().url();
    String inspector = issuer.sign(issuer.claims("inspector", AUDIENCE));
    String engineer = issuer.sign(issuer.claims("engineer", AUDIENCE));
    String heading = "structure,member,type,value,unit,time\n";
    String row = "by-command,beam,crack_width,0.1,mm,2024-05-14\n";
    String small = Files.writeString(folder.resolve("small.csv"), heading + row).toString();
    // This one is refused while it is still being sent.
    String large =
        Files.writeString(folder.resolve("large.csv"), heading + row.repeat(400_000)).toString();

    Program imported = Program.start(Map.of(), "import", small, "--url", url, "--token", inspector);
    Program anonymous = Program.start(Map.of(), "import", large, "--url", url);
    String viewer = issuer.sign(issuer.claims("viewer", AUDIENCE));
    Program asViewer = Program.start(Map.of(), "import", large, "--url", url, "--token", viewer);
    Program republished =
        Program.start(Map.of("REBARWATCH_TOKEN", engineer), "republish", "--url", url);
    Program tooLow = Program.start(Map.of(), "republish", "--url", url, "--token", inspector);

    assertThat(imported.exitCode()).as(imported::output).isZero();
    assertThat(Fixtures.texts(read("/parked-events?structure=by-command").get("items"), "sentBy"))
        .containsExactly("a-inspector");
    assertThat(anonymous.exitCode()).isOne();
    assertThat(anonymous.output()).contains("(401)", "--token");
    assertThat(asViewer.exitCode()).isOne();
    assertThat(asViewer.output()).contains("(403)", "needs the role inspector");
    assertThat(republished.exitCode()).as(republished::output).isZero();
    assertThat(tooLow.exitCode()).isOne();
    assertThat(tooLow.output()).contains("needs the role engineer").doesNotContain(inspector);
  }

  @Test
  void corsLetsInTheListedDashboardsOnly() {
    int port = second.api().port();
    String[] asking = {
      "Origin: " + OUTSIDE,
      "Access-Control-Request-Method: POST",
      "Access-Control-Request-Headers: authorization"
    };
    Exchange preflight = Exchange.send(port, "OPTIONS", "/api/v1/events", "", asking);
    assertThat(preflight.status()).isEqualTo(200);
    assertThat(preflight.header("access-control-allow-origin")).isEqualTo(OUTSIDE);
    assertThat(preflight.header("access-control-allow-credentials")).isEqualTo("false");
    Exchange.send(
            port,
            "POST",
            "/api/v1/events",
            "[]",
            asking[0],
            "Sec-Fetch-Site: cross-site",
            bearer("inspector"))
        .json();
    Exchange.send(port, "GET", "/api/v1/structures", "", asking[0]).problem(401);
    assertThat(
            Exchange.send(
                    port,
                    "GET",
                    "/api/v1/structures",
                    "",
                    "Origin: https://elsewhere.example",
                    bearer("viewer"))
                .status())
        .isEqualTo(403);
    assertThat(send("OPTIONS", "/api/v1/events", "", asking).header("access-control-allow-origin"))
        .isEmpty();
  }

  @Test
  void withoutLoginAnotherSiteStillChangesNothing() {
    int port = Running.API.port();
    for (String foreign :
        List.of(
            "Origin: https://elsewhere.example",
            "Origin: http://127.0.0.1:1",
            "Origin: null",
            "Sec-Fetch-Site: cross-site")) {
      Exchange.send(port, "POST", "/api/v1/events", "[]", foreign).problem(403);
    }
    Exchange.send(port, "POST", "/api/v1/events", "[]").json();
    Exchange.send(port, "POST", "/api/v1/events", "[]", "Origin: " + Running.API.url()).json();
    Exchange.send(port, "GET", "/api/v1/examples", "", "Sec-Fetch-Site: cross-site").json();
  }
}
