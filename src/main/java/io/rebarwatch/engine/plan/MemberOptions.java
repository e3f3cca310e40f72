package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberRisks;
import io.rebarwatch.engine.member.Risk;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.treatments.Treatment;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What may be done to one member, at what price, and with what gain. */
final class MemberOptions {
  final MemberAssessment assessment;

  /**
   * False if the member's figures are assumed. No work is then planned on it, but its loss still
   * counts.
   */
  final boolean mayGetWork;

  final Risk untouched;

  /** The discounted loss over the plan's 50 years, if nothing is done. */
  final double expectedLoss;

  /** The year of the plan, from 0, by which the member is expected to have passed a limit. */
  final int firstYearPast;

  /** The methods that have a price, the cheapest first; among equals, the more thorough. */
  final List<WorkMethod> methods;

  /**
   * The member's reason to repair, if it has one. Another reason may give it a more urgent action.
   */
  final @Nullable Reason callForRepair;

  /**
   * The life cycle if later work may fall in any year. Both life cycles are null for a member that
   * may not get work.
   */
  private final @Nullable LifeCycle withLaterWorkAnyYear;

  private final @Nullable LifeCycle withLaterWorkAfterBudgets;

  private final double[] discounts;
  private final double[] medianLoss;
  private final boolean[] mayKeepBars;
  private final Map<WorkMethod, Priced> priced = new EnumMap<>(WorkMethod.class);

  @SuppressWarnings("ArrayRecordComponent") // never compared, and only read
  private record Priced(Plan.Work work, double price, double[][] avoided) {}

  MemberOptions(
      PlanRequest request,
      StructureToPlan structure,
      Member member,
      MemberAssessment assessment,
      boolean critical) {
    this.assessment = assessment;
    callForRepair = callForRepair(assessment);
    mayGetWork =
        assessment.observed()
            && assessment.action() != Action.INSPECT
            && (assessment.action() != Action.VERIFY || critical || callForRepair != null);

    discounts = request.discounts();
    MemberRisks risks = structure.risksOf(member, request.firstYear());
    untouched = risks.untouched();
    MemberLosses losses =
        new MemberLosses(request, structure.definition().importanceOrDefault(), untouched);
    expectedLoss = losses.lossFrom(0, Bands.MEAN);
    firstYearPast = untouched.firstYearPastALimit();
    mayKeepBars = new boolean[WorkMethod.YEARS_OF_ALL_METHODS];
    medianLoss = new double[mayKeepBars.length];
    for (int year = 0; year < mayKeepBars.length; year++) {
      medianLoss[year] = risks.massLoss(request.firstYear() + year, Bands.MEAN);
      mayKeepBars[year] =
          request.price(WorkMethod.PATCH) != null
              && (year == 0 || mayKeepBars[year - 1])
              && !risks.tooWeakToKeep(medianLoss[year]);
    }
    Map<WorkMethod, Savings> savings = new EnumMap<>(WorkMethod.class);
    for (WorkMethod method : WorkMethod.values()) {
      Double each = request.price(method);
      if (each != null) {
        int years =
            (int)
                IntStream.range(0, mayGetWork ? mayKeepBars.length : request.budgets().size())
                    .filter(year -> suits(method, year))
                    .count();
        double price = Money.rounded(each * member.costFactorOrDefault());
        Treatment.Method treatment = method.treatment();
        Savings saved =
            treatment == null
                ? new RepairSavings(request, risks, losses, method, price, years)
                : new TreatmentSavings(request, risks, losses, treatment, price, years);
        savings.put(method, saved);
        priced.put(
            method, new Priced(new Plan.Work(member.id(), method), price, saved.byWorkYear()));
      }
    }
    methods =
        priced.keySet().stream()
            .sorted(
                Comparator.comparingDouble(this::price).thenComparing(Comparator.reverseOrder()))
            .toList();

    withLaterWorkAnyYear = mayGetWork ? new LifeCycle(request, this, savings, 0) : null;
    withLaterWorkAfterBudgets =
        mayGetWork && request.hasRoomForLaterWork()
            ? new LifeCycle(request, this, savings, request.budgets().size())
            : withLaterWorkAnyYear;
  }

  private static @Nullable Reason callForRepair(MemberAssessment assessment) {
    return assessment.reasons().stream()
        .filter(reason -> reason.action() == Action.REPAIR)
        .findFirst()
        .orElse(null);
  }

  /** The life cycle of a member that may get work. */
  LifeCycle lifeCycle(boolean laterWorkInBudgetYears) {
    return requireNonNull(
        laterWorkInBudgetYears ? withLaterWorkAnyYear : withLaterWorkAfterBudgets);
  }

  String id() {
    return assessment.id();
  }

  /**
   * True if the member would be too weak for its loads even when sound, so that no repair helps.
   */
  boolean isTooWeakWhenSound() {
    return assessment.reasonOf(Line.LOADS).isPresent();
  }

  /**
   * True if the method can be used in this year. A patch cannot be, over bars that would leave the
   * member past a limit of safety.
   */
  boolean suits(WorkMethod method, int year) {
    return method == WorkMethod.REPLACE
        || (year < mayKeepBars.length && (method != WorkMethod.PATCH || mayKeepBars[year]));
  }

  /**
   * True if the method suits the year as work that is not required. There is nothing to patch
   * before a limit is passed.
   */
  boolean suitsOptionalWork(WorkMethod method, int year) {
    return suits(method, year)
        && (method != WorkMethod.PATCH || callForRepair != null || firstYearPast <= year);
  }

  /**
   * The repairs that have a price and suit the year, the cheapest first. A patch is left out if new
   * bars cost no more.
   */
  List<WorkMethod> repairs(int year) {
    if (isTooWeakWhenSound()) {
      return List.of();
    }
    List<WorkMethod> repairs =
        methods.stream()
            .filter(method -> method.treatment() == null && suits(method, year))
            .toList();
    return repairs.indexOf(WorkMethod.REPLACE) == 0 ? List.of(WorkMethod.REPLACE) : repairs;
  }

  /** The mass loss that a repair leaves: for a patch, the median forecast for its year. */
  double lossKept(WorkMethod repair, int year) {
    return repair == WorkMethod.PATCH ? medianLoss[year] : 0;
  }

  Plan.Work work(WorkMethod method) {
    return requireNonNull(priced.get(method)).work;
  }

  double price(WorkMethod method) {
    return requireNonNull(priced.get(method)).price;
  }

  /**
   * The loss that work in a budget year avoids, less its price, in one of the {@link Bands}. Both
   * are discounted, and later work is left out.
   */
  double gain(WorkMethod method, int year, int band) {
    Priced option = requireNonNull(priced.get(method));
    return option.avoided[year][band] - option.price * discounts[year];
  }
}
