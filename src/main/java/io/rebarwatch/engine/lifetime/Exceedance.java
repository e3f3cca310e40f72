package io.rebarwatch.engine.lifetime;

import io.rebarwatch.engine.estimate.MonotoneTable;
import io.rebarwatch.engine.evidence.MemberHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The chance of being past one limit, which is 1 less the gamma reliability of a {@link
 * LimitStateCurve}. An instance keeps its tables, so that all the forecasts of one member share
 * them.
 */
public final class Exceedance {
  private final LimitStateModel model;
  private final MemberHistory.@Nullable MeasuredCrack crack;
  private final UnaryOperator<double[]> symptom;
  private final MonotoneTable chanceOfGrowth;

  /**
   * One time of a forecast.
   *
   * @param byBand the chance, in the order of {@link Bands}
   * @param shareOfLimit the median symptom over the limit
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and only read
  public record Point(double[] byBand, double shareOfLimit) {}

  /**
   * For a member whose last repair left this mass loss.
   *
   * @param crack only for cracking, and only where one was measured
   * @param sameLimit an instance for the same limit and crack, whose table of chances is reused;
   *     may be null
   */
  public Exceedance(
      LimitStateType state,
      LimitStateModel model,
      double repaired,
      MemberHistory.@Nullable MeasuredCrack crack,
      @Nullable Exceedance sameLimit) {
    this.model = model;
    this.crack = crack;
    symptom = state.isMeasured() ? model::atLevels : model.tabulatedFrom(repaired);
    double margin = model.limit() - measured();
    chanceOfGrowth =
        sameLimit != null
            ? sameLimit.chanceOfGrowth
            : MonotoneTable.of(
                grown -> model.gamma().exceedance(grown, margin),
                0,
                Math.max(model.limit(), model.later() == null ? model.at(1) : 1),
                4e-4,
                0.1);
  }

  /** The chance at each of these months from now. */
  public List<Point> along(MassLossPaths paths, int[] months) {
    double[] now = crack == null ? new double[0] : symptom.apply(paths.at(0));
    List<Point> points = new ArrayList<>();
    for (int month : months) {
      double[] losses = paths.at(month);
      double[] grown = model.raised(symptom.apply(losses), month, losses);
      if (crack != null) {
        SymptomPaths.limitToGrowthSince(
            now, symptom.apply(paths.withLag(month, crack.monthsAgo())), grown);
      }
      points.add(
          new Point(
              Bands.means(chanceOfGrowth.at(grown)),
              LimitStateModel.shareOfLimit(
                  measured() + grown[ProbabilityLevels.MIDDLE], model.limit())));
    }
    return points;
  }

  private double measured() {
    return crack == null ? 0 : crack.widthMm();
  }
}
