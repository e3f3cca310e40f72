package io.rebarwatch.engine.calculators;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.calculators.CrackBandRequest.Pair;
import io.rebarwatch.engine.calculators.CrackBandResult.Band;
import io.rebarwatch.engine.calculators.CrackBandResult.Edge;
import io.rebarwatch.engine.calculators.CrackBandResult.Point;
import io.rebarwatch.engine.lifetime.CurrentHistory;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.RegressionBand;
import io.rebarwatch.engine.lifetime.RemainingLife;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.RunningMinimum;
import io.rebarwatch.engine.physics.RustGrowth;
import io.rebarwatch.engine.structure.Warning;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Confidence and prediction bands on the crack width, and what they mean for R and life. */
public final class CrackBandCalculator {
  private final MemberPhysics physics;
  private final LimitStateModel crack;
  private final RustGrowth rust;
  private final @Nullable CurrentHistory history;
  private final double level;
  private final RegressionBand scatter;

  private CrackBandCalculator(CrackBandRequest request) {
    physics = MemberPhysics.of(request.member().withLimits(request.limits()));
    crack = LimitStateModel.ofPapers(physics).cracking();
    rust = physics.rustGrowth();
    List<CurrentHistory.Period> icorr = request.icorr();
    history = icorr == null ? null : new CurrentHistory(icorr);
    level = requireNonNullElse(request.level(), 0.9);
    scatter =
        RegressionBand.fit(
            request.pairs().stream().mapToDouble(Pair::penetrationRatio).toArray(),
            request.pairs().stream().mapToDouble(Pair::crackWidthMm).toArray(),
            level);
  }

  public static CrackBandResult calculate(CrackBandRequest request) {
    return new CrackBandCalculator(request).result(request.pairs(), request.ratiosAsked());
  }

  private CrackBandResult result(List<Pair> pairs, List<Double> ratios) {
    List<Point> points = ratios.stream().map(this::point).toList();
    double bias =
        pairs.stream().mapToDouble(p -> p.crackWidthMm() - crack.at(2 * p.penetrationRatio())).sum()
            / pairs.size();
    List<Warning> warnings =
        ResultConversions.warnings(physics, ratios.stream().mapToDouble(r -> 2 * r));
    warnings.removeIf(warning -> !ResultConversions.concernsCracking(warning));
    if (history != null && points.stream().anyMatch(p -> p.prediction().upper().exceeded())) {
      warnings.add(0, ResultConversions.LIMIT_EXCEEDED);
    }
    if (Math.abs(bias) > scatter.confidenceHalfWidth(scatter.meanX())) {
      warnings.add(
          new Warning(
              "model_bias",
              "On average the measured widths lie outside the confidence band. The bands are"
                  + " centred on the model, so choose a crack model that fits them better."));
    }
    return new CrackBandResult(
        level, scatter.slope(), scatter.residualSd(), bias, crack.limit(), points, warnings);
  }

  private Point point(double ratio) {
    double loss = 2 * ratio;
    Double years =
        history == null ? null : ResultConversions.orNull(history.yearsTo(rust.charge(loss)));
    return new Point(
        ratio,
        100 * loss,
        years,
        edge(crack::at, loss, years),
        band(scatter::confidenceHalfWidth, loss, years),
        band(scatter::predictionHalfWidth, loss, years));
  }

  private Band band(DoubleUnaryOperator halfWidth, double loss, @Nullable Double years) {
    return new Band(
        halfWidth.applyAsDouble(loss / 2),
        edge(x -> Math.max(0, crack.at(x) - halfWidth.applyAsDouble(x / 2)), loss, years),
        edge(x -> crack.at(x) + halfWidth.applyAsDouble(x / 2), loss, years));
  }

  private Edge edge(DoubleUnaryOperator widthAt, double loss, @Nullable Double years) {
    double width = widthAt.applyAsDouble(loss);
    RemainingLife life = null;
    CurrentHistory current = history;
    if (current != null && years != null) {
      // A band's edge can fall with penetration, but a crack cannot narrow: use its running
      // maximum.
      var negated =
          new RunningMinimum(x -> -widthAt.applyAsDouble(x), loss, 1, 1e-5 * crack.limit());
      life =
          RemainingLife.weibull(
              crack.weibull(),
              t ->
                  t <= years
                      ? width
                      : -negated.upTo(Math.max(loss, rust.massLoss(current.charge(t)))),
              years);
    }
    return new Edge(width >= crack.limit(), width, crack.weibull().reliability(width), life);
  }
}
