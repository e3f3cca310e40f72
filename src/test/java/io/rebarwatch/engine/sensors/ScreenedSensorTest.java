package io.rebarwatch.engine.sensors;

import static io.rebarwatch.engine.sensors.SimulatedSensor.DAILY;
import static io.rebarwatch.engine.sensors.SimulatedSensor.HOURLY;
import static io.rebarwatch.engine.sensors.SimulatedSensor.day;
import static io.rebarwatch.engine.sensors.SimulatedSensor.gauge;
import static io.rebarwatch.engine.sensors.SimulatedSensor.probe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.SensorFault.Reason;
import io.rebarwatch.engine.sensors.SensorStatus.State;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Screens simulated records. Each expected value is worked out by hand from the rules in
 * docs/methods/sensors.md. The records have no noise, so a gauge's tolerance is 0.1 mm.
 */
class ScreenedSensorTest {
  private static Reason reason(ScreenedSensor sensor) {
    return sensor.status().fault() == null ? null : sensor.status().fault().reason();
  }

  private static void assertGauge(
      ScreenedSensor gauge, double widthMm, long setAside, Reason reason) {
    assertThat(gauge.widthMm()).hasValueCloseTo(widthMm, within(1e-9));
    assertThat(gauge.status().setAside()).as("readings set aside").isEqualTo(setAside);
    assertThat(reason(gauge)).isEqualTo(reason);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "one reading up, P1D, 0.2x5 3 0.2x2, 1",
    "one reading down, P1D, 0.2x5 0 0.2x2, 1",
    "two readings, P1D, 0.2x5 3x2 0.2x2, 2",
    "a reading far out of range, P1D, 0.2x5 -50 0.2x2, 1",
    "one reading within a day, PT1H, 0.2x108 3 0.2x35, 1",
    "a burst of 30 hours, PT1H, 0.2x240 3x30 0.2x90, 30"
  })
  void aSpikeIsSetAsideAndLeavesNoFault(String spike, Duration interval, String widths, int count) {
    ScreenedSensor gauge = gauge(interval).reads(widths).screen();
    assertGauge(gauge, 0.2, count, null);
    assertThat(gauge.summaries()).extracting(MonthlySummary::largest).containsExactly(0.2);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "0.4x7 0 -2 0, 0.4, STEP_DOWN",
    "0.47x3 0x5 -2 0x2, 0.47, STEP_DOWN",
    "0.08x5 -1.92 0.08x3 0.71, 0.08, JUMP"
  })
  void faultsOnTwoOfANewGaugesThreeDaysAreNotTakenForDailyMovement(
      String widths, double widthMm, Reason fault) {
    ScreenedSensor gauge = gauge(Duration.ofHours(6)).reads(widths).screen();
    assertThat(gauge.widthMm()).hasValueCloseTo(widthMm, within(1e-9));
    assertThat(reason(gauge)).isEqualTo(fault);
  }

  @Test
  void aSpikeIsListedAndNamedInAWarning() {
    SimulatedSensor sent = gauge(DAILY).reads("0.2x3 3 0.2x3 0.9 0.2x2");
    ScreenedSensor gauge = sent.screen();
    assertThat(gauge.setAside()).containsExactly(new Reading(day(3), 3), new Reading(day(7), 0.9));
    assertThat(sent.readings).filteredOn(gauge::isSetAside).isEqualTo(gauge.setAside());
    assertThat(gauge.counted(sent.readings)).hasSize(8).allMatch(read -> read.value() == 0.2);
    assertThat(gauge.warning().orElseThrow().message())
        .startsWith("2 readings were set aside")
        .contains("3 mm on 2024-01-04 (sensor s1)");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a rise of 0.1 mm is no jump, P1D, 0.2x5 0.3, 0.3, 0,",
    "a rise of 0.11 mm is one, P1D, 0.2x5 0.31, 0.2, 1, JUMP",
    "two readings are too few, P1D, 0.2x5 0.6x2, 0.2, 2, JUMP",
    "three confirm it, P1D, 0.2x5 0.6x3, 0.6, 0,",
    "three a minute apart confirm it, PT1M, 0.2x10 0.6x3, 0.6, 0,",
    "ten within a minute count as one, PT1S, 0.2x300 0.6x10, 0.2, 10, JUMP",
    "a crack that opens on needs no new confirmation, P1D, 0.2x5 0.5 0.8 1.1 1.4, 1.4, 0,"
  })
  void aJumpCountsOnceThreeReadingsConfirmIt(
      String rule, Duration interval, String widths, double widthMm, int setAside, Reason reason) {
    assertGauge(gauge(interval).reads(widths).screen(), widthMm, setAside, reason);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a fall of 0.1 mm is no step, 0.4x5 0.3x3, 0.3, 0,",
    "a fall of 0.11 mm is one, 0.4x5 0.29x3, 0.4, 0, STEP_DOWN",
    "the newest reading alone is held, 0.4x5 0.05, 0.4, 0, STEP_DOWN",
    "a rise of 0.03 mm is added, 0.4x5 0.05x3 0.08, 0.43, 0, STEP_DOWN",
    "a further fall is not subtracted, 0.4x5 0.05x3 0.01, 0.4, 0, STEP_DOWN",
    "a return after 31 days was a dropout, 0.4x5 0x31 0.4x3, 0.4, 31, DOUBTFUL",
    "a return after 32 days is a rise, 0.4x5 0x32 0.4x3, 0.8, 0, STEP_DOWN",
    "a dropout is doubtful for 20 days, 0.4x5 0x5 0.4x20, 0.4, 5, DOUBTFUL",
    "and no longer, 0.4x5 0x5 0.41x21, 0.41, 5,",
    "a step to a negative width, 0.4x5 -3x3, 0.4, 3, NEGATIVE",
    "a drift below -0.1 mm holds the widest day, 0.2 0.12 0.04 -0.04 -0.12 -0.15, 0.2, 2, NEGATIVE",
    "-0.1 mm itself is no crack, 0 -0.05 -0.1x3, 0, 0,",
    "a lone first reading is contradicted, 5 0.2x2, 0.2, 1, DOUBTFUL"
  })
  void aGaugeThatReadsTooLowKeepsItsLastTrustedWidth(
      String rule, String widths, double widthMm, int setAside, Reason reason) {
    assertGauge(gauge(DAILY).reads(widths).screen(), widthMm, setAside, reason);
  }

  @Test
  void aStepDownNamesTheOffsetThatCuresIt() {
    SimulatedSensor sent = gauge(DAILY).reads("0.4x5 0.05x3 0.08");
    assertThat(sent.screen().status().fault())
        .extracting(
            SensorFault::time, SensorFault::value, SensorFault::heldAtMm, SensorFault::cureOffsetMm)
        .containsExactly(day(5), 0.05, 0.4, 0.35);
    assertThat(sent.screen().inference().orElseThrow())
        .contains("0.05 mm on 2024-01-06", "0.08 mm on 2024-01-09");
    assertGauge(sent.offset(day(5), 0.35).screen(), 0.43, 0, null);
  }

  @Test
  void aHeldGaugeGivesTheEstimateItsHeldWidths() {
    ScreenedSensor gauge = gauge(DAILY).reads("0.4x5 0.05x3 0.1x2").screen();
    // Eight readings count as 0.4 mm, and two as 0.45 mm.
    assertThat(gauge.summaries().get(0).mean()).isCloseTo(0.41, within(1e-9));
    assertThat(gauge.adjusted())
        .extracting(Reading::value)
        .containsExactly(0.4, 0.4, 0.4, 0.45, 0.45);
  }

  @Test
  void anOffsetThatIsTooSmallLeavesTheWidthHeld() {
    ScreenedSensor gauge = gauge(DAILY).reads("0.4x5 0x5").offset(day(5), 0.1).screen();
    assertGauge(gauge, 0.4, 0, Reason.STEP_DOWN);
    assertThat(gauge.status().fault().cureOffsetMm()).isEqualTo(0.4);
  }

  @Test
  void aLaterOffsetReplacesAnEarlierOneAndOfTwoAtOneTimeTheHigherCounts() {
    SimulatedSensor sent = gauge(DAILY).reads("0.1x12").offset(day(0), 0.5);
    assertGauge(sent.screen(), 0.6, 0, null);
    sent.offset(day(6), 0.3).offset(day(6), 0.2);
    assertGauge(sent.screen(), 0.4, 0, null);
    assertThat(sent.screen().status().offsetMm()).isEqualTo(0.3);
    assertThat(sent.screen().status().newest()).isEqualTo(new Reading(day(11), 0.1));
  }

  /** The gauge falls from 0.4 mm to 0 on day 20. Readings at 0.4 after the repair are set aside. */
  @ParameterizedTest
  @CsvSource({"19, 0, 0,", "6, 0, 13,", "5, 0.4, 0, STEP_DOWN"})
  void aRepairExplainsAStepUpToFourteenDaysLater(
      int repairDay, double widthMm, int setAside, Reason reason) {
    SimulatedSensor sent = gauge(DAILY).reads("0.4x20 0x5").repaired(day(repairDay));
    assertGauge(sent.screen(), widthMm, setAside, reason);
  }

  @Test
  void anInjectionStartsTheWidthAfreshAndCutsItsMonthInTwo() {
    ScreenedSensor gauge = gauge(DAILY).reads("0.4x5 0.02x4").injected(day(4)).screen();
    assertGauge(gauge, 0.02, 0, null);
    assertThat(gauge.includesInjectedWidth(day(8))).isFalse();
    assertThat(gauge.summaries())
        .extracting(MonthlySummary::count, MonthlySummary::mean)
        .containsExactly(tuple(5L, 0.4), tuple(4L, 0.02));
  }

  @Test
  void aGaugeThatReadsOnAfterAnInjectionIsNotResetUntilItHasAnOffset() {
    SimulatedSensor sent = gauge(DAILY).reads("0.4x12").injected(day(4));
    assertGauge(sent.screen(), 0.4, 0, Reason.NOT_RESET);
    ScreenedSensor cured = sent.offset(day(8), -0.4).screen();
    assertGauge(cured, 0, 0, null);
    assertThat(List.of(day(3), day(6), day(9)))
        .filteredOn(cured::includesInjectedWidth)
        .containsExactly(day(6));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "29 days are too short, P1D, 0.2x30, 30,",
    "30 days are enough, P1D, 0.2x31, 1, STUCK",
    "19 readings are too few, P7D, 0.2x19, 19,",
    "20 readings are enough, P7D, 0.2x20, 1, STUCK",
    "the readings before the run count, P1D, 0.18 0.19 0.2x40, 3, STUCK",
    "0 is never stuck, P1D, 0x60, 60,",
    "a new value ends it, P1D, 0.2x40 0.21, 41,"
  })
  void ofAStuckGaugeOnlyTheFirstDayCounts(
      String rule, Duration interval, String widths, long counted, Reason reason) {
    ScreenedSensor gauge = gauge(interval).reads(widths).screen();
    assertThat(reason(gauge)).isEqualTo(reason);
    assertThat(gauge.summaries().stream().mapToLong(MonthlySummary::count).sum())
        .isEqualTo(counted);
  }

  /** After 10 sound days, each wild day has a spike at noon. Sound days follow. */
  @ParameterizedTest
  @CsvSource({"5, 0,", "6, 0, ERRATIC", "6, 18, ERRATIC", "6, 19,"})
  void aGaugeIsErraticFromSixWildDaysInTwentyUntilOneIsLeft(int wild, int sound, Reason reason) {
    SimulatedSensor sent = gauge(HOURLY).reads("0.21x240");
    for (int i = 0; i < wild; i++) {
      sent.reads("0.2x12 5 0.2x11");
    }
    assertGauge(sent.reads("0.2x" + 24 * sound).screen(), 0.2, wild, reason);
  }

  @Test
  void aFallAcrossAGapIsAStepUnlessTheGaugeHasDriftedAsFarBefore() {
    // The gauge has closed by 0.2 mm in 20 days, so it may fall by 1.25 x 0.2 mm in a longer gap.
    for (double fall : new double[] {0.24, 0.26}) {
      SimulatedSensor sent = gauge(DAILY);
      for (int day = 0; day <= 20; day++) {
        sent.reads((80 - day) / 100.0);
      }
      ScreenedSensor gauge = sent.pausesForDays(30).reads((0.6 - fall) + "x3").screen();
      assertGauge(gauge, fall < 0.25 ? 0.6 - fall : 0.6, 0, fall < 0.25 ? null : Reason.STEP_DOWN);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a factor of 3 is no jump, 1x5 3, 0,",
    "a factor of 3.1 is one, 1x5 3.1, 1, JUMP",
    "a spike, 1x5 100 1x2, 1,",
    "a fall waits for confirmation, 1x5 0.2x2, 2, JUMP",
    "and then counts, 1x5 0.2x3, 0,",
    "negligible rates are equal, 0.002x5 0.09, 0,",
    "a fall to 0, 1x5 0x3, 0, NO_SIGNAL",
    "a probe that has always read 0, 0x8, 0,"
  })
  void aProbeIsJudgedByRatios(String rule, String rates, int setAside, Reason reason) {
    ScreenedSensor probe = probe(DAILY).reads(rates).screen();
    assertThat(probe.status().setAside()).isEqualTo(setAside);
    assertThat(reason(probe)).isEqualTo(reason);
    assertThat(probe.widthMm()).isEmpty();
  }

  @Test
  void otherKindsOfSensorAreNotScreened() {
    ScreenedSensor sensor = new SimulatedSensor(EventType.XP, DAILY).reads("1x5 40 1x2").screen();
    assertThat(sensor.status().setAside()).isZero();
    assertThat(sensor.summaries()).extracting(MonthlySummary::largest).containsExactly(40.0);
  }

  @Test
  void aRetiredGaugeKeepsItsLastWidthAndHasNoFault() {
    ScreenedSensor gauge = gauge(DAILY).reads("0.4x2 9 0.4x2 -3x5").retired(day(4)).screen();
    assertGauge(gauge, 0.4, 1, null);
    assertThat(gauge.status().state()).isEqualTo(State.RETIRED);
    assertThat(gauge.status().trustedUntil()).isEqualTo(day(4));
    assertThat(gauge.warning()).isEmpty();
    assertThat(gauge.summaries()).extracting(MonthlySummary::count).containsExactly(4L);
  }

  @Test
  void onlyASoundSensorIsCalledSilent() {
    SensorStatus sound = gauge(DAILY).reads("0.4x5").screen().status();
    assertThat(sound.at(day(6).minusSeconds(1), 48).state()).isEqualTo(State.OK);
    assertThat(sound.at(day(6).plusSeconds(1), 48).state()).isEqualTo(State.SILENT);
    SensorStatus suspect = gauge(DAILY).reads("0.4x5 0x3").screen().status();
    assertThat(suspect.at(day(99), 48).state()).isEqualTo(State.SUSPECT);
    assertThat(suspect.trustedUntil()).isEqualTo(day(5));
  }

  @Test
  void theWidthIsTheMedianOfTheLastDay() {
    SimulatedSensor sent = gauge(Duration.ofHours(6)).reads("0.2x8 0.2 0.22 0.28 0.24");
    assertGauge(sent.screen(), 0.23, 0, null);
    assertThat(sent.screen(List.of()).widthMm()).as("after retention has deleted it").isEmpty();
  }

  @Test
  void theYearsPeakNeedsAYearOfRecordAndForgetsOlderPeaks() {
    SimulatedSensor sent = gauge(Duration.ofDays(30)).reads("0.2 0.25 0.3 0.25 0.2x7");
    assertThat(sent.screen().yearPeakMm()).as("after 300 days").isZero();
    assertThat(sent.reads("0.2").screen().yearPeakMm()).as("after 330 days").isEqualTo(0.3);
    assertThat(sent.reads("0.2x4").screen().yearPeakMm()).as("390 days later").isEqualTo(0.25);
  }
}
