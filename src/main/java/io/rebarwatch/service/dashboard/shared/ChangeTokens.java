package io.rebarwatch.service.dashboard.shared;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Require;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Gives open pages a token to poll; they reload their content when it changes. A token is made of
 * sums of version numbers in PostgreSQL, so it changes whichever replica wrote, and in whatever
 * order transactions commit. The sums over all structures are read at most once a second, however
 * many pages ask.
 */
@Singleton
public class ChangeTokens {
  /** A condition on the table {@code alert}: its structure is closed. */
  public static final String OF_CLOSED =
      "structure_key in (select structure_key from assessment where priority_list is null)";

  private static final long CACHE_NANOS = Duration.ofSeconds(1).toNanos();

  /**
   * The current token of one structure, or of all structures.
   *
   * @param openAlerts the number of active, unacknowledged alerts of all structures that are not
   *     closed
   */
  public record State(String token, long openAlerts) {}

  private record Cached(State state, long atNanos) {}

  private final Sql sql;
  private final AtomicReference<Cached> last =
      new AtomicReference<>(new Cached(new State("", 0), System.nanoTime() - CACHE_NANOS));

  ChangeTokens(Sql sql) {
    this.sql = sql;
  }

  public State of(@Nullable String structure) {
    State all = everything();
    if (structure == null || !Require.isId(structure)) {
      return all;
    }
    String token =
        sql.first(
                """
                select concat_ws('-', s.revision, s.archived_at is null, (select max(key) from input_loss),
                  (select version from assessment where structure_key = s.key),
                  (select failures from assessment_claim where structure_key = s.key),
                  (select sum(version) from alert where structure_key = s.key)) as token
                from structure_view s where s.id = ?""",
                row -> row.text("token"),
                structure)
            .orElse("none");
    return new State(token, all.openAlerts());
  }

  private State everything() {
    Cached cached = requireNonNull(last.get());
    long now = System.nanoTime();
    if (now - cached.atNanos() < CACHE_NANOS) {
      return cached.state();
    }
    State state =
        sql.first(
                """
                select concat_ws('-', alerts.versions, (select max(key) from input_loss),
                  (select sum(version) from assessment), (select sum(version) || '-' || sum(key) from subscription),
                  (select sum(revision) || '-' || count(archived_at) from structure_view),
                  (select sum(failures) from assessment_claim)) as token, alerts.open
                from (select sum(version) as versions, count(*) filter (where active and not acknowledged and not %s) as open
                      from alert) alerts"""
                    .formatted(OF_CLOSED),
                row -> new State(row.text("token"), row.number("open")))
            .orElseThrow();
    last.set(new Cached(state, now));
    return state;
  }
}
