package io.rebarwatch.engine.system.beam;

import io.rebarwatch.engine.probability.StandardNormal;
import io.rebarwatch.engine.system.SystemIndices.FirstFailure;
import io.rebarwatch.engine.system.beam.StrengthIntegral.Precision;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A beam's probabilities by integration: Pf is the mean, over the strengths, of the chance that the
 * load exceeds the collapse load, and beta = -Phi^-1(Pf). FORM would not do, since the beam has
 * several design points and a floored concrete strength has a kink. The method is ours. Not
 * thread-safe.
 */
final class BeamReliability {
  /** Beta is clamped to these bounds, so that it is finite for a beam with no steel left. */
  static final double LEAST_BETA = -10;

  static final double MOST_BETA = 20;

  private static final double LEAST_FAILURE = StandardNormal.cdf(-MOST_BETA);
  private static final double LEAST_SURVIVAL = StandardNormal.cdf(LEAST_BETA);
  private static final List<FirstFailure> MODES = List.of(FirstFailure.values());

  private final BeamModel model;
  private final LoadDistribution load;
  private final FailureTree tree;
  private final StrengthIntegral integral;

  BeamReliability(BeamModel model, List<Double> loadQuantilesKnPerM) {
    this.model = model;
    load = new LoadDistribution(loadQuantilesKnPerM);
    tree = new FailureTree(model.statics());
    integral = new StrengthIntegral(model);
  }

  double beta(CorrodedBeam beam) {
    double[] scratch = beam.scratch();
    double failure =
        integral.of(
            (strengths, weight) ->
                weight * load.above(tree.collapseLoad(beam.resistances(strengths, scratch))),
            anyDamage(beam),
            LEAST_FAILURE,
            Precision.FINE);
    if (failure < 0.5) {
      return Math.min(MOST_BETA, -StandardNormal.quantile(failure));
    }
    double survival =
        integral.of(
            (strengths, weight) ->
                weight * load.atMost(tree.collapseLoad(beam.resistances(strengths, scratch))),
            (weakest, strongest) ->
                load.atMost(model.statics().mostLoad(beam.resistances(strongest, scratch))),
            LEAST_SURVIVAL,
            Precision.FINE);
    return Math.max(LEAST_BETA, StandardNormal.quantile(survival));
  }

  /** The chance that each mode is the first to give way, whether or not the beam then collapses. */
  double[] firstModes(CorrodedBeam beam, Precision precision) {
    double[] scratch = beam.scratch();
    double[] chances = new double[MODES.size()];
    integral.of(
        (strengths, weight) -> {
          double chance =
              weight * load.above(tree.firstFailureLoad(beam.resistances(strengths, scratch)));
          chances[tree.firstMode().ordinal()] += chance;
          return chance;
        },
        anyDamage(beam),
        LEAST_FAILURE,
        precision);
    return chances;
  }

  /** The likeliest first failure mode; if all have probability 0, that at mean strengths. */
  FirstFailure leadingMode(CorrodedBeam beam) {
    double[] chances = firstModes(beam, Precision.FINE);
    FirstFailure leader =
        Collections.max(MODES, Comparator.comparingDouble(mode -> chances[mode.ordinal()]));
    if (chances[leader.ordinal()] > 0) {
      return leader;
    }
    tree.firstFailureLoad(beam.resistances(model.meanStrengths(), beam.scratch()));
    return tree.firstMode();
  }

  /**
   * True if shear is the likeliest first failure mode. A rough integral answers first where shear
   * is far less likely than another mode.
   */
  boolean shearLeads(CorrodedBeam beam) {
    double[] rough = firstModes(beam, Precision.ROUGH);
    return 2 * rough[FirstFailure.SHEAR.ordinal()] >= Arrays.stream(rough).max().orElseThrow()
        && leadingMode(beam) == FirstFailure.SHEAR;
  }

  MeanBeam atMeanStrengths(CorrodedBeam beam) {
    return MeanBeam.of(model, tree, beam);
  }

  private StrengthIntegral.Bound anyDamage(CorrodedBeam beam) {
    double[] scratch = beam.scratch();
    return (weakest, strongest) ->
        load.above(tree.firstFailureLoad(beam.resistances(weakest, scratch)));
  }
}
