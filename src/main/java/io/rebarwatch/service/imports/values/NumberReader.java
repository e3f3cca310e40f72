package io.rebarwatch.service.imports.values;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.platform.json.Json;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Decides a file's decimal mark from all its numbers, and then reads them. */
public final class NumberReader {
  private final @Nullable DecimalMark given;
  private final boolean commaSeparated;
  private final Map<DecimalMark, String> unambiguous = new EnumMap<>(DecimalMark.class);

  /**
   * For each mark, the first number such as 1.250 in which it may be decimal or group thousands.
   */
  private final Map<DecimalMark, String> ambiguous = new EnumMap<>(DecimalMark.class);

  public NumberReader(@Nullable DecimalMark given, char separator) {
    this.given = given;
    this.commaSeparated = separator == ',';
  }

  /** Learns from one number. {@code possible} tells whether its column could hold a value. */
  public void note(WrittenNumber number, Line line, int column, DoublePredicate possible) {
    BigDecimal point = number.withPoint();
    BigDecimal comma = number.withComma();
    if (point == null || comma == null) {
      unambiguous.computeIfAbsent(
          point == null ? DecimalMark.COMMA : DecimalMark.POINT, mark -> where(line, column));
    } else if (point.compareTo(comma) != 0) {
      boolean holdsPoint = point.abs().compareTo(comma.abs()) < 0;
      if (possible.test((holdsPoint ? comma : point).doubleValue())) {
        ambiguous.computeIfAbsent(
            holdsPoint ? DecimalMark.POINT : DecimalMark.COMMA, mark -> where(line, column));
      }
    }
  }

  private static String where(Line line, int column) {
    return Texts.quote(line.text(column)) + " in row " + line.number();
  }

  /** Says how numbers will be read, or throws {@link FileFault} if some could be read two ways. */
  public String settle() {
    DecimalMark mark = mark();
    if (mark != null) {
      return Json.name(mark)
          + (given != null ? ", as given" : ", as shown by " + unambiguous.get(mark));
    }
    for (Map.Entry<DecimalMark, String> example : ambiguous.entrySet()) {
      if (example.getKey() == DecimalMark.COMMA || !commaSeparated || !unambiguous.isEmpty()) {
        throw FileFault.settledBy(
            "decimal",
            "In "
                + example.getValue()
                + ", the "
                + Json.name(example.getKey())
                + " may be a decimal mark or stand between thousands, and the other numbers do not settle it. Give decimal=point or decimal=comma.");
      }
    }
    return unambiguous.isEmpty()
        ? "no number is in doubt"
        : "point and comma, each where it stands";
  }

  /**
   * The decimal mark that the options give or the numbers show; null if the numbers show neither
   * mark, or both.
   */
  public @Nullable DecimalMark mark() {
    return given != null || unambiguous.size() != 1
        ? given
        : unambiguous.keySet().iterator().next();
  }

  /** Null if the number goes against the mark that was given. */
  public @Nullable BigDecimal value(WrittenNumber number) {
    DecimalMark mark = mark();
    if (mark == null) {
      return number.ungrouped();
    }
    return mark == DecimalMark.POINT ? number.withPoint() : number.withComma();
  }
}
