package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import java.util.List;

/**
 * What is stored of one sensor, as it was sent.
 *
 * @param bands of all its readings, in any order
 * @param lastDay its single readings in the 24 hours up to its newest, or the {@linkplain
 *     #newestNeeded newest of them}, in any order; none if retention has deleted them
 */
public record SensorLog(String id, EventType type, List<DayBand> bands, List<Reading> lastDay) {
  /** The most readings of its last day that the screening looks at. Only a gauge needs them all. */
  public static int newestNeeded(EventType type) {
    return type == EventType.CRACK_WIDTH || type.isAboutSensor()
        ? Integer.MAX_VALUE
        : Stretch.READINGS_TO_CONFIRM;
  }
}
