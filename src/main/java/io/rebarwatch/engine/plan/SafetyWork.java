package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.SystemLine;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.treatments.Repair;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest repairs that end a structure's action {@code act_now}. Two things must hold
 * afterwards. Every member with that action is repaired. The system's reliability index, beta,
 * meets its target at the measured losses. Members that get no repair are taken as they are on the
 * day of planning.
 */
final class SafetyWork {
  /**
   * Once one set of repairs is known to be enough, the search for a cheaper set works out beta
   * about this many more times for each budget year.
   */
  private static final int MOST_TRIALS = 60;

  /** Why the structure is unsafe, as a sentence. */
  final String cause;

  private final StructureToPlan structure;
  private final List<MemberOptions> members;
  private final Map<String, MemberCorrosion> corrosion;
  private final Progress progress;

  /**
   * The positions of the members that may be repaired, the least measured loss first. The search
   * tries to leave them out in this order.
   */
  private final List<Integer> leastLostFirst;

  /** A repaired member's corrosion, by its position and the mass loss that the repair leaves. */
  private final Map<List<Number>, MemberCorrosion> repaired = new HashMap<>();

  /** Each beta worked out so far, by the mass loss left in each repaired member. */
  private final Map<Map<Integer, Double>, Double> betas = new HashMap<>();

  private @Nullable SortedMap<Integer, WorkMethod> cheapest;

  /** The search ends once {@link #betas} holds more than this many. */
  private int lastTrial;

  /**
   * {@code corrosion} is each member's state today. It is empty for a structure that has no beta to
   * meet.
   */
  SafetyWork(
      String cause,
      StructureToPlan structure,
      List<MemberOptions> members,
      Map<String, MemberCorrosion> corrosion,
      Progress progress) {
    this.cause = cause;
    this.structure = structure;
    this.members = members;
    this.corrosion = corrosion;
    this.progress = progress;
    leastLostFirst =
        IntStream.range(0, members.size())
            .filter(position -> members.get(position).mayGetWork)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    position ->
                        requireNonNull(members.get(position).assessment.judgedLoss())
                            .measuredPercent()))
            .toList();
  }

  /**
   * The cheapest repairs in a year that make the structure safe, by member's position. Null if no
   * priced repairs would.
   */
  @Nullable SortedMap<Integer, WorkMethod> cheapestIn(int year) {
    SortedMap<Integer, WorkMethod> least = new TreeMap<>();
    for (int position : leastLostFirst) {
      if (mustActNow(position)) {
        List<WorkMethod> repairs = members.get(position).repairs(year);
        if (repairs.isEmpty()) {
          return null;
        }
        least.put(position, repairs.get(0));
      }
    }
    if (!least.isEmpty() && meetsTargetBeta(year, least)) {
      return least;
    }
    SortedMap<Integer, WorkMethod> most = mostThorough(year);
    cheapest = null;
    if (meetsTargetBeta(year, most)) {
      lastTrial = betas.size() + MOST_TRIALS;
      searchCheaper(year, most, 0, 0);
    }
    return cheapest;
  }

  /**
   * True if beta at the measured losses meets its target after this work, or if the structure has
   * no beta.
   */
  boolean meetsTargetBeta(int year, SortedMap<Integer, WorkMethod> work) {
    return corrosion.isEmpty()
        || beta(lossesKept(year, work)) >= SystemLine.targetBeta(structure.definition());
  }

  /** Why {@link #cheapestIn} finds nothing in the first year. */
  String obstacle() {
    List<String> overloaded =
        members.stream().filter(MemberOptions::isTooWeakWhenSound).map(MemberOptions::id).toList();
    if (!overloaded.isEmpty()) {
      return "No repair would make it safe: %s would be too weak for its loads even when sound. It needs strengthening or a lower load."
          .formatted(Figures.some(overloaded));
    }
    List<String> unpriced =
        leastLostFirst.stream()
            .filter(this::mustActNow)
            .map(members::get)
            .filter(member -> member.repairs(0).isEmpty())
            .map(MemberOptions::id)
            .toList();
    if (!unpriced.isEmpty()) {
      return "No priced work would make it safe: "
          + Figures.some(unpriced)
          + " would still be too weak. Give a price for replace.";
    }
    double target = SystemLine.targetBeta(structure.definition());
    double renewed = beta(newBarsIn(IntStream.range(0, members.size()).boxed().toList()));
    if (renewed < target) {
      return "No repair would make it safe: with new bars in every member its reliability index would be "
          + Figures.beside(renewed, target)
          + ", below the target of "
          + Figures.limit(target)
          + ". It needs strengthening or a lower load.";
    }
    if (beta(newBarsIn(leastLostFirst)) >= target) {
      return "No priced work would bring its reliability index to the target, but new bars would. Give a price for replace.";
    }
    return "It cannot be made safe without work on members whose figures are assumed. First inspect "
        + Figures.some(
            members.stream().filter(member -> !member.mayGetWork).map(MemberOptions::id).toList())
        + ".";
  }

  /**
   * Searches depth first for cheaper repairs, starting from {@code work}, which is known to be
   * enough. Each member in turn is tried with no repair, and then with each repair. The first
   * {@code decided} members are fixed, and their repairs cost {@code spent}.
   */
  private void searchCheaper(
      int year, SortedMap<Integer, WorkMethod> work, int decided, double spent) {
    if (cheapest != null && (spent >= price(cheapest) || betas.size() > lastTrial)) {
      return;
    }
    if (decided == leastLostFirst.size()) {
      cheapest = work;
      return;
    }
    int position = leastLostFirst.get(decided);
    MemberOptions member = members.get(position);
    SortedMap<Integer, WorkMethod> without = new TreeMap<>(work);
    without.remove(position);
    if (!mustActNow(position) && !without.isEmpty() && meetsTargetBeta(year, without)) {
      searchCheaper(year, without, decided + 1, spent);
    }
    for (WorkMethod repair : member.repairs(year)) {
      SortedMap<Integer, WorkMethod> with = new TreeMap<>(work);
      with.put(position, repair);
      if ((cheapest == null || spent + member.price(repair) < price(cheapest))
          && meetsTargetBeta(year, with)) {
        searchCheaper(year, with, decided + 1, spent + member.price(repair));
      }
    }
  }

  /**
   * The most thorough repair of every member. A patch turns the forecast loss into a known one,
   * which would lower beta for a member without a damage reading. Such a member gets new bars or
   * nothing.
   */
  private SortedMap<Integer, WorkMethod> mostThorough(int year) {
    SortedMap<Integer, WorkMethod> work = new TreeMap<>();
    for (int position : leastLostFirst) {
      MemberOptions member = members.get(position);
      List<WorkMethod> repairs = member.repairs(year);
      boolean damaged = requireNonNull(member.assessment.confirmed()).newestDamage() != null;
      if (repairs.contains(WorkMethod.REPLACE) || (!repairs.isEmpty() && damaged)) {
        work.put(position, repairs.get(repairs.size() - 1));
      }
    }
    return work;
  }

  private boolean mustActNow(int position) {
    return members.get(position).assessment.action() == Action.ACT_NOW;
  }

  private double price(SortedMap<Integer, WorkMethod> work) {
    return work.entrySet().stream()
        .mapToDouble(entry -> members.get(entry.getKey()).price(entry.getValue()))
        .sum();
  }

  private static Map<Integer, Double> newBarsIn(List<Integer> positions) {
    return positions.stream().collect(Collectors.toMap(position -> position, position -> 0.0));
  }

  private Map<Integer, Double> lossesKept(int year, SortedMap<Integer, WorkMethod> work) {
    Map<Integer, Double> kept = new HashMap<>();
    work.forEach(
        (position, method) -> {
          if (method.treatment() == null) {
            kept.put(position, members.get(position).lossKept(method, year));
          }
        });
    return kept;
  }

  /**
   * Beta at the measured losses, after repairs that leave these mass losses. A beta that cannot be
   * worked out counts as 0.
   */
  private double beta(Map<Integer, Double> lossesKept) {
    progress.report(0);
    return betas.computeIfAbsent(
        lossesKept,
        unused -> {
          Map<String, MemberCorrosion> after = new TreeMap<>(corrosion);
          lossesKept.forEach(
              (position, kept) ->
                  after.put(
                      members.get(position).id(),
                      repaired.computeIfAbsent(
                          List.of(position, kept), key -> corrosionIfRepaired(position, kept))));
          return requireNonNullElse(
              requireNonNull(structure.system())
                  .apply(new SystemState(structure.asOf(), after))
                  .betaMeasured(),
              0.0);
        });
  }

  private MemberCorrosion corrosionIfRepaired(int position, double lossKept) {
    Member member = structure.definition().members().get(position);
    Repair repair =
        new Repair(structure.asOf().atStartOfDay().toInstant(ZoneOffset.UTC), 100 * lossKept, null);
    return MemberAssessor.corrosion(
        structure.definition(),
        member,
        structure.evidenceOf(member).repaired(repair),
        structure.asOf());
  }
}
