package io.rebarwatch.service.ingest;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.evidence.Screener;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds where a sender's events clash with each other or with stored ones, so that the answer can
 * say how they count.
 */
@Singleton
public class Clashes {
  private static final int MOST_NOTES = 5;

  /** Of each kind of clash, so many sensors, offsets or days of one request are looked at. */
  private static final int MOST_LOOKED_AT = 10_000;

  private static final String SENT =
      "unnest(?::text[], ?::text[], ?::text[], ?::bigint[]) sent(structure, member, sensor, micros) join structure_view st on st.id = sent.structure";

  private record Sent(String structure, String member, String sensor, Instant time) {}

  private final Sql sql;

  Clashes(Sql sql) {
    this.sql = sql;
  }

  public Search search() {
    return new Search();
  }

  /** Serves one request. */
  public final class Search {
    private final Set<Sent> sensors = new HashSet<>();
    private final Set<Sent> offsets = new HashSet<>();
    private final Set<Sent> days = new HashSet<>();

    public void add(Event event) {
      Event.Source source = event.source();
      if (source.type() == EventType.SENSOR_OFFSET) {
        add(offsets, event, event.time());
      } else if (source.type().isReading() && !source.sensor().isEmpty()) {
        add(sensors, event, Instant.EPOCH);
      } else if (source.type().isReading() || source.type() == EventType.REPAIR) {
        add(days, event, event.time().truncatedTo(ChronoUnit.DAYS));
      }
    }

    private static void add(Set<Sent> sent, Event event, Instant time) {
      if (sent.size() < MOST_LOOKED_AT) {
        sent.add(
            new Sent(event.structure(), event.source().member(), event.source().sensor(), time));
      }
    }

    /** To be called once the events are stored. */
    public List<String> notes() {
      return Stream.of(spellings(sensors), sameTimeOffsets(offsets), sameDayAsRepair(days))
          .flatMap(notes -> notes.stream().distinct().limit(MOST_NOTES))
          .toList();
    }
  }

  /** A retired sensor's name is left out, since retiring one of the two is the cure. */
  private List<String> spellings(Set<Sent> sensors) {
    Map<List<String>, List<String>> names = new HashMap<>();
    sensors.forEach(
        sent ->
            names
                .computeIfAbsent(List.of(sent.structure, sent.member), unused -> new ArrayList<>())
                .add(sent.sensor));
    query(
        sensors,
        """
        with named as materialized (select distinct st.key, structure, member, lower(sensor collate "C") as name from %s),
        stored as materialized (
          select structure_key as key, member, sensor, bool_or(type = 'sensor_retired') as retired from source
          where structure_key = any(array(select distinct key from named)) and sensor <> '' group by 1, 2, 3)
        select structure, n.member, sensor from named n join stored s on (s.key, s.member, lower(s.sensor)) = (n.key, n.member, n.name) where not retired""",
        row ->
            requireNonNull(names.get(List.of(row.text("structure"), row.text("member"))))
                .add(row.text("sensor")));
    return names.values().stream()
        .flatMap(ofMember -> Screener.spellingsOfOneName(ofMember.stream()).stream())
        .map(Screener::twoSpellings)
        .sorted()
        .toList();
  }

  private List<String> sameTimeOffsets(Set<Sent> offsets) {
    return query(
        offsets,
        """
        select sent.sensor, sent.member, highest from %s, lateral (
          select min(value) as lowest, max(value) as highest from source s join event e on e.source_key = s.key
          where (s.structure_key, s.member, s.type, s.sensor) = (st.key, sent.member, 'sensor_offset', sent.sensor)
            and measured_at = from_micros(micros) and not retracted) found
        where lowest < highest order by 1, 2""",
        row ->
            "The gauge %s on %s has several offsets from the same time, and the highest counts: %s mm. To correct an offset, retract the wrong one."
                .formatted(
                    Texts.quote(row.text("sensor")),
                    row.text("member"),
                    Require.plain(row.decimal("highest"))));
  }

  /** A date alone stands for noon UTC, so the order of such a reading and a repair is in doubt. */
  private List<String> sameDayAsRepair(Set<Sent> days) {
    return query(
        days,
        """
        select distinct sent.structure, sent.member, day, reading.measured_at > repair.measured_at as later
        from %s, from_micros(micros) day, lateral (
          select max(measured_at) as measured_at from source s join event e on e.source_key = s.key
          where (s.structure_key, s.member, s.type) = (st.key, sent.member, 'repair')
            and measured_at >= day and measured_at < day + interval '24 hours' and not retracted) repair, lateral (
          select measured_at from source s join event e on e.source_key = s.key
          where repair.measured_at is not null and (s.structure_key, s.member, s.sensor) = (st.key, sent.member, '') and s.type not in ('repair', 'treatment', 'cover')
            and measured_at >= day and measured_at < day + interval '24 hours' and not retracted offset 0) reading
        where reading.measured_at = repair.measured_at or day + interval '12 hours' in (reading.measured_at, repair.measured_at)
        order by 1, 2, 3, 4""",
        row ->
            (row.flag("later")
                    ? "On %s, a reading on %s of %s is taken as made after that day's repair, since one of them has only a date, which stands for noon UTC. If it was made before, retract both and send them with their times of day."
                    : "On %s, a reading on %s of %s is taken as made before that day's repair, and so as mended by it. They have the same time, or one has only a date, which stands for noon UTC. If it was made after the repair, send it again with a later time.")
                .formatted(
                    Figures.day(Figures.date(row.instant("day"))),
                    row.text("member"),
                    row.text("structure")));
  }

  private <T> List<T> query(Set<Sent> sent, String query, Sql.RowReader<T> reader) {
    Columns<Sent> columns = new Columns<>(List.copyOf(sent));
    return sent.isEmpty()
        ? List.of()
        : sql.list(
            query.formatted(SENT),
            reader,
            columns.texts(Sent::structure),
            columns.texts(Sent::member),
            columns.texts(Sent::sensor),
            columns.times(Sent::time));
  }
}
