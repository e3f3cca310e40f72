package io.rebarwatch.engine.estimate;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.structure.EstimatorSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Expected values are from a separate Python (NumPy, SciPy) implementation of the same equations.
 */
class XpEstimateTest {
  static final MemberPriors PRIORS = new MemberPriors(16, 11.28, 1, 10, 0.5, 0.03);

  private static final List<MonthlyValue> ICORR =
      List.of(
          once(206, 0.8),
          once(212, 1.6),
          once(218, 0.9),
          once(224, 1.8),
          once(230, 1.0),
          once(236, 2.0));

  /** Visits in months 408, 480 and 552; a dash is a visit without that reading. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          - - -          | - - -       | - - -  | 0.253 | 0 4.01 39.19 0 6.24 52.44           |
          - - -          | 0 0 0       | - - -  | 0.824 | 0 0 0.50 0 0 4.46                   |
          0.03 0.03 0.03 | 0 0 0       | - - -  | 0.917 | 0 0 0.22 0 0 2.62                   |
          1 1 1          | 0 0 0       | - - -  | 0     | 2.19 5.82 13.39 3.36 8.09 17.46     | HIDDEN 0.98
          5 5 5          | 0 0 0       | - - -  | 0     | 6.31 14.56 31.48 9.83 21.11 42.57   | HIDDEN 1
          - - -          | 0 0.25 0.6  | - - -  | 0     | 0.89 2.20 5.34 1.29 3.84 10.61      |
          - - -          | 0 0 3       | - - -  | 0     | 2.31 5.37 13.55 5.68 14.90 41.55    |
          0.03 0.03 0.03 | 0.2 0.2 0.2 | - - -  | 0.791 | 0 0 1.03 0 0 2.66                   | OTHER_CAUSE 0.79
          - - -          | 0 0 0       | 20 - - | 0     | 19.99 28.47 40.76 22.55 35.82 56.53 | HIDDEN 1
          - - 0.03       | - - 2       | - - 0  | 0.065 | 0 3.35 7.68 0 4.43 10.34            | ICORR_LOW 0.68 XP_LOW 0.89
          """)
  void meetsTheCheckValues(
      String icorr,
      String cracks,
      String xp,
      double passive,
      String nowAndInTenYears,
      String listed) {
    XpEstimate estimate =
        new XpEstimate(
            new MemberPriors(25, 20, 2, 6.28, 0.6, 0.02),
            EstimatorSettings.DEFAULT,
            new MonthlyReadings(visits(icorr), visits(xp), visits(cracks), List.of()),
            SurveyFindings.NONE,
            560,
            0);
    assertThat(estimate.now().probabilityPassive()).isCloseTo(passive, within(0.01));
    String[] expected = nowAndInTenYears.split(" ");
    double[] found =
        estimate.forecast(0, 120).stream()
            .flatMapToDouble(loss -> DoubleStream.of(percent(loss)))
            .toArray();
    for (int i = 0; i < expected.length; i++) {
      double value = Double.parseDouble(expected[i]);
      assertThat(found[i]).isCloseTo(value, within(Math.max(0.05, 0.03 * value)));
    }
    List<String> words = List.of(requireNonNullElse(listed, "").split(" "));
    for (Fault fault : Fault.values()) {
      int at = words.indexOf(fault.name());
      if (at < 0) {
        assertThat(estimate.probabilityOf(fault)).isLessThan(0.5);
      } else {
        assertThat(estimate.probabilityOf(fault))
            .isCloseTo(Double.parseDouble(words.get(at + 1)), within(0.01));
      }
    }
  }

  private static List<MonthlyValue> visits(String values) {
    String[] read = values.split(" ");
    return IntStream.range(0, 3)
        .filter(i -> !read[i].equals("-"))
        .mapToObj(i -> once(408 + 72 * i, Double.parseDouble(read[i])))
        .toList();
  }

  @Test
  void aHighRateJustAfterARepairMeansThatCorrosionHasBegunAgain() {
    MonthlyReadings readings =
        new MonthlyReadings(List.of(once(0, 2.0)), List.of(), List.of(), List.of());
    XpEstimate estimate =
        new XpEstimate(PRIORS, EstimatorSettings.DEFAULT, readings, SurveyFindings.NONE, 4, 0.03);
    assertThat(estimate.contradictions())
        .containsExactly(new Contradiction(EventType.ICORR, 0, false));
    assertThat(estimate.now().probabilityPassive()).isLessThan(0.01);
    assertThat(percent(estimate.now())[0]).isGreaterThanOrEqualTo(3);
  }

  @Test
  void twoLaterReadingsUnderHalfOfAnEarlierOneContradictItUntilOneBearsItOut() {
    List<MonthlyValue> cracks =
        List.of(once(200, 0.6), once(203, 0.1), once(215, 0.1), once(230, 0.5));
    MonthlyReadings readings = new MonthlyReadings(List.of(), List.of(), cracks, List.of());
    Contradiction typo = new Contradiction(EventType.CRACK_WIDTH, 200, true);
    assertThat(estimate(readings, 210).contradictions()).doesNotContain(typo);
    assertThat(estimate(readings, 220).contradictions()).contains(typo);
    assertThat(estimate(readings, 240).contradictions()).doesNotContain(typo);
  }

  @Test
  void reducesEachYearToTheCheckedObservations() {
    EstimatorParameters parameters =
        new EstimatorParameters(PRIORS, EstimatorSettings.DEFAULT, Set.of());
    List<Observation> seen =
        new YearlyReadings(parameters, workedExample(4), SurveyFindings.NONE, 240, 0)
            .counted().stream().map(read -> Observation.of(read, parameters, 0)).toList();
    List<Observation> checked = List.of(seen.get(0), seen.get(1), seen.get(4), seen.get(5));
    assertThat(checked.stream().mapToDouble(Observation::value).toArray())
        .containsExactly(new double[] {-3.319346, 0.220447, -2.347946, -2.112678}, within(1e-6));
    assertThat(checked.stream().mapToDouble(Observation::variance).toArray())
        .containsExactly(new double[] {0.008163, 0.07625, 0.018889, 0.0225}, within(1e-6));
  }

  @Test
  void manyReadingsOfOneGaugeEarnNoCertainty() {
    double[] one = percent(estimate(gauge(List.of(once(230, 0.6))), 240).now());
    assertThat(percent(estimate(gauge(List.of(new MonthlyValue(230, 0.6, 10_000))), 240).now()))
        .isEqualTo(one);
  }

  @Test
  void aConflictIsShownOnlyForTheLatestObservedYear() {
    List<MonthlyValue> losses = List.of(once(24, 20), once(40, 27));
    MonthlyReadings readings = new MonthlyReadings(List.of(), losses, List.of(), List.of());
    assertThat(estimate(readings, 39).contradictions()).isNotEmpty();
    assertThat(estimate(readings, 41).contradictions()).isEmpty();
  }

  @Test
  void aYearUnderHalfOfAnEarlierSpotReadingIsLeftOut() {
    List<MonthlyValue> wide = List.of(once(200, 0.6));
    double[] alone =
        percent(estimate(new MonthlyReadings(List.of(), List.of(), wide, List.of()), 240).now());
    for (double quiet : new double[] {0, 0.29, 0.3}) {
      var gauge = List.of(List.of(once(198, quiet), once(230, quiet)));
      double[] both =
          percent(estimate(new MonthlyReadings(List.of(), List.of(), wide, gauge), 240).now());
      assertThat(Arrays.equals(both, alone)).as("unchanged by %s mm", quiet).isEqualTo(quiet < 0.3);
    }
  }

  @Test
  void oneQueryDoesNotAlterAnother() {
    XpEstimate estimate = estimate(workedExample(4), 237);
    double[] direct = percent(estimate.forecast(121).get(0));
    assertThat(percent(estimate.forecast(0, 1, 7, 60, 121).get(4))).isEqualTo(direct);
  }

  /** The expected values are those of filters that run again, under the whole protection. */
  @Test
  void aProtectionThatDiffersOnlyInLaterMonthsNeedsNoNewFilters() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 40; run++) {
      int age = run == 0 ? 0 : random.nextInt(225, 265);
      MonthlyReadings readings = run % 2 == 0 ? gauge(List.of()) : workedExample(run % 5);
      double[] factors = new double[age + random.nextInt(1, 300)];
      int start = random.nextInt(Math.max(0, age - 30), factors.length);
      Arrays.setAll(factors, month -> month < start ? 1 : 0.2);
      Protection whole = new Protection(factors, factors);
      Function<Protection, XpEstimate> under =
          protection ->
              new XpEstimate(
                  PRIORS,
                  EstimatorSettings.DEFAULT,
                  readings,
                  SurveyFindings.NONE.with(protection),
                  age,
                  0);
      XpEstimate ended = under.apply(whole.until(age));
      XpEstimate lasting = under.apply(whole);
      for (int months : new int[] {0, 1, 7, 60, 400}) {
        assertThat(percent(ended.forecastUnder(whole).after(months)))
            .containsExactly(percent(lasting.after(months)), within(1e-6));
        assertThat(percent(lasting.forecastUnder(whole.until(age)).after(months)))
            .containsExactly(percent(ended.after(months)), within(1e-6));
      }
    }
  }

  @Test
  void quickQuantilesAgreeWithSolvedOnes() {
    double[] levels = {0.001, 0.05, 0.3, 0.5, 0.8, 0.95, 0.999};
    for (int steps = 0; steps <= 4; steps++) {
      for (MassLossDistribution loss :
          estimate(workedExample(steps), 237).forecast(0, 5, 60, 300, 1200)) {
        double[] quick = loss.quantiles(levels);
        for (int i = 0; i < levels.length; i++) {
          double solved = loss.quantile(levels[i]);
          assertThat(quick[i]).isCloseTo(solved, within(0.01 * solved + 1e-6));
        }
      }
    }
  }

  private static MonthlyReadings workedExample(int steps) {
    List<MonthlyValue> cracks = List.of(once(170, 0), once(230, 0.6));
    return new MonthlyReadings(
        steps >= 2 ? ICORR : List.of(),
        steps >= 4 ? List.of(once(233, 3.0)) : List.of(),
        cracks.subList(0, (steps + 1) / 2),
        List.of());
  }

  private static MonthlyReadings gauge(List<MonthlyValue> months) {
    return new MonthlyReadings(List.of(), List.of(), List.of(), List.of(months));
  }

  private static XpEstimate estimate(MonthlyReadings readings, int ageMonths) {
    return new XpEstimate(
        PRIORS, EstimatorSettings.DEFAULT, readings, SurveyFindings.NONE, ageMonths, 0);
  }

  private static MonthlyValue once(int month, double value) {
    return new MonthlyValue(month, value, 1);
  }

  private static double[] percent(MassLossDistribution loss) {
    return DoubleStream.of(0.05, 0.5, 0.95).map(level -> 100 * loss.quantile(level)).toArray();
  }
}
