package io.rebarwatch.engine.assessment;

import static io.rebarwatch.engine.conditions.AlertType.BOND;
import static io.rebarwatch.engine.conditions.AlertType.BRITTLE_FAILURE;
import static io.rebarwatch.engine.conditions.AlertType.CONFLICTING_EVIDENCE;
import static io.rebarwatch.engine.conditions.AlertType.CORROSION_RATE;
import static io.rebarwatch.engine.conditions.AlertType.CRACKING;
import static io.rebarwatch.engine.conditions.AlertType.FLEXURE;
import static io.rebarwatch.engine.conditions.AlertType.INSPECTION_DUE;
import static io.rebarwatch.engine.conditions.AlertType.SENSOR_SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.alerts.AlertRules;
import io.rebarwatch.engine.alerts.AlertState;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.physics.FailureMode;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.sensors.SensorContact;
import io.rebarwatch.engine.structure.Member;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The alerts of a member, each through its life. The crack limit is 0.4 mm. */
class MemberAlertsTest {
  private final Watch watch = new Watch(Harbour.girder("{}"));

  @Test
  void aCrackWarnsThenTurnsCriticalAndARepairClearsIt() {
    watch.structure = Harbour.girder("{'model': {'lifetime': {'leadingForCracking': 'WEIBULL'}}}");
    watch.events.crack("2025-01-10", 0.25);
    assertThat(watch.assess("2025-01-10", CRACKING)).containsExactly("CRACKING RAISED WARNING");
    // By hand: exp(-(0.25 / 0.4)^2.6) = 0.745.
    assertThat(watch.log(CRACKING).get(0).value()).isCloseTo(0.745, within(0.001));
    assertThat(watch.log(CRACKING).get(0).message())
        .startsWith(
            "The Weibull reliability of edge-girder, the share of like members still in service at its crack width, is 0.74, below the required 0.90, and");
    watch.events.crack("2025-02-10", 0.4);
    assertThat(watch.assess("2025-02-10", CRACKING)).containsExactly("CRACKING ESCALATED CRITICAL");
    assertThat(watch.log(CRACKING).get(1).message())
        .isEqualTo(
            "A crack of 0.40 mm on edge-girder has reached the limit of 0.40 mm. It was read on 2025-02-10 (spot reading).");
    watch.events.crack("2025-03-10", 0);
    assertThat(watch.assess("2025-03-10", CRACKING)).isEmpty();
    watch.events.repair("2025-04-01", 2);
    watch.corrected = true;
    assertThat(watch.assess("2025-04-01", CRACKING)).containsExactly("CRACKING CLEARED CRITICAL");
    assertThat(watch.assessment.status()).isEqualTo(Status.OK);
  }

  @Test
  void anEstimatedCrackIsNeverCritical() {
    watch.events.xp("2025-01-10", 20);
    assertThat(watch.assess("2025-01-10", CRACKING, BOND, FLEXURE))
        .containsExactly(
            "CRACKING RAISED WARNING", "BOND RAISED CRITICAL", "FLEXURE RAISED CRITICAL");
  }

  @Test
  void aRepairThatLeavesWastedBarsKeepsTheFlexureAlert() {
    watch.events.xp("2025-01-10", 20);
    watch.assess("2025-01-10");
    watch.events.repair("2025-02-01", 20);
    watch.corrected = true;
    assertThat(watch.assess("2025-02-01", BOND, FLEXURE)).containsExactly("BOND CLEARED CRITICAL");
    assertThat(watch.assessment.status()).isEqualTo(Status.CRITICAL);
  }

  /** By hand, 5% of the area and 2.5% of the yield stress are 7.4% of the force: within the 10%. */
  @Test
  void corrosionThatIsOnlyAssumedSinceARepairCallsForAnInspection() {
    watch.structure =
        Harbour.girder("{'exposure': {'exposureClass': 'XS3', 'initiationYears': 2}}");
    watch.events.repair("2005-02-01", 5);
    assertThat(watch.assess("2025-02-01")).containsExactly("INSPECTION_DUE RAISED WARNING");
    assertThat(watch.assessment.members().get(0).limitStates().all())
        .allMatch(LimitStateAssessment::exceeded);
    watch.events.xp("2025-02-02", 25);
    assertThat(watch.assess("2025-02-02", BOND, FLEXURE))
        .containsExactly("BOND RAISED CRITICAL", "FLEXURE RAISED CRITICAL");
  }

  @Test
  void icorrAloneGivesNothingAboveAWarning() {
    IntStream.range(2010, 2026).forEach(year -> watch.events.icorr(year + "-01-10", 8));
    assertThat(watch.assess("2025-01-10", FLEXURE, CORROSION_RATE))
        .containsExactly("FLEXURE RAISED WARNING", "CORROSION_RATE RAISED WARNING");
    assertThat(watch.assessment.members().get(0).limitStates().flexure().exceeded()).isTrue();
    assertThat(watch.assessment.status()).isEqualTo(Status.WARNING);
  }

  @Test
  void anAnchoredMemberHasNoBondAlert() {
    ObjectNode anchored = Harbour.JSON.valueToTree(watch.structure.members().get(0));
    Member member = Harbour.JSON.convertValue(anchored.put("anchored", true), Member.class);
    watch.structure = Harbour.rebuilt(watch.structure, List.of(member), null);
    watch.events.xp("2025-01-10", 5);
    assertThat(watch.assess("2025-01-10", BOND)).isEmpty();
    assertThat(watch.assessment.members().get(0).limitStates().bond().exceeded()).isTrue();
    assertThat(watch.assessment.strength().limitState()).isEqualTo(LimitStateType.FLEXURE);
  }

  @Test
  void whatAnOldCrackConfirmsStopsGrowingAfterSixYears() {
    watch.events.crack("2008-06-01", 0.3);
    double confirmed =
        Harbour.assess(watch.structure, watch.events, "2014-06-01").judgedLoss().indicatedPercent();
    assertThat(watch.assess("2045-06-01", FLEXURE)).containsExactly("FLEXURE RAISED WARNING");
    assertThat(watch.assessment.members().get(0).confirmed().xpPercent()).isEqualTo(confirmed);
    assertThat(watch.assessment.members().get(0).xpPercent().median()).isGreaterThan(2 * confirmed);
  }

  @Test
  void aRateClearsOnlyBeyondItsMargin() {
    watch.events.icorr("2025-01-10", 1.1);
    assertThat(watch.assess("2025-01-10", CORROSION_RATE))
        .containsExactly("CORROSION_RATE RAISED WARNING");
    watch.events.icorr("2025-02-10", 0.8);
    assertThat(watch.assess("2025-02-10", CORROSION_RATE)).isEmpty();
    assertThat(watch.assessment.conditions())
        .extracting(Condition::type)
        .doesNotContain(CORROSION_RATE);
    watch.events.icorr("2025-03-10", 0.7);
    assertThat(watch.assess("2025-03-10", CORROSION_RATE))
        .containsExactly("CORROSION_RATE CLEARED WARNING");
  }

  @Test
  void aRetractionNeedsNoMargin() {
    watch.events.crack("2025-01-10", 0.39).crack("2025-01-11", 0.41);
    watch.assess("2025-01-11");
    watch.events = new Events().crack("2025-01-10", 0.39);
    assertThat(watch.assess("2025-01-12", CRACKING)).isEmpty();
    watch.corrected = true;
    assertThat(watch.assess("2025-01-12", CRACKING)).containsExactly("CRACKING EASED WARNING");
  }

  @Test
  void contradictoryReadingsCallForAnEngineer() {
    watch.events.xp("2023-01-10", 15).xp("2025-01-10", 1);
    assertThat(watch.assess("2025-01-10", CONFLICTING_EVIDENCE))
        .containsExactly("CONFLICTING_EVIDENCE RAISED WARNING");
  }

  @Test
  void barsThatWouldPullOutAreABrittleFailure() {
    watch.events.xp("2025-01-10", 2);
    assertThat(watch.assess("2025-01-10", BRITTLE_FAILURE)).isEmpty();
    watch.events = new Events().xp("2025-01-10", 20);
    assertThat(watch.assess("2025-01-10", BRITTLE_FAILURE))
        .containsExactly("BRITTLE_FAILURE RAISED WARNING");
    double onset =
        100
            * MemberPhysics.of(watch.structure.members().get(0))
                .flexure()
                .anchorageOnsetMassLoss()
                .orElseThrow();
    watch.events = new Events().xp("2025-01-10", 0.97 * onset);
    assertThat(watch.assess("2025-01-10", BRITTLE_FAILURE)).isEmpty();
    assertThat(watch.assessment.members().get(0).failureMode()).isEqualTo(FailureMode.YIELD);
    watch.events = new Events().xp("2025-01-10", 0.8 * onset);
    assertThat(watch.assess("2025-01-10", BRITTLE_FAILURE))
        .containsExactly("BRITTLE_FAILURE CLEARED WARNING");
  }

  @Test
  void anInspectionFallsDueAfterSixYearsWhateverSensorsSay() {
    watch.events.gauge(Events.at("2007-05-01"), 0);
    assertThat(watch.assess("2007-06-01", INSPECTION_DUE)).isEmpty();
    assertThat(watch.assess("2007-06-02", INSPECTION_DUE))
        .containsExactly("INSPECTION_DUE RAISED WARNING");
    watch.events.icorr("2007-07-01", 0.05);
    assertThat(watch.assess("2007-07-01", INSPECTION_DUE))
        .containsExactly("INSPECTION_DUE CLEARED WARNING");
  }

  @Test
  void removingAMemberClearsItsAlerts() {
    watch.events.crack("2025-01-10", 0.5);
    watch.sensors = List.of(contact("2025-01-01", "2025-01-01"));
    watch.assess("2025-01-10");
    watch.structure =
        Harbour.rebuilt(watch.structure, Harbour.structure().members().subList(1, 2), null);
    watch.events = new Events().crack("2025-01-10", 0);
    assertThat(watch.assess("2025-01-10"))
        .contains("CRACKING CLEARED CRITICAL", "SENSOR_SILENT CLEARED WARNING");
    assertThat(watch.alerts.values()).noneMatch(AlertState::active);
  }

  @Test
  void aSensorFallsSilentAndAReadingClearsIt() {
    watch.sensors = List.of(contact("2025-01-01", "2025-01-02"));
    assertThat(AlertRules.nextSilence(watch.structure, watch.sensors, Events.at("2025-01-02")))
        .contains(Events.at("2025-01-03"));
    assertThat(watch.assess("2025-01-03T11:59:59Z", SENSOR_SILENT)).isEmpty();
    assertThat(watch.assess("2025-01-03", SENSOR_SILENT))
        .containsExactly("SENSOR_SILENT RAISED WARNING");
    assertThat(AlertRules.nextSilence(watch.structure, watch.sensors, Events.at("2025-01-03")))
        .isEmpty();
    watch.sensors = List.of(contact("2025-01-05", "2025-01-05"));
    assertThat(watch.assess("2025-01-05", SENSOR_SILENT))
        .containsExactly("SENSOR_SILENT CLEARED WARNING");
  }

  @Test
  void anAcknowledgedSilenceWaitsForANewerReading() {
    AlertKey key = new AlertKey(SENSOR_SILENT, Harbour.EDGE, "gauge");
    watch.alerts.put(
        key, new AlertState(key, Severity.WARNING, false, true, Events.at("2025-01-01"), null));
    watch.sensors = List.of(contact("2025-01-01", "2025-01-01"));
    assertThat(watch.assess("2025-02-01", SENSOR_SILENT)).isEmpty();
    watch.sensors = List.of(contact("2025-02-02", "2025-02-02"));
    assertThat(watch.assess("2025-02-03", SENSOR_SILENT)).isEmpty();
    assertThat(watch.assess("2025-02-05", SENSOR_SILENT))
        .containsExactly("SENSOR_SILENT RAISED WARNING");
  }

  @Test
  void anOldRecordOrAClosedStructureHasNoSilentSensors() {
    watch.sensors = List.of(contact("2020-01-01", "2025-01-01"));
    assertThat(watch.assess("2025-02-01", SENSOR_SILENT)).isEmpty();
    watch.structure = Harbour.girder("{'assessedUntil': '2025-01-02'}");
    watch.sensors = List.of(contact("2025-01-01", "2025-01-01"));
    assertThat(watch.assess("2025-02-01", SENSOR_SILENT)).isEmpty();
    assertThat(AlertRules.nextSilence(watch.structure, watch.sensors, Events.at("2025-01-01")))
        .isEmpty();
  }

  private static SensorContact contact(String measured, String received) {
    return new SensorContact(Harbour.EDGE, "gauge", Events.at(measured), Events.at(received));
  }
}
