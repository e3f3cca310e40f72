package io.rebarwatch.service.notifications;

import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/** Sends a subscription a test message, and waits for the outcome. */
@Singleton
class TestMessages {
  private static final int SECONDS_APART = 10;

  /** The most test messages that one replica sends in a minute, for all subscriptions together. */
  private static final int MOST_IN_A_MINUTE = 20;

  private final Sql sql;
  private final Notices notices;
  private final Digests digests;
  private final Deliveries deliveries;
  private final Sender sender;
  private final Deque<Instant> recent = new ArrayDeque<>();

  TestMessages(Sql sql, Notices notices, Digests digests, Deliveries deliveries, Sender sender) {
    this.sql = sql;
    this.notices = notices;
    this.digests = digests;
    this.deliveries = deliveries;
    this.sender = sender;
  }

  Deliveries.DeliveryView send(Subscription subscription) {
    if (sql.update(
                "update subscription set tested_at = now() where key = ? and coalesce(tested_at <= now() - make_interval(secs => ?), true)",
                subscription.key(),
                SECONDS_APART)
            == 0
        || !admit()) {
      throw new ProblemException(
          429,
          "No test message was sent. A subscription may have one every %d s, and all together %d a minute. Try again shortly."
              .formatted(SECONDS_APART, MOST_IN_A_MINUTE));
    }
    Attempt attempt = deliveries.startTest(subscription, notice(subscription));
    deliveries.finish(attempt, sender.send(attempt).join());
    return deliveries
        .view(attempt)
        .orElseThrow(
            () -> ProblemException.notFound("The subscription was removed during its test."));
  }

  /** The text of a test message. A subscription to a digest gets the present digest. */
  private Notice notice(Subscription subscription) {
    Notice shown =
        subscription.definition().digest() == null
            ? notices.notice(
                subscription, "This subscription works. No alert is behind this message")
            : digests.of(subscription);
    return new Notice("Test: " + shown.subject(), shown.sections(), shown.why(), shown.link());
  }

  private synchronized boolean admit() {
    Instant now = Instant.now();
    recent.removeIf(time -> time.isBefore(now.minus(Duration.ofMinutes(1))));
    return recent.size() < MOST_IN_A_MINUTE && recent.add(now);
  }
}
