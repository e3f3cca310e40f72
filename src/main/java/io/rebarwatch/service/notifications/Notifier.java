package io.rebarwatch.service.notifications;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.alerts.AlertFeed;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The one worker of all subscriptions. It matches changes, groups them into messages and starts
 * sending those. It never waits for a receiver, and uses one connection to PostgreSQL.
 */
@Singleton
class Notifier {
  private static final int STARTS_AT_A_TIME = 20;

  /**
   * After being idle, the worker waits this long before it starts. That lets an alert reach Kafka
   * first.
   */
  private static final long HEAD_START_MILLIS = 50;

  private final Sql sql;
  private final Subscriptions subscriptions;
  private final Matching matching;
  private final Grouping grouping;
  private final Deliveries deliveries;
  private final Sender sender;
  private final Signal signal;
  private final MeterRegistry metrics;
  private final Queue<Ended> ended = new ConcurrentLinkedQueue<>();
  private boolean busy;
  private Instant pruneAt = Instant.MIN;

  private record Ended(Attempt attempt, Attempt.Result result) {}

  Notifier(
      Sql sql,
      Subscriptions subscriptions,
      Matching matching,
      Grouping grouping,
      Deliveries deliveries,
      Sender sender,
      AlertFeed feed,
      MeterRegistry metrics) {
    this.sql = sql;
    this.subscriptions = subscriptions;
    this.matching = matching;
    this.grouping = grouping;
    this.deliveries = deliveries;
    this.sender = sender;
    this.signal = feed.signal();
    this.metrics = metrics;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("Notifying", signal, Duration.ofSeconds(1), this::step);
  }

  private boolean step() throws InterruptedException {
    if (!busy) {
      Thread.sleep(HEAD_START_MILLIS);
    }
    for (Ended one = ended.peek(); one != null; one = ended.peek()) {
      finish(one);
      ended.remove();
    }
    if (sql.first("select from subscription union all select from alert_feed limit 1", row -> true)
        .isEmpty()) {
      return false;
    }
    boolean more = QuarkusTransaction.requiringNew().call(this::fillQueue);
    List<Attempt> attempts = deliveries.start(STARTS_AT_A_TIME);
    attempts.forEach(this::send);
    busy = more || !attempts.isEmpty();
    return busy;
  }

  private boolean fillQueue() {
    subscriptions.lock();
    if (Instant.now().isAfter(pruneAt)) {
      deliveries.prune();
      pruneAt = Instant.now().plus(Duration.ofHours(1));
    }
    boolean moreChanges = matching.matchSome();
    return grouping.groupSome() || moreChanges;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // the sender turns every failure into a result
  private void send(Attempt attempt) {
    sender
        .send(attempt)
        .thenAccept(
            result -> {
              ended.add(new Ended(attempt, result));
              signal.raise();
            });
  }

  private void finish(Ended one) {
    deliveries.finish(one.attempt, one.result);
    Subscription subscription = one.attempt.subscription();
    String error = one.result.error();
    metrics
        .counter(
            "rebarwatch.deliveries",
            "kind",
            Json.name(subscription.definition().kind()),
            "outcome",
            error == null ? "sent" : "failed")
        .increment();
    if (error != null && (one.attempt.number() == 1 || one.result.gone())) {
      Log.warnf("A message of the subscription %s was not delivered. %s", subscription.id(), error);
    }
  }
}
