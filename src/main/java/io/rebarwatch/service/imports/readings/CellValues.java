package io.rebarwatch.service.imports.readings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import io.rebarwatch.service.imports.values.NumberReader;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the value and the unit of a cell, or throws {@link RefusedException}. */
record CellValues(Rows rows, NumberReader numbers) {
  /** The finest line of a crack gauge card: below it, no crack is seen. */
  private static final double FINEST_CRACK_MM = 0.05;

  /**
   * The largest detection limits that are accepted, in kg/m3 and mm. A result such as "less than
   * 0.3" is stored as 0.3, which is on the safe side.
   */
  private static final Map<EventType, Double> DETECTION_LIMITS =
      Map.of(EventType.CHLORIDE, 0.5, EventType.CARBONATION_DEPTH, 5.0);

  private static final Set<String> NO_CRACK =
      Set.of(
          "none",
          "nil",
          "nocrack",
          "nocracks",
          "nocracking",
          "nocrackseen",
          "nocracksseen",
          "nocrackvisible",
          "novisiblecrack",
          "novisiblecracks",
          "nocrackobserved",
          "noneobserved",
          "notseen",
          "noneseen",
          "nonevisible",
          "notvisible",
          "uncracked",
          "keine",
          "keinriss",
          "keinerisse");

  ObjectNode put(
      ObjectNode json,
      TypeAndUnit typeAndUnit,
      Line line,
      ValueColumn column,
      @Nullable WrittenNumber number) {
    Cell cell = line.cell(column.index());
    if (number == null
        && (typeAndUnit.type() == EventType.CRACK_WIDTH || typeAndUnit.type() == EventType.SPALLING)
        && NO_CRACK.contains(Heading.keyOf(cell.text()))) {
      return json.put("value", 0).put("unit", typeAndUnit.type().units().standard());
    }
    BigDecimal value = number == null ? null : numbers.value(number);
    if (number == null || value == null) {
      throw badValue(
          column,
          cell,
          number == null
              ? "is not a number. Write the number alone, or leave the cell empty if nothing was measured."
              : "does not have the decimal mark that was given. Correct it, or leave out the option decimal.");
    }
    String inRow = rows.text(line, ColumnRole.UNIT);
    if (!rows.isScaled()
        && !inRow.equals(typeAndUnit.unit())
        && TypeAndUnit.contradicts(typeAndUnit.type(), typeAndUnit.unit(), inRow)) {
      throw badValue(
          column,
          cell,
          "has the unit " + Texts.quote(inRow) + " in its row. Remove the one that is wrong.");
    }
    String unit = unit(typeAndUnit, number, column, cell);
    if (number.isFractionOutsideInches(unit)) {
      throw badValue(
          column, cell, "is a fraction, which is read only in inches. Write it with decimals.");
    }
    if (typeAndUnit.type() == EventType.HALF_CELL) {
      rows.layout.surveys().requireElectrode(line, unit);
    }
    json.put("unit", unit.isEmpty() ? null : unit);
    if (!number.lessThan()) {
      return json.put("value", rows.calibration.apply(value).doubleValue());
    }
    double bound = value.doubleValue() * typeAndUnit.type().units().factor(unit).orElse(0);
    if (bound <= DETECTION_LIMITS.getOrDefault(typeAndUnit.type(), Double.NEGATIVE_INFINITY)) {
      return json.put("value", value.doubleValue());
    }
    if (typeAndUnit.type() != EventType.CRACK_WIDTH || bound > FINEST_CRACK_MM * 1.02) {
      throw badValue(
          column,
          cell,
          "is a bound, not a reading. Only a detection limit is taken, such as a crack width below 0.05 mm; write a number.");
    }
    return json.put("value", 0);
  }

  private String unit(
      TypeAndUnit typeAndUnit, WrittenNumber number, ValueColumn column, Cell cell) {
    EventType type = typeAndUnit.type();
    String unit = rows.unit(typeAndUnit, number);
    String doubt = SurveyUnits.doubt(type, unit);
    if (doubt != null) {
      throw new RefusedException(
          "unknown_unit", "unit", "unit is " + Texts.quote(unit) + ". " + doubt);
    }
    if (number.unit().isEmpty() || rows.isScaled()) {
      return unit;
    }
    if (!TypeAndUnit.knows(type, unit)) {
      throw badValue(
          column,
          cell,
          "is not a number in " + type.units().choices() + ". Write the number alone.");
    }
    boolean shownAsPercent = cell.typed() && TypeAndUnit.knows(type, typeAndUnit.unit());
    // Grafana writes each value in the unit that suits its size, whatever the option says.
    boolean fromOption =
        !typeAndUnit.isSurvey() && typeAndUnit.unit().equals(rows.options.text("unit"));
    if (!typeAndUnit.unit().isEmpty()
        && !shownAsPercent
        && !fromOption
        && !type.units()
            .conversion(unit)
            .equals(
                type.units().conversion(SurveyUnits.completed(type, typeAndUnit.unit(), unit)))) {
      throw badValue(
          column,
          cell,
          "goes against the unit " + Texts.quote(typeAndUnit.unit()) + ". Give it in that unit.");
    }
    return unit;
  }

  static RefusedException badValue(ValueColumn column, Cell cell, String problem) {
    return new RefusedException(
        "invalid_field",
        "value",
        Texts.quote(cell.text()) + " in the column " + column.heading().quoted() + " " + problem);
  }
}
