package io.rebarwatch.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties that a manager relies on, on simulated stocks under seeded budgets. */
class DefensibleTest {
  private static final SimulatedStock STOCK =
      new SimulatedStock(11, 14, 3, LocalDate.parse("2026-09-15"));

  private static PlanRequest request(String changes, double... budgets) {
    ObjectNode json = STOCK.request(0).setAll(Fixtures.object("{" + changes + "}"));
    Arrays.stream(budgets).forEach(json.putArray("budgets")::add);
    return RecordBinder.bind(json, PlanRequest.class);
  }

  private static double[] equal(int years, double budget) {
    return DoubleStream.generate(() -> budget).limit(years).toArray();
  }

  private static Plan plan(PlanRequest request) {
    return Planner.plan(request, STOCK.ids(), STOCK::load, 2, Progress.NONE);
  }

  private static List<Integer> yearsOfSafety(List<StructureNeeds> needs, Funding funding) {
    return funding.plan.entrySet().stream()
        .filter(project -> needs.get(project.getKey()).safety() != null)
        .map(project -> project.getValue().yearIndex())
        .toList();
  }

  private static double benefit(Map<Integer, Candidate> projects) {
    return projects.values().stream().mapToDouble(Candidate::benefit).sum();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'costs': {'setup': 20000, 'patch': 25000, 'replace': 60000}",
        "'deferRepairs': true, 'yearlyLoss': {'damage': 1000, 'weakness': 9000}",
        "'deferRepairs': true, 'discountRate': 0.09",
        "'deferRepairs': true, 'discountRate': 0.07, 'costs': {'setup': 50000, 'cathodic_protection': 30000, 'replace': 90000}"
      })
  void withUnlimitedMoneyAProjectKeepsItsYearWhenBudgetYearsAreAdded(String changes) {
    Map<String, Integer> before = new HashMap<>();
    for (int years : List.of(2, 10, 17, 30)) {
      Plan plan = plan(request(changes, equal(years, 1e12)));
      Map<String, Integer> now = new HashMap<>();
      plan.projects().forEach(project -> now.put(project.structure(), project.year()));
      plan.upcoming().forEach(project -> now.put(project.structure(), project.year()));
      before.forEach(
          (structure, year) ->
              assertThat(now.getOrDefault(structure, year < 2027 + years ? 0 : year))
                  .as("%s in %d years", structure, years)
                  .isBetween(year - 1, year + 1));
      before.putAll(now);
    }
    assertThat(Set.copyOf(before.values())).hasSizeGreaterThan(1);
  }

  /** A coating pays only early, and the money comes only in 2056. */
  @Test
  void theBacklogSaysWhyLaterMoneyIsLeftUnspent() {
    double[] budgets = equal(30, 0);
    budgets[29] = 1e12;
    String onlyCoatings = "'deferRepairs': true, 'costs': {'setup': 0, 'coating': 8000}";
    assertThat(plan(request(onlyCoatings, budgets)).backlog())
        .extracting(Plan.Waiting::reason)
        .filteredOn(reason -> reason.contains("save more elsewhere"))
        .isNotEmpty()
        .allMatch(reason -> reason.matches(".*Money that is left after 20([2-4].|5[0-5]) .*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 16})
  void noBudgetIsPassedAndMoreMoneyIsNeverWorse(int years) {
    List<StructureNeeds> needs = STOCK.needs(request("", equal(years, 0)));
    int compared = 0;
    for (int seed = 0; seed < 12; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] less = random.doubles(years, 30_000, 120_000 * (seed + 1)).map(Math::rint).toArray();
      double[] more =
          Arrays.stream(less).map(budget -> budget + 9000 * random.nextInt(10)).toArray();
      List<Funding> both = new ArrayList<>();
      for (double[] budgets : List.of(less, more)) {
        PlanRequest request = request("", budgets);
        Funding funding = new Funding(request, 1, needs, Progress.NONE);
        double[] left = Arrays.copyOf(budgets, 50);
        funding.plan.forEach(
            (rank, project) -> {
              left[project.yearIndex()] -= project.cost();
              funding
                  .candidates(needs.get(rank))
                  .later()
                  .after(project, request)
                  .forEach(later -> left[later.year() - 2027] -= later.cost());
            });
        assertThat(Arrays.stream(left, 0, years))
            .as("seed %d", seed)
            .allMatch(unspent -> unspent > -1e-6);
        assertThat(benefit(funding.plan))
            .as("seed %d", seed)
            .isGreaterThanOrEqualTo(benefit(funding.worstFirst) - 1e-3);
        both.add(funding);
      }
      if (both.stream().allMatch(funding -> funding.meetsServiceLevel)
          && yearsOfSafety(needs, both.get(0)).equals(yearsOfSafety(needs, both.get(1)))) {
        compared++;
        double worse = benefit(both.get(0).plan) - benefit(both.get(1).plan);
        assertThat(worse)
            .as("seed %d", seed)
            .isLessThanOrEqualTo(both.get(1).gap * Math.abs(benefit(both.get(0).plan)) + 1e-3);
      }
    }
    assertThat(compared).isGreaterThan(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5})
  void theLeastBudgetMeetsTheServiceLevelAndALittleLessDoesNot(int within) {
    String level = "'repairWithinYears': " + within;
    double least = plan(request(level, equal(6, 0))).leastBudget();
    assertThat(unrepaired(plan(request(level, equal(6, least))), within)).isEmpty();
    Plan tooLittle = plan(request(level, equal(6, least - 1)));
    assertThat(unrepaired(tooLittle, within)).isNotEmpty();
    assertThat(tooLittle.warnings()).extracting(Warning::code).contains("service_level_missed");
  }

  /**
   * The members that call for repair or for action now by their own assessment, and have no
   * required repair in time.
   */
  private static List<String> unrepaired(Plan plan, int within) {
    List<String> calling = new ArrayList<>();
    for (String id : STOCK.ids()) {
      assessed(id).stream()
          .filter(
              member ->
                  member.reasons().stream()
                      .anyMatch(
                          reason ->
                              reason.action() == Action.REPAIR
                                  || reason.action() == Action.ACT_NOW))
          .forEach(member -> calling.add(id + member.id()));
    }
    assertThat(calling).hasSizeGreaterThan(3);
    plan.projects().stream()
        .filter(project -> project.required() && project.year() < 2027 + within)
        .forEach(
            project ->
                project.work().stream()
                    .filter(work -> work.method().treatment() == null)
                    .forEach(work -> calling.remove(project.structure() + work.member())));
    return calling;
  }

  private static List<MemberAssessment> assessed(String id) {
    StructureToPlan structure = STOCK.load(id).orElseThrow();
    return Assessor.combine(
            structure.definition(),
            structure.definition().members().stream()
                .map(
                    member ->
                        MemberAssessor.assess(
                            structure.definition(),
                            member,
                            structure.evidenceOf(member),
                            structure.asOf()))
                .toList(),
            null,
            structure.asOf())
        .members();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "'deferRepairs': true",
        "'deferRepairs': true, 'yearlyLoss': {'damage': 5, 'weakness': 50}",
        "'costs': {'setup': 0, 'coating': 50000}"
      })
  void noUrgentStructureGoesUnmentioned(String changes) {
    Plan plan =
        plan(
            request(
                changes + (changes.isEmpty() ? "" : ", ") + "'includeCandidates': true",
                equal(2, 90_000)));
    List<String> mentioned =
        Stream.concat(
                plan.projects().stream().map(Plan.Project::structure),
                plan.backlog().stream().map(Plan.Waiting::structure))
            .toList();
    assertThat(mentioned)
        .doesNotHaveDuplicates()
        .containsAll(
            STOCK.ids().stream()
                .filter(
                    id ->
                        assessed(id).stream()
                            .anyMatch(
                                member ->
                                    member.observed()
                                        && member.action().compareTo(Action.REPAIR) <= 0))
                .toList());
    assertThat(plan.candidates()).allMatch(candidate -> mentioned.contains(candidate.structure()));
    assertThat(plan.backlog()).isNotEmpty();
    assertThat(plan.backlogCost())
        .isCloseTo(
            plan.backlog().stream()
                .filter(one -> one.cost() != null)
                .mapToDouble(Plan.Waiting::cost)
                .sum(),
            within(1e-3));
  }
}
