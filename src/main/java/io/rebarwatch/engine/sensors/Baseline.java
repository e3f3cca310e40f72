package io.rebarwatch.engine.sensors;

import org.jspecify.annotations.Nullable;

/** A sensor's last three accepted levels, with which its next group of readings is compared. */
final class Baseline {
  /**
   * A step down at midday can show as two smaller falls of the daily mean. The two together are a
   * step if they exceed this many tolerances.
   */
  private static final double TWO_DAY_TOLERANCES = 1.5;

  private final NoiseModel noise;
  private ReadingGroup lastGroup;
  private double last;
  private double secondLast;
  private double thirdLast;

  Baseline(NoiseModel noise, ReadingGroup group, double level) {
    this.noise = noise;
    lastGroup = group;
    last = level;
    secondLast = level;
    thirdLast = level;
  }

  /** The last accepted level. */
  double level() {
    return last;
  }

  /**
   * The level from which a gauge stepped down. If the gauge is read several times a day, its last
   * level may include part of the step, so the median of the last three is used if that is higher.
   */
  double levelBeforeStep() {
    return hasSeveralReadingsADay() ? Math.max(last, median()) : last;
  }

  /** A baseline at the same time as this one, but at another level. */
  Baseline movedTo(double level) {
    return new Baseline(noise, lastGroup, level);
  }

  /**
   * Adds an accepted group. A partial day is ignored if it comes within two days of a whole day,
   * because it may differ only by daily breathing.
   */
  void add(ReadingGroup next) {
    if (!next.isWholeDay()
        && lastGroup.isWholeDay()
        && next.end() - lastGroup.end() < 2 * DayBand.DAY) {
      return;
    }
    lastGroup = next;
    thirdLast = secondLast;
    secondLast = last;
    last = next.level;
  }

  /** The largest ordinary change from the baseline to a later group. */
  double tolerance(ReadingGroup next, Direction direction) {
    return noise.tolerance(lastGroup, next, direction);
  }

  /** The direction in which a group has left the baseline; null if it is within the tolerance. */
  @Nullable Direction departure(ReadingGroup next) {
    return departure(next, next.level);
  }

  /**
   * The direction in which a level, read at the time of {@code next}, has left the baseline; null
   * if it has not. To leave the baseline, it must differ by more than the tolerance both from the
   * last level and from the median of the last three. The last level follows a drift, and the
   * median evens out noise.
   */
  @Nullable Direction departure(ReadingGroup next, double level) {
    Direction direction = level > last ? Direction.UP : Direction.DOWN;
    double tolerance = tolerance(next, direction);
    double change = Math.min(direction.sizeOf(level - last), direction.sizeOf(level - median()));
    // A noisy gauge often falls two days running, so only a quiet one is tested over two days.
    boolean quiet = tolerance < SensorKind.GAUGE.wildReversal;
    if (direction == Direction.DOWN && hasSeveralReadingsADay() && quiet) {
      change = Math.max(change, (median() - level) / TWO_DAY_TOLERANCES);
    }
    return change > tolerance
            && change > noise.driftAcross(next.start() - lastGroup.end(), direction)
        ? direction
        : null;
  }

  private boolean hasSeveralReadingsADay() {
    return lastGroup.day.readingCount > 1;
  }

  private double median() {
    return Math.max(Math.min(last, secondLast), Math.min(Math.max(last, secondLast), thirdLast));
  }
}
