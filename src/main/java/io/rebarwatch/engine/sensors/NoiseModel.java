package io.rebarwatch.engine.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.KthSelector;

/**
 * How much a sensor's level changes when nothing is wrong with it. The noise varies with season and
 * age, so it is estimated for each block of 30 days with readings. Each estimate uses the block and
 * its two neighbours. The constants are assumed, and were checked against three real gauges.
 */
final class NoiseModel {
  private static final int BLOCK_DAYS = 30;

  /** With fewer changes from day to day than this, the minimum tolerance applies. */
  private static final int MIN_CHANGES = 5;

  /** A usual daily range needs this many days that have more than one reading. */
  private static final int MIN_DAILY_RANGES = 3;

  /** A change of over this many times the median change is a fault, and is not counted as noise. */
  private static final double FAULT_MEDIANS = 12;

  /**
   * The tolerance is this many times the root mean square of the smallest 90% of the changes. For
   * normal noise, that is about 4 standard deviations.
   */
  private static final double TOLERANCE_PER_RMS = 5;

  private static final double AMPLITUDE_PER_RANGE = 0.75;

  /** Drift is allowed for only across a gap of at least this length. */
  private static final long SHORTEST_GAP = 7 * DayBand.DAY;

  /** Seasonal drift is at its largest over half a year, so a longer gap is treated as this long. */
  private static final long HALF_YEAR = 183 * DayBand.DAY;

  private static final double DRIFT_MARGIN = 1.25;

  /**
   * A sensor's noise in one block of days.
   *
   * @param fallTolerance the largest ordinary fall from one day with readings to the next
   * @param riseTolerance the largest ordinary rise: the fall tolerance plus the usual growth
   * @param dailyAmplitude how far a single reading strays from its day's level
   * @param readingsPerDay the median number of readings on a day with readings
   */
  record Noise(
      double fallTolerance, double riseTolerance, double dailyAmplitude, int readingsPerDay) {}

  private final List<SensorDay> days;
  private final SensorKind kind;
  private final List<Noise> blocks = new ArrayList<>();

  NoiseModel(List<SensorDay> days, SensorKind kind) {
    this.days = days;
    this.kind = kind;
    for (int start = 0; start < days.size(); start += BLOCK_DAYS) {
      int from = Math.max(0, start - BLOCK_DAYS);
      int to = Math.min(days.size(), start + 2 * BLOCK_DAYS);
      blocks.add(estimate(days.subList(from, to)));
    }
  }

  Noise on(SensorDay day) {
    return blocks.get(day.index / BLOCK_DAYS);
  }

  /** The largest ordinary change of level from one group to a later one. */
  double tolerance(ReadingGroup from, ReadingGroup to, Direction direction) {
    Noise noise = on(to.day);
    return (direction == Direction.UP ? noise.riseTolerance : noise.fallTolerance)
        + Math.max(from.breathingAllowance, to.breathingAllowance);
  }

  /**
   * How far the level may drift during a gap in the readings. This is 1.25 times the largest drift
   * that the sensor has shown in an equally long time, not counting its jumps and steps.
   */
  double driftAcross(long gap, Direction direction) {
    if (gap < SHORTEST_GAP) {
      return 0;
    }
    long window = Math.min(gap, HALF_YEAR);
    double[] driftSoFar = new double[days.size()];
    double largest = 0;
    int from = 0;
    for (int i = 1; i < days.size(); i++) {
      SensorDay day = days.get(i);
      double change = day.level - days.get(i - 1).level;
      boolean abrupt = change > on(day).riseTolerance || -change > on(day).fallTolerance;
      driftSoFar[i] = driftSoFar[i - 1] + (abrupt ? 0 : change);
      while (day.middle.last() - days.get(from).middle.last() > window) {
        from++;
      }
      largest = Math.max(largest, direction.sizeOf(driftSoFar[i] - driftSoFar[from]));
    }
    return DRIFT_MARGIN * largest;
  }

  private Noise estimate(List<SensorDay> sample) {
    double[] changes = ordinaryChanges(sample);
    double trend = 0;
    double tolerance = kind.minTolerance;
    if (changes.length >= MIN_CHANGES) {
      trend = quantile(changes, 0.5);
      tolerance = Math.max(tolerance, TOLERANCE_PER_RMS * trimmedRms(changes, trend));
    }
    double[] counts = new double[sample.size()];
    Arrays.setAll(counts, i -> sample.get(i).readingCount);
    return new Noise(
        tolerance,
        tolerance + Math.max(0, trend),
        AMPLITUDE_PER_RANGE * usualDailyRange(sample),
        (int) quantile(counts, 0.5));
  }

  /** The changes of level from day to day, without those that are so large as to be faults. */
  private double[] ordinaryChanges(List<SensorDay> sample) {
    if (sample.size() <= MIN_CHANGES) {
      return new double[0];
    }
    double largest = Math.max(kind.minTolerance, FAULT_MEDIANS * medianChange(sample));
    double[] changes = new double[sample.size()];
    int kept = 0;
    for (int i = 1; i < sample.size(); i++) {
      changes[kept] = sample.get(i).level - sample.get(i - 1).level;
      kept += Math.abs(changes[kept]) <= largest ? 1 : 0;
    }
    return Arrays.copyOf(changes, kept);
  }

  /**
   * The median size of a day's change. Each day is compared with whichever of the two days before
   * it is closer in level, so that a spike makes one large change and not two.
   */
  private static double medianChange(List<SensorDay> sample) {
    double[] sizes = new double[sample.size() - 2];
    for (int i = 2; i < sample.size(); i++) {
      double level = sample.get(i).level;
      sizes[i - 2] =
          Math.min(
              Math.abs(level - sample.get(i - 1).level), Math.abs(level - sample.get(i - 2).level));
    }
    return select(sizes, (sizes.length - 1) / 2);
  }

  /** The root mean square of the changes about their trend, without the largest 10%. */
  private static double trimmedRms(double[] changes, double trend) {
    double[] squares = new double[changes.length];
    Arrays.setAll(squares, i -> (changes[i] - trend) * (changes[i] - trend));
    int kept = squares.length * 9 / 10;
    double sum = select(squares, kept - 1);
    for (int i = 0; i < kept - 1; i++) {
      sum += squares[i];
    }
    return Math.sqrt(sum / kept);
  }

  /**
   * The daily range that a third of the days do not exceed: of three days, the smallest. The median
   * would mistake faults for breathing if most days had one.
   */
  private static double usualDailyRange(List<SensorDay> sample) {
    double[] ranges = new double[sample.size()];
    int found = 0;
    for (SensorDay day : sample) {
      ranges[found] = day.range;
      found += day.readingCount > 1 ? 1 : 0;
    }
    return found < MIN_DAILY_RANGES
        ? sample.stream().mapToDouble(SensorDay::rangeWithoutGaps).max().orElseThrow()
        : select(Arrays.copyOf(ranges, found), (found - 1) / 3);
  }

  private static double quantile(double[] values, double share) {
    return select(values, (int) (share * values.length));
  }

  /**
   * The value of a given rank, where the smallest has rank 0. The array is reordered so that all
   * smaller values come before that rank, which is quicker than sorting it.
   */
  private static double select(double[] values, int rank) {
    return new KthSelector().select(values, null, rank);
  }
}
