package io.rebarwatch.service.imports.series;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.series.FileReadings.Reading;
import io.rebarwatch.service.imports.series.SeriesSample.Point;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each sensor in a file has one series of readings, and that a logger's readings have a
 * sensor. Merged series are dangerous, since their median hides the worst of them.
 */
public final class SeriesCheck {
  /** The kinds that fixed sensors measure. Other kinds may be taken minutes apart at a visit. */
  private static final Set<EventType> LOGGED = Set.of(EventType.CRACK_WIDTH, EventType.ICORR);

  // These bound the memory. Series beyond them are checked only for several values at one time.
  private static final int MOST_SERIES = 20_000;
  private static final int MOST_LABEL_COLUMNS = 40;
  private static final int MOST_SAMPLED_CELLS = 500_000;

  private record Key(String structure, Event.Source source) {}

  private static final class Series {
    final SeriesSample sample = new SeriesSample();
    final Map<LabelColumn, String> names = new HashMap<>();
    final int valueColumn;
    @Nullable Instant previous;
    int direction;

    Series(int valueColumn) {
      this.valueColumn = valueColumn;
    }

    /** False if this time repeats the one before, or turns back. */
    boolean continuesWith(Instant time) {
      int step = previous == null ? 0 : Integer.signum(time.compareTo(previous));
      boolean inOrder = previous == null || (step != 0 && step != -direction);
      previous = time;
      direction = step;
      return inOrder;
    }
  }

  private final List<LabelColumn> columns;
  private final List<Boolean> holdIds;
  private final List<LabelColumn> namingColumns;
  private final boolean spotReadings;
  private final Map<Key, Series> series = new LinkedHashMap<>();
  private final ConflictingValues conflicts = new ConflictingValues();
  private long sensorReadings;
  private long sampledCells;
  private boolean allInOrder = true;

  /**
   * @param sensorsAreNamed true if a column surely names each row's sensor, so that a second device
   *     under one sensor is a replacement
   * @param spotReadings true if the sender says that rows without a sensor are spot readings
   */
  public SeriesCheck(List<LabelColumn> columns, boolean sensorsAreNamed, boolean spotReadings) {
    this.columns =
        columns.stream()
            .sorted(Comparator.comparing(column -> !column.namesSeries()))
            .limit(MOST_LABEL_COLUMNS)
            .toList();
    this.holdIds = this.columns.stream().map(LabelColumn::holdsIds).toList();
    this.namingColumns =
        columns.stream()
            .filter(column -> column.namesQuantity() || (column.namesSeries() && !sensorsAreNamed))
            .toList();
    this.spotReadings = spotReadings;
  }

  /** Reads the file, and throws {@link FileFault} if it would mix series. */
  public void check(FileReadings file) {
    file.forEach(this::note);
    if (!allInOrder) {
      conflicts.search(file, sensorReadings);
      refuseConflicts(file);
    }
    series.forEach(
        (key, one) -> {
          if (key.source().sensor().isEmpty()) {
            refuseLoggerWithoutSensor(one.sample);
          } else {
            refuseInterleaved(key.source(), one.sample);
          }
        });
    series.clear();
  }

  /** Throws {@link RefusedException} for one of the few contradicted readings of a sound file. */
  public void requireUncontradicted(Event event) {
    if (conflicts.include(event)) {
      throw new RefusedException(
          "conflicting_values",
          "time",
          sensor(event.source())
              + " has another value for "
              + event.time()
              + " in this file, so neither was imported. Remove the wrong row, or if the clock was put back for winter, give its zone as timeZone.");
    }
  }

  private void note(Reading reading) {
    Event event = reading.event();
    if (!reading.hasSensor() && (spotReadings || !LOGGED.contains(event.source().type()))) {
      return;
    }
    Series own =
        series.computeIfAbsent(
            new Key(event.structure(), event.source()),
            unused -> series.size() < MOST_SERIES ? new Series(reading.column()) : null);
    if (reading.hasSensor()) {
      sensorReadings++;
      allInOrder &= own != null && own.continuesWith(event.time());
    }
    if (own == null) {
      return;
    }
    if (reading.hasSensor()) {
      requireOneOrigin(own, reading);
    }
    Point point =
        new Point(reading.line().number(), event.time(), event.value(), labels(reading.line()));
    if (own.sample.add(point, sampledCells < MOST_SAMPLED_CELLS)) {
      sampledCells += columns.size() + 2;
    }
  }

  private List<String> labels(Line line) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> columns.get(i).label(line, holdIds.get(i)))
        .toList();
  }

  private void requireOneOrigin(Series own, Reading reading) {
    Event.Source source = reading.event().source();
    if (own.valueColumn != reading.column()) {
      throw FileFault.settledBy(
          "column",
          sensor(source)
              + " would get the readings of the columns "
              + (own.valueColumn + 1)
              + " and "
              + (reading.column() + 1)
              + ". Import one at a time with the option column, each with a sensor of its own.");
    }
    for (LabelColumn column : namingColumns) {
      String name = column.label(reading.line(), true);
      String first = name.isEmpty() ? null : own.names.putIfAbsent(column, name);
      if (first != null && !first.equals(name)) {
        throw severalSeries(source, column, first, name);
      }
    }
  }

  private void refuseConflicts(FileReadings file) {
    Reading example = conflicts.example();
    if (example == null) {
      return;
    }
    String finding =
        sensor(example.event().source())
            + " has several values for "
            + example.event().time()
            + " (rows "
            + conflicts.examplesOtherRow()
            + " and "
            + example.line().number()
            + ")";
    if (conflicts.areExceptionsAmong(sensorReadings)) {
      return;
    }
    file.forEach(
        other -> {
          if (other.line().number() == conflicts.examplesOtherRow()) {
            refuseByLabel(finding, labels(other.line()), labels(example.line()));
          }
        });
    throw FileFault.settledBy(
        "sensorColumn",
        finding
            + ". Name the column that tells the series apart with the option sensorColumn, or keep one series with filter. If the times of day are in another column, name it with timeColumn. Otherwise correct the rows.");
  }

  private void refuseByLabel(String finding, List<String> one, List<String> other) {
    IntStream.range(0, columns.size())
        .filter(i -> !one.get(i).equals(other.get(i)))
        .boxed()
        // Prefer a column of names in the advice: a column of record numbers also differs from row
        // to row, but names no sensor.
        .min(Comparator.comparing(i -> !columns.get(i).namesSeries() && one.get(i).matches("\\d*")))
        .filter(
            i -> !columns.get(i).heading().key().matches("(entry|record|row|iot)?(id|no|number)"))
        .ifPresent(
            i -> {
              throw columns.get(i).mixedSeries(finding, one.get(i), other.get(i), "");
            });
  }

  private void refuseInterleaved(Event.Source source, SeriesSample sample) {
    for (int i = 0; i < columns.size(); i++) {
      if (sample.interleaves(i)) {
        List<String> labels = sample.recurringLabels(i);
        throw severalSeries(source, columns.get(i), labels.get(0), labels.get(1));
      }
    }
  }

  private static FileFault severalSeries(
      Event.Source source, LabelColumn column, String one, String other) {
    return column.mixedSeries(
        sensor(source) + " seems to have several series",
        one,
        other,
        " If it is all one series, leave that column out with the option ignore.");
  }

  private void refuseLoggerWithoutSensor(SeriesSample sample) {
    Point start = sample.startOfLoggerRun(columns.size()).orElse(null);
    if (start == null) {
      return;
    }
    String finding =
        "Readings come as often as a logger's from row " + start.row() + " on, but have no sensor";
    String ifSpot = " If they were taken by hand at a visit, give spot=true.";
    for (int i = 0; i < columns.size(); i++) {
      List<String> labels = sample.recurringLabels(i);
      if (!labels.isEmpty() && (columns.get(i).namesSeries() || sample.interleaves(i))) {
        throw columns.get(i).mixedSeries(finding, labels.get(0), labels.get(1), ifSpot);
      }
    }
    throw FileFault.settledBy(
        "sensor",
        finding
            + ". Name it with the option sensor, or the column of sensors with sensorColumn."
            + ifSpot);
  }

  private static String sensor(Event.Source source) {
    return "The sensor " + Texts.quote(source.sensor()) + " of " + source.member();
  }
}
