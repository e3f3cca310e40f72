package io.rebarwatch.engine.judgement;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.estimate.Protection;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.readings.QuotedReading;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/** Judges a member by its corrosion rates, leaving out those read under cathodic protection. */
final class CurrentLine {

  /**
   * If the bars were measured within this many months, the call is to repair, and not to verify.
   */
  private static final int RECENT_MEASUREMENT_MONTHS = 24;

  private final MemberFacts member;
  private final List<QuotedReading> rates;
  private final @Nullable QuotedReading barMeasurement;
  private final double massLoss;

  /**
   * Adds up the loss by Faraday's law. It starts at the newest measurement of the bars, or else at
   * the first rate.
   */
  CurrentLine(MemberFacts member, double measuredMassLoss) {
    this.member = member;
    rates = member.surveys().rates();
    barMeasurement = member.newestBarMeasurement().orElse(null);
    double diameterMm = member.priors().barDiameterMm();
    double start = barMeasurement == null ? member.history().repairedMassLoss() : measuredMassLoss;
    massLoss =
        rates.isEmpty()
            ? 0
            : Math.max(
                start,
                MassLoss.ofDepth(MassLoss.depthMm(start, diameterMm) + depthLostMm(), diameterMm));
  }

  /** The mass loss up to today; 0 if no rate has been read. */
  double massLoss() {
    return massLoss;
  }

  Optional<Reason> call() {
    return tooMuchLost().or(this::corroding);
  }

  /**
   * The depth of steel lost. Each rate applies until the next reading, reduced by any treatment.
   */
  private double depthLostMm() {
    List<MonthlyValue> months = member.surveys().readings().icorrUaCm2();
    Protection protection = member.surveys().protection();
    int from = barMeasurement == null ? 0 : member.history().monthOfAge(barMeasurement.time());
    double chargeMonths = 0;
    for (int i = 0; i < months.size(); i++) {
      int until = i + 1 < months.size() ? months.get(i + 1).month() : member.history().ageMonths();
      chargeMonths +=
          months.get(i).value()
              * protection.corrodingMonths(Math.max(from, months.get(i).month()), until);
    }
    return MassLoss.MM_PER_YEAR_PER_UA_CM2 * chargeMonths / 12;
  }

  private Optional<Reason> tooMuchLost() {
    return member
        .pastSafetyLimit(massLoss)
        .filter(state -> !rates.isEmpty())
        .map(
            state -> {
              boolean recentlyMeasured =
                  barMeasurement != null
                      && member.history().monthsSince(barMeasurement.time())
                          < RECENT_MEASUREMENT_MONTHS;
              QuotedReading highest = Collections.max(rates, QuotedReading.HIGHEST_LAST);
              return new Reason(
                  Line.CURRENT,
                  recentlyMeasured ? Action.REPAIR : Action.VERIFY,
                  member.id(),
                  state,
                  "%s may be past the %s limit, by its corrosion rates"
                      .formatted(member.id(), state.limitName()),
                  "On %s there was %s. By Faraday's law, with each rate held until the next was read, the steel loss has grown since %s to about %s. That is inferred, and gives %s.%s"
                      .formatted(
                          member.id(),
                          highest.forPeople(),
                          barMeasurement == null
                              ? "the first rate on " + Figures.date(rates.get(0).time())
                              : "it was measured on " + Figures.date(barMeasurement.time()),
                          Figures.percent(massLoss),
                          member.symptom(state, massLoss),
                          recentlyMeasured ? "" : " " + MemberFacts.adviceToMeasure(state)),
                  Stream.concat(
                          Stream.of(highest, rates.get(rates.size() - 1)),
                          Stream.ofNullable(barMeasurement))
                      .toList());
            });
  }

  private Optional<Reason> corroding() {
    return recentRate(rate -> rate >= CorrosionRate.MODERATE_UA_CM2).map(this::corroding);
  }

  /**
   * Looks at the highest rate in each of the last two years with readings, and returns the newer
   * one that passes the test. So a high rate counts until two later years have had lower ones.
   */
  Optional<QuotedReading> recentRate(DoublePredicate test) {
    NavigableMap<Integer, QuotedReading> worstByYear = new TreeMap<>();
    rates.stream()
        .collect(
            Collectors.groupingBy(
                rate ->
                    List.of(
                        Figures.date(rate.time()).getYear(),
                        requireNonNullElse(rate.sensor(), ""))))
        .values()
        .stream()
        .map(CurrentLine::ofYear)
        .forEach(
            rate ->
                worstByYear.merge(
                    Figures.date(rate.time()).getYear(),
                    rate,
                    BinaryOperator.maxBy(QuotedReading.HIGHEST_LAST)));
    return worstByYear.descendingMap().values().stream()
        .limit(OnsetLine.GOOD_YEARS_TO_END_A_CALL)
        .filter(rate -> test.test(rate.value()))
        .findFirst();
  }

  private Reason corroding(QuotedReading rate) {
    return new Reason(
        Line.CURRENT,
        Action.PLAN_REPAIR,
        member.id(),
        null,
        "%s corrodes at %s µA/cm², read %s"
            .formatted(member.id(), Figures.text(rate.value()), Figures.day(rate.time())),
        "On %s there was %s%s. From %s uA/cm2 on, the steel is corroding. This stands until lower rates have been read in two later years."
            .formatted(
                member.id(),
                rate.forPeople(),
                rate.sensor() == null ? "" : ", as the mean of that year",
                Require.plain(CorrosionRate.MODERATE_UA_CM2)),
        List.of(rate));
  }

  /**
   * One source's rate for a year: the highest spot reading, or the mean of a probe's months. The
   * mean evens out the seasons.
   */
  private static QuotedReading ofYear(List<QuotedReading> months) {
    QuotedReading last = months.get(months.size() - 1);
    return last.sensor() == null
        ? Collections.max(months, QuotedReading.HIGHEST_LAST)
        : new QuotedReading(
            EventType.ICORR,
            Precision.round(
                months.stream().mapToDouble(QuotedReading::value).average().orElseThrow(), 3),
            last.time(),
            null,
            last.sensor());
  }
}
