package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.judgement.Action;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a plan keeps of one structure while it chooses.
 *
 * @param expectedLoss discounted, if nothing is ever done
 * @param deferred the best project after the last budget, with its benefit against doing nothing;
 *     null if none pays
 * @param constrained with no later work in the budget years, since the choice could not pay for
 *     that
 * @param unconstrained the same with later work in any year, for budgets that pay for everything
 * @param safety null unless its action is {@code act_now}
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
   * Projects in the budget years, and the work that would follow each. Where work is required, each
   * includes all of that.
   */
  record Candidates(List<Candidate> projects, LaterWork later) {
    /** The earliest of those with the greatest benefit. */
    Optional<Candidate> best() {
      return projects.stream()
          .reduce((best, other) -> other.benefit() > best.benefit() ? other : best);
    }
  }

  /**
   * What it takes to make a structure safe.
   *
   * @param cause why it is not
   * @param cheapest in order of year, for each year in which some priced work would do
   * @param obstacle why there is no such year
   */
  record Safety(String cause, List<Candidate> cheapest, @Nullable String obstacle) {}

  /**
   * What it takes to answer the structure's calls for repair. Any work for safety is part of it.
   *
   * @param calls each such member's call in one line, the worst member first
   * @param complete in order of year, the cheapest repair of them all
   * @param partial the same for only the worst of them
   */
  record Repairs(Map<String, String> calls, List<Candidate> complete, List<Candidate> partial) {}

  /** True if it gets its required work or none. */
  boolean isRequired(PlanRequest request) {
    return safety != null || (!request.defersRepairs() && !repairs.complete.isEmpty());
  }

  /** What the best project after the last budget would save. */
  double benefitIfDeferred() {
    return deferred == null ? 0 : deferred.benefit();
  }
}
