package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the reader should know of a plan as a whole. */
record PlanWarnings(PlanRequest request, List<StructureNeeds> structures) {
  /**
   * The warnings about work that the budgets delay or leave out, and about a plan that costs more
   * than doing nothing.
   */
  List<Warning> onTheMoney(Funding funding, double aboveDoingNothing) {
    List<String> delayed = new ArrayList<>();
    List<String> late = new ArrayList<>();
    List<String> beyond = new ArrayList<>();
    for (int rank = 0; rank < structures.size(); rank++) {
      StructureNeeds structure = structures.get(rank);
      Candidate project = funding.plan.get(rank);
      String name = structure.status().name();
      int year = project == null ? 0 : request.firstYear() + project.yearIndex();
      if (project != null
          && structure.safety() != null
          && (project.yearIndex() > 0 || year > structure.status().thisYear() + 1)) {
        delayed.add("%s until %d".formatted(name, year));
      }
      if (!funding.meetsServiceLevel
          && !request.defersRepairs()
          && structure.isRequired(request)
          && !isServed(structure, project)) {
        late.add(name);
      }
      if (project == null
          && structure.safety() == null
          && (structure.isRequired(request)
              || !funding.candidates(structure).projects().isEmpty())) {
        beyond.add(name);
      }
    }
    return Stream.of(
            about(
                "safety_delayed",
                "Work for safety is delayed. Limit the use of these structures meanwhile: %s.",
                delayed),
            about(
                "service_level_missed",
                "The budgets do not meet the service level. These structures are not wholly repaired by "
                    + (request.firstYear() + request.serviceYears() - 1)
                    + ": %s.",
                late),
            about(
                "beyond_budget",
                "The budgets do not reach work that is needed or would pay. The backlog has it all: %s.",
                beyond),
            Optional.of(
                    new Warning(
                        "dearer_than_nothing",
                        "The plan costs more than doing nothing, because required work is done even where it does not pay. Your yearly losses may be too low for what a member past its limit really costs."))
                .filter(unused -> aboveDoingNothing > 1e-3))
        .flatMap(Optional::stream)
        .toList();
  }

  private boolean isServed(StructureNeeds structure, @Nullable Candidate project) {
    return project != null
        && project.yearIndex() < request.serviceYears()
        && project.work().stream()
            .filter(work -> work.method().treatment() == null)
            .map(Plan.Work::member)
            .collect(Collectors.toSet())
            .containsAll(structure.repairs().calls().keySet());
  }

  /**
   * The warnings about what the plan could not take into account.
   *
   * @param unread how many members have never been read
   * @param withoutBeta the names of the structures whose system has no reliability index yet
   */
  List<Warning> onTheStock(int unread, List<String> withoutBeta) {
    List<Warning> warnings = new ArrayList<>();
    if (structures.isEmpty()) {
      warnings.add(
          new Warning(
              "no_structures",
              request.tag() == null
                  ? "There is no open structure with members to plan for."
                  : "No open structure with members has this tag. Check its spelling and its letter case."));
    }
    about(
            "no_beta",
            "The analysis of the system is still running or has failed, so the plan cannot tell whether these structures are safe as a whole: %s.",
            withoutBeta)
        .ifPresent(warnings::add);
    about(
            "unpriced",
            "No priced repair would do for these structures, so the least budget leaves them out: %s.",
            structures.stream()
                .filter(
                    one ->
                        one.safety() != null
                            ? one.safety().cheapest().isEmpty()
                            : !one.repairs().calls().isEmpty()
                                && one.repairs().complete().isEmpty())
                .map(one -> one.status().name())
                .toList())
        .ifPresent(warnings::add);
    if (unread > 0) {
      warnings.add(
          new Warning(
              "no_observations",
              "Members that have never been read are left out of the costs and the work: %s in all."
                  .formatted(Money.text(unread))));
    }
    about(
            "inspect_first",
            "These members get no work until they are inspected, though their losses count: %s.",
            structures.stream()
                .flatMap(
                    one ->
                        one.status().assumed().stream()
                            .map(member -> member + " of " + one.status().name()))
                .toList())
        .ifPresent(warnings::add);
    return warnings;
  }

  private static Optional<Warning> about(String code, String sentence, List<String> names) {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(new Warning(code, sentence.formatted(Figures.some(names))));
  }
}
