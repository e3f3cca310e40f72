package io.rebarwatch.service.imports.readings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.surveys.ColumnsAcross;
import io.rebarwatch.service.imports.surveys.ColumnsAcross.Meaning;
import io.rebarwatch.service.imports.surveys.Positions;
import io.rebarwatch.service.imports.surveys.SurveyField;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import io.rebarwatch.service.imports.surveys.WrittenDepth;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the columns with a survey's cores, depths and positions, and writes them as fields. */
final class SurveyColumns {
  private static final Pattern UNIT_AT_END = Pattern.compile(".*?(mm|cm|in|inch|inches)");

  private final Header header;
  private final HeadingRows headingRows;
  private final ImportOptions options;
  private final long headerRow;
  private final Meaning across;
  private final Map<SurveyField, Integer> columns = new EnumMap<>(SurveyField.class);

  /** The free columns are those that have no role and hold no readings. */
  SurveyColumns(
      Table table,
      Header header,
      HeadingRows headingRows,
      List<Integer> free,
      ImportOptions options) {
    this.header = header;
    this.headingRows = headingRows;
    this.options = options;
    headerRow = table.header().number();
    across = header.across.meaning();
    for (SurveyField field : SurveyField.values()) {
      int column = field.find(header.headings, free, options);
      if (column >= 0) {
        columns.put(field, column);
      }
    }
    if (!has(SurveyField.DEPTH_FROM)
        || !has(SurveyField.DEPTH_TO)
        || options.text("depthColumn") != null) {
      columns.keySet().removeAll(List.of(SurveyField.DEPTH_FROM, SurveyField.DEPTH_TO));
    } else {
      columns.remove(SurveyField.DEPTH);
    }
    int corner = across == Meaning.NOTHING ? -1 : header.across.units().firstKey() - 1;
    if (across == Meaning.POSITION && corner >= 0 && !has(SurveyField.X) && !has(SurveyField.Y)) {
      boolean alongX = header.headings.get(corner).key().matches("(x|chainage|station).*");
      columns.put(alongX ? SurveyField.X : SurveyField.Y, corner);
    }
    if (across == Meaning.DEPTH && !has(SurveyField.CORE)) {
      free.stream()
          .filter(i -> header.headings.get(i).key().matches("(sample|specimen)?(id|no|ref|name)?"))
          .findFirst()
          .ifPresent(i -> columns.put(SurveyField.CORE, i));
    }
  }

  boolean has(SurveyField field) {
    return columns.containsKey(field);
  }

  /** The index of the field's column; -1 if the table has none. */
  int column(SurveyField field) {
    return columns.getOrDefault(field, -1);
  }

  /** The column with the positions of a grid's rows; -1 in a matrix. */
  int downColumn() {
    return column(has(SurveyField.X) ? SurveyField.X : SurveyField.Y);
  }

  boolean hasPositions() {
    return across == Meaning.POSITION || has(SurveyField.X) || has(SurveyField.Y);
  }

  boolean hasDepths() {
    return across == Meaning.DEPTH || has(SurveyField.DEPTH) || has(SurveyField.DEPTH_TO);
  }

  /** The columns that become fields of this kind of event, and are therefore not its notes. */
  Map<SurveyField, Integer> usedFor(EventType type) {
    Map<SurveyField, Integer> used = new EnumMap<>(columns);
    used.keySet()
        .retainAll(
            type == EventType.CHLORIDE
                ? EnumSet.range(SurveyField.CORE, SurveyField.DEPTH_TO)
                : type == EventType.TREATMENT
                    ? EnumSet.of(SurveyField.METHOD, SurveyField.EFFECTIVE_YEARS)
                    : SurveyUnits.isSurvey(type)
                        ? EnumSet.of(SurveyField.X, SurveyField.Y)
                        : Set.of());
    return used;
  }

  /** Adds the depth and the core of a slice, or the position of a point. */
  void put(ObjectNode json, EventType type, Line line, ValueColumn column) {
    if (type == EventType.CHLORIDE) {
      putCore(json, line, column);
      if (across == Meaning.DEPTH || !json.path("depthMm").isNumber()) {
        json.put("depthMm", depthMm(line, column));
      }
    } else if (across == Meaning.POSITION) {
      boolean downIsX = has(SurveyField.X);
      json.put(downIsX ? "x" : "y", down(line, downColumn()));
      json.put(downIsX ? "y" : "x", Positions.of(column.heading().text()));
    } else if (SurveyUnits.isSurvey(type)) {
      for (SurveyField axis : List.of(SurveyField.X, SurveyField.Y)) {
        String text = line.text(column(axis));
        Double position = Positions.of(text);
        if (position != null) {
          json.put(Json.name(axis), position);
        } else if (!text.isEmpty()) {
          json.put(Json.name(axis), SpreadsheetText.note(text));
        }
      }
    }
  }

  /** Refuses a potential whose row names another electrode than its unit does. */
  void requireElectrode(Line line, String unit) {
    String named =
        SurveyUnits.spelledBy(EventType.HALF_CELL, line.text(column(SurveyField.ELECTRODE)));
    if (named != null
        && !TypeAndUnit.knows(
            EventType.HALF_CELL, SurveyUnits.completed(EventType.HALF_CELL, named, unit))) {
      throw new RefusedException(
          "invalid_field",
          "unit",
          "The row's electrode is "
              + named
              + ", but its unit is "
              + Texts.quote(unit)
              + ". Correct the unit, or keep the rows of one electrode with the option filter.");
    }
  }

  private double down(Line line, int column) {
    Double position =
        column < 0
            ? Double.valueOf((double) (line.number() - headerRow))
            : Positions.of(line.text(column));
    if (position == null) {
      throw new RefusedException(
          "invalid_field",
          "y",
          "The row begins with "
              + Texts.quote(line.text(column))
              + ", which is no position in the grid. Write a number or a letter there.");
    }
    return position;
  }

  private void putCore(ObjectNode json, Line line, ValueColumn column) {
    String core =
        across == Meaning.CORE
            ? column.heading().label()
            : SpreadsheetText.name(line.text(column(SurveyField.CORE)));
    if (core.isEmpty()) {
      core = options.orEmpty("core");
    }
    if (core.isEmpty() && across == Meaning.DEPTH) {
      core = "row " + (line.number() - headerRow);
    }
    if (!core.isEmpty()) {
      json.put("core", SpreadsheetText.note(core));
    }
  }

  private double depthMm(Line line, ValueColumn of) {
    boolean twoColumns = has(SurveyField.DEPTH_TO);
    int column =
        across == Meaning.DEPTH
            ? of.index()
            : column(twoColumns ? SurveyField.DEPTH_TO : SurveyField.DEPTH);
    String from = line.text(column(SurveyField.DEPTH_FROM));
    String text = across == Meaning.DEPTH ? of.heading().text() : line.text(column);
    if (text.isEmpty()) {
      throw new RefusedException(
          "missing_field",
          "depthMm",
          "The slice has no depth, and chloride means little without one. Give it in a column 'Depth (mm)', or name its column with the option depthColumn.");
    }
    WrittenDepth depth =
        across == Meaning.DEPTH
            ? ColumnsAcross.depthIn(of.heading())
            : twoColumns ? WrittenDepth.between(from, text) : WrittenDepth.of(text);
    if (depth == null) {
      throw new RefusedException(
          "invalid_field",
          "depthMm",
          Texts.quote(twoColumns ? from + " to " + text : text)
              + " "
              + WrittenDepth.problemWith(text));
    }
    BigDecimal millimetres =
        depth.millimetres(depth.unit().isEmpty() ? depthUnit(column) : depth.unit());
    if (millimetres == null) {
      throw new RefusedException(
          "invalid_field",
          "depthMm",
          "The depth "
              + Texts.quote(text)
              + " has a fraction, which is read only in inches. Write it with decimals, and a range as 10-20.");
    }
    return millimetres.doubleValue();
  }

  private String depthUnit(int column) {
    List<String> named = new ArrayList<>();
    for (int each : List.of(column, column(SurveyField.DEPTH_FROM))) {
      if (each >= 0) {
        Heading heading = header.headings.get(each);
        Matcher last = UNIT_AT_END.matcher(heading.key());
        named.addAll(
            List.of(
                heading.bracketed(),
                headingRows.unitBelow(each),
                last.matches() ? last.group(1) : ""));
      }
    }
    named.add(options.orEmpty("depthUnit"));
    return named.stream()
        .filter(unit -> Units.DEPTH.conversion(unit).isPresent())
        .findFirst()
        .orElseThrow(
            () ->
                FileFault.settledBy(
                    "depthUnit",
                    "The depth under "
                        + header.headings.get(column).quoted()
                        + " is not said to be in "
                        + Units.DEPTH.choices()
                        + ". Put its unit in the heading, as in 'Depth (mm)', or give the option depthUnit."));
  }

  /** Adds a treatment's method, in any spelling of its name, and the years for which it acts. */
  void putTreatment(ObjectNode json, Line line) {
    String method = line.text(column(SurveyField.METHOD));
    if (!method.isEmpty()) {
      json.put(
          "method",
          SpreadsheetText.note(method).toLowerCase(Locale.ROOT).replaceAll("[\\h-]+", "_"));
    }
    Cell years = line.cell(column(SurveyField.EFFECTIVE_YEARS));
    if (!years.isEmpty() && !SpreadsheetText.isPlaceholder(years.text())) {
      WrittenNumber number = WrittenNumber.of(years);
      if (number == null
          || number.lessThan()
          || number.fraction()
          || !number.unit().matches("(?i)(y|yrs?|years?)?")) {
        throw new RefusedException(
            "invalid_field",
            "effectiveYears",
            Texts.quote(years.text())
                + " is no number of years. Write the number alone, or leave the cell empty.");
      }
      json.put("effectiveYears", number.ungrouped());
    }
  }
}
