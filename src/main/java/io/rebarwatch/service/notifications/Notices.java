package io.rebarwatch.service.notifications;

import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.engine.common.Texts;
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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the changes that wait for a subscription as a message for people. {@link Digests} builds
 * its sections here too.
 */
@Singleton
class Notices {
  static final int MOST_ITEMS = 20;
  private static final int LONGEST_REASON = 600;

  /** Joins an alert {@code a} to its structure, and to the action of its member or structure. */
  private static final String PLACE =
      """
      select a.*, s.id as structure, coalesce(s.name, s.id) as name, s.tags,
        coalesce(n.action, (select headline::json ->> 'action' from assessment where structure_key = s.key and priority_list is not null)) as action
      from listed a join structure_view s on s.key = a.structure_key
        left join next_inspection n on n.structure_key = a.structure_key and n.member = a.member
      order by a.place""";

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

  Notice notice(Subscription subscription, String subject, Notice.NoticeSection... sections) {
    SubscriptionDefinition wanted = subscription.definition();
    return new Notice(
        subject,
        List.of(sections),
        "You get this because the subscription %s of Rebarwatch sends %s%s here. An engineer can change it."
            .formatted(
                subscription.id(), wanted.digestPrefix(), Texts.printable(wanted.scope(), 300)),
        link("/subscriptions"));
  }

  /**
   * Lists the alerts that changed. Each appears once, with its latest waiting change. An active
   * alert shows its present figures.
   */
  Notice.NoticeSection changes(Subscription subscription, String title, String condition) {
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

  /**
   * The entry of an alert that has ended. It counts the member's other active alerts, so that it
   * does not read as an all-clear.
   */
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

  static String words(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /**
   * Builds a section from a query, which must define the table {@code listed}. If several entries
   * are about the same member, only the first gives the advice.
   */
  Notice.NoticeSection section(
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

  Notice.NoticeItem item(Row row, String tone, String state, String within, String reason)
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
        link(Alert.pageOf(structure, member)));
  }

  private @Nullable String link(String path) {
    return publicUrl == null ? null : publicUrl + path;
  }
}
