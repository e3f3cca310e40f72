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

  /** A loss that was measured this lately is not measured again before a repair. */
  private static final int FRESH_OPENING_MONTHS = 24;

  private final MemberFacts member;
  private final List<QuotedReading> rates;
  private final @Nullable QuotedReading opening;
  private final double massLoss;

  /** Faraday's law runs from the first rate, or on from the measured loss at the newest opening. */
  CurrentLine(MemberFacts member, double measuredMassLoss) {
    this.member = member;
    rates = member.surveys().rates();
    opening = member.newestOpening().orElse(null);
    double diameterMm = member.priors().barDiameterMm();
    double start = opening == null ? member.history().repairedMassLoss() : measuredMassLoss;
    massLoss =
        rates.isEmpty()
            ? 0
            : Math.max(
                start,
                MassLoss.ofDepth(MassLoss.depthMm(start, diameterMm) + depthLostMm(), diameterMm));
  }

  /** The loss by today; 0 without a rate. */
  double massLoss() {
    return massLoss;
  }

  Optional<Reason> call() {
    return tooMuchLost().or(this::corroding);
  }

  /** Each month's rate holds until the next that was read, slowed by any treatment. */
  private double depthLostMm() {
    List<MonthlyValue> months = member.surveys().readings().icorrUaCm2();
    Protection protection = member.surveys().protection();
    int from = opening == null ? 0 : member.history().monthOfAge(opening.time());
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
              boolean fresh =
                  opening != null
                      && member.history().monthsSince(opening.time()) < FRESH_OPENING_MONTHS;
              QuotedReading highest = Collections.max(rates, QuotedReading.HIGHEST_LAST);
              return new Reason(
                  Line.CURRENT,
                  fresh ? Action.REPAIR : Action.VERIFY,
                  member.id(),
                  state,
                  "%s may be past the %s limit, by its corrosion rates"
                      .formatted(member.id(), state.limitName()),
                  "On %s there was %s. By Faraday's law, with each rate held until the next was read, the steel loss has grown since %s to about %s. That is inferred, and gives %s.%s"
                      .formatted(
                          member.id(),
                          highest.forPeople(),
                          opening == null
                              ? "the first rate on " + Figures.date(rates.get(0).time())
                              : "it was measured on " + Figures.date(opening.time()),
                          Figures.percent(massLoss),
                          member.symptom(state, massLoss),
                          fresh ? "" : " " + MemberFacts.toOpen(state)),
                  Stream.concat(
                          Stream.of(highest, rates.get(rates.size() - 1)),
                          Stream.ofNullable(opening))
                      .toList());
            });
  }

  private Optional<Reason> corroding() {
    return standingRate(rate -> rate >= CorrosionRate.MODERATE_UA_CM2).map(this::corroding);
  }

  /**
   * The worst rate of the newest year that has one of this class, until two later years have had
   * none.
   */
  Optional<QuotedReading> standingRate(DoublePredicate ofClass) {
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
        .filter(rate -> ofClass.test(rate.value()))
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
   * One source's year: the highest spot reading, or the mean of a probe's months, which follow the
   * seasons.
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
