package io.rebarwatch.service.notifications;

import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.service.platform.database.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscription as routes and pages show it. It can be changed and PUT again.
 *
 * @param url only its scheme, host and port
 * @param secret only in the answer that makes it
 * @param waiting the changes that are not yet part of a message
 * @param notes only in the answer to a PUT: what may keep its messages from being sent
 */
public record SubscriptionView(
    String id,
    SubscriptionDefinition.Kind kind,
    @Nullable String url,
    @Nullable List<String> to,
    @Nullable List<String> structures,
    @Nullable List<String> tags,
    @Nullable List<AlertType> types,
    @Nullable Severity minSeverity,
    SubscriptionDefinition.@Nullable Digest digest,
    boolean paused,
    @Nullable String secret,
    SubscriptionState state,
    long waiting,
    @Nullable String lastError,
    @Nullable Instant lastErrorAt,
    @Nullable Instant nextDigestAt,
    @Nullable String changedBy,
    Instant changedAt,
    @Nullable List<String> notes) {

  /** The fields that the service sets. A PUT may hold them, and they are ignored. */
  static final List<String> READ_ONLY =
      List.of(
          "id",
          "state",
          "waiting",
          "lastError",
          "lastErrorAt",
          "nextDigestAt",
          "changedBy",
          "changedAt",
          "notes");

  /** Whether its messages arrive. */
  public enum SubscriptionState {
    ACTIVE,
    /** Its last attempt failed, and it is being retried. */
    FAILING,
    PAUSED,
    /** Its endpoint is gone, or has failed for three days. Saving it starts it again. */
    STOPPED
  }

  static SubscriptionView of(Row row, @Nullable String newSecret, @Nullable List<String> notes)
      throws SQLException {
    Subscription stored = Subscription.of(row);
    SubscriptionDefinition given = stored.definition();
    boolean paused = Boolean.TRUE.equals(given.paused());
    SubscriptionState running =
        row.instantOrNull("failing_since") == null
            ? SubscriptionState.ACTIVE
            : SubscriptionState.FAILING;
    return new SubscriptionView(
        stored.id(),
        given.kind(),
        given.shownUrl(),
        given.to(),
        given.structures(),
        given.tags(),
        given.types(),
        given.minSeverity(),
        given.digest(),
        paused,
        newSecret,
        paused
            ? SubscriptionState.PAUSED
            : row.flag("stopped") ? SubscriptionState.STOPPED : running,
        row.number("waiting"),
        row.textOrNull("last_error"),
        row.instantOrNull("last_error_at"),
        row.instantOrNull("digest_at"),
        row.textOrNull("changed_by"),
        row.instant("changed_at"),
        notes);
  }

  /** What the subscription sends, such as "a daily digest of alerts of all structures". */
  public String scope() {
    SubscriptionDefinition definition =
        new SubscriptionDefinition(
            kind, url, to, structures, tags, types, minSeverity, digest, paused);
    return definition.digestPrefix() + definition.scope();
  }
}
