package io.rebarwatch.service.notifications;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.service.alerts.Alert;
import io.rebarwatch.service.alerts.AlertQueries;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a subscription's digest: what got worse, what is still open, what is due and what is
 * silent.
 */
@Singleton
class Digests {
  private static final int MOST_IN_A_DIGEST = 10;
  private static final int DAYS_AHEAD = 30;

  /**
   * A condition on {@code structure_view s}: the structure passes the subscription's filters.
   * {@link #scope} gives its four parameters.
   */
  private static final String IN_SCOPE =
      "s.archived_at is null and (?::text[] is null or s.id = any(?::text[])) and (?::text[] is null or jsonb_exists_any(s.tags::jsonb, ?::text[]))";

  private final Notices notices;

  Digests(Notices notices) {
    this.notices = notices;
  }

  Notice of(Subscription subscription) {
    Notice.NoticeSection worse =
        notices.changes(
            subscription,
            "What got worse",
            "worse and type not in ('INSPECTION_DUE', 'SENSOR_SILENT')");
    Notice.NoticeSection open = unacknowledged(subscription.definition());
    Notice.NoticeSection due = inspections(subscription.definition());
    Notice.NoticeSection silent = silences(subscription.definition());
    String subject =
        String.format(
            Locale.ROOT,
            "Digest of %s: %,d worse, %,d critical to acknowledge, %,d due for inspection, %,d silent",
            Figures.day(Instant.now()),
            worse.total(),
            open.total(),
            due.total(),
            silent.total());
    return notices.notice(
        subscription,
        subject,
        Stream.of(worse, open, due, silent)
            .map(section -> section.cutTo(MOST_IN_A_DIGEST))
            .toArray(Notice.NoticeSection[]::new));
  }

  private Notice.NoticeSection unacknowledged(SubscriptionDefinition wanted) {
    String types =
        requireNonNullElse(wanted.types(), List.of(AlertType.values())).stream()
            .map(type -> "'" + type + "'")
            .collect(Collectors.joining(","));
    return notices.section(
        "Critical, and not yet acknowledged",
        "/alerts",
        """
        with listed as (
          select structure_key, member, type, message, count(*) over () as total, row_number() over (order by %s, alert.id) as place
          from alert join structure_view s on s.key = structure_key
          where active and not acknowledged and severity = 'CRITICAL' and type in (%s) and %s
            and exists (select from next_inspection where structure_key = s.key)
          order by place limit %d)
        """
            .formatted(AlertQueries.WORST_FIRST, types, IN_SCOPE, Notices.MOST_ITEMS),
        row ->
            notices.item(
                row,
                "critical",
                "Critical %s alert".formatted(Notices.words(row.text("type"))),
                Alert.placeOf(row.textOrNull("member"), null),
                row.text("message")),
        scope(wanted));
  }

  private Notice.NoticeSection inspections(SubscriptionDefinition wanted) {
    return notices.section(
        "Due for inspection within %d days".formatted(DAYS_AHEAD),
        "/inspections",
        """
        with listed as (
          select structure_key, member, due_on, count(*) over () as total, row_number() over (order by due_on, s.id, member) as place
          from next_inspection join structure_view s on s.key = structure_key
          where due_on <= current_date + %d and %s order by place limit %d)
        """
            .formatted(DAYS_AHEAD, IN_SCOPE, Notices.MOST_ITEMS),
        row -> {
          LocalDate day = row.date("due_on");
          boolean overdue = day.isBefore(Figures.date(Instant.now()));
          return notices.item(
              row,
              "warning",
              overdue ? "Overdue" : "Due",
              row.text("member"),
              "Its inspection %s due by %s.".formatted(overdue ? "was" : "is", Figures.day(day)));
        },
        scope(wanted));
  }

  /**
   * Lists the silent sensors. An acknowledgement clears a sensor's alert, but the sensor is listed
   * until it is heard again or retired.
   */
  private Notice.NoticeSection silences(SubscriptionDefinition wanted) {
    return notices.section(
        "Silent sensors",
        "/alerts?show=active",
        """
        with listed as (
          select structure_key, member, sensor, active, observed_at, count(*) over () as total,
            row_number() over (order by active desc, observed_at, a.id) as place
          from alert a join next_inspection using (structure_key, member) join structure_view s on s.key = structure_key
          where type = 'SENSOR_SILENT' and observed_at is not null and %s and (active or (acknowledged and not exists (
            select from source o left join summary m on m.source_key = o.key
            where (o.structure_key, o.member, o.sensor) = (a.structure_key, a.member, a.sensor)
              and (o.type = 'sensor_retired' or m.latest_at > a.observed_at))))
          order by place limit %d)
        """
            .formatted(IN_SCOPE, Notices.MOST_ITEMS),
        row ->
            notices.item(
                row,
                "warning",
                row.flag("active") ? "Silent" : "Silent, and acknowledged",
                Alert.placeOf(row.text("member"), row.text("sensor")),
                "Its newest reading is from %s."
                    .formatted(Figures.day(row.instant("observed_at")))),
        scope(wanted));
  }

  private static @Nullable Object[] scope(SubscriptionDefinition wanted) {
    String[] structures =
        wanted.structures() == null ? null : wanted.structures().toArray(String[]::new);
    String[] tags = wanted.tags() == null ? null : wanted.tags().toArray(String[]::new);
    return new @Nullable Object[] {structures, structures, tags, tags};
  }
}
