package io.rebarwatch.service.dashboard.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.surveys.HalfCellSurvey;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A half-cell or cover survey in three bands, the best first.
 *
 * @param source the sensor that made it; empty for spot readings and sensors that stay in one place
 * @param time of its newest reading, in seconds since 1970
 * @param count of its readings, with a position or without
 * @param cells one for each position: its newest reading, and among those the worst
 */
record SurveyMap(
    EventType type,
    String source,
    String unit,
    long time,
    int count,
    List<Band> bands,
    List<Cell> cells) {
  /** A cover under this share of the definition's is in the worst band. */
  private static final double THIN = 0.8;

  /** A reading. A coordinate is a number, the name of a grid line, or empty. */
  record Point(String sensor, Instant time, double value, String x, String y) {}

  /** A range of values, and how many readings lie in it. */
  record Band(String label, long count) {}

  /** A position, with the index of its reading's band. */
  record Cell(String x, String y, double value, int band) {}

  /**
   * Maps potentials in the bands of ASTM C876. The points must be sorted with the newest first, and
   * then the lowest.
   */
  static List<SurveyMap> ofPotentials(List<Point> points) {
    double high = HalfCellSurvey.LOW_RISK_ABOVE_MV;
    double low = HalfCellSurvey.HIGH_RISK_BELOW_MV;
    return bySource(
        EventType.HALF_CELL,
        points,
        mv -> mv > high ? 0 : mv < low ? 2 : 1,
        "Corrosion unlikely, above " + Require.plain(high) + " mV",
        "Uncertain, " + Require.plain(high) + " to " + Require.plain(low) + " mV",
        "Corrosion likely, below " + Require.plain(low) + " mV");
  }

  /**
   * Maps cover readings against the definition's cover. The points must be sorted with the newest
   * first, and then the lowest.
   */
  static List<SurveyMap> ofCovers(List<Point> points, double coverMm) {
    double thin = Figures.rounded(THIN * coverMm);
    return bySource(
        EventType.COVER,
        points,
        mm -> mm >= coverMm ? 0 : mm < thin ? 2 : 1,
        "As defined, " + Require.plain(coverMm) + " mm or more",
        "Up to a fifth less",
        "Thin, under " + Require.plain(thin) + " mm");
  }

  /**
   * A sensor with several positions has coordinates of its own, and so its own map. The worst map
   * comes first.
   */
  private static List<SurveyMap> bySource(
      EventType type, List<Point> points, DoubleToIntFunction bandOf, String... labels) {
    Map<String, Set<List<String>>> positions =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    Point::sensor,
                    Collectors.mapping(
                        point -> List.of(point.x(), point.y()), Collectors.toSet())));
    Map<String, List<Point>> sources =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    point ->
                        positions.getOrDefault(point.sensor(), Set.of()).size() > 1
                            ? point.sensor()
                            : ""));
    return sources.entrySet().stream()
        .map(source -> of(type, source.getKey(), source.getValue(), bandOf, labels))
        .sorted(
            Comparator.comparingDouble(
                    (SurveyMap map) -> -(double) map.bands.get(2).count() / map.count)
                .thenComparing(SurveyMap::source))
        .toList();
  }

  private static SurveyMap of(
      EventType type,
      String source,
      List<Point> points,
      DoubleToIntFunction bandOf,
      String... labels) {
    long[] counts = new long[labels.length];
    Map<List<String>, Cell> cells = new LinkedHashMap<>();
    for (Point point : points) {
      int band = bandOf.applyAsInt(point.value());
      counts[band]++;
      if (!point.x().isEmpty() || !point.y().isEmpty()) {
        cells.putIfAbsent(
            List.of(point.x(), point.y()), new Cell(point.x(), point.y(), point.value(), band));
      }
    }
    return new SurveyMap(
        type,
        source,
        type.units().standard(),
        points.get(0).time().getEpochSecond(),
        points.size(),
        IntStream.range(0, labels.length).mapToObj(i -> new Band(labels[i], counts[i])).toList(),
        List.copyOf(cells.values()));
  }
}
