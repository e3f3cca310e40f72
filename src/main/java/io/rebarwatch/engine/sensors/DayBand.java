package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.Reading;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The sum of a sensor's readings on one UTC day that lie in one band of values, such as 0.2 to 0.3
 * mm. A band is narrower than the smallest spike, so a spike never shares a band with sound
 * readings. The sums are whole numbers, so they add up exactly in any order. A day has only a few
 * bands, however often the sensor is read.
 *
 * <p>Times are in microseconds since 1970, and values in {@linkplain MonthlySummary#quanta quanta}.
 *
 * @param first the time of the first reading
 * @param last the time of the last reading
 * @param low the lowest value
 * @param high the highest value
 */
public record DayBand(long first, long last, int count, long sum, int low, int high) {
  static final long DAY = 86_400_000_000L;

  private static final int QUANTA_PER_WIDTH_BAND = 1000;
  private static final int PACKED_BYTES = 36;

  public static DayBand of(Reading reading) {
    long time = micros(reading.time());
    int value = (int) MonthlySummary.quanta(reading.value());
    return new DayBand(time, time, 1, value, value, value);
  }

  /**
   * Adds up the bands of the same day and range of values, and sorts them by day, then by value.
   */
  public static List<DayBand> merged(EventType type, List<DayBand> bands) {
    List<DayBand> sorted = new ArrayList<>(bands);
    if (isMerged(type, sorted)) {
      return sorted;
    }
    sorted.sort(Comparator.comparingLong(band -> band.sortKey(type)));
    List<DayBand> merged = new ArrayList<>(sorted.size());
    for (DayBand band : sorted) {
      int newest = merged.size() - 1;
      if (newest >= 0 && merged.get(newest).sortKey(type) == band.sortKey(type)) {
        merged.set(newest, merged.get(newest).plus(band));
      } else {
        merged.add(band);
      }
    }
    return merged;
  }

  private static boolean isMerged(EventType type, List<DayBand> bands) {
    long before = Long.MIN_VALUE;
    for (DayBand band : bands) {
      long sortKey = band.sortKey(type);
      if (sortKey <= before) {
        return false;
      }
      before = sortKey;
    }
    return true;
  }

  /**
   * Numbers the day and the band. A band of widths is 0.1 mm wide, and a band of icorr spans a
   * factor of 2. The SQL function band_of must give the same bands.
   */
  private long sortKey(EventType type) {
    int band =
        switch (type) {
          case CRACK_WIDTH -> Math.floorDiv(low, QUANTA_PER_WIDTH_BAND);
          case ICORR -> Integer.SIZE - Integer.numberOfLeadingZeros(low);
          default -> 0;
        };
    return (day() << Short.SIZE) + band;
  }

  DayBand plus(DayBand other) {
    return new DayBand(
        Math.min(first, other.first),
        Math.max(last, other.last),
        count + other.count,
        sum + other.sum,
        Math.min(low, other.low),
        Math.max(high, other.high));
  }

  /** Encodes bands for storage. The SQL function packed_band must write the same bytes. */
  public static byte[] pack(List<DayBand> bands) {
    ByteBuffer bytes = ByteBuffer.allocate(PACKED_BYTES * bands.size());
    for (DayBand band : bands) {
      bytes
          .putLong(band.first)
          .putLong(band.last)
          .putInt(band.count)
          .putLong(band.sum)
          .putInt(band.low)
          .putInt(band.high);
    }
    return bytes.array();
  }

  /** Decodes stored bands. The bytes may be several packed lists, joined end to end. */
  public static List<DayBand> unpack(byte[] packed) {
    ByteBuffer bytes = ByteBuffer.wrap(packed);
    List<DayBand> bands = new ArrayList<>(packed.length / PACKED_BYTES);
    while (bytes.hasRemaining()) {
      bands.add(
          new DayBand(
              bytes.getLong(),
              bytes.getLong(),
              bytes.getInt(),
              bytes.getLong(),
              bytes.getInt(),
              bytes.getInt()));
    }
    return bands;
  }

  public boolean endsWithin(Instant start, Instant end) {
    return last >= micros(start) && last <= micros(end);
  }

  /** True if all of the other band's values lie between this band's lowest and highest. */
  boolean coversValuesOf(DayBand other) {
    return low <= other.low && other.high <= high;
  }

  long day() {
    return Math.floorDiv(last, DAY);
  }

  double mean() {
    return MonthlySummary.mean(sum, count);
  }

  double lowest() {
    return MonthlySummary.mean(low, 1);
  }

  double highest() {
    return MonthlySummary.mean(high, 1);
  }

  static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }
}
