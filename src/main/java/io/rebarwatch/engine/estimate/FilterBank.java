package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.probability.StandardNormal;
import io.rebarwatch.engine.readings.EventType;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The Kalman filters under one set of {@link Fault}s: one for "still passive", and one for each
 * year of initiation. They are mixed by Bayes' rule. The likelihoods of a passive bar are assumed.
 */
final class FilterBank {
  /**
   * Passive steel seldom reads above this icorr. The higher a reading, the less likely the bar is
   * passive.
   */
  private static final double MOST_PASSIVE_ICORR_UA_CM2 = 0.3;

  private static final double MOST_PASSIVE_ICORR_SD = 0.5;
  private static final double LOG_CHANCE_OF_DAMAGE_IF_PASSIVE = Math.log(1e-100);

  final EstimatorParameters parameters;
  private final InitiationHazard hazard;
  private final Protection protection;
  private final double repairedDepthMm;
  private final KalmanFilter passive;
  private final Cohorts<KalmanFilter> active = new Cohorts<>(KalmanFilter::plus);
  private final @Nullable StableCrack stableCrack;
  private double logWeight;
  private int year = -1;
  private double time = 1;

  /** A bank that has not yet reached {@code firstYear}, with nothing observed so far. */
  FilterBank(
      EstimatorParameters parameters,
      InitiationHazard hazard,
      Protection protection,
      double repairedDepthMm,
      int firstYear) {
    this.parameters = parameters;
    this.hazard = hazard;
    this.protection = protection;
    this.repairedDepthMm = repairedDepthMm;
    passive = KalmanFilter.passive(parameters);
    stableCrack =
        parameters.faults.contains(Fault.OTHER_CAUSE) ? new StableCrack(parameters) : null;
    logWeight = Fault.logPriorOdds(parameters.faults);
    skipUnobservedYears(Math.min(firstYear, protection.firstYear()));
  }

  /** The logarithm of the faults' prior odds times the likelihood of the readings so far. */
  double logWeight() {
    return logWeight;
  }

  double probabilityPassive() {
    return Math.exp(passive.logWeight);
  }

  /**
   * Copies of the corroding filters, grown under a protection to a time within the year, and
   * weighted by a share.
   */
  List<KalmanFilter> grownTo(double later, Protection ahead, double share) {
    double logShare = Math.log(share);
    double years = ahead.corrodingYears(year, time, later);
    double leastLogWeight = Math.log(Projection.LEAST_WEIGHT);
    List<KalmanFilter> copies = new ArrayList<>();
    for (KalmanFilter filter : active.states()) {
      if (filter.logWeight + logShare >= leastLogWeight) {
        KalmanFilter copy = filter.copy();
        copy.logWeight += logShare;
        copy.grow(years);
        copies.add(copy);
      }
    }
    return copies;
  }

  /**
   * Adds to each year up to the present one the chance that corrosion began in it, times a share. A
   * merged filter stands for several years, and its weight is spread over them in proportion to
   * their prior chances.
   */
  void addInitiationChances(double[] byYear, double share) {
    List<KalmanFilter> filters = active.states();
    for (int i = 0; i < filters.size(); i++) {
      int first = active.firstYear(i);
      double[] spread =
          hazard.chances(first, i + 1 < filters.size() ? active.firstYear(i + 1) : year + 1);
      double scale = share * Math.exp(filters.get(i).logWeight) / StatUtils.sum(spread);
      for (int later = 0; later < spread.length; later++) {
        byYear[first + later] += scale * spread[later];
      }
    }
  }

  /** Moves on to the start of a year, unless it is there or within that year already. */
  void advanceTo(int laterYear) {
    while (year < laterYear) {
      growTo(1);
      year++;
      time = 0;
      startYear(passive);
      active.states().forEach(this::startYear);
      KalmanFilter newest = passive.initiated();
      newest.logWeight = splitOffInitiation();
      active.add(newest, year, year);
    }
  }

  /** Takes the next reading in time. */
  void observe(YearlyReading reading) {
    advanceTo(reading.year());
    growTo(reading.time());
    if (reading.type() == EventType.HALF_CELL) {
      active.states().forEach(filter -> filter.logWeight += Math.log(reading.value()));
      normalise();
      return;
    }
    Observation seen = Observation.of(reading, parameters, repairedDepthMm);
    if (reading.type() == EventType.ICORR) {
      passive.logWeight +=
          StandardNormal.logCdf(
              (Math.log(MOST_PASSIVE_ICORR_UA_CM2) - seen.value()) / MOST_PASSIVE_ICORR_SD);
      passive.observe(seen);
    } else if (!seen.censored()) {
      passive.logWeight += LOG_CHANCE_OF_DAMAGE_IF_PASSIVE;
    }
    active.states().forEach(filter -> filter.observe(seen));
    normalise();
    // Each bank turns a crack's width into its own ln depth. Banks must be compared on the density
    // of the width in mm, so the weight is corrected for that change of variable.
    if (stableCrack != null && reading.type() == EventType.CRACK_WIDTH) {
      logWeight += stableCrack.observe(reading);
    } else if (reading.isMeasuredCrack()) {
      logWeight -= Math.log(reading.value() + parameters.crackSlope * parameters.crackOnsetDepthMm);
    }
  }

  /**
   * Until the first reading or treatment the filters differ only in age, so one of them is grown
   * and copied year by year. This takes a time linear in the years, not quadratic.
   */
  private void skipUnobservedYears(int years) {
    List<Double> logWeights = new ArrayList<>();
    while (year + 1 < years) {
      year++;
      startYear(passive);
      logWeights.add(splitOffInitiation());
    }
    KalmanFilter ageing = passive.initiated();
    KalmanFilter[] byStart = new KalmanFilter[year + 1];
    for (int start = year; start >= 0; start--) {
      ageing.grow(1);
      ageing.logWeight = logWeights.get(start);
      byStart[start] = ageing.copy();
      ageing.driftRate();
      ageing.forgetDeviation();
    }
    for (int start = 0; start <= year; start++) {
      active.add(byStart[start], start, year);
    }
  }

  private void startYear(KalmanFilter filter) {
    if (year > 0) {
      filter.driftRate();
      filter.driftBias();
    }
    filter.forgetDeviation();
  }

  /** Takes this year's chance of initiation from the passive filter, and returns its logarithm. */
  private double splitOffInitiation() {
    double logChance = passive.logWeight + Math.log(hazard.inYear(year));
    passive.logWeight += Math.log1p(-hazard.inYear(year));
    return logChance;
  }

  private void growTo(double later) {
    double years = protection.corrodingYears(year, time, later);
    for (KalmanFilter filter : active.states()) {
      filter.grow(years);
    }
    time = later;
  }

  /**
   * Scales the filters' weights to add up to 1. Their sum before is the reading's likelihood, which
   * goes into the bank's weight.
   */
  private void normalise() {
    double largest = passive.logWeight;
    for (KalmanFilter filter : active.states()) {
      largest = Math.max(largest, filter.logWeight);
    }
    double sum = Math.exp(passive.logWeight - largest);
    for (KalmanFilter filter : active.states()) {
      sum += Math.exp(filter.logWeight - largest);
    }
    double logLikelihood = largest + Math.log(sum);
    logWeight += logLikelihood;
    passive.logWeight -= logLikelihood;
    for (KalmanFilter filter : active.states()) {
      filter.logWeight -= logLikelihood;
    }
  }
}
