package io.rebarwatch.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.assessment.Events;
import io.rebarwatch.engine.assessment.Harbour;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected values are sums over the public forecast, with the work recorded as an event. */
class BenefitTest {
  private static final LocalDate TODAY = LocalDate.parse("2026-09-15");

  @ParameterizedTest
  @CsvSource({"1, 2027, 10, 0.03", "2, 2026, 4, 0", "3, 2031, 30, 0.07"})
  void whatEachMethodAvoidsIsWithinFivePercentOfTheRecordedEvent(
      long seed, int firstYear, int years, double rate) {
    SimulatedStock stock =
        new SimulatedStock(seed, Integer.getInteger("benefit.members", 8), 1, TODAY);
    ObjectNode json = stock.request(0).put("firstYear", firstYear).put("discountRate", rate);
    ArrayNode budgets = json.putArray("budgets");
    IntStream.range(0, years).forEach(year -> budgets.add(1e6));
    // Low prices make nearly every method a candidate in every year.
    json.set(
        "costs",
        Fixtures.object(
            "{'setup': 0, 'coating': 300, 'waterproofing': 400, 'galvanic_anodes': 500, 'cathodic_protection': 1000, 'patch': 3000, 'replace': 5000}"));
    PlanRequest request = RecordBinder.bind(json, PlanRequest.class);
    SplittableRandom random = new SplittableRandom(seed);
    Map<WorkMethod, Double> worst = new EnumMap<>(WorkMethod.class);
    for (String id : stock.ids()) {
      StructureToPlan structure = stock.load(id).orElseThrow();
      RecordedWork recorded =
          new RecordedWork(request, structure, structure.definition().members().get(0));
      for (MemberOptions member : new StructureStudy(request, structure, Progress.NONE).read()) {
        assertThat(member.expectedLoss)
            .as(id)
            .isCloseTo(recorded.loss(), within(0.01 * recorded.loss() + 20));
        for (WorkMethod method : WorkMethod.values()) {
          // A patch in salty concrete can add to the loss, which must be as exact.
          IntToDoubleFunction price = year -> member.price(method) / Math.pow(1 + rate, year);
          IntToDoubleFunction avoided =
              year -> member.gain(method, year, Bands.MEAN) + price.applyAsDouble(year);
          int[] telling =
              IntStream.range(0, years)
                  .filter(
                      year ->
                          Math.abs(avoided.applyAsDouble(year)) > price.applyAsDouble(year)
                              && member.suits(method, year))
                  .toArray();
          if (telling.length > 0) {
            int year = telling[random.nextInt(telling.length)];
            double stated = avoided.applyAsDouble(year);
            worst.merge(
                method,
                Math.abs(stated / recorded.avoidedBy(method, firstYear + year) - 1),
                Math::max);
          }
        }
      }
    }
    System.out.println("The largest error in the loss avoided, by method: " + worst);
    assertThat(worst)
        .containsOnlyKeys(WorkMethod.values())
        .allSatisfy((method, error) -> assertThat(error).as("%s", method).isLessThan(0.05));
  }

  /** One test for every limit state, so that a new one cannot be ignored by the plan. */
  @ParameterizedTest
  @EnumSource
  void everyLimitStatePastItsLimitAddsItsLoss(LimitStateType state) {
    // The request prices a year past the limit, and the member is past it from the first year on.
    double yearly = state.isAboutSafety() ? 30_000 : 2000;

    assertThat(lossWith(", '" + state.symptomField() + "': 0.01") - lossWith(""))
        .isGreaterThan(10 * yearly);
  }

  private static double lossWith(String limit) {
    StructureDefinition girder =
        Harbour.girder(
            "{'limits': {'crackWidthMm': 50, 'bondLoss': 0.99, 'momentLoss': 0.99, 'shearLoss': 0.99%s}}"
                .formatted(limit));
    MemberEvidence evidence =
        new Events()
            .crack("2025-06-01", 0.2)
            .xp("2025-06-01", 1.9)
            .stirrups("2025-06-01", 1.9)
            .evidence();
    PlanRequest request =
        RecordBinder.bind(new SimulatedStock(1, 1, 1, TODAY).request(0), PlanRequest.class);
    return new StructureStudy(
            request,
            new StructureToPlan(
                "girder",
                girder,
                LocalDate.parse("2025-06-30"),
                Map.of(girder.members().get(0).id(), evidence),
                null),
            Progress.NONE)
        .read()
        .get(0)
        .expectedLoss;
  }

  /**
   * The life cycle is put together here from forecasts with each job recorded, up to the year of
   * the next.
   */
  @Test
  void aProjectsWorthIsThatOfItsWholeLifeCycle() {
    SimulatedStock stock = new SimulatedStock(4, 8, 3, TODAY);
    PlanRequest request = RecordBinder.bind(stock.request(4000), PlanRequest.class);
    Plan plan = Planner.plan(request, stock.ids(), stock::load, 2, Progress.NONE);
    assertThat(plan.projects())
        .hasSizeGreaterThan(2)
        .anyMatch(project -> !project.later().isEmpty());
    for (Plan.Project project : plan.projects()) {
      StructureToPlan structure = stock.load(project.structure()).orElseThrow();
      List<Plan.Later> jobs =
          new ArrayList<>(List.of(new Plan.Later(project.year(), project.work(), project.cost())));
      jobs.addAll(project.later());
      double avoided = 0;
      double spent = 0;
      for (Plan.Later job : jobs) {
        double cost = 20_000;
        for (Plan.Work work : job.work()) {
          Member member =
              structure.definition().members().get(Integer.parseInt(work.member().substring(1)));
          RecordedWork recorded = new RecordedWork(request, structure, member);
          int until =
              jobs.stream()
                  .filter(
                      next ->
                          next.year() > job.year()
                              && next.work().stream()
                                  .anyMatch(one -> one.member().equals(work.member())))
                  .mapToInt(Plan.Later::year)
                  .min()
                  .orElse(2077);
          double price = request.costs().get(work.method().jsonName()) * member.costFactor();
          avoided += recorded.avoidedBy(work.method(), job.year(), until);
          spent -=
              until == 2077
                  ? price * recorded.lifeLeft(work.method(), job.year()) / Math.pow(1.03, 50)
                  : 0;
          cost += price;
        }
        assertThat(job.cost()).isCloseTo(cost, within(1e-3));
        spent += cost / Math.pow(1.03, job.year() - 2027);
      }
      double waiting =
          new StructureStudy(request, structure, Progress.NONE).needs().benefitIfDeferred();
      assertThat(project.benefit() + waiting)
          .as(project.structure())
          .isCloseTo(avoided - spent, within(0.05 * avoided));
    }
  }

  /** The chance of a limit being passed, summed over the members, from their own forecasts. */
  @Test
  void theStocksStateIsThatOfItsMembersWithTheWorkRecorded() {
    SimulatedStock stock = new SimulatedStock(4, 8, 3, TODAY);
    PlanRequest request = RecordBinder.bind(stock.request(4000), PlanRequest.class);
    Plan plan = Planner.plan(request, stock.ids(), stock::load, 2, Progress.NONE);
    double with = 0;
    double without = 0;
    for (String id : stock.ids()) {
      StructureToPlan structure = stock.load(id).orElseThrow();
      for (Member member : structure.definition().members()) {
        if (structure.evidence().containsKey(member.id())) {
          RecordedWork recorded = new RecordedWork(request, structure, member);
          double untouched = recorded.crackedIn(2036, recorded.untouched());
          without += untouched;
          with +=
              plan.projects().stream()
                  .filter(project -> project.structure().equals(id))
                  .flatMap(
                      project ->
                          project.work().stream()
                              .filter(work -> work.member().equals(member.id()))
                              .map(
                                  work ->
                                      recorded.crackedIn(
                                          2036, recorded.after(work.method(), project.year()))))
                  .findAny()
                  .orElse(untouched);
        }
      }
    }
    assertThat(with).isLessThan(without - 1);
    assertThat(plan.years().get(9).withoutPlan().cracking()).isCloseTo(without, within(0.05));
    assertThat(plan.years().get(9).withPlan().cracking()).isCloseTo(with, within(0.05));
  }
}
