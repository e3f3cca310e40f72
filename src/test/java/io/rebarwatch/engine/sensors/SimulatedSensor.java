package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A simulated sensor that is read at a fixed interval from the start of 2024. */
final class SimulatedSensor {
  static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
  static final Duration HOURLY = Duration.ofHours(1);
  static final Duration DAILY = Duration.ofDays(1);

  final List<Reading> readings = new ArrayList<>();
  private final List<SensorEvent> events = new ArrayList<>();
  private final List<Instant> injections = new ArrayList<>();
  private final EventType type;
  private final Duration interval;
  private Instant next = START;
  private Repair repair;

  SimulatedSensor(EventType type, Duration interval) {
    this.type = type;
    this.interval = interval;
  }

  static SimulatedSensor gauge(Duration interval) {
    return new SimulatedSensor(EventType.CRACK_WIDTH, interval);
  }

  static SimulatedSensor probe(Duration interval) {
    return new SimulatedSensor(EventType.ICORR, interval);
  }

  /** The start of a day, where day 0 is 1 January 2024. */
  static Instant day(int day) {
    return START.plus(Duration.ofDays(day));
  }

  /** Adds values that are separated by spaces. "0.2x3" stands for three readings of 0.2. */
  SimulatedSensor reads(String values) {
    for (String run : values.split(" ", -1)) {
      String[] parts = run.split("x", -1);
      for (int i = parts.length == 1 ? 1 : Integer.parseInt(parts[1]); i > 0; i--) {
        reads(Double.parseDouble(parts[0]));
      }
    }
    return this;
  }

  SimulatedSensor reads(double value) {
    readings.add(new Reading(next, value));
    next = next.plus(interval);
    return this;
  }

  SimulatedSensor pausesForDays(int days) {
    next = next.plus(Duration.ofDays(days));
    return this;
  }

  SimulatedSensor offset(Instant time, double mm) {
    events.add(new SensorEvent(EventType.SENSOR_OFFSET, "s1", time, mm));
    return this;
  }

  SimulatedSensor retired(Instant time) {
    events.add(new SensorEvent(EventType.SENSOR_RETIRED, "s1", time, 0));
    return this;
  }

  SimulatedSensor injected(Instant time) {
    injections.add(time);
    return this;
  }

  SimulatedSensor repaired(Instant time) {
    repair = new Repair(time, 0, null);
    return this;
  }

  SimulatedSensor shuffled(Random random) {
    Collections.shuffle(readings, random);
    Collections.shuffle(events, random);
    return this;
  }

  ScreenedSensor screen() {
    Instant dayBefore = Collections.max(readings, Reading.IN_TIME).time().minus(DAILY);
    return screen(readings.stream().filter(reading -> reading.time().isAfter(dayBefore)).toList());
  }

  ScreenedSensor screen(List<Reading> lastDay) {
    List<DayBand> bands = readings.stream().map(DayBand::of).toList();
    return new ScreenedSensor(
        new SensorLog("s1", type, bands, lastDay), events, repair, injections);
  }
}
