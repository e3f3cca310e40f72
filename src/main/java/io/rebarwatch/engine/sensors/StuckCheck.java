package io.rebarwatch.engine.sensors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Finds a stuck sensor: one that has read one value other than 0 for 30 days and 20 readings. */
final class StuckCheck {
  private static final int MIN_READINGS = 20;
  private static final long MIN_DURATION = 30 * DayBand.DAY;

  private StuckCheck() {}

  /** The first group with the value at which the sensor is stuck; empty if it is not stuck. */
  static Optional<ReadingGroup> stuckSince(ScreenedSeries series) {
    List<ReadingGroup> run = newestWithOneValue(series.currentGroups);
    boolean stuck =
        !run.isEmpty()
            && run.get(0).readings.low() != 0
            && run.stream().mapToLong(group -> group.readings.count()).sum() >= MIN_READINGS
            && run.get(run.size() - 1).end() - run.get(0).start() >= MIN_DURATION;
    return stuck ? Optional.of(run.get(0)) : Optional.empty();
  }

  /** The newest accepted groups, as far back as all their readings are equal; oldest first. */
  private static List<ReadingGroup> newestWithOneValue(List<ReadingGroup> groups) {
    List<ReadingGroup> run = new ArrayList<>();
    for (int i = groups.size() - 1; i >= 0; i--) {
      ReadingGroup group = groups.get(i);
      if (group.isAccepted()) {
        int value = (run.isEmpty() ? group : run.get(0)).readings.low();
        if (group.readings.low() != value || group.readings.high() != value) {
          break;
        }
        run.add(group);
      }
    }
    Collections.reverse(run);
    return run;
  }
}
