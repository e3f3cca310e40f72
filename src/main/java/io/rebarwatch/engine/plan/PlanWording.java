package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.member.Risk;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reasons for a plan's projects, and for its backlog. */
record PlanWording(PlanRequest request) {
  String reason(StructureNeeds structure, Candidate project) {
    StructureNeeds.Safety safety = structure.safety();
    return sentences(
        safety != null ? "Funded first, for safety. " + safety.cause() : today(structure),
        safety != null
            ? delay(structure, project)
            : structure.isRequired(request) ? serviceLevel(project) : timing(structure, project),
        unrepaired(structure, project),
        money(structure, project),
        withMoreMoney(structure, project),
        structure.status().assumed().isEmpty()
            ? ""
            : "Left out until inspected: %s."
                .formatted(Figures.some(structure.status().assumed())));
  }

  private static String sentences(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
  }

  private static String today(StructureNeeds structure) {
    String cause =
        structure.repairs().calls().values().stream()
            .findFirst()
            .orElse(structure.status().cause());
    return sentences(
        cause.isEmpty() ? "" : "Today: %s.".formatted(cause),
        structure.status().action() == Action.VERIFY
            ? "Its safety is in doubt, so verify it now, whatever the plan."
            : "");
  }

  private int yearOf(Candidate project) {
    return request.firstYear() + project.yearIndex();
  }

  private String delay(StructureNeeds structure, Candidate project) {
    return sentences(
        project.yearIndex() > 0 ? "No earlier year can pay for it." : "",
        yearOf(project) > structure.status().thisYear()
            ? "It stays unsafe until %d, so consider limiting its use until then."
                .formatted(yearOf(project))
            : "");
  }

  private String serviceLevel(Candidate project) {
    int last = request.firstYear() + request.serviceYears() - 1;
    return project.yearIndex() < request.serviceYears()
        ? "The service level wants it repaired by %d.".formatted(last)
        : "The service level wants it repaired by %d, but no earlier year can pay for it."
            .formatted(last);
  }

  /** Why work that is not required falls in its year. */
  private String timing(StructureNeeds structure, Candidate project) {
    ToIntFunction<String> past =
        member -> structure.status().firstYearsPast().getOrDefault(member, Risk.YEARS);
    String first =
        project.work().stream()
            .map(Plan.Work::member)
            .min(Comparator.comparingInt(past))
            .orElseThrow();
    int pastIn = past.applyAsInt(first);
    int best = structure.unconstrained().best().map(this::yearOf).orElse(yearOf(project));
    return sentences(
        pastIn == Risk.YEARS
            ? "No limit is likely to be passed, but the work lowers the chance of it."
            : pastIn == 0
                ? "By the forecast, %s is past a limit from the plan's start.".formatted(first)
                : "Without work, %s is expected to pass a limit around %d, and may do so sooner."
                    .formatted(first, request.firstYear() + pastIn),
        best == yearOf(project)
            ? "This is the year in which work pays best."
            : "Work would pay best in %d, but the budgets are better used with it in this year."
                .formatted(best));
  }

  /** Names the members that call for repair and get none in this project. */
  private String unrepaired(StructureNeeds structure, Candidate project) {
    Set<String> left = new LinkedHashSet<>(structure.repairs().calls().keySet());
    project.work().stream()
        .filter(work -> work.method().treatment() == null)
        .forEach(work -> left.remove(work.member()));
    if (left.isEmpty()) {
      return "";
    }
    boolean priced =
        structure.repairs().complete().stream()
            .anyMatch(
                complete ->
                    complete.work().stream().anyMatch(work -> left.contains(work.member())));
    return "It does not mend %s, which %s for repair (%s): %s."
        .formatted(
            Figures.some(List.copyOf(left)),
            left.size() == 1 ? "calls" : "call",
            structure.repairs().calls().get(left.iterator().next()),
            !priced
                ? "no repair that would do has a price"
                : request.defersRepairs()
                    ? "you have left repairs to the economics"
                    : "the money does not reach that far");
  }

  private String money(StructureNeeds structure, Candidate project) {
    Candidate deferred = structure.deferred();
    String againstNothing =
        "Over the life cycle it %s doing nothing"
            .formatted(against(project.benefit() + structure.benefitIfDeferred()));
    return deferred == null
        ? againstNothing + "."
        : "%s, and %s waiting until %d, the best year after the last budget."
            .formatted(againstNothing, against(project.benefit()), yearOf(deferred));
  }

  private String against(double saving) {
    return (saving >= 0 ? "saves %s against" : "costs %s more than")
        .formatted(request.text(Math.abs(saving)));
  }

  /** Names a dearer project that the budgets do not allow. */
  private String withMoreMoney(StructureNeeds structure, Candidate project) {
    return structure
        .unconstrained()
        .best()
        .filter(best -> best.cost() > project.cost() && best.benefit() > project.benefit())
        .map(
            best ->
                "With more money, work for %s in %d would save %s more."
                    .formatted(
                        request.text(best.cost()),
                        yearOf(best),
                        request.text(best.benefit() - project.benefit())))
        .orElse("");
  }

  Plan.Unfunded unfunded(StructureNeeds structure, StructureNeeds.Safety safety) {
    Candidate least = cheapest(safety.cheapest()).orElse(null);
    return new Plan.Unfunded(
        structure.id(),
        structure.status().name(),
        least == null ? null : least.cost(),
        sentences(
            safety.cause(),
            least == null
                ? requireNonNull(safety.obstacle())
                : "Making it safe needs %s in %d, and no year has enough left for it."
                    .formatted(request.text(least.cost()), yearOf(least)),
            "Consider limiting its use meanwhile."));
  }

  private static Optional<Candidate> cheapest(List<Candidate> candidates) {
    return candidates.stream().min(Comparator.comparingDouble(Candidate::cost));
  }

  /**
   * The backlog's entry for a structure without a project; empty if it neither needs nor would
   * repay work in the budget years.
   */
  Optional<Plan.Waiting> backlogEntry(
      StructureNeeds structure, StructureNeeds.Candidates candidates) {
    StructureNeeds.Safety safety = structure.safety();
    Optional<Candidate> repairs = cheapest(structure.repairs().complete());
    Optional<Candidate> best = candidates.best();
    if (safety != null) {
      return entry(
          structure,
          repairs.or(() -> cheapest(safety.cheapest())),
          sentences(
              unfunded(structure, safety).reason(),
              repairs.isPresent() ? "The work listed also answers its calls for repair." : ""));
    }
    if (structure.isRequired(request)) {
      return entry(
          structure,
          repairs,
          sentences(
              today(structure),
              "The service level wants it repaired, but no year has enough left for it."));
    }
    if (best.isPresent()) {
      return entry(
          structure,
          best,
          sentences(
              today(structure),
              "Work would pay best in %d, but the budgets save more elsewhere."
                  .formatted(yearOf(best.get())),
              lastYearThatPays(candidates),
              money(structure, best.get())));
    }
    if (structure.status().action().compareTo(Action.REPAIR) > 0) {
      return Optional.empty();
    }
    Candidate deferred = structure.deferred();
    return entry(
        structure,
        repairs,
        sentences(
            today(structure),
            structure.repairs().calls().isEmpty()
                ? "No work is planned on figures that are not confirmed."
                : repairs.isEmpty()
                    ? "No repair that would do has a price. Give one for replace."
                    : deferred == null
                        ? "You have left repairs to the economics, and at your prices and losses no work pays."
                        : "You have left repairs to the economics, by which work pays best in %d."
                            .formatted(yearOf(deferred))));
  }

  /** Explains why money that is left in later years is not spent on a structure of the backlog. */
  private String lastYearThatPays(StructureNeeds.Candidates candidates) {
    int last = candidates.projects().stream().mapToInt(Candidate::yearIndex).max().orElseThrow();
    return last + 1 < request.budgets().size()
        ? "Money that is left after %d does not help it, because work in those years would not pay."
            .formatted(request.firstYear() + last)
        : "";
  }

  private static Optional<Plan.Waiting> entry(
      StructureNeeds structure, Optional<Candidate> work, String reason) {
    return Optional.of(
        new Plan.Waiting(
            structure.id(),
            structure.status().name(),
            structure.status().action(),
            work.map(Candidate::work).orElse(List.of()),
            work.map(Candidate::cost).orElse(null),
            reason));
  }

  /**
   * An inspection whose reason also says when the plan has work on the structure. The year is null
   * if it has none.
   */
  Plan.Inspection besideThePlan(Plan.Inspection inspection, @Nullable Integer year) {
    return new Plan.Inspection(
        inspection.structure(),
        inspection.name(),
        inspection.worth(),
        (year == null
                ? "The plan has no work on it. "
                : "The plan has work on it in %d. ".formatted(year))
            + inspection.reason());
  }
}
