package io.rebarwatch.engine.sensors;

import java.util.List;
import java.util.Optional;

/**
 * Finds an erratic sensor. A sensor becomes erratic when 6 of its last 20 days with readings are
 * wild, and stays erratic until at most one of them is. A wild day has a spike, a large reversal of
 * the level, or a large range.
 */
final class ErraticCheck {
  private static final int WINDOW_DAYS = 20;
  private static final int WILD_DAYS = 6;

  private ErraticCheck() {}

  /** The day on which the sensor became erratic; empty if it is not erratic on its newest day. */
  static Optional<SensorDay> erraticSince(ScreenedSeries series) {
    boolean[] wild = wildDays(series);
    SensorDay onset = null;
    int wildInWindow = 0;
    for (int i = 0; i < wild.length; i++) {
      SensorDay day = series.days.get(i);
      wildInWindow += (wild[i] ? 1 : 0) - (i >= WINDOW_DAYS && wild[i - WINDOW_DAYS] ? 1 : 0);
      if (onset == null && wildInWindow >= WILD_DAYS) {
        onset = day;
      } else if (onset != null && wildInWindow <= 1 && !hasSettledLower(series, onset, day)) {
        onset = null;
      }
    }
    return Optional.ofNullable(onset);
  }

  private static boolean[] wildDays(ScreenedSeries series) {
    List<SensorDay> days = series.days;
    boolean[] wild = new boolean[days.size()];
    series.groups.forEach(group -> wild[group.day.index] |= isSpikeWithinDay(group));
    double lastLargeChange = 0;
    for (int i = 0; i < wild.length; i++) {
      SensorDay day = days.get(i);
      double change = day.level - days.get(Math.max(0, i - 1)).level;
      boolean large = Math.abs(change) > series.kind.wildReversal;
      wild[i] |= (large && change * lastLargeChange < 0) || day.range > series.kind.wildRange;
      lastLargeChange = large ? change : lastLargeChange;
    }
    return wild;
  }

  /** A day that is rejected whole does not count here, or a week's dropout would look erratic. */
  private static boolean isSpikeWithinDay(ReadingGroup group) {
    return group.verdict == ReadingGroup.Verdict.REJECTED
        && group.readings.count() != group.day.readingCount;
  }

  /** A gauge that calms down over 0.1 mm below its former level may have slipped on its fixing. */
  private static boolean hasSettledLower(ScreenedSeries series, SensorDay onset, SensorDay day) {
    int before = Math.max(0, onset.index - WINDOW_DAYS);
    double former = Math.min(series.days.get(before).level, series.days.get(before + 1).level);
    return series.kind == SensorKind.GAUGE
        && day.offsetMm == onset.offsetMm
        && day.level < former - series.kind.minTolerance;
  }
}
