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
 * Makes one structure's candidates for each budget year, with any work that safety or the service
 * level requires.
 */
final class OfferMaker {
  private static final SortedMap<Integer, WorkMethod> NOTHING = Collections.emptySortedMap();

  private final PlanRequest request;
  private final List<MemberOptions> members;
  private final SafetyWork safety;
  private final boolean unsafe;

  /** The positions of the members that call for repair, the worst first. */
  private final List<Integer> calling;

  /**
   * By year, where there is such work: the cheapest that makes the structure safe, and that which
   * also answers all calls.
   */
  private final SortedMap<Integer, SortedMap<Integer, WorkMethod>> forSafety = new TreeMap<>();

  private final SortedMap<Integer, SortedMap<Integer, WorkMethod>> forRepairs = new TreeMap<>();
  private final WorkSets sets;
  private final @Nullable Candidate waiting;

  OfferMaker(
      PlanRequest request,
      List<MemberOptions> members,
      SafetyWork safety,
      boolean unsafe,
      Progress progress) {
    this.request = request;
    this.members = members;
    this.safety = safety;
    this.unsafe = unsafe;
    calling =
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
      SortedMap<Integer, WorkMethod> least = unsafe ? safety.cheapestIn(year) : NOTHING;
      if (least != null) {
        forSafety.put(year, least);
        SortedMap<Integer, WorkMethod> repairs = withRepairs(year, calling.size());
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
    waiting =
        new Offers.Choices(afterBudgets, sets.later)
            .best()
            .filter(best -> best.benefit() > 0)
            .orElse(null);
  }

  Offers offers(
      String id, Offers.Standing standing, double expectedLoss, @Nullable String whyUnsafe) {
    Offers.Choices choices = new Offers.Choices(candidates(sets), sets.later);
    List<Candidate> cheapest =
        forSafety.entrySet().stream()
            .filter(year -> unsafe)
            .map(year -> candidate(sets, year.getKey(), year.getValue()))
            .toList();
    return new Offers(
        id,
        standing,
        expectedLoss,
        waiting,
        choices,
        ideal(choices),
        whyUnsafe == null
            ? null
            : new Offers.Safety(whyUnsafe, cheapest, cheapest.isEmpty() ? safety.obstacle() : null),
        repairs());
  }

  /**
   * Work for safety is done in its earliest year. Only the best candidate is kept, unless all are
   * to be listed.
   */
  private Offers.Choices ideal(Offers.Choices choices) {
    WorkSets free =
        request.budgets().size() > LifeCycle.YEARS_BETWEEN_PROJECTS
            ? new WorkSets(request, members, true)
            : null;
    List<Candidate> all = new ArrayList<>(free == null ? choices.candidates() : candidates(free));
    List<Integer> allowed =
        forSafety.keySet().stream()
            .filter(
                year ->
                    !required(year).isEmpty()
                        && (unsafe
                            ? year.equals(forSafety.firstKey())
                            : year < request.serviceYears()))
            .toList();
    if (!allowed.isEmpty()) {
      all.removeIf(candidate -> !allowed.contains(candidate.yearIndex()));
      allowed.forEach(year -> all.add(candidate(free == null ? sets : free, year, required(year))));
      all.sort(Comparator.comparingInt(Candidate::yearIndex).thenComparingDouble(Candidate::cost));
    }
    Offers.Choices ideal = new Offers.Choices(all, free == null ? sets.later : free.later);
    return request.listsCandidates()
        ? ideal
        : new Offers.Choices(ideal.best().stream().toList(), ideal.later());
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
        if (required.isEmpty() ? candidate.benefit() > 0 : !unsafe || safety.keepsBeta(year, set)) {
          candidates.add(candidate);
        }
      }
    }
    return List.copyOf(candidates);
  }

  private Candidate candidate(WorkSets from, int year, SortedMap<Integer, WorkMethod> set) {
    return from.candidate(year, set, waiting == null ? 0 : waiting.benefit());
  }

  private Offers.Repairs repairs() {
    Map<String, String> calls = new LinkedHashMap<>();
    calling.stream()
        .map(members::get)
        .forEach(member -> calls.put(member.id(), requireNonNull(member.callForRepair).summary()));
    List<Candidate> whole = new ArrayList<>();
    Set<Candidate> parts = new LinkedHashSet<>();
    forRepairs.forEach(
        (year, all) -> {
          whole.add(candidate(sets, year, all));
          // Beyond ten members, each part is a tenth larger than the one before.
          for (int count = 1; count < calling.size(); count += 1 + count / 10) {
            SortedMap<Integer, WorkMethod> part = withRepairs(year, count);
            if (part.size() > requireNonNull(forSafety.get(year)).size()) {
              parts.add(candidate(sets, year, part));
            }
          }
        });
    return new Offers.Repairs(calls, whole, List.copyOf(parts));
  }

  /**
   * The work for safety, and the cheapest fit repair of so many of the members that call for one. A
   * patch makes the forecast loss certain, so new bars take its place where it would lower beta too
   * far.
   */
  private SortedMap<Integer, WorkMethod> withRepairs(int year, int count) {
    SortedMap<Integer, WorkMethod> least = requireNonNull(forSafety.get(year));
    for (boolean cheapest : List.of(true, false)) {
      SortedMap<Integer, WorkMethod> set = new TreeMap<>(least);
      for (int position : calling.subList(0, count)) {
        List<WorkMethod> repairs = members.get(position).repairs(year);
        if (!repairs.isEmpty()) {
          set.putIfAbsent(position, repairs.get(cheapest ? 0 : repairs.size() - 1));
        }
      }
      if (!unsafe || safety.keepsBeta(year, set)) {
        return set;
      }
    }
    return least;
  }
}
