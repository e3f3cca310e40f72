package io.rebarwatch.engine.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Range checks that name their field. NaN fails each; an absent optional value passes. */
public final class Require {
  private Require() {}

  /** Both ends are allowed. */
  public static void between(String field, @Nullable Number value, double least, double most) {
    if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw new InvalidInputException(
          field,
          "must be from "
              + plain(least)
              + " to "
              + plain(most)
              + ", but is "
              + plain(value.doubleValue()));
    }
  }

  public static void size(String field, Collection<?> items, int least, int most) {
    if (items.size() < least || items.size() > most) {
      throw new InvalidInputException(
          field, "must have from " + least + " to " + most + " entries, but has " + items.size());
    }
  }

  /** An immutable copy of a list of this size that holds no null. */
  public static <T> List<T> entries(String field, List<T> items, int least, int most) {
    size(field, items, least, most);
    return entries(field, items);
  }

  /** An immutable copy of a list that holds no null. */
  public static <T> List<T> entries(String field, List<T> items) {
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) == null) {
        throw new InvalidInputException(field + "[" + i + "]", "must not be null");
      }
    }
    return List.copyOf(items);
  }

  /** An immutable copy of a list of 1 to {@code mostEntries} numbers, each within the range. */
  public static List<Double> numbers(
      String field, List<Double> values, int mostEntries, double least, double most) {
    List<Double> copy = entries(field, values, 1, mostEntries);
    for (int i = 0; i < copy.size(); i++) {
      between(field + "[" + i + "]", copy.get(i), least, most);
    }
    return copy;
  }

  /** True if the text has the form of a structure's or a member's id. */
  public static boolean isId(String text) {
    boolean fits = !text.isEmpty() && text.length() <= 100;
    for (int i = 0; fits && i < text.length(); i++) {
      char sign = text.charAt(i);
      fits = (sign < 128 && Character.isLetterOrDigit(sign)) || (i > 0 && "._-".indexOf(sign) >= 0);
    }
    return fits;
  }

  public static void id(String field, String id) {
    if (!isId(id)) {
      throw new InvalidInputException(
          field,
          "must be 1 to 100 letters, digits, '.', '_' or '-', and start with a letter or a digit");
    }
  }

  /** A number as a person would write it. */
  public static String plain(double value) {
    return Double.isFinite(value)
            && Math.abs(value) < 1e15
            && (value == 0 || Math.abs(value) > 1e-9)
        ? new BigDecimal(value, new MathContext(9)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
