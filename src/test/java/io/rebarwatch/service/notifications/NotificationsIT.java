package io.rebarwatch.service.notifications;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.standardwebhooks.Webhook;
import io.rebarwatch.service.dashboard.Browser;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Wait;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Against GreenMail and an HTTP receiver on loopback. Signatures are verified by the Standard
 * Webhooks library.
 */
class NotificationsIT extends NotifyingService {
  @Test
  void aWebhookFollowsACriticalAlertToItsEndAndIsSigned() throws Exception {
    String secret =
        subscribe("signed", "webhook", "'minSeverity': 'critical'").get("secret").asText();
    crack("signed", 0.38, "narrow");
    crack("signed", 0.5, "typo");
    api.send(Fixtures.retraction("signed", "typo"));
    changes("signed", 2);
    api.send(Fixtures.event("signed", "repair", 0, TODAY + "T13:00:00Z"));

    assertThat(changes("signed", 3)).containsExactly("escalated", "eased", "cleared");
    List<JsonNode> alerts = RECEIVER.alerts("/signed");
    assertThat(api.all("/alerts/" + alerts.get(0).get("id").asText() + "/history"))
        .containsAll(alerts);
    for (Receiver.Received request : RECEIVER.requests("/signed")) {
      new Webhook(secret).verify(request.body(), request.headers());
      assertThat(request.json().get("type").asText()).isEqualTo("rebarwatch.alerts");
    }
  }

  @Test
  void secretsAreShownOnceAndANewUrlRenewsTheSecret() {
    String secret = subscribe("secrets", "webhook", "").get("secret").asText();
    JsonNode shown = api.get("/subscriptions/secrets");

    assertThat(Api.ok(put("secrets", shown)).has("secret")).isFalse();
    assertThat(api.post("/subscriptions/secrets/test", "").get("state").asText()).isEqualTo("sent");
    assertThat(RECEIVER.requests("/secrets")).hasSize(1);
    Api.problem(api.request().post("/subscriptions/secrets/test"), 429);
    assertThat(shown + api.root().get("/subscriptions").asString() + api.get("/subscriptions"))
        .doesNotContain(secret, "s3cr3t")
        .contains(RECEIVER.url());
    assertThat(
            Api.ok(put("secrets", ((ObjectNode) shown).put("url", RECEIVER.url() + "/other")))
                .get("secret")
                .asText())
        .startsWith("whsec_")
        .isNotEqualTo(secret);
  }

  @Test
  void aRetryWaitsAsToldAndKeepsItsIdWhileOthersGoOn() {
    CountDownLatch released = new CountDownLatch(1);
    RECEIVER.answer(
        "/stuck",
        exchange -> {
          released.await();
          return 204;
        });
    RECEIVER.answer(
        "/busy",
        exchange -> {
          exchange.getResponseHeaders().add("Retry-After", "2");
          return RECEIVER.requests("/busy").isEmpty() ? 429 : 204;
        });
    subscribe("busy", "webhook", "");
    subscribe("stuck", "webhook", "'tags': ['busy']");
    crack("busy", 0.5, "wide");

    assertThat(changes("busy", 1)).containsExactly("raised");
    assertThat(RECEIVER.requests("/stuck")).isEmpty();
    released.countDown();
    List<Receiver.Received> tries = RECEIVER.requests("/busy");
    assertThat(tries.get(1).header("webhook-id")).isEqualTo(tries.get(0).header("webhook-id"));
    assertThat(
            Long.parseLong(tries.get(1).header("webhook-timestamp"))
                - Long.parseLong(tries.get(0).header("webhook-timestamp")))
        .isGreaterThanOrEqualTo(2);
  }

  @Test
  void aRedirectIsAFailureAndThreeDaysOfThemStopItWithoutLoss() throws SQLException {
    RECEIVER.answer(
        "/moved",
        exchange -> {
          exchange.getResponseHeaders().add("Location", RECEIVER.url() + "/elsewhere");
          return 307;
        });
    subscribe("moved", "webhook", "");
    crack("moved", 0.5, "wide");

    assertThat(state("moved", "failing").get("lastError").asText())
        .contains("307")
        .doesNotContain("private");
    assertThat(RECEIVER.requests("/elsewhere")).isEmpty();
    assertThat(api.metric("rebarwatch_failing_subscriptions")).isPositive();
    assertThat(api.root().get("/").asString()).contains("Notifications do not arrive");
    sql("update subscription set failing_since = now() - interval '73 hours' where id = 'moved'");
    JsonNode stopped = state("moved", "stopped");
    api.send(Fixtures.retraction("moved", "wide"));
    RECEIVER.answer("/moved", exchange -> 204);
    Api.ok(put("moved", stopped));
    assertThat(changes("moved", 2)).containsExactly("raised", "cleared");
  }

  @Test
  void aReceiverThatIsGoneGetsNoSecondTry() {
    RECEIVER.answer("/gone", exchange -> 410);
    subscribe("gone", "webhook", "");
    crack("gone", 0.5, "wide");

    state("gone", "stopped");
    assertThat(RECEIVER.requests("/gone")).hasSize(1);
  }

  @Test
  void onlyListedPlacesAreAllowedWhenSavingAndWhenSending() throws SQLException {
    for (String url :
        List.of(
            "http://127.0.0.1:1/x",
            RECEIVER.url().replace("http:", "https:"),
            RECEIVER.url().replace("//", "//me:s3cr3t@"),
            "file:///s3cr3t",
            "no s3cr3t url")) {
      JsonNode problem =
          Api.problem(put("bad", Fixtures.object("{'kind': 'slack'}").put("url", url)), 400);
      assertThat(problem.get("field").asText()).isEqualTo("url");
      assertThat(problem.toString()).doesNotContain("s3cr3t");
    }
    for (String to :
        List.of(
            "a@example.org.evil.example",
            "a@example.org\r\nBcc: b@example.org",
            "A <a@example.org>",
            "a")) {
      assertThat(
              Api.problem(put("bad", Fixtures.object("{'kind': 'mail'}").put("to", to)), 400)
                  .get("field")
                  .asText())
          .isEqualTo("to");
    }
    subscribe("delisted", "webhook", "");
    // The same receiver, under a name that is not listed.
    sql(
        "update subscription set definition = replace(definition, '127.0.0.1', 'localhost') where id = 'delisted'");
    crack("delisted", 0.5, "wide");

    assertThat(state("delisted", "failing").get("lastError").asText()).contains("allowed-hosts");
    assertThat(RECEIVER.requests("/delisted")).isEmpty();
  }

  @Test
  void aMailGivesTheActionThePlaceTheReasonAndALinkAsText() throws Exception {
    subscribe("duty", "mail", "");
    crack("duty", 0.5, "wide");
    MimeMessage mail = mail("duty", 0);

    assertThat(mail.getSubject()).contains("Critical", NAME, "edge-girder", "repair");
    assertThat(mail.getMessageID())
        .contains(api.all("/subscriptions/duty/deliveries").get(0).get("id").asText());
    assertThat(part(mail, 0))
        .contains(
            NAME,
            "Action: repair",
            "A crack of 0.50 mm",
            "https://bridges.example.org/structures/duty?member=edge-girder",
            "because the subscription duty");
    assertThat(part(mail, 1)).contains("&lt;b&gt;Brücke").doesNotContain("<b>");
  }

  @Test
  void peopleHearPresentFiguresAndGrowthAndNoFalseAllClear() throws Exception {
    JsonNode paused = subscribe("present", "mail", "'paused': true, 'types': null");
    api.send(Fixtures.crack("present", 0.45, TODAY.minusYears(7)));
    api.send(Fixtures.crack("present", 4.5, TODAY.minusYears(7)).put("id", "typo"));
    api.assessment(
        "present", found -> found.at("/members/0/measuredCrackWidthMm").asDouble() == 4.5);
    api.send(Fixtures.retraction("present", "typo"));
    api.assessment(
        "present", found -> found.at("/members/0/measuredCrackWidthMm").asDouble() == 0.45);
    Api.ok(put("present", ((ObjectNode) paused).put("paused", false)));
    assertThat(part(mail("present", 0), 0)).contains("0.45 mm").doesNotContain("4.50 mm");
    crack("present", 0.9, "grown");

    assertThat(mail("present", 1).getSubject()).contains("Critical").doesNotContain("cleared");
    assertThat(part(mail("present", 1), 0))
        .contains(
            "cracking alert, grown by half",
            "0.90 mm",
            "inspection due alert has cleared (still active there");
  }

  @Test
  void aRefusedAddressIsNamedAndSilencesNobodyElse() throws Exception {
    subscribe("pair", "mail", "'to': ['left@example.org', 'pair@example.org']");
    crack("pair", 0.5, "wide");
    mail("pair", 0);
    api.send(Fixtures.retraction("pair", "wide"));

    assertThat(mail("pair", 1).getSubject()).contains("cleared");
    assertThat(state("pair", "failing").get("lastError").asText())
        .contains("left@example.org", "550");
  }

  @Test
  void chatMessagesHoldNoMarkupOfAUser() {
    subscribe("slack", "slack", "");
    subscribe("teams", "teams", "'tags': ['slack']");
    crack("slack", 0.5, "wide");
    Wait.until(() -> RECEIVER.requests("/slack").size() + RECEIVER.requests("/teams").size() == 2);

    Receiver.Received slack = RECEIVER.requests("/slack").get(0);
    assertThat(slack.body())
        .contains("&lt;!channel&gt;", "Action: repair")
        .doesNotContain("<!channel>");
    JsonNode card = RECEIVER.requests("/teams").get(0).json().at("/attachments/0/content");
    assertThat(card.get("type").asText()).isEqualTo("AdaptiveCard");
    assertThat(card.toString())
        .contains(NAME, "TextRun", "bridges.example.org")
        .doesNotContain("\"TextBlock");
  }

  @Test
  void whatAPauseHeldBackComesAsOneMailAndInPartsOf500() throws Exception {
    JsonNode hook = subscribe("flood", "webhook", "'paused': true");
    JsonNode people = subscribe("flooded", "mail", "'paused': true, 'tags': ['flood']");
    ObjectNode structure = (ObjectNode) api.get("/structures/flood");
    ObjectNode member = (ObjectNode) structure.at("/members/0");
    ArrayNode members = structure.putArray("members");
    IntStream.range(0, 510).forEach(i -> members.add(member.deepCopy().put("id", "m" + i)));
    api.define("flood", structure);
    api.send(
        IntStream.range(0, 510)
            .mapToObj(i -> Fixtures.crack("flood", 0.5 + i / 1000.0, TODAY).put("member", "m" + i))
            .toArray(JsonNode[]::new));
    Wait.until(() -> api.get("/subscriptions/flooded").get("waiting").asInt() == 510);
    Api.ok(put("flood", ((ObjectNode) hook).put("paused", false).without("secret")));
    Api.ok(put("flooded", ((ObjectNode) people).put("paused", false)));

    assertThat(changes("flood", 510)).hasSize(510);
    assertThat(RECEIVER.requests("/flood"))
        .extracting(part -> part.json().at("/data/alerts").size())
        .containsExactly(500, 10);
    assertThat(mail("flooded", 0).getSubject()).contains("m509", "(and 509 more)");
    assertThat(part(mail("flooded", 0), 0)).contains("And 490 more");
  }

  @Test
  void onlyTheFirstCriticalAlertOfAnIntervalGoesAtOnce() throws SQLException {
    subscribe("paced", "webhook", "");
    sql("update subscription set grouped_at = now() + interval '1 hour' where id = 'paced'");
    crack("paced", 0.5, "first");
    changes("paced", 1);
    sql(
        "update subscription set grouped_at = now() + interval '1 hour', urgent_at = now() + interval '1 hour' where id = 'paced'");
    subscribe("unpaced", "webhook", "'tags': ['paced']");
    api.send(Fixtures.crack("paced", 0.6, TODAY).put("member", Fixtures.INNER));

    changes("unpaced", 1);
    assertThat(api.get("/subscriptions/paced").get("waiting").asInt()).isEqualTo(1);
  }

  @Test
  void aDigestTellsWhatGotWorseWhatIsDueAndWhatIsSilent() throws Exception {
    subscribe("weekly", "mail", "'digest': 'weekly'");
    ObjectNode structure = (ObjectNode) api.get("/structures/weekly");
    structure.withObject("limits").put("sensorSilenceHours", 3 / 3600.0);
    api.define("weekly", structure);
    api.send(Fixtures.crack("weekly", 0.1, Instant.now().plusSeconds(1)).put("sensor", "gauge-7"));
    crack("weekly", 0.5, "wide");
    Wait.until(
        () ->
            !Fixtures.having(api.all("/alerts?structure=weekly"), "type", "sensor_silent")
                .isEmpty());
    api.post(
        "/alerts/%s/acknowledgement"
            .formatted(
                Fixtures.having(api.all("/alerts?structure=weekly"), "type", "sensor_silent")
                    .get(0)
                    .get("id")
                    .asText()),
        "{}");
    assertThat(api.all("/subscriptions/weekly/deliveries")).isEmpty();
    sql("update subscription set digest_at = now() where id = 'weekly'");

    assertThat(mail("weekly", 0).getSubject())
        .contains("1 worse, 1 critical to acknowledge, 1 due for inspection, 1 silent");
    assertThat(part(mail("weekly", 0), 0))
        .containsSubsequence(
            "A crack of 0.50 mm", "inner-girder", "Overdue", "gauge-7", "a weekly digest");
    Instant next = Instant.parse(api.get("/subscriptions/weekly").get("nextDigestAt").asText());
    assertThat(next).isInTheFuture();
    assertThat(next.atZone(ZoneOffset.UTC).getDayOfWeek()).isEqualTo(DayOfWeek.MONDAY);
  }

  @Test
  void whatANewModelChangesWaitsForTheNextMessage() throws SQLException {
    subscribe("remodelled", "webhook", "'paused': true");
    crack("remodelled", 0.5, "wide");
    Wait.until(() -> api.get("/subscriptions/remodelled").get("waiting").asInt() == 1);
    // As if the model before had not raised the alert.
    sql(
        """
        delete from waiting_change where subscription_key = (select key from subscription where id = 'remodelled');
        update alert set active = false where structure = 'remodelled';
        set session_replication_role = replica;
        update assessment set model_version = 2
        where structure_key = (select key from structure where id = 'remodelled');
        insert into due select key, now(), 2, false, '{}' from structure where id = 'remodelled'""");
    Wait.until(() -> api.get("/subscriptions/remodelled").get("waiting").asInt() == 1);

    try (Connection connection = DriverManager.getConnection(database, "postgres", "");
        ResultSet row =
            connection
                .createStatement()
                .executeQuery(
                    "select urgent from waiting_change w join subscription s on s.key = w.subscription_key where id = 'remodelled'")) {
      assertThat(row.next()).isTrue();
      assertThat(row.getBoolean("urgent")).isFalse();
    }
  }

  @Test
  void thePageMakesTestsPausesAndRemovesOne() throws IOException {
    Browser.require();
    try (Browser browser = new Browser(api.url())) {
      browser.open("/subscriptions");
      browser.click("#new-subscription");
      browser.type("#subscription [name=id]", "by-page");
      browser.click("#subscription option[value=webhook]");
      browser.type("#subscription [name=url]", RECEIVER.url() + "/by-page");
      browser.type("#subscription [name=tags]", "north, south");
      browser.click("#subscription .primary");
      browser.awaitText("#secret", "whsec_");
      browser.awaitText("#notes", "No structure has the tag 'north'");
      browser.click("#test-by-page");
      browser.awaitText("[data-subscription=by-page]", "Delivered", "with the tag north or south");
      browser.click("#pause-by-page");
      browser.awaitText("[data-subscription=by-page]", "Paused", "Resume");
      assertThat(browser.accessibilityFaults()).isEmpty();
      browser.click("#remove-by-page");
      browser.click("#remove-subscription .primary");
      browser.awaitText("#toast", "Removed");

      assertThat(browser.complaints()).isEmpty();
      Api.problem(api.request().get("/subscriptions/by-page"), 404);
    }
  }
}
