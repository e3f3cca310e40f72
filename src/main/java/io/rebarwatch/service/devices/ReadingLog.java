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
 * Remembers every value that has become an event. Repeats are looked up by device and field, so a
 * message that is sent again is still a repeat after its device has moved to another member.
 * Callers hold the devices' locks.
 */
@Singleton
class ReadingLog {
  /** Two copies of one message may be received up to this far apart. */
  private static final long WINDOW_MICROS = TimeUnit.MINUTES.toMicros(10);

  /** A reading, with its locked device. */
  record Entry(DeviceReading reading, LockedDevice device) {}

  /**
   * One row of the table {@code device_reading}. Every reading has a row at the time that its
   * message states. A reading with a wrong clock has a second row, at the time of its arrival.
   */
  private record LogRow(Entry entry, long atMicros, boolean second) {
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

  /** Finds the entries that repeat a stored reading, or an earlier entry of the list. */
  Set<Entry> repeats(List<Entry> entries) {
    Set<Entry> repeats = Collections.newSetFromMap(new IdentityHashMap<>());
    // A reading that is newer than all that its device has sent needs no look-up.
    List<LogRow> toLookUp =
        entries.stream()
            .flatMap(entry -> logRows(entry).stream())
            .filter(
                logRow -> logRow.atMicros - logRow.window() <= logRow.entry.device.newestMicros())
            .toList();
    if (!toLookUp.isEmpty()) {
      Columns<LogRow> columns = new Columns<>(toLookUp);
      sql.forEach(
          """
          select place from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[]) with ordinality m(series, at, reach, content, place),
            lateral (select from device_reading r
              where r.series = m.series and r.at between m.at - reach and m.at + reach and r.content = m.content limit 1) stored""",
          row -> repeats.add(toLookUp.get(row.integer("place") - 1).entry),
          columns.numbers(logRow -> logRow.reading().series().hash()),
          columns.numbers(LogRow::atMicros),
          columns.numbers(LogRow::window),
          columns.numbers(logRow -> logRow.reading().content()));
    }
    Map<Content, NavigableSet<Long>> seen = new HashMap<>();
    for (Entry entry : entries) {
      NavigableSet<Long> times =
          seen.computeIfAbsent(
              new Content(entry.reading.series().hash(), entry.reading.content()),
              unused -> new TreeSet<>());
      List<LogRow> logRows = logRows(entry);
      if (!times.isEmpty()
          && logRows.stream()
              .anyMatch(
                  logRow ->
                      !times
                          .subSet(
                              logRow.atMicros - logRow.window(),
                              true,
                              logRow.atMicros + logRow.window(),
                              true)
                          .isEmpty())) {
        repeats.add(entry);
      } else if (!repeats.contains(entry)) {
        logRows.forEach(logRow -> times.add(logRow.atMicros));
      }
    }
    return repeats;
  }

  void add(List<Entry> entries) {
    if (entries.isEmpty()) {
      return;
    }
    Columns<LogRow> columns =
        new Columns<>(entries.stream().flatMap(entry -> logRows(entry).stream()).toList());
    sql.update(
        """
        insert into device_reading
        select series, at, content, from_micros(measured), raw, revision, simulated, second_row
        from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::float8[], ?::bigint[], ?::boolean[], ?::boolean[])
          n(series, at, content, measured, raw, revision, simulated, second_row)""",
        columns.numbers(logRow -> logRow.reading().series().hash()),
        columns.numbers(LogRow::atMicros),
        columns.numbers(logRow -> logRow.reading().content()),
        columns.times(logRow -> logRow.reading().time().measured()),
        columns.decimals(logRow -> logRow.reading().raw()),
        columns.numbers(logRow -> logRow.entry.device.revision()),
        columns.flags(logRow -> logRow.reading().simulated()),
        columns.flags(LogRow::second));
  }

  /** The later of the times of a reading's rows, in microseconds since 1970. */
  static long newestMicros(Entry entry) {
    MessageClock.Time time = entry.reading.time();
    return Math.max(Columns.micros(time.written()), Columns.micros(time.measured()));
  }

  private static List<LogRow> logRows(Entry entry) {
    MessageClock.Time time = entry.reading.time();
    LogRow written = new LogRow(entry, Columns.micros(time.written()), false);
    return time.wrongClock()
        ? List.of(written, new LogRow(entry, Columns.micros(time.measured()), true))
        : List.of(written);
  }
}
