package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import java.util.List;

/**
 * One sensor's stored readings, before screening.
 *
 * @param bands the sums of all its readings, in any order
 * @param lastDay its single readings in the 24 hours up to its newest, or the {@linkplain
 *     #newestNeeded newest of them}, in any order; none if retention has deleted them
 */
public record SensorLog(String id, EventType type, List<DayBand> bands, List<Reading> lastDay) {
  /**
   * How many of a sensor's newest readings the screening needs. A gauge needs its whole last day
   * for the median. A probe needs only the three that confirm a jump.
   */
  public static int newestNeeded(EventType type) {
    return type == EventType.CRACK_WIDTH || type.isAboutSensor()
        ? Integer.MAX_VALUE
        : Confirmation.READINGS;
  }
}
