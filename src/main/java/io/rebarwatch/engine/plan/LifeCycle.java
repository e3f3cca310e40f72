package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.member.Risk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What work on one member is worth, together with the best later work. It is found by dynamic
 * programming from the last year back. Worth is the discounted loss avoided, less all prices, plus
 * the residual value of the last repair. It is measured against never doing any work.
 */
final class LifeCycle {
  /** A structure is not worked on again for so many years after a project. */
  static final int YEARS_BETWEEN_PROJECTS = 10;

  /** One method on one member, in a year of the plan counted from 0. */
  record Job(int yearIndex, Plan.Work work, double price) {}

  /**
   * A member's best later work. Years are held as bytes, since a plan keeps a schedule for every
   * member.
   */
  static final class Schedule {
    private final String member;
    private final double[] prices = new double[METHODS.length];
    private final int notBefore;

    /** By method and year of the work: when new bars follow, or 0 for never. */
    private final byte[] renewedIn = new byte[METHODS.length * Risk.YEARS];

    /**
     * By the first year in which work is allowed: the year of the best first work, or 0 for none,
     * and its method.
     */
    private final byte[] firstIn = new byte[Risk.YEARS + 1];

    private final byte[] firstMethod = new byte[Risk.YEARS + 1];

    private Schedule(String member, int notBefore) {
      this.member = member;
      this.notBefore = notBefore;
    }

    String member() {
      return member;
    }

    private int earliestLaterYear(int projectYear) {
      return Math.min(Risk.YEARS, Math.max(notBefore, projectYear + YEARS_BETWEEN_PROJECTS));
    }

    /**
     * The jobs on this member that follow a project. {@code done} is the project's work on the
     * member, or null if it has none.
     */
    List<Job> after(int projectYear, @Nullable WorkMethod done) {
      List<Job> jobs = new ArrayList<>();
      WorkMethod method =
          done == null ? METHODS[firstMethod[earliestLaterYear(projectYear)]] : WorkMethod.REPLACE;
      int year =
          done == null
              ? firstIn[earliestLaterYear(projectYear)]
              : renewedIn[index(done, projectYear)];
      while (year > 0) {
        jobs.add(new Job(year, new Plan.Work(member, method), prices[method.ordinal()]));
        year = renewedIn[index(method, year)];
        method = WorkMethod.REPLACE;
      }
      return jobs;
    }
  }

  private static final WorkMethod[] METHODS = WorkMethod.values();

  final Schedule schedule;

  /**
   * The worth of work, by method and year. The setup cost of that year's project is not taken off.
   */
  private final double[] worth = new double[METHODS.length * Risk.YEARS];

  /** The worth of the best first work, by the first year in which work is allowed. */
  private final double[] worthOfWaiting = new double[Risk.YEARS + 1];

  /**
   * Each later job is charged a setup cost of its own here. {@link WorkSets} refunds all but one
   * where several jobs fall in one year.
   *
   * @param notBefore the first year of the plan in which later work may fall
   */
  LifeCycle(
      PlanRequest request, MemberOptions member, Map<WorkMethod, Savings> savings, int notBefore) {
    schedule = new Schedule(member.id(), notBefore);
    double[] discounts = request.discounts();
    double setup = request.setup();
    boolean mayRenew = member.methods.contains(WorkMethod.REPLACE);
    for (int year = Risk.YEARS - 1; year >= 0; year--) {
      worthOfWaiting[year] = worthOfWaiting[year + 1];
      schedule.firstIn[year] = schedule.firstIn[year + 1];
      schedule.firstMethod[year] = schedule.firstMethod[year + 1];
      for (WorkMethod method : member.methods) {
        if (!member.suits(method, year)) {
          continue;
        }
        double price = member.price(method);
        Savings saved = requireNonNull(savings.get(method));
        double[] avoided = saved.yearlyAvoided(year);
        double best = Double.NEGATIVE_INFINITY;
        double avoidedSoFar = 0;
        for (int later = year; later < Risk.YEARS; later++) {
          double renewed =
              avoidedSoFar + worth[index(WorkMethod.REPLACE, later)] - setup * discounts[later];
          if (mayRenew && later >= schedule.earliestLaterYear(year) && renewed > best) {
            best = renewed;
            schedule.renewedIn[index(method, year)] = (byte) later;
          }
          avoidedSoFar += avoided[later];
        }
        double residualValue =
            price * saved.lifeLeft(year) * discounts[Risk.YEARS - 1] / (1 + request.discountRate());
        if (avoidedSoFar + residualValue >= best) {
          best = avoidedSoFar + residualValue;
          schedule.renewedIn[index(method, year)] = 0;
        }
        worth[index(method, year)] = best - price * discounts[year];
        schedule.prices[method.ordinal()] = price;
        if (member.suitsOptionalWork(method, year)
            && worth[index(method, year)] - setup * discounts[year] > worthOfWaiting[year]) {
          worthOfWaiting[year] = worth[index(method, year)] - setup * discounts[year];
          schedule.firstIn[year] = (byte) year;
          schedule.firstMethod[year] = (byte) method.ordinal();
        }
      }
    }
  }

  private static int index(WorkMethod method, int year) {
    return method.ordinal() * Risk.YEARS + year;
  }

  /**
   * The worth of the member's part in a project. The method is null if the project has no work on
   * the member.
   */
  double worth(@Nullable WorkMethod method, int projectYear) {
    return method == null
        ? worthOfWaiting[schedule.earliestLaterYear(projectYear)]
        : worth[index(method, projectYear)];
  }
}
