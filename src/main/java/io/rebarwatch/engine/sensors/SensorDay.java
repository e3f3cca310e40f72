package io.rebarwatch.engine.sensors;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A sensor's readings on one UTC day. An offset or an injection cuts its day into two of these. */
final class SensorDay {
  /** A group with under this share of the usual number of readings a day is a partial day. */
  private static final double WHOLE_DAY_SHARE = 0.75;

  /** A gap of this many daily amplitudes between a day's values splits the day into two groups. */
  private static final double GAP_AMPLITUDES = 1.5;

  /** The number of earlier days on which the sensor has readings. */
  final int index;

  /** The offset that is in force on this day. */
  final double offsetMm;

  final int readingCount;

  /** The bands that hold the middle 80% of the day's values, added together. */
  final DayBand middle;

  /** The level of the mean of {@link #middle}. */
  final double level;

  /** The highest level of {@link #middle} less its lowest. */
  final double range;

  private final List<DayBand> bands;
  private final SensorKind kind;

  /** The bands must be sorted by value. */
  SensorDay(int index, List<DayBand> bands, double offsetMm, SensorKind kind) {
    this.index = index;
    this.bands = bands;
    this.offsetMm = offsetMm;
    this.kind = kind;
    int total = 0;
    for (DayBand band : bands) {
      total += band.count();
    }
    readingCount = total;
    middle = middleOf(bands, total);
    level = kind.levelOf(middle.mean() + offsetMm);
    range = rangeOf(middle);
  }

  private static DayBand middleOf(List<DayBand> bands, int total) {
    DayBand middle = null;
    int below = 0;
    for (DayBand band : bands) {
      if (below + band.count() > total / 10 && below < total - total / 10) {
        middle = middle == null ? band : middle.plus(band);
      }
      below += band.count();
    }
    return requireNonNull(middle);
  }

  /**
   * The widest range that the day's values cover without a gap. A breathing crack passes through
   * every width in its range, whereas a spike leaves a gap.
   */
  double rangeWithoutGaps() {
    return joinBands(kind.minTolerance).stream().mapToDouble(this::rangeOf).max().orElseThrow();
  }

  /**
   * Splits the day into groups of readings that agree, sorted by the time of their last reading.
   */
  List<ReadingGroup> groups(NoiseModel.Noise noise) {
    double widestGap = Math.max(kind.minTolerance, GAP_AMPLITUDES * noise.dailyAmplitude());
    List<ReadingGroup> groups = new ArrayList<>(1);
    for (DayBand readings : joinBands(widestGap)) {
      boolean wholeDay = readings.count() >= WHOLE_DAY_SHARE * noise.readingsPerDay();
      groups.add(new ReadingGroup(readings, this, kind, wholeDay ? 0 : noise.dailyAmplitude()));
    }
    if (groups.size() > 1) {
      groups.sort(Comparator.comparingLong(ReadingGroup::end));
    }
    return groups;
  }

  /** Adds neighbouring bands together, unless the gap between their levels is over this size. */
  private List<DayBand> joinBands(double widestGap) {
    if (bands.size() == 1) {
      return bands;
    }
    List<DayBand> joined = new ArrayList<>();
    DayBand open = bands.get(0);
    for (DayBand band : bands.subList(1, bands.size())) {
      if (kind.levelOf(band.lowest()) - kind.levelOf(open.highest()) > widestGap) {
        joined.add(open);
        open = band;
      } else {
        open = open.plus(band);
      }
    }
    joined.add(open);
    return joined;
  }

  private double rangeOf(DayBand band) {
    return kind.levelOf(band.highest()) - kind.levelOf(band.lowest());
  }
}
