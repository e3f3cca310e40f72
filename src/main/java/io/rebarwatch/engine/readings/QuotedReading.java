package io.rebarwatch.engine.readings;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A reading as a message quotes it, so that people can find it. For a sensor, it is the mean of a
 * month.
 *
 * @param value in the type's standard unit
 * @param id of the event, for a spot reading
 */
public record QuotedReading(
    EventType type, double value, Instant time, @Nullable String id, @Nullable String sensor) {
  private static final Pattern GENERATED_ID = Pattern.compile("[0-9a-f]{32}");

  /** An id as {@link #dateAndSource} writes it. The dashboard's paper.js has the same pattern. */
  private static final Pattern QUOTED_ID = Pattern.compile(" \\(id [^()]*\\)");

  /** Among equal values, the newest comes last. */
  public static final Comparator<QuotedReading> HIGHEST_LAST =
      Comparator.comparingDouble(QuotedReading::value)
          .thenComparing(QuotedReading::time)
          .thenComparing(QuotedReading::text);

  /** Drops the id if the service generated it, since a hash means nothing to a reader. */
  public QuotedReading withChosenIdOnly() {
    return id != null && GENERATED_ID.matcher(id).matches()
        ? new QuotedReading(type, value, time, null, sensor)
        : this;
  }

  /** Such as "a crack width of 0.45 mm on 2025-05-14 (id h-9)". */
  public String text() {
    return what() + " on " + dateAndSource(time, id, sensor);
  }

  /** Like {@link #text}, but without an id that the service generated. */
  public String forPeople() {
    return withChosenIdOnly().text();
  }

  /** Such as "a crack width of 0.45 mm on 14 May 2025". */
  public String brief() {
    return what() + " on " + Figures.day(time);
  }

  /** Removes each quoted id, such as " (id h-9)", from a message. */
  public static String withoutIds(String message) {
    return QUOTED_ID.matcher(message).replaceAll("");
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
