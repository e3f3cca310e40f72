package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;

/**
 * How one simulated member really corrodes, year by year. It shares no code and no draw with the
 * estimator or the forecast; only the symptoms of a given loss come from the member models, each
 * times a factor of this member's own. Treatments act as the manual assumes.
 */
final class TrueMember {
  private static final int YEARS = 200;

  private final MemberPhysics physics;
  private final int builtYear;
  private final double medianStartYears;
  private final boolean inChloride;
  private final double[] yearsToStart = new double[2];
  private final double[] icorr = new double[YEARS];
  private final double[] factors = new double[3];

  /** The state in the middle of a year. */
  record State(double massLoss, double crackMm, double icorr, boolean damaged, boolean weak) {}

  TrueMember(
      Member member,
      int builtYear,
      double medianStartYears,
      double medianIcorr,
      boolean inChloride,
      SplittableRandom random) {
    physics = MemberPhysics.of(member);
    this.inChloride = inChloride;
    this.builtYear = builtYear;
    this.medianStartYears = medianStartYears;
    Arrays.setAll(yearsToStart, life -> medianStartYears * factor(random, 0.7));
    Arrays.setAll(factors, symptom -> factor(random, 0.3));
    double rate = medianIcorr * factor(random, 0.6);
    for (int year = 0; year < YEARS; year++) {
      rate *= factor(random, 0.08);
      icorr[year] = rate * factor(random, 0.2);
    }
  }

  static double factor(SplittableRandom random, double logSd) {
    return Math.exp(logSd * random.nextGaussian());
  }

  /** The states from one year to another, with work at the start of some years. */
  List<State> states(int from, int to, NavigableMap<Integer, WorkMethod> work) {
    double diameterMm = physics.member().bars().diameterMm();
    double toStart = yearsToStart[0];
    double depthMm = 0;
    double kept = 0;
    List<State> states = new ArrayList<>();
    for (int year = builtYear; year <= to; year++) {
      int workYear = requireNonNullElse(work.floorKey(year), 0);
      WorkMethod method = work.get(workYear);
      if (year == workYear && (method == WorkMethod.PATCH || method == WorkMethod.REPLACE)) {
        depthMm = method == WorkMethod.PATCH ? depthMm : 0;
        kept = loss(depthMm, diameterMm);
        boolean salty = method == WorkMethod.PATCH && inChloride;
        toStart = yearsToStart[1] * (salty ? Math.min(1, 5 / medianStartYears) : 1);
      }
      boolean coated = method == WorkMethod.COATING && year >= workYear && year < workYear + 15;
      boolean shielded =
          method == WorkMethod.CATHODIC_PROTECTION && year >= workYear && year < workYear + 25;
      toStart -= coated ? 0.2 : shielded ? 0.05 : 1;
      double rate =
          toStart > 0 ? 0 : icorr[year - builtYear] * (coated ? 0.7 : shielded ? 0.05 : 1);
      if (year >= from) {
        states.add(state(loss(depthMm + 0.0116 * rate / 2, diameterMm), kept, rate));
      }
      depthMm += 0.0116 * rate;
    }
    return states;
  }

  private State state(double loss, double kept, double rate) {
    Limits limits = physics.member().limitsOrDefault();
    double crackMm = factors[0] * physics.crackWidthMm(loss, kept);
    return new State(
        loss,
        crackMm,
        rate,
        crackMm >= limits.crackWidthOrDefault()
            || factors[1] * physics.bondLoss(loss, kept) >= limits.bondLossOrDefault(),
        factors[2] * physics.momentLoss(loss, kept) >= limits.momentLossOrDefault());
  }

  private static double loss(double depthMm, double diameterMm) {
    return 1 - Math.pow(Math.max(0, 1 - 2 * depthMm / diameterMm), 2);
  }
}
