package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.estimate.Protection;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.surveys.SurveyParameters;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** When a member's protective treatments act, and what they do. The rules are assumed. */
public final class Treatments {

  private static final int MOST_CONFLICTS = 4;
  private static final double SECONDS_PER_YEAR = 365.25 * 86_400;

  /** The time in which a protective treatment acts. */
  public record Period(Treatment.Method method, Instant from, Instant until) {

    boolean isCathodic() {
      return method == Treatment.Method.CATHODIC_PROTECTION;
    }

    boolean holds(Instant time) {
      return time.isAfter(from) && time.isBefore(until);
    }
  }

  private final MemberHistory history;
  private final SurveyParameters parameters;
  private final List<Period> periods = new ArrayList<>();
  private final List<String> conflicts = new ArrayList<>();

  Treatments(MemberEvidence evidence, MemberHistory history, SurveyParameters parameters) {
    this.history = history;
    this.parameters = parameters;
    List<Treatment> treatments = evidence.treatments();
    for (Treatment done : treatments) {
      parameters
          .effectOf(done.method())
          .ifPresent(
              effect -> {
                double years = requireNonNullElse(done.effectiveYears(), effect.years());
                Period planned =
                    new Period(
                        done.method(),
                        done.time(),
                        done.time().plusSeconds(Math.round(years * SECONDS_PER_YEAR)));
                periods.add(
                    planned.isCathodic()
                        ? untilDamageGrows(planned, treatments, evidence.repairs())
                        : planned);
              });
    }
  }

  /** Describes the newest readings that contradict a cathodic protection. */
  List<String> conflicts() {
    return conflicts.subList(Math.max(0, conflicts.size() - MOST_CONFLICTS), conflicts.size());
  }

  boolean isCathodicAt(Instant time) {
    for (Period period : periods) {
      if (period.isCathodic() && period.holds(time)) {
        return true;
      }
    }
    return false;
  }

  /** The treatments that act in the month assessed, and do not end in it. */
  List<Period> acting() {
    int now = Math.max(0, history.ageMonths() - 1);
    return periods.stream()
        .filter(period -> month(period.from) <= now && now < month(period.until))
        .toList();
  }

  /**
   * The treatments' monthly factors on the chance of initiation and on the corrosion rate. Two
   * treatments of one kind act as one. The factors of different kinds are multiplied.
   *
   * @param surveyedMonth the month of the newest core or carbonation depth. A coating or
   *     waterproofing gets no credit before it, because the survey already shows its effect
   */
  Protection protection(int surveyedMonth) {
    int months = periods.stream().mapToInt(period -> month(period.until)).max().orElse(0);
    double[] hazard = new double[months];
    double[] rate = new double[months];
    Arrays.fill(hazard, 1);
    Arrays.fill(rate, 1);
    Map<Treatment.Method, BitSet> acting = new EnumMap<>(Treatment.Method.class);
    periods.forEach(
        period ->
            acting
                .computeIfAbsent(period.method, unused -> new BitSet())
                .set(month(period.from), month(period.until)));
    acting.forEach(
        (method, when) -> {
          SurveyParameters.Effect effect = parameters.effectOf(method).orElseThrow();
          when.stream()
              .forEach(
                  month -> {
                    hazard[month] *=
                        method.isBarrier() && month < surveyedMonth ? 1 : effect.hazardFactor();
                    rate[month] *= effect.rateFactor();
                  });
        });
    return new Protection(hazard, rate);
  }

  /**
   * The monthly icorr as it would be without treatment, which is what the estimate needs. Readings
   * under cathodic protection are left out, since the impressed current falsifies them.
   */
  List<MonthlyValue> untreated(List<MonthlyValue> icorr) {
    if (periods.isEmpty()) {
      return icorr;
    }
    Set<Integer> usable =
        history.quoted(EventType.ICORR).stream()
            .map(QuotedReading::time)
            .filter(time -> !isCathodicAt(time))
            .map(history::monthOfAge)
            .collect(Collectors.toSet());
    return icorr.stream()
        .filter(read -> usable.contains(read.month()))
        .map(
            read ->
                new MonthlyValue(
                    read.month(), read.value() / rateFactorThrough(read.month()), read.count()))
        .toList();
  }

  /** The factor on the rate of the treatments, other than cathodic, that act for a whole month. */
  private double rateFactorThrough(int month) {
    return periods.stream()
        .filter(
            period ->
                !period.isCathodic() && month(period.from) < month && month < month(period.until))
        .map(Period::method)
        .distinct()
        .mapToDouble(method -> parameters.effectOf(method).orElseThrow().rateFactor())
        .reduce(1, (one, other) -> one * other);
  }

  /**
   * Ends a cathodic protection at the first damage that grows under it, and notes any conflicts. A
   * conflict is dropped if the protection has been recorded again since.
   */
  private Period untilDamageGrows(Period planned, List<Treatment> all, List<Repair> repairs) {
    Optional<QuotedReading> damage = DamageUnderProtection.first(planned, history, repairs);
    Period actual =
        damage.map(seen -> new Period(planned.method, planned.from, seen.time())).orElse(planned);
    // A probe's mean of the first month may be from before the current was switched on.
    Optional<QuotedReading> highRate =
        history.quoted(EventType.ICORR).stream()
            .filter(read -> actual.holds(read.time()) && read.value() > CorrosionRate.HIGH_UA_CM2)
            .filter(read -> read.sensor() == null || month(read.time()) > month(planned.from))
            .reduce((older, newer) -> newer);
    Predicate<QuotedReading> unsettled =
        read ->
            all.stream()
                .noneMatch(
                    done ->
                        done.method() == planned.method
                            && !done.time().isBefore(read.time())
                            && month(done.time()) <= history.ageMonths());

    damage
        .filter(unsettled)
        .ifPresent(
            seen ->
                conflicts.add(
                    "The cathodic protection of %s should have stopped the damage, but there was %s. From then on it is taken to have no effect. To settle it, have the system tested, and record it again once it works."
                        .formatted(Figures.date(planned.from), seen.text())));
    highRate
        .filter(unsettled)
        .ifPresent(
            seen ->
                conflicts.add(
                    "The cathodic protection of %s should keep corrosion low, but there was %s. Either the impressed current falsified the reading, which is not used, or the protection is not working. To settle it, have the system tested; then retract the reading, or record the protection again once it works."
                        .formatted(Figures.date(planned.from), seen.text())));
    return actual;
  }

  /** The month of the member's age, which may be after the month assessed. */
  private int month(Instant time) {
    return Math.max(0, history.ageAtEndOf(YearMonth.from(Figures.date(time))) - 1);
  }
}
