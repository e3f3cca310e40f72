package io.rebarwatch.service.imports.readings;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.ColumnSummary;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.series.FileReadings.Reading;
import io.rebarwatch.service.imports.series.SeriesCheck;
import io.rebarwatch.service.imports.surveys.Matrix;
import io.rebarwatch.service.imports.surveys.RepeatedPoints;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import io.rebarwatch.service.imports.values.DecimalMark;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.imports.values.WrittenTime;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.structures.References;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file of readings. It is scanned whole before anything is stored, and refused if its columns,
 * dates or numbers are ambiguous, or if it would mix series.
 */
public final class Readings {

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final Table table;
  private final Rows rows;
  private final FormatDetection format;
  private final RowEvents events;
  private final SeriesCheck series;
  private final List<String> notes;
  private final FileRetractions retractions = new FileRetractions();

  /** Receives the outcome of each reading, in the file's order. */
  public interface Sink {
    default void event(long row, Event event) {}

    /** There is nothing to store; {@code why} completes "skipped as ...". */
    default void skipped(long row, String why) {}

    default void refused(long row, Refusal refusal) {}

    /** Called after every row, blank ones too. */
    default void rowEnded() {}
  }

  /** Receives a measurement, and the cell that it came from. */
  @FunctionalInterface
  private interface Measured {
    void accept(Line line, ValueColumn column, Event event);
  }

  /** Throws {@link FileFault}, with the file's columns once its header is found. */
  public static Readings of(
      TableFile file, ImportOptions options, References references, Instant now) {
    TypeAndUnit given = TypeAndUnit.ofType(options.orEmpty("type"));
    if (options.text("layout") != null && (given == null || !given.isSurvey())) {
      throw FileFault.settledBy(
          "type",
          "The option type must say what the grid holds: half_cell, cover, carbonation_depth, spalling or chloride.");
    }
    try {
      return laidOut(file, options, references, now);
    } catch (FileFault fault) {
      if (given == null
          || !given.isSurvey()
          || given.type() == EventType.CHLORIDE
          || options.text("layout") != null) {
        throw fault;
      }
      return asGrid(file, options, references, now, fault);
    }
  }

  /**
   * A map that is no table of rows may be a grid. It is taken for one only if its corner holds no
   * number, since a first row of readings would otherwise pass for positions.
   */
  private static Readings asGrid(
      TableFile file, ImportOptions options, References references, Instant now, FileFault asRows) {
    ImportOptions grid = options.with("layout", "grid");
    Line header =
        file.table(line -> new Header(line, grid).score(), grid.encoding(), grid.text("sheet"))
            .header();
    if (!new Header(header, grid).across.certain() || header.text(0).matches("[-−+]?[\\d.,]+")) {
      throw asRows;
    }
    return laidOut(file, grid, references, now);
  }

  private static Readings laidOut(
      TableFile file, ImportOptions options, References references, Instant now) {
    Table found =
        file.table(
            options.isMatrix() ? Matrix::score : line -> new Header(line, options).score(),
            options.encoding(),
            options.text("sheet"));
    Table table = options.isMatrix() ? Matrix.withHeader(found) : found;
    try {
      return new Readings(table, options, references, now);
    } catch (FileFault fault) {
      throw fault.withColumns(ColumnSummary.of(table));
    }
  }

  private Readings(Table table, ImportOptions options, References references, Instant now) {
    this.table = table;
    rows = new Rows(table, options, references, now);
    facts.putAll(table.lines().facts());
    format = new FormatDetection(rows, table);
    LayoutFacts.describe(rows.layout, options, format.types, facts);
    facts.put("decimal", format.numbers.settle());
    facts.put(
        "dateOrder",
        format.dates.settle(
            table.lines().separator() == ';' || format.numbers.mark() == DecimalMark.COMMA));
    events = new RowEvents(rows, format.numbers, new RowTimes(rows, format, facts), now);
    if (format.anyRetraction()) {
      rows.forEach(this::noteRetraction);
    }
    series =
        new SeriesCheck(rows.layout.labels(), rows.layout.namesSensors(), options.flag("spot"));
    SurveyReview review = new SurveyReview(rows);
    if (!rows.layout.isOwnExport()) {
      if (format.types.stream().anyMatch(SurveyUnits::isSurvey)) {
        forEachReading(review::note);
      }
      series.check(
          action ->
              forEachReading(
                  (line, column, event) -> {
                    if (isOfSeries(event)) {
                      action.accept(new Reading(line, column.index(), event));
                    }
                  }));
    }
    notes =
        Stream.concat(UnusedColumns.notes(rows, table).stream(), review.finish().stream()).toList();
  }

  /** The readings that would count, which leaves out those that the file itself retracts. */
  private void forEachReading(Measured action) {
    read(
        new Sink() {},
        (line, column, event) -> {
          if (event.source().type().isReading() && !retractions.applyTo(event)) {
            action.accept(line, column, event);
          }
        });
  }

  /** False for the points and slices of a survey, many of which share a time. */
  private boolean isOfSeries(Event event) {
    EventType type = event.source().type();
    return !SurveyUnits.isSurvey(type)
        || (type == EventType.HALF_CELL
            && !event.source().sensor().isEmpty()
            && !rows.layout.mayBeMap());
  }

  /** What was taken, but deserves a second look. */
  public List<String> notes() {
    return Stream.concat(rows.references.notes().stream(), notes.stream()).toList();
  }

  /** Reads the file again. */
  public List<ColumnSummary> columns() {
    return ColumnSummary.of(table);
  }

  private void noteRetraction(Line line) {
    if (rows.isRetraction(line) && rows.filter.keeps(line) && format.alignmentFault(line) == null) {
      try {
        retractions.add(events.retraction(line));
      } catch (RefusedException reportedWhenRead) {
        // A retraction that cannot be read withdraws nothing. It is reported when the file is read
        // for its events.
      }
    }
  }

  /** The detected format and columns, in words for the report. */
  public Map<String, String> facts() {
    return Collections.unmodifiableMap(facts);
  }

  public void read(Sink sink) {
    read(
        sink,
        (line, column, event) -> {
          series.requireUncontradicted(event);
          sink.event(line.number(), event);
        });
  }

  /** Hands the measurements to {@code measured}, and everything else to the sink. */
  private void read(Sink sink, Measured action) {
    RepeatedPoints points = new RepeatedPoints();
    Measured measured =
        (line, column, event) -> {
          boolean isPoint =
              !isOfSeries(event)
                  && event.source().type() != EventType.CHLORIDE
                  && rows.text(line, ColumnRole.ID).isEmpty();
          action.accept(line, column, isPoint ? points.numbered(event) : event);
        };
    rows.forEach(
        line -> {
          if (!line.isBlank()) {
            try {
              read(line, sink, measured);
            } catch (RefusedException e) {
              sink.refused(line.number(), e.refusal());
            }
          }
          sink.rowEnded();
        });
  }

  private void read(Line line, Sink sink, Measured measured) {
    WrittenTime timestamp = rows.timestamp(line);
    if (timestamp == null && rows.isHeadingCommentOrTotal(line)) {
      sink.skipped(line.number(), "headings, comments or totals");
      return;
    }
    String fault = format.alignmentFault(line);
    if (fault != null) {
      throw new RefusedException("malformed", null, fault);
    }
    if (!rows.filter.keeps(line)) {
      sink.skipped(line.number(), "left out by the filter");
      return;
    }
    if (rows.isRetraction(line)) {
      sink.event(line.number(), events.retraction(line));
      return;
    }
    EventType withoutValue = rows.typeWithoutValue(line);
    if (withoutValue != null) {
      Event event = events.withoutValue(line, withoutValue, events.time(line, timestamp));
      if (stands(line, event, sink)) {
        sink.event(line.number(), event);
      }
      return;
    }
    if (rows.layout.listsTreatments()) {
      throw new RefusedException(
          "missing_field",
          "value",
          "The row is no treatment, and the table has no column 'value'. Add one, or name it with the option column.");
    }
    List<ValueColumn> filled =
        rows.layout.values().stream()
            .filter(column -> !line.cell(column.index()).isEmpty())
            .toList();
    if (filled.isEmpty()) {
      sink.skipped(line.number(), "without a value");
    }
    String time = null;
    for (ValueColumn column : filled) {
      Cell cell = line.cell(column.index());
      WrittenNumber number = WrittenNumber.of(cell);
      MissingValues.Verdict presence = rows.presence(line, column, number);
      if (presence == MissingValues.Verdict.MISSING) {
        sink.skipped(line.number(), "n/a, NAN or an error code");
      } else if (presence == MissingValues.Verdict.EITHER) {
        sink.refused(
            line.number(),
            new RefusedException(
                    "invalid_field",
                    "value",
                    Texts.quote(cell.text())
                        + " may be an error code or a real potential. Give it as the option missing if it is a code, or else give missing=none.")
                .refusal());
      } else {
        time = time == null ? events.time(line, timestamp) : time;
        readCell(line, column, number, time, sink, measured);
      }
    }
  }

  private void readCell(
      Line line,
      ValueColumn column,
      @Nullable WrittenNumber number,
      String time,
      Sink sink,
      Measured measured) {
    try {
      Event event = events.measurement(line, column, number, time);
      if (stands(line, event, sink)) {
        measured.accept(line, column, event);
      }
    } catch (RefusedException e) {
      sink.refused(line.number(), e.refusal());
    }
  }

  /**
   * False, and counted as skipped, for a row that is marked as retracted without its retraction.
   */
  private boolean stands(Line line, Event event, Sink sink) {
    if (rows.isMarkedRetracted(line) && !retractions.applyTo(event)) {
      sink.skipped(line.number(), "retracted, without their retraction");
      return false;
    }
    return true;
  }
}
