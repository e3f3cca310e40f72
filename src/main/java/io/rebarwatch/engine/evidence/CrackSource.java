package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The source of a member's measured crack width.
 *
 * @param sensor the gauge; null for the spot readings
 * @param latest the time of the source's newest reading, from which the crack's growth is forecast
 * @param time when the measured width was read; null in results of model version 1
 * @param id the id of the spot reading, if its sender chose one
 * @param inferredFrom how a gauge's width was worked out; null if it is simply the reading
 */
public record CrackSource(
    @Nullable String sensor,
    Instant latest,
    @Nullable Instant time,
    @Nullable String id,
    @Nullable String inferredFrom) {

  /** The reading that gives this width. */
  public QuotedReading quoted(double widthMm) {
    return new QuotedReading(
        EventType.CRACK_WIDTH, widthMm, requireNonNullElse(time, latest), id, sensor);
  }

  /** Says that a width has reached its limit, and which reading it comes from. */
  public String againstLimit(String member, double widthMm, double limitMm) {
    return "A crack of %s mm on %s %s the limit of %s mm. %s."
        .formatted(
            Figures.beside(widthMm, limitMm),
            member,
            widthMm > limitMm ? "is over" : "has reached",
            Figures.limit(limitMm),
            inferredFrom == null
                ? "It was read on "
                    + QuotedReading.dateAndSource(quoted(widthMm).time(), id, sensor)
                : "That width is inferred from " + inferredFrom);
  }
}
