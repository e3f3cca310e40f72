package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what is wrong with a screened sensor now, and what would put it right. */
final class Faults {
  private static final int STUCK_READINGS = 20;
  private static final long STUCK_FOR = 30 * DayBand.DAY;

  /** A record is judged on this many of its last days with readings. */
  private static final int RECENT_DAYS = 20;

  /** It is erratic from when so many of those days are wild, until at most one is. */
  private static final int WILD_DAYS = 6;

  private static final double DEAD_UA_CM2 = 0.001;
  private static final String RETIRE = "If it is broken, retire it with a sensor_retired.";

  private final Track track;
  private final Stretch now;
  private final String unit;

  private Faults(Track track, Stretch now, EventType type) {
    this.track = track;
    this.now = now;
    unit = " " + type.units().standard();
  }

  /** The gravest fault, with a message that tells of all of them; null if there is none. */
  static @Nullable SensorFault of(Track track, EventType type) {
    if (track.current == null) {
      return null;
    }
    Faults faults = new Faults(track, track.current, type);
    List<SensorFault> found =
        Stream.of(
                faults.held(),
                faults.erratic(),
                faults.pending(),
                faults.dead(),
                faults.unmoved(),
                faults.stuck(),
                faults.doubtful())
            .flatMap(Optional::stream)
            .toList();
    return found.isEmpty()
        ? null
        : found
            .get(0)
            .saying(found.stream().map(SensorFault::message).collect(Collectors.joining(" ")));
  }

  /** The newest points, if they have had one value for so long that the sensor may be stuck. */
  static List<Point> stuckPoints(Track track) {
    List<Point> same = sameValue(track);
    return !same.isEmpty()
            && same.get(0).readings.low() != 0
            && same.stream().mapToLong(point -> point.readings.count()).sum() >= STUCK_READINGS
            && same.get(same.size() - 1).end() - same.get(0).start() >= STUCK_FOR
        ? same
        : List.of();
  }

  /** The newest points that stand, as far back as all their readings are equal; oldest first. */
  private static List<Point> sameValue(Track track) {
    List<Point> same = new ArrayList<>();
    for (int i = track.currentPoints.size() - 1; i >= 0; i--) {
      Point point = track.currentPoints.get(i);
      if (point.stands()) {
        int value = (same.isEmpty() ? point : same.get(0)).readings.low();
        if (point.readings.low() != value || point.readings.high() != value) {
          break;
        }
        same.add(point);
      }
    }
    Collections.reverse(same);
    return same;
  }

  private Optional<SensorFault> held() {
    if (now.hold == null) {
      return Optional.empty();
    }
    Hold hold = now.hold.first();
    Reading low = hold.from().asSent();
    double trusted = Figures.rounded(hold.trustedMm());
    boolean negative = Hold.isBelowZero(hold.from().level);
    double offset = Figures.decimal(now.standing().day.offsetMm + hold.shiftMm(), 3).doubleValue();
    String message =
        (hold.isStep() ? "It fell to " : "It read ")
            + quote(hold.from())
            + (negative ? ", and no crack is narrower than zero." : ", and cracks do not heal.")
            + (trusted > 0
                ? " The width is held at " + Figures.text(trusted) + " mm, plus any rise."
                : " Only its rise since then counts.")
            + (hold.isStep()
                ? " If it was re-zeroed or replaced, send a sensor_offset of "
                    + Require.plain(offset)
                    + " mm from "
                    + low.time()
                    + "."
                : " Measure the crack, and send a sensor_offset that makes the gauge agree.")
            + " If the crack was injected or repaired, record that. Otherwise retract the wrong readings, or retire the gauge with a sensor_retired.";
    return Optional.of(
        new SensorFault(
            negative ? SensorFault.Reason.NEGATIVE : SensorFault.Reason.STEP_DOWN,
            low.time(),
            low.value(),
            trusted,
            hold.isStep() ? offset : null,
            message));
  }

  private Optional<SensorFault> pending() {
    return Optional.ofNullable(now.pending)
        .map(
            point ->
                fault(
                    SensorFault.Reason.JUMP,
                    point,
                    "It jumped from "
                        + amount(now.standing())
                        + " to "
                        + quote(point)
                        + ". That counts once three readings in a row, a minute or more apart, stay there. Check the member: a spot reading counts at once. If the reading is wrong, retract it. "
                        + RETIRE));
  }

  private Optional<SensorFault> erratic() {
    boolean[] wild = new boolean[track.days.size()];
    track.points.forEach(
        point ->
            wild[point.day.index] |= point.verdict == Point.Verdict.WRONG && !isDropout(point));
    Day onset = null;
    int recent = 0;
    double lastTurn = 0;
    for (int i = 0; i < wild.length; i++) {
      Day day = track.days.get(i);
      double change = day.level - track.days.get(Math.max(0, i - 1)).level;
      boolean large = Math.abs(change) > track.scale.wildTurn;
      wild[i] |= (large && change * lastTurn < 0) || day.range > track.scale.wildRange;
      lastTurn = large ? change : lastTurn;
      recent += (wild[i] ? 1 : 0) - (i >= RECENT_DAYS && wild[i - RECENT_DAYS] ? 1 : 0);
      if (onset == null && recent >= WILD_DAYS) {
        onset = day;
      } else if (onset != null && recent <= 1 && !hasSunk(onset, day)) {
        onset = null;
      }
    }
    return Optional.ofNullable(onset)
        .map(
            day -> {
              Reading seen =
                  new Reading(DayBand.instant(day.core.first()), Figures.rounded(day.core.mean()));
              return new SensorFault(
                  SensorFault.Reason.ERRATIC,
                  seen.time(),
                  seen.value(),
                  null,
                  null,
                  "Its record has been erratic since at least "
                      + Figures.date(seen.time())
                      + ", when it read about "
                      + Figures.text(seen.value())
                      + unit
                      + ". Check its fixing and its cable, and retract the readings that are wrong. "
                      + RETIRE);
            });
  }

  /** A gauge that calms down well below its former level may have slipped, and stays suspect. */
  private boolean hasSunk(Day onset, Day day) {
    int before = Math.max(0, onset.index - RECENT_DAYS);
    double former = Math.min(track.days.get(before).level, track.days.get(before + 1).level);
    return track.scale == Scale.WIDTH
        && day.offsetMm == onset.offsetMm
        && day.level < former - track.scale.least;
  }

  /** A run of days that was set aside whole is one fault, and not a wild record. */
  private static boolean isDropout(Point point) {
    return point.readings.count() == point.day.count;
  }

  /** A probe that falls to nothing has more likely lost contact than seen corrosion stop. */
  private Optional<SensorFault> dead() {
    Point from = now.levelSince;
    boolean dead =
        track.scale == Scale.RATIO
            && track.currentPoints.stream()
                .anyMatch(point -> point.counts() && point.end() < from.end())
            && track.currentPoints.stream()
                .filter(point -> point.counts() && point.end() >= from.end())
                .allMatch(point -> point.value <= DEAD_UA_CM2);
    return Optional.of(from)
        .filter(point -> dead)
        .map(
            point ->
                fault(
                    SensorFault.Reason.NO_SIGNAL,
                    point,
                    "It fell to "
                        + quote(point)
                        + ", and may have lost contact. Measure icorr by hand, and if it differs, retract the probe's readings since then. "
                        + RETIRE));
  }

  private Optional<SensorFault> unmoved() {
    Map.Entry<Instant, Instant> last = track.unmoved.lastEntry();
    if (last == null
        || !last.getKey().equals(now.workDone)
        || !last.getValue().equals(Instant.MAX)) {
      return Optional.empty();
    }
    return track.currentPoints.stream()
        .filter(Point::stands)
        .findFirst()
        .map(
            point ->
                fault(
                    SensorFault.Reason.NOT_RESET,
                    point,
                    "It still read "
                        + quote(point)
                        + ", after the injection on "
                        + Figures.date(last.getKey())
                        + ", and that counts as an open crack. If the crack is filled, send a sensor_offset of "
                        + Figures.text(-point.readings.mean())
                        + " mm from the time of the injection."));
  }

  private Optional<SensorFault> stuck() {
    return stuckPoints(track).stream()
        .findFirst()
        .map(
            point ->
                fault(
                    SensorFault.Reason.STUCK,
                    point,
                    "It has read exactly "
                        + Require.plain(point.asSent().value())
                        + unit
                        + " since "
                        + Figures.date(point.asSent().time())
                        + ", and may be stuck"
                        + (track.scale == Scale.WIDTH
                            ? ", so it is no proof that the crack has stopped"
                            : "")
                        + ". Check it against a reading by hand. "
                        + RETIRE));
  }

  private Optional<SensorFault> doubtful() {
    return Optional.ofNullable(now.doubtful)
        .filter(point -> track.days.size() - resumption(point).day.index <= RECENT_DAYS)
        .map(
            point ->
                fault(
                    SensorFault.Reason.DOUBTFUL,
                    point,
                    "It read "
                        + quote(point)
                        + ", which is set aside because the readings from "
                        + Figures.date(resumption(point).asSent().time())
                        + " on do not bear it out. If the gauge was re-zeroed then, measure the crack and send a sensor_offset. Otherwise acknowledge this."));
  }

  private Point resumption(Point setAside) {
    return track.currentPoints.stream()
        .filter(point -> point.stands() && point.end() > setAside.end())
        .findFirst()
        .orElse(setAside);
  }

  private static SensorFault fault(SensorFault.Reason reason, Point point, String message) {
    Reading read = point.asSent();
    return new SensorFault(reason, read.time(), read.value(), null, null, message);
  }

  private String quote(Point point) {
    return amount(point) + " on " + Figures.date(point.asSent().time());
  }

  private String amount(Point point) {
    return Figures.text(point.readings.mean()) + unit;
  }
}
