package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.estimate.MassLossDistribution;
import io.rebarwatch.engine.estimate.SurveyFindings;
import io.rebarwatch.engine.estimate.XpEstimate;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.evidence.Spalls;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.readings.QuotedReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The steel loss that one kind of damage implies by itself: the cracks, the measured losses, or one
 * spall. Other kinds of reading play no part and no reading is doubted, so a worse reading means
 * more loss. Losses are fractions.
 *
 * @param reading the worst of the readings
 * @param month of the member's age in which the damage was last read
 * @param estimate as it stood at the end of that month
 * @param leastThen the 5% quantile in that month, of what was lost since the repair
 * @param medianThen the median in that month
 * @param confirmed the median now, but counting at most six years of corrosion after that month
 * @param median the median now
 * @param high the 75% quantile now; for cracks that nobody has read for six years, the 95% quantile
 * @param chanceOfMore the chance that the loss is above {@code high}
 * @param medianAfterRequiredLife the median {@code minRemainingLifeYears} from now, or from two
 *     years after that month if that is earlier
 */
record InferredLoss(
    QuotedReading reading,
    int month,
    XpEstimate estimate,
    double leastThen,
    double medianThen,
    double confirmed,
    double median,
    double high,
    double chanceOfMore,
    double medianAfterRequiredLife) {

  /**
   * For this long after a damage reading, the corrosion that follows from it counts as confirmed.
   */
  private static final int CONFIRMED_MONTHS = 72;

  /** One inferred loss for each kind of damage that has been seen since the repair. */
  static List<InferredLoss> allOf(MemberFacts member) {
    MemberHistory history = member.history();
    Spalls spalls = member.surveys().spalls();
    List<InferredLoss> all = new ArrayList<>();
    double leastCrack = member.settings().crackDetectionLimitOrDefault();
    List<MonthlyValue> cracks =
        worstSoFar(
            history,
            Stream.concat(
                    history.cracksWithoutInjections(leastCrack).stream(),
                    history.quoted(EventType.CRACK_WIDTH).stream())
                .sorted(Comparator.comparing(QuotedReading::time))
                .toList());
    worstOf(history.quoted(EventType.CRACK_WIDTH), leastCrack)
        .ifPresent(worst -> all.add(of(member, worst, cracks, List.of(), List.of())));
    List<QuotedReading> losses = history.quoted(EventType.XP);
    worstOf(
            losses,
            100 * history.repairedMassLoss() + member.settings().xpDetectionLimitOrDefault())
        .ifPresent(
            worst -> all.add(of(member, worst, List.of(), worstSoFar(history, losses), List.of())));
    List<MonthlyValue> soundBefore =
        history.quoted(EventType.SPALLING).stream()
            .takeWhile(survey -> survey.value() == 0)
            .map(spalls::asCrack)
            .toList();
    // Each year's largest spall gets its own estimate, so that a later spall cannot lower the loss
    // that an earlier one implies.
    Map<Integer, List<QuotedReading>> byYear =
        spalls.counted().stream()
            .collect(
                Collectors.groupingBy(
                    spall -> history.monthOfAge(spall.time()) / 12,
                    TreeMap::new,
                    Collectors.toList()));
    for (List<QuotedReading> year : byYear.values()) {
      QuotedReading largest = year.get(year.size() - 1);
      MonthlyValue crack =
          new MonthlyValue(
              history.monthOfAge(year.get(0).time()), spalls.asCrack(largest).value(), 1);
      all.add(of(member, largest, List.of(crack), List.of(), soundBefore));
    }
    return all;
  }

  private static Optional<QuotedReading> worstOf(
      List<QuotedReading> readings, double detectionLimit) {
    return readings.stream()
        .max(QuotedReading.HIGHEST_LAST)
        .filter(worst -> worst.value() >= detectionLimit);
  }

  /**
   * One value for each year of age: the worst reading so far, dated at the year's last reading.
   * Damage does not heal, so a lower reading never replaces a higher one.
   */
  private static List<MonthlyValue> worstSoFar(
      MemberHistory history, List<QuotedReading> inTimeOrder) {
    SortedMap<Integer, MonthlyValue> years = new TreeMap<>();
    double worst = 0;
    for (QuotedReading read : inTimeOrder) {
      worst = Math.max(worst, read.value());
      int month = history.monthOfAge(read.time());
      years.put(month / 12, new MonthlyValue(month, worst, 1));
    }
    return List.copyOf(years.values());
  }

  private static InferredLoss of(
      MemberFacts member,
      QuotedReading worst,
      List<MonthlyValue> cracksMm,
      List<MonthlyValue> xpPercent,
      List<MonthlyValue> noSpallsMm) {
    int month =
        Stream.of(cracksMm, xpPercent)
            .flatMap(List::stream)
            .mapToInt(MonthlyValue::month)
            .max()
            .orElseThrow();
    XpEstimate estimate =
        XpEstimate.trusting(
            member.priors(),
            member.settings(),
            new MonthlyReadings(List.of(), xpPercent, cracksMm, List.of()),
            new SurveyFindings(
                member.surveys().assumedOnset()::initiatedBy,
                null,
                List.of(),
                noSpallsMm,
                member.surveys().protection()),
            month + 1,
            member.history().repairedMassLoss());
    int since = Math.max(0, member.history().ageMonths() - month - 1);
    // The required life starts at most two years after the reading. An older reading should lead to
    // an inspection, and not to a repair plan that rests on a long forecast.
    int endOfRequiredLife =
        Math.min(since, InspectionInterval.LEAST_MONTHS)
            + (int) Math.round(12 * member.requiredLifeYears());
    int confirmedMonths = Math.min(since, CONFIRMED_MONTHS);
    int[] months =
        IntStream.of(0, confirmedMonths, since, endOfRequiredLife).distinct().sorted().toArray();
    List<MassLossDistribution> losses = estimate.forecast(months);
    double[] medians = losses.stream().mapToDouble(loss -> loss.quantile(0.5)).toArray();
    int now = Arrays.binarySearch(months, since);
    double level = worst.type() == EventType.CRACK_WIDTH && since > CONFIRMED_MONTHS ? 0.95 : 0.75;
    return new InferredLoss(
        worst,
        month,
        estimate,
        losses.get(0).quantile(0.05) - member.history().repairedMassLoss(),
        medians[0],
        medians[Arrays.binarySearch(months, confirmedMonths)],
        medians[now],
        losses.get(now).quantile(level),
        1 - level,
        medians[Arrays.binarySearch(months, endOfRequiredLife)]);
  }

  /**
   * The longest inspection interval within which the chance of passing a limit stays under {@link
   * InspectionInterval#RISK}.
   *
   * @param inspectedAgeMonths the member's age at its last inspection
   */
  int monthsUntilRisk(MemberFacts member, int inspectedAgeMonths) {
    int[] months =
        IntStream.rangeClosed(0, InspectionInterval.MOST_MONTHS / 6)
            .map(step -> step == 0 ? 0 : Math.max(0, inspectedAgeMonths + 6 * step - month - 1))
            .toArray();
    double[] losses =
        estimate.forecast(months).stream()
            .mapToDouble(loss -> loss.quantiles(new double[] {1 - InspectionInterval.RISK})[0])
            .toArray();
    MemberHistory.MeasuredCrack crack = member.history().cracks().toForecast();
    for (int step = 1; step < months.length; step++) {
      for (LimitStateType state : member.limitStates()) {
        LimitStateModel model = member.limits().of(state);
        double symptom =
            model.at(losses[step])
                + (state.isMeasured() && crack != null ? crack.widthMm() - model.at(losses[0]) : 0);
        if (symptom >= model.limit()) {
          return InspectionInterval.monthsFor(6 * (step - 1));
        }
      }
    }
    return InspectionInterval.MOST_MONTHS;
  }

  boolean isOfMeasuredSteel() {
    return reading.type() == EventType.XP;
  }
}
