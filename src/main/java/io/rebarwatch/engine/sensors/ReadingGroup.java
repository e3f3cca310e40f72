package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.Reading;

/**
 * Readings of one day that agree with one another, and the screening's verdict on them. A sound day
 * is one group. A day with a spike or a step has two or more.
 */
final class ReadingGroup {
  /** What becomes of a group's readings. */
  enum Verdict {
    /** The readings count as they were sent, plus any offset. */
    COUNTED,
    /** The gauge reads too low, so the readings count at the {@link HeldWidth}. */
    HELD,
    /**
     * The gauge's width is held, but the readings are no evidence for the estimate, because the
     * gauge may have come off the crack.
     */
    DETACHED,
    /** The readings have jumped, and too few have followed to confirm the jump. */
    UNCONFIRMED,
    /** The readings are a spike or a dropout. */
    REJECTED
  }

  final DayBand readings;
  final SensorDay day;

  /** The level of the readings' mean. */
  final double level;

  /**
   * How far daily breathing alone may take this group from its day's level. It is the sensor's
   * daily amplitude for a partial day, and 0 for a whole day.
   */
  final double breathingAllowance;

  /** A group stays rejected unless the screening gives it another verdict. */
  Verdict verdict = Verdict.REJECTED;

  /** The readings' mean after any offset or held width, in mm or uA/cm2. */
  double correctedMean;

  /** True if readings of another group were taken between this group's first and last. */
  boolean interleaved;

  ReadingGroup(DayBand readings, SensorDay day, SensorKind kind, double breathingAllowance) {
    this.readings = readings;
    this.day = day;
    this.breathingAllowance = breathingAllowance;
    correctedMean = readings.mean() + day.offsetMm;
    level = kind.levelOf(correctedMean);
  }

  /** How many of the readings can be a minute or more apart. */
  int separateReadings() {
    return Confirmation.separateReadings(readings.count(), readings.last() - readings.first());
  }

  /** How many separate readings came in a row. Of an interleaved group, only the last is sure. */
  int consecutiveReadings() {
    return interleaved ? 1 : separateReadings();
  }

  /** The time of the first of the {@linkplain #consecutiveReadings consecutive readings}. */
  long start() {
    return interleaved ? readings.last() : readings.first();
  }

  /** The time of the last reading. */
  long end() {
    return readings.last();
  }

  /** True for a whole day, and for any group of a sensor that has no daily swing. */
  boolean isWholeDay() {
    return breathingAllowance == 0;
  }

  /** The amount that an offset or a held width adds to each reading. */
  double correction() {
    return correctedMean - readings.mean();
  }

  /** True if the readings are evidence for the estimate. */
  boolean counts() {
    return verdict == Verdict.COUNTED || verdict == Verdict.HELD;
  }

  /**
   * True if the readings give the sensor's value, even if they are no evidence for the estimate.
   */
  boolean isAccepted() {
    return counts() || verdict == Verdict.DETACHED;
  }

  /** The readings' uncorrected mean, at the group's start. */
  Reading asSent() {
    return new Reading(DayBand.instant(start()), Figures.rounded(readings.mean()));
  }
}
