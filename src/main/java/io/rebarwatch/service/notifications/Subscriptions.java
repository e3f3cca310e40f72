package io.rebarwatch.service.notifications;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Named;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Stores and lists subscriptions. */
@ApplicationScoped
@Transactional
@Named
public class Subscriptions {
  /**
   * The most subscriptions. It bounds the memory, since each may be sending a message of 500
   * alerts.
   */
  public static final int MOST = 200;

  /**
   * A condition on the table {@code subscription}: its messages do not arrive, and nobody has
   * paused it.
   */
  static final String FAILING = "(stopped or (failing_since is not null and halted_at is null))";

  private static final String SHOWN =
      "select s.*, (select count(*) from waiting_change where subscription_key = s.key) as waiting from subscription s ";
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Sql sql;
  private final Destinations destinations;
  private final LocalTime digestTime;
  private final String mailHost;

  /** What a PUT has done. */
  record Saved(SubscriptionView view, boolean created) {}

  Subscriptions(
      Sql sql,
      Destinations destinations,
      Settings settings,
      @ConfigProperty(name = "quarkus.mailer.host", defaultValue = "localhost") String mailHost) {
    this.sql = sql;
    this.mailHost = mailHost;
    this.destinations = destinations;
    digestTime = settings.notifications().digestTime();
  }

  /**
   * Takes the one lock of all subscriptions, until the transaction ends. Whoever changes a
   * subscription or queues its messages holds this lock.
   */
  void lock() {
    sql.list("select pg_advisory_xact_lock(hashtext('rebarwatch subscriptions'), 0)", row -> true);
  }

  Saved save(String id, ObjectNode json, boolean onlyNew, @Nullable String by) {
    Require.id("id", id);
    lock();
    Subscription old = find(id).orElse(null);
    if (old != null && onlyNew) {
      throw new ProblemException(
          412,
          "There is already a subscription %s. Choose another name, or change that one."
              .formatted(Texts.quote(id)));
    }
    if (old == null
        && sql.first("select count(*) as n from subscription", row -> row.number("n")).orElseThrow()
            >= MOST) {
      throw new ProblemException(
          409,
          "There may be at most %d subscriptions. Remove one, or join some with their filters."
              .formatted(MOST));
    }
    SubscriptionDefinition given = read(json, old == null ? null : old.definition());
    boolean moved =
        old == null
            || !Objects.equals(given.url(), old.definition().url())
            || !Objects.equals(given.to(), old.definition().to());
    boolean paused = Boolean.TRUE.equals(given.paused());
    // A subscription can be paused even if the operator has stopped allowing its address.
    if (moved || !paused) {
      destinations.check(given);
    }
    String secret =
        moved && given.kind() == SubscriptionDefinition.Kind.WEBHOOK ? newSecret() : null;
    Instant digestAt =
        given.digest() == null ? null : given.digest().next(Instant.now(), digestTime);
    sql.update(
        """
        insert into subscription as s (id, definition, secret, changed_by, changed_at, halted_at, digest_at)
        values (?, ?, ?, ?, now(), case when ? then now() end, ?::timestamptz)
        on conflict (id) do update set definition = excluded.definition, secret = coalesce(excluded.secret, s.secret),
          changed_by = excluded.changed_by, changed_at = now(), version = s.version + 1, stopped = false,
          halted_at = case when excluded.halted_at is not null then coalesce(s.halted_at, now()) end,
          failing_since = case when s.halted_at is null and not ? then s.failing_since end,
          digest_at = case when excluded.digest_at is not null and s.digest_at <= now() then s.digest_at else excluded.digest_at end""",
        id,
        Json.write(given),
        secret,
        by,
        paused,
        digestAt,
        moved);
    if (old != null) {
      // A message that waits after a failure is tried again at once. A message that is being sent
      // has no error, and is left alone.
      sql.update(
          "update delivery set next_at = now() where subscription_key = ? and next_at is not null and error is not null",
          old.key());
    }
    List<String> notes = unmatchedFilters(given);
    if (given.to() != null) {
      mailServerNote().ifPresent(notes::add);
    }
    return new Saved(
        sql.first(SHOWN + "where id = ?", row -> SubscriptionView.of(row, secret, notes), id)
            .orElseThrow(),
        old == null);
  }

  /** A note for whoever relies on mail, while the mail server's host is the default. */
  public Optional<String> mailServerNote() {
    return mailHost.equals("localhost")
        ? Optional.of(
            "Mail is handed to localhost, the service's own machine. Unless a mail server runs there, have the operator set QUARKUS_MAILER_HOST.")
        : Optional.empty();
  }

  /**
   * Notes on the filters that match nothing, which may be misspelt. Such a filter is not refused,
   * since its structures may be defined later.
   */
  private List<String> unmatchedFilters(SubscriptionDefinition given) {
    List<String> notes =
        sql.list(
            """
            select 'There is no structure with the id ''' || wanted || '''.' as note from unnest(?::text[]) wanted
            where not exists (select from structure_view where id = wanted and revision > 0 and archived_at is null)
            union all select 'No structure has the tag ''' || wanted || '''.' from unnest(?::text[]) wanted
            where wanted not in (select distinct json_array_elements_text(tags::json) from structure_view where archived_at is null)""",
            row -> row.text("note"),
            requireNonNullElse(given.structures(), List.<String>of()).toArray(String[]::new),
            requireNonNullElse(given.tags(), List.<String>of()).toArray(String[]::new));
    if (given.minSeverity() == Severity.CRITICAL
        && given.types() != null
        && given.types().stream().noneMatch(AlertType::canBeCritical)) {
      notes.add("None of these kinds of alert is ever critical.");
    }
    return notes;
  }

  void remove(String id) {
    lock();
    sql.update("delete from subscription where key = ?", get(id).key());
  }

  SubscriptionView view(String id) {
    return sql.first(
            SHOWN + "where key = ?", row -> SubscriptionView.of(row, null, null), get(id).key())
        .orElseThrow(() -> unknown(id));
  }

  /** In the order of their ids. */
  public Page<SubscriptionView> list(Paging paging) {
    return paging.page(
        sql.list(
            SHOWN + "where id > ? order by id limit ?",
            row -> Paging.Keyed.of(SubscriptionView.of(row, null, null), row.text("id")),
            paging.key(0, key -> key, ""),
            paging.fetch()));
  }

  /** The ids of the subscriptions whose messages do not arrive, for the notice on the dashboard. */
  public List<String> troubled() {
    return sql.list(
        "select id from subscription where " + FAILING + " order by id", row -> row.text("id"));
  }

  Subscription get(String id) {
    return find(id).orElseThrow(() -> unknown(id));
  }

  private Optional<Subscription> find(String id) {
    return Require.isId(id)
        ? sql.first("select * from subscription where id = ?", Subscription::of, id)
        : Optional.empty();
  }

  private static ProblemException unknown(String id) {
    return ProblemException.notFound(
        "There is no subscription " + Texts.quote(id) + ". GET /api/v1/subscriptions lists them.");
  }

  /**
   * Reads the body of a PUT. A stored url is never shown whole, so it is kept if the body has no
   * url, or only the part that is shown.
   */
  private static SubscriptionDefinition read(
      ObjectNode json, @Nullable SubscriptionDefinition old) {
    ObjectNode fields = json.deepCopy().remove(SubscriptionView.READ_ONLY);
    if (fields.path("to").isTextual()) {
      JsonNode only = fields.get("to");
      fields.putArray("to").add(only);
    }
    if (old != null
        && fields.path("kind").isTextual()
        && !fields.get("kind").asText().equalsIgnoreCase(old.kind().name())) {
      throw new InvalidInputException(
          "kind",
          "cannot change from %s. Make a new subscription, and remove this one"
              .formatted(Json.name(old.kind())));
    }
    if (old != null
        && old.url() != null
        && (!fields.hasNonNull("url") || fields.get("url").asText().equals(old.shownUrl()))) {
      fields.put("url", old.url());
    }
    return RecordBinder.bind(fields, SubscriptionDefinition.class);
  }

  private static String newSecret() {
    byte[] key = new byte[32];
    RANDOM.nextBytes(key);
    return WebhookSignature.PREFIX + Base64.getEncoder().encodeToString(key);
  }
}
