package io.rebarwatch.service.plans;

import io.rebarwatch.engine.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Two plans side by side.
 *
 * @param differences the structures whose project has another year, work or cost, or is in only one
 *     of them; by name
 * @param same how many projects are the same in both
 */
public record PlanComparison(
    PlanStore.KeptPlan first,
    PlanStore.KeptPlan second,
    List<ProjectDifference> differences,
    long same) {
  /** A structure's project in each plan; null where it has none. */
  public record ProjectDifference(
      String structure, String name, Plan.@Nullable Project first, Plan.@Nullable Project second) {
    boolean isNone() {
      return first != null
          && second != null
          && first.year() == second.year()
          && first.work().equals(second.work())
          && first.cost() == second.cost();
    }
  }

  static PlanComparison of(
      PlanStore.KeptPlan first,
      List<Plan.Project> inFirst,
      PlanStore.KeptPlan second,
      List<Plan.Project> inSecond) {
    Map<String, ProjectDifference> all = new TreeMap<>();
    inFirst.forEach(
        project ->
            all.put(
                project.structure(),
                new ProjectDifference(project.structure(), project.name(), project, null)));
    inSecond.forEach(
        project ->
            all.merge(
                project.structure(),
                new ProjectDifference(project.structure(), project.name(), null, project),
                (one, other) ->
                    new ProjectDifference(one.structure, one.name, one.first, project)));
    List<ProjectDifference> differences =
        all.values().stream()
            .filter(one -> !one.isNone())
            .sorted(Comparator.comparing(ProjectDifference::name))
            .toList();
    return new PlanComparison(first, second, differences, all.size() - differences.size());
  }
}
