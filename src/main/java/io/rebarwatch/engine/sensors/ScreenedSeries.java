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

/**
 * A sensor's readings since the member's last repair, in groups that each have a verdict. Each
 * injection begins a new period, which is screened on its own.
 */
final class ScreenedSeries {
  final SensorKind kind;
  final List<SensorDay> days = new ArrayList<>();

  /** The groups of all periods, sorted by the time of their last reading. */
  final List<ReadingGroup> groups = new ArrayList<>();

  /**
   * The injections after which the gauge was not reset, but read on at its old level. Each maps to
   * the time of the next offset, or to {@link Instant#MAX} if none has followed.
   */
  final NavigableMap<Instant, Instant> notResetUntil = new TreeMap<>();

  private final NoiseModel noise;
  private final NavigableMap<Instant, Double> offsets;

  /** The period since the last injection; null if that period has no readings. */
  @Nullable PeriodScreening currentPeriod;

  /** The groups since the last injection. */
  List<ReadingGroup> currentGroups = List.of();

  /**
   * Screens the readings.
   *
   * @param bands sorted and merged by {@link DayBand#merged}
   * @param lastDay the newest single readings, in time order
   * @param offsets each offset in mm, by the time from which it applies
   * @param injections oldest first
   */
  ScreenedSeries(
      SensorKind kind,
      List<DayBand> bands,
      List<Reading> lastDay,
      NavigableMap<Instant, Double> offsets,
      @Nullable Instant repairedAt,
      List<Instant> injections) {
    this.kind = kind;
    this.offsets = offsets;
    addDays(bands, injections);
    noise = new NoiseModel(days, kind);
    days.forEach(day -> groups.addAll(day.groups(noise.on(day))));
    double[] newestLevels =
        Confirmation.newestSeparate(lastDay).stream()
            .mapToDouble(reading -> kind.levelOf(reading.value() + offsetAt(reading.time())))
            .toArray();
    int from = 0;
    for (int i = 0; i <= injections.size(); i++) {
      boolean last = i == injections.size();
      int to = last ? groups.size() : firstEndingFrom(DayBand.micros(injections.get(i)) + 1);
      Instant workDoneAt = i == 0 ? repairedAt : injections.get(i - 1);
      PeriodScreening previous = currentPeriod;
      currentGroups = groups.subList(from, to);
      currentPeriod =
          from == to
              ? null
              : new PeriodScreening(
                  withoutSpikesWithinDays(currentGroups),
                  noise,
                  kind,
                  workDoneAt,
                  to == groups.size() ? newestLevels : new double[0]);
      if (previous != null && workDoneAt != null) {
        noteIfNotReset(previous.lastAccepted(), workDoneAt);
      }
      from = to;
    }
  }

  /**
   * Gathers the bands into days, and cuts a day at each offset and injection. A band cannot be cut,
   * so it goes to the side on which its last reading lies.
   */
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
      int cutsPassed = Math.abs(Arrays.binarySearch(cuts, band.last()) + 1);
      parts.get(cutsPassed).add(band);
    }
    for (List<DayBand> part : parts) {
      double offset = part.isEmpty() ? 0 : offsetAt(DayBand.instant(part.get(0).last()));
      int from = 0;
      for (int to = 1; to <= part.size(); to++) {
        if (to == part.size() || part.get(to).day() != part.get(from).day()) {
          days.add(new SensorDay(days.size(), part.subList(from, to), offset, kind));
          from = to;
        }
      }
    }
  }

  private double offsetAt(Instant time) {
    Map.Entry<Instant, Double> offset = offsets.floorEntry(time);
    return offset == null ? 0 : offset.getValue();
  }

  /**
   * Leaves out the spikes that began and ended within a day, so that they stay rejected. Such a
   * spike ends between two readings of the day's largest group, and differs from that group by more
   * than the tolerance. The groups that are kept are marked if they are interleaved.
   */
  private List<ReadingGroup> withoutSpikesWithinDays(List<ReadingGroup> period) {
    List<ReadingGroup> kept = new ArrayList<>(period.size());
    int from = 0;
    for (int to = 1; to <= period.size(); to++) {
      if (to == period.size() || period.get(to).day != period.get(from).day) {
        List<ReadingGroup> day = period.subList(from, to);
        ReadingGroup largest =
            day.size() == 1
                ? day.get(0)
                : Collections.max(day, Comparator.comparingInt(group -> group.readings.count()));
        for (ReadingGroup group : day) {
          boolean enclosed = group.end() > largest.readings.first() && group.end() < largest.end();
          if (!enclosed
              || Math.abs(group.level - largest.level)
                  <= noise.tolerance(largest, group, Direction.DOWN)) {
            group.interleaved =
                !kept.isEmpty() && kept.get(kept.size() - 1).end() > group.readings.first();
            kept.add(group);
          }
        }
        from = to;
      }
    }
    return kept;
  }

  /**
   * Notes an injection at which the gauge was not reset. That is so if the gauge read over 0.1 mm
   * before, and has fallen neither by half nor by more than the tolerance.
   */
  private void noteIfNotReset(ReadingGroup before, Instant injectedAt) {
    currentGroups.stream()
        .filter(ReadingGroup::isAccepted)
        .findFirst()
        .filter(after -> before.level > kind.minTolerance && after.level > before.level / 2)
        .filter(
            after -> after.level >= before.level - noise.tolerance(before, after, Direction.DOWN))
        .ifPresent(
            after ->
                notResetUntil.put(
                    injectedAt,
                    requireNonNullElse(
                        offsets.higherKey(DayBand.instant(after.end())), Instant.MAX)));
  }

  /** The group to which a single reading belongs; null if it belongs to none. */
  @Nullable ReadingGroup groupOf(Reading reading) {
    DayBand single = DayBand.of(reading);
    for (int i = firstEndingFrom(single.last()); i < groups.size(); i++) {
      DayBand band = groups.get(i).readings;
      if (band.day() > single.day()) {
        break;
      }
      if (band.coversValuesOf(single)) {
        return groups.get(i);
      }
    }
    return null;
  }

  /** The index of the first group that ends at or after a time. */
  private int firstEndingFrom(long time) {
    int low = 0;
    int high = groups.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (groups.get(middle).end() < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
