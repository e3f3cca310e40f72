package io.rebarwatch.engine.validation;

import static io.rebarwatch.engine.system.WorkedExamples.at;
import static io.rebarwatch.engine.system.WorkedExamples.slab;
import static io.rebarwatch.engine.system.WorkedExamples.slabWithConcrete;
import static io.rebarwatch.engine.system.WorkedExamples.slabWithRatio;
import static io.rebarwatch.engine.system.WorkedExamples.withoutDebonding;
import static io.rebarwatch.engine.validation.Comparison.figure;
import static io.rebarwatch.engine.validation.Comparison.inRange;
import static io.rebarwatch.engine.validation.Comparison.of;
import static io.rebarwatch.engine.validation.Tolerance.BETA;
import static io.rebarwatch.engine.validation.Tolerance.ROBUSTNESS;

import io.rebarwatch.engine.system.analyses.RobustnessAnalysis.Result;
import java.util.List;

/** The figures of Cavaco et al. (slab), from their text and Table 2. */
final class CavacoSlab implements PageBlock {
  private static final String BY_FLOOR = "largely set by the fitted floor";

  @Override
  public String name() {
    return "cavaco-slab";
  }

  @Override
  public String markdown() {
    Result light = slabWithRatio(0.2);
    Result heavy = slabWithRatio(0.5);
    Result printed = slab("/system/tensileStrengthFactor", "null");
    String printedFloor = figure(at(printed, 100).beta());
    return Comparison.table(
        List.of(
            of("Sound beta, 0.20% steel", 2.5, at(light, 0).beta(), BETA),
            of("Sound beta, 0.35% steel", 4, at(slab(), 0).beta(), BETA),
            of("Sound beta, 0.50% steel", 4.9, at(heavy, 0).beta(), BETA),
            of("The floor of beta, at Xp 100%", 1.5, at(slab(), 100).beta(), BETA)
                .fitted(
                    "sets `tensileStrengthFactor` 1.15; the printed 1, the default, gives "
                        + printedFloor),
            of("Robustness, 0.20% steel", 0.59, light.robustness(), ROBUSTNESS).fitted(BY_FLOOR),
            of("Robustness, 0.35% steel", 0.4, slab().robustness(), ROBUSTNESS)
                .fitted(figure(printed.robustness()) + " with nothing fitted"),
            of("Robustness, 0.50% steel", 0.35, heavy.robustness(), ROBUSTNESS).fitted(BY_FLOOR),
            of("Robustness, no debonding", 0.6, withoutDebonding("slab").robustness(), ROBUSTNESS)
                .fitted(BY_FLOOR),
            inRange(
                    "Robustness, bond limit 1.2 fy",
                    0.4,
                    0.6,
                    slab("/system/bondReserve", "1.2").robustness())
                .noting("the paper says between the two cases"),
            of(
                "Robustness, fc one deviation lower",
                0.36,
                slabWithConcrete(25).robustness(),
                ROBUSTNESS),
            of(
                "Robustness, fc one deviation higher",
                0.43,
                slabWithConcrete(35).robustness(),
                ROBUSTNESS),
            of(
                    "The spread of those two, were the deviation 1.5 MPa",
                    0.07,
                    withNarrowConcrete(31.5) - withNarrowConcrete(28.5),
                    ROBUSTNESS)
                .fitted("not adopted")));
  }

  private static double withNarrowConcrete(double meanMpa) {
    return slab("/system/variables/concreteStrengthMpa", "{'mean': " + meanMpa + ", 'sd': 1.5}")
        .robustness();
  }
}
