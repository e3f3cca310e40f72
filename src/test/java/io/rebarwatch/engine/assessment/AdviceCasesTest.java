package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Histories that model version 2 advised wrongly, each with the answer that an engineer would
 * expect.
 */
class AdviceCasesTest {

  @Test
  void aSpallNeverEasesTheActionAndItsAreaCounts() {
    Map<String, MemberCase> cases = MemberCase.in("11-spall-improves-the-answer");

    assertThat(cases.values())
        .extracting(MemberCase::action)
        .containsExactly(
            Action.PLAN_REPAIR, Action.REPAIR, Action.VERIFY, Action.VERIFY, Action.VERIFY);
    assertThat(cases.get("e01-spall-80").xpPercent())
        .isGreaterThan(3 * cases.get("e01-spall-1").xpPercent());
    assertThat(cases.get("e01-old-3-now-60").priority().sortKey())
        .isLessThan(cases.get("e01-old-3").priority().sortKey());
  }

  @ParameterizedTest
  @ValueSource(strings = {"12-chloride-at-bar-no-crack", "13-half-cell-wiped"})
  void goodNewsOfAnotherKindDoesNotCancelASurvey(String file) {
    assertThat(MemberCase.in(file).values())
        .allSatisfy(
            one -> {
              assertThat(one.action()).isEqualTo(Action.PLAN_REPAIR);
              assertThat(one.conditions()).contains("CORROSION_ONSET WARNING");
              assertThat(one.member().reasonOf(Line.ONSET).orElseThrow().readings()).isNotEmpty();
            });
  }

  @Test
  void anActiveMapIsNamedByItsLowestReadings() {
    assertThat(
            MemberCase.in("13-half-cell-wiped")
                .get("e03-local-anode")
                .member()
                .reasons()
                .get(0)
                .readings())
        .extracting(QuotedReading::value)
        .containsExactly(-520.0, -500.0, -480.0);
  }

  @Test
  void aPatchLeavesTheChlorideAroundIt() {
    assertThat(MemberCase.in("14-patch-forgets-chloride").values())
        .allSatisfy(
            one -> {
              assertThat(one.action()).isEqualTo(Action.PLAN_REPAIR);
              assertThat(one.member().initiation().ageYears().median()).isCloseTo(5, within(0.01));
              assertThat(one.assessment().serviceability().remainingLifeYears().median())
                  .isLessThan(10);
              assertThat(one.member().nextInspection())
                  .isEqualTo(Figures.date(one.member().lastRepair().time()).plusYears(2));
            });
  }

  @Test
  void aSmallSpallIsNotActNowAndASmallerMeasuredLossIsNeverWorse() {
    Map<String, MemberCase> cases = MemberCase.in("16-small-spall-act-now");
    assertThat(cases.values())
        .extracting(MemberCase::action)
        .containsExactly(Action.VERIFY, Action.REPAIR, Action.REPAIR);

    StructureDefinition slab = cases.get("e06-measured-1").structure();
    assertThat(
            IntStream.range(0, 60)
                .mapToObj(
                    step ->
                        Harbour.assess(
                                slab,
                                new Events()
                                    .survey(EventType.SPALLING, "2026-06-15", 35)
                                    .xp("2026-06-15", step / 4.0),
                                "2026-12-25")
                            .xpPercent()
                            .median())
                .toList())
        .isSorted();
  }

  @Test
  void theBondModelAloneTakesADeckToVerifyAtMost() {
    Map<String, MemberCase> cases = MemberCase.in("17-system-act-now-from-bond");

    assertThat(cases.values())
        .extracting(MemberCase::action)
        .containsExactly(Action.MONITOR, Action.VERIFY, Action.VERIFY);
    assertThat(cases.get("e07-crack").assessment().reasons().get(0).message())
        .contains("inferred", "anchorage and laps");
  }

  @ParameterizedTest
  @ValueSource(strings = {"18-repaired-and-protected", "19-dry-interior", "20-only-good-news"})
  void withoutEvidenceOfCorrosionNothingIsAdvised(String file) {
    assertThat(MemberCase.in(file).values())
        .allSatisfy(
            one -> {
              assertThat(one.action()).isEqualTo(Action.MONITOR);
              assertThat(one.conditions()).isEmpty();
            });
  }

  @Test
  void theHeadlineAgreesWithTheForecast() {
    assertThat(MemberCase.in("21-life-outlasts-forecast").values())
        .allSatisfy(one -> assertThat(DatesTest.outlasted(one.member(), one.forecast())).isEmpty());
  }

  @Test
  void aHairlineCrackDoesNotEndTheCallOfCarbonation() {
    Events events =
        new Events()
            .survey(EventType.CARBONATION_DEPTH, "2024-06-01", 45)
            .crack(SurveyedMember.AT_25, 0.15);

    assertThat(SurveyedMember.in("XC4", events).on(SurveyedMember.AT_25).action())
        .isEqualTo(Action.PLAN_REPAIR);
  }

  @Test
  void aCallFromARateOrAMapEndsAfterTwoGoodYears() {
    Events events =
        new Events()
            .icorr("2021-06-01", 0.8)
            .survey(EventType.HALF_CELL, "2021-06-01", -450, -300, -250, -200);
    for (String day : List.of("2022-06-01", "2024-06-01")) {
      assertThat(SurveyedMember.in("XD3", events).on(SurveyedMember.AT_25).reasons())
          .extracting(Reason::line)
          .containsExactly(Line.CURRENT, Line.ONSET);
      events.icorr(day, 0.05).survey(EventType.HALF_CELL, day, -100, -120);
    }
    assertThat(SurveyedMember.in("XD3", events).on(SurveyedMember.AT_25).reasons()).isEmpty();
  }

  @Test
  void aMeasurementSettlesTheFaceForSixYearsOrUntilTheDamageGrows() {
    Events events =
        new Events()
            .survey(EventType.SPALLING, "2018-06-01", 30)
            .xp("2018-06-01", 1)
            .crack("2018-08-20", 1);

    assertThat(SurveyedMember.in("XD3", events).on("2024-05-31").action()).isEqualTo(Action.REPAIR);
    assertThat(SurveyedMember.in("XD3", events).on("2024-06-02").action()).isEqualTo(Action.VERIFY);
    assertThat(SurveyedMember.in("XD3", events.crack("2019-01-01", 1.1)).on("2019-01-01").action())
        .isEqualTo(Action.VERIFY);
  }

  /** One test for every limit state, so that a new one cannot be ignored by the action. */
  @ParameterizedTest
  @EnumSource
  void everyLimitStatePastItsLimitChangesTheAction(LimitStateType state) {
    Events events =
        new Events().crack("2025-06-01", 0.2).xp("2025-06-01", 1.9).stirrups("2025-06-01", 1.9);
    String lenient =
        "{'limits': {'crackWidthMm': 50, 'bondLoss': 0.99, 'momentLoss': 0.99, 'shearLoss': 0.99%s}}";
    MemberAssessment within =
        Harbour.assess(Harbour.girder(lenient.formatted("")), events, "2025-06-30");
    MemberAssessment past =
        Harbour.assess(
            Harbour.girder(lenient.formatted(", '" + state.symptomField() + "': 0.01")),
            events,
            "2025-06-30");

    assertThat(within.reasons()).isEmpty();
    assertThat(past.reasons().get(0).limitState()).isEqualTo(state);
    assertThat(past.reasons().get(0).action())
        .isEqualTo(state.isAboutSafety() ? Action.ACT_NOW : Action.REPAIR);
  }
}
