package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.probability.FormResult;
import io.rebarwatch.engine.probability.LimitState;
import io.rebarwatch.engine.probability.ReliabilityException;
import io.rebarwatch.engine.probability.ResponseSurface;
import io.rebarwatch.engine.probability.Sampling;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.deck.DeckSection.Materials;
import io.rebarwatch.engine.system.grillage.Element;
import io.rebarwatch.engine.system.grillage.IncrementalAnalysis;
import io.rebarwatch.engine.system.grillage.IncrementalAnalysis.Laws;
import io.rebarwatch.engine.system.grillage.IncrementalAnalysis.Result;
import io.rebarwatch.engine.system.grillage.Load;
import io.rebarwatch.engine.system.section.FibreSection;
import io.rebarwatch.engine.system.section.MomentCurvature;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Beta as in Cavaco et al. (bridge), eqs. 18 to 20 as printed: an incremental analysis of the
 * grillage inside a response-surface loop of 90 Latin hypercube points (assumed; twice their 45).
 * It takes its load case and its first centre from the limit analysis, and follows the deck to a
 * mean deflection of 1/40 of the loaded span.
 */
final class IncrementalPath {
  private static final int POINTS = 90;
  private static final long SEED = 1968;
  private static final double SPAN_OVER_DEFLECTION = 40;

  /** The least strength for {@link MomentCurvature}'s added slope, over the largest dead moment. */
  private static final double LEAST_STRENGTH = 0.01;

  /** Beta, and the traffic factor at first crushing over the largest at the design point. */
  record Outcome(double beta, double crushingRatio) {}

  private final GirderDeck deck;
  private final DeckModel model;
  private final SectionCatalogue catalogue;
  private final int[] sections;

  IncrementalPath(GirderDeck deck, DeckModel model, SectionCatalogue catalogue) {
    this.deck = deck;
    this.model = model;
    this.catalogue = catalogue;
    List<Element> elements = model.grillage().elements();
    List<Double> places = IncrementalAnalysis.PLACES;
    sections = new int[2 * places.size() * elements.size()];
    for (int e = 0; e < elements.size(); e++) {
      for (int p = 0; p < places.size(); p++) {
        sections[slot(e, p, true)] = catalogue.at(elements.get(e), places.get(p), true);
        sections[slot(e, p, false)] = catalogue.at(elements.get(e), places.get(p), false);
      }
    }
  }

  /** Null if traffic does not drive the failure, or the analysis does not converge. */
  @Nullable Outcome run(
      DeckMargin margin, List<SlippingBar> bars, GoverningMechanism plastic, Runnable tick) {
    Mechanism mechanism = plastic.mechanism();
    if (mechanism.traffic() == 0 || plastic.beta() <= 0) {
      return null;
    }
    double deflection = deflection(mechanism.span());
    Load traffic = model.loads().cases(mechanism.span()).get(mechanism.loadCase());
    double[] start = plastic.point().standard();
    try {
      double[] centre = DesignPoint.physical(margin.variables(), start);
      IncrementalAnalysis pushed = analysis(margin, bars, centre, traffic, null);
      Result result = pushed.push(deflection, tick);
      LimitState g =
          x -> {
            tick.run();
            double factor = analysis(margin, bars, x, traffic, pushed).factorAt(deflection);
            return DeckMargin.theta(x) * factor - x[DeckMargin.TRAFFIC];
          };
      FormResult fitted =
          ResponseSurface.latinHypercube(margin.variables(), g, Sampling.of(POINTS, SEED), start);
      double ratio = result.factor() > 0 ? result.factorAtCrushing() / result.factor() : 1;
      return new Outcome(DesignPoint.of(fitted).beta(), Math.max(0, ratio));
    } catch (ReliabilityException e) {
      return null;
    }
  }

  /** The mean deflection at which the analysis stops (assumed), for a span counted from 1. */
  double deflection(int span) {
    return deck.spansM().get(span - 1) / SPAN_OVER_DEFLECTION;
  }

  IncrementalAnalysis analysis(
      DeckMargin margin,
      List<SlippingBar> bars,
      double[] x,
      Load traffic,
      @Nullable IncrementalAnalysis near) {
    double[] dead = model.deadMoments(x, margin.deadFactor(x));
    double least = LEAST_STRENGTH * Math.max(1, Arrays.stream(dead).max().orElseThrow());
    Laws laws = laws(DeckMargin.materials(x), bars, least);
    return new IncrementalAnalysis(model.grillage(), laws, dead, traffic, near);
  }

  private Laws laws(Materials materials, List<SlippingBar> bars, double leastStrength) {
    Map<FibreSection, MomentCurvature> tables = new HashMap<>();
    Map<Integer, MomentCurvature> byNumber = new HashMap<>();
    DeckSettings settings = deck.settings();
    return (element, place, sagging) ->
        byNumber.computeIfAbsent(
            sections[slot(element, place, sagging)],
            number ->
                number == SectionCatalogue.TORQUE
                    ? MomentCurvature.elasticPlastic(
                        DeckSettings.FIELDS.orDefault(
                            "torsionalStiffnessKnm2", settings.torsionalStiffnessKnm2()),
                        settings.plasticTorqueOrDefault())
                    : tables.computeIfAbsent(
                        catalogue.get(number).with(materials, bars),
                        section -> MomentCurvature.of(section, leastStrength)));
  }

  private static int slot(int element, int place, boolean sagging) {
    return 2 * (element * IncrementalAnalysis.PLACES.size() + place) + (sagging ? 0 : 1);
  }
}
