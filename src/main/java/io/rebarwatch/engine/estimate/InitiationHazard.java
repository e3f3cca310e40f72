package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.probability.StandardNormal;
import java.util.ArrayList;
import java.util.List;

/**
 * The chance that corrosion begins in each year of a member's age, if it has not begun before. It
 * follows from the assumed chance of initiation by the age t, where some places are sheltered:
 *
 * <pre>G(t) = 0.85 Phi(ln(t / tm) / sT) + 0.15 Phi(ln(t / (6 tm)) / sT)</pre>
 *
 * <p>A chloride or carbonation survey replaces G, and a treatment scales the yearly chance.
 */
final class InitiationHazard {
  private static final double SHELTERED_SHARE = 0.15;
  private static final double SHELTERED_DELAY = 6;

  private final EstimatorParameters parameters;
  private final SurveyFindings surveys;
  private final List<Double> byYear = new ArrayList<>();
  private double stillPassive = 1;

  InitiationHazard(EstimatorParameters parameters, SurveyFindings surveys) {
    this.parameters = parameters;
    this.surveys = surveys;
  }

  InitiationHazard under(Protection protection) {
    return new InitiationHazard(parameters, surveys.with(protection));
  }

  double inYear(int year) {
    while (byYear.size() <= year) {
      double later = stillPassiveAt(byYear.size() + 1);
      double hazard = (stillPassive - later) / Math.max(stillPassive, 1e-12);
      byYear.add(
          Math.max(1e-4, Math.min(0.999, hazard))
              * surveys.protection().hazardFactorOfYear(byYear.size()));
      stillPassive = later;
    }
    return byYear.get(year);
  }

  /**
   * The chance of initiation in each year from {@code firstYear} up to {@code endYear}, which is
   * left out, for a bar that is passive at the start.
   */
  double[] chances(int firstYear, int endYear) {
    double[] chances = new double[endYear - firstYear];
    double passive = 1;
    for (int i = 0; i < chances.length; i++) {
      chances[i] = passive * inYear(firstYear + i);
      passive -= chances[i];
    }
    return chances;
  }

  private double stillPassiveAt(int ageYears) {
    if (surveys.initiatedBy() != null) {
      return 1 - surveys.initiatedBy().applyAsDouble(ageYears);
    }
    double score = Math.log(parameters.initiationYears / ageYears) / parameters.initiationSd;
    double delay = Math.log(SHELTERED_DELAY) / parameters.initiationSd;
    return (1 - SHELTERED_SHARE) * StandardNormal.cdf(score)
        + SHELTERED_SHARE * StandardNormal.cdf(score + delay);
  }
}
