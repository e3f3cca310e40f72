package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Warning;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Groups a member's chloride slices into cores, and fits the cores that can govern. Only a year's
 * worst core counts, and each fit takes milliseconds. So in a year with many cores, only the newest
 * and those with the most chloride at the bars are fitted.
 */
public final class FittedCores {
  /**
   * How many of the newest year's worst cores are fitted, for each of the two rankings in {@link
   * #worst}.
   */
  private static final int MOST_FITTED = 20;

  /** How many are fitted for an earlier year, whose cores only set a lower bound on the chance. */
  private static final int MOST_FITTED_EARLIER = 4;

  private static final int MOST_DRAWN = 12;
  private static final int MOST_WARNINGS = 3;

  /** One core's chance of having started corrosion by an age, and when the core was taken. */
  public record Fitted(Instant time, DoubleUnaryOperator initiatedBy, Supplier<CoreFit> refit) {}

  /** A core that can be used. */
  private record Candidate(Instant time, Core core, List<ChlorideSlice> slices) {}

  /** Newest first. */
  public final List<Fitted> fits = new ArrayList<>();

  /** The months that have a core which can be used. */
  public final Set<YearMonth> months = new HashSet<>();

  private final List<Warning> warnings = new ArrayList<>();

  public FittedCores(
      List<ChlorideSlice> slices,
      Member member,
      Cover cover,
      SurveyParameters parameters,
      ToDoubleFunction<Instant> ageYears) {
    if (slices.isEmpty()) {
      return;
    }
    double binder = member.concrete().binderOrDefault();
    SortedMap<ChlorideSlice, List<ChlorideSlice>> newestFirst =
        new TreeMap<>(
            Comparator.comparing(ChlorideSlice::time)
                .reversed()
                .thenComparing(ChlorideSlice::core));
    slices.forEach(
        slice -> newestFirst.computeIfAbsent(slice, unused -> new ArrayList<>()).add(slice));
    Map<Integer, List<Candidate>> years = new LinkedHashMap<>();
    newestFirst.forEach(
        (any, own) -> {
          Instant time = any.time();
          Core core =
              Core.of(
                  (any.core().isEmpty() ? "the core" : "core " + any.core())
                      + " of "
                      + Figures.date(time),
                  ageYears.applyAsDouble(time),
                  own.stream()
                      .map(
                          slice ->
                              new CoreProfile.Slice(
                                  slice.depthMm(), Figures.rounded(slice.kgM3(binder)), true))
                      .toList(),
                  parameters);
          if (warnings.size() < MOST_WARNINGS) {
            core.warning().ifPresent(warnings::add);
          }
          if (core.isUsable()) {
            months.add(MonthlySummary.monthOf(time));
            years
                .computeIfAbsent(Figures.date(time).getYear(), unused -> new ArrayList<>())
                .add(new Candidate(time, core, own));
          }
        });
    ChlorideModel model = new ChlorideModel(member, cover, parameters);
    Function<Candidate, Front> front =
        one -> Front.ofCores(one.slices, member, cover, parameters, ageYears).get(0);
    for (List<Candidate> year : years.values()) {
      for (Candidate one : worst(year, fits.isEmpty() ? MOST_FITTED : MOST_FITTED_EARLIER, front)) {
        Core core = one.core;
        Supplier<CoreFit> fit = () -> new CoreFit(core, model);
        fits.add(new Fitted(one.time, fit.get().initiation(), fit));
      }
    }
  }

  /**
   * Picks a year's newest core, its worst cores at the age when they were taken, and its worst at
   * three times that age. A steep profile may have little chloride at the bars yet, and overtake
   * the others later.
   */
  private static List<Candidate> worst(
      List<Candidate> newestFirst, int most, Function<Candidate, Front> frontOf) {
    if (newestFirst.size() <= 2 * most) {
      return newestFirst;
    }
    List<Front> fronts = newestFirst.stream().map(frontOf).toList();
    Set<Integer> chosen = new TreeSet<>(List.of(0));
    for (int timesTheAge : List.of(1, 3)) {
      double[] chances =
          fronts.stream()
              .mapToDouble(front -> front.reachedBy().applyAsDouble(timesTheAge * front.ageYears()))
              .toArray();
      IntStream.range(0, chances.length)
          .boxed()
          .sorted(Comparator.comparingDouble(i -> -chances[i]))
          .limit(most)
          .forEach(chosen::add);
    }
    return chosen.stream().map(newestFirst::get).toList();
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** The newest year's cores at this age in years, the worst first. */
  public List<CoreProfile> profiles(double age) {
    return fits.stream()
        .filter(
            core -> Figures.date(core.time).getYear() == Figures.date(fits.get(0).time).getYear())
        .sorted(Comparator.comparingDouble(core -> -core.initiatedBy.applyAsDouble(age)))
        .limit(MOST_DRAWN)
        .map(core -> core.refit.get().profile(age))
        .toList();
  }
}
