package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.readings.Reading;
import java.util.ArrayList;
import java.util.List;

/** The rule that confirms a jump: three readings in a row, each a minute or more after the last. */
final class Confirmation {
  static final int READINGS = 3;

  /** Readings less than a minute apart count as one, since they may be copies of one message. */
  private static final long MIN_SPACING = 60_000_000;

  private Confirmation() {}

  /**
   * How many of {@code count} readings can be a minute apart within a duration. Of 10 readings in
   * 90 seconds, 2 can.
   */
  static int separateReadings(int count, long duration) {
    return (int) Math.min(count, 1 + Math.max(0, duration) / MIN_SPACING);
  }

  /** Picks the newest three readings that are a minute or more apart, and keeps their order. */
  static List<Reading> newestSeparate(List<Reading> inTimeOrder) {
    List<Reading> newest = new ArrayList<>();
    for (int i = inTimeOrder.size() - 1; i >= 0 && newest.size() < READINGS; i--) {
      Reading reading = inTimeOrder.get(i);
      if (newest.isEmpty()
          || DayBand.micros(newest.get(0).time()) - DayBand.micros(reading.time()) >= MIN_SPACING) {
        newest.add(0, reading);
      }
    }
    return newest;
  }
}
