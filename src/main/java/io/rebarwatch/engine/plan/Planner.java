package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.member.Risk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Plan}. Only a few structures' readings are in memory at a time. Each structure is
 * loaded once to work out its needs. One that gets work is loaded again, to forecast the stock. The
 * same input gives the same plan.
 */
public final class Planner {
  private static final double[] BUDGET_FACTORS = {1, 0.75, 1.25};

  private final PlanRequest request;
  private final PlanWording wording;
  private final PlanWarnings warnings;
  private final List<StructureNeeds> structures = new ArrayList<>();
  private final List<Plan.Inspection> inspections = new ArrayList<>();
  private final List<String> withoutBeta = new ArrayList<>();
  private final StockState untouched = new StockState();
  private int unread;

  private record Result(
      StructureStudy study, StructureNeeds needs, Optional<Plan.Inspection> inspection) {}

  private Planner(PlanRequest request) {
    this.request = request;
    wording = new PlanWording(request);
    warnings = new PlanWarnings(request, structures);
  }

  /**
   * Makes the plan for a stock.
   *
   * @param ids of the structures; among equals in the repair order, the earlier goes first
   * @param load gives a structure by its id, or nothing for one that is to be left out
   * @param threads how many structures are worked on at once
   */
  public static Plan plan(
      PlanRequest request,
      List<String> ids,
      Function<String, Optional<StructureToPlan>> load,
      int threads,
      Progress progress) {
    Planner planner = new Planner(request);
    StockWalk walk = new StockWalk(load, threads);
    walk.forEach(ids, planner::study, planner::keep, progress.part(0, 0.8));
    planner.structures.sort(Comparator.comparing(structure -> structure.status().sortKey()));
    planner.inspections.sort(Comparator.comparingDouble(inspection -> -inspection.worth()));
    List<Funding> fundings = new ArrayList<>();
    List<Programme> programmes = new ArrayList<>();
    for (double factor : BUDGET_FACTORS) {
      double done = 0.8 + 0.03 * fundings.size();
      Funding funding =
          new Funding(request, factor, planner.structures, progress.part(done, done + 0.03));
      fundings.add(funding);
      programmes.add(new Programme(funding.plan, planner.structures, planner.untouched));
      programmes.add(new Programme(funding.worstFirst, planner.structures, planner.untouched));
    }
    walk.forEach(
        programmes.stream()
            .flatMap(programme -> programme.projects.keySet().stream())
            .distinct()
            .toList(),
        (structure, part) -> Programme.changes(programmes, structure, request.firstYear(), part),
        changes -> changes.forEach((programme, change) -> programme.state.add(change)),
        progress.part(0.89, 1));
    return planner.result(fundings, programmes);
  }

  private Result study(StructureToPlan structure, Progress progress) {
    StructureStudy study = new StructureStudy(request, structure, progress);
    return new Result(study, study.needs(), study.inspection());
  }

  private void keep(Result result) {
    structures.add(result.needs);
    result.inspection.ifPresent(inspections::add);
    result.study.read().forEach(member -> untouched.add(1, member.untouched, 0, 0));
    unread += result.study.unread();
    if (result.study.lacksBeta()) {
      withoutBeta.add(result.needs.status().name());
    }
  }

  /** The programmes come in pairs, one for each funding: the plan, then worst first. */
  private Plan result(List<Funding> fundings, List<Programme> programmes) {
    List<Plan.OtherBudget> all =
        IntStream.range(0, fundings.size())
            .mapToObj(
                i -> outcome(fundings.get(i), programmes.get(2 * i), programmes.get(2 * i + 1)))
            .toList();
    Plan.OtherBudget asked = all.get(0);
    Map<String, Integer> years =
        asked.projects().stream()
            .collect(Collectors.toMap(Plan.Project::structure, Plan.Project::year));
    Set<String> inBacklog =
        asked.backlog().stream().map(Plan.Waiting::structure).collect(Collectors.toSet());
    return new Plan(
        null,
        null,
        request,
        request.currency(),
        structures.size(),
        asked.projects(),
        asked.years(),
        asked.outlook(),
        asked.expectedCost(),
        asked.gap(),
        asked.unfunded(),
        asked.backlog(),
        asked.backlogCost(),
        structures.stream()
            .filter(
                structure ->
                    !years.containsKey(structure.id()) && !inBacklog.contains(structure.id()))
            .flatMap(
                structure ->
                    Stream.ofNullable(structure.deferred())
                        .map(best -> listed(structure, structure.status().name(), best)))
            .sorted(Comparator.comparingInt(Plan.OfferedProject::year))
            .toList(),
        RequiredWork.leastBudget(request, structures),
        projects(programmes.get(1), null),
        inspections.stream()
            .map(one -> wording.besideThePlan(one, years.get(one.structure())))
            .toList(),
        all.subList(1, all.size()),
        Stream.concat(asked.warnings().stream(), warnings.onTheStock(unread, withoutBeta).stream())
            .toList(),
        request.listsCandidates() ? candidates(fundings.get(0)) : null);
  }

  /**
   * A programme's projects as they are published. They get their later work and their reasons only
   * if {@code laterProjects} is given.
   */
  private List<Plan.Project> projects(Programme programme, @Nullable LaterProjects laterProjects) {
    List<Plan.Project> projects = new ArrayList<>();
    for (int rank = 0; rank < structures.size(); rank++) {
      StructureNeeds structure = structures.get(rank);
      Candidate project = programme.projects.get(structure.id());
      if (project != null) {
        List<Plan.Later> later = laterProjects == null ? null : laterProjects.byStructure.get(rank);
        boolean required = structure.isRequired(request);
        projects.add(
            new Plan.Project(
                structure.id(),
                structure.status().name(),
                request.firstYear() + project.yearIndex(),
                project.work(),
                project.cost(),
                project.benefit(),
                required,
                !required
                    ? null
                    : structure.safety() != null
                        ? Plan.Requirement.SAFETY
                        : Plan.Requirement.SERVICE_LEVEL,
                later,
                later == null ? null : wording.reason(structure, project)));
      }
    }
    projects.sort(Comparator.comparingInt(Plan.Project::year));
    return projects;
  }

  private Plan.OtherBudget outcome(Funding funding, Programme plan, Programme worstFirst) {
    List<Plan.Unfunded> unfunded = new ArrayList<>();
    List<Plan.Waiting> backlog = new ArrayList<>();
    LaterProjects later = funding.laterProjects();
    for (StructureNeeds structure : structures) {
      if (!plan.projects.containsKey(structure.id())) {
        Optional.ofNullable(structure.safety())
            .ifPresent(safety -> unfunded.add(wording.unfunded(structure, safety)));
        wording.backlogEntry(structure, funding.candidates(structure)).ifPresent(backlog::add);
      }
    }
    List<Plan.StockInYear> outlook =
        IntStream.range(0, Risk.YEARS)
            .mapToObj(
                year ->
                    new Plan.StockInYear(
                        request.firstYear() + year,
                        plan.state.in(year),
                        untouched.in(year),
                        worstFirst.state.in(year)))
            .toList();
    List<Plan.Year> years = new ArrayList<>();
    for (int year = 0; year < request.budgets().size(); year++) {
      Plan.StockInYear stock = outlook.get(year);
      years.add(
          new Plan.Year(
              stock.year(),
              Money.rounded(funding.factor * request.budgets().get(year)),
              plan.spentIn(year),
              Money.rounded(later.costByYear[year]),
              worstFirst.spentIn(year),
              stock.withPlan(),
              stock.withoutPlan(),
              stock.withWorstFirst()));
    }
    double doNothing = structures.stream().mapToDouble(StructureNeeds::expectedLoss).sum();
    double allWaiting =
        doNothing - structures.stream().mapToDouble(StructureNeeds::benefitIfDeferred).sum();
    return new Plan.OtherBudget(
        funding.factor,
        projects(plan, funding.factor == 1 ? later : null),
        years,
        outlook,
        new Plan.ExpectedCost(
            Money.rounded(doNothing),
            Money.rounded(allWaiting - worstFirst.benefit()),
            Money.rounded(allWaiting - plan.benefit())),
        funding.gap < 1e-8 ? 0 : Math.ceil(funding.gap * 1e6) / 1e6,
        unfunded,
        backlog,
        Money.rounded(
            backlog.stream().mapToDouble(one -> requireNonNullElse(one.cost(), 0.0)).sum()),
        warnings.onTheMoney(funding, allWaiting - plan.benefit() - doNothing));
  }

  private List<Plan.OfferedProject> candidates(Funding funding) {
    return structures.stream()
        .filter(structure -> structure.safety() == null)
        .flatMap(
            structure ->
                funding.considered(structure).stream()
                    .map(candidate -> listed(structure, null, candidate)))
        .toList();
  }

  private Plan.OfferedProject listed(
      StructureNeeds structure, @Nullable String name, Candidate candidate) {
    return new Plan.OfferedProject(
        structure.id(),
        name,
        request.firstYear() + candidate.yearIndex(),
        candidate.work(),
        candidate.cost(),
        candidate.benefit());
  }
}
