package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.readings.MonthlyValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Reduces monthly values to at most one reading for each kind and year of the member's age.
 * Otherwise a gauge that reports often would make the estimate falsely certain. The rules are
 * assumed.
 */
final class YearlyReadings {
  private static final Comparator<YearlyReading> WORST_LAST =
      Comparator.comparingDouble((YearlyReading one) -> one.detected() ? one.value() : 0)
          .thenComparingDouble(YearlyReading::time)
          .thenComparingDouble(YearlyReading::value);

  private final EstimatorParameters parameters;
  private final int months;
  private final List<YearlyReading> counted = new ArrayList<>();
  private final List<Contradiction> contradictions = new ArrayList<>();

  /** Takes the readings of the first so many months of the member's age. */
  YearlyReadings(
      EstimatorParameters parameters,
      MonthlyReadings readings,
      SurveyFindings surveys,
      int months,
      double repairedDepthMm) {
    this.parameters = parameters;
    this.months = months;
    byYear(readings.icorrUaCm2()).values().forEach(year -> counted.add(icorr(year)));
    addWorstOfEachYear(
        new Damage(EventType.CRACK_WIDTH, width -> width, parameters.crackDetectionLimitMm),
        readings.spotCracksMm(),
        readings.gaugeCracksMm(),
        surveys.spallsMm().stream()
            .filter(spall -> spall.month() < months)
            .map(spall -> once(EventType.SPALLING, spall))
            .toList());
    addHammerSurveys(surveys.noSpallsMm());
    addWorstOfEachYear(
        new Damage(
            EventType.XP,
            xp -> parameters.depthMm(xp / 100) - repairedDepthMm,
            parameters.depthMm(parameters.xpDetectionLimitPercent / 100)),
        readings.xpPercent(),
        List.of(),
        List.of());
    MonthlyValue odds = surveys.onsetOdds();
    if (odds != null) {
      counted.add(once(EventType.HALF_CELL, odds));
    }
    counted.sort(YearlyReading.IN_TIME);
  }

  /** The readings that count, in time order. */
  List<YearlyReading> counted() {
    return counted;
  }

  /** The high readings that later readings contradict, and that no reading since confirms. */
  List<Contradiction> contradictions() {
    return contradictions;
  }

  /**
   * Adds each year's last hammer survey that found no spall. It is left out in a year with a crack
   * reading or a spall, which say more.
   */
  private void addHammerSurveys(List<MonthlyValue> noSpallsMm) {
    SortedMap<Integer, List<MonthlyValue>> years = byYear(noSpallsMm);
    counted.stream()
        .filter(read -> read.type() != EventType.ICORR)
        .forEach(read -> years.remove(read.year()));
    years.forEach(
        (year, surveys) -> {
          MonthlyValue last = surveys.get(surveys.size() - 1);
          counted.add(
              new YearlyReading(
                  EventType.SPALLING,
                  year,
                  Damage.timeOf(last.month()),
                  last.value(),
                  0,
                  false,
                  last.month()));
        });
  }

  private static YearlyReading once(EventType type, MonthlyValue read) {
    return new YearlyReading(
        type, read.month() / 12, Damage.timeOf(read.month()), read.value(), 0, true, read.month());
  }

  private SortedMap<Integer, List<MonthlyValue>> byYear(List<MonthlyValue> values) {
    SortedMap<Integer, List<MonthlyValue>> years = new TreeMap<>();
    for (MonthlyValue value : values) {
      if (value.month() < months) {
        years.computeIfAbsent(value.month() / 12, year -> new ArrayList<>()).add(value);
      }
    }
    return years;
  }

  /**
   * A year's mean icorr. Its variance is larger if it rests on few months, or on months from one
   * season.
   */
  private YearlyReading icorr(List<MonthlyValue> year) {
    double cosines = 0;
    double sines = 0;
    double inverseCounts = 0;
    double sum = 0;
    for (MonthlyValue month : year) {
      double season = Math.PI * (month.month() % 12) / 6;
      cosines += Math.cos(season);
      sines += Math.sin(season);
      inverseCounts += 1.0 / month.count();
      sum += month.value();
    }
    double n = year.size();
    double lopsidedness = (cosines * cosines + sines * sines) / (n * n);
    double variance =
        Math.pow(parameters.seasonalAmplitude, 2) * lopsidedness / 2
            + Math.pow(parameters.icorrMonthSd, 2) / n
            + Math.pow(parameters.icorrReadingSd, 2) * inverseCounts / (n * n);
    int last = year.get(year.size() - 1).month();
    return new YearlyReading(EventType.ICORR, last / 12, 0, sum / n, variance, true, last);
  }

  /**
   * Adds the worst reading of each year, whether from a visit, a gauge or a spall. A year under
   * half of an earlier spot reading is left out. Cracks do not heal and steel does not grow back,
   * so that year's reading must be from another place. A spall counts as a crack, but never causes
   * a later year to be left out.
   */
  private void addWorstOfEachYear(
      Damage damage,
      List<MonthlyValue> spots,
      List<List<MonthlyValue>> gauges,
      List<YearlyReading> spalls) {
    SortedMap<Integer, List<MonthlyValue>> spotsByYear = byYear(spots);
    List<MonthlyValue> visits = spotsByYear.values().stream().flatMap(List::stream).toList();
    SortedMap<Integer, YearlyReading> worst = new TreeMap<>();
    Stream.concat(
            visits.stream().map(List::of),
            gauges.stream().flatMap(gauge -> byYear(gauge).values().stream()))
        .map(damage::of)
        .forEach(seen -> worst.merge(seen.year(), seen, BinaryOperator.maxBy(WORST_LAST)));
    spalls.forEach(seen -> worst.merge(seen.year(), seen, BinaryOperator.maxBy(WORST_LAST)));
    MonthlyValue highest = null;
    int lastConfirmedMonth = 0;
    int lowerGaugeYears = 0;
    for (YearlyReading year : worst.values()) {
      if (highest == null || year.value() >= damage.sizeOf(highest.value() / 2)) {
        counted.add(year);
        lastConfirmedMonth = year.month();
        lowerGaugeYears = 0;
      } else if (!spotsByYear.containsKey(year.year())) {
        lowerGaugeYears++;
      }
      for (MonthlyValue visit : spotsByYear.getOrDefault(year.year(), List.of())) {
        if (damage.detects(visit) && (highest == null || visit.value() >= highest.value())) {
          highest = visit;
        }
      }
    }
    // Bars are seldom opened, so one lower loss is a contradiction. Cracks need two lower readings.
    int needed = damage.type == EventType.XP ? 1 : 2;
    if (highest != null
        && lowerGaugeYears + lowerVisits(visits, highest, lastConfirmedMonth) >= needed) {
      contradictions.add(new Contradiction(damage.type, highest.month(), true));
    }
  }

  /**
   * Counts the spot readings under half of the highest, since the last reading that confirmed the
   * highest.
   */
  private static long lowerVisits(
      List<MonthlyValue> visits, MonthlyValue highest, int lastConfirmedMonth) {
    long lower = 0;
    for (MonthlyValue visit : visits) {
      boolean confirms =
          visit.month() <= lastConfirmedMonth || visit.value() >= highest.value() / 2;
      lower = confirms ? 0 : lower + visit.count();
    }
    return lower;
  }

  /**
   * A kind of damage reading.
   *
   * @param size turns a reading into a crack width or a lost radius, in mm
   * @param limit the least size that can be detected
   */
  private record Damage(EventType type, DoubleUnaryOperator size, double limit) {
    double sizeOf(double value) {
      return size.applyAsDouble(value);
    }

    boolean detects(MonthlyValue month) {
      return sizeOf(month.value()) >= limit;
    }

    /** The mean size and time of the months that reach the limit; if none does, the last month. */
    YearlyReading of(List<MonthlyValue> year) {
      double sum = 0;
      double times = 0;
      double largest = Double.NEGATIVE_INFINITY;
      int detected = 0;
      int last = 0;
      for (MonthlyValue month : year) {
        largest = Math.max(largest, sizeOf(month.value()));
        last = detects(month) || detected == 0 ? month.month() : last;
        if (detects(month)) {
          sum += sizeOf(month.value());
          times += timeOf(last);
          detected++;
        }
      }
      return detected == 0
          ? new YearlyReading(type, last / 12, timeOf(last), largest, 0, false, last)
          : new YearlyReading(type, last / 12, times / detected, sum / detected, 0, true, last);
    }

    private static double timeOf(int month) {
      return (month % 12 + 0.5) / 12;
    }
  }
}
