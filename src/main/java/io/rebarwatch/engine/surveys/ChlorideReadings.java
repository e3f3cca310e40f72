package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.MonthlySummary;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a member's chloride readings, in any order, into slices. A sensor that has reported on 15
 * days of one month is an embedded probe. A probe gives one slice a month for each depth, which is
 * the mean of its readings. Any other sensor may be an instrument that is carried from core to
 * core, so each of its readings is a slice.
 */
public final class ChlorideReadings {
  private static final int DAYS_OF_A_PROBE = 15;

  private record Place(String sensor, String core) {}

  /** A month, or the part of it that lies between two repairs. */
  private record Period(YearMonth month, @Nullable Instant lastRepair) {}

  private record Depth(double mm, boolean percentOfBinder) {}

  /** A probe's readings of one period. */
  private static final class Sums {
    final Map<Depth, LongSummaryStatistics> quanta = new HashMap<>();
    Instant newest = Instant.MIN;

    void add(ChlorideSlice slice) {
      newest = slice.time().isAfter(newest) ? slice.time() : newest;
      quanta
          .computeIfAbsent(
              new Depth(slice.depthMm(), slice.percentOfBinder()),
              unused -> new LongSummaryStatistics())
          .accept(MonthlySummary.quanta(slice.value()));
    }
  }

  /** The readings of one sensor and core. They are kept singly until they prove to be a probe's. */
  private final class Series {
    final List<ChlorideSlice> singles = new ArrayList<>();
    final Map<YearMonth, BitSet> days = new HashMap<>();
    final Map<Period, Sums> periods = new HashMap<>();

    void add(ChlorideSlice slice) {
      singles.add(slice);
      BitSet ofMonth =
          days.computeIfAbsent(MonthlySummary.monthOf(slice.time()), unused -> new BitSet());
      ofMonth.set(Figures.date(slice.time()).getDayOfMonth());
      if (!periods.isEmpty() || ofMonth.cardinality() >= DAYS_OF_A_PROBE) {
        for (ChlorideSlice one : singles) {
          Period period = new Period(MonthlySummary.monthOf(one.time()), repairs.lower(one.time()));
          periods.computeIfAbsent(period, unused -> new Sums()).add(one);
        }
        singles.clear();
      }
    }
  }

  private final NavigableSet<Instant> repairs;
  private final List<ChlorideSlice> spot = new ArrayList<>();
  private final Map<Place, Series> sensors = new HashMap<>();

  public ChlorideReadings(List<Instant> repairs) {
    this.repairs = new TreeSet<>(repairs);
  }

  /** Adds one reading. For a spot reading, the sensor is the empty string. */
  public void add(String sensor, ChlorideSlice slice) {
    if (sensor.isEmpty()) {
      spot.add(slice);
    } else {
      sensors.computeIfAbsent(new Place(sensor, slice.core()), unused -> new Series()).add(slice);
    }
  }

  /** All the slices. A probe's monthly slice has the time of the month's newest reading. */
  public List<ChlorideSlice> slices() {
    List<ChlorideSlice> slices = new ArrayList<>(spot);
    sensors.forEach(
        (place, series) -> {
          slices.addAll(series.singles);
          for (Sums sums : series.periods.values()) {
            sums.quanta.forEach(
                (depth, sum) ->
                    slices.add(
                        new ChlorideSlice(
                            sums.newest,
                            place.core,
                            depth.mm,
                            MonthlySummary.mean(sum.getSum(), sum.getCount()),
                            depth.percentOfBinder)));
          }
        });
    return slices;
  }
}
