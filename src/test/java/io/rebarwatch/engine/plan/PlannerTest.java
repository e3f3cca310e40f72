package io.rebarwatch.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.StructuralSystem;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.structures.Examples;
import io.rebarwatch.testing.Fixtures;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented structures with simulated readings, each made to meet one rule of the plan. */
class PlannerTest {
  private static final LocalDate TODAY = LocalDate.parse("2026-09-15");
  private static final String PRICES =
      "'costs': {'setup': 20000, 'coating': 3000, 'cathodic_protection': 15000, 'patch': 25000, 'replace': 60000}";

  private final Map<String, StructureToPlan> stock = new LinkedHashMap<>();

  private static SimulatedStock.Sample read(
      String member, EventType type, double value, String day) {
    return new SimulatedStock.Sample(member, type, Instant.parse(day + "T12:00:00Z"), value);
  }

  private static SimulatedStock.Sample lost(String member, double percent) {
    return read(member, EventType.XP, percent, "2026-05-01");
  }

  private static ObjectNode sheltered() {
    ObjectNode definition = Examples.get("harbour").deepCopy().put("builtOn", "1975-06-01");
    definition.putObject("exposure").put("class", "XD1");
    return definition;
  }

  private void add(String id, ObjectNode definition, SimulatedStock.Sample... samples) {
    StructureToPlan plain = SimulatedStock.structure(id, definition, List.of(samples), TODAY);
    StructureDefinition bound = plain.definition();
    stock.put(
        id,
        bound.system() instanceof StructuralSystem<?> system
            ? new StructureToPlan(id, bound, TODAY, plain.evidence(), indices(system, bound))
            : plain);
  }

  private static <S> Function<SystemState, SystemIndices> indices(
      StructuralSystem<S> system, StructureDefinition definition) {
    S study = system.study(definition, Progress.NONE);
    return state -> system.indices(definition, study, state);
  }

  private static PlanRequest request(String changes) {
    ObjectNode json =
        Fixtures.object(
            "{'firstYear': 2027, 'budgets': [1e6], 'discountRate': 0.03, 'yearlyLoss': {'damage': 2000, 'weakness': 30000}, "
                + PRICES
                + "}");
    return RecordBinder.bind(json.setAll(Fixtures.object("{" + changes + "}")), PlanRequest.class);
  }

  private Plan plan(String changes) {
    return Planner.plan(
        request(changes),
        List.copyOf(stock.keySet()),
        id -> Optional.of(stock.get(id)),
        2,
        Progress.NONE);
  }

  /** The structure's action on the day of a project, with its repairs recorded then. */
  private Action actionAfter(Plan.Project project) {
    StructureToPlan structure = stock.get(project.structure());
    List<MemberAssessment> members = new ArrayList<>();
    Map<String, MemberCorrosion> corrosion = new HashMap<>();
    for (Member member : structure.definition().members()) {
      MemberEvidence evidence = structure.evidenceOf(member);
      for (Plan.Work work : project.work()) {
        if (work.member().equals(member.id()) && work.method().treatment() == null) {
          double kept =
              work.method() == WorkMethod.PATCH
                  ? MemberAssessor.forecast(structure.definition(), member, evidence, TODAY)
                      .years()
                      .get(project.year() - 2026)
                      .xpPercent()
                      .median()
                  : 0;
          evidence =
              new MemberEvidence(
                  evidence.summaries(),
                  List.of(new Repair(Instant.parse("2026-09-15T00:00:00Z"), kept, null)),
                  Map.of(),
                  evidence.surveys());
        }
      }
      members.add(MemberAssessor.assess(structure.definition(), member, evidence, TODAY));
      corrosion.put(
          member.id(), MemberAssessor.corrosion(structure.definition(), member, evidence, TODAY));
    }
    SystemIndices system =
        structure.system() == null
            ? null
            : structure.system().apply(new SystemState(TODAY, corrosion));
    return Assessor.combine(structure.definition(), members, system, TODAY).action();
  }

  @Test
  void anUnsafeMemberIsRenewedEvenAtALossAndTheWorstGoesFirst() {
    add("bad", sheltered(), lost(Fixtures.EDGE, 20));
    add("worse", sheltered(), lost(Fixtures.EDGE, 30));
    add("worst", sheltered(), lost(Fixtures.EDGE, 40));
    Plan plan =
        plan("'budgets': [79999, 80000, 100000], 'yearlyLoss': {'damage': 1, 'weakness': 1}");
    assertThat(plan.projects())
        .extracting(Plan.Project::structure, Plan.Project::year, Plan.Project::cost)
        .containsExactly(tuple("worst", 2028, 80_000.0), tuple("worse", 2029, 80_000.0));
    assertThat(plan.projects())
        .allMatch(
            project ->
                project.required()
                    && project.benefit() < 0
                    && actionAfter(project) != Action.ACT_NOW);
    assertThat(plan.unfunded())
        .extracting(Plan.Unfunded::structure, Plan.Unfunded::cost)
        .containsExactly(tuple("bad", 80_000.0));
    assertThat(plan.otherBudgets())
        .extracting(other -> other.unfunded().size())
        .containsExactly(3, 0);
  }

  @Test
  void aProjectForSafetySaysWhatItLeavesUnmendedAndHowLongItWaits() {
    add(
        "both",
        sheltered(),
        lost(Fixtures.EDGE, 30),
        read(Fixtures.INNER, EventType.CRACK_WIDTH, 0.45, "2026-05-01"));
    assertThat(plan("").projects().get(0).work())
        .allMatch(work -> work.method().treatment() == null)
        .hasSize(2);

    Plan tight = plan("'budgets': [85000, 120000]");
    assertThat(tight.projects().get(0).reason())
        .contains("does not mend inner-girder", "limiting its use");
    assertThat(tight.otherBudgets().get(0).warnings())
        .extracting(Warning::code)
        .contains("safety_delayed");
    assertThat(plan("'firstYear': 2035").warnings())
        .extracting(Warning::code)
        .contains("safety_delayed");
  }

  @Test
  void anUnsafeStructureThatNoPricedWorkMendsSaysWhy() {
    add("bad", sheltered(), lost(Fixtures.EDGE, 30));
    Plan plan = plan("'costs': {'setup': 0, 'patch': 1, 'coating': 1}");
    assertThat(plan.projects()).isEmpty();
    assertThat(plan.unfunded().get(0).cost()).isNull();
    assertThat(plan.unfunded().get(0).reason())
        .contains("edge-girder would still be too weak", "replace");
  }

  @Test
  void aDeckGetsTheCheapestRepairsThatBringItsBetaToTheTarget() {
    ObjectNode deck = Examples.get("tercenas").deepCopy();
    deck.remove("assessedUntil");
    // No member is past its own limit, so only the system calls for work.
    deck.withObject("limits").put("momentLoss", 0.95).put("targetBeta", 5.35);
    List<String> girders = Fixtures.texts(deck.get("members"), "id");
    add(
        "deck",
        deck,
        IntStream.range(0, girders.size())
            .mapToObj(i -> lost(girders.get(i), i < 2 ? 24 : 15))
            .toArray(SimulatedStock.Sample[]::new));
    Plan plan =
        plan(
            "'deferRepairs': true, 'yearlyLoss': {'damage': 0, 'weakness': 0}, 'costs': {'setup': 0, 'replace': 10}");
    assertThat(plan.unfunded()).isEmpty();

    Plan.Project project = plan.projects().get(0);
    assertThat(project.required()).isTrue();
    assertThat(project.work()).hasSizeBetween(2, 3);
    assertThat(actionAfter(project)).isNotEqualTo(Action.ACT_NOW);
    for (int chosen = 0; chosen < 1 << girders.size(); chosen++) {
      int bits = chosen;
      List<Plan.Work> fewer =
          IntStream.range(0, girders.size())
              .filter(i -> (bits >> i & 1) == 1)
              .mapToObj(i -> new Plan.Work(girders.get(i), WorkMethod.REPLACE))
              .toList();
      if (fewer.size() < project.work().size()) {
        assertThat(
                actionAfter(
                    new Plan.Project("deck", "", 2027, fewer, 0, 0, true, null, null, null)))
            .isEqualTo(Action.ACT_NOW);
      }
    }
  }

  @Test
  void aSystemThatIsTooWeakWhenNewIsUnfundedWithThatReason() {
    ObjectNode slab = Examples.get("slab").deepCopy();
    slab.withObject("limits").put("targetBeta", 8);
    add("slab", slab, lost("slab", 20));
    SystemIndices indices =
        stock
            .get("slab")
            .system()
            .apply(
                new SystemState(
                    TODAY,
                    Map.of("slab", new MemberCorrosion(0, 0, 0, List.of(0.0, 0.0), 0, false))));
    assertThat(indices.betaConfirmed()).isLessThan(8);
    assertThat(plan("").unfunded().get(0).reason())
        .contains("No repair would make it safe", "strengthening");
  }

  @Test
  void assumedFiguresGetNoWorkButAnInspection() {
    add("never-read", Examples.get("harbour"));
    add(
        "read-long-ago",
        Examples.get("harbour"),
        read(Fixtures.EDGE, EventType.CRACK_WIDTH, 0, "2012-05-01"));
    add(
        "to-verify",
        Examples.get("harbour"),
        read(Fixtures.EDGE, EventType.ICORR, 10, "2012-05-01"));
    Plan plan = plan("'includeCandidates': true");
    assertThat(plan.candidates()).isEmpty();
    assertThat(plan.inspections())
        .extracting(Plan.Inspection::structure)
        .contains("never-read", "read-long-ago");
    assertThat(plan.inspections())
        .extracting(Plan.Inspection::worth)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(plan.inspections())
        .allMatch(inspection -> inspection.reason().contains("upper bound"));
    assertThat(plan.warnings())
        .extracting(Warning::code)
        .containsExactly("no_observations", "inspect_first");
    double read =
        Stream.of("read-long-ago", "to-verify")
            .map(stock::get)
            .mapToDouble(
                one -> new RecordedWork(request(""), one, one.definition().members().get(0)).loss())
            .sum();
    assertThat(plan.expectedCost().plan())
        .isEqualTo(plan.expectedCost().doNothing())
        .isCloseTo(read, withinPercentage(1));
  }

  @Test
  void anInspectionIsWorthMoreWhereLessIsKnownAndNothingWhereNoWorkCanPay() {
    ObjectNode girder = sheltered();
    girder.withArray("members").remove(1);
    add("unread", girder);
    add("known-bad", girder, lost(Fixtures.EDGE, 30));
    Map<String, Double> worth =
        plan("").inspections().stream()
            .collect(Collectors.toMap(Plan.Inspection::structure, Plan.Inspection::worth));
    // Knowing can at best save a needless project, or the gain that a missed one would have
    // brought.
    assertThat(worth.get("unread"))
        .isBetween(5_000.0, 80_000.0)
        .isGreaterThan(10 * worth.getOrDefault("known-bad", 0.0));
    assertThat(plan("'costs': {'setup': 1e7, 'replace': 1}").inspections()).isEmpty();
  }

  @Test
  void noMoneyNothingToDoAndAProjectDearerThanAnyBudgetEachGiveAnEmptyPlan() {
    assertThat(plan("").warnings()).extracting(Warning::code).containsExactly("no_structures");
    add("cracked", sheltered(), read(Fixtures.EDGE, EventType.CRACK_WIDTH, 0.5, "2026-05-01"));
    assertThat(plan("").projects()).hasSize(1);
    for (String changes :
        List.of(
            "'budgets': [0, 0]",
            "'budgets': [20000, 22999]",
            "'yearlyLoss': {'damage': 0, 'weakness': 0}")) {
      Plan plan = plan("'deferRepairs': true, " + changes);
      assertThat(plan.backlog()).extracting(Plan.Waiting::structure).containsExactly("cracked");
      assertThat(plan.projects()).as(changes).isEmpty();
      assertThat(plan.gap()).isZero();
      assertThat(plan.expectedCost().plan()).isEqualTo(plan.expectedCost().worstFirst());
      assertThat(plan.years())
          .allMatch(year -> year.spent() == 0 && year.withPlan().equals(year.withoutPlan()));
      assertThat(
              plan.warnings().stream().anyMatch(warning -> warning.code().equals("beyond_budget")))
          .isEqualTo(changes.contains("budgets"));
    }
  }

  @Test
  void pricesInMillionsFitABudgetThatTheyEqual() {
    add("bad", sheltered(), lost(Fixtures.EDGE, 30));
    assertThat(
            plan("'budgets': [0.3], 'costs': {'setup': 0.1, 'replace': 0.2}")
                .years()
                .get(0)
                .spent())
        .isEqualTo(0.3);
  }

  @Test
  void theSameInputGivesTheSamePlanOnAnyNumberOfThreads() {
    SimulatedStock simulated = new SimulatedStock(5, 12, 2, TODAY);
    PlanRequest request = RecordBinder.bind(simulated.request(3000), PlanRequest.class);
    assertThat(Planner.plan(request, simulated.ids(), simulated::load, 1, Progress.NONE))
        .isEqualTo(Planner.plan(request, simulated.ids(), simulated::load, 3, Progress.NONE));
  }

  @Test
  void aCancellationOnAWorkingThreadEndsThePlan() {
    SimulatedStock simulated = new SimulatedStock(5, 1000, 2, TODAY);
    Thread caller = Thread.currentThread();
    Progress cancelling =
        done -> {
          if (!Thread.currentThread().equals(caller)) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () -> Planner.plan(request(""), simulated.ids(), simulated::load, 2, cancelling))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'firstYear': 2025                        |      1 |      1 | firstYear
          'firstYear': 2057                        |      1 |      1 | firstYear
          'budgets': []                            |      1 |      1 | budgets
          'budgets': [1, -1]                       |      1 |      1 | budgets[1]
          'discountRate': 3                        |      1 |      1 | discountRate
          'costs': {'patch': 1}                    |      1 |      1 | costs.setup
          'costs': {'setup': 1, 'paint': 1}        |      1 |      1 | costs.paint
          'costs': {'setup': 1, 'patch': -1}       |      1 |      1 | costs.patch
          'yearlyLoss': {'damage': 1}              |      1 |      1 | yearlyLoss.weakness
          'currency': ''                           |      1 |      1 | currency
          'tag': 'all'                             |  15001 |  15001 | tag
          'tag': 'all'                             |    151 | 150001 | tag
          'includeCandidates': true                |  10001 | 100001 | includeCandidates
          """)
  void badInputNamesItsField(String changes, int structures, long members, String field) {
    assertThatThrownBy(() -> request(changes).checkAgainst(TODAY, structures, members))
        .isInstanceOfSatisfying(
            InvalidInputException.class, refusal -> assertThat(refusal.field()).isEqualTo(field));
  }
}
