package io.rebarwatch.engine.system.beam;

import io.rebarwatch.engine.probability.MonteCarlo;
import io.rebarwatch.engine.probability.RandomVariable;
import io.rebarwatch.engine.system.SystemIndices.FirstFailure;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Follows one sampled beam through its states of corrosion, and counts its first failure mode and
 * its path in each. The beam is loaded afresh in each state. Once it has collapsed, it counts as
 * collapsed in all later states, on its latest path. The load of first failure only falls with
 * corrosion, so bisection skips the states in which nothing fails.
 */
final class PathTally implements MonteCarlo.Tally {
  static final int MODES = FirstFailure.values().length;

  /** The counts of one state: each first mode, then each path. */
  static final int OUTCOMES = MODES + FailurePath.values().length;

  /** About how many checks are made between two reports of progress. */
  private static final int WORK_PER_REPORT = 2_000_000;

  private final BeamModel model;
  private final CorrodedBeam[] states;
  private final IntConsumer samplesDone;
  private final FailureTree tree;
  private final double[] scratch;
  private final int samplesPerReport;
  private int unreported;

  PathTally(BeamModel model, List<CorrodedBeam> states, IntConsumer samplesDone) {
    this.model = model;
    this.states = states.toArray(new CorrodedBeam[0]);
    this.samplesDone = samplesDone;
    tree = new FailureTree(model.statics());
    scratch = this.states[0].scratch();
    samplesPerReport =
        Math.max(
            1,
            WORK_PER_REPORT / (states.size() * model.statics().checks() * model.statics().spans()));
  }

  /** The random variables of a sample, in the order that {@link #add} reads them. */
  static List<RandomVariable> variables(BeamModel model) {
    RandomVariable standard = RandomVariable.normal(0, 1);
    return List.of(
        standard,
        standard,
        standard,
        model.permanentLoad(),
        model.variableLoad(),
        model.modelRatio());
  }

  @Override
  public void add(double[] x, long[] counts) {
    MaterialStrengths strengths = model.strengthsAt(x[0], x[1], x[2]);
    double load = Math.max(BeamModel.LEAST_LOAD_KN_PER_M, x[3] + x[4]) * x[5];
    int path = -1;
    for (int state = firstDamaged(strengths, load); state < states.length; state++) {
      if (load > tree.collapseLoad(states[state].resistances(strengths, scratch))) {
        path = tree.path().ordinal();
      }
      counts[state * OUTCOMES + tree.firstMode().ordinal()]++;
      if (path >= 0) {
        counts[state * OUTCOMES + MODES + path]++;
      }
    }
    if (++unreported == samplesPerReport) {
      samplesDone.accept(unreported);
      unreported = 0;
    }
  }

  private int firstDamaged(MaterialStrengths strengths, double load) {
    int intact = -1;
    int damaged = states.length;
    // The most corroded state is tried first, since most samples survive even that.
    for (int state = damaged - 1; damaged - intact > 1; state = (intact + damaged) / 2) {
      if (load > tree.firstFailureLoad(states[state].resistances(strengths, scratch))) {
        damaged = state;
      } else {
        intact = state;
      }
    }
    return damaged;
  }
}
