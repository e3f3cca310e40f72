package io.rebarwatch.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.plan.choice.ChooserTest;
import io.rebarwatch.service.platform.json.RecordBinder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Properties of the choice, on one simulated stock under seeded budgets. */
class FundingTest {
  private static final int YEARS = 4;
  private static final SimulatedStock STOCK =
      new SimulatedStock(7, 16, 3, LocalDate.parse("2026-09-15"));
  private static final List<StructureNeeds> NEEDS = STOCK.needs(request(new double[YEARS]));

  private static PlanRequest request(double[] budgets) {
    ObjectNode json = STOCK.request(0).put("deferRepairs", true);
    Arrays.stream(budgets).forEach(json.putArray("budgets")::add);
    return RecordBinder.bind(json, PlanRequest.class);
  }

  private static double[] budgets(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return random
        .doubles(YEARS, -30_000, random.nextInt(40_000, 400_000))
        .map(sum -> Math.max(0, Math.rint(sum)))
        .toArray();
  }

  private static Funding fund(double[] budgets) {
    return new Funding(request(budgets), 1, NEEDS, Progress.NONE);
  }

  private static double benefit(Map<Integer, Candidate> projects) {
    return projects.values().stream().mapToDouble(Candidate::benefit).sum();
  }

  private static boolean isRequired(int rank) {
    return NEEDS.get(rank).safety() != null;
  }

  private static Map<Integer, Integer> requiredYears(Map<Integer, Candidate> projects) {
    return projects.keySet().stream()
        .filter(FundingTest::isRequired)
        .collect(Collectors.toMap(rank -> rank, rank -> projects.get(rank).yearIndex()));
  }

  @Test
  void noBudgetIsPassedAndWorstFirstIsNeverBetter() {
    for (int seed = 0; seed < 30; seed++) {
      Funding funding = fund(budgets(seed));
      for (Map<Integer, Candidate> projects : List.of(funding.plan, funding.worstFirst)) {
        double[] left = budgets(seed);
        projects.values().forEach(project -> left[project.yearIndex()] -= project.cost());
        assertThat(Arrays.stream(left)).as("seed %d", seed).allMatch(unspent -> unspent > -1e-6);
      }
      assertThat(benefit(funding.plan))
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(benefit(funding.worstFirst) - 1e-6);
    }
  }

  @Test
  void safetyIsFundedFirstInTheRepairOrderAndTheEarliestYear() {
    Set<Integer> yearsSeen = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      Funding funding = fund(budgets(seed));
      double[] left = budgets(seed);
      for (int rank = 0; isRequired(rank); rank++) {
        Candidate first =
            NEEDS.get(rank).safety().cheapest().stream()
                .filter(work -> work.cost() <= left[work.yearIndex()])
                .findFirst()
                .orElse(null);
        Candidate project = funding.plan.get(rank);
        yearsSeen.add(first == null ? -1 : first.yearIndex());
        if (first == null) {
          assertThat(project).isNull();
          continue;
        }
        left[first.yearIndex()] -= first.cost();
        assertThat(project.yearIndex()).as("seed %d", seed).isEqualTo(first.yearIndex());
        assertThat(first.work())
            .allMatch(
                least ->
                    project.work().stream()
                        .anyMatch(
                            work ->
                                work.member().equals(least.member())
                                    && work.method().compareTo(least.method()) >= 0));
      }
    }
    assertThat(yearsSeen).contains(-1, 0, 1, 2);
  }

  @Test
  void moreMoneyNeverCostsMoreWhileTheRequiredProjectsStay() {
    int compared = 0;
    for (int seed = 0; seed < 30; seed++) {
      double[] budgets = budgets(seed);
      Funding less = fund(budgets);
      budgets[seed % YEARS] += 1000 * (seed + 1);
      Funding more = fund(budgets);
      if (requiredYears(less.plan).equals(requiredYears(more.plan))) {
        compared++;
        assertThat(benefit(more.plan))
            .as("seed %d", seed)
            .isGreaterThanOrEqualTo(benefit(less.plan) * (1 - more.gap) - 1e-3);
      }
    }
    assertThat(compared).isGreaterThan(12);
  }

  /** The optimum is that of ojAlgo's mixed-integer solver. */
  @Test
  void whatSafetyLeavesIsSpentAsTheExactOptimumWould() {
    double optima = 0;
    for (int seed = 0; seed < 8; seed++) {
      double[] left = budgets(seed);
      Map<Integer, Candidate> chosen = new HashMap<>(fund(left).plan);
      for (int rank : requiredYears(chosen).keySet()) {
        Candidate required = chosen.remove(rank);
        left[required.yearIndex()] -= required.cost();
      }
      double optimum =
          ChooserTest.optimum(
              NEEDS.stream()
                  .filter(needs -> needs.safety() == null)
                  .map(needs -> needs.constrained().projects())
                  .toList(),
              left);
      assertThat(benefit(chosen)).as("seed %d", seed).isCloseTo(optimum, within(0.01));
      optima += optimum;
    }
    assertThat(optima).isPositive();
  }
}
