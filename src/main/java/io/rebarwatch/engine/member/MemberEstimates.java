package io.rebarwatch.engine.member;

import io.rebarwatch.engine.estimate.MemberPriors;
import io.rebarwatch.engine.estimate.SurveyFindings;
import io.rebarwatch.engine.estimate.XpEstimate;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.evidence.MemberSurveys;
import io.rebarwatch.engine.physics.Initiation;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.structure.EstimatorSettings;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Member;
import org.jspecify.annotations.Nullable;

/** The estimate of one member's mass loss from all its readings, now and at earlier ages. */
public final class MemberEstimates {
  /** An exposure class gives a mean rate, and the prior needs a median. The ratio is assumed. */
  private static final double MEAN_OVER_MEDIAN_RATE = 1.25;

  private static final double CRACK_SLOPE_SD = 0.6;

  private final MemberPriors priors;
  private final MemberSurveys surveys;
  private final EstimatorSettings settings;
  private final MonthlyReadings readings;
  private final int ageMonths;
  private final double repaired;
  private final XpEstimate full;
  private @Nullable XpEstimate untreated;

  MemberEstimates(MemberPhysics physics, MemberHistory history, MemberSurveys surveys) {

    this.surveys = surveys;
    priors = priors(physics, surveys.coverMm());
    settings = physics.member().modelOrDefault().estimatorOrDefault();
    readings = surveys.readings();
    ageMonths = history.ageMonths();
    repaired = history.repairedMassLoss();
    full = atAge(ageMonths);
  }

  XpEstimate full() {
    return full;
  }

  /** The estimate as it was at an earlier age, from the readings up to then. */
  XpEstimate atAge(int months) {
    return new XpEstimate(priors, settings, readings, surveys.findings(months), months, repaired);
  }

  /** The estimate as it would be if every treatment ended now. */
  XpEstimate untreatedFromNow() {
    if (untreated == null) {
      SurveyFindings findings = surveys.findings(ageMonths);
      untreated =
          new XpEstimate(
              priors,
              settings,
              readings,
              findings.with(findings.protection().until(ageMonths)),
              ageMonths,
              repaired);
    }
    return untreated;
  }

  /** For estimates that differ from the others only by a treatment that is still to come. */
  void shareUntreatedWith(MemberEstimates other) {
    untreated = other.untreatedFromNow();
  }

  /** What the estimator takes from a member's definition, and from its cover. */
  public static MemberPriors priors(MemberPhysics physics, double coverMm) {
    Member member = physics.member();
    ExposureClass attack = member.classOfExposure();
    return new MemberPriors(
        member.bars().diameterMm(),
        Initiation.priorYears(member, coverMm),
        attack == null
            ? 1
            : attack.meanRateUmPerYear()
                / 1000
                / MassLoss.MM_PER_YEAR_PER_UA_CM2
                / MEAN_OVER_MEDIAN_RATE,
        physics.crackSlope(),
        CRACK_SLOPE_SD,
        physics.crackOnsetDepthMm());
  }
}
