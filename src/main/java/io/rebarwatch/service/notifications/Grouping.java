package io.rebarwatch.service.notifications;

import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/**
 * Turns the changes that wait for a subscription into its next message. That happens at most once
 * in the interval, but a new critical alert goes at once unless another has just gone. A
 * subscription with a message still to deliver gets no new one.
 */
@Singleton
class Grouping {
  private static final int ALERTS_IN_A_PART = 500;
  private static final int SUBSCRIPTIONS_AT_A_TIME = 20;

  private final Sql sql;
  private final Notices notices;
  private final Digests digests;
  private final Settings.Notifications settings;

  Grouping(Sql sql, Notices notices, Digests digests, Settings settings) {
    this.sql = sql;
    this.notices = notices;
    this.digests = digests;
    this.settings = settings.notifications();
  }

  /**
   * Makes the messages that are due, and returns true if there may be more. The caller holds the
   * subscriptions' lock.
   */
  boolean groupSome() {
    List<Subscription> due =
        sql.list(
            """
            select s.* from subscription s, (select now() - make_interval(secs => ?) as quiet) since,
              lateral (select min(due_at) as at from waiting_change where subscription_key = s.key and urgent) urgent,
              lateral (select min(due_at) as at from waiting_change where subscription_key = s.key and not urgent) other
            where halted_at is null and not exists (select from delivery where subscription_key = s.key and next_at is not null)
              and case when digest_at is not null then digest_at <= now()
                else (urgent.at is not null and coalesce(urgent_at <= quiet, true))
                  or (other.at <= now() and coalesce(grouped_at <= quiet, true)) end
            order by urgent.at, s.key limit ?""",
            Subscription::of,
            settings.interval().toMillis() / 1000.0,
            SUBSCRIPTIONS_AT_A_TIME);
    due.forEach(this::group);
    return due.size() == SUBSCRIPTIONS_AT_A_TIME;
  }

  private void group(Subscription subscription) {
    SubscriptionDefinition.Digest digest = subscription.definition().digest();
    long key = subscription.key();
    if (subscription.definition().sendsEveryChange()) {
      sql.update(
          """
          insert into delivery (subscription_key, content, alerts, alert_ids, versions)
          select subscription_key, 'alerts', count(*), array_agg(alert_id order by key), array_agg(version order by key)
          from (select *, (row_number() over (order by key) - 1) / ? as part from waiting_change where subscription_key = ?) w
          group by subscription_key, part order by part""",
          ALERTS_IN_A_PART,
          key);
    } else if (!dropShortLivedWarnings(key) && digest == null) {
      return;
    } else {
      Notice notice = digest == null ? notices.ofChanges(subscription) : digests.of(subscription);
      sql.update(
          "insert into delivery (subscription_key, content, alerts, notice) values (?, ?, ?, ?)",
          key,
          digest == null ? "alerts" : "digest",
          notice.count(),
          Json.write(notice));
    }
    sql.update(
        """
        with taken as (delete from waiting_change where subscription_key = ? returning urgent)
        update subscription set grouped_at = now(), version = version + 1, digest_at = ?::timestamptz,
          urgent_at = case when (select bool_or(urgent) from taken) then now() else urgent_at end
        where key = ?""",
        key,
        digest == null ? null : digest.next(Instant.now(), settings.digestTime()),
        key);
  }

  /**
   * People are not told of a warning that came and went between two messages. Returns true if other
   * changes remain.
   */
  private boolean dropShortLivedWarnings(long subscription) {
    sql.update(
        """
        delete from waiting_change where subscription_key = ? and alert_id in (
          select alert_id from waiting_change where subscription_key = ?
          group by alert_id having (array_agg(opens order by key))[1] and not bool_or(urgent)
          except select alert_id from followed_alert where subscription_key = ?)""",
        subscription,
        subscription,
        subscription);
    return sql.first(
            "select from waiting_change where subscription_key = ? limit 1",
            row -> true,
            subscription)
        .isPresent();
  }
}
