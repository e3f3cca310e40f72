package io.rebarwatch.engine.sensors;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.readings.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * A crack gauge's width as the median of 24 hours of readings, which evens out the crack's daily
 * breathing. A reading that is exactly 24 hours old is left out.
 */
public final class DailyMedians {
  public static final Duration DAY = Duration.ofHours(24);

  private final List<Reading> readings;

  // The indices of the readings in the 24-hour window: the lower half by value, and the upper half.
  private final TreeSet<Integer> lower;
  private final TreeSet<Integer> upper;

  private DailyMedians(List<Reading> readings) {
    this.readings = readings;
    Comparator<Integer> byValue =
        Comparator.comparingDouble((Integer i) -> readings.get(i).value()).thenComparingInt(i -> i);
    lower = new TreeSet<>(byValue);
    upper = new TreeSet<>(byValue);
  }

  /** The gauge's present width, from its values in the 24 hours up to its newest reading. */
  public static double latest(double[] lastDayMm) {
    return new Median().evaluate(lastDayMm);
  }

  /**
   * The running median: one value for each time, from {@code start} on, at which there is a
   * reading.
   */
  public static List<Double> from(List<Reading> inTimeOrder, Instant start) {
    List<Reading> readings = List.copyOf(inTimeOrder);
    DailyMedians window = new DailyMedians(readings);
    List<Double> medians = new ArrayList<>();
    int oldest = 0;
    for (int i = 0; i < readings.size(); i++) {
      Instant time = readings.get(i).time();
      window.add(i);
      Instant dayBefore = time.minus(DAY);
      while (!readings.get(oldest).time().isAfter(dayBefore)) {
        window.remove(oldest++);
      }
      if (!time.isBefore(start)
          && (i + 1 == readings.size() || readings.get(i + 1).time().isAfter(time))) {
        medians.add(window.median());
      }
    }
    return medians;
  }

  private void add(int index) {
    lower.add(index);
    upper.add(requireNonNull(lower.pollLast()));
    balance();
  }

  private void remove(int index) {
    if (!lower.remove(index)) {
      upper.remove(index);
    }
    balance();
  }

  /** Keeps the lower half the same size as the upper half, or one reading larger. */
  private void balance() {
    if (lower.size() < upper.size()) {
      lower.add(requireNonNull(upper.pollFirst()));
    } else if (lower.size() > upper.size() + 1) {
      upper.add(requireNonNull(lower.pollLast()));
    }
  }

  private double median() {
    double below = readings.get(lower.last()).value();
    return lower.size() > upper.size() ? below : (below + readings.get(upper.first()).value()) / 2;
  }
}
