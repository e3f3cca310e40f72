package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.estimate.Protection;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.lifetime.LimitStateCurve;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.MassLossPaths;
import io.rebarwatch.engine.lifetime.SymptomPaths;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One member's mass loss and symptoms in the months ahead. Each month is worked out when it is
 * first needed.
 */
final class CorrosionForecast {
  /**
   * The months ahead at which an assessment's reliability is worked out: closely at first, then in
   * whole years and in steps of about a fifth.
   */
  static final int[] MONTHS_AHEAD = {
    0, 2, 6, 12, 18, 24, 36, 48, 60, 72, 96, 120, 144, 180, 216, 264, 324, 396, 480, 576, 696, 840,
    1008, 1200
  };

  private final MemberModel model;
  private final MemberHistory.@Nullable MeasuredCrack crack;
  private final MassLossPaths paths;
  private @Nullable MassLossPaths untreatedFromNow;

  CorrosionForecast(MemberModel model) {
    this.model = model;
    crack = model.crack();
    paths = pathsOf(model, this::untreatedFromNow);
  }

  /**
   * The forecast of a model that differs from another only by a treatment that begins in so many
   * months, at least 1. The months before the treatment are taken from the other's forecast.
   */
  CorrosionForecast(MemberModel treated, CorrosionForecast untreated, int monthsToTreatment) {
    model = treated;
    crack = model.crack();
    paths = pathsOf(model, untreated::untreatedFromNow).sameAs(untreated.paths, monthsToTreatment);
  }

  /** The months from now of each year of a forecast. */
  static int[] everyYear() {
    return IntStream.rangeClosed(0, Figures.HORIZON_YEARS).map(year -> 12 * year).toArray();
  }

  /** The mass loss at these months from now, which rise from 0. */
  MassLossPaths paths(int[] months) {
    return paths.neverFalling(withLag(months));
  }

  /** The mass loss in every year, for a search that needs only a few of the years. */
  MassLossPaths yearlyPaths() {
    return paths.searched(withLag(everyYear()));
  }

  /** Each symptom at these months from now, along paths through the same months. */
  LimitStates<SymptomPaths> symptoms(MassLossPaths along, int[] months) {
    return model.limitStates().mapStates(state -> symptom(state, along, months));
  }

  /** Each limit state's reliability over the months of its symptom. */
  LimitStates<LimitStateCurve> curves(LimitStates<SymptomPaths> symptoms) {
    return symptoms.mapStates(
        state -> new LimitStateCurve(model.limitStates().of(state), symptoms.of(state)));
  }

  /**
   * The symptom of any limit state for at least so many months, in the steps of {@link
   * #MONTHS_AHEAD}.
   */
  Function<LimitStateType, SymptomPaths> symptomsFor(int months) {
    int reach = months + (crack == null ? 0 : crack.monthsAgo());
    long steps =
        Math.min(
            MONTHS_AHEAD.length,
            1 + Arrays.stream(MONTHS_AHEAD).filter(month -> month < reach).count());
    int[] grid = Arrays.copyOf(MONTHS_AHEAD, (int) steps);
    MassLossPaths along = paths.searched(withLag(grid));
    return state -> symptom(state, along, grid);
  }

  private SymptomPaths symptom(LimitStateType state, MassLossPaths along, int[] months) {
    return new SymptomPaths(
        model.limitStates().of(state),
        model.quickSymptom(state),
        along,
        state.isMeasured() ? crack : null,
        months);
  }

  /** These months, and also the number of months since the crack was measured. */
  private int[] withLag(int[] months) {
    int lag = crack == null ? 0 : Math.min(crack.monthsAgo(), months[months.length - 1]);
    return Arrays.binarySearch(months, lag) >= 0
        ? months
        : IntStream.concat(Arrays.stream(months), IntStream.of(lag)).sorted().toArray();
  }

  private MassLossPaths untreatedFromNow() {
    if (untreatedFromNow == null) {
      untreatedFromNow = new MassLossPaths(model.estimates().untreatedFromNow());
    }
    return untreatedFromNow;
  }

  private static MassLossPaths pathsOf(
      MemberModel model, Supplier<MassLossPaths> untreatedFromNow) {
    MassLossPaths paths = new MassLossPaths(model.estimates().full(), model.massLoss());
    MemberHistory.MeasuredCrack crack = model.crack();
    Protection protection = model.surveys().protection();
    int age = model.history().ageMonths();
    int lag = crack == null ? 0 : Math.min(crack.monthsAgo(), 12 * Figures.HORIZON_YEARS);
    if (lag > 0 && protection.actsFrom(age - lag)) {
      paths.takeGrowthSinceCrackFrom(
          untreatedFromNow.get(), protection.corrodingMonths(Math.max(0, age - lag), age));
    }
    return paths;
  }
}
