package io.rebarwatch.service.notifications;

import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The queue of messages. A subscription's messages are sent one at a time and in order, by any
 * replica.
 */
@ApplicationScoped
@Transactional
public class Deliveries {
  /**
   * A condition on the table {@code subscription}: it has been paused or stopped for over 30 days,
   * so no changes are kept for it.
   */
  static final String ABANDONED = "coalesce(halted_at < now() - interval '30 days', false)";

  /** After this, a message that a killed replica was sending is sent again. */
  private static final Duration LEASE = Sender.TIMEOUT.plusSeconds(5);

  private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(15);
  private static final Duration GIVE_UP_AFTER = Duration.ofDays(3);
  private static final int KEPT_FOR_EACH = 1000;

  private static final String ATTEMPT =
      """
      select s.*, d.key as delivery_key, d.id as delivery_id, d.attempts, d.content, d.created_at, d.notice, d.reached,
        (select '[' || coalesce(string_agg(h.document, ',' order by c.n), '') || ']'
         from unnest(d.alert_ids, d.versions) with ordinality c(alert_id, version, n)
           join alert_history h on h.alert_id = c.alert_id and h.version = c.version) as changes
      from started d join subscription s on s.key = d.subscription_key""";

  private final Sql sql;
  private final Duration firstRetry;

  /**
   * One message, as routes and pages show it.
   *
   * @param id a webhook's {@code webhook-id}
   * @param content {@code alerts}, {@code digest} or {@code test}
   * @param entries the alerts, inspections and sensors that it tells of
   * @param state {@code sent}, {@code pending}, or {@code failed} if it will not be tried again
   */
  public record DeliveryView(
      UUID id,
      String content,
      int entries,
      String state,
      int attempts,
      Instant createdAt,
      @Nullable Instant sentAt,
      @Nullable Instant nextAttemptAt,
      @Nullable String error) {}

  Deliveries(Sql sql, Settings settings) {
    this.sql = sql;
    firstRetry = settings.notifications().firstRetry();
  }

  /**
   * Starts an attempt at each subscription's oldest unsent message, if that is due and no replica
   * is sending it.
   */
  List<Attempt> start(int most) {
    return sql.list(
        """
        with due as (
          select key from delivery where next_at <= now() and key in (
            select (select min(key) from delivery where subscription_key = s.key and next_at is not null)
            from subscription s where halted_at is null)
          order by next_at limit ? for update skip locked),
        started as (
          update delivery set attempts = attempts + 1, error = null, next_at = now() + make_interval(secs => ?)
          where key in (select key from due) returning *)
        """
            + ATTEMPT,
        Deliveries::attempt,
        most,
        LEASE.toSeconds());
  }

  /** Records a test message, which is tried once. */
  Attempt startTest(Subscription subscription, Notice notice) {
    return sql.first(
            """
            with started as (
              insert into delivery (subscription_key, content, alerts, notice, attempts, next_at)
              values (?, 'test', ?, ?, 1, null) returning *)
            """
                + ATTEMPT,
            Deliveries::attempt,
            subscription.key(),
            notice.count(),
            Json.write(notice))
        .orElseThrow();
  }

  /**
   * Records the result of an attempt. A late result is ignored once another replica has taken the
   * message over.
   */
  void finish(Attempt attempt, Attempt.Result result) {
    boolean test = attempt.content().equals("test");
    String error = result.error();
    // Lock the subscription before its message. Changing or removing a subscription locks in the
    // same order, so there is no deadlock.
    long key = attempt.subscription().key();
    sql.update("update subscription set version = version + 1 where key = ?", key);
    int current =
        sql.update(
            """
            update delivery set error = ?, reached = reached || ?::text[],
              sent_at = case when ? then now() end, next_at = now() + make_interval(secs => ?::float8)
            where key = ? and attempts = ?""",
            error,
            result.reached().toArray(String[]::new),
            result.done(),
            result.done() || test
                ? null
                : waitAfter(attempt.number(), result, firstRetry).toMillis() / 1000.0,
            attempt.key(),
            attempt.number());
    if (current == 0) {
      return;
    }
    if (error != null) {
      sql.update(
          "update subscription set last_error = ?, last_error_at = now() where key = ?",
          error,
          key);
    }
    if (!test) {
      sql.update(
          "update subscription set failing_since = case when ? then coalesce(failing_since, now()) end where key = ?",
          error != null,
          key);
      sql.update(
          "update subscription set stopped = true, halted_at = now() where key = ? and halted_at is null and definition::json ->> 'url' is not distinct from ? and (? or (failing_since < ? and not ?))",
          key,
          attempt.subscription().definition().url(),
          result.gone(),
          Instant.now().minus(GIVE_UP_AFTER),
          result.done());
    }
  }

  /**
   * How long to wait before the next attempt. A receiver's Retry-After is followed, from one second
   * to three days. Without one, the wait doubles with each failure.
   */
  static Duration waitAfter(int failures, Attempt.Result result, Duration first) {
    Duration asked = result.retryAfter();
    return asked == null
        ? Collections.min(
            List.of(LONGEST_BACKOFF, first.multipliedBy(1L << Math.min(20, failures - 1))))
        : Collections.min(
            List.of(GIVE_UP_AFTER, Collections.max(List.of(Duration.ofSeconds(1), asked))));
  }

  /** A subscription's messages, the newest first. */
  public Page<DeliveryView> list(String subscription, Paging paging) {
    return paging.page(
        sql.list(
            "select * from delivery where subscription_key = (select key from subscription where id = ?) and key < ? order by key desc limit ?",
            row -> Paging.Keyed.of(view(row), row.number("key")),
            subscription,
            paging.key(0, Long::valueOf, Long.MAX_VALUE),
            paging.fetch()));
  }

  Optional<DeliveryView> view(Attempt attempt) {
    return sql.first("select * from delivery where key = ?", Deliveries::view, attempt.key());
  }

  /**
   * Deletes old messages, and all that is kept for abandoned subscriptions. The caller holds the
   * subscriptions' lock.
   */
  void prune() {
    String abandoned = "subscription_key in (select key from subscription where " + ABANDONED + ")";
    sql.update("delete from waiting_change where " + abandoned);
    sql.update("delete from followed_alert where " + abandoned);
    sql.update(
        "update delivery set next_at = null, error = 'Dropped after 30 days of being paused or stopped.' where next_at is not null and "
            + abandoned);
    sql.update(
        """
        delete from delivery where key in (
          select key from (
            select key, created_at, row_number() over (partition by subscription_key order by key desc) as newer
            from delivery where next_at is null) done
          where newer > ? or created_at < now() - interval '30 days')""",
        KEPT_FOR_EACH);
  }

  private static Attempt attempt(Row row) throws SQLException {
    String notice = row.textOrNull("notice");
    return new Attempt(
        row.number("delivery_key"),
        UUID.fromString(row.text("delivery_id")),
        row.integer("attempts"),
        Subscription.of(row),
        row.text("content"),
        row.instant("created_at"),
        notice == null ? null : Json.read(notice, Notice.class),
        row.text("changes"),
        row.texts("reached"));
  }

  private static DeliveryView view(Row row) throws SQLException {
    Instant sent = row.instantOrNull("sent_at");
    Instant next = row.instantOrNull("next_at");
    String error = row.textOrNull("error");
    return new DeliveryView(
        UUID.fromString(row.text("id")),
        row.text("content"),
        row.integer("alerts"),
        sent != null ? "sent" : next == null && error != null ? "failed" : "pending",
        row.integer("attempts"),
        row.instant("created_at"),
        sent,
        next,
        error);
  }
}
