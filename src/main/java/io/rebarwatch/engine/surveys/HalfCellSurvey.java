package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The half-cell readings of one calendar year, in mV against copper sulphate. The three shares are
 * those of the bands of ASTM C876, whose limits are recalled and not checked against the standard.
 *
 * @param time of its newest reading
 * @param potentialMv the lowest 5th percentile among its sources
 * @param shareLowRisk of readings above -200 mV, where corrosion is unlikely
 * @param shareHighRisk of readings below -350 mV, where it is likely
 */
public record HalfCellSurvey(
    Instant time,
    int count,
    double potentialMv,
    double shareLowRisk,
    double shareUncertain,
    double shareHighRisk) {
  public static final double LOW_RISK_ABOVE_MV = -200;
  public static final double HIGH_RISK_BELOW_MV = -350;

  /** Groups the readings whose time passes the test into one survey a year, oldest first. */
  public static List<HalfCellSurvey> byYear(
      List<Surveys.Series> series, Predicate<Instant> wanted) {
    SortedMap<Integer, List<List<Reading>>> years = new TreeMap<>();
    for (Surveys.Series source : series) {
      if (source.type() == EventType.HALF_CELL) {
        source.readings().stream()
            .filter(reading -> wanted.test(reading.time()))
            .collect(Collectors.groupingBy(reading -> Figures.date(reading.time()).getYear()))
            .forEach(
                (year, readings) ->
                    years.computeIfAbsent(year, unused -> new ArrayList<>()).add(readings));
      }
    }
    return years.values().stream().map(HalfCellSurvey::of).toList();
  }

  private static HalfCellSurvey of(List<List<Reading>> sources) {
    List<Reading> all = sources.stream().flatMap(List::stream).toList();
    double low = all.stream().filter(reading -> reading.value() > LOW_RISK_ABOVE_MV).count();
    double high = all.stream().filter(reading -> reading.value() < HIGH_RISK_BELOW_MV).count();
    double potential =
        sources.stream()
            .mapToDouble(
                source ->
                    Quantiles.ofSample(source.stream().mapToDouble(Reading::value).toArray(), 0.05))
            .min()
            .orElseThrow();
    int count = all.size();
    return new HalfCellSurvey(
        Collections.max(all, Comparator.comparing(Reading::time)).time(),
        count,
        Figures.rounded(potential),
        Figures.rounded(low / count),
        Figures.rounded((count - low - high) / count),
        Figures.rounded(high / count));
  }

  public boolean isHighRisk() {
    return potentialMv < HIGH_RISK_BELOW_MV;
  }

  /**
   * How much likelier this potential is over corroding steel than over passive steel. The
   * potentials of each are normally distributed.
   */
  public double odds(SurveyParameters parameters) {
    double logOdds =
        (Math.pow(potentialMv - parameters.halfCellPassiveMv, 2)
                - Math.pow(potentialMv - parameters.halfCellActiveMv, 2))
            / (2 * Math.pow(parameters.halfCellDeviationMv, 2));
    return Math.max(
        1 / parameters.halfCellMostOdds, Math.min(parameters.halfCellMostOdds, Math.exp(logOdds)));
  }
}
