package io.rebarwatch.engine.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The work that follows a project on one structure. It comes from the schedules of the members that
 * may get work.
 */
record LaterWork(List<LifeCycle.Schedule> members) {
  /** The jobs that follow a project, by year of the plan. */
  SortedMap<Integer, List<LifeCycle.Job>> after(int projectYear, List<Plan.Work> work) {
    Map<String, WorkMethod> done = new HashMap<>();
    work.forEach(one -> done.put(one.member(), one.method()));
    SortedMap<Integer, List<LifeCycle.Job>> jobs = new TreeMap<>();
    for (LifeCycle.Schedule member : members) {
      member
          .after(projectYear, done.get(member.member()))
          .forEach(
              job -> jobs.computeIfAbsent(job.yearIndex(), year -> new ArrayList<>()).add(job));
    }
    return jobs;
  }

  /** The later work as it is published. The jobs of one year share one setup cost. */
  List<Plan.Later> after(Candidate project, PlanRequest request) {
    return after(project.yearIndex(), project.work()).entrySet().stream()
        .map(
            year ->
                new Plan.Later(
                    request.firstYear() + year.getKey(),
                    year.getValue().stream().map(LifeCycle.Job::work).toList(),
                    Money.rounded(
                        request.setup()
                            + year.getValue().stream().mapToDouble(LifeCycle.Job::price).sum())))
        .toList();
  }
}
