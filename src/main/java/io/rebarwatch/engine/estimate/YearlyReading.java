package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.readings.EventType;
import java.util.Comparator;

/**
 * What one year's readings of one kind come to.
 *
 * @param year of the member's age, from 0
 * @param time within the year, from 0 to 1
 * @param value icorr in uA/cm2, a crack width in mm (for a spall too), the radius lost since the
 *     repair in mm, or the odds that a half-cell survey gives
 * @param logVariance of a year's mean icorr; 0 for the other kinds, whose error follows their size
 * @param detected false if the value is below the detection limit
 * @param month the last month of the member's age that the value rests on
 */
record YearlyReading(
    EventType type,
    int year,
    double time,
    double value,
    double logVariance,
    boolean detected,
    int month) {
  /** Of simultaneous readings, a crack or a spall is taken before a measured loss. */
  static final Comparator<YearlyReading> IN_TIME =
      Comparator.comparingInt(YearlyReading::year)
          .thenComparingDouble(YearlyReading::time)
          .thenComparing(
              reading -> reading.type == EventType.SPALLING ? EventType.CRACK_WIDTH : reading.type);

  /** The kind of reading that a fault must explain. Finding no spall is like finding no crack. */
  EventType kind() {
    return type == EventType.SPALLING && !detected ? EventType.CRACK_WIDTH : type;
  }

  boolean isMeasuredCrack() {
    return (type == EventType.CRACK_WIDTH || type == EventType.SPALLING) && detected;
  }
}
