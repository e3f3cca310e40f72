package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.member.Risk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out one structure's {@link StructureNeeds}: its candidate projects for each budget year,
 * and the work that safety or the service level requires. A set of work is a map from a member's
 * position to its method.
 */
final class NeedsAnalysis {
  private static final SortedMap<Integer, WorkMethod> NOTHING = Collections.emptySortedMap();

  private final PlanRequest request;
  private final List<MemberOptions> members;

  /** Null for a structure that is safe. */
  private final @Nullable SafetyWork safety;

  /** The positions of the members that call for repair, the worst first. */
  private final List<Integer> callingForRepair;

  /**
   * By year, the cheapest work that makes the structure safe. The set is empty for a safe
   * structure. A year is missing if no work in it would do.
   */
  private final SortedMap<Integer, SortedMap<Integer, WorkMethod>> forSafety = new TreeMap<>();

  /**
   * By year, the work for safety plus a repair of each member that calls for one. A year is missing
   * if that adds nothing.
   */
  private final SortedMap<Integer, SortedMap<Integer, WorkMethod>> forRepairs = new TreeMap<>();

  private final WorkSets sets;

  /** The best project after the last budget; null if none pays. */
  private final @Nullable Candidate deferred;

  NeedsAnalysis(
      PlanRequest request,
      List<MemberOptions> members,
      @Nullable SafetyWork safety,
      Progress progress) {
    this.request = request;
    this.members = members;
    this.safety = safety;

    callingForRepair =
        IntStream.range(0, members.size())
            .filter(position -> members.get(position).callForRepair != null)
            .boxed()
            .sorted(
                Comparator.<Integer, Action>comparing(
                        position -> requireNonNull(members.get(position).assessment.action()))
                    .thenComparingDouble(position -> -members.get(position).expectedLoss))
            .toList();
    sets = new WorkSets(request, members, false);
    for (int year = 0; year < request.budgets().size(); year++) {
      progress.report(0);
      SortedMap<Integer, WorkMethod> least = safety == null ? NOTHING : safety.cheapestIn(year);
      if (least != null) {
        forSafety.put(year, least);
        SortedMap<Integer, WorkMethod> repairs = withRepairs(year, callingForRepair.size());
        if (repairs.size() > least.size()) {
          forRepairs.put(year, repairs);
        }
      }
    }
    List<Candidate> afterBudgets = new ArrayList<>();
    for (int year = request.budgets().size(); year < Risk.YEARS; year++) {
      progress.report(0);
      for (SortedMap<Integer, WorkMethod> set : sets.best(year, NOTHING)) {
        afterBudgets.add(sets.candidate(year, set, 0));
      }
    }
    deferred =
        new StructureNeeds.Candidates(afterBudgets, sets.later)
            .best()
            .filter(best -> best.benefit() > 0)
            .orElse(null);
  }

  StructureNeeds needs(String id, StructureNeeds.Status status, double expectedLoss) {
    StructureNeeds.Candidates constrained =
        new StructureNeeds.Candidates(candidates(sets), sets.later);
    return new StructureNeeds(
        id,
        status,
        expectedLoss,
        deferred,
        constrained,
        unconstrained(constrained),
        safety == null ? null : safetyNeeds(safety),
        repairs());
  }

  private StructureNeeds.Safety safetyNeeds(SafetyWork work) {
    List<Candidate> cheapest =
        forSafety.entrySet().stream()
            .map(year -> candidate(sets, year.getKey(), year.getValue()))
            .toList();
    return new StructureNeeds.Safety(
        work.cause, cheapest, cheapest.isEmpty() ? work.obstacle() : null);
  }

  /**
   * The candidates for budgets that pay for everything. Work for safety takes its earliest year,
   * and a required repair a year of the service level. Only the best candidate is kept, unless the
   * request asks for all.
   */
  private StructureNeeds.Candidates unconstrained(StructureNeeds.Candidates constrained) {
    boolean differs = request.hasRoomForLaterWork();
    WorkSets from = differs ? new WorkSets(request, members, true) : sets;
    List<Candidate> projects = new ArrayList<>(differs ? candidates(from) : constrained.projects());
    List<Integer> allowed =
        forSafety.keySet().stream()
            .filter(
                year ->
                    !required(year).isEmpty()
                        && (safety != null
                            ? year.equals(forSafety.firstKey())
                            : year < request.serviceYears()))
            .toList();
    if (!allowed.isEmpty()) {
      projects.removeIf(candidate -> !allowed.contains(candidate.yearIndex()));
      allowed.forEach(year -> projects.add(candidate(from, year, required(year))));
      projects.sort(
          Comparator.comparingInt(Candidate::yearIndex).thenComparingDouble(Candidate::cost));
    }
    StructureNeeds.Candidates all = new StructureNeeds.Candidates(projects, from.later);
    return request.listsCandidates()
        ? all
        : new StructureNeeds.Candidates(all.best().stream().toList(), from.later);
  }

  /**
   * True if the structure is safe already, or if its reliability index meets the target after this
   * work.
   */
  private boolean meetsTargetBeta(int year, SortedMap<Integer, WorkMethod> work) {
    return safety == null || safety.meetsTargetBeta(year, work);
  }

  private SortedMap<Integer, WorkMethod> required(int year) {
    SortedMap<Integer, WorkMethod> least = requireNonNull(forSafety.get(year));
    return request.defersRepairs() ? least : forRepairs.getOrDefault(year, least);
  }

  private List<Candidate> candidates(WorkSets from) {
    Set<Candidate> candidates = new LinkedHashSet<>();
    for (int year : forSafety.keySet()) {
      SortedMap<Integer, WorkMethod> required = required(year);
      for (SortedMap<Integer, WorkMethod> set : from.best(year, required)) {
        Candidate candidate = candidate(from, year, set);
        if (required.isEmpty() ? candidate.benefit() > 0 : meetsTargetBeta(year, set)) {
          candidates.add(candidate);
        }
      }
    }
    return List.copyOf(candidates);
  }

  private Candidate candidate(WorkSets from, int year, SortedMap<Integer, WorkMethod> set) {
    return from.candidate(year, set, deferred == null ? 0 : deferred.benefit());
  }

  private StructureNeeds.Repairs repairs() {
    Map<String, String> calls = new LinkedHashMap<>();
    callingForRepair.stream()
        .map(members::get)
        .forEach(member -> calls.put(member.id(), requireNonNull(member.callForRepair).summary()));
    List<Candidate> complete = new ArrayList<>();
    Set<Candidate> partial = new LinkedHashSet<>();
    forRepairs.forEach(
        (year, all) -> {
          complete.add(candidate(sets, year, all));
          // Each partial repair has one more member than the last, or from ten members on a tenth
          // more.
          for (int count = 1; count < callingForRepair.size(); count += 1 + count / 10) {
            SortedMap<Integer, WorkMethod> part = withRepairs(year, count);
            if (part.size() > requireNonNull(forSafety.get(year)).size()) {
              partial.add(candidate(sets, year, part));
            }
          }
        });
    return new StructureNeeds.Repairs(calls, complete, List.copyOf(partial));
  }

  /**
   * The work for safety, plus the cheapest suitable repair of the worst {@code count} members that
   * call for one. A patch turns the forecast loss into a known one, which can lower beta below its
   * target. New bars are then taken instead.
   */
  private SortedMap<Integer, WorkMethod> withRepairs(int year, int count) {
    SortedMap<Integer, WorkMethod> least = requireNonNull(forSafety.get(year));
    for (boolean cheapest : List.of(true, false)) {
      SortedMap<Integer, WorkMethod> set = new TreeMap<>(least);
      for (int position : callingForRepair.subList(0, count)) {
        List<WorkMethod> repairs = members.get(position).repairs(year);
        if (!repairs.isEmpty()) {
          set.putIfAbsent(position, repairs.get(cheapest ? 0 : repairs.size() - 1));
        }
      }
      if (meetsTargetBeta(year, set)) {
        return set;
      }
    }
    return least;
  }
}
