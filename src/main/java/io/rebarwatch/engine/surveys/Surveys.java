package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.treatments.Treatment;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A member's events of the kinds that are {@linkplain EventType#isReadSingly read singly}, in any
 * order, those from before its repair included.
 */
public record Surveys(
    List<Series> series,
    List<ChlorideSlice> slices,
    List<Treatment> treatments,
    List<PitReading> pits) {
  public static final Surveys NONE = new Surveys(List.of(), List.of(), List.of(), List.of());

  /**
   * Only this many of a sensor's newest readings count, plus any with the same time as the oldest
   * of them.
   */
  public static final int NEWEST_OF_A_SENSOR = 5000;

  /**
   * The cover or half-cell readings of one source.
   *
   * @param sensor null for the spot readings
   */
  public record Series(EventType type, @Nullable String sensor, List<Reading> readings) {}

  public Surveys with(Treatment treatment) {
    return new Surveys(
        series, slices, Stream.concat(treatments.stream(), Stream.of(treatment)).toList(), pits);
  }
}
