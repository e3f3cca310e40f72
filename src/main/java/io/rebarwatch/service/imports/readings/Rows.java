package io.rebarwatch.service.imports.readings;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.Lines;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.files.SummaryRows;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import io.rebarwatch.service.imports.values.Calibration;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.imports.values.WrittenTime;
import io.rebarwatch.service.ingest.parsing.EpochUnit;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.References;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows below the header, and what can be read from them before the date order and the decimal
 * mark are known.
 */
final class Rows {

  private static final int TYPES_REMEMBERED = 100;

  final Layout layout;
  final ImportOptions options;
  final Lines lines;
  final RowFilter filter;
  final Calibration calibration;

  final References references;
  private final String givenStructure;
  private final String givenName;
  private final int thisYear;
  private final String givenTime;
  private final List<String> zoneAbbreviations;
  private final MissingValues missing;
  private final @Nullable EpochUnit epochUnit;
  private final @Nullable String scaledUnit;
  private final Map<String, Optional<TypeAndUnit>> types = new HashMap<>();
  private @Nullable String lastWritten;
  private @Nullable WrittenTime lastTimestamp;

  Rows(Table table, ImportOptions options, References references, Instant now) {
    this.references = references;
    givenStructure = references.idOf(options.structure());
    if (!givenStructure.isEmpty()) {
      Require.id("structure", givenStructure);
    }
    givenName = references.find(givenStructure).map(References.Named::name).orElse("");
    this.layout = new Layout(table, options);
    this.options = options;
    this.lines = table.lines();
    this.filter = new RowFilter(table.header(), options.all("filter"));
    this.calibration = options.calibration();
    this.epochUnit = options.epochUnit();
    this.givenTime = options.time();
    this.zoneAbbreviations = abbreviations(options.timeZone());
    this.missing =
        new MissingValues(options.all("missing"), layout.isLogger(), layout.isOwnExport());
    this.scaledUnit = options.text("scale") == null ? null : options.text("unit");
    this.thisYear = LocalDate.ofInstant(now, ZoneOffset.UTC).getYear();
  }

  /**
   * The zone's abbreviations, such as " CET" and " CEST". An abbreviation like IST or CST names
   * several zones, so the zone must be given.
   */
  private static List<String> abbreviations(@Nullable ZoneId zone) {
    return zone == null || zone.getRules().isFixedOffset()
        ? List.of()
        : Stream.of(false, true)
            .map(
                summer ->
                    " "
                        + TimeZone.getTimeZone(zone)
                            .getDisplayName(summer, TimeZone.SHORT, Locale.US))
            .filter(name -> !name.matches(" (GMT|UTC).*"))
            .toList();
  }

  /** Visits every row below the header, blank ones too. */
  void forEach(Consumer<Line> action) {
    UnaryOperator<Line> filling = new MergedCells(layout);
    lines.read(
        line -> {
          if (line.number() > layout.headingRows().lastRow()) {
            action.accept(filling.apply(line));
          }
          return true;
        });
  }

  String text(Line line, ColumnRole role) {
    return line.text(layout.column(role));
  }

  /**
   * The id of the row's own structure, or else of the request's. Throws {@link RefusedException}.
   */
  String structure(Line line) {
    String text = SpreadsheetText.unguarded(text(line, ColumnRole.STRUCTURE));
    try {
      return text.isEmpty()
          ? givenStructure
          : references
              .find(text)
              .map(References.Named::id)
              .orElse(text.equalsIgnoreCase(givenName) ? givenStructure : text);
    } catch (InvalidInputException e) {
      throw new RefusedException("invalid_field", "structure", "structure " + e.problem() + ".");
    }
  }

  /** True if this is the id, the reference or the name of the request's structure. */
  boolean isGivenStructure(String text) {
    return text.equalsIgnoreCase(givenStructure)
        || text.equalsIgnoreCase(givenName)
        || References.plain(text)
            .equals(references.find(givenStructure).map(References.Named::reference).orElse(""));
  }

  /** The row's own member or type, or else the request's. */
  String textOrOption(Line line, ColumnRole role) {
    String text = SpreadsheetText.unguarded(text(line, role));
    return text.isEmpty() ? options.orEmpty(Json.name(role)) : text;
  }

  String sensor(Line line) {
    String own = SpreadsheetText.name(text(line, ColumnRole.SENSOR));
    return own.isEmpty() ? layout.sensor() : own;
  }

  /** A logger's rows often share a time, one row for each sensor, so the last time is kept. */
  @Nullable WrittenTime timestamp(String written) {
    if (!written.equals(lastWritten)) {
      lastWritten = written;
      lastTimestamp = parseTimestamp(written);
    }
    return lastTimestamp;
  }

  private @Nullable WrittenTime parseTimestamp(String written) {
    String text = written;
    for (String ending : zoneAbbreviations) {
      text = text.endsWith(ending) ? text.substring(0, text.length() - ending.length()) : text;
    }
    BigDecimal count = epochUnit == null ? null : WrittenTime.count(text);
    return epochUnit != null && count != null
        ? WrittenTime.ofEpoch(count, epochUnit)
        : WrittenTime.of(text, lines.countsFrom1904(), thisYear);
  }

  /** When the row was measured; null if that cannot be read. */
  @Nullable WrittenTime timestamp(Line line) {
    String date = text(line, ColumnRole.DATE);
    String time = text(line, ColumnRole.TIME);
    if (date.isEmpty() && !givenTime.isEmpty() && (time.isEmpty() || Header.isTimeOfDay(time))) {
      if (isHeadingCommentOrTotal(line) || layout.startsAnotherTable(line)) {
        return null;
      }
      date = givenTime;
    }
    if (date.isEmpty() || time.isEmpty() || SpreadsheetText.isPlaceholder(time)) {
      return timestamp(date.isEmpty() ? time : date);
    }
    WrittenTime day = timestamp(date);
    WrittenTime joined = day == null ? null : day.at(time);
    if (day == null || joined != null) {
      return joined;
    }
    WrittenTime whole = timestamp(time);
    return whole != null && !Collections.disjoint(whole.dates().values(), day.dates().values())
        ? whole
        : null;
  }

  /** Applies to a row without a date of its own. A core may be called "#1". */
  boolean isHeadingCommentOrTotal(Line line) {
    String first = line.firstText();
    String date = line.text(layout.dateColumn());
    boolean undated = date.equals(first) || date.chars().noneMatch(Character::isDigit);
    boolean comment =
        SummaryRows.isComment(line) && !(first.matches("#\\d+\\p{L}?") && layout.dateColumn() < 0);
    return (undated && (comment || SummaryRows.isTotal(line)))
        || SummaryRows.isAnnotation(line)
        || layout.headingRows().areRepeatedBy(line);
  }

  /** What the row's type cell names; null if it is no type. */
  @Nullable TypeAndUnit typeOf(Line line) {
    if (types.size() > TYPES_REMEMBERED) {
      types.clear();
    }
    return types
        .computeIfAbsent(
            textOrOption(line, ColumnRole.TYPE),
            text -> Optional.ofNullable(TypeAndUnit.ofType(text)))
        .orElse(null);
  }

  boolean isRetraction(Line line) {
    TypeAndUnit typeAndUnit = layout.column(ColumnRole.TYPE) < 0 ? null : typeOf(line);
    return typeAndUnit != null && typeAndUnit.type() == EventType.RETRACTION;
  }

  /**
   * The row's type if events of that type have no value, as with a treatment. Null for any other
   * type, and for a retraction.
   */
  @Nullable EventType typeWithoutValue(Line line) {
    if (layout.listsTreatments()
        && (text(line, ColumnRole.TYPE).isEmpty() || typeOf(line) == null)) {
      return EventType.TREATMENT;
    }
    TypeAndUnit named = layout.column(ColumnRole.TYPE) < 0 ? null : typeOf(line);
    return named != null
            && named.type().units() == Units.NONE
            && named.type() != EventType.RETRACTION
        ? named.type()
        : null;
  }

  boolean isMarkedRetracted(Line line) {
    String mark = text(line, ColumnRole.RETRACTED);
    return !mark.isEmpty()
        && !SpreadsheetText.isPlaceholder(mark)
        && !mark.matches("(?i)false|falsch|faux|falso|no|n|0");
  }

  /** True if a scale converts the values, so that the file's own units no longer apply. */
  boolean isScaled() {
    return scaledUnit != null;
  }

  /**
   * The type and unit that the file gives a cell, apart from a unit in the cell itself. Null if the
   * type is unknown.
   */
  @Nullable TypeAndUnit typeAndUnit(Line line, ValueColumn column) {
    TypeAndUnit named = column.type() == null ? typeOf(line) : new TypeAndUnit(column.type(), "");
    if (named == null) {
      return null;
    }
    if (scaledUnit != null) {
      return new TypeAndUnit(named.type(), scaledUnit);
    }
    String inRow = text(line, ColumnRole.UNIT);
    boolean rowDecides =
        !inRow.isEmpty()
            && (column.index() == layout.column(ColumnRole.VALUE) || column.unit().isEmpty());
    String around = named.unit().isEmpty() ? column.unit() : named.unit();
    boolean halfUnit = named.isSurvey() && !TypeAndUnit.knows(named.type(), around);
    return new TypeAndUnit(
        named.type(),
        rowDecides
            ? SurveyUnits.completed(named.type(), inRow, around)
            : halfUnit ? SurveyUnits.completed(named.type(), around, inRow) : around);
  }

  /** The unit of a cell: its own, or else that of its row or column, or else the option's. */
  String unit(TypeAndUnit given, @Nullable WrittenNumber number) {
    String around = SurveyUnits.completed(given.type(), given.unit(), options.orEmpty("unit"));
    return number == null || isScaled()
        ? around
        : SurveyUnits.completed(given.type(), number.unit(), around);
  }

  /** What the cell says about the reading, where it may be a code for a missing one. */
  MissingValues.Verdict presence(Line line, ValueColumn column, @Nullable WrittenNumber number) {
    return missing.of(
        line.cell(column.index()),
        number,
        value -> {
          TypeAndUnit given = typeAndUnit(line, column);
          return given != null
              && given.type() == EventType.HALF_CELL
              && mayHold(given, number, value);
        });
  }

  /** True if this number, as written, could be a reading. The sign of a gauge is left open. */
  boolean mayHold(TypeAndUnit given, @Nullable WrittenNumber number, double written) {
    if (!Double.isFinite(written)) {
      return false;
    }
    EventType.Range range = given.type().range();
    double value =
        range
            .units()
            .conversion(unit(given, number))
            .map(to -> to.apply(calibration.apply(BigDecimal.valueOf(written)).doubleValue()))
            .orElse(0.0);
    return Math.abs(value) <= Math.max(range.largest(), -range.least());
  }
}
