package io.rebarwatch.engine.sensors;

import static io.rebarwatch.engine.sensors.Direction.DOWN;
import static io.rebarwatch.engine.sensors.Direction.UP;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each group of readings in one period its verdict, in time order. A period begins with the
 * sensor's first reading, a repair or an injection, and ends at the next injection.
 *
 * <p>A group that leaves the {@link Baseline} is a spike if the sensor soon returns. Otherwise it
 * is a jump, which counts once it is confirmed, or a gauge's step down, which begins a {@link
 * HeldWidth}.
 */
final class PeriodScreening {
  /** A burst that ends within 36 hours is a spike, however many readings it has. */
  private static final long LONGEST_SPIKE = 3 * DayBand.DAY / 2;

  /** If a gauge returns to its old level within this time, its step down was a dropout. */
  private static final long LONGEST_DROPOUT = 31 * DayBand.DAY;

  /** A step may come this long after the event that explains it, since dates are seldom exact. */
  private static final long LONGEST_DELAY_OF_STEP = 14 * DayBand.DAY;

  /** A repair, injection or offset at {@code time} explains a step down to {@code lowestLevel}. */
  private record ExpectedStep(long time, double lowestLevel) {
    boolean explains(ReadingGroup low) {
      return low.start() - time <= LONGEST_DELAY_OF_STEP && low.level >= lowestLevel;
    }
  }

  private final List<ReadingGroup> groups;
  private final NoiseModel noise;
  private final SensorKind kind;
  private final double[] newestLevels;
  private final List<ReadingGroup> accepted = new ArrayList<>();
  private Baseline baseline;
  private double offsetMm;
  private @Nullable ExpectedStep expectedStep;

  /** The size of the jump that the last accepted group made; 0 if it made none. */
  private double lastJump;

  /** The time of the repair or injection that begins the period; null if neither does. */
  final @Nullable Instant workDoneAt;

  /** The hold that is in force; null if the gauge's readings are trusted. */
  @Nullable HeldWidth hold;

  /** The first group of a jump that is still waiting for confirmation. */
  @Nullable ReadingGroup unconfirmedJump;

  /** The start of the newest dropout, or a rejected first reading. Either may have been real. */
  @Nullable ReadingGroup doubtful;

  /** The first group since the last jump, step or change of offset. */
  ReadingGroup baselineStart;

  /**
   * Screens the groups, of which there must be at least one.
   *
   * @param newestLevels the levels of the sensor's newest single readings, in time order; empty if
   *     those readings belong to a later period
   */
  PeriodScreening(
      List<ReadingGroup> groups,
      NoiseModel noise,
      SensorKind kind,
      @Nullable Instant workDoneAt,
      double[] newestLevels) {
    this.groups = groups;
    this.noise = noise;
    this.kind = kind;
    this.newestLevels = newestLevels;
    this.workDoneAt = workDoneAt;
    expectedStep =
        workDoneAt == null
            ? null
            : new ExpectedStep(DayBand.micros(workDoneAt), HeldWidth.LOWEST_PLAUSIBLE_MM);
    int first = 0;
    while (isOpeningSpike(first)) {
      doubtful = workDoneAt == null && kind == SensorKind.GAUGE ? groups.get(first) : null;
      first++;
    }
    baselineStart = groups.get(first);
    baseline = new Baseline(noise, baselineStart, baselineStart.level);
    offsetMm = baselineStart.day.offsetMm;
    for (int i = first; i < groups.size(); i++) {
      judge(i);
    }
  }

  ReadingGroup lastAccepted() {
    return accepted.get(accepted.size() - 1);
  }

  /**
   * The first group has no baseline, so it is compared with the next two. A lone first reading is a
   * spike if it lies well above both, or if it is negative and they are not.
   */
  private boolean isOpeningSpike(int i) {
    ReadingGroup group = groups.get(i);
    List<ReadingGroup> next = groups.subList(i + 1, Math.min(groups.size(), i + 3));
    if (group.separateReadings() > 1
        || next.stream().mapToInt(ReadingGroup::consecutiveReadings).sum() < 2) {
      return false;
    }
    return next.stream()
        .allMatch(
            later -> !isNegative(later) && (isNegative(group) || overshoots(group, later, UP)));
  }

  /** Decides on one group. A group that no branch accepts stays rejected, as a spike. */
  private void judge(int i) {
    ReadingGroup group = groups.get(i);
    if (group.day.offsetMm != offsetMm) {
      changeOffset(i);
    }
    Direction direction = baseline.departure(group);
    if (direction == null) {
      accept(i);
      return;
    }
    // Look ahead until the sensor returns, or has been away for three readings and 36 hours.
    int end = i;
    int readings = 0;
    boolean lasting = false;
    while (!lasting && end < groups.size() && baseline.departure(groups.get(end)) == direction) {
      ReadingGroup last = groups.get(end++);
      long duration = last.end() - group.start();
      readings = Confirmation.separateReadings(readings + last.consecutiveReadings(), duration);
      lasting = readings >= Confirmation.READINGS && duration >= LONGEST_SPIKE;
    }
    if (!lasting && end < groups.size()) {
      judgeShortDeparture(i, end, direction);
    } else if (canStepDown(group, direction)) {
      // A lone reading far below the ones that follow is a spike, and the step begins after it.
      if (group.consecutiveReadings() > 1
          || i + 1 == end
          || !overshoots(group, groups.get(i + 1), DOWN)) {
        stepDown(i);
      }
    } else if (Math.max(readings, newestReadingsAway(direction)) < Confirmation.READINGS
        && !continuesLastJump(group, direction)) {
      group.verdict = ReadingGroup.Verdict.UNCONFIRMED;
      unconfirmedJump = unconfirmedJump == null ? group : unconfirmedJump;
    } else if (groups.subList(i + 1, end).stream()
        .noneMatch(later -> overshoots(group, later, direction))) {
      jump(i);
    }
  }

  /**
   * Only a gauge's fall is a step down, because a corrosion rate can really fall. A gauge whose
   * tolerance is 1 mm or more has no level to hold, so its fall is a step only if it ends negative.
   */
  private boolean canStepDown(ReadingGroup group, Direction direction) {
    return direction == DOWN
        && kind == SensorKind.GAUGE
        && (noise.on(group.day).fallTolerance() < kind.wildRange || isNegative(group));
  }

  /**
   * Decides on group {@code i} when the departure is over by group {@code end}. A spike leaves and
   * returns abruptly. A gauge that falls abruptly and only creeps back has stepped down. A group
   * within the tolerance of group {@code end} is noise, and is accepted.
   */
  private void judgeShortDeparture(int i, int end, Direction direction) {
    ReadingGroup group = groups.get(i);
    ReadingGroup returned = groups.get(end);
    boolean returnsGradually = !overshoots(groups.get(end - 1), returned, direction);
    boolean staysLow = baseline.level() - returned.level > baseline.tolerance(returned, DOWN) / 2;
    if (canStepDown(group, direction)
        && returnsGradually
        && (staysLow || (group.isWholeDay() && overshoots(group, returned, direction)))) {
      stepDown(i);
    } else if (!overshoots(group, returned, direction)) {
      accept(i);
    }
  }

  /** True if a group lies above (UP) or below (DOWN) a later one by more than the tolerance. */
  private boolean overshoots(ReadingGroup group, ReadingGroup later, Direction direction) {
    return direction.sizeOf(group.level - later.level)
        > noise.tolerance(group, later, direction.opposite());
  }

  /** How many of the newest single readings in a row have left the baseline, up to three. */
  private int newestReadingsAway(Direction direction) {
    ReadingGroup newest = groups.get(groups.size() - 1);
    int count = 0;
    while (count < Math.min(Confirmation.READINGS, newestLevels.length)
        && baseline.departure(newest, newestLevels[newestLevels.length - 1 - count]) == direction) {
      count++;
    }
    return count;
  }

  /**
   * A rise straight after an accepted jump needs no confirmation if it is at most twice as large.
   * Otherwise the newest readings of a crack that opens fast would never count.
   */
  private boolean continuesLastJump(ReadingGroup group, Direction direction) {
    return direction == UP
        && unconfirmedJump == null
        && group.level - baseline.level() <= 2 * lastJump;
  }

  private void jump(int i) {
    ReadingGroup group = groups.get(i);
    double rise = group.level - baseline.level();
    if (hold != null) {
      hold = holdAfterJump(hold, group);
    }
    expectedStep = null;
    restartBaselineAt(i);
    lastJump = rise;
  }

  /**
   * The hold that remains when a held gauge jumps up. The jump counts as a rise of the crack, with
   * two exceptions. A gauge that returns to the level it fell from has had a dropout, whose
   * readings are rejected. A gauge that comes up from a negative width may have been re-zeroed.
   */
  private @Nullable HeldWidth holdAfterJump(HeldWidth held, ReadingGroup group) {
    double tolerance = baseline.tolerance(group, UP);
    boolean fromNegative = HeldWidth.isNegative(baseline.level()) && !isNegative(group);
    for (HeldWidth step = held; step != null; step = step.earlier()) {
      double distance = Math.abs(group.level - step.levelBeforeStep());
      boolean soon = group.start() - step.firstLow().start() <= LONGEST_DROPOUT;
      if (fromNegative
          ? distance <= tolerance
          : soon && distance <= tolerance - kind.minTolerance / 2) {
        rejectSince(step.firstLow().start());
        doubtful = step.firstLow();
        return step.earlier();
      }
    }
    if (!fromNegative || (held.followsStep() && group.level > tolerance)) {
      return held;
    }
    // The gauge was re-zeroed. Its width stays held, unless it reads about that width or more.
    double width = held.widthAt(baseline.level());
    return group.level >= width - tolerance
        ? null
        : new HeldWidth(group, width, width - group.level, baseline.level(), held);
  }

  private void stepDown(int i) {
    ReadingGroup group = groups.get(i);
    if (expectedStep != null && hold == null && expectedStep.explains(group)) {
      // The readings between the event's date and the step were taken before the work was done.
      rejectSince(expectedStep.time);
    } else {
      double width = Math.max(0, widthAt(baseline.levelBeforeStep()));
      hold = new HeldWidth(group, width, width - levelAfterStep(i), baseline.level(), hold);
    }
    restartBaselineAt(i);
  }

  private double widthAt(double level) {
    return hold == null ? level : hold.widthAt(level);
  }

  /**
   * The level to which a gauge stepped down at group {@code i}. To even out daily breathing, the
   * next group is averaged in if it starts within a day and agrees with the first.
   */
  private double levelAfterStep(int i) {
    ReadingGroup first = groups.get(i);
    ReadingGroup next = groups.get(Math.min(i + 1, groups.size() - 1));
    boolean agrees =
        next.start() - first.start() < DayBand.DAY
            && !overshoots(first, next, UP)
            && !overshoots(first, next, DOWN);
    double weightOfNext =
        agrees
            ? (double) next.readings.count() / (first.readings.count() + next.readings.count())
            : 0;
    return first.level + weightOfNext * (next.level - first.level);
  }

  /**
   * Moves the baseline when a new offset begins at group {@code i}. If the offset makes up for a
   * re-zeroing, the level goes on from the old width. If it corrects a gauge that nobody touched,
   * the level moves by the change of offset. The median of the next three groups tells which.
   */
  private void changeOffset(int i) {
    ReadingGroup group = groups.get(i);
    double change = group.day.offsetMm - offsetMm;
    double[] nextLevels =
        groups.subList(i, Math.min(groups.size(), i + 3)).stream()
            .mapToDouble(next -> next.level)
            .sorted()
            .toArray();
    double median = nextLevels[(nextLevels.length - 1) / 2];
    double oldWidth = widthAt(baseline.level());
    double shifted = baseline.level() + change;
    double newLevel = Math.abs(median - shifted) < Math.abs(median - oldWidth) ? shifted : oldWidth;
    double lowestLevel = oldWidth - baseline.tolerance(group, DOWN);
    if (hold != null) {
      boolean explained =
          newLevel >= lowestLevel || (!hold.followsStep() && !HeldWidth.isNegative(newLevel));
      hold = explained ? null : hold.afterOffsetChange(change);
    }
    offsetMm = group.day.offsetMm;
    expectedStep = new ExpectedStep(group.readings.first(), lowestLevel);
    baseline = baseline.movedTo(newLevel);
    baselineStart = group;
  }

  private void rejectSince(long time) {
    while (!accepted.isEmpty() && lastAccepted().end() >= time) {
      accepted.remove(accepted.size() - 1).verdict = ReadingGroup.Verdict.REJECTED;
    }
  }

  private void restartBaselineAt(int i) {
    baselineStart = groups.get(i);
    baseline = new Baseline(noise, baselineStart, baselineStart.level);
    accept(i);
  }

  private void accept(int i) {
    ReadingGroup group = groups.get(i);
    if (hold == null && isNegative(group) && staysNegative(i)) {
      // The gauge has drifted below zero without a step, so its widest whole day is held.
      double widest =
          accepted.stream()
              .filter(ReadingGroup::isWholeDay)
              .mapToDouble(day -> day.correctedMean)
              .reduce(0, Math::max);
      hold = new HeldWidth(group, widest, -group.level, Double.NaN, null);
    }
    group.verdict = ReadingGroup.Verdict.COUNTED;
    if (hold != null) {
      hold.applyTo(group);
    }
    accepted.add(group);
    baseline.add(group);
    unconfirmedJump = null;
    lastJump = 0;
  }

  /**
   * One negative reading may be noise, so a group needs three readings or a negative successor. The
   * newest day is not over and its mean may still rise, so it must be negative by more than the
   * daily amplitude.
   */
  private boolean staysNegative(int i) {
    ReadingGroup group = groups.get(i);
    return i + 1 == groups.size()
        ? HeldWidth.isNegative(group.level + noise.on(group.day).dailyAmplitude())
        : group.consecutiveReadings() >= Confirmation.READINGS || isNegative(groups.get(i + 1));
  }

  private boolean isNegative(ReadingGroup group) {
    return kind == SensorKind.GAUGE && HeldWidth.isNegative(group.level + group.breathingAllowance);
  }
}
