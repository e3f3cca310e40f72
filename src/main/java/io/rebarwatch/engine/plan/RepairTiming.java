package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.plan.choice.BudgetOption;
import io.rebarwatch.engine.plan.choice.Choice;
import io.rebarwatch.engine.plan.choice.Chooser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the year of each required repair within the service level. {@link RequiredWork} puts a
 * repair in the earliest year that can pay for it. That year may have no money left for a more
 * thorough repair, or for other work. So all projects are chosen once more, and each such repair
 * may take any year of the service level.
 */
final class RepairTiming {
  /** On a larger stock, repairs stay in their earliest years. */
  private static final int MOST_STRUCTURES = 500;

  /** A project, at the cost and the benefit with which it competes. */
  private record Option(Candidate project, double cost, double benefit) implements BudgetOption {
    @Override
    public int yearIndex() {
      return project.yearIndex();
    }
  }

  private final PlanRequest request;
  private final List<StructureNeeds> structures;
  private final RequiredWork required;

  /** The ranks of the structures whose repair may move to another year. */
  private final Set<Integer> movable;

  RepairTiming(PlanRequest request, List<StructureNeeds> inRepairOrder, RequiredWork required) {
    this.request = request;
    this.required = required;
    structures = inRepairOrder;
    movable =
        required.projects.keySet().stream().filter(this::isMovable).collect(Collectors.toSet());
  }

  /**
   * A plan with more benefit than the given one, if moving repairs gives one. The required work is
   * then moved to the years of the new plan.
   */
  Optional<Map<Integer, Candidate>> improve(Map<Integer, Candidate> plan, Progress progress) {
    if (movable.isEmpty() || request.serviceYears() == 1 || structures.size() > MOST_STRUCTURES) {
      return Optional.empty();
    }
    // The bonus on a required repair outweighs any one project, so that the choice keeps the
    // repair.
    double bonus =
        1
            + 4
                * plan.values().stream()
                    .mapToDouble(project -> Math.abs(project.benefit()) + project.cost())
                    .max()
                    .orElseThrow();
    List<List<Option>> options = new ArrayList<>();
    Map<Integer, Option> planned = new HashMap<>();
    for (int rank = 0; rank < structures.size(); rank++) {
      options.add(options(rank, bonus));
      Candidate project = plan.get(rank);
      Option option = project == null ? null : option(rank, project, bonus);
      if (option != null) {
        planned.put(rank, option);
      }
    }
    double[] money = required.left.clone();
    movable.stream()
        .map(required.projects::get)
        .forEach(repair -> money[repair.yearIndex()] += repair.cost());
    Choice<Option> choice = Chooser.choose(options, money, planned, progress);
    if (!choice.options().keySet().containsAll(movable)
        || choice.benefit()
            <= planned.values().stream().mapToDouble(Option::benefit).sum() + 1e-9 * bonus) {
      return Optional.empty();
    }
    moveRepairs(choice, money);
    return Optional.of(
        choice.options().entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, chosen -> chosen.getValue().project)));
  }

  /**
   * True if the structure is safe, and its complete repair is funded within the service level and
   * could be done in any budget year.
   */
  private boolean isMovable(int rank) {
    Candidate repair = requireNonNull(required.projects.get(rank));
    StructureNeeds structure = structures.get(rank);
    return structure.safety() == null
        && repair.yearIndex() < request.serviceYears()
        && structure.repairs().complete().size() == required.left.length
        && structure.repairs().complete().contains(repair);
  }

  private List<Option> options(int rank, double bonus) {
    StructureNeeds structure = structures.get(rank);
    return Stream.concat(
            structure.constrained().projects().stream(),
            movable.contains(rank) ? structure.repairs().complete().stream() : Stream.empty())
        .flatMap(project -> Stream.ofNullable(option(rank, project, bonus)))
        .toList();
  }

  /** Null if the structure cannot have this project. */
  private @Nullable Option option(int rank, Candidate project, double bonus) {
    if (movable.contains(rank)) {
      return project.yearIndex() < request.serviceYears()
          ? new Option(project, project.cost(), project.benefit() + bonus)
          : null;
    }
    Candidate increment = required.increment(rank, project);
    return increment == null ? null : new Option(project, increment.cost(), increment.benefit());
  }

  /** Puts each movable repair in its chosen year, and pays for it from that year's money. */
  private void moveRepairs(Choice<Option> choice, double[] money) {
    for (int rank : movable) {
      int year = requireNonNull(choice.options().get(rank)).yearIndex();
      Candidate repair =
          structures.get(rank).repairs().complete().stream()
              .filter(work -> work.yearIndex() == year)
              .findAny()
              .orElseThrow();
      required.projects.put(rank, repair);
      money[year] -= repair.cost();
    }
    Arrays.setAll(required.left, year -> Math.max(0, money[year]));
  }
}
