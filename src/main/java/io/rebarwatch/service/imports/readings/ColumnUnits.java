package io.rebarwatch.service.imports.readings;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import io.rebarwatch.service.imports.values.ImportOptions;
import org.jspecify.annotations.Nullable;

/** Settles the unit of a column of readings, from its heading, the row below and the options. */
record ColumnUnits(Header header, HeadingRows headingRows, ImportOptions options) {
  /** True for the units of a vibrating-wire gauge's output, which is no length yet. */
  static boolean isRawOutput(String unit) {
    return unit.matches("(?i)digits?|hz");
  }

  /** The unit in the heading or below it; empty if there is none. */
  String inFile(int column, @Nullable EventType type, String inHeading) {
    String below = headingRows.unitBelow(column);
    if (below.isEmpty() || SpreadsheetText.isPlaceholder(below)) {
      return inHeading;
    }
    if (type == null) {
      return below;
    }
    // The heading and the row below may each hold half of a survey's unit, such as "mV" and "CSE".
    String unit = SurveyUnits.completed(type, below, inHeading);
    String above = SurveyUnits.completed(type, inHeading, below);
    if ((TypeAndUnit.isUnit(inHeading) || SurveyUnits.spelledBy(type, inHeading) != null)
        && !type.units().conversion(above).equals(type.units().conversion(unit))) {
      throw FileFault.of(
          "The column "
              + header.headings.get(column).quoted()
              + " has the unit "
              + Texts.quote(below)
              + " below it. Remove the one that is wrong.");
    }
    return unit;
  }

  /** With a scale, the option unit is that of the result, whatever the file's unit. */
  ValueColumn checked(ValueColumn found) {
    boolean scaled = options.text("scale") != null;
    if (!scaled && isRawOutput(found.unit())) {
      throw FileFault.settledBy(
          "scale",
          "The column "
              + found.heading().quoted()
              + " is in "
              + Texts.quote(found.unit())
              + ". To convert digits, give the gauge factor as the option scale, its unit as unit, and the first reading as baseline. Frequencies must first be turned into digits.");
    }
    ValueColumn column =
        scaled && options.text("unit") != null
            ? new ValueColumn(found.index(), found.heading(), found.type(), options.orEmpty("unit"))
            : found;
    EventType type = column.type();
    if (type != null
        && SurveyUnits.isSurvey(type)
        && !(header.has(ColumnRole.UNIT) && !TypeAndUnit.knows(type, column.unit()))) {
      String unit = SurveyUnits.completed(type, column.unit(), options.orEmpty("unit"));
      String doubt = SurveyUnits.doubt(type, unit);
      if (doubt != null) {
        throw FileFault.settledBy(
            "unit",
            "The column "
                + column.heading().quoted()
                + " has the unit "
                + Texts.quote(unit)
                + ". "
                + doubt);
      }
      column = new ValueColumn(column.index(), column.heading(), type, unit);
    }
    if (column.type() != null
        && !column.unit().isEmpty()
        && SurveyUnits.spelledBy(column.type(), column.unit()) == null) {
      throw FileFault.settledBy(
          "unit",
          "The column "
              + column.heading().quoted()
              + " has the unit "
              + Texts.quote(column.unit())
              + ", but "
              + column.type().jsonName()
              + " needs "
              + column.type().units().choices()
              + ". Choose another column, convert it with the options scale and unit, or if the label is wrong, give the options column and unit.");
    }
    return column;
  }
}
