package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.evidence.EvidenceCounts;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.lifetime.Symptom;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.physics.FailureMode;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.MemberCorrosion;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are from an independent implementation of the same equations. */
class HarbourTest {
  private static final LocalDate END_OF_2025 = LocalDate.parse("2025-12-31");

  @ParameterizedTest
  @ValueSource(strings = {"2021-12-31", "2025-12-31"})
  void meetsEveryExpectedFigure(String date) {
    JsonNode expected = Harbour.tree(Harbour.text("harbour.expected.json")).get(date);
    List<MemberAssessment> members = Harbour.assessed(LocalDate.parse(date)).members();
    assertThat(members).hasSize(expected.size());
    for (int i = 0; i < members.size(); i++) {
      assertThat(
              Tolerances.misses(
                  members.get(i).id(),
                  expected.get(i),
                  Harbour.JSON.valueToTree(members.get(i)),
                  1))
          .isEmpty();
    }
  }

  @Test
  void leadsWithTheEdgeGirder() {
    Assessment harbour = Harbour.assessed(END_OF_2025);
    assertThat(harbour.status()).isEqualTo(Status.CRITICAL);
    assertThat(harbour.serviceability().reliability()).isZero();
    assertThat(harbour.serviceability().remainingLifeYears()).isEqualTo(new Quantiles(0, 0, 0));
    assertThat(harbour.strength().reliability()).isCloseTo(0.924, within(0.01));
    // The forecast passes the bond limit before the gamma life of 7.3 years has ended.
    assertThat(harbour.strength().lifeFrom()).isEqualTo(ShorterLife.Source.FORECAST);
    assertThat(harbour.strength().remainingLifeYears())
        .isEqualTo(harbour.members().get(0).limitStates().bond().yearsToLimit());
    assertThat(harbour.strength().member()).isEqualTo(Harbour.EDGE);
    assertThat(harbour.strength().limitState()).isEqualTo(LimitStateType.BOND);
    assertThat(harbour.conditions())
        .extracting(Condition::type)
        .containsExactly(AlertType.CRACKING, AlertType.BOND, AlertType.CORROSION_RATE);
    assertThat(harbour.conditions().get(0).message())
        .isEqualTo(
            "A crack of 0.45 mm on edge-girder is over the limit of 0.40 mm. It was read on 2025-05-14 (id h-9).");
    assertThat(harbour.conditions().get(0).observedAt()).isEqualTo("2025-05-14T09:00:00Z");
    assertThat(harbour.action()).isEqualTo(Action.REPAIR);

    MemberAssessment edge = harbour.members().get(0);
    Instant latest = Instant.parse("2025-06-03T10:00:00Z");
    assertThat(edge.evidence())
        .isEqualTo(
            new EvidenceCounts(
                4,
                6,
                1,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                latest,
                Instant.parse("2024-10-15T12:00:00Z"),
                latest,
                latest));
    assertThat(edge.basis()).isEqualTo(Basis.MEASURED);
    assertThat(edge.measuredCrackWidthMm()).isEqualTo(0.45);
    assertThat(edge.corrosionRate())
        .isEqualTo(new CorrosionRate(1.15, CorrosionRate.RateClass.HIGH, null));
    assertThat(edge.failureMode()).isEqualTo(FailureMode.YIELD);
    assertThat(edge.warnings()).isEmpty();
  }

  @Test
  void survivesBeingStoredAsJson() throws IOException {
    Assessment harbour = Harbour.assessed(END_OF_2025);
    assertThat(Harbour.JSON.readValue(Harbour.JSON.writeValueAsString(harbour), Assessment.class))
        .isEqualTo(harbour);
  }

  @Test
  void theForecastJoinsThePastToTheAssessment() {
    StructureDefinition harbour = Harbour.structure();
    MemberEvidence evidence = Harbour.events(Harbour.EDGE, END_OF_2025).evidence();
    MemberForecast forecast =
        MemberAssessor.forecast(harbour, harbour.members().get(0), evidence, END_OF_2025);
    assertThat(forecast.history())
        .extracting(MemberForecast.PastYear::year)
        .hasSize(24)
        .startsWith(2001)
        .endsWith(2024);
    assertThat(forecast.history().get(20).xpPercent())
        .isEqualTo(Harbour.assessed(LocalDate.parse("2021-12-31")).members().get(0).xpPercent());
    assertThat(forecast.years())
        .extracting(MemberForecast.Year::year)
        .hasSize(101)
        .startsWith(2025)
        .endsWith(2125);

    MemberAssessment edge = Harbour.assessed(END_OF_2025).members().get(0);
    assertThat(forecast.years().get(0).xpPercent()).isEqualTo(edge.xpPercent());
    for (LimitStateType state : LimitStateType.values()) {
      Symptom now = forecast.years().get(0).limitStates().of(state);
      assertThat(now.value().median())
          .isCloseTo(edge.limitStates().of(state).value(), withinPercentage(0.1));
      assertThat(now.weibullReliability())
          .isCloseTo(edge.limitStates().of(state).weibull().reliability(), within(1e-4));
      assertThat(now.gammaReliability())
          .isCloseTo(edge.limitStates().of(state).gamma().reliability(), within(1e-4));
    }
    // The expected median life of 7.318 years is when half of R = 0.924 is gone.
    assertThat(0.462)
        .isBetween(
            forecast.years().get(8).limitStates().bond().gammaReliability(),
            forecast.years().get(7).limitStates().bond().gammaReliability());

    MemberCorrosion corrosion =
        MemberAssessor.corrosion(harbour, harbour.members().get(0), evidence, END_OF_2025);
    assertThat(corrosion.massLoss()).isCloseTo(0.02085, within(2e-5));
    assertThat(corrosion.cautiousMassLoss()).isCloseTo(0.02622, within(2e-5));
    assertThat(corrosion.massLossByYear()).hasSize(101).isSorted().startsWith(corrosion.massLoss());
  }
}
