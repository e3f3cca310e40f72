package io.rebarwatch.service.notifications;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.service.alerts.Alert;
import io.rebarwatch.service.alerts.AlertQueries;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.StructureNames;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the messages for people: of the changes that wait for a subscription, and its digest. */
@Singleton
class Notices {
  private static final int MOST_ITEMS = 20;
  private static final int MOST_IN_A_DIGEST = 10;
  private static final int LONGEST_REASON = 600;
  private static final int DAYS_AHEAD = 30;

  /** Joins an alert {@code a} to its structure, and to the action of its member or structure. */
  private static final String PLACE =
      """
      select a.*, s.id as structure, coalesce(s.name, s.id) as name, s.tags,
        coalesce(n.action, (select headline::json ->> 'action' from assessment where structure_key = s.key and priority_list is not null)) as action
      from listed a join structure_view s on s.key = a.structure_key
        left join next_inspection n on n.structure_key = a.structure_key and n.member = a.member
      order by a.place""";

  /**
   * A condition on {@code structure_view s}, with the filters of structures and of tags, each
   * twice.
   */
  private static final String IN_SCOPE =
      "s.archived_at is null and (?::text[] is null or s.id = any(?::text[])) and (?::text[] is null or jsonb_exists_any(s.tags::jsonb, ?::text[]))";

  private final Sql sql;
  private final @Nullable String publicUrl;

  private record Listed(Notice.NoticeItem item, long total) {}

  Notices(Sql sql, Settings settings) {
    this.sql = sql;
    publicUrl =
        settings.publicUrl().map(url -> url.toString().replaceFirst("/+$", "")).orElse(null);
  }

  Notice ofChanges(Subscription subscription) {
    Notice.NoticeSection changes = changes(subscription, "Alerts that changed", "true");
    Notice.NoticeItem worst = changes.items().get(0);
    String action = worst.action() == null ? "" : " - " + worst.action();
    String others =
        changes.total() == 1
            ? ""
            : String.format(Locale.ROOT, " (and %,d more)", changes.total() - 1);
    return notice(
        subscription,
        "%s: %s%s%s".formatted(worst.state(), worst.place(), action, others),
        changes);
  }

  Notice digest(Subscription subscription) {
    Notice.NoticeSection worse =
        changes(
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
    return notice(
        subscription,
        subject,
        Stream.of(worse, open, due, silent)
            .map(section -> section.cutTo(MOST_IN_A_DIGEST))
            .toArray(Notice.NoticeSection[]::new));
  }

  /** A digest's test is the digest as it stands. */
  Notice test(Subscription subscription) {
    Notice shown =
        subscription.definition().digest() == null
            ? notice(subscription, "This subscription works. No alert is behind this message")
            : digest(subscription);
    return new Notice("Test: " + shown.subject(), shown.sections(), shown.why(), shown.link());
  }

  private Notice notice(
      Subscription subscription, String subject, Notice.NoticeSection... sections) {
    SubscriptionDefinition wanted = subscription.definition();
    String what =
        wanted.digest() == null ? "" : "a %s digest of ".formatted(Json.name(wanted.digest()));
    return new Notice(
        subject,
        List.of(sections),
        "You get this because the subscription %s of Rebarwatch sends %s%s here. An engineer can change it."
            .formatted(subscription.id(), what, Texts.printable(wanted.scope(), 300)),
        link("/subscriptions"));
  }

  /**
   * Each alert appears once, with the last of its changes that wait. An active one has its present
   * figures.
   */
  private Notice.NoticeSection changes(Subscription subscription, String title, String condition) {
    return section(
        title,
        "/alerts?show=active",
        """
        with changed as (
          select alert_id, max(version) as last, bool_or(opens) as opens, bool_or(worse) as worse, bool_and(grown) as grown
          from waiting_change where subscription_key = ? group by alert_id),
        ranked as (
          select structure_key, member, active, message, c.*, count(*) over () as total,
            row_number() over (order by active desc, worse desc, %s, id) as place
          from changed c join alert on id = alert_id where %s order by place limit %d),
        listed as (
          select r.*, h.document, o.* from ranked r join alert_history h on h.alert_id = r.alert_id and h.version = r.last,
            lateral (select count(*) as others, count(*) filter (where severity = 'CRITICAL') as critical from alert
              where structure_key = r.structure_key and member is not distinct from r.member and active) o)
        """
            .formatted(AlertQueries.WORST_FIRST, condition, MOST_ITEMS),
        row -> {
          Alert alert = Json.read(row.text("document"), Alert.class);
          return alert.active() ? stillActive(row, alert) : ended(row, alert);
        },
        subscription.key());
  }

  private Notice.NoticeItem stillActive(Row row, Alert alert) throws SQLException {
    String change =
        row.flag("grown")
            ? "grown by half or more"
            : row.flag("opens") && alert.change() != Change.ESCALATED
                ? "raised"
                : Json.name(alert.change());
    String state =
        "%s %s alert, %s"
            .formatted(
                alert.severity() == Severity.CRITICAL ? "Critical" : "Warning:",
                words(alert.type().name()),
                change);
    return item(
        row,
        Json.name(alert.severity()),
        state,
        alert.place(),
        row.flag("active") ? row.text("message") : alert.message());
  }

  /** The end of one alert must not read as the all-clear for its member. */
  private Notice.NoticeItem ended(Row row, Alert alert) throws SQLException {
    boolean dismissed = alert.sensor() != null && alert.acknowledged();
    long others = row.number("others");
    String state =
        "The %s alert %s%s"
            .formatted(
                words(alert.type().name()),
                dismissed
                    ? "was closed by hand"
                    : row.flag("opens") ? "was raised and has cleared" : "has cleared",
                others == 0
                    ? ""
                    : " (still active there: %d, of which critical: %d)"
                        .formatted(others, row.number("critical")));
    String comment =
        dismissed && alert.comment() != null ? " The comment was: " + alert.comment() : "";
    return item(
        row,
        others > 0 || dismissed ? "neutral" : "cleared",
        state,
        alert.place(),
        alert.message() + comment);
  }

  private Notice.NoticeSection unacknowledged(SubscriptionDefinition wanted) {
    String types =
        requireNonNullElse(wanted.types(), List.of(AlertType.values())).stream()
            .map(type -> "'" + type + "'")
            .collect(Collectors.joining(","));
    return section(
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
            .formatted(AlertQueries.WORST_FIRST, types, IN_SCOPE, MOST_ITEMS),
        row ->
            item(
                row,
                "critical",
                "Critical %s alert".formatted(words(row.text("type"))),
                requireNonNullElse(row.textOrNull("member"), "whole structure"),
                row.text("message")),
        scope(wanted));
  }

  private Notice.NoticeSection inspections(SubscriptionDefinition wanted) {
    return section(
        "Due for inspection within %d days".formatted(DAYS_AHEAD),
        "/inspections",
        """
        with listed as (
          select structure_key, member, due_on, count(*) over () as total, row_number() over (order by due_on, s.id, member) as place
          from next_inspection join structure_view s on s.key = structure_key
          where due_on <= current_date + %d and %s order by place limit %d)
        """
            .formatted(DAYS_AHEAD, IN_SCOPE, MOST_ITEMS),
        row -> {
          LocalDate day = row.date("due_on");
          boolean overdue = day.isBefore(Figures.date(Instant.now()));
          return item(
              row,
              "warning",
              overdue ? "Overdue" : "Due",
              row.text("member"),
              "Its inspection %s due by %s.".formatted(overdue ? "was" : "is", Figures.day(day)));
        },
        scope(wanted));
  }

  /**
   * An acknowledgement clears the alert, but the sensor is listed until it is heard again or
   * retired.
   */
  private Notice.NoticeSection silences(SubscriptionDefinition wanted) {
    return section(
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
            .formatted(IN_SCOPE, MOST_ITEMS),
        row ->
            item(
                row,
                "warning",
                row.flag("active") ? "Silent" : "Silent, and acknowledged",
                row.text("member") + ", sensor " + row.text("sensor"),
                "Its newest reading is from %s."
                    .formatted(Figures.day(row.instant("observed_at")))),
        scope(wanted));
  }

  private static String words(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static @Nullable Object[] scope(SubscriptionDefinition wanted) {
    String[] structures =
        wanted.structures() == null ? null : wanted.structures().toArray(String[]::new);
    String[] tags = wanted.tags() == null ? null : wanted.tags().toArray(String[]::new);
    return new @Nullable Object[] {structures, structures, tags, tags};
  }

  /**
   * The query defines the table {@code listed}. Only the first entry of each place gives the
   * advice.
   */
  private Notice.NoticeSection section(
      String title,
      String page,
      String query,
      Sql.RowReader<Notice.NoticeItem> item,
      @Nullable Object... parameters) {
    List<Listed> rows =
        sql.list(query + PLACE, row -> new Listed(item.read(row), row.number("total")), parameters);
    Set<String> advised = new HashSet<>();
    List<Notice.NoticeItem> items = new ArrayList<>();
    for (Listed row : rows) {
      items.add(advised.add(row.item.place()) ? row.item : row.item.withoutAdvice());
    }
    return new Notice.NoticeSection(
        title, items, rows.isEmpty() ? 0 : rows.get(0).total, link(page));
  }

  private Notice.NoticeItem item(Row row, String tone, String state, String within, String reason)
      throws SQLException {
    String structure = row.text("structure");
    String member = row.textOrNull("member");
    // Beside an alert, "monitor" would read as if nothing were to be done.
    Action action =
        Optional.ofNullable(row.textOrNull("action"))
            .map(text -> Action.valueOf(text.toUpperCase(Locale.ROOT)))
            .filter(found -> found != Action.MONITOR)
            .orElse(null);
    String name =
        StructureNames.labelled(
            Texts.printable(row.text("name"), 100), StructureNames.tags(row.textOrNull("tags")));
    return new Notice.NoticeItem(
        structure,
        tone,
        state,
        action == null ? null : words(action.name()),
        action != null && action.isAtLeast(Action.VERIFY) ? action.advice() : "",
        name + ", " + Texts.printable(within, 120),
        Texts.printable(reason, LONGEST_REASON),
        link(
            "/structures/"
                + structure
                + (member == null ? "" : "?member=" + member + "#member-" + member)));
  }

  private @Nullable String link(String path) {
    return publicUrl == null ? null : publicUrl + path;
  }
}
