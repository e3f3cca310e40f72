package io.rebarwatch.service.dashboard.member;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.ScreenedSensor;
import io.rebarwatch.engine.sensors.Screening;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a chart shows of one sensor's screening.
 *
 * @param setAside the readings that do not count
 * @param adjusted the widths that count, where an offset or a step moves them from the readings
 */
record SensorMarks(
    String type,
    String sensor,
    List<ChartReadings.Point> setAside,
    List<ChartReadings.Point> adjusted) {
  private static final int MOST_POINTS = 300;

  /** The marks of each sensor that the chart draws. */
  static List<SensorMarks> of(List<ChartReadings.Series> drawn, Screening screening) {
    return drawn.stream()
        .flatMap(
            series ->
                screening
                    .sensor(EventType.named(series.type()).orElseThrow(), series.sensor())
                    .stream())
        .map(
            sensor ->
                new SensorMarks(
                    sensor.status().type().jsonName(),
                    sensor.status().id(),
                    thinned(sensor.setAside()),
                    thinned(sensor.adjusted())))
        .toList();
  }

  /** The series without the readings that were set aside, which would flatten the rest. */
  static List<ChartReadings.Series> withoutSetAside(
      List<ChartReadings.Series> all, Screening screening) {
    return all.stream()
        .map(
            series ->
                screening
                    .sensor(EventType.named(series.type()).orElseThrow(), series.sensor())
                    .map(sensor -> without(series, sensor))
                    .orElse(series))
        .toList();
  }

  private static ChartReadings.Series without(ChartReadings.Series series, ScreenedSensor sensor) {
    List<ChartReadings.Point> kept =
        series.points().stream()
            .filter(
                point ->
                    !sensor.isSetAside(
                        new Reading(
                            Instant.EPOCH.plus(Math.round(point.at() * 1e6), ChronoUnit.MICROS),
                            point.value())))
            .toList();
    return new ChartReadings.Series(
        series.type(), series.sensor(), series.sources(), series.thinning(), kept);
  }

  /** Thins a long list to evenly spaced readings. The newest is always kept. */
  private static List<ChartReadings.Point> thinned(List<Reading> readings) {
    int step = 1 + readings.size() / MOST_POINTS;
    return IntStream.range(0, readings.size())
        .filter(i -> (readings.size() - 1 - i) % step == 0)
        .mapToObj(readings::get)
        .sorted(Reading.IN_TIME)
        .map(
            reading ->
                new ChartReadings.Point((double) reading.time().getEpochSecond(), reading.value()))
        .toList();
  }
}
