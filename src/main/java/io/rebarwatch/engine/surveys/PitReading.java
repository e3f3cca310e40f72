package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import java.time.Instant;

/** The deepest pit that was found in a main bar, and on how many bars. */
public record PitReading(Instant time, double depthMm, int bars) {
  public static final int MOST_BARS = 500;

  public QuotedReading quoted() {
    return new QuotedReading(EventType.PIT_DEPTH, depthMm, time, null, null);
  }
}
