package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.member.Risk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;

/** The later work that follows the projects of a whole plan. */
final class LaterProjects {
  /** By the structure's rank in the repair order. */
  final Map<Integer, List<Plan.Later>> byStructure = new HashMap<>();

  /** Undiscounted, by year of the plan. */
  final double[] costByYear = new double[Risk.YEARS];

  /** Both the projects and the schedules go by the structure's rank in the repair order. */
  LaterProjects(
      PlanRequest request,
      SortedMap<Integer, Candidate> projects,
      IntFunction<LaterWork> schedules) {
    projects.forEach(
        (rank, project) -> {
          List<Plan.Later> later = schedules.apply(rank).after(project, request);
          byStructure.put(rank, later);
          later.forEach(work -> costByYear[work.year() - request.firstYear()] += work.cost());
        });
  }
}
