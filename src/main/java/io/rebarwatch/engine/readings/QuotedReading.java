package io.rebarwatch.engine.readings;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A reading as a message quotes it, so that people can find it. A sensor's is its mean of a month.
 *
 * @param value in the type's standard unit
 * @param id of the event, for a spot reading
 */
public record QuotedReading(
    EventType type, double value, Instant time, @Nullable String id, @Nullable String sensor) {
  private static final Pattern GENERATED_ID = Pattern.compile("[0-9a-f]{32}");

  /** Among equal values, the newest comes last. */
  public static final Comparator<QuotedReading> HIGHEST_LAST =
      Comparator.comparingDouble(QuotedReading::value)
          .thenComparing(QuotedReading::time)
          .thenComparing(QuotedReading::text);

  /**
   * The same without its id, if that is a hash that the service made, which no reader would know.
   */
  public QuotedReading withChosenIdOnly() {
    return id != null && GENERATED_ID.matcher(id).matches()
        ? new QuotedReading(type, value, time, null, sensor)
        : this;
  }

  /** Such as "a crack width of 0.45 mm on 2025-05-14 (id h-9)". */
  public String text() {
    return what() + " on " + dateAndSource(time, id, sensor);
  }

  /** The same without an id that the service made. */
  public String forPeople() {
    return withChosenIdOnly().text();
  }

  /** Such as "a crack width of 0.45 mm on 14 May 2025". */
  public String brief() {
    return what() + " on " + Figures.day(time);
  }

  private String what() {
    String unit = type.units().standard();
    return "a %s of %s%s"
        .formatted(
            type == EventType.REPAIR
                ? "repair that left a steel loss"
                : type.label().toLowerCase(Locale.ROOT),
            Require.plain(Figures.rounded(value)),
            unit.equals("%") ? unit : " " + unit);
  }

  /** Such as "2025-05-14 (id h-9)" or "2025-05-14 (sensor cw1)". */
  public static String dateAndSource(Instant time, @Nullable String id, @Nullable String sensor) {
    String source = sensor != null ? "sensor " + sensor : id != null ? "id " + id : "spot reading";
    return Figures.date(time) + " (" + source + ")";
  }
}
