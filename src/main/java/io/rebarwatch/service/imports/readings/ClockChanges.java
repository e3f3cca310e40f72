package io.rebarwatch.service.imports.readings;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.values.WrittenTime;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves local times around a change of the clocks. A time that the clocks skipped is refused. A
 * time that occurred twice is resolved by the order of its series, if the series steps back exactly
 * once. Otherwise it is refused too.
 */
final class ClockChanges {
  private static final int MOST_REMEMBERED = 100_000;

  /** The order of spot readings is trusted only if there are at least this many. */
  private static final int LEAST_SPOT_SERIES = 4;

  private static final String FIXED_CLOCK =
      "If the clock keeps standard time all year, give its offset as timeZone, such as ";

  /** Reads what the clock showed. */
  @FunctionalInterface
  interface LocalTimes {
    @Nullable LocalDateTime localTime(WrittenTime timestamp);
  }

  private record Series(ZoneOffsetTransition change, boolean sensor, String nameHash) {}

  private record LocalRow(long row, LocalDateTime time) {}

  private final ZoneId zone;
  private final boolean logger;
  private final Map<Series, List<LocalRow>> repeated = new HashMap<>();
  private final Map<Long, ZoneOffset> offsets = new HashMap<>();
  private LocalDateTime earliest = LocalDateTime.MAX;
  private LocalDateTime latest = LocalDateTime.MIN;
  private @Nullable LocalDateTime previous;
  private long trend;
  private int remembered;

  /** Reads the whole file. */
  ClockChanges(Rows rows, ZoneId zone, LocalTimes localTimes) {
    this.zone = zone;
    this.logger = rows.layout.isLogger();
    rows.forEach(
        line -> {
          WrittenTime timestamp = rows.filter.keeps(line) ? rows.timestamp(line) : null;
          LocalDateTime time =
              timestamp == null || timestamp.offset() != null
                  ? null
                  : localTimes.localTime(timestamp);
          if (time != null) {
            note(rows, line, time);
          }
        });
    repeated.forEach(this::assignOffsets);
    repeated.clear();
  }

  private void note(Rows rows, Line line, LocalDateTime time) {
    trend += previous == null ? 0 : Integer.signum(time.compareTo(previous));
    previous = time;
    earliest = time.isBefore(earliest) ? time : earliest;
    latest = time.isAfter(latest) ? time : latest;
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    if (change == null) {
      return;
    }
    if (change.isGap() && logger) {
      throw FileFault.settledBy("timeZone", "Row " + line.number() + ": " + skipped(time, change));
    }
    if (change.isOverlap()) {
      if (++remembered > MOST_REMEMBERED) {
        throw FileFault.settledBy(
            "timeZone",
            "Over "
                + MOST_REMEMBERED
                + " rows lie in hours that came twice in "
                + zone
                + ". Write their offsets, or split the file by sensor.");
      }
      String sensor = rows.sensor(line);
      String names =
          String.join(
              "\n",
              rows.text(line, ColumnRole.STRUCTURE),
              rows.text(line, ColumnRole.MEMBER),
              rows.text(line, ColumnRole.TYPE),
              sensor);
      repeated
          .computeIfAbsent(
              new Series(change, !sensor.isEmpty(), Texts.sha256Hex(names)),
              unused -> new ArrayList<>())
          .add(new LocalRow(line.number(), time));
    }
  }

  private void assignOffsets(Series series, List<LocalRow> times) {
    if (trend < 0) {
      Collections.reverse(times);
    }
    int[] stepsBack =
        IntStream.range(1, times.size())
            .filter(i -> !times.get(i).time().isAfter(times.get(i - 1).time()))
            .toArray();
    ZoneOffsetTransition change = series.change();
    if (stepsBack.length == 1 && (series.sensor() || times.size() >= LEAST_SPOT_SERIES)) {
      for (int i = 0; i < times.size(); i++) {
        offsets.put(
            times.get(i).row(),
            i < stepsBack[0] ? change.getOffsetBefore() : change.getOffsetAfter());
      }
    } else if (logger
        && stepsBack.length == 0
        && earliest.isBefore(change.getDateTimeAfter())
        && !latest.isBefore(change.getDateTimeBefore())) {
      throw FileFault.settledBy(
          "timeZone",
          "The clocks of "
              + zone
              + " went back at "
              + change.getDateTimeBefore()
              + ", but the logger's did not (row "
              + times.get(0).row()
              + "). "
              + FIXED_CLOCK
              + change.getOffsetAfter()
              + ".");
    }
  }

  private String skipped(LocalDateTime time, ZoneOffsetTransition change) {
    return time
        + " did not exist in "
        + zone
        + ", as the clocks went forward. "
        + FIXED_CLOCK
        + change.getOffsetBefore()
        + ".";
  }

  Instant instant(LocalDateTime time, String field, long row) {
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    if (change == null) {
      return time.atZone(zone).toInstant();
    }
    if (change.isGap()) {
      throw new RefusedException("invalid_time", field, skipped(time, change));
    }
    ZoneOffset offset = field.equals("time") ? offsets.get(row) : null;
    if (offset == null) {
      throw new RefusedException(
          "ambiguous_time",
          field,
          time
              + " came twice in "
              + zone
              + ", and the rows around it do not tell which is meant. Write its offset after it: "
              + change.getOffsetBefore()
              + " for the first, "
              + change.getOffsetAfter()
              + " for the second.");
    }
    return time.toInstant(offset);
  }
}
