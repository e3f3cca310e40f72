package io.rebarwatch.engine.assessment;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.estimate.PlainEstimator;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.member.MemberEstimates;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.structure.EstimatorSettings;
import io.rebarwatch.engine.structure.LifetimeModel;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A member's limit states straight from their formulas, to check the quick ones against: 1,000 even
 * levels, no tables, and lives found month by month.
 */
final class PlainAssessor {
  private static final double[] LEVELS =
      IntStream.range(0, 1000).mapToDouble(i -> (i + 0.5) / 1000).toArray();

  private final MemberHistory record;
  private final MemberPhysics physics;
  private final Limits limits;
  private final PlainEstimator estimator;
  private final Map<Integer, double[]> losses = new HashMap<>();

  PlainAssessor(RandomMember given) {
    Member member = given.structure().inherited(given.member());
    record =
        new MemberHistory(given.events().evidence(), given.structure().builtOn(), given.asOf());
    physics = MemberPhysics.of(member);
    limits = member.limits();
    estimator =
        new PlainEstimator(
            MemberEstimates.priors(physics, physics.member().coverMm()),
            EstimatorSettings.DEFAULT,
            record.readings(EstimatorSettings.DEFAULT.crackDetectionLimitOrDefault()),
            record.ageMonths(),
            record.repairedMassLoss());
  }

  Quantiles xpPercent(int monthsAhead) {
    double[] loss = losses(monthsAhead);
    return new Quantiles(
        50 * (loss[49] + loss[50]), 50 * (loss[499] + loss[500]), 50 * (loss[949] + loss[950]));
  }

  LimitStateAssessment assess(LimitStateType state) {
    double limit =
        new LimitStates<>(limits.crackWidthMm(), limits.bondLoss(), limits.momentLoss(), null)
            .of(state);
    double rate = new LimitStates<>(3.0, 25.0, 3.5, null).of(state);
    MemberHistory.MeasuredCrack crack =
        state == LimitStateType.CRACKING ? record.cracks().toForecast() : null;
    double measured = crack == null ? 0 : crack.widthMm();
    double[] sorted = growth(state, crack, 0).sorted().toArray();
    double value = measured + (sorted[499] + sorted[500]) / 2;
    IntToDoubleFunction weibull =
        month ->
            growth(state, crack, month)
                    .map(grown -> Math.exp(-Math.pow((measured + grown) / limit, 2.6)))
                    .sum()
                / 1000;
    IntToDoubleFunction gamma =
        month ->
            measured >= limit
                ? 0
                : growth(state, crack, month)
                        .map(
                            grown ->
                                grown <= 0
                                    ? 1
                                    : 1
                                        - RegularizedGamma.Q.value(
                                            rate * grown, rate * (limit - measured)))
                        .sum()
                    / 1000;
    return new LimitStateAssessment(
        value,
        limit,
        value >= limit,
        lifetime(weibull, value >= limit),
        lifetime(gamma, value >= limit),
        Quantiles.from(chance -> yearsToLimit(state, crack, limit - measured, chance)),
        state == LimitStateType.FLEXURE ? LifetimeModel.WEIBULL : LifetimeModel.GAMMA,
        true);
  }

  /** The first month in which this share of the paths has used up the margin. */
  private double yearsToLimit(
      LimitStateType state, MemberHistory.MeasuredCrack crack, double margin, double chance) {
    int low = 0;
    int high = 1200;
    while (low < high) {
      int middle = (low + high) / 2;
      if (growth(state, crack, middle).filter(grown -> grown >= margin).count() >= 1000 * chance) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low / 12.0;
  }

  private static LimitStateAssessment.Lifetime lifetime(
      IntToDoubleFunction reliability, boolean exceeded) {
    double now = reliability.applyAsDouble(0);
    return new LimitStateAssessment.Lifetime(
        now,
        Quantiles.from(
            failed -> {
              double target = now * (1 - failed);
              if (exceeded || reliability.applyAsDouble(1200) > target) {
                return exceeded ? 0 : 100;
              }
              int before = 0;
              int after = 1200;
              while (after - before > 1 + before / 25) {
                int middle = (before + after) / 2;
                if (reliability.applyAsDouble(middle) > target) {
                  before = middle;
                } else {
                  after = middle;
                }
              }
              double start = reliability.applyAsDouble(before);
              return (before
                      + (after - before)
                          * (start - target)
                          / (start - reliability.applyAsDouble(after)))
                  / 12;
            }));
  }

  private DoubleStream growth(LimitStateType state, MemberHistory.MeasuredCrack crack, int month) {
    return IntStream.range(0, LEVELS.length)
        .mapToDouble(
            level ->
                crack == null
                    ? symptom(state, month, level)
                    : Math.min(
                        symptom(state, month + crack.monthsAgo(), level) - symptom(state, 0, level),
                        symptom(state, month, level)))
        .map(grown -> Math.max(0, grown));
  }

  /** The loss at each level, never below that of an earlier year. */
  private double[] losses(int month) {
    if (!losses.containsKey(month)) {
      int age = record.ageMonths() + month;
      double[] loss = estimator.massLosses(age, LEVELS);
      double[] before = month == 0 ? loss : losses((month - 1) / 12 * 12);
      Arrays.setAll(loss, level -> Math.max(loss[level], before[level]));
      losses.put(month, loss);
    }
    return losses.get(month);
  }

  private double symptom(LimitStateType state, int month, int level) {
    double loss = losses(Math.min(1200, month))[level];
    return switch (state) {
      case CRACKING -> physics.crackWidthMm(loss, record.repairedMassLoss());
      case BOND -> physics.bondLoss(loss, record.repairedMassLoss());
      case FLEXURE -> physics.momentLoss(loss, record.repairedMassLoss());
      case SHEAR -> throw new IllegalArgumentException("The plain assessor has no shear.");
    };
  }
}
