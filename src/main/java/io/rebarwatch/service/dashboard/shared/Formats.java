package io.rebarwatch.service.dashboard.shared;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers, times and names as the pages show them. No rounding makes a figure look certain. */
public final class Formats {

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.US).withZone(ZoneOffset.UTC);

  private Formats() {}

  /** A probability as a percentage, rounded down, and never 0 or 100. */
  public static String chance(double probability) {
    if (probability > 0.999 || probability < 0.001) {
      return probability > 0.5 ? ">99.9%" : "<0.1%";
    }
    return BigDecimal.valueOf(probability).movePointRight(2).setScale(1, RoundingMode.FLOOR) + "%";
  }

  /** A remaining life without its unit. At the forecast's horizon it is only a lower bound. */
  public static String life(double years) {
    if (years >= Figures.HORIZON_YEARS) {
      return Figures.HORIZON_YEARS + " or more";
    }
    return years > 0 && years < 0.05
        ? "<0.1"
        : plain(Math.min(Figures.HORIZON_YEARS - 0.1, years), 1);
  }

  /** The 90% range of a life, or nothing where both ends read the same. */
  static String lifeRange(Quantiles years) {
    String low = life(years.p05());
    String high = life(years.p95());
    return low.equals(high) ? "" : low + " to " + high;
  }

  /** A mass loss or another percentage. */
  public static String percent(double percent) {
    return percent > 0 && percent < 0.05 ? "<0.1%" : plain(percent, 1) + "%";
  }

  /** The 90% range of a percentage, or nothing where both ends read the same. */
  public static String percentRange(Quantiles percent) {
    String low = percent(percent.p05());
    String high = percent(percent.p95());
    return low.equals(high) ? "" : low + " to " + high;
  }

  /** A number rounded to at most so many decimals, without trailing zeros. */
  public static String plain(double value, int decimals) {
    return Figures.decimal(value, decimals).stripTrailingZeros().toPlainString();
  }

  /** A failure probability as odds, to two digits. */
  public static String odds(double probability) {
    if (probability >= 0.1) {
      return probability > 0.99 ? "over 99%" : "about " + plain(100 * probability, 0) + "%";
    }
    return probability < 1e-9
        ? "under 1 in a billion"
        : "about 1 in " + count(new BigDecimal(1 / probability, new MathContext(2)).longValue());
  }

  public static String count(long count) {
    return String.format(Locale.US, "%,d", count);
  }

  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String day(LocalDate day) {
    return Figures.day(day);
  }

  public static String day(Instant time) {
    return Figures.day(time);
  }

  public static String time(Instant time) {
    return TIME.format(time);
  }

  /** Typesets a unit's ASCII name: {@code uA/cm2} becomes µA/cm². The API accepts both. */
  public static String unit(String name) {
    return name.replaceFirst("^u", "µ").replace("m2", "m²").replaceFirst("3$", "³");
  }

  /** Turns a snake-case name such as {@code crack_width} into "Crack width". */
  public static String words(String name) {
    String text = name.replace('_', ' ');
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
