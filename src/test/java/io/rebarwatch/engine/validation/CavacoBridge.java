package io.rebarwatch.engine.validation;

import static io.rebarwatch.engine.system.SystemFixtures.example;
import static io.rebarwatch.engine.system.WorkedExamples.at;
import static io.rebarwatch.engine.system.WorkedExamples.bridge;
import static io.rebarwatch.engine.system.WorkedExamples.bridgeWith;
import static io.rebarwatch.engine.system.WorkedExamples.girderAlone;
import static io.rebarwatch.engine.system.WorkedExamples.incremental;
import static io.rebarwatch.engine.system.WorkedExamples.others;
import static io.rebarwatch.engine.system.WorkedExamples.withoutDebonding;
import static io.rebarwatch.engine.validation.Comparison.figure;
import static io.rebarwatch.engine.validation.Comparison.figures;
import static io.rebarwatch.engine.validation.Comparison.of;
import static io.rebarwatch.engine.validation.Tolerance.BETA;
import static io.rebarwatch.engine.validation.Tolerance.PROBABILITY;
import static io.rebarwatch.engine.validation.Tolerance.ROBUSTNESS;

import io.rebarwatch.engine.system.WorkedExamples;
import io.rebarwatch.engine.system.analyses.RobustnessAnalysis.Request;
import io.rebarwatch.engine.system.analyses.RobustnessAnalysis.Result;
import java.util.ArrayList;
import java.util.List;

/** The figures of Cavaco et al. (bridge) for the Tercenas deck, from their text and Table 2. */
final class CavacoBridge implements PageBlock {
  private static final String TRAFFIC = "/system/variables/trafficFactor";
  private static final String PERIOD = "/system/analysis/periodYears";
  private static final String TORQUE = "/system/analysis/plasticTorqueKnm";

  @Override
  public String name() {
    return "cavaco-bridge";
  }

  @Override
  public String markdown() {
    List<Comparison> rows = new ArrayList<>(betas());
    rows.addAll(robustness());
    rows.add(trial("a traffic deviation of 0.10", TRAFFIC, "{'mean': 0.728, 'sd': 0.1}"));
    rows.add(trial("18% less traffic", TRAFFIC, "{'mean': 0.6, 'sd': 0.12}"));
    rows.add(
        trial("15% more steel", "/system/variables/barAreaFactor", "{'mean': 1.15, 'sd': 0.023}"));
    return Comparison.table(rows);
  }

  private static List<Comparison> betas() {
    double onEffects = at(bridge("/system/analysis/modelUncertainty", "'effects'"), 0).beta();
    return List.of(
        of("Sound beta, six months", 6.1, at(bridge(), 0).beta(), BETA)
            .noting(
                "%s with the default `effects`; %s with the default of no torque"
                    .formatted(figure(onEffects), figure(at(bridge(TORQUE, "0"), 0).beta()))),
        of("Sound beta, one year", 6, at(bridge(PERIOD, "1"), 0).beta(), BETA)
            .noting("the drop from six months agrees"),
        of("Beta at Xp 50%", 4.9, at(bridge(), 50).beta(), BETA)
            .noting("its ratio to the sound beta agrees"),
        of(
                "Pf of girder 2 alone at Xp 50%",
                5e-4, at(girderAlone(2), 50).failureProbability(), PROBABILITY)
            .fitted("largely set by where the model uncertainties act"));
  }

  private static List<Comparison> robustness() {
    Request untwisted = new Request(example("tercenas", TORQUE, "0"), others(0), null, null, null);
    return List.of(
        scenario("uniform", 0.82, bridge()),
        scenario("uniform, by the incremental method", 0.82, incremental("tercenas", null)),
        scenario("no debonding", 0.9, withoutDebonding("tercenas")),
        scenario("no corrosion", 1, bridgeWith(List.of(0.0, 0.0, 0.0, 0.0))),
        scenario("girders 2 to 4 at 0.75 of girder 1", 0.83, bridgeWith(others(0.75))),
        scenario("girders 2 to 4 at 0.50", 0.84, bridgeWith(others(0.5))),
        scenario("girders 2 to 4 at 0.25", 0.87, bridgeWith(others(0.25))),
        scenario("girders 2 to 4 sound", 0.95, bridgeWith(others(0)))
            .fitted(figure(WorkedExamples.robustness(untwisted).robustness()) + " without torque"),
        scenario("girder 1 alone", 0.82, girderAlone(1)),
        scenario("girder 2 alone", 0.81, girderAlone(2)));
  }

  private static Comparison scenario(String scenario, double published, Result ours) {
    return of("Robustness, " + scenario, published, ours.robustness(), ROBUSTNESS);
  }

  /** The four published reliabilities, with one input changed to reach the first. */
  private static Comparison trial(String change, String pointer, String value) {
    Result deck = bridge(pointer, value);
    Request alone = new Request(example("tercenas", pointer, value), null, null, "girder-2", null);
    double sound = at(deck, 0).beta();
    double oneYear = at(bridge(pointer, value, PERIOD, "1"), 0).beta();
    double corroded = at(deck, 50).beta();
    double girder = at(WorkedExamples.robustness(alone), 50).failureProbability();
    return of(
            "The first four rows, with " + change,
            "6.1, 6, 4.9, 0.0005",
            figures(sound, oneYear, corroded, girder),
            BETA.label(),
            BETA.allows(6.1, sound)
                && BETA.allows(6, oneYear)
                && BETA.allows(4.9, corroded)
                && PROBABILITY.allows(5e-4, girder))
        .fitted("not adopted; robustness " + figure(deck.robustness()));
  }
}
