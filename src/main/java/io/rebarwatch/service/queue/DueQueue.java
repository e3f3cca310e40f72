package io.rebarwatch.service.queue;

import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.workers.Signal;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The structures that need assessing.
 *
 * <p>Entries are only ever appended, and an assessment removes just those that its snapshot holds.
 * So the entry of an event that arrives during an assessment stays for the next one.
 */
@Singleton
public class DueQueue {
  /** How often an idle replica looks for entries that have fallen due. */
  public static final Duration POLL_INTERVAL = Duration.ofMillis(250);

  /**
   * The daily round makes this many structures due at a time, so that quiet ones share a
   * transaction.
   */
  public static final int ROUND_BATCH = 50;

  /** The longest that an assessment waits for a {@linkplain Bursts burst} of events to end. */
  static final Duration BURST_DELAY = Duration.ofSeconds(10);

  /**
   * Readings that are far behind on Kafka wait up to this many sensor delays. Assessing after each
   * delay would hold up the newest readings, which matter most.
   */
  private static final int DELAYS_WHEN_FAR_BEHIND = 6;

  /** The daily round is spread over the first hours after midnight, UTC. */
  private static final long ROUND_SECONDS = 4 * 3600;

  private final Sql sql;
  private final Claims claims;
  private final long sensorDelayMillis;
  private final Signal signal = new Signal();

  DueQueue(Sql sql, Claims claims, Settings settings, SensorBatching batching) {
    this.sql = sql;
    this.claims = claims;
    // The setting is the longest wait, so leave time for a batch to fill and for the next poll.
    this.sensorDelayMillis =
        Math.max(
            0,
            settings
                .sensorDelay()
                .minus(batching.longestWait())
                .minus(POLL_INTERVAL.multipliedBy(2))
                .toMillis());
  }

  /** The priority of an entry, highest first. The ordinals are stored. */
  public enum Urgency {
    INSPECTION,
    SENSOR,
    ROUTINE
  }

  /**
   * A reason to assess a structure.
   *
   * @param corrected true after a repair or a retraction, when alerts clear without hysteresis
   */
  public record DueEntry(
      long structureKey, Urgency urgency, boolean corrected, Set<String> members) {}

  /** A failure to assess, which is being retried. */
  public record Failure(String message, int tries, Instant retryAt) {}

  /**
   * A claimed structure's entries.
   *
   * @param since when the oldest event behind them was stored; null if only time has passed
   */
  public record Taken(List<DueEntry> entries, @Nullable Instant since) {}

  public Signal signal() {
    return signal;
  }

  public void add(Collection<DueEntry> entries) {
    add(entries, Set.of(), false);
  }

  /**
   * Adds the entries.
   *
   * @param inBurst the structures whose inspections wait for the rest of a large survey
   * @param farBehind true if the sensors' entries are to wait longer, for the rest of a backlog
   */
  public void add(Collection<DueEntry> entries, Set<Long> inBurst, boolean farBehind) {
    if (entries.isEmpty()) {
      return;
    }
    ToLongFunction<DueEntry> delayMillis =
        entry ->
            switch (entry.urgency()) {
              case INSPECTION ->
                  inBurst.contains(entry.structureKey()) ? BURST_DELAY.toMillis() : 0;
              case SENSOR -> sensorDelayMillis * (farBehind ? DELAYS_WHEN_FAR_BEHIND : 1);
              case ROUTINE -> 0;
            };
    Columns<DueEntry> columns = new Columns<>(entries);
    sql.update(
        """
        insert into due (structure_key, urgency, corrected, members, due_at)
        select key, urgency, corrected, string_to_array(members, ' '), now() + delay * interval '1 millisecond'
        from unnest(?::bigint[], ?::bigint[], ?::boolean[], ?::text[], ?::bigint[]) m(key, urgency, corrected, members, delay)""",
        columns.numbers(DueEntry::structureKey),
        columns.numbers(entry -> entry.urgency().ordinal()),
        columns.flags(DueEntry::corrected),
        columns.texts(entry -> String.join(" ", entry.members())),
        columns.numbers(delayMillis));
    if (entries.stream().anyMatch(entry -> delayMillis.applyAsLong(entry) == 0)) {
      signal.raiseAfterCommit();
    }
  }

  /** Asks for an assessment soon, although no member's events have changed. */
  @Transactional
  public void addNow(long structureKey) {
    add(List.of(new DueEntry(structureKey, Urgency.INSPECTION, false, Set.of())));
  }

  /** Makes every structure that has sensor readings waiting due now. */
  @Transactional
  public void hurrySensors() {
    sql.update(
        """
        insert into due (structure_key, urgency, corrected, members, due_at)
        select structure_key, urgency, false, '{}', now() from due where urgency = ?
        group by structure_key, urgency having min(due_at) > now()""",
        Urgency.SENSOR.ordinal());
    signal.raiseAfterCommit();
  }

  /** Brings the daily round forward for every structure that an earlier model assessed last. */
  @Transactional
  public void hurryOutdated(int modelVersion) {
    sql.update(
        """
        insert into due (structure_key, urgency, corrected, members, due_at)
        select structure_key, urgency, false, '{}', now() from due join assessment using (structure_key)
        where urgency = ? and model_version < ?
        group by structure_key, urgency having min(due_at) > now()""",
        Urgency.ROUTINE.ordinal(),
        modelVersion);
  }

  /** The structure's turn in the daily round of the day after this time. */
  public static Instant nextRound(long structureKey, Instant now) {
    return now.truncatedTo(ChronoUnit.DAYS)
        .plus(1, ChronoUnit.DAYS)
        .plusSeconds(structureKey / ROUND_BATCH * 61 % ROUND_SECONDS);
  }

  /** Makes each of these claimed structures due at its time, in place of its routine entries. */
  public void addRoutine(Map<Long, Instant> times) {
    Columns<Map.Entry<Long, Instant>> columns = new Columns<>(times.entrySet());
    sql.update(
        """
        with next as (select * from unnest(?::bigint[], ?::bigint[]) n(key, at)),
        done as (delete from due where structure_key = any(array(select key from next)) and urgency = ?)
        insert into due (structure_key, urgency, corrected, members, due_at)
        select key, ?, false, '{}', from_micros(at) from next""",
        columns.numbers(Map.Entry::getKey),
        columns.times(Map.Entry::getValue),
        Urgency.ROUTINE.ordinal(),
        Urgency.ROUTINE.ordinal());
  }

  /**
   * Claims the structure that has been due longest at this urgency, and that nobody else holds.
   *
   * @param mostMembers structures with more members than this are passed over
   */
  public Optional<Long> claimNext(Urgency urgency, int mostMembers) {
    return sql.first(
        """
        select c.structure_key from due d join assessment_claim c using (structure_key)
        where d.urgency = ? and d.due_at <= now() and (
          select cardinality(member_ids) <= ? and (c.retry_at is null or c.retry_at <= now() or coalesce(c.failed_revision, revision) < revision)
          from structure_view where key = c.structure_key)
        order by d.due_at limit 1 for no key update of c skip locked""",
        row -> row.number("structure_key"),
        urgency.ordinal(),
        mostMembers);
  }

  /**
   * Removes and returns the entries of a claimed structure, due or not. For an inspection it leaves
   * those of sensors while none of them is due, so that the alert does not wait for their members.
   */
  public Taken take(long structureKey, Urgency claimedFor) {
    // This write gives a serialization failure to any other assessment of the structure whose
    // snapshot was taken before this transaction commits.
    sql.update(
        "update assessment_claim set failures = 0, failure = null, retry_at = null, failed_revision = null where structure_key = ?",
        structureKey);
    List<Map.Entry<DueEntry, Instant>> rows =
        sql.list(
            """
        with taken as (
          delete from due where structure_key = ? and (? or urgency <> ? or exists (
            select from due where structure_key = ? and urgency = ? and due_at <= now()))
          returning *)
        select urgency, corrected, members, min(marked_at) as marked_at from taken
        group by urgency, corrected, members""",
            row ->
                Map.entry(
                    new DueEntry(
                        structureKey,
                        Urgency.values()[row.integer("urgency")],
                        row.flag("corrected"),
                        Set.copyOf(row.texts("members"))),
                    row.instant("marked_at")),
            structureKey,
            claimedFor != Urgency.INSPECTION,
            Urgency.SENSOR.ordinal(),
            structureKey,
            Urgency.SENSOR.ordinal());
    return new Taken(
        rows.stream().map(Map.Entry::getKey).toList(),
        rows.stream()
            .filter(row -> !row.getKey().members().isEmpty())
            .map(Map.Entry::getValue)
            .min(Comparator.naturalOrder())
            .orElse(null));
  }

  /**
   * Notes a failed assessment, and puts the next try off for 1 s, doubling up to 17 minutes.
   * Nothing is noted if the structure has been archived meanwhile.
   *
   * @param revision of the definition that was assessed
   * @param tries how many failed tries this counts as
   */
  @Transactional
  public void failed(long structureKey, int revision, String message, int tries) {
    // Whoever else holds the claim is archiving the structure, or is trying it again and will note
    // the outcome of that try.
    if (!claims.tryClaim(structureKey)) {
      return;
    }

    sql.update(
        """
        update assessment_claim c set failures = failures + ?, failure = ?, failed_revision = ?,
          retry_at = now() + power(2, least(failures + ? - 1, 10)) * interval '1 second'
        where structure_key = ? and exists (select from structure_view where key = c.structure_key and archived_at is null)""",
        tries,
        message,
        revision,
        tries,
        structureKey);
  }

  public Optional<Failure> failure(long structureKey) {
    return sql.first(
        "select * from assessment_claim where structure_key = ? and failure is not null",
        row -> new Failure(row.text("failure"), row.integer("failures"), row.instant("retry_at")),
        structureKey);
  }

  /**
   * Gives each structure the row on which it is claimed, unless it has one. The caller holds their
   * locks.
   */
  public void addClaims(long[] structureKeys) {
    // "On conflict" would wait for whoever holds the claim. The structure's lock rules out a race.
    sql.update(
        "insert into assessment_claim (structure_key) select key from unnest(?::bigint[]) key where (select true from assessment_claim where structure_key = key) is null",
        (Object) structureKeys);
  }

  /** Drops the entries of an archived structure. The caller holds its claim. */
  public void stop(long structureKey) {
    take(structureKey, Urgency.ROUTINE);
  }
}
