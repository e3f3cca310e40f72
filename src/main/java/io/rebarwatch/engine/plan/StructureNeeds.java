package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.judgement.Action;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The work that one structure needs or would repay. This is all that a plan keeps of a structure
 * while it shares out the budgets.
 *
 * @param expectedLoss discounted, if nothing is ever done
 * @param deferred the best project after the last budget, with its benefit against doing nothing;
 *     null if none pays
 * @param constrained the candidates for tight budgets, whose later work waits until after the last
 *     budget
 * @param unconstrained the candidates for budgets that pay for everything, whose later work may
 *     fall in any year
 * @param safety null unless the structure's action is {@code act_now}
 */
record StructureNeeds(
    String id,
    Status status,
    double expectedLoss,
    @Nullable Candidate deferred,
    Candidates constrained,
    Candidates unconstrained,
    @Nullable Safety safety,
    Repairs repairs) {

  /**
   * How the structure stands today.
   *
   * @param sortKey its place in the repair order
   * @param cause of its action, in one line; empty if there is none
   * @param firstYearsPast for each member that may get work, the year of the plan by which it
   *     passes a limit
   * @param assumed the members that have been read, but get no work since their figures are assumed
   */
  record Status(
      String name,
      String sortKey,
      int thisYear,
      Action action,
      String cause,
      Map<String, Integer> firstYearsPast,
      List<String> assumed) {}

  /**
   * Projects in the budget years, and the work that would follow each. Every project includes all
   * the required work of its year.
   */
  record Candidates(List<Candidate> projects, LaterWork later) {
    /** The project with the greatest benefit; among equals, the earliest. */
    Optional<Candidate> best() {
      return projects.stream()
          .reduce((best, other) -> other.benefit() > best.benefit() ? other : best);
    }
  }

  /**
   * What it takes to make a structure safe.
   *
   * @param cause why the structure is unsafe
   * @param cheapest the cheapest project of each year in which priced work would make it safe, in
   *     order of year
   * @param obstacle why no year has such a project; null if one has
   */
  record Safety(String cause, List<Candidate> cheapest, @Nullable String obstacle) {}

  /**
   * What it takes to answer the structure's calls for repair. Any work for safety is part of it.
   *
   * @param calls each member's reason to repair, in one line, the worst member first
   * @param complete for each year in order, the cheapest project that repairs all those members
   * @param partial the projects that repair only the worst of those members
   */
  record Repairs(Map<String, String> calls, List<Candidate> complete, List<Candidate> partial) {}

  /**
   * True if safety or the service level requires work. Such a structure gets no project without
   * that work.
   */
  boolean isRequired(PlanRequest request) {
    return safety != null || (!request.defersRepairs() && !repairs.complete.isEmpty());
  }

  /** What the best project after the last budget would save. */
  double benefitIfDeferred() {
    return deferred == null ? 0 : deferred.benefit();
  }
}
