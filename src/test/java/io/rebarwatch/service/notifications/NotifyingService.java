package io.rebarwatch.service.notifications;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.icegreen.greenmail.Managers;
import com.icegreen.greenmail.mail.MailAddress;
import com.icegreen.greenmail.server.AbstractServer;
import com.icegreen.greenmail.smtp.SmtpManager;
import com.icegreen.greenmail.smtp.SmtpState;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import io.restassured.response.Response;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** A service that may notify a mail server and a receiver of its own, with short waits. */
abstract class NotifyingService {
  static final LocalDate TODAY = LocalDate.now(ZoneOffset.UTC);
  static final String NAME = "<b>Brücke</b> & <!channel> [x](y)";
  static final Receiver RECEIVER = new Receiver();
  static final GreenMail MAIL =
      new GreenMail(new ServerSetup(Ports.reserve(), "127.0.0.1", "smtp")) {
        @Override
        protected Map<String, AbstractServer> createServices(
            ServerSetup[] setups, Managers managers) {
          return super.createServices(setups, refusingWhoHasLeft(managers));
        }
      };
  static Replica service;
  static Api api;
  static String database;

  /** GreenMail would take any address. With these managers it refuses left@example.org. */
  private static Managers refusingWhoHasLeft(Managers usual) {
    return new Managers() {
      @Override
      public SmtpManager getSmtpManager() {
        return new SmtpManager(usual.getImapHostManager(), usual.getUserManager()) {
          @Override
          public String checkRecipient(SmtpState state, MailAddress address) {
            return address.getEmail().equals("left@example.org") ? "550 No such user" : null;
          }
        };
      }
    };
  }

  @BeforeAll
  static void start() {
    MAIL.start();
    Map<String, String> settings = Replica.apart(Running.SERVERS, "notifying");
    database = settings.get("QUARKUS_DATASOURCE_JDBC_URL");
    settings.put("REBARWATCH_NOTIFICATIONS_ALLOWED_HOSTS", RECEIVER.url());
    settings.put("REBARWATCH_NOTIFICATIONS_ALLOWED_DOMAINS", "example.org");
    settings.put("REBARWATCH_NOTIFICATIONS_INTERVAL", "500ms");
    settings.put("REBARWATCH_NOTIFICATIONS_FIRST_RETRY", "100ms");
    settings.put("REBARWATCH_PUBLIC_URL", "https://bridges.example.org/");
    settings.put("QUARKUS_MAILER_HOST", "127.0.0.1");
    settings.put("QUARKUS_MAILER_PORT", String.valueOf(MAIL.getSmtp().getPort()));
    service = Replica.launch(Running.SERVERS, settings).awaitReady();
    api = service.api();
  }

  @AfterAll
  static void stop() {
    service.close();
    RECEIVER.close();
    MAIL.stop();
  }

  static Response put(String id, Object body) {
    return api.request().body(body.toString().getBytes(UTF_8)).put("/subscriptions/" + id);
  }

  /** A structure with a tag of its id, and a subscription to its cracks under the same id. */
  static JsonNode subscribe(String id, String kind, String fields) {
    ObjectNode structure = api.example("harbour").put("name", NAME);
    structure.putArray("tags").add(id);
    api.define(id, structure);
    ObjectNode subscription =
        Fixtures.object(
            "{'kind': '%s', 'tags': ['%s'], 'types': ['cracking']}".formatted(kind, id));
    subscription.put(
        kind.equals("mail") ? "to" : "url",
        kind.equals("mail") ? id + "@example.org" : RECEIVER.url() + "/" + id + "?token=s3cr3t");
    return Api.ok(put(id, subscription.setAll(Fixtures.object("{" + fields + "}"))));
  }

  static void crack(String structure, double widthMm, String id) {
    api.send(Fixtures.crack(structure, widthMm, TODAY).put("id", id));
    api.assessment(
        structure, found -> found.at("/members/0/measuredCrackWidthMm").asDouble() == widthMm);
  }

  static List<String> changes(String id, int count) {
    return Fixtures.texts(
        Wait.value(() -> RECEIVER.alerts("/" + id), found -> found.size() >= count), "change");
  }

  static JsonNode state(String id, String state) {
    return Wait.value(
        () -> api.get("/subscriptions/" + id), found -> found.get("state").asText().equals(state));
  }

  static void sql(String statement) throws SQLException {
    try (Connection connection = DriverManager.getConnection(database, "postgres", "")) {
      connection.createStatement().execute(statement);
    }
  }

  static MimeMessage mail(String id, int index) {
    return Wait.value(
            () ->
                MAIL.findReceivedMessages(
                        user -> user.getEmail().equals(id + "@example.org"), any -> true)
                    .toList(),
            found -> found.size() > index)
        .get(index);
  }

  /** The plain text is part 0, and the HTML part 1. */
  static String part(MimeMessage mail, int index) throws Exception {
    return (String) ((Multipart) mail.getContent()).getBodyPart(index).getContent();
  }
}
