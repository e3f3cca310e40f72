package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.rebarwatch.engine.alerts.AlertState;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.SensorFault;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Faults are put into simulated sound records. The expected answer is that of the same record
 * without the fault.
 */
class GaugeFaultsPropertiesTest {
  private static final String AS_OF = "2026-06-30";
  private static final StructureDefinition GIRDER =
      Harbour.girder("{'limits': {'crackWidthMm': 0.4}}");

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  private static MemberAssessment assess(SimulatedGauge gauge) {
    return Harbour.assess(GIRDER, gauge.events(), AS_OF);
  }

  private static void assertSound(MemberAssessment member) {
    // A coarse gauge on a still crack reads one value, and cannot be told from a stuck one.
    assertThat(member.sensors().get(0).fault())
        .matches(fault -> fault == null || fault.reason() == SensorFault.Reason.STUCK);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void spikesAreSetAsideAndChangeNoFigure(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SimulatedGauge gauge = SimulatedGauge.sound(random);
    SimulatedGauge spiked = gauge.withSpikes(random);
    List<Reading> others = new ArrayList<>(spiked.readings());
    others.retainAll(new HashSet<>(gauge.readings()));
    MemberAssessment expected = assess(new SimulatedGauge(others, gauge.spacing(), 0));
    MemberAssessment found = assess(spiked);

    assertSound(expected);
    assertThat(expected.sensors().get(0).setAside()).isZero();
    assertThat(found.sensors().get(0).setAside())
        .isEqualTo(gauge.readings().size() - others.size());
    assertThat(figures(found))
        .zipSatisfy(
            figures(expected),
            (one, other) -> assertThat(one).isCloseTo(other, withinPercentage(2)));
  }

  private static List<Double> figures(MemberAssessment member) {
    List<Double> figures =
        new ArrayList<>(
            List.of(
                member.measuredCrackWidthMm(),
                member.xpPercent().median(),
                member.xpPercent().p95()));
    member
        .limitStates()
        .all()
        .forEach(
            state ->
                figures.addAll(
                    List.of(state.value(), state.gamma().remainingLifeYears().median())));
    return figures;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aStepDownHidesNoCrackAndAnOffsetExplainsIt(int seed) {
    SplittableRandom random = new SplittableRandom(seed + 100);
    SimulatedGauge gauge = SimulatedGauge.sound(random);
    int at = random.nextInt(3, gauge.readings().size());
    double fall =
        Math.max(
            0.3, random.nextBoolean() ? gauge.readings().get(at).value() : random.nextDouble(4.5));
    SimulatedGauge stepped = gauge.movedFrom(at, -fall);
    double width = assess(gauge).measuredCrackWidthMm();

    MemberAssessment held = assess(stepped);
    assertThat(held.sensors().get(0).fault().heldAtMm()).isNotNull();
    // A held width misses the crack's movement during the step, and any fall after it.
    assertThat(held.measuredCrackWidthMm()).isBetween(width - 0.08, width + 0.2);

    Events explained =
        stepped
            .events()
            .sensorEvent(EventType.SENSOR_OFFSET, "gauge", gauge.readings().get(at).time(), fall);
    MemberAssessment corrected = Harbour.assess(GIRDER, explained, AS_OF);
    assertSound(corrected);
    assertThat(corrected.measuredCrackWidthMm())
        .isCloseTo(width, within(0.01 + gauge.dailyAmplitudeMm()));
  }

  /** The record comes in shuffled parts, and the alerts follow each part as the service's do. */
  @ParameterizedTest
  @MethodSource("seeds")
  void inAnyOrderThereIsNoFalseAllClearAndNoLastingFalseCritical(int seed) {
    SplittableRandom random = new SplittableRandom(seed + 200);
    SimulatedGauge truth = SimulatedGauge.sound(random);
    int count = truth.readings().size();
    int cracked = random.nextInt(count / 2, count - 6);
    double fall = random.nextDouble(0.3, 1);
    if (random.nextBoolean()) {
      // A crack that undoes a fall exactly cannot be told from a gauge that was put back.
      truth = truth.movedFrom(cracked, fall + random.nextDouble(0.4, 2));
    }
    SimulatedGauge sent =
        random.nextBoolean() ? truth.movedFrom(random.nextInt(4, count / 2 - 4), -fall) : truth;
    sent = sent.withSpikes(random);
    double width = assess(truth).measuredCrackWidthMm();

    for (double limit : new double[] {width - 0.08, width + 0.45}) {
      Watch watch =
          new Watch(Harbour.girder("{'limits': {'crackWidthMm': " + Math.max(0.05, limit) + "}}"));
      List<Reading> arriving = new ArrayList<>(sent.readings());
      Collections.shuffle(arriving, new Random(seed));
      for (int part = 0; part < 3; part++) {
        arriving
            .subList(part * count / 3, (part + 1) * count / 3)
            .forEach(reading -> watch.events.gauge(reading.time(), reading.value()));
        watch.assess(AS_OF);
      }
      AlertState cracking = watch.alerts.get(new AlertKey(AlertType.CRACKING, Harbour.EDGE, null));
      assertThat(cracking != null && cracking.active() && cracking.severity() == Severity.CRITICAL)
          .as("critical at %s mm: %s", width, watch.assessment.members().get(0).sensors())
          .isEqualTo(limit < width);
      assertThat(watch.assessment.members())
          .isEqualTo(
              Assessor.combine(
                      watch.structure,
                      List.of(Harbour.assess(watch.structure, sent.events(), AS_OF)),
                      null,
                      LocalDate.parse(AS_OF))
                  .members());
    }
  }
}
