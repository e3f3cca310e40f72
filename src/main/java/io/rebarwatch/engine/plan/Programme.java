package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.member.MemberRisks;
import io.rebarwatch.engine.member.Risk;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.treatments.Treatment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** One way to spend the money: its projects, by structure, and what they do to the stock. */
final class Programme {
  final Map<String, Candidate> projects = new LinkedHashMap<>();
  final StockState state = new StockState();

  private record Timed(WorkMethod method, int year) {}

  /**
   * {@link #state} starts as the stock without work. The caller adds each structure's {@link
   * #changes}.
   */
  Programme(
      SortedMap<Integer, Candidate> byRank, List<StructureNeeds> structures, StockState untouched) {
    byRank.forEach((rank, project) -> projects.put(structures.get(rank).id(), project));
    state.add(untouched);
  }

  /** What each programme's work on one structure changes in the stock. */
  static Map<Programme, StockState> changes(
      List<Programme> programmes, StructureToPlan structure, int firstYear, Progress progress) {
    Map<Programme, StockState> changes = new HashMap<>();
    Map<String, Map<Timed, List<StockState>>> byMember = new HashMap<>();
    for (Programme programme : programmes) {
      Candidate project = programme.projects.get(structure.id());
      if (project != null) {
        StockState change = changes.computeIfAbsent(programme, unused -> new StockState());
        for (Plan.Work work : project.work()) {
          byMember
              .computeIfAbsent(work.member(), member -> new LinkedHashMap<>())
              .computeIfAbsent(
                  new Timed(work.method(), project.yearIndex()), timed -> new ArrayList<>())
              .add(change);
        }
      }
    }
    for (Member member : structure.definition().members()) {
      Map<Timed, List<StockState>> planned = byMember.get(member.id());
      if (planned != null) {
        progress.report(0);
        forecast(structure.risksOf(member, firstYear), planned, firstYear);
      }
    }
    return changes;
  }

  private static void forecast(
      MemberRisks risks, Map<Timed, List<StockState>> planned, int firstYear) {
    Risk untouched = risks.untouched();
    planned.forEach(
        (work, changes) -> {
          int year = firstYear + work.year;
          Treatment.Method treatment = work.method.treatment();
          Risk after =
              treatment != null
                  ? risks.treated(treatment, year)
                  : risks.repaired(
                      year,
                      work.method.extent(),
                      work.method == WorkMethod.PATCH ? risks.massLoss(year, Bands.MEAN) : 0);
          for (StockState change : changes) {
            change.add(-1, untouched, 0, work.year);
            change.add(1, after, treatment != null ? 0 : work.year, work.year);
          }
        });
  }

  double benefit() {
    return projects.values().stream().mapToDouble(Candidate::benefit).sum();
  }

  double spentIn(int year) {
    return Money.rounded(
        projects.values().stream()
            .filter(project -> project.yearIndex() == year)
            .mapToDouble(Candidate::cost)
            .sum());
  }
}
