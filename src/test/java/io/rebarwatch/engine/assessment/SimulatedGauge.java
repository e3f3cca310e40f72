package io.rebarwatch.engine.assessment;

import io.rebarwatch.engine.readings.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded record of a sound crack gauge, and the faults that can be put into it. It is read from
 * every 15 minutes to once a month. It may grow, breathe, have noise and gaps, and be quantised.
 */
record SimulatedGauge(List<Reading> readings, Duration spacing, double dailyAmplitudeMm) {
  private static final Instant END = Instant.parse("2026-06-30T00:00:00Z");
  private static final int[] MINUTES = {15, 60, 360, 1440, 7 * 1440, 30 * 1440};
  private static final int[] MOST_READINGS = {4000, 4000, 2000, 800, 150, 60};

  static SimulatedGauge sound(SplittableRandom random) {
    int kind = random.nextInt(MINUTES.length);
    Duration spacing = Duration.ofMinutes(MINUTES[kind]);
    int count = random.nextInt(MOST_READINGS[kind] / 3, MOST_READINGS[kind]);
    double width = random.nextDouble(0.1, 0.6);
    double growthPerYear = random.nextBoolean() ? 0 : random.nextDouble(0.1);
    double daily = random.nextBoolean() ? 0 : random.nextDouble(0.3) * width;
    double seasonal = random.nextBoolean() ? 0 : random.nextDouble(0.2) * width;
    double noise = random.nextDouble(0.002, 0.015);
    double resolution = new double[] {0.0001, 0.01, 0.05}[random.nextInt(3)];
    double phase = random.nextDouble();
    Instant start = END.minus(spacing.multipliedBy(count)).minusSeconds(random.nextInt(86_400));
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Instant time = start.plus(spacing.multipliedBy(i));
      double days = Duration.between(start, time).toSeconds() / 86_400.0;
      double value =
          width
              + growthPerYear * days / 365
              + daily * Math.sin(2 * Math.PI * (days + phase))
              + seasonal * Math.sin(2 * Math.PI * (days / 365 + phase))
              + noise * random.nextGaussian();
      readings.add(new Reading(time, resolution * Math.round(value / resolution)));
    }
    for (int gaps = random.nextInt(3); gaps > 0; gaps--) {
      int from = random.nextInt(3, readings.size() * 3 / 4);
      readings.subList(from, from + random.nextInt(1, readings.size() / 5 + 2)).clear();
    }
    return new SimulatedGauge(readings, spacing, daily);
  }

  /** With up to four lone spikes, anywhere but in the last two readings. */
  SimulatedGauge withSpikes(SplittableRandom random) {
    List<Reading> spiked = new ArrayList<>(readings);
    for (int spikes = random.nextInt(1, 5); spikes > 0; spikes--) {
      int at = random.nextInt(8) == 0 ? 0 : 3 * random.nextInt((readings.size() - 2) / 3);
      double value =
          random.nextInt(3) == 0
              ? random.nextDouble(-5, -0.5)
              : readings.get(at).value() + Math.exp(random.nextDouble(-0.5, 3.8));
      spiked.set(at, new Reading(readings.get(at).time(), value));
    }
    return new SimulatedGauge(spiked, spacing, dailyAmplitudeMm);
  }

  /** The same record with a step: an amount is added to every reading from this one on. */
  SimulatedGauge movedFrom(int first, double changeMm) {
    List<Reading> moved = new ArrayList<>(readings);
    moved
        .subList(first, moved.size())
        .replaceAll(reading -> new Reading(reading.time(), reading.value() + changeMm));
    return new SimulatedGauge(moved, spacing, dailyAmplitudeMm);
  }

  Events events() {
    Events events = new Events();
    readings.forEach(reading -> events.gauge(reading.time(), reading.value()));
    return events;
  }
}
