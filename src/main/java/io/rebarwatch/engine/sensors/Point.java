package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.Reading;

/**
 * Readings of one day that agree with one another, and what the screening makes of them. A sound
 * day is one point; a spike or a step adds another.
 */
final class Point {
  /** What becomes of a point's readings. */
  enum Verdict {
    COUNTED,
    /** They follow a step down, and count at the trusted width plus their rise. */
    HELD,
    /** They are held and say nothing new, so they are no evidence for the estimate. */
    DETACHED,
    /** They have jumped, and too few follow to tell whether that is real. */
    PENDING,
    WRONG
  }

  final DayBand readings;
  final Day day;

  /** Their mean, with the offset, on the sensor's {@link Scale}. */
  final double level;

  /** How far daily breathing may take a part of a day from the day's level; 0 for a whole day. */
  final double slack;

  Verdict verdict = Verdict.WRONG;

  /** The value at which they count, in the standard unit. */
  double value;

  /** True if other readings came between these. */
  boolean scattered;

  Point(DayBand readings, Day day, Scale scale, double slack) {
    this.readings = readings;
    this.day = day;
    this.slack = slack;
    value = readings.mean() + day.offsetMm;
    level = scale.of(value);
  }

  /** How many of them are known to have come in a row. */
  int inRow() {
    return scattered ? 1 : distinct();
  }

  /** How many of them can lie apart in time. */
  int distinct() {
    return atMostApart(readings.count(), readings.last() - readings.first());
  }

  /** The most of so many readings that can lie apart within a span of microseconds. */
  static int atMostApart(int count, long span) {
    return (int) Math.min(count, 1 + Math.max(0, span) / Stretch.LEAST_APART);
  }

  /** When that row began. */
  long start() {
    return scattered ? readings.last() : readings.first();
  }

  long end() {
    return readings.last();
  }

  /** What the screening adds to each of its readings. */
  double correction() {
    return value - readings.mean();
  }

  boolean counts() {
    return verdict == Verdict.COUNTED || verdict == Verdict.HELD;
  }

  /** True if it gives the gauge's width. */
  boolean stands() {
    return counts() || verdict == Verdict.DETACHED;
  }

  /** Their mean as it was sent. */
  Reading asSent() {
    return new Reading(DayBand.instant(start()), Figures.rounded(readings.mean()));
  }
}
