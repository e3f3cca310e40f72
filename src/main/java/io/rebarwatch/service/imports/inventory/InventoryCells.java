package io.rebarwatch.service.imports.inventory;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.inventory.InventoryField.Match;
import io.rebarwatch.service.imports.values.DateReader;
import io.rebarwatch.service.imports.values.NumberReader;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.imports.values.WrittenTime;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a row's cells as the values of a definition, in its units. */
record InventoryCells(
    Map<Integer, Match> columns,
    NumberReader numbers,
    DateReader dates,
    TimeParser times,
    boolean packed) {
  private static final Pattern CONCRETE_CLASS = Pattern.compile("(?i)C ?(\\d\\d) ?/ ?\\d{2,3}");
  private static final Pattern STEEL_GRADE = Pattern.compile("(?i)B(?:St)? ?(\\d{3}) ?[ABCS]?");
  private static final MathContext DIGITS = new MathContext(9);

  /** Reads a date as the file writes it. */
  @FunctionalInterface
  interface TimeParser {
    @Nullable WrittenTime of(String text);
  }

  /** The cells that are filled, by their fields' paths. Throws {@link RefusedException}. */
  ObjectNode values(Line line) {
    ObjectNode values = Json.object();
    columns.forEach(
        (column, match) -> {
          InventoryField field = match.field();
          Cell cell = line.cell(column);
          if (cell.isEmpty()
              || SpreadsheetText.isPlaceholder(cell.text())
              || field.equals(InventoryField.STRUCTURE)
              || field.equals(InventoryField.MEMBER)) {
            return;
          }
          if (cell.text().length() > 1000) {
            throw invalid(field, cell, "is too long. Shorten it.");
          }
          switch (field.kind()) {
            case TEXT ->
                values.put(field.path(), SpreadsheetText.note(SpreadsheetText.name(cell.text())));
            case TAGS ->
                Stream.of(SpreadsheetText.note(cell.text()).split("[,;]", -1))
                    .map(String::strip)
                    .filter(tag -> !tag.isEmpty())
                    .forEach(values.putArray(field.path())::add);
            case CHOICE ->
                values.put(
                    field.path(),
                    cell.text().strip().toLowerCase(Locale.ROOT).replaceAll("[ -]+", "_"));
            case DEGREES -> {
              if (packed) {
                values.put(field.path(), packedDegrees(field, cell));
              } else {
                putNumber(values, match, cell);
              }
            }
            case DATE -> values.put(field.path(), date(field, cell));
            case YES_OR_NO -> values.put(field.path(), yesOrNo(field, cell));
            default -> putNumber(values, match, cell);
          }
        });
    return values;
  }

  /**
   * Reads a coordinate that is packed as DDMMSSss. The digits are returned as they stand, for
   * {@link Coordinates} to unpack.
   */
  private static int packedDegrees(InventoryField field, Cell cell) {
    if (!cell.text().matches("-?\\d{1,9}([.,]0+)?")) {
      throw invalid(
          field,
          cell,
          "is not packed as DDMMSSss. If the file has decimal degrees, give coordinates=decimal.");
    }
    return Integer.parseInt(cell.text().replaceFirst("[.,].*", ""));
  }

  private static boolean yesOrNo(InventoryField field, Cell cell) {
    return switch (cell.text().toLowerCase(Locale.ROOT)) {
      case "yes", "y", "true", "1" -> true;
      case "no", "n", "false", "0" -> false;
      default -> throw invalid(field, cell, "is neither yes nor no. Write one of those.");
    };
  }

  private String date(InventoryField field, Cell cell) {
    if (cell.text().matches("\\d{4}([.,]0+)?") && field.equals(InventoryField.BUILT_ON)) {
      return cell.text().substring(0, 4);
    }
    // In a list of structures, a text such as 19655 is a mistyped year, and not a spreadsheet's
    // count of days.
    boolean slip =
        !cell.typed()
            && cell.text().matches("\\d{5}")
            && columns.values().stream().noneMatch(match -> match.field().ofMember());
    WrittenTime timestamp = slip ? null : times.of(cell.text());
    LocalDate date = timestamp == null || timestamp.shortYear() ? null : dates.date(timestamp);
    if (date == null) {
      throw invalid(
          field,
          cell,
          "is not a date with its year in full. Write it like 2001-06-01%s."
              .formatted(field.equals(InventoryField.BUILT_ON) ? ", or the year alone" : ""));
    }
    return date.toString();
  }

  private void putNumber(ObjectNode values, Match match, Cell cell) {
    InventoryField field = match.field();
    Matcher grade =
        (field.path().startsWith("steel") ? STEEL_GRADE : CONCRETE_CLASS).matcher(cell.text());
    if (field.kind() == FieldKind.STRESS && grade.matches()) {
      values.put(field.path(), Integer.parseInt(grade.group(1)));
      return;
    }
    WrittenNumber number = WrittenNumber.of(cell);
    BigDecimal value = number == null || number.lessThan() ? null : numbers.value(number);
    if (number == null || value == null || !Double.isFinite(value.doubleValue() * 1000)) {
      throw invalid(
          field, cell, "is not a number as this file writes them. Write the number alone.");
    }
    String unit =
        number.unit().isEmpty() ? match.unit() : number.unit().replaceFirst("^[\"″]$", "in");
    if (number.isFractionOutsideInches(unit)) {
      throw invalid(
          field, cell, "is a fraction, which is read only in inches. Write it with decimals.");
    }
    Double factor = field.kind().factor(unit);
    if (factor == null && !number.unit().isEmpty()) {
      throw invalid(
          field,
          cell,
          "is not a number alone, or one with its unit. Use " + field.kind().units() + ".");
    }
    if (factor == null) {
      throw invalid(
          field,
          cell,
          "needs a unit, which is never guessed. Put "
              + field.kind().units()
              + " in brackets in the heading.");
    }
    BigDecimal converted =
        factor == 1 ? value : value.multiply(BigDecimal.valueOf(factor)).round(DIGITS);
    if (converted.doubleValue() == converted.intValue()) {
      values.put(field.path(), converted.intValue());
    } else {
      values.put(field.path(), converted.doubleValue());
    }
  }

  private static RefusedException invalid(InventoryField field, Cell cell, String problem) {
    return new RefusedException(
        "invalid_field",
        field.path(),
        field.names().get(0) + " " + Texts.quote(cell.text()) + " " + problem);
  }
}
