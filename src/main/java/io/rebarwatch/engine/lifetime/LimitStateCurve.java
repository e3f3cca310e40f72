package io.rebarwatch.engine.lifetime;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.estimate.MonotoneTable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One limit state's reliability over time. R(t) is the mean over the probability levels of each
 * lifetime model's reliability, so it carries the uncertainty of the loss.
 */
public final class LimitStateCurve {

  private final SymptomPaths symptom;
  private final LimitStateModel model;
  private final int[] months;
  private final double[][] growth;
  private final double[] weibull;
  private final double[] gamma;

  /** The symptom's months must rise to the horizon. */
  public LimitStateCurve(LimitStateModel model, SymptomPaths symptom) {
    this.symptom = symptom;
    this.model = model;
    months = symptom.months;
    growth = IntStream.range(0, months.length).mapToObj(symptom::growth).toArray(double[][]::new);
    double measured = symptom.measured;
    double most = model.limit();
    for (double[] levels : growth) {
      for (double value : levels) {
        most = Math.max(most, value);
      }
    }
    weibull = reliabilities(grown -> model.weibullReliability(measured + grown), most);
    gamma =
        reliabilities(grown -> model.gamma().reliability(grown, model.limit() - measured), most);
  }

  /**
   * The figures of this limit state. {@code yearly} is the same mass loss as the symptom's, through
   * every year.
   */
  public LimitStateAssessment assessment(MassLossPaths yearly) {

    double value = symptom.at(0, 0.5);
    boolean exceeded = value >= model.limit();
    return new LimitStateAssessment(
        value,
        model.limit(),
        exceeded,
        lifetime(weibull, exceeded),
        lifetime(gamma, exceeded),
        symptom.yearsToLimit(yearly),
        model.leading(),
        model.applies());
  }

  /** The state at one of the curve's times, by its index. */
  public Symptom at(int time) {

    return new Symptom(
        Quantiles.from(level -> symptom.at(time, level)),
        model.limit(),
        Figures.rounded(weibull[time]),
        Figures.rounded(gamma[time]));
  }

  /** R at each time: now from the model itself, and later from a table of it. */
  private double[] reliabilities(DoubleUnaryOperator ofGrowth, double mostGrowth) {
    MonotoneTable table = MonotoneTable.of(ofGrowth, 0, mostGrowth, 4e-4, 0.1);
    double[] reliabilities = new double[months.length];
    double lowest = 1;
    for (int time = 0; time < months.length; time++) {
      double[] byLevel =
          time == 0 ? ProbabilityLevels.map(ofGrowth, growth[0]) : table.at(growth[time]);
      lowest = Math.min(lowest, ProbabilityLevels.mean(byLevel));
      reliabilities[time] = lowest < 1e-12 ? 0 : lowest;
    }
    return reliabilities;
  }

  private LimitStateAssessment.Lifetime lifetime(double[] reliabilities, boolean exceeded) {
    return new LimitStateAssessment.Lifetime(
        Figures.rounded(reliabilities[0]),
        exceeded || reliabilities[0] == 0
            ? Quantiles.ZERO
            : Quantiles.from(failed -> yearsUntil(reliabilities, failed)));
  }

  /** The years until the reliability has lost this share of its present value. */
  private double yearsUntil(double[] reliabilities, double failed) {
    double target = reliabilities[0] * (1 - failed);
    for (int time = 1; time < months.length; time++) {
      if (reliabilities[time] <= target) {
        double share =
            (reliabilities[time - 1] - target) / (reliabilities[time - 1] - reliabilities[time]);
        return (months[time - 1] + share * (months[time] - months[time - 1])) / 12;
      }
    }
    return Figures.HORIZON_YEARS;
  }
}
