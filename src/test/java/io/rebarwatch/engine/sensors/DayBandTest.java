package io.rebarwatch.engine.sensors;

import static io.rebarwatch.engine.sensors.SimulatedSensor.gauge;
import static io.rebarwatch.engine.sensors.SimulatedSensor.probe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.rebarwatch.engine.readings.EventType;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected sums are worked out by hand, in ten-thousandths of the unit. */
class DayBandTest {
  private static List<DayBand> merged(EventType type, SimulatedSensor sensor) {
    return DayBand.merged(type, sensor.readings.stream().map(DayBand::of).toList());
  }

  @Test
  void widthsAreSummedByDayAndByTenthOfAMillimetre() {
    SimulatedSensor sent = gauge(Duration.ofHours(6)).reads("0.3 0.29 -0.01 0.2 0.25");
    assertThat(merged(EventType.CRACK_WIDTH, sent))
        .extracting(DayBand::count, DayBand::sum, DayBand::low, DayBand::high)
        .containsExactly(
            tuple(1, -100L, -100, -100),
            tuple(2, 4900L, 2000, 2900),
            tuple(1, 3000L, 3000, 3000),
            tuple(1, 2500L, 2500, 2500));
  }

  @Test
  void aBandOfRatesRunsFromOnePowerOfTwoToTheNext() {
    SimulatedSensor sent = probe(Duration.ofHours(1)).reads("0.4095 0.4096 0.8191 0.8192");
    assertThat(merged(EventType.ICORR, sent))
        .extracting(DayBand::low, DayBand::high)
        .containsExactly(tuple(4095, 4095), tuple(4096, 8191), tuple(8192, 8192));
  }

  @Test
  void packedBandsAreUnpackedUnchanged() {
    List<DayBand> bands =
        List.of(
            new DayBand(-5, 7, 3, -900, -400, -200), new DayBand(1L << 50, 1L << 51, 1, 9, 9, 9));
    assertThat(DayBand.unpack(DayBand.pack(bands))).isEqualTo(bands);
  }
}
