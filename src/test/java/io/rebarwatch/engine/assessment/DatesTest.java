package io.rebarwatch.engine.assessment;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.decisions.RepairComparison;
import io.rebarwatch.engine.decisions.RepairOptions;
import io.rebarwatch.engine.decisions.RepairPlan;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every date comes from the same forecast. The expected dates are read off the member's yearly
 * forecast, or off the what-if's chart.
 */
class DatesTest {

  /**
   * The limit states whose life ends after the year in which the yearly forecast is past the limit,
   * or long before.
   */
  static List<String> outlasted(MemberAssessment member, MemberForecast forecast) {
    List<String> faults = new ArrayList<>();
    for (LimitStateType state : member.limitStates().states()) {
      LimitStateAssessment figures = member.limitStates().of(state);
      int passed =
          forecast.years().stream()
              .filter(year -> year.limitStates().of(state).value().median() >= figures.limit())
              .mapToInt(MemberForecast.Year::yearsFromNow)
              .findFirst()
              .orElse(100);
      if (figures.life(state).years().median() > passed
          || figures.yearsToLimit().median() < passed - 1) {
        faults.add(
            state
                + " passes in year "
                + passed
                + ", but has "
                + figures.yearsToLimit()
                + " and "
                + figures.life(state));
      }
    }
    return faults;
  }

  @Test
  void noLifeOutlastsTheForecastAndNoInspectionWaitsPastItsRisk() {
    assertThat(
            RandomHistory.faults(
                2000,
                history -> {
                  StructureDefinition structure =
                      Harbour.rebuilt(history.structure(), List.of(history.member()), null);
                  MemberAssessment member =
                      Assessor.combine(
                              structure,
                              List.of(
                                  MemberAssessor.assess(
                                      structure,
                                      history.member(),
                                      history.evidence(),
                                      history.asOf())),
                              null,
                              history.asOf())
                          .members()
                          .get(0);
                  MemberForecast forecast =
                      MemberAssessor.forecast(
                          structure, history.member(), history.evidence(), history.asOf());
                  List<String> faults = outlasted(member, forecast);
                  long months =
                      requireNonNullElse(member.inspection().lastLook(), structure.builtOn())
                          .until(member.nextInspection().plusDays(3), ChronoUnit.MONTHS);
                  if (member.action().isAtLeast(Action.REPAIR)
                      ? months != 12
                      : months < 24 || months > 72) {
                    faults.add("an interval of " + months + " months for " + member.action());
                  }
                  double wait =
                      history.asOf().until(member.nextInspection(), ChronoUnit.MONTHS) / 12.0;
                  if (months > 24
                      && member.limitStates().states().stream()
                          .anyMatch(
                              state ->
                                  member.limitStates().of(state).applies()
                                      && member.limitStates().of(state).yearsToLimit().median()
                                          < wait)) {
                    faults.add("the inspection waits until a limit is probably passed");
                  }
                  return faults.stream();
                }))
        .isEmpty();
  }

  @Test
  void aMemberIsToBeInspectedFromTheDayAfterItsNextInspection() {
    SurveyedMember girder = SurveyedMember.in("XD3", new Events().crack("2020-06-15", 0));
    LocalDate next = girder.on("2020-06-15").nextInspection();

    assertThat(next)
        .isStrictlyBetween(LocalDate.parse("2022-06-15"), LocalDate.parse("2026-06-15"));
    assertThat(girder.on(next.toString()).action()).isEqualTo(Action.MONITOR);
    assertThat(girder.conditions(next.toString())).isEmpty();
    assertThat(girder.on(next.plusDays(1).toString()).action()).isEqualTo(Action.INSPECT);
    assertThat(girder.conditions(next.plusDays(1).toString()))
        .containsExactly("INSPECTION_DUE WARNING");
    assertThat(girder.on("2040-01-01").nextInspection()).isEqualTo(next);
  }

  @Test
  void neglectNeverTurnsACallForWorkIntoAnInspection() {
    assertThat(
            RandomHistory.faults(
                1000,
                history -> {
                  LocalDate later = history.asOf().plusYears(1 + history.seed() % 20);
                  Action now =
                      MemberAssessor.assess(
                              history.structure(),
                              history.member(),
                              history.evidence(),
                              history.asOf())
                          .actionOn(history.asOf());
                  Action then =
                      MemberAssessor.assess(
                              history.structure(), history.member(), history.evidence(), later)
                          .actionOn(later);
                  return now.isAtLeast(Action.PLAN_REPAIR) && !then.isAtLeast(now)
                      ? Stream.of(now + " became " + then)
                      : Stream.empty();
                }))
        .isEmpty();
  }

  @Test
  void aWhatIfChangesNothingBeforeTheWorkAndItsLivesAgreeWithItsCharts() {
    assertThat(
            RandomHistory.faults(
                1000,
                history -> {
                  SplittableRandom random = new SplittableRandom(~history.seed());
                  int wait = random.nextBoolean() ? 0 : random.nextInt(15);
                  int work = random.nextInt(Treatment.Method.values().length + 2) - 2;
                  Treatment.Method method = work < 0 ? null : Treatment.Method.values()[work];
                  RepairComparison comparison =
                      new RepairComparison(
                          history.structure(),
                          new RepairPlan(
                              List.of(history.member().id()),
                              history.asOf().getYear() + wait,
                              work == -1,
                              null,
                              method,
                              null),
                          history.asOf());
                  comparison.add(history.member(), history.evidence());
                  RepairOptions options = comparison.result(null, Progress.NONE);
                  int unchanged =
                      method == null || method == Treatment.Method.CRACK_INJECTION
                          ? wait
                          : wait + 1;
                  List<String> faults = new ArrayList<>();
                  if (!options
                      .repair()
                      .years()
                      .subList(0, unchanged)
                      .equals(options.doNothing().years().subList(0, unchanged))) {
                    faults.add("something changes before the work");
                  }
                  if (method == Treatment.Method.CRACK_INJECTION
                      && !options.repair().strength().equals(options.doNothing().strength())) {
                    faults.add("an injection changes the strength life");
                  }
                  faults.addAll(
                      lifeFaults(
                          options,
                          method,
                          RepairOptions.Option::serviceability,
                          RepairOptions.Year::serviceabilityShareOfLimit));
                  faults.addAll(
                      lifeFaults(
                          options,
                          method,
                          RepairOptions.Option::strength,
                          RepairOptions.Year::strengthShareOfLimit));
                  return faults.stream().map(fault -> method + " in " + wait + " years: " + fault);
                }))
        .isEmpty();
  }

  private static List<String> lifeFaults(
      RepairOptions options,
      Treatment.Method method,
      Function<RepairOptions.Option, RepairOptions.Life> life,
      ToDoubleFunction<RepairOptions.Year> share) {
    RepairOptions.Life with = life.apply(options.repair());
    double years = with.remainingLifeYears().median();
    List<RepairOptions.Year> chart = options.repair().years();
    int passed =
        IntStream.range(0, chart.size())
            .filter(
                year ->
                    share.applyAsDouble(chart.get(year)) >= 1
                        // The line follows that of doing nothing up to the day of the work.
                        || (chart.get(year).year() == options.repairYear()
                            && years < year
                            && share.applyAsDouble(options.doNothing().years().get(year)) >= 1))
            .findFirst()
            .orElse(100);
    List<String> faults = new ArrayList<>();
    if (method != null && years < life.apply(options.doNothing()).remainingLifeYears().median()) {
      faults.add("the treatment shortens a life");
    }
    if (years > passed
        || (with.lifeFrom() == ShorterLife.Source.FORECAST
            && years < Math.min(passed, chart.size()) - 1)) {
      faults.add(with + ", but the chart passes the limit in year " + passed);
    }
    return faults;
  }
}
