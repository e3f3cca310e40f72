package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.readings.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One half-cell map: a day's spot readings, or a month of one sensor's.
 *
 * @param low its readings below -350 mV, the lowest first
 */
public record HalfCellMap(Instant time, int points, List<QuotedReading> low) {

  /**
   * If over 20 points are not low, a map needs three low points to be active. A single low point
   * among so many may be a bad contact.
   */
  private static final int FEW_POINTS = 20;

  private static final int ENOUGH_LOW_POINTS = 3;

  /** Groups the readings whose time passes the test into maps, oldest first. */
  public static List<HalfCellMap> of(List<Surveys.Series> series, Predicate<Instant> wanted) {
    List<HalfCellMap> maps = new ArrayList<>();
    for (Surveys.Series source : series) {
      if (source.type() == EventType.HALF_CELL) {
        source.readings().stream()
            .filter(reading -> wanted.test(reading.time()))
            .collect(
                Collectors.groupingBy(
                    reading ->
                        source.sensor() == null
                            ? Figures.date(reading.time())
                            : Figures.date(reading.time()).withDayOfMonth(1)))
            .values()
            .forEach(readings -> maps.add(of(readings, source.sensor())));
      }
    }
    maps.sort(Comparator.comparing(HalfCellMap::time).thenComparing(HalfCellMap::toString));
    return maps;
  }

  private static HalfCellMap of(List<Reading> readings, @Nullable String sensor) {
    return new HalfCellMap(
        Collections.max(readings, Reading.IN_TIME).time(),
        readings.size(),
        readings.stream()
            .filter(reading -> reading.value() < HalfCellSurvey.HIGH_RISK_BELOW_MV)
            .sorted(Comparator.comparingDouble(Reading::value).thenComparing(Reading::time))
            .map(
                reading ->
                    new QuotedReading(
                        EventType.HALF_CELL, reading.value(), reading.time(), null, sensor))
            .toList());
  }

  /** True if it shows corroding steel. */
  public boolean isActive() {
    return low.size() >= (points - low.size() > FEW_POINTS ? ENOUGH_LOW_POINTS : 1);
  }
}
