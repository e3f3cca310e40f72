package io.rebarwatch.engine.system.analyses;

import static io.rebarwatch.engine.system.SystemFixtures.deck;
import static io.rebarwatch.engine.system.SystemFixtures.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.SystemDefinition;
import io.rebarwatch.engine.system.StructuralSystem;
import io.rebarwatch.engine.system.StructuralSystem.BetaPoint;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.system.analyses.RobustnessAnalysis.Method;
import io.rebarwatch.engine.system.analyses.RobustnessAnalysis.Request;
import io.rebarwatch.engine.system.analyses.RobustnessAnalysis.Result;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalculatorsTest {
  private static final StructureDefinition TERCENAS = example("tercenas");

  /** Stands for any other kind of system: its beta falls in a straight line from 4 to 2. */
  private record Straight() implements StructuralSystem<Double> {
    @Override
    public void checkAgainst(List<Member> members, Limits limits) {}

    @Override
    public Class<Double> studyType() {
      return Double.class;
    }

    @Override
    public Double study(StructureDefinition structure, Progress progress) {
      return 4.0;
    }

    @Override
    public SystemIndices indices(StructureDefinition structure, Double study, SystemState state) {
      return SystemIndices.computing();
    }

    @Override
    public List<BetaPoint> curve(Double study) {
      return List.of(new BetaPoint(0, study), new BetaPoint(100, study / 2));
    }
  }

  private static StructureDefinition with(SystemDefinition system) {
    return new StructureDefinition(
        "other",
        TERCENAS.builtOn(),
        null,
        null,
        null,
        null,
        null,
        null,
        TERCENAS.members(),
        system,
        null,
        null,
        null);
  }

  private static void assertRefuses(String field, Runnable action) {
    assertThatThrownBy(action::run)
        .isInstanceOfSatisfying(
            InvalidInputException.class, refusal -> assertThat(refusal.field()).isEqualTo(field));
  }

  @Test
  void anotherSystemIsAnalysedByItsStudy() {
    StructureDefinition other = with(new Straight());
    Result result =
        RobustnessAnalysis.run(new Request(other, null, null, null, null), Progress.NONE);
    assertThat(result.robustness()).isEqualTo(0.75);
    assertRefuses("pattern", () -> new Request(other, List.of(1.0), null, null, null));
    assertRefuses("method", () -> new Request(other, null, null, null, Method.INCREMENTAL));
  }

  @Test
  void requestsNameTheFieldThatTheyRefuse() {
    assertRefuses("structure.system", () -> new Request(with(null), null, null, null, null));
    assertRefuses("pattern", () -> new Request(TERCENAS, List.of(1.0), null, null, null));
    assertRefuses(
        "pattern[1]", () -> new Request(TERCENAS, List.of(1.0, 50.0, 0.0, 0.0), null, null, null));
    assertRefuses("member", () -> new Request(TERCENAS, null, null, "girder-5", null));
    assertRefuses("structure.system", () -> overTime(example("slab"), 1, null));
    assertRefuses("ratePercentPerYear", () -> overTime(TERCENAS, -1, null));
  }

  private static FailureOverTime.Request overTime(
      StructureDefinition structure, double rate, Double lifetimeLimit) {
    return new FailureOverTime.Request(
        structure, null, rate, null, null, null, 44, null, lifetimeLimit);
  }

  @Test
  void deckThatFailsUnderItsOwnWeightIsReportedAsSuch() {
    Request request = new Request(deck(1, "'spansM': [40], 'widthM': 3"), null, null, null, null);
    assertThatThrownBy(() -> RobustnessAnalysis.run(request, Progress.NONE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("structure.system fails under its own weight");
  }

  /** From a separate Python (NumPy, SciPy) implementation: 88 sound half years give 1.27e-6. */
  @Test
  void soundPeriodsAddUpToAboutOneLongPeriod() {
    FailureOverTime.Result result = FailureOverTime.run(overTime(TERCENAS, 0, null), Progress.NONE);
    assertThat(result.failureProbability().get(43).upper()).isCloseTo(1.27e-6, withinPercentage(2));
    assertThat(result.firstInterventionYears()).isNull();
  }

  /** From a separate Python (NumPy, SciPy) implementation: Pf reaches 1.759e-4 after 44 years. */
  @Test
  void firstInterventionIsWhenTheLifetimeLimitIsReached() {
    assertThat(
            FailureOverTime.run(overTime(TERCENAS, 1.14, 1.78e-4), Progress.NONE)
                .firstInterventionYears())
        .isEqualTo(44);
  }

  @Test
  void bothPathsAgreeOnAnotherDeck() {
    String fields =
        """
        'spansM': [13, 17], 'widthM': 7.5, 'analysis': {'divisionsPerSpan': 6},
        'bottomBars': [{'count': 5, 'diameterMm': 32},
          {'count': 5, 'diameterMm': 32, 'axisMm': 115, 'corrodes': false}],
        'topBars': [{'count': 10, 'diameterMm': 32, 'fromM': 7, 'toM': 19}],
        'crossbeams': {'perSpan': 1, 'widthMm': 300, 'heightMm': 900,
          'bottomBars': {'count': 4, 'diameterMm': 25}, 'topBars': {'count': 4, 'diameterMm': 25}}""";
    List<Double> pattern = List.of(1.0, 0.3, 0.0);
    Result plastic =
        RobustnessAnalysis.run(
            new Request(deck(3, fields), pattern, null, null, null), Progress.NONE);
    Result stepped =
        RobustnessAnalysis.run(
            new Request(deck(3, fields), pattern, null, null, Method.INCREMENTAL), Progress.NONE);
    assertThat(stepped.robustness()).isCloseTo(plastic.robustness(), within(0.02));
    assertThat(stepped.curve()).allMatch(point -> point.crushingRatio() != null);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.12})
  void progressNeverFallsAndCanCancel(double stopAt) {
    double[] last = {0};
    Progress cancelling =
        done -> {
          assertThat(done).isBetween(last[0] - 1e-12, 1.0);
          last[0] = done;
          if (done > stopAt) {
            throw new CancellationException();
          }
        };
    Request request = new Request(TERCENAS, null, null, null, Method.INCREMENTAL);
    assertThatThrownBy(() -> RobustnessAnalysis.run(request, cancelling))
        .isInstanceOf(CancellationException.class);
  }
}
