package io.rebarwatch.engine.sensors;

import static io.rebarwatch.engine.sensors.SimulatedSensor.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.readings.Reading;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected tolerances are worked out by hand from the rules in docs/methods/sensors.md. */
class NoiseModelTest {
  /** The noise in the middle of 90 simulated daily widths. */
  private static NoiseModel.Noise noise(IntToDoubleFunction widthOnDay) {
    List<SensorDay> days =
        IntStream.range(0, 90)
            .mapToObj(
                i -> {
                  DayBand band = DayBand.of(new Reading(day(i), widthOnDay.applyAsDouble(i)));
                  return new SensorDay(i, List.of(band), 0, SensorKind.GAUGE);
                })
            .toList();
    return new NoiseModel(days, SensorKind.GAUGE).on(days.get(45));
  }

  @Test
  void spikesDoNotRaiseTheToleranceAboveItsMinimum() {
    assertThat(noise(day -> day % 5 == 0 ? 4 : 0.3).fallTolerance()).isCloseTo(0.1, within(1e-6));
  }

  @Test
  void aRiseMayBeLargerByTheUsualGrowth() {
    NoiseModel.Noise noise = noise(day -> 0.04 * day);
    assertThat(noise.fallTolerance()).isCloseTo(0.1, within(1e-6));
    assertThat(noise.riseTolerance()).isCloseTo(0.14, within(1e-6));
  }

  /** The mean of 200 records has a standard error of about 0.7%, or 0.03 standard deviations. */
  @Test
  void theToleranceIsAboutFourStandardDeviationsOfTheChanges() {
    Random random = new Random(1);
    double meanTolerance =
        IntStream.range(0, 200)
            .mapToDouble(record -> noise(day -> 1 + 0.05 * random.nextGaussian()).fallTolerance())
            .average()
            .orElseThrow();
    assertThat(meanTolerance / (0.05 * Math.sqrt(2))).isCloseTo(4, within(0.2));
  }
}
