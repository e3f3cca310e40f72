package io.rebarwatch.engine.surveys;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded, simulated readings. */
class ManyCoresTest {
  private static final Instant TIME = Instant.parse("2025-06-01T00:00:00Z");
  private static final double AGE_YEARS = 25;
  private static final Member MEMBER =
      RecordBinder.bind(
          Fixtures.object(
              """
              {'id': 'g', 'widthMm': 300, 'heightMm': 600, 'coverMm': 40, 'bars': {'count': 4, 'diameterMm': 20},
               'concrete': {'strengthMpa': 30}, 'steel': {'yieldMpa': 500}, 'exposure': {'class': 'XD3'}}"""),
          Member.class);

  private static List<FittedCores.Fitted> fitted(List<ChlorideSlice> slices) {
    SurveyParameters parameters = new SurveyParameters(MEMBER);
    return new FittedCores(
            slices, MEMBER, Cover.of(MEMBER, List.of(), parameters), parameters, time -> AGE_YEARS)
        .fits;
  }

  private static double worst(List<FittedCores.Fitted> fits, double ageYears) {
    return fits.stream()
        .mapToDouble(fit -> fit.initiatedBy().applyAsDouble(ageYears))
        .max()
        .orElseThrow();
  }

  /** Fick's law with a noise of 15%, cut into one to five slices. */
  private static List<ChlorideSlice> core(String name, Random random, double penetrationMm) {
    double surface = 1 + 5 * random.nextDouble();
    double penetration = penetrationMm * Math.exp(0.3 * random.nextGaussian());
    return IntStream.rangeClosed(1, 1 + random.nextInt(5))
        .mapToObj(
            i ->
                new ChlorideSlice(
                    TIME,
                    name,
                    5 + 10 * i,
                    surface
                        * Erfc.value((5 + 10 * i) / penetration)
                        * Math.exp(0.15 * random.nextGaussian()),
                    false))
        .toList();
  }

  /** The expected value is the worst of all the cores, each fitted alone. */
  @ParameterizedTest
  @ValueSource(doubles = {8, 15, 30})
  void theCoresThatAreFittedIncludeTheWorst(double penetrationMm) {
    Random random = new Random(24);
    List<List<ChlorideSlice>> cores =
        IntStream.range(0, 150).mapToObj(i -> core("C" + i, random, penetrationMm)).toList();
    List<FittedCores.Fitted> each = cores.stream().flatMap(core -> fitted(core).stream()).toList();

    List<FittedCores.Fitted> chosen = fitted(cores.stream().flatMap(List::stream).toList());

    assertThat(chosen).hasSizeLessThanOrEqualTo(41);
    for (double ageYears : List.of(25.0, 35.0, 50.0, 100.0)) {
      assertThat(worst(chosen, ageYears))
          .as("at %s years", ageYears)
          .isEqualTo(worst(each, ageYears));
    }
  }

  @Test
  void aRepairCutsAProbesMonthInAnyOrderOfReadings() {
    Instant repaired = TIME.plus(9, ChronoUnit.DAYS);
    List<ChlorideSlice> days = new ArrayList<>();
    for (int day = 0; day < 20; day++) {
      days.add(
          new ChlorideSlice(TIME.plus(day, ChronoUnit.DAYS), "", 30, day < 10 ? day : 0.25, false));
    }
    Collections.shuffle(days, new Random(24));
    ChlorideReadings readings = new ChlorideReadings(List.of(repaired));
    days.forEach(slice -> readings.add("probe", slice));

    assertThat(readings.slices())
        .containsExactlyInAnyOrder(
            new ChlorideSlice(repaired, "", 30, 4.5, false),
            new ChlorideSlice(TIME.plus(19, ChronoUnit.DAYS), "", 30, 0.25, false));
  }

  @ParameterizedTest
  @CsvSource({"2, 1440", "14, 1440", "300, 2"})
  void cleanCoresDoNotCancelABadOneFromTheSameInstrument(int count, int minutesApart) {
    List<ChlorideSlice> cores =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new ChlorideSlice(
                        TIME.plus(i * minutesApart, ChronoUnit.MINUTES),
                        "",
                        30,
                        i == 0 ? 3 : 0.1,
                        false))
            .toList();
    ChlorideReadings readings = new ChlorideReadings(List.of());
    cores.forEach(slice -> readings.add("titrator", slice));

    assertThat(readings.slices()).containsExactlyInAnyOrderElementsOf(cores);
  }

  @Test
  void aProbeStaysAProbeInTheFirstDaysOfItsNextMonth() {
    ChlorideReadings readings = new ChlorideReadings(List.of());
    for (int day = 31; day >= 0; day--) {
      readings.add(
          "probe", new ChlorideSlice(TIME.plus(day, ChronoUnit.DAYS), "", 30, 1 + day % 2, false));
    }

    assertThat(readings.slices()).extracting(ChlorideSlice::value).containsExactly(1.5, 1.5);
  }
}
