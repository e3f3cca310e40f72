package io.rebarwatch.service.dashboard.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.service.alerts.Alert;
import io.rebarwatch.service.alerts.AlertQueries;
import io.rebarwatch.service.dashboard.shared.ChangeTokens;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.StructureNames;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists alerts for people, with those of one member grouped under the worst of them. */
@Singleton
public class AlertInbox {
  private static final int PAGE = 25;

  /** A member can have an alert for each of thousands of sensors. */
  private static final int MOST_IN_A_GROUP = 30;

  /** An alert's acknowledgements are looked for in so many of its latest changes. */
  private static final int LATEST_CHANGES = 20;

  private static final Map<String, String> VIEWS =
      Map.of(
          "open",
          "active and not acknowledged and not " + ChangeTokens.OF_CLOSED,
          "closed",
          "active and not acknowledged and " + ChangeTokens.OF_CLOSED,
          "active",
          "active",
          "cleared",
          "not active");

  private static final String OF_STRUCTURE =
      "(?::text is null or structure_key = (select key from structure_view where id = ?))";

  /**
   * The alerts of one member, or of one structure as a whole.
   *
   * @param unlisted how many more there are than these
   */
  public record AlertGroup(AlertRow worst, List<AlertRow> others, long unlisted) {}

  /**
   * One page of alerts.
   *
   * @param tabs the inbox's tabs, each with its link as its value
   * @param structure the structure by which the list is filtered; empty for all
   * @param ofClosed the first of the unacknowledged alerts of closed structures, which no count
   *     includes
   */
  public record Listing(
      String view,
      List<Choice> tabs,
      String structure,
      List<AlertGroup> groups,
      Pager pager,
      List<AlertGroup> ofClosed) {}

  /**
   * A structure's active alerts, the worst first.
   *
   * @param total the number of its active alerts, listed or not
   * @param members the number of groups, listed or not
   */
  public record Active(List<AlertGroup> groups, long total, long members) {}

  private record Count(long alerts, long groups) {}

  private record Found(
      UUID id, long group, long groupSize, String structureName, List<Alert> changes) {}

  private final Sql sql;
  private final AlertQueries alerts;

  AlertInbox(Sql sql, AlertQueries alerts) {
    this.sql = sql;
    this.alerts = alerts;
  }

  Listing listing(PageAddress address) {
    String view = requireNonNullElse(address.oneOf("show", "open", "active", "cleared"), "open");
    String structure = address.get("structure");
    PageAddress first = address.with("page", null);
    BiFunction<String, String, Choice> tab =
        (name, label) ->
            new Choice(
                first.with("show", name).href(),
                label + " (" + Formats.count(count(name, structure).alerts) + ")",
                name.equals(view));
    long total = count(view, structure).groups;
    return new Listing(
        view,
        List.of(
            tab.apply("open", "To acknowledge"),
            tab.apply("active", "All active"),
            tab.apply("cleared", "Cleared")),
        address.text("structure"),
        groups(view, structure, PAGE, (Pager.page(address, total, PAGE) - 1) * PAGE),
        Pager.numbered(address, total, PAGE),
        view.equals("open") ? groups("closed", structure, PAGE, 0) : List.of());
  }

  public Active active(String structure, int mostGroups) {
    Count count = count("active", structure);
    return new Active(groups("active", structure, mostGroups, 0), count.alerts, count.groups);
  }

  /**
   * A structure's name. Archived ones are included, since their alerts' histories stay readable.
   */
  String nameOf(String structure) {
    return sql.first(
            "select name, tags from structure_view where id = ? and revision > 0",
            AlertInbox::name,
            structure)
        .orElse(structure);
  }

  private static String name(Row row) throws SQLException {
    return StructureNames.labelled(row.text("name"), StructureNames.tags(row.textOrNull("tags")));
  }

  private Count count(String view, @Nullable String structure) {
    return sql.first(
            "select sum(alerts) as alerts, count(*) as groups from (select count(*) as alerts from alert where %s and %s group by structure_key, member) g"
                .formatted(VIEWS.get(view), OF_STRUCTURE),
            row -> new Count(row.number("alerts"), row.number("groups")),
            structure,
            structure)
        .orElseThrow();
  }

  /**
   * One structure's groups go from the worst down. Over all structures, the critical come first,
   * then those of the newest minute.
   */
  private List<AlertGroup> groups(String view, @Nullable String structure, int limit, int skipped) {
    String order =
        structure != null && !view.equals("cleared")
            ? AlertQueries.WORST_FIRST
            : "active and severity = 'CRITICAL' desc, active and acknowledged, date_trunc('minute', newest) desc, "
                + AlertQueries.WORST_FIRST;
    List<Found> found =
        sql.list(
            """
            with ranked as (
              select id, structure_key, member, type, severity, active, acknowledged, value, limit_value,
                row_number() over (same order by %s, id) as rank, count(*) over same as size, max(changed_at) over same as newest
              from alert where %s and %s window same as (partition by structure_key, member)),
            leads as (
              select structure_key, member, row_number() over (order by %s, newest desc, id) as place
              from ranked where rank = 1 order by place limit ? offset ?)
            select r.id, l.place, r.size, s.name, s.tags,
              array(select document from alert_history where alert_id = r.id and r.acknowledged order by version desc limit ?) as changes
            from leads l join ranked r on r.structure_key = l.structure_key and coalesce(r.member, '') = coalesce(l.member, '')
              join structure_view s on s.key = l.structure_key
            where r.rank <= ? order by l.place, r.rank"""
                .formatted(AlertQueries.WORST_FIRST, VIEWS.get(view), OF_STRUCTURE, order),
            row ->
                new Found(
                    UUID.fromString(row.text("id")),
                    row.number("place"),
                    row.number("size"),
                    name(row),
                    row.texts("changes").stream()
                        .map(change -> Json.read(change, Alert.class))
                        .toList()),
            structure,
            structure,
            limit,
            skipped,
            LATEST_CHANGES,
            MOST_IN_A_GROUP);
    Map<UUID, Alert> now = alerts.all(found.stream().map(Found::id).toList());
    List<AlertGroup> groups = new ArrayList<>();
    for (List<Found> group :
        found.stream()
            .collect(Collectors.groupingBy(Found::group, TreeMap::new, Collectors.toList()))
            .values()) {
      List<AlertRow> rows =
          group.stream()
              .map(
                  one ->
                      AlertRow.of(requireNonNull(now.get(one.id)), one.structureName, one.changes))
              .toList();
      groups.add(
          new AlertGroup(
              rows.get(0), rows.subList(1, rows.size()), group.get(0).groupSize - rows.size()));
    }
    return groups;
  }
}
