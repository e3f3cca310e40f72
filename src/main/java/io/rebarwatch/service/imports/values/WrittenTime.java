package io.rebarwatch.service.imports.values;

import io.rebarwatch.service.imports.files.SerialDates;
import io.rebarwatch.service.ingest.parsing.EpochUnit;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, and perhaps a time, as it stands in a cell.
 *
 * @param dates the date under each order of day, month and year that gives a valid one
 * @param sinceMidnight null for a date alone; a whole day for 24:00
 */
public record WrittenTime(
    Map<DateOrder, LocalDate> dates,
    Form form,
    boolean shortYear,
    @Nullable Duration sinceMidnight,
    @Nullable ZoneOffset offset) {
  /** How the date is written. PLAIN, SERIAL and EPOCH dates have only one possible order. */
  public enum Form {
    PLAIN,
    SERIAL,
    EPOCH,
    SLASHED,
    DOTTED,
    DASHED
  }

  private static final int LONGEST = 80;
  private static final String CLOCK =
      "(\\d{1,2})[:h](\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?(?:([ap])\\.? ?m\\.?|uhr)? ?(z|utc|gmt|(?:utc|gmt)? ?[+-][\\d:]{1,5})?";
  private static final Pattern TIME = Pattern.compile(CLOCK);
  private static final Pattern DATE_AND_TIME =
      Pattern.compile("(.{6,}?)(?:t|,? +(?:at +|- +)?|,|_)" + CLOCK);
  private static final Pattern OFFSET =
      Pattern.compile("(?:utc|gmt)? ?([+-])(\\d{1,2}):?(\\d\\d)?");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4}) ?([-/. 年년]) ?(\\d{1,2}) ?[-/. 月월] ?(\\d{1,4})[.日일]?");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:t?(\\d\\d)(\\d\\d)(\\d\\d)?(z|[+-]\\d{4})?)?");
  private static final Pattern SERIAL = Pattern.compile("[1-7]\\d{4}([.,]\\d+)?");

  /** Milliseconds since 1970, or seconds, microseconds or nanoseconds from 2001 to 2033. */
  private static final Pattern EPOCH =
      Pattern.compile("(1\\d{9}|[1-9]\\d{11,12})([.,]\\d+)?|1\\d{15}|1\\d{18}");

  /** An ISO 8601 interval, as SensorThings gives for a mean over some minutes. */
  private static final Pattern INTERVAL = Pattern.compile("\\d{4}-[\\d-]+t[^/]+/(\\d{4}-.+)");

  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
  private static final Pattern DAY_MONTH =
      Pattern.compile(
          "(\\d{1,4})(?:st|nd|rd|th|er)?[-/. ]*(?:de |of )?(\\p{L}{3,})[-/., ]*(?:de )?(\\d{1,4})");
  private static final Pattern MONTH_DAY =
      Pattern.compile("(\\p{L}{3,})[-/. ]*(\\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\\d{4}|\\d\\d)");

  /**
   * Null unless the text is a date in some order. A year of two digits is at most next year, and an
   * interval stands for its end.
   */
  public static @Nullable WrittenTime of(String cell, boolean from1904, int thisYear) {
    if (cell.length() > LONGEST) {
      return null;
    }
    String text = WrittenNumber.ascii(cell).toLowerCase(Locale.ROOT);
    Matcher parts = INTERVAL.matcher(text);
    if (text.indexOf('/') > 0 && parts.matches()) {
      return of(parts.group(1), from1904, thisYear);
    }
    parts.usePattern(DATE_AND_TIME);
    if (parts.matches()) {
      WrittenTime date = date(parts.group(1).strip(), from1904, thisYear);
      return date == null || date.sinceMidnight != null ? null : date.at(parts, 2);
    }
    return date(text, from1904, thisYear);
  }

  /** A count from 1970 in the given unit; null if it is too small or too large for that unit. */
  public static @Nullable WrittenTime ofEpoch(BigDecimal count, EpochUnit unit) {
    return unit.fits(count)
        ? at(
            LocalDateTime.ofInstant(unit.instant(count), ZoneOffset.UTC),
            Form.EPOCH,
            ZoneOffset.UTC)
        : null;
  }

  /** The cell's number, if it is digits with perhaps a decimal mark; otherwise null. */
  public static @Nullable BigDecimal count(String cell) {
    return cell.matches("\\d{1,25}([.,]\\d{1,20})?")
        ? new BigDecimal(cell.replace(',', '.'))
        : null;
  }

  /** This date at the time of day in another cell; null if that holds none. */
  public @Nullable WrittenTime at(String cell) {
    Matcher parts = TIME.matcher(WrittenNumber.ascii(cell).toLowerCase(Locale.ROOT));
    return parts.matches() ? at(parts, 1) : null;
  }

  private @Nullable WrittenTime at(Matcher parts, int first) {
    int hour = number(parts, first);
    String half = parts.group(first + 4);
    if (half != null && (hour < 1 || hour > 12)) {
      return null;
    }
    String decimals = parts.group(first + 3);
    return at(
        half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0),
        number(parts, first + 1),
        number(parts, first + 2),
        decimals == null ? 0 : Integer.parseInt((decimals + "00000000").substring(0, 9)),
        parts.group(first + 5));
  }

  private @Nullable WrittenTime at(
      int hour, int minute, int second, int nano, @Nullable String zone) {
    Duration time = Duration.ofSeconds(hour * 3600L + minute * 60L + second, nano);
    ZoneOffset found = zone == null ? null : offset(zone);
    boolean valid =
        minute < 60
            && second < 60
            && time.compareTo(Duration.ofDays(1)) <= 0
            && (zone == null || found != null);
    return valid ? new WrittenTime(dates, form, shortYear, time, found) : null;
  }

  /** Null unless the text is UTC or an offset from it. */
  static @Nullable ZoneOffset offset(String zone) {
    String text = zone.toLowerCase(Locale.ROOT);
    if (text.equals("z") || text.equals("utc") || text.equals("gmt")) {
      return ZoneOffset.UTC;
    }
    Matcher parts = OFFSET.matcher(text);
    if (!parts.matches() || number(parts, 2) > 14 || number(parts, 3) > 59) {
      return null;
    }
    int seconds = number(parts, 2) * 3600 + number(parts, 3) * 60;
    return ZoneOffset.ofTotalSeconds(parts.group(1).equals("-") ? -seconds : seconds);
  }

  private static @Nullable WrittenTime date(String written, boolean from1904, int thisYear) {
    String text =
        Character.isDigit(written.isEmpty() ? '0' : written.charAt(0))
            ? written
            : WEEKDAY.matcher(written).replaceFirst("");
    Matcher parts = NUMERIC.matcher(text);
    if (parts.matches()) {
      return numeric(parts, thisYear);
    }
    if (parts.usePattern(COMPACT).matches()) {
      WrittenTime date = plain(day(number(parts, 1), number(parts, 2), number(parts, 3)), false);
      return date == null || parts.group(4) == null
          ? date
          : date.at(number(parts, 4), number(parts, 5), number(parts, 6), 0, parts.group(7));
    }
    if (SERIAL.matcher(text).matches()) {
      return at(
          SerialDates.toTime(new BigDecimal(text.replace(',', '.')), from1904), Form.SERIAL, null);
    }
    BigDecimal count = EPOCH.matcher(text).matches() ? count(text) : null;
    if (count != null) {
      return EpochUnit.of(count).map(unit -> ofEpoch(count, unit)).orElse(null);
    }
    if (parts.usePattern(DAY_MONTH).matches()) {
      boolean yearFirst = parts.group(1).length() == 4;
      return named(
          parts.group(yearFirst ? 1 : 3),
          parts.group(2),
          number(parts, yearFirst ? 3 : 1),
          thisYear);
    }
    return parts.usePattern(MONTH_DAY).matches()
        ? named(parts.group(3), parts.group(1), number(parts, 2), thisYear)
        : null;
  }

  private static @Nullable WrittenTime numeric(Matcher parts, int thisYear) {
    int first = number(parts, 1);
    int middle = number(parts, 3);
    int last = number(parts, 4);
    if (parts.group(1).length() == 4) {
      return plain(day(first, middle, last), false);
    }
    boolean shortYear = parts.group(4).length() == 2;
    int year = year(parts.group(4), thisYear);
    Map<DateOrder, LocalDate> dates = new EnumMap<>(DateOrder.class);
    dates.compute(DateOrder.DMY, (order, none) -> day(year, middle, first));
    dates.compute(DateOrder.MDY, (order, none) -> day(year, first, middle));
    dates.compute(
        DateOrder.YMD, (order, none) -> day(year(parts.group(1), thisYear), middle, last));
    Form form =
        parts.group(2).equals(".")
            ? Form.DOTTED
            : parts.group(2).equals("/") ? Form.SLASHED : Form.DASHED;
    return dates.isEmpty() ? null : new WrittenTime(dates, form, shortYear, null, null);
  }

  private static @Nullable WrittenTime named(String year, String month, int day, int thisYear) {
    return plain(day(year(year, thisYear), MonthNames.number(month), day), year.length() == 2);
  }

  private static @Nullable WrittenTime plain(@Nullable LocalDate date, boolean shortYear) {
    return date == null
        ? null
        : new WrittenTime(inEveryOrder(date), Form.PLAIN, shortYear, null, null);
  }

  private static WrittenTime at(LocalDateTime time, Form form, @Nullable ZoneOffset offset) {
    Duration sinceMidnight = Duration.ofNanos(time.toLocalTime().toNanoOfDay());
    return new WrittenTime(
        inEveryOrder(time.toLocalDate()),
        form,
        false,
        form == Form.SERIAL && sinceMidnight.isZero() ? null : sinceMidnight,
        offset);
  }

  private static Map<DateOrder, LocalDate> inEveryOrder(LocalDate date) {
    return Map.of(DateOrder.DMY, date, DateOrder.MDY, date, DateOrder.YMD, date);
  }

  /** Reads a year of two or four digits; 0 for any other length. */
  private static int year(String digits, int thisYear) {
    int year = Integer.parseInt(digits);
    return switch (digits.length()) {
      case 4 -> year;
      case 2 -> thisYear + 1 - Math.floorMod(thisYear + 1 - year, 100);
      default -> 0;
    };
  }

  private static @Nullable LocalDate day(int year, int month, int day) {
    boolean valid =
        year >= 1000
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Year.of(year).atMonth(month).lengthOfMonth();
    return valid ? LocalDate.of(year, month, day) : null;
  }

  private static int number(Matcher parts, int group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
