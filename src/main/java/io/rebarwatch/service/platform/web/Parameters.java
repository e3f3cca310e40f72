package io.rebarwatch.service.platform.web;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads query parameters, naming the one at fault. An absent one is null. */
public final class Parameters {
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private Parameters() {}

  /** True if an id from a route's path is a UUID, written in full. */
  public static boolean isUuid(String id) {
    return UUID.matcher(id).matches();
  }

  public static @Nullable LocalDate date(String name, @Nullable String value) {
    if (value == null) {
      return null;
    }
    try {
      LocalDate date = LocalDate.parse(value);
      if (date.getYear() >= 1800 && date.getYear() <= 2200) {
        return date;
      }
    } catch (DateTimeParseException e) {
      throw new InvalidInputException(
          name, "must be a date such as 2025-12-31, but is " + Texts.quote(value));
    }
    throw new InvalidInputException(name, "must be in the years 1800 to 2200");
  }

  public static @Nullable Boolean flag(String name, @Nullable String value) {
    if (value == null || value.isEmpty()) {
      return null;
    }
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new InvalidInputException(name, "must be true or false, but is " + Texts.quote(value));
    }
    return Boolean.valueOf(value);
  }

  public static @Nullable String text(String name, @Nullable String value) {
    if (value != null && !Texts.isOneLine(value)) {
      throw new InvalidInputException(name, "must not hold control characters");
    }
    return value == null || value.isEmpty() ? null : value;
  }
}
