package io.rebarwatch.engine.system.deck;

import static io.rebarwatch.engine.system.SystemFixtures.confirmed;
import static io.rebarwatch.engine.system.SystemFixtures.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemIndices.State;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.system.grillage.Hinges;
import io.rebarwatch.engine.system.grillage.Load;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties that hold for any deck, tried on seeded ones. */
class RandomDeckTest {
  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  static LongStream fewSeeds() {
    return LongStream.range(100, 110);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void limitAnalysisAgreesWithTheNodalProgram(long seed) {
    DeckProbe probe = new DeckProbe(RandomDecks.of(seed, 5, 3), null);
    SplittableRandom random = new SplittableRandom(seed);
    int span = 1 + random.nextInt(probe.deck.spansM().size());
    List<Load> cases = probe.model.loads().cases(span);
    int loadCase = random.nextInt(cases.size());
    List<SlippingBar> bars =
        random
            .doubles(probe.layout.lines().size(), 0, 0.04)
            .mapToObj(loss -> SlippingBar.of(loss, 1, true))
            .toList();
    double ours = probe.model.collapseAtMeans(probe.margin, bars, span, loadCase).factor();
    double expected = NodalProgram.factor(probe, bars, cases.get(loadCase));
    if (Double.isNaN(expected)) {
      assertThat(ours).isEqualTo(Double.NEGATIVE_INFINITY);
    } else {
      assertThat(ours).isCloseTo(expected, within(1e-4));
    }
  }

  /** The search is per span; here every load case gets a search and a design point of its own. */
  @ParameterizedTest
  @MethodSource("fewSeeds")
  void liveBetaIsTheLowestOfAllLoadCases(long seed) {
    StructureDefinition structure = RandomDecks.of(seed, 4, 3);
    DeckProbe probe = new DeckProbe(structure, null);
    MemberCorrosion[] corrosion = RandomDecks.corrosion(seed, structure.members().size());
    SystemState state = state(structure, corrosion);
    DeckStudy study = probe.deck.study(structure, Progress.NONE);
    DeckStudy rechecked = probe.deck.recheck(structure, study, state, Progress.NONE);
    SystemIndices live = probe.deck.indices(structure, rechecked, state);
    assertThat(live.state()).isEqualTo(State.READY);
    assertThat(probe.deck.recheck(structure, rechecked, state, Progress.NONE)).isEqualTo(rechecked);
    List<SlippingBar> bars =
        Arrays.stream(corrosion).map(one -> SlippingBar.of(one.massLoss(), 1, true)).toList();
    assertThat(live.beta()).isCloseTo(caseByCase(probe, bars), within(0.005));
    List<SlippingBar> anchored =
        Arrays.stream(corrosion).map(one -> SlippingBar.of(one.massLoss(), 1, false)).toList();
    assertThat(live.betaIfAnchored()).isCloseTo(caseByCase(probe, anchored), within(0.005));
    for (int k = 1; k < study.curve().size(); k++) {
      assertThat(study.curve().get(k).beta()).isLessThan(study.curve().get(k - 1).beta() + 1e-3);
    }
  }

  /** The study is cut to one mechanism, so the recheck must find all that the state needs. */
  @ParameterizedTest
  @MethodSource("fewSeeds")
  void recheckCoversTheConfirmedState(long seed) {
    StructureDefinition structure = RandomDecks.of(seed, 3, 2);
    DeckProbe probe = new DeckProbe(structure, null);
    SystemState state = state(structure, confirmed(0.3, 0, false), confirmed(0.08, 0.08, false));
    DeckStudy whole = probe.deck.study(structure, Progress.NONE);
    DeckStudy sparse =
        new DeckStudy(
            null, whole.curve(), whole.robustnessGains(), whole.mechanisms().subList(0, 1));
    DeckStudy rechecked = probe.deck.recheck(structure, sparse, state, Progress.NONE);
    List<SlippingBar> bars = new ArrayList<>(probe.bars(0.08));
    bars.set(0, SlippingBar.SOUND);
    assertThat(probe.deck.indices(structure, rechecked, state).betaConfirmed())
        .isCloseTo(caseByCase(probe, bars), within(0.005));
  }

  static double caseByCase(DeckProbe probe, List<SlippingBar> bars) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int span : probe.model.loads().spans()) {
      List<Load> cases = probe.model.loads().cases(span);
      for (int i = 0; i < cases.size(); i++) {
        double[] traffic = probe.model.grillage().freeMoments(cases.get(i));
        Hinges hinges = probe.model.collapseAtMeans(probe.margin, bars, span, i).hinges();
        for (int round = 0; hinges != null && round < 3; round++) {
          DesignPoint point =
              probe.margin.designPoint(probe.model.mechanism(hinges, span), bars, new double[8]);
          lowest = Math.min(lowest, point.beta());
          hinges =
              probe.model.overloadCheck(probe.margin, bars, point.beyond(-1e-3)).overload(traffic);
        }
      }
    }
    return lowest;
  }
}
