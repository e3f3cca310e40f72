package io.rebarwatch.service.imports.readings;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.values.WrittenNumber;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises what people and loggers write in place of a reading. */
final class MissingValues {
  /** What Campbell Scientific loggers and others write for a failed or out-of-range reading. */
  private static final Set<Double> LOGGER_CODES =
      Set.of(-6999.0, 6999.0, -7999.0, 7999.0, 9999.0, 99999.0, -2147483648.0);

  /**
   * Such as -999, -9999.9 or -99.9. A gauge may truly read -9.99 mm before its baseline is taken.
   */
  private static final Pattern NINES = Pattern.compile("-9{3,}(\\.9+)?|-99\\.9+");

  private static final Pattern LOGGER_WORDS =
      Pattern.compile("(?i)[+-]?(inf(inity)?|nan)|none|undefined|no data|not av(\\.|ailable)?");

  /** What a cell holds. */
  enum Verdict {
    READING,
    MISSING,
    /** A usual error code that is a possible reading too, such as -999 mV. */
    EITHER
  }

  private final List<String> given;
  private final boolean fromLogger;
  private final boolean ownExport;

  /** The given texts are those of the option {@code missing}. */
  MissingValues(List<String> given, boolean fromLogger, boolean ownExport) {
    this.given = given;
    this.fromLogger = fromLogger;
    this.ownExport = ownExport;
  }

  /** {@code possible} tells whether an error code would also be a real reading in this cell. */
  Verdict of(Cell cell, @Nullable WrittenNumber number, DoublePredicate possible) {
    if (given.stream().anyMatch(code -> isSame(code, cell, number))) {
      return Verdict.MISSING;
    }
    if (number == null) {
      return cell.isEmpty()
              || SpreadsheetText.isPlaceholder(cell.text())
              || (fromLogger && LOGGER_WORDS.matcher(cell.text()).matches())
          ? Verdict.MISSING
          : Verdict.READING;
    }
    // A number is an error code only if it is one under both decimal marks, since 7,999 may be a
    // reading of almost 8.
    if (ownExport
        || !mayBeCode(number.withPoint(), fromLogger)
        || !mayBeCode(number.withComma(), fromLogger)) {
      return Verdict.READING;
    }
    double value = requireNonNull(number.ungrouped()).doubleValue();
    if (!possible.test(value)) {
      return Verdict.MISSING;
    }
    // A passive member often reads -99.9 mV.
    return value > -100 || !given.isEmpty() ? Verdict.READING : Verdict.EITHER;
  }

  private static boolean isSame(String code, Cell cell, @Nullable WrittenNumber number) {
    WrittenNumber asNumber = number == null ? null : WrittenNumber.of(Cell.of(code));
    if (number == null || asNumber == null) {
      return code.equalsIgnoreCase(cell.text());
    }
    return requireNonNull(asNumber.ungrouped()).compareTo(number.ungrouped()) == 0;
  }

  private static boolean mayBeCode(@Nullable BigDecimal value, boolean fromLogger) {
    return value == null
        || (fromLogger && LOGGER_CODES.contains(value.doubleValue()))
        || (value.signum() < 0
            && NINES.matcher(value.stripTrailingZeros().toPlainString()).matches());
  }
}
