package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.plan.choice.BudgetOption;
import java.util.List;

/**
 * One project on one structure in one year.
 *
 * @param cost undiscounted, including the setup
 * @param benefit the discounted saving over the life cycle, against deferring all work until after
 *     the last budget
 */
record Candidate(int yearIndex, List<Plan.Work> work, double cost, double benefit)
    implements BudgetOption {
  /** This project, with only the cost and the benefit that it has beyond a smaller one. */
  Candidate beyond(Candidate smaller) {
    return new Candidate(
        yearIndex, work, Math.max(0, cost - smaller.cost), benefit - smaller.benefit);
  }
}
