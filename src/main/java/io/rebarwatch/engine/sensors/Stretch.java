package io.rebarwatch.engine.sensors;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Judges a sensor's points in time order, from its start, a repair or an injection to the next
 * injection. A point that leaves the {@link Level} is a spike if the sensor soon comes back, and
 * otherwise a jump or a step. A crack gauge's step down begins a {@link Hold}.
 */
final class Stretch {
  static final int READINGS_TO_CONFIRM = 3;

  /**
   * Readings that are closer together than this count as one, since they may be copies of one
   * message.
   */
  static final long LEAST_APART = 60_000_000;

  /** A burst that is over sooner than this is a spike, however many readings it has. */
  private static final long LONGEST_SPIKE = 3 * DayBand.DAY / 2;

  /** A gauge that is back at its old level within this time had dropped out, and not been reset. */
  private static final long LONGEST_DROPOUT = 31 * DayBand.DAY;

  /** A step may come this long after the event that explains it, whose date is seldom exact. */
  private static final long GRACE = 14 * DayBand.DAY;

  /** An event that explains a step down to no less than {@code lowest}, if it comes in time. */
  private record Excuse(long time, double lowest) {}

  private final List<Point> points;
  private final Scatter scatter;
  private final Scale scale;
  private final double[] lastDayLevels;
  private final List<Point> taken = new ArrayList<>();
  private Level level;
  private double offsetMm;
  private @Nullable Excuse excuse;

  /** The rise with which the last point jumped; 0 if it did not. */
  private double lastJump;

  /** When the repair or injection that begins the stretch was done. */
  final @Nullable Instant workDone;

  @Nullable Hold hold;

  /** The first of the newest points, if they have left the level and are not yet confirmed. */
  @Nullable Point pending;

  /** The first of the newest run that was set aside although it may have been real. */
  @Nullable Point doubtful;

  /** The first point of the level at which the sensor now stands. */
  Point levelSince;

  /**
   * Gives each of the points, of which there is at least one, its verdict.
   *
   * @param lastDayLevels of the stretch's newest single readings, in time order
   */
  Stretch(
      List<Point> points,
      Scatter scatter,
      Scale scale,
      @Nullable Instant workDone,
      double[] lastDayLevels) {
    this.points = points;
    this.scatter = scatter;
    this.scale = scale;
    this.lastDayLevels = lastDayLevels;
    this.workDone = workDone;
    excuse = workDone == null ? null : new Excuse(DayBand.micros(workDone), Hold.LEAST_WIDTH_MM);
    int first = 0;
    while (isOpeningSpike(first)) {
      doubtful = workDone == null && scale == Scale.WIDTH ? points.get(first) : null;
      first++;
    }
    levelSince = points.get(first);
    level = new Level(scatter, levelSince, levelSince.level);
    offsetMm = levelSince.day.offsetMm;
    for (int i = first; i < points.size(); i++) {
      judge(i);
    }
  }

  /** The last point that was taken. */
  Point standing() {
    return taken.get(taken.size() - 1);
  }

  /** A lone first reading has nothing before it, so the two that follow it decide. */
  private boolean isOpeningSpike(int i) {
    Point point = points.get(i);
    List<Point> next = points.subList(i + 1, Math.min(points.size(), i + 3));
    if (point.distinct() > 1 || next.stream().mapToInt(Point::inRow).sum() < 2) {
      return false;
    }
    return next.stream()
        .allMatch(later -> !isBelowZero(later) && (isBelowZero(point) || exceeds(point, later, 1)));
  }

  private void judge(int i) {
    Point point = points.get(i);
    if (point.day.offsetMm != offsetMm) {
      changeOffset(i);
    }
    int side = level.sideOf(point);
    if (side == 0) {
      take(i);
      return;
    }
    int end = i;
    int readings = 0;
    boolean lasting = false;
    while (!lasting && end < points.size() && level.sideOf(points.get(end)) == side) {
      Point last = points.get(end++);
      readings = Point.atMostApart(readings + last.inRow(), last.end() - point.start());
      lasting = readings >= READINGS_TO_CONFIRM && last.end() - point.start() >= LONGEST_SPIKE;
    }
    if (!lasting && end < points.size()) {
      comeBack(i, end, side);
    } else if (canStepDown(point, side)) {
      if (point.inRow() > 1 || i + 1 == end || !exceeds(point, points.get(i + 1), -1)) {
        stepDown(i);
      }
    } else if (Math.max(readings, newestInRow(side)) < READINGS_TO_CONFIRM
        && !keepsRising(point, side)) {
      point.verdict = Point.Verdict.PENDING;
      pending = pending == null ? point : pending;
    } else if (points.subList(i + 1, end).stream()
        .noneMatch(later -> exceeds(point, later, side))) {
      jump(i);
    }
  }

  /** A corrosion rate may really fall, and an erratic gauge has no level that could be held. */
  private boolean canStepDown(Point point, int side) {
    return side < 0
        && scale == Scale.WIDTH
        && (scatter.on(point.day).fall() < scale.wildRange || isBelowZero(point));
  }

  /**
   * The sensor is back at point {@code end}. It was a spike only if the way back was abrupt too.
   */
  private void comeBack(int i, int end, int side) {
    Point point = points.get(i);
    Point back = points.get(end);
    boolean gradual = !exceeds(points.get(end - 1), back, side);
    boolean staysLow = level.value() - back.level > level.tolerance(back, -1) / 2;
    if (canStepDown(point, side)
        && gradual
        && (staysLow || (point.slack == 0 && exceeds(point, back, side)))) {
      stepDown(i);
    } else if (!exceeds(point, back, side)) {
      take(i);
    }
  }

  /** True if a point lies beyond a later one, on that side, by more than an ordinary change. */
  private boolean exceeds(Point point, Point later, int side) {
    return side * (point.level - later.level) > scatter.tolerance(point, later, -side);
  }

  private int newestInRow(int side) {
    Point newest = points.get(points.size() - 1);
    int count = 0;
    while (count < Math.min(READINGS_TO_CONFIRM, lastDayLevels.length)
        && level.sideOf(newest, lastDayLevels[lastDayLevels.length - 1 - count]) == side) {
      count++;
    }
    return count;
  }

  /** A crack that opens further with every reading needs no three readings at each new width. */
  private boolean keepsRising(Point point, int side) {
    return side > 0 && pending == null && point.level - level.value() <= 2 * lastJump;
  }

  private void jump(int i) {
    Point point = points.get(i);
    double rise = point.level - level.value();
    if (hold != null) {
      hold = afterJump(hold, point);
    }
    excuse = null;
    restartAt(i);
    lastJump = rise;
  }

  /**
   * A jump under a hold is a rise of the crack, unless it is the gauge being put right: back to the
   * level that it dropped from, or up from below zero to a new zero.
   */
  private @Nullable Hold afterJump(Hold held, Point point) {
    double tolerance = level.tolerance(point, 1);
    boolean fromBelowZero = Hold.isBelowZero(level.value()) && !isBelowZero(point);
    for (Hold undone = held; undone != null; undone = undone.earlier()) {
      double miss = Math.abs(point.level - undone.levelBefore());
      boolean soon = point.start() - undone.from().start() <= LONGEST_DROPOUT;
      if (fromBelowZero ? miss <= tolerance : soon && miss <= tolerance - scale.least / 2) {
        setAsideSince(undone.from().start());
        doubtful = undone.from();
        return undone.earlier();
      }
    }
    if (!fromBelowZero || (held.isStep() && point.level > tolerance)) {
      return held;
    }
    double width = held.widthAt(level.value());
    return point.level >= width - tolerance
        ? null
        : new Hold(point, width, width - point.level, level.value(), held);
  }

  private void stepDown(int i) {
    Point point = points.get(i);
    if (excuse != null
        && hold == null
        && point.start() - excuse.time <= GRACE
        && point.level >= excuse.lowest) {
      setAsideSince(excuse.time);
    } else {
      double width = Math.max(0, widthAt(level.beforeFall()));
      hold = new Hold(point, width, width - levelAfter(i), level.value(), hold);
    }
    restartAt(i);
  }

  private double widthAt(double someLevel) {
    return hold == null ? someLevel : hold.widthAt(someLevel);
  }

  /** Over a day's worth of readings, which evens out daily breathing. */
  private double levelAfter(int i) {
    Point first = points.get(i);
    Point next = points.get(Math.min(i + 1, points.size() - 1));
    boolean continues =
        next.start() - first.start() < DayBand.DAY
            && !exceeds(first, next, 1)
            && !exceeds(first, next, -1);
    double share =
        continues
            ? (double) next.readings.count() / (first.readings.count() + next.readings.count())
            : 0;
    return first.level + share * (next.level - first.level);
  }

  /**
   * An offset either makes up for a change in the gauge's zero, so that the width goes on as it
   * was, or corrects a gauge that goes on as it was. The next three points tell which.
   */
  private void changeOffset(int i) {
    Point point = points.get(i);
    double change = point.day.offsetMm - offsetMm;
    double[] next =
        points.subList(i, Math.min(points.size(), i + 3)).stream()
            .mapToDouble(one -> one.level)
            .sorted()
            .toArray();
    double found = next[(next.length - 1) / 2];
    double width = widthAt(level.value());
    double moved = level.value() + change;
    double expected = Math.abs(found - moved) < Math.abs(found - width) ? moved : width;
    double lowest = width - level.tolerance(point, -1);
    if (hold != null) {
      boolean explained = expected >= lowest || (!hold.isStep() && !Hold.isBelowZero(expected));
      hold = explained ? null : hold.movedBy(change);
    }
    offsetMm = point.day.offsetMm;
    excuse = new Excuse(point.readings.first(), lowest);
    level = level.at(expected);
    levelSince = point;
  }

  private void setAsideSince(long time) {
    while (!taken.isEmpty() && taken.get(taken.size() - 1).end() >= time) {
      taken.remove(taken.size() - 1).verdict = Point.Verdict.WRONG;
    }
  }

  private void restartAt(int i) {
    levelSince = points.get(i);
    level = new Level(scatter, levelSince, levelSince.level);
    take(i);
  }

  private void take(int i) {
    Point point = points.get(i);
    if (hold == null && isBelowZero(point) && staysBelowZero(i)) {
      double widest =
          taken.stream()
              .filter(one -> one.slack == 0)
              .mapToDouble(one -> one.value)
              .reduce(0, Math::max);
      hold = new Hold(point, widest, -point.level, Double.NaN, null);
    }
    point.verdict = Point.Verdict.COUNTED;
    if (hold != null) {
      hold.apply(point);
    }
    taken.add(point);
    level.moveTo(point);
    pending = null;
    lastJump = 0;
  }

  /** One reading may be noise, and the newest day may yet breathe in again. */
  private boolean staysBelowZero(int i) {
    Point point = points.get(i);
    return i + 1 == points.size()
        ? Hold.isBelowZero(point.level + scatter.on(point.day).amplitude())
        : point.inRow() >= READINGS_TO_CONFIRM || isBelowZero(points.get(i + 1));
  }

  private boolean isBelowZero(Point point) {
    return scale == Scale.WIDTH && Hold.isBelowZero(point.level + point.slack);
  }
}
