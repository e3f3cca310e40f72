package io.rebarwatch.service.notifications;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.service.alerts.Alert;
import io.rebarwatch.service.platform.json.Json;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who is told of which alerts. A filter that is left out lets all through, and an alert must pass
 * every filter that is given.
 *
 * @param url for a webhook, Slack or Teams. When a subscription is changed, leaving it out keeps it
 * @param to the addresses of a mail; one may be given without a list
 * @param tags the structure must have one of them
 * @param digest sends one summary in place of the changes
 * @param paused holds its messages back until it is resumed
 */
public record SubscriptionDefinition(
    Kind kind,
    @Nullable String url,
    @Nullable List<String> to,
    @Nullable List<String> structures,
    @Nullable List<String> tags,
    @Nullable List<AlertType> types,
    @Nullable Severity minSeverity,
    @Nullable Digest digest,
    @Nullable Boolean paused) {

  /** How its messages travel. */
  public enum Kind {
    MAIL,
    WEBHOOK,
    SLACK,
    TEAMS
  }

  /** How often a summary is sent. */
  public enum Digest {
    DAILY,
    WEEKLY;

    /** When the first digest after this moment is due. */
    Instant next(Instant after, LocalTime time) {
      ZonedDateTime due = Figures.date(after).atTime(time).atZone(ZoneOffset.UTC);
      while (!due.toInstant().isAfter(after)
          || (this == WEEKLY && due.getDayOfWeek() != DayOfWeek.MONDAY)) {
        due = due.plusDays(1);
      }
      return due.toInstant();
    }
  }

  public SubscriptionDefinition {
    boolean mail = kind == Kind.MAIL;
    if ((mail ? to : url) == null) {
      throw new InvalidInputException(
          mail ? "to" : "url", "is required for the kind " + Json.name(kind));
    }
    if ((mail ? url : to) != null) {
      throw new InvalidInputException(
          mail ? "url" : "to",
          "does not go with the kind %s; leave it out".formatted(Json.name(kind)));
    }
    if (to != null) {
      Require.size("to", to, 1, 20);
    }
    checkFilter("structures", structures, 1000);
    checkFilter("tags", tags, 100);
    checkFilter("types", types, 100);
    requireNonNullElse(structures, List.<String>of()).forEach(id -> Require.id("structures", id));
    if (tags != null
        && tags.stream()
            .anyMatch(tag -> tag.isBlank() || tag.length() > 100 || !Texts.isOneLine(tag))) {
      throw new InvalidInputException("tags", "must each be one line of 1 to 100 characters");
    }
  }

  /**
   * Checks a filter's length. An empty list is refused, because it could mean all alerts or none.
   */
  private static void checkFilter(String field, @Nullable List<?> values, int most) {
    if (values != null && (values.isEmpty() || values.size() > most)) {
      throw new InvalidInputException(
          field,
          "must have from 1 to %d entries, but has %d. Leave it out to let all through"
              .formatted(most, values.size()));
    }
  }

  boolean matches(Alert alert, List<String> structureTags) {
    return (structures == null || structures.contains(alert.structure()))
        && (tags == null || structureTags.stream().anyMatch(tags::contains))
        && (types == null || types.contains(alert.type()))
        && (minSeverity == null || alert.severity().compareTo(minSeverity) >= 0);
  }

  /** True if a program gets every change as it is on the topic. */
  boolean sendsEveryChange() {
    return kind == Kind.WEBHOOK && digest == null;
  }

  /** The url without its path and query, because those may hold a token. */
  @Nullable String shownUrl() {
    return url == null ? null : Destinations.origin(URI.create(url)) + "/\u2026";
  }

  /** The words before the {@link #scope}, such as "a daily digest of "; empty without a digest. */
  String digestPrefix() {
    return digest == null ? "" : "a %s digest of ".formatted(Json.name(digest));
  }

  /** Such as "critical alerts of structures with the tag north". */
  public String scope() {
    return (minSeverity == Severity.CRITICAL ? "critical alerts" : "alerts")
        + (types == null
            ? ""
            : " about "
                + Figures.some(
                    types.stream().map(type -> Json.name(type).replace('_', ' ')).toList()))
        + (structures == null
            ? (tags == null ? " of all structures" : " of structures")
            : " of " + Figures.some(structures))
        + (tags == null ? "" : " with the tag " + String.join(" or ", tags));
  }

  /** Leaves the url out, since it is a secret. */
  @Override
  public String toString() {
    return kind + " for " + scope();
  }
}
