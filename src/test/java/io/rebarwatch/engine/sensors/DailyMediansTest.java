package io.rebarwatch.engine.sensors;

import static io.rebarwatch.engine.sensors.SimulatedSensor.day;
import static io.rebarwatch.engine.sensors.SimulatedSensor.gauge;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.readings.Reading;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected medians are worked out by hand. */
class DailyMediansTest {
  @Test
  void theLatestWidthIsTheMiddleValueOrTheMeanOfTheMiddleTwo() {
    assertThat(DailyMedians.latest(new double[] {9, 1, 2})).isEqualTo(2);
    assertThat(DailyMedians.latest(new double[] {9, 1, 2, 4})).isEqualTo(3);
  }

  @Test
  void aReadingLeavesTheWindowWhenItIsTwentyFourHoursOld() {
    List<Reading> readings = gauge(Duration.ofHours(8)).reads("1 5 3 9 2").readings;
    // The windows are {1}, {1 5}, {1 5 3}, {5 3 9} and {3 9 2}.
    assertThat(DailyMedians.from(readings, day(0))).containsExactly(1.0, 3.0, 3.0, 5.0, 3.0);
    assertThat(DailyMedians.from(readings, day(1))).containsExactly(5.0, 3.0);
  }

  @Test
  void simultaneousReadingsGiveOneMedian() {
    List<Reading> readings =
        List.of(new Reading(day(0), 1), new Reading(day(0), 2), new Reading(day(5), 7));
    assertThat(DailyMedians.from(readings, day(0))).containsExactly(1.5, 7.0);
  }
}
