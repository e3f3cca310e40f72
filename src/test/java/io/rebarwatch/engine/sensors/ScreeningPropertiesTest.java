package io.rebarwatch.engine.sensors;

import static io.rebarwatch.engine.sensors.SimulatedSensor.DAILY;
import static io.rebarwatch.engine.sensors.SimulatedSensor.day;
import static io.rebarwatch.engine.sensors.SimulatedSensor.gauge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.readings.MonthlySummary;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Screens seeded random records. The expected values are those that the simulation put in. */
class ScreeningPropertiesTest {
  private static final List<Duration> INTERVALS =
      List.of(Duration.ofHours(1), Duration.ofHours(6), DAILY, Duration.ofDays(30));

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static Duration anyInterval(Random random) {
    return INTERVALS.get(random.nextInt(INTERVALS.size()));
  }

  /** A gauge with noise, spikes and steps in both directions, and two offsets. */
  private static SimulatedSensor faultyGauge(Random random) {
    SimulatedSensor sent = gauge(anyInterval(random));
    double level = random.nextDouble();
    for (int i = 0; i < 200; i++) {
      level += random.nextInt(40) == 0 ? random.nextDouble(-0.5, 0.5) : 0;
      double spike = random.nextInt(25) == 0 ? random.nextDouble(-5, 5) : 0;
      sent.reads(Math.round(1000 * (level + spike + 0.01 * random.nextGaussian())) / 1000.0);
    }
    return sent.offset(day(3), random.nextDouble()).offset(day(3), random.nextDouble());
  }

  private static List<Object> results(ScreenedSensor sensor) {
    return Stream.<Object>of(
            sensor.status(), sensor.widthMm(), sensor.summaries(), sensor.setAside())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOrderOfReadingsAndOffsetsDoesNotMatter(int seed) {
    Random random = random(seed);
    SimulatedSensor sent = faultyGauge(random);
    List<Object> inOrder = results(sent.screen());
    assertThat(results(sent.shuffled(random).screen())).isEqualTo(inOrder);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyReadingEitherCountsOrIsSetAside(int seed) {
    ScreenedSensor gauge = faultyGauge(random(seed)).screen();
    long counted = gauge.summaries().stream().mapToLong(MonthlySummary::count).sum();
    assertThat(counted + gauge.status().setAside()).isEqualTo(200);
  }

  /** The crack grows by 0.0001 to 0.3 mm from each reading to the next. */
  @ParameterizedTest
  @MethodSource("seeds")
  void steadyGrowthIsNeverSetAside(int seed) {
    Random random = random(seed);
    Duration interval = anyInterval(random);
    double growthMm = Math.round(Math.pow(3000, random.nextDouble())) / 10_000.0;
    SimulatedSensor sent = gauge(interval);
    int count = random.nextInt(10, 150);
    IntStream.range(0, count).forEach(i -> sent.reads(i * growthMm));

    ScreenedSensor gauge = sent.screen();

    assertThat(gauge.status().setAside()).isZero();
    long readingsInLastDay = Math.min(count, Math.max(1, DAILY.dividedBy(interval)));
    double medianOfLastDay = (count - 1 - (readingsInLastDay - 1) / 2.0) * growthMm;
    assertThat(gauge.widthMm().orElseThrow())
        .isBetween(medianOfLastDay - 1e-9, (count - 1) * growthMm + 1e-9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aReZeroedGaugeStillGivesTheTrueWidthAndIsSuspect(int seed) {
    Random random = random(seed);
    double widthMm = random.nextInt(15, 200) / 100.0;
    double laterGrowthMm = random.nextInt(5) / 100.0;
    ScreenedSensor gauge =
        gauge(anyInterval(random))
            .reads(widthMm + "x" + random.nextInt(3, 200))
            .reads("0x" + random.nextInt(72, 200))
            .reads(laterGrowthMm + "x24")
            .screen();

    assertThat(gauge.widthMm()).hasValueCloseTo(widthMm + laterGrowthMm, within(1e-9));
    assertThat(gauge.status().fault().reason()).isEqualTo(SensorFault.Reason.STEP_DOWN);
  }
}
