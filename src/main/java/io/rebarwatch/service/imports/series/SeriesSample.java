package io.rebarwatch.service.imports.series;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The newest readings of one series, in the order of their times, with their rows' labels. */
final class SeriesSample {
  private static final int SIZE = 100;

  /** Three readings this close together, and evenly spaced, are taken for a logger's. */
  private static final Duration LOGGER_INTERVAL = Duration.ofHours(1);

  private static final double INTERVAL_TOLERANCE = 0.05;

  /**
   * This many readings in a row are taken for a logger's at any spacing, if no gap is longer than
   * {@link #LONGEST_GAP}.
   */
  private static final int LONG_RUN = 10;

  private static final Duration LONGEST_GAP = Duration.ofHours(6);

  /** Labels of readings further apart than this are taken for notes, such as "wet" and "dry". */
  private static final Duration INTERLEAVED_GAP = Duration.ofHours(12);

  /** A reading, with one label for each of the file's label columns. */
  record Point(long row, Instant time, double value, List<String> labels) {}

  private final TreeMap<Instant, Point> points = new TreeMap<>();

  /**
   * Adds a reading, and returns true if the sample has grown. When the sample is full and may not
   * grow, the oldest reading is dropped.
   */
  boolean add(Point point, boolean mayGrow) {
    if (points.putIfAbsent(point.time(), point) != null) {
      return false;
    }
    if (points.size() > SIZE || !mayGrow) {
      points.pollFirstEntry();
      return false;
    }
    return true;
  }

  /**
   * Looks for a run of readings that is timed like a logger's, among all readings or among those
   * with one label. Returns the run's first reading.
   */
  Optional<Point> startOfLoggerRun(int labelColumns) {
    return Stream.concat(
            Stream.of(List.copyOf(points.values())),
            IntStream.range(0, labelColumns).boxed().flatMap(i -> byLabel(i).values().stream()))
        .flatMap(group -> startOfLoggerRun(group).stream())
        .findFirst();
  }

  private static Optional<Point> startOfLoggerRun(List<Point> series) {
    long[] gaps = gapsMillis(series);
    int run = 1;
    for (int i = 0; i < gaps.length; i++) {
      run = gaps[i] <= LONGEST_GAP.toMillis() ? run + 1 : 1;
      boolean even =
          i > 0
              && Math.min(gaps[i], gaps[i - 1]) <= LOGGER_INTERVAL.toMillis()
              && Math.abs(gaps[i] - gaps[i - 1]) <= INTERVAL_TOLERANCE * gaps[i];
      if (even || run == LONG_RUN) {
        return Optional.of(series.get(i + 2 - run));
      }
    }
    return Optional.empty();
  }

  /** The labels in this column, if there are several and they recur as sensors' names would. */
  List<String> recurringLabels(int column) {
    Set<String> labels = byLabel(column).keySet();
    return labels.size() > 1 && labels.size() <= points.size() / 2 && !labels.contains("")
        ? List.copyOf(labels)
        : List.of();
  }

  /**
   * True if the column's labels take turns as those of interleaved series do: they change at nearly
   * every reading, or at a quarter of them with a jump in the value. A status flag does neither.
   */
  boolean interleaves(int column) {
    if (recurringLabels(column).isEmpty()) {
      return false;
    }
    List<Point> all = List.copyOf(points.values());
    long[] gaps = LongStream.of(gapsMillis(all)).sorted().toArray();
    double[] acrossLabels =
        IntStream.range(1, all.size())
            .filter(
                i -> !all.get(i).labels().get(column).equals(all.get(i - 1).labels().get(column)))
            .mapToDouble(i -> step(all, i))
            .sorted()
            .toArray();
    double[] withinLabels =
        byLabel(column).values().stream()
            .flatMapToDouble(own -> IntStream.range(1, own.size()).mapToDouble(i -> step(own, i)))
            .sorted()
            .toArray();
    double changes = (double) acrossLabels.length / gaps.length;
    boolean jumps =
        acrossLabels[acrossLabels.length / 2] > 5 * withinLabels[withinLabels.length / 2];
    return gaps[gaps.length / 4] < INTERLEAVED_GAP.toMillis()
        && (changes >= 0.9 || (changes >= 0.25 && acrossLabels.length > 2 && jumps));
  }

  private Map<String, List<Point>> byLabel(int column) {
    return points.values().stream()
        .collect(
            Collectors.groupingBy(
                point -> point.labels().get(column), LinkedHashMap::new, Collectors.toList()));
  }

  private static double step(List<Point> series, int to) {
    return Math.abs(series.get(to).value() - series.get(to - 1).value());
  }

  private static long[] gapsMillis(List<Point> series) {
    return IntStream.range(1, series.size())
        .mapToLong(i -> Duration.between(series.get(i - 1).time(), series.get(i).time()).toMillis())
        .toArray();
  }
}
