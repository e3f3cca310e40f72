package io.rebarwatch.engine.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Forecasts the filters beyond the last reading, for all the sets of faults that share one law of
 * the corrosion rate. Those sets differ only in how they take a reading, so one forecast serves
 * them all.
 */
final class Projection {
  /**
   * A filter with less probability than this is left out of every answer. The finest quantile in
   * use is 1e-4.
   */
  static final double LEAST_WEIGHT = 1e-7;

  private final EstimatorParameters parameters;
  private final InitiationHazard hazard;
  private final Protection protection;

  /** The bars that were corroding already, at the start of the last year reached. */
  private final List<ForecastState> begun;

  /**
   * The bars that have begun to corrode during the forecast, at the start of the last year reached.
   */
  private final Cohorts<ForecastState> later = new Cohorts<>(ForecastState::plus);

  /** Each year forecast so far, from {@link #firstYear} on. */
  private final List<Year> years = new ArrayList<>();

  private final int firstYear;

  /**
   * The state of a bar in its first year of corrosion, by the part of a year for which it has
   * corroded.
   */
  private final Map<Double, ForecastState> initiatedFor = new HashMap<>();

  /**
   * One year of age.
   *
   * @param corroding the bars that were corroding at its start
   * @param initiated the chance that corrosion begins in it
   * @param passive the chance that it has not begun by its end
   */
  private record Year(List<ForecastState> corroding, double initiated, double passive) {}

  /** Starts from filters that stand at the end of a year of the member's age. */
  Projection(
      EstimatorParameters parameters,
      InitiationHazard hazard,
      Protection protection,
      List<KalmanFilter> filters,
      double probabilityPassive,
      int filtersYear) {
    this.parameters = parameters;
    this.hazard = hazard;

    this.protection = protection;
    begun = merged(filters);
    firstYear = filtersYear + 1;
    startNextYear(probabilityPassive);
  }

  /**
   * The chance that corrosion has not begun by the end of a year of age, from {@link #firstYear}
   * on.
   */
  double probabilityPassive(int year) {
    return reach(year).passive;
  }

  /** The lost radius at a time from 0 to 1 within a year of age, from {@link #firstYear} on. */
  List<MixtureComponent> depthsAt(int year, double time) {
    Year start = reach(year);
    ForecastState.Step step = stepTo(year, time);
    List<MixtureComponent> depths = new ArrayList<>(start.corroding.size() + 1);
    start.corroding.forEach(state -> depths.add(state.after(step).depth()));
    if (start.initiated >= LEAST_WEIGHT) {
      depths.add(newlyInitiated(year, start.initiated, time).depth());
    }
    return depths;
  }

  private Year reach(int wantedYear) {
    for (int year = firstYear + years.size() - 1; year < wantedYear; year++) {
      Year ending = years.get(year - firstYear);
      ForecastState.Step wholeYear = stepTo(year, 1);
      begun.replaceAll(state -> state.after(wholeYear));
      later.states().replaceAll(state -> state.after(wholeYear));
      if (ending.initiated >= LEAST_WEIGHT) {
        later.add(newlyInitiated(year, ending.initiated, 1), year, year);
      }
      startNextYear(ending.passive);
    }
    return years.get(wantedYear - firstYear);
  }

  private ForecastState.Step stepTo(int year, double time) {
    return new ForecastState.Step(parameters, protection.corrodingYears(year, 0, time));
  }

  private void startNextYear(double passive) {
    double initiated = passive * hazard.inYear(firstYear + years.size());
    List<ForecastState> corroding = new ArrayList<>(begun);
    corroding.addAll(later.states());
    years.add(new Year(corroding, initiated, passive - initiated));
  }

  private ForecastState newlyInitiated(int year, double chance, double time) {
    return initiatedFor
        .computeIfAbsent(
            protection.corrodingYears(year, 0, time),
            corroding -> {
              KalmanFilter bar = KalmanFilter.passive(parameters).initiated();
              bar.grow(corroding);
              return bar.forecastState();
            })
        .withWeight(chance);
  }

  /** Merges the filters whose depths and rates are both alike. */
  private static List<ForecastState> merged(List<KalmanFilter> filters) {
    List<ForecastState> groups = new ArrayList<>();
    List<MixtureComponent> depths = new ArrayList<>();
    List<MixtureComponent> rates = new ArrayList<>();
    for (KalmanFilter filter : filters) {
      ForecastState state = filter.forecastState();
      MixtureComponent depth = filter.depth();
      MixtureComponent rate = state.rate();
      int match = groups.size() - 1;
      while (match >= 0
          && !(depths.get(match).resembles(depth) && rates.get(match).resembles(rate))) {
        match--;
      }
      if (match >= 0) {
        groups.set(match, groups.get(match).plus(state));
      } else {
        groups.add(state);
        depths.add(depth);
        rates.add(rate);
      }
    }
    return groups;
  }
}
