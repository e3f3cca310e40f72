package io.rebarwatch.engine.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;

/** Numbers as they are published, and as they stand in sentences. */
public final class Figures {
  /** Forecasts end after this many years, so a life of this length means this or more. */
  public static final int HORIZON_YEARS = 100;

  private static final MathContext PUBLISHED = new MathContext(6);

  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US).withZone(ZoneOffset.UTC);

  private Figures() {}

  /**
   * Rounds to six digits. Alerts are decided on rounded figures, so that a stored assessment gives
   * the same alerts as a fresh one.
   */
  public static double rounded(double value) {
    return new BigDecimal(value, PUBLISHED).doubleValue();
  }

  /** Two decimals. */
  public static String text(double value) {
    return BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP).toPlainString();
  }

  /** A limit that the owner chose: every digit, and at least two decimals. */
  public static String limit(double limit) {
    BigDecimal exact = BigDecimal.valueOf(limit).stripTrailingZeros();
    return exact.setScale(Math.max(2, exact.scale()), RoundingMode.HALF_UP).toPlainString();
  }

  /** Two decimals, or as many more as it takes to show which side of the limit the value is on. */
  public static String beside(double value, double limit) {
    return beside(value, limit, 2).toPlainString();
  }

  /** At least so many decimals, and more if needed to show which side of the limit it is on. */
  public static BigDecimal beside(double value, double limit, int leastDecimals) {
    int decimals = leastDecimals;
    while (decimals < 8
        && Double.compare(decimal(value, decimals).doubleValue(), limit)
            != Double.compare(value, limit)) {
      decimals++;
    }
    return decimal(value, decimals);
  }

  /** A fraction as a percentage with its sign. */
  public static String percent(double fraction) {
    return percent(decimal(fraction, 3));
  }

  private static String percent(BigDecimal fraction) {
    return fraction.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  /**
   * A percentage that shows which side of the limit it is on; the limit itself keeps its digits.
   */
  public static String percentBeside(double fraction, double limit) {
    return percent(beside(fraction, limit, 3));
  }

  public static String years(double years) {
    return years(decimal(years, 1));
  }

  private static String years(BigDecimal years) {
    String number = years.stripTrailingZeros().toPlainString();
    return number + (number.equals("1") ? " year" : " years");
  }

  /** A remaining life, which at the forecast's end is only a lower bound. */
  public static String life(double years) {
    return lifeBeside(years, HORIZON_YEARS);
  }

  /** A remaining life that shows which side of the required one it is on. */
  public static String lifeBeside(double years, double required) {
    return yearsBeside(years, required) + (years >= HORIZON_YEARS ? " or more" : "");
  }

  /** Years that show which side of the limit they are on; the limit itself keeps its digits. */
  public static String yearsBeside(double years, double limit) {
    return years(beside(years, limit, 1));
  }

  /** The UTC date of an instant. */
  public static LocalDate date(Instant time) {
    return LocalDate.ofInstant(time, ZoneOffset.UTC);
  }

  /** A date or the UTC day of an instant, such as "1 Sep 2026". */
  public static String day(TemporalAccessor time) {
    return DAY.format(time);
  }

  /** The first five of some names, and how many more there are. */
  public static String some(List<String> names) {
    int more = names.size() - 5;
    return more > 0
        ? String.join(", ", names.subList(0, 5)) + " and " + more + " more"
        : String.join(", ", names);
  }

  /** Names as a phrase, such as "a, b or c". */
  public static String list(List<String> names, String conjunction) {
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " " + conjunction + " " + names.get(last);
  }

  /** Rounds half up to so many decimals. */
  public static BigDecimal decimal(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
  }

  /** A rating factor, rounded down to two decimals. */
  public static String ratingFactor(double factor) {
    return BigDecimal.valueOf(factor).setScale(2, RoundingMode.FLOOR).toPlainString();
  }
}
