package io.rebarwatch.engine.sensors;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.readings.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A gauge's or probe's readings since the member's last repair, each with its verdict. */
final class Track {
  final Scale scale;
  final List<Day> days = new ArrayList<>();

  /** In the order of their last readings. */
  final List<Point> points = new ArrayList<>();

  /** The injections after which the gauge read on at its old level, with the next offset's time. */
  final NavigableMap<Instant, Instant> unmoved = new TreeMap<>();

  private final Scatter scatter;
  private final NavigableMap<Instant, Double> offsets;

  /** The stretch since the last injection; null if it has no readings. */
  @Nullable Stretch current;

  /** The points of that stretch. */
  List<Point> currentPoints = List.of();

  /**
   * Screens the readings.
   *
   * @param bands as {@link DayBand#merged} gives them
   * @param lastDay the newest single readings, in time order
   * @param injections oldest first
   */
  Track(
      Scale scale,
      List<DayBand> bands,
      List<Reading> lastDay,
      NavigableMap<Instant, Double> offsets,
      @Nullable Instant repaired,
      List<Instant> injections) {
    this.scale = scale;
    this.offsets = offsets;
    addDays(bands, injections);
    scatter = new Scatter(days, scale);
    days.forEach(day -> points.addAll(day.points(scatter.on(day))));
    double[] newestLevels =
        newestApart(lastDay).stream()
            .mapToDouble(reading -> scale.of(reading.value() + offsetAt(reading.time())))
            .toArray();
    int from = 0;
    for (int i = 0; i <= injections.size(); i++) {
      boolean last = i == injections.size();
      int to = last ? points.size() : firstEndingFrom(DayBand.micros(injections.get(i)) + 1);
      Instant workDone = i == 0 ? repaired : injections.get(i - 1);
      Stretch before = current;
      currentPoints = points.subList(from, to);
      current =
          from == to
              ? null
              : new Stretch(
                  withoutEnclosedSpikes(currentPoints),
                  scatter,
                  scale,
                  workDone,
                  to == points.size() ? newestLevels : new double[0]);
      if (before != null && workDone != null) {
        noteIfUnmoved(before.standing(), workDone);
      }
      from = to;
    }
  }

  /**
   * As many of the newest readings as confirm a jump, leaving out any that follow too closely.
   * Oldest first.
   */
  private static List<Reading> newestApart(List<Reading> inTime) {
    List<Reading> newest = new ArrayList<>();
    for (int i = inTime.size() - 1; i >= 0 && newest.size() < Stretch.READINGS_TO_CONFIRM; i--) {
      if (newest.isEmpty()
          || DayBand.micros(newest.get(0).time()) - DayBand.micros(inTime.get(i).time())
              >= Stretch.LEAST_APART) {
        newest.add(0, inTime.get(i));
      }
    }
    return newest;
  }

  /** A band that an offset or injection cuts in two goes with its last reading. */
  private void addDays(List<DayBand> bands, List<Instant> injections) {
    long[] cuts =
        LongStream.concat(
                offsets.keySet().stream().mapToLong(DayBand::micros),
                injections.stream().mapToLong(time -> DayBand.micros(time) + 1))
            .sorted()
            .distinct()
            .toArray();
    List<List<DayBand>> parts =
        Stream.<List<DayBand>>generate(ArrayList::new).limit(cuts.length + 1L).toList();
    for (DayBand band : bands) {
      parts.get(Math.abs(Arrays.binarySearch(cuts, band.last()) + 1)).add(band);
    }
    for (List<DayBand> part : parts) {
      double offset = part.isEmpty() ? 0 : offsetAt(DayBand.instant(part.get(0).last()));
      int from = 0;
      for (int to = 1; to <= part.size(); to++) {
        if (to == part.size() || part.get(to).day() != part.get(from).day()) {
          days.add(new Day(days.size(), part.subList(from, to), offset, scale));
          from = to;
        }
      }
    }
  }

  double offsetAt(Instant time) {
    Map.Entry<Instant, Double> offset = offsets.floorEntry(time);
    return offset == null ? 0 : offset.getValue();
  }

  /** Leaves out the wild points that lie between readings of their day's main point. */
  private List<Point> withoutEnclosedSpikes(List<Point> stretch) {
    List<Point> kept = new ArrayList<>(stretch.size());
    int from = 0;
    for (int to = 1; to <= stretch.size(); to++) {
      if (to == stretch.size() || stretch.get(to).day != stretch.get(from).day) {
        List<Point> day = stretch.subList(from, to);
        Point main =
            day.size() == 1
                ? day.get(0)
                : Collections.max(day, Comparator.comparingInt(point -> point.readings.count()));
        for (Point point : day) {
          boolean enclosed = point.end() > main.readings.first() && point.end() < main.end();
          if (!enclosed
              || Math.abs(point.level - main.level) <= scatter.tolerance(main, point, -1)) {
            point.scattered =
                !kept.isEmpty() && kept.get(kept.size() - 1).end() > point.readings.first();
            kept.add(point);
          }
        }
        from = to;
      }
    }
    return kept;
  }

  private void noteIfUnmoved(Point before, Instant injected) {
    currentPoints.stream()
        .filter(Point::stands)
        .findFirst()
        .filter(after -> before.level > scale.least && after.level > before.level / 2)
        .filter(after -> after.level >= before.level - scatter.tolerance(before, after, -1))
        .ifPresent(
            after ->
                unmoved.put(
                    injected,
                    requireNonNullElse(
                        offsets.higherKey(DayBand.instant(after.end())), Instant.MAX)));
  }

  /** The point that holds a reading; null if none does. */
  @Nullable Point pointOf(Reading reading) {
    DayBand one = DayBand.of(reading);
    for (int i = firstEndingFrom(one.last()); i < points.size(); i++) {
      DayBand band = points.get(i).readings;
      if (band.day() > one.day()) {
        break;
      }
      if (band.spans(one)) {
        return points.get(i);
      }
    }
    return null;
  }

  private int firstEndingFrom(long time) {
    int low = 0;
    int high = points.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (points.get(middle).end() < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
