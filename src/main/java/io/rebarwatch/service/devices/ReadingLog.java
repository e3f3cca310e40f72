package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.channels.DeviceReading;
import io.rebarwatch.service.devices.formats.MessageClock;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/**
 * Remembers every value that has become an event. A repeat is then known by its device, and not by
 * its member, so it is still a repeat after the device has moved. Callers hold the devices' locks.
 */
@Singleton
class ReadingLog {
  /** How far the time of receipt of a repeat may lie from the first copy's. */
  private static final long WINDOW_MICROS = TimeUnit.MINUTES.toMicros(10);

  /** A reading, with its locked device. */
  record Entry(DeviceReading reading, LockedDevice device) {}

  /** One row: a reading under its written time, or under its arrival if its clock was wrong. */
  private record Mark(Entry entry, long atMicros, boolean second) {
    DeviceReading reading() {
      return entry.reading;
    }

    long window() {
      return reading().timeMayDiffer() ? WINDOW_MICROS : 0;
    }
  }

  private record Content(long series, long hash) {}

  private final Sql sql;

  ReadingLog(Sql sql) {
    this.sql = sql;
  }

  /** Those that repeat a stored reading, or an earlier one in the list. */
  Set<Entry> repeats(List<Entry> entries) {
    Set<Entry> repeats = Collections.newSetFromMap(new IdentityHashMap<>());
    // A reading that is newer than all that its device has sent needs no look-up.
    List<Mark> doubtful =
        entries.stream()
            .flatMap(entry -> marks(entry).stream())
            .filter(mark -> mark.atMicros - mark.window() <= mark.entry.device.newestMicros())
            .toList();
    if (!doubtful.isEmpty()) {
      Columns<Mark> columns = new Columns<>(doubtful);
      sql.forEach(
          """
          select place from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[]) with ordinality m(series, at, reach, content, place),
            lateral (select from device_reading r
              where r.series = m.series and r.at between m.at - reach and m.at + reach and r.content = m.content limit 1) stored""",
          row -> repeats.add(doubtful.get(row.integer("place") - 1).entry),
          columns.numbers(mark -> mark.reading().series().hash()),
          columns.numbers(Mark::atMicros),
          columns.numbers(Mark::window),
          columns.numbers(mark -> mark.reading().content()));
    }
    Map<Content, NavigableSet<Long>> seen = new HashMap<>();
    for (Entry entry : entries) {
      NavigableSet<Long> times =
          seen.computeIfAbsent(
              new Content(entry.reading.series().hash(), entry.reading.content()),
              unused -> new TreeSet<>());
      List<Mark> marks = marks(entry);
      if (!times.isEmpty()
          && marks.stream()
              .anyMatch(
                  mark ->
                      !times
                          .subSet(
                              mark.atMicros - mark.window(),
                              true,
                              mark.atMicros + mark.window(),
                              true)
                          .isEmpty())) {
        repeats.add(entry);
      } else if (!repeats.contains(entry)) {
        marks.forEach(mark -> times.add(mark.atMicros));
      }
    }
    return repeats;
  }

  void add(List<Entry> entries) {
    if (entries.isEmpty()) {
      return;
    }
    Columns<Mark> columns =
        new Columns<>(entries.stream().flatMap(entry -> marks(entry).stream()).toList());
    sql.update(
        """
        insert into device_reading
        select series, at, content, from_micros(measured), raw, revision, simulated, second_row
        from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::float8[], ?::bigint[], ?::boolean[], ?::boolean[])
          n(series, at, content, measured, raw, revision, simulated, second_row)""",
        columns.numbers(mark -> mark.reading().series().hash()),
        columns.numbers(Mark::atMicros),
        columns.numbers(mark -> mark.reading().content()),
        columns.times(mark -> mark.reading().time().measured()),
        columns.decimals(mark -> mark.reading().raw()),
        columns.numbers(mark -> mark.entry.device.revision()),
        columns.flags(mark -> mark.reading().simulated()),
        columns.flags(Mark::second));
  }

  /** The latest time under which it is entered. */
  static long newestMicros(Entry entry) {
    MessageClock.Time time = entry.reading.time();
    return Math.max(Columns.micros(time.written()), Columns.micros(time.measured()));
  }

  private static List<Mark> marks(Entry entry) {
    MessageClock.Time time = entry.reading.time();
    Mark written = new Mark(entry, Columns.micros(time.written()), false);
    return time.wrongClock()
        ? List.of(written, new Mark(entry, Columns.micros(time.measured()), true))
        : List.of(written);
  }
}
