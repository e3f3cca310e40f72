package io.rebarwatch.service.notifications;

import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.service.alerts.Alert;
import io.rebarwatch.service.alerts.AlertFeed;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * Hands each alert change to the subscriptions that want it. A subscription first hears of an alert
 * when it is raised or escalated within its filters. It then follows that alert until it clears.
 */
@Singleton
class Matching {
  private static final int CHANGES_AT_A_TIME = 200;

  /**
   * A warning waits for the interval divided by this, 5 s by default, so that the warnings of one
   * survey share a message.
   */
  private static final int WARNING_WAIT_DIVISOR = 12;

  /** The changes of a new model or a restore wait this many intervals. */
  private static final int ROUTINE_INTERVALS = 60;

  private final Sql sql;
  private final AlertFeed feed;
  private final Duration interval;

  private record Follow(UUID alert, long subscription) {}

  private record Match(Follow follow, AlertFeed.Entry entry, boolean opens) {
    boolean urgent() {
      return !entry.routine()
          && isWorse(entry.alert())
          && entry.alert().severity() == Severity.CRITICAL;
    }
  }

  Matching(Sql sql, AlertFeed feed, Settings settings) {
    this.sql = sql;
    this.feed = feed;
    interval = settings.notifications().interval();
  }

  /**
   * Matches the oldest changes, and returns true if there may be more. The caller holds the
   * subscriptions' lock.
   */
  boolean matchSome() {
    List<AlertFeed.Entry> entries = feed.take(CHANGES_AT_A_TIME);
    if (entries.isEmpty()) {
      return false;
    }
    List<Subscription> subscriptions =
        sql.list("select * from subscription where not " + Deliveries.ABANDONED, Subscription::of);
    Set<Follow> before =
        new HashSet<>(
            sql.list(
                "select * from followed_alert where alert_id = any(?::uuid[])",
                row ->
                    new Follow(
                        UUID.fromString(row.text("alert_id")), row.number("subscription_key")),
                (Object) new Columns<>(entries).texts(entry -> entry.alert().id().toString())));
    Set<Follow> followed = new HashSet<>(before);
    List<Match> matches = new ArrayList<>();
    for (AlertFeed.Entry entry : entries) {
      Alert alert = entry.alert();
      for (Subscription subscription : subscriptions) {
        SubscriptionDefinition wanted = subscription.definition();
        if (entry.grown() && wanted.sendsEveryChange()) {
          continue;
        }
        Follow follow = new Follow(alert.id(), subscription.key());
        boolean opens =
            isWorse(alert) && wanted.matches(alert, entry.tags()) && followed.add(follow);
        if (followed.contains(follow)
            && (wanted.sendsEveryChange() || alert.change() != Change.ACKNOWLEDGED)) {
          matches.add(new Match(follow, entry, opens));
        }
        if (alert.change() == Change.CLEARED) {
          followed.remove(follow);
        }
      }
    }
    update(
        "insert into followed_alert select * from unnest(?::uuid[], ?::bigint[])",
        followed,
        before);
    update(
        "delete from followed_alert where (alert_id, subscription_key) in (select * from unnest(?::uuid[], ?::bigint[]))",
        before,
        followed);
    queue(matches);
    return entries.size() == CHANGES_AT_A_TIME;
  }

  private static boolean isWorse(Alert alert) {
    return alert.change() == Change.RAISED || alert.change() == Change.ESCALATED;
  }

  private void update(String statement, Set<Follow> those, Set<Follow> except) {
    List<Follow> rows = those.stream().filter(follow -> !except.contains(follow)).toList();
    if (!rows.isEmpty()) {
      Columns<Follow> columns = new Columns<>(rows);
      sql.update(
          statement,
          columns.texts(follow -> follow.alert.toString()),
          columns.numbers(Follow::subscription));
    }
  }

  private void queue(List<Match> matches) {
    Columns<Match> columns = new Columns<>(matches);
    double seconds = interval.toMillis() / 1000.0;
    sql.update(
        """
        insert into waiting_change (subscription_key, alert_id, version, opens, worse, grown, urgent, due_at)
        select subscription_key, alert_id, version, opens, worse, grown, urgent, now() + make_interval(secs => wait)
        from unnest(?::bigint[], ?::uuid[], ?::bigint[], ?::boolean[], ?::boolean[], ?::boolean[], ?::boolean[], ?::float8[])
          m(subscription_key, alert_id, version, opens, worse, grown, urgent, wait)""",
        columns.numbers(match -> match.follow.subscription),
        columns.texts(match -> match.follow.alert.toString()),
        columns.numbers(match -> match.entry.alert().version()),
        columns.flags(Match::opens),
        columns.flags(match -> isWorse(match.entry.alert())),
        columns.flags(match -> match.entry.grown()),
        columns.flags(Match::urgent),
        columns.decimals(
            match ->
                match.urgent()
                    ? 0
                    : match.entry.routine()
                        ? seconds * ROUTINE_INTERVALS
                        : seconds / WARNING_WAIT_DIVISOR));
  }
}
