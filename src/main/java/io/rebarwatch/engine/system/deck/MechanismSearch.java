package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.deck.DeckModel.OverloadCheck;
import io.rebarwatch.engine.system.grillage.Hinges;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the mechanisms that govern a deck. For each span it takes the stored one with the lowest
 * beta, and tries every traffic case at that design point by limit analysis. A case that is not
 * carried gives a new mechanism; if its beta is lower, all cases are tried again at its point.
 */
final class MechanismSearch {
  /**
   * Load cases are first tried this far past the design point, in standard deviations. Most are
   * carried even there, and the rest reveal mechanisms with design points nearby.
   */
  private static final double LOOK_AHEAD = 0.1;

  private record State(DeckMargin margin, List<SlippingBar> bars) {}

  private final DeckModel model;
  private final Set<State> completed = new HashSet<>();
  private final Set<Mechanism> store;
  private final Map<Integer, List<double[]>> trafficMoments = new HashMap<>();

  MechanismSearch(DeckModel model, List<Mechanism> known) {
    this.model = model;
    store = new LinkedHashSet<>(known);
  }

  List<Mechanism> mechanisms() {
    return List.copyOf(store);
  }

  /** Finds and stores the governing mechanism of each span, in one state of corrosion. */
  void complete(DeckMargin margin, List<SlippingBar> bars, Progress progress) {
    if (!completed.add(new State(margin, bars))) {
      return;
    }
    int count = model.loads().spans().size();
    int done = 0;
    for (int span : model.loads().spans()) {
      double share = (double) done++ / count;
      store.add(worst(span, margin, bars, () -> progress.report(share)));
    }
  }

  /**
   * The governing mechanism in each of a series of states of corrosion.
   *
   * @param spacing a state is searched for new mechanisms once the square root of any girder's
   *     force ratio has changed by this much. A hinge's place depends on that root. The first and
   *     the last state are always searched
   */
  List<GoverningMechanism> along(
      DeckMargin margin, List<List<SlippingBar>> states, double spacing, Progress progress) {
    List<List<SlippingBar>> searched = new ArrayList<>(List.of(states.get(0)));
    for (int i = 1; i < states.size(); i++) {
      double moved = distance(states.get(i), searched.get(searched.size() - 1));
      if (moved > (i + 1 < states.size() ? spacing : 0)) {
        searched.add(states.get(i));
      }
    }
    for (int i = 0; i < searched.size(); i++) {
      double step = 0.9 / searched.size();
      complete(margin, searched.get(i), progress.part(i * step, (i + 1) * step));
    }
    List<Mechanism> all = mechanisms();
    List<GoverningMechanism> governing = new ArrayList<>();
    for (List<SlippingBar> bars : states) {
      progress.report(0.9 + 0.1 * governing.size() / states.size());
      governing.add(GoverningMechanism.among(all, margin, bars));
    }
    return governing;
  }

  private static double distance(List<SlippingBar> one, List<SlippingBar> other) {
    return IntStream.range(0, one.size())
        .mapToDouble(
            girder ->
                Math.abs(
                    Math.sqrt(one.get(girder).forceRatio())
                        - Math.sqrt(other.get(girder).forceRatio())))
        .max()
        .orElseThrow();
  }

  private Mechanism worst(int span, DeckMargin margin, List<SlippingBar> bars, Runnable tick) {
    List<double[]> cases =
        trafficMoments.computeIfAbsent(
            span,
            key -> model.loads().cases(key).stream().map(model.grillage()::freeMoments).toList());
    List<Mechanism> own = GoverningMechanism.inSpan(store, span);
    if (own.isEmpty()) {
      own = List.of(model.mechanism(model.collapseAtMeans(margin, bars, span, 0).hinges(), span));
    }
    GoverningMechanism best = GoverningMechanism.among(own, margin, bars);
    Set<Mechanism> tried = new HashSet<>(Set.of(best.mechanism()));
    int next = best.mechanism().loadCase();
    while (best.beta() > DesignPoint.LOWEST_BETA) {
      List<OverloadCheck> checks =
          List.of(
              model.overloadCheck(margin, bars, best.point().beyond(LOOK_AHEAD)),
              model.overloadCheck(margin, bars, best.point().standard()));
      GoverningMechanism better = null;
      for (int casesTried = 0; better == null && casesTried < cases.size(); casesTried++) {
        tick.run();
        better = improve(best, cases.get(next), checks, tried, margin, bars);
        next = better == null ? (next + 1) % cases.size() : next;
      }
      if (better == null) {
        break;
      }
      best = better;
    }
    return best.mechanism();
  }

  private @Nullable GoverningMechanism improve(
      GoverningMechanism best,
      double[] traffic,
      List<OverloadCheck> checks,
      Set<Mechanism> tried,
      DeckMargin margin,
      List<SlippingBar> bars) {
    for (OverloadCheck check : checks) {
      Hinges hinges = check.overload(traffic);
      if (hinges == null) {
        return null;
      }
      Mechanism found = model.mechanism(hinges, best.mechanism().span());
      if (tried.add(found)) {
        DesignPoint point = margin.designPoint(found, bars, best.point().standard());
        if (point.beta() < best.beta() - GoverningMechanism.LEAST_GAIN) {
          return new GoverningMechanism(found, point);
        }
      }
    }
    return null;
  }
}
