package io.rebarwatch.service.ingest.parsing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import io.rebarwatch.engine.common.Texts;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Reads the times of an event, to the microsecond. */
public final class EventTimes {
  /** 1e11 ms is March 1973; a smaller count is almost surely seconds. */
  private static final double LEAST_MILLIS = 1e11;

  /** 40,000 days after 1970 is in the year 2079. */
  private static final double MOST_DAYS = 40_000;

  private static final Instant EARLIEST = Instant.parse("1800-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("2250-01-01T00:00:00Z");
  private static final int DATE_LENGTH = "2025-05-14".length();

  private static final String USUAL_FORM = "0000-00-00T00:00:00.000000000";
  private static final int SECONDS_LENGTH = USUAL_FORM.indexOf('.');

  /** ISO 8601, with an offset such as Z, +02:00, +0200 or +02. */
  private static final DateTimeFormatter WITH_OFFSET =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .appendPattern("[ ]")
          .parseLenient()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private EventTimes() {}

  /** When something was measured. A date means its noon. */
  static Instant measured(JsonNode json, Instant now) {
    return notAhead(read(json, "time", LocalTime.NOON), now);
  }

  /** From when something holds. A date means the start of that day. */
  static Instant effective(JsonNode json, Instant now) {
    return notAhead(read(json, "time", LocalTime.MIN), now);
  }

  private static Instant notAhead(Instant time, Instant now) {
    if (time.isAfter(now.plus(1, ChronoUnit.DAYS))) {
      throw new RefusedException(
          "future_time",
          "time",
          "time is " + time + ", more than a day ahead. Check the sender's clock.");
    }
    return time;
  }

  /** The start of a span. A date means the start of that day. */
  public static Instant from(JsonNode json) {
    return read(json, "from", LocalTime.MIN);
  }

  /** The end of a span. A date means the end of that day; any time after 2250 means for ever. */
  public static Instant to(JsonNode json) {
    return read(json, "to", LocalTime.MAX);
  }

  private static Instant read(JsonNode json, String field, LocalTime timeOfDate) {
    Instant time =
        json instanceof POJONode holder && holder.getPojo() instanceof Instant given
            ? given
            : json.isNumber() ? epochMillis(json, field) : text(json, field, timeOfDate);
    if (time.isBefore(EARLIEST)) {
      throw new RefusedException(
          "invalid_time", field, field + " is " + time + ", before the year 1800. Check the date.");
    }
    return field.equals("time") || time.isBefore(LATEST)
        ? time.truncatedTo(ChronoUnit.MICROS)
        : LATEST;
  }

  private static Instant epochMillis(JsonNode json, String field) {
    if (json.doubleValue() > 0 && json.doubleValue() < MOST_DAYS) {
      throw new RefusedException(
          "invalid_time",
          field,
          "%s is %s, which looks like days since 1970 (%s), as Kafka Connect and Debezium write a date. Send a date such as 2025-05-14, a time with its offset, or milliseconds since 1970."
              .formatted(field, json, LocalDate.ofEpochDay(json.longValue())));
    }
    EpochUnit unit =
        json.doubleValue() < LEAST_MILLIS
            ? EpochUnit.SECONDS
            : EpochUnit.of(json.decimalValue()).orElse(EpochUnit.MILLISECONDS);
    // A huge number is a common way to say that a span has no end.
    if (unit == EpochUnit.SECONDS || (unit != EpochUnit.MILLISECONDS && !field.equals("to"))) {
      throw new RefusedException(
          "invalid_time",
          field,
          field
              + " is "
              + json
              + ", which looks like "
              + unit.words()
              + ". Send milliseconds since 1970, or a time such as 2025-05-14T09:00:00Z.");
    }
    return Instant.ofEpochMilli((long) json.doubleValue());
  }

  private static Instant text(JsonNode json, String field, LocalTime timeOfDate) {
    String text = json.isTextual() ? json.textValue() : json.toString();
    try {
      return text.length() == DATE_LENGTH
          ? LocalDate.parse(text).atTime(timeOfDate).toInstant(ZoneOffset.UTC)
          : withOffset(text);
    } catch (DateTimeException e) {
      throw new RefusedException(
          "invalid_time",
          field,
          field
              + " is "
              + Texts.quote(text)
              + ". Send a time with its offset (2025-05-14T09:00:00Z), a date (2025-05-14) or milliseconds since 1970.");
    }
  }

  /** Reads a time that has its offset, or throws {@link DateTimeException}. */
  public static Instant withOffset(String text) {
    int end =
        text.length() - (text.endsWith("Z") ? 1 : text.endsWith("+00:00") ? 6 : text.length());
    if (!isUsual(text, end)) {
      return OffsetDateTime.parse(inIsoForm(text), WITH_OFFSET).toInstant();
    }
    int nanos = 0;
    for (int i = SECONDS_LENGTH + 1; i < USUAL_FORM.length(); i++) {
      nanos = 10 * nanos + (i < end ? text.charAt(i) - '0' : 0);
    }
    return LocalDateTime.of(
            digits(text, 0, 4),
            digits(text, 5, 7),
            digits(text, 8, 10),
            digits(text, 11, 13),
            digits(text, 14, 16),
            digits(text, 17, 19),
            nanos)
        .toInstant(ZoneOffset.UTC);
  }

  /** SQL databases write a space for the T, and some exports "UTC" for the Z. */
  private static String inIsoForm(String text) {
    String zoned = text.endsWith("UTC") ? text.substring(0, text.length() - 3) + "Z" : text;
    return zoned.startsWith(" ", DATE_LENGTH) ? zoned.replaceFirst(" ", "T") : zoned;
  }

  /**
   * True if the text up to {@code end} has the form that nearly all sensors send. The general
   * parser takes a third of an event's parsing.
   */
  private static boolean isUsual(String text, int end) {
    boolean fits =
        end == SECONDS_LENGTH || (end > SECONDS_LENGTH + 1 && end <= USUAL_FORM.length());
    for (int i = 0; fits && i < end; i++) {
      char sign = text.charAt(i);
      fits =
          USUAL_FORM.charAt(i) == '0' ? sign >= '0' && sign <= '9' : sign == USUAL_FORM.charAt(i);
    }
    return fits;
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }
}
