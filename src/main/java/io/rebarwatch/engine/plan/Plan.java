package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.structure.Warning;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The work for a run of budgets. A {@code cost} is undiscounted; losses and benefits are discounted
 * to the first year.
 *
 * @param id the id under which the service keeps the plan; null, like {@code madeAt}, until the
 *     plan is kept
 * @param structures how many were planned
 * @param outlook the stock in each of the 50 years whose losses count, without later work
 * @param gap a proven bound on how far the benefit is below that of the best choice of the
 *     candidates, as a share
 * @param backlog in the repair order, each structure that needs or would repay work and gets none
 * @param upcoming the other structures whose best project falls after the last budget
 * @param leastBudget the least equal yearly budget that meets the service level
 * @param inspections the most valuable first
 * @param otherBudgets the plan with every budget a quarter lower, and a quarter higher
 * @param candidates on request: all the projects that were considered for the structures that do
 *     not need action now
 */
public record Plan(
    @Nullable UUID id,
    @Nullable Instant madeAt,
    PlanRequest request,
    @Nullable String currency,
    int structures,
    List<Project> projects,
    List<Year> years,
    List<StockInYear> outlook,
    ExpectedCost expectedCost,
    double gap,
    List<Unfunded> unfunded,
    List<Waiting> backlog,
    double backlogCost,
    List<OfferedProject> upcoming,
    double leastBudget,
    List<Project> worstFirstProjects,
    List<Inspection> inspections,
    List<OtherBudget> otherBudgets,
    List<Warning> warnings,
    @Nullable List<OfferedProject> candidates) {

  /** A job of release 0.2.0 lacks the newer lists. */
  public Plan {
    backlog = requireNonNullElse(backlog, List.of());
    upcoming = requireNonNullElse(upcoming, List.of());
    worstFirstProjects = requireNonNullElse(worstFirstProjects, List.of());
  }

  public Plan keptAs(UUID newId, Instant time) {
    return new Plan(
        newId,
        time,
        request,
        currency,
        structures,
        projects,
        years,
        outlook,
        expectedCost,
        gap,
        unfunded,
        backlog,
        backlogCost,
        upcoming,
        leastBudget,
        worstFirstProjects,
        inspections,
        otherBudgets,
        warnings,
        candidates);
  }

  /** One method on one member. */
  public record Work(String member, WorkMethod method) {}

  /** Why a project is funded whatever its benefit. */
  public enum Requirement {
    SAFETY,
    SERVICE_LEVEL
  }

  /**
   * The work on one structure.
   *
   * @param benefit what it saves over the life cycle, against waiting until after the last budget
   * @param required true if the project was funded first, because it ends the action {@code
   *     act_now} or answers a call for repair
   * @param later the work that its benefit assumes to follow. Like {@code reason}, it is only given
   *     in the plan that was asked for
   */
  public record Project(
      String structure,
      String name,
      int year,
      List<Work> work,
      double cost,
      double benefit,
      boolean required,
      @Nullable Requirement requiredFor,
      @Nullable List<Later> later,
      @Nullable String reason) {}

  /** The later work of one year, with one setup. */
  public record Later(int year, List<Work> work, double cost) {}

  /** A project that could have been chosen. Only an upcoming one has its structure's name. */
  public record OfferedProject(
      String structure,
      @Nullable String name,
      int year,
      List<Work> work,
      double cost,
      double benefit) {}

  /**
   * A year's money, and the expected number of members that are past each limit.
   *
   * @param laterWork the cost of the later work that falls in this year. It fits the budget beside
   *     {@code spent}
   */
  public record Year(
      int year,
      double budget,
      double spent,
      double laterWork,
      double spentWorstFirst,
      LimitStates<Double> withPlan,
      LimitStates<Double> withoutPlan,
      LimitStates<Double> withWorstFirst) {}

  /** The expected number of members that are past each limit in a year. */
  public record StockInYear(
      int year,
      LimitStates<Double> withPlan,
      LimitStates<Double> withoutPlan,
      LimitStates<Double> withWorstFirst) {}

  /**
   * Expected losses plus spending over 50 years, both discounted. The plan and worst first include
   * later work, less its residual value at the end.
   */
  public record ExpectedCost(double doNothing, double worstFirst, double plan) {}

  /**
   * A structure that needs action now and gets none.
   *
   * @param cost the cost of making it safe; null where no priced work would make it safe
   */
  public record Unfunded(String structure, String name, @Nullable Double cost, String reason) {}

  /**
   * A structure of the backlog.
   *
   * @param cost null, with no work, where no priced work can be named
   */
  public record Waiting(
      String structure,
      String name,
      Action action,
      List<Work> work,
      @Nullable Double cost,
      String reason) {}

  /**
   * What inspecting a structure could save.
   *
   * @param worth an upper bound: the saving if the true steel loss became known, budgets aside
   */
  public record Inspection(String structure, String name, double worth, String reason) {}

  /**
   * The plan with every budget multiplied by a factor. Its warnings are those about late or missing
   * work.
   */
  public record OtherBudget(
      double factor,
      List<Project> projects,
      List<Year> years,
      List<StockInYear> outlook,
      ExpectedCost expectedCost,
      double gap,
      List<Unfunded> unfunded,
      List<Waiting> backlog,
      double backlogCost,
      List<Warning> warnings) {}
}
