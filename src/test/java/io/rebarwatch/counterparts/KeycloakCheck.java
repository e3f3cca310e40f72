package io.rebarwatch.counterparts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.service.dashboard.Browser;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Exchange;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Servers;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's trial of the login, against a real Keycloak. Only the ports are swapped. */
class KeycloakCheck {
  private static final String STRUCTURES = "/api/v1/structures";
  private static final String ROLE = "return document.body.dataset.role";

  @TempDir Path folder;

  private final Api service = new Api(Ports.reserve());
  private final Api keycloak = new Api(Ports.reserve());
  private Shell shell;
  private String password;
  private String startService;
  private String callAsProgram;

  @Test
  void theManualsTrialWorksAndNoIdTokenIsABearerToken() throws Exception {
    try (Servers servers = new Servers();
        Shell terminal = new Shell(Path.of("."), Map.of("KEYCLOAK", folder.toString()))) {
      shell = terminal;
      servers.sql("create user rebarwatch");
      servers.sql("create database rebarwatch owner rebarwatch");
      List<String> steps = steps(servers);
      startService = steps.get(2);
      callAsProgram = steps.get(3);
      shell.run(
          "tar -xzf '%s' -C \"$KEYCLOAK\" --strip-components=1".formatted(Installed.KEYCLOAK));
      password = shell.run(steps.get(0));
      shell.run(steps.get(1));
      shell.run(
          "until curl -sf %s/realms/bridges; do kill -0 $!; sleep 1; done"
              .formatted(keycloak.url()));

      serve(startService);
      aProgramsAccessTokenGivesItsRole();
      for (String role : List.of("viewer", "inspector", "engineer")) {
        aPersonLogsInAndOut(role);
      }
      theClientIdStillServesAsTheAudience();
      aRenewalBringsANewRole();
    }
  }

  private List<String> steps(Servers servers) throws IOException {
    String postgres = servers.jdbcUrl().split("/")[2];
    return Manual.commands("how-to/try-login.md", "Try it with Keycloak").stream()
        .map(
            step ->
                step.replaceAll("\\b8080\\b", String.valueOf(service.port()))
                    .replaceAll("\\b8180\\b", String.valueOf(keycloak.port()))
                    .replace("127.0.0.1:9092", servers.bootstrapServers())
                    .replace("127.0.0.1:5432", postgres))
        .toList();
  }

  private void serve(String commands) throws IOException {
    shell.run(commands);
    Wait.until(service::isReady);
  }

  private void aProgramsAccessTokenGivesItsRole() throws IOException {
    assertThat(Fixtures.json(shell.run(callAsProgram)).has("items")).isTrue();
    String token = shell.run("echo $TOKEN");
    send("POST", "/api/v1/events", "[]", token).json();
    assertThat(send("DELETE", STRUCTURES + "/a", "", token).problem(403))
        .contains("you have the role inspector");
  }

  private void aPersonLogsInAndOut(String role) {
    try (Browser browser = logIn(role)) {
      assertThat(browser.run(ROLE)).isEqualTo(role);
      browser.open("/logout");
      browser.awaitText("body", "You are logged out");
      String idToken = browser.run("return location.href").toString().split("id_token_hint=")[1];
      assertThat(send("GET", STRUCTURES, "", idToken).problem(401)).contains("gives no access");
      assertThat(send("PUT", STRUCTURES + "/a", "{}", idToken).problem(401))
          .contains("gives no access");
      browser.open("/");
      browser.awaitText("body", "Sign in to your account");
    }
  }

  /** Release 0.2.0's manual had the audience {@code rebarwatch}, which ID tokens name as well. */
  private void theClientIdStillServesAsTheAudience() throws IOException {
    shell.run("kill $!; wait $! || true");
    serve(startService.replace("AUDIENCE=rebarwatch-api", "AUDIENCE=rebarwatch"));
    send("GET", STRUCTURES, "", shell.run("echo $TOKEN")).problem(401);
    administer(
        "POST",
        "/clients/%s/protocol-mappers/models".formatted(idOf("/clients?clientId=gateway")),
        Fixtures.object(
            """
            {'name': 'client id', 'protocol': 'openid-connect', 'protocolMapper': 'oidc-audience-mapper',
             'config': {'included.client.audience': 'rebarwatch', 'access.token.claim': 'true'}}"""));
    aProgramsAccessTokenGivesItsRole();
    aPersonLogsInAndOut("engineer");
  }

  private void aRenewalBringsANewRole() {
    administer(
        "PUT",
        "/clients/" + idOf("/clients?clientId=rebarwatch"),
        Fixtures.object("{'attributes': {'access.token.lifespan': '5'}}"));
    try (Browser browser = logIn("viewer")) {
      administer(
          "POST",
          "/users/%s/role-mappings/realm".formatted(idOf("/users?username=viewer")),
          List.of(administer("GET", "/roles/engineer", "").json()));
      Wait.until(
          () -> {
            browser.open("/");
            return "engineer".equals(browser.run(ROLE));
          });
    }
  }

  private Browser logIn(String user) {
    Browser browser = new Browser(service.url());
    try {
      browser.open("/");
      browser.type("#username", user);
      browser.type("#password", password);
      browser.click("#kc-login");
      browser.awaitText(".user", user);
      return browser;
    } catch (RuntimeException e) {
      browser.close();
      throw e;
    }
  }

  private Exchange send(String method, String path, String body, String token) {
    return Exchange.send(service.port(), method, path, body, "Authorization: Bearer " + token);
  }

  private String idOf(String search) {
    return administer("GET", search, "").json().at("/0/id").asText();
  }

  /** Calls Keycloak's own API for the realm, as the administrator that the manual made. */
  private Exchange administer(String method, String path, Object body) {
    JsonNode login =
        Api.ok(
            keycloak
                .root()
                .formParams("grant_type", "password", "client_id", "admin-cli")
                .formParams("username", "admin", "password", password)
                .post("/realms/master/protocol/openid-connect/token"));
    Exchange answer =
        Exchange.send(
            keycloak.port(),
            method,
            "/admin/realms/bridges" + path,
            body.toString(),
            "Authorization: Bearer " + login.get("access_token").asText());
    assertThat(answer.status()).as(answer.body()).isBetween(200, 204);
    return answer;
  }
}
