package io.rebarwatch.release;

import static io.rebarwatch.testing.Fixtures.object;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Wait;
import java.util.Base64;
import java.util.Map;

/**
 * The subscriptions of a release's sample database: one of each kind, with messages that were sent,
 * have failed or still wait. In the end each is paused, stopped or a digest, so that a service
 * which opens the database sends nothing by itself.
 */
record SampleSubscriptions(Receiver receiver, Database database) {
  /** The webhook that gets every alert change. */
  static final String WEBHOOK = "asset-system";

  /** Messages may go to this receiver. They leave at once, and a failed one is not tried again. */
  static Map<String, String> settings(Receiver receiver) {
    return Map.of(
        "REBARWATCH_NOTIFICATIONS_ALLOWED_HOSTS", receiver.url(),
        "REBARWATCH_NOTIFICATIONS_ALLOWED_DOMAINS", "example.org",
        "REBARWATCH_NOTIFICATIONS_INTERVAL", "100ms",
        "REBARWATCH_NOTIFICATIONS_FIRST_RETRY", "15m");
  }

  static ObjectNode webhook(Receiver receiver) {
    return object("{'kind': 'webhook'}").put("url", receiver.url() + "/webhook");
  }

  /** Comes before the first alert, since a subscription is not told of earlier ones. */
  void subscribe(Api api) {
    receiver.answer("/gone", exchange -> 410);
    api.put("/subscriptions/" + WEBHOOK, webhook(receiver));
    api.put(
        "/subscriptions/duty-engineer",
        object(
            "{'kind': 'mail', 'to': ['duty@example.org'], 'minSeverity': 'critical', 'tags': ['example'], 'paused': true}"));
    api.put(
        "/subscriptions/closed-channel",
        object("{'kind': 'teams', 'structures': ['harbour'], 'types': ['cracking', 'flexure']}")
            .put("url", receiver.url() + "/gone"));
    api.put(
        "/subscriptions/weekly-digest",
        object("{'kind': 'slack', 'digest': 'weekly'}").put("url", receiver.url() + "/chat"));
  }

  /** Lets the webhook have all the changes so far. Its receiver refuses any later message. */
  void deliverAndThenFail(Api api) {
    api.post("/subscriptions/weekly-digest/test", "");
    database.awaitNone(
        """
        select 1 from alert_feed union all select 1 from subscription s where id = '%s' and (
          exists (select from waiting_change where subscription_key = s.key)
          or exists (select from delivery where subscription_key = s.key and sent_at is null))"""
            .formatted(WEBHOOK));
    awaitState(api, "closed-channel", "stopped");
    receiver.answer("/webhook", exchange -> 503);
  }

  /** Pauses the webhook once a message has failed, so that later changes wait behind it. */
  void pauseAfterFailure(Api api) {
    awaitState(api, WEBHOOK, "failing");
    api.put("/subscriptions/" + WEBHOOK, webhook(receiver).put("paused", true));
    // The record is published, so its secret must plainly be a sample.
    database.sql(
        "update subscription set secret = 'whsec_%s' where secret is not null"
            .formatted(
                Base64.getEncoder()
                    .encodeToString("a sample, and no real secret".getBytes(UTF_8))));
  }

  private static void awaitState(Api api, String id, String state) {
    Wait.until(() -> api.get("/subscriptions/" + id).get("state").asText().equals(state));
  }
}
