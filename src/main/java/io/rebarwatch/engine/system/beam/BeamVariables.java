package io.rebarwatch.engine.system.beam;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.probability.RandomVariable;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.system.StrengthVariables;
import io.rebarwatch.engine.system.VariableOverride;
import io.rebarwatch.engine.system.VariableOverride.Distribution;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A beam's strengths and model errors, where they differ from the defaults. The defaults are
 * assumed. Each is lognormal unless stated, and fully correlated along the beam.
 */
public record BeamVariables(
    @Meaning("The concrete's compressive strength. The shear formula ends at a mean of 50 MPa")
        @Values(
            min = 10,
            max = BeamVariables.MOST_CONCRETE_MPA,
            maxCov = 0.5,
            unit = "MPa",
            derived = "lognormal, mean fck + 8, sd 15% of that")
        @Nullable VariableOverride concreteMpa,
    @Meaning("The yield stress of the main bars")
        @Values(
            min = 150,
            max = 1200,
            maxCov = 0.3,
            unit = "MPa",
            derived = "lognormal, mean fyk + 60, sd 30")
        @Nullable VariableOverride steelMpa,
    @Meaning("The yield stress of the stirrups, independent of that of the main bars")
        @Values(
            min = 150,
            max = 1200,
            maxCov = 0.3,
            unit = "MPa",
            derived =
                "lognormal, mean stirrups.yieldMpa + 60, sd 30; without that field, as steelMpa")
        @Nullable VariableOverride stirrupSteelMpa,
    @Meaning("Multiplies every resistance")
        @Values(
            min = 0.5,
            max = 2,
            maxCov = 0.5,
            rule = "lognormal only",
            byDefault = "distribution=lognormal, mean=1.05, sd=0.105")
        @Nullable VariableOverride resistanceModel,
    @Meaning("Multiplies every load effect")
        @Values(
            min = 0.5,
            max = 2,
            maxCov = 0.5,
            rule = "lognormal only",
            byDefault = "distribution=lognormal, mean=1, sd=0.1")
        @Nullable VariableOverride loadModel) {
  private static final Fields<BeamVariables> FIELDS = Fields.of(BeamVariables.class);

  static final BeamVariables DEFAULT = FIELDS.blank();

  /** The shear formula holds up to this mean strength. */
  static final double MOST_CONCRETE_MPA = 50;

  public BeamVariables {
    FIELDS.check("concreteMpa", concreteMpa);
    FIELDS.check("steelMpa", steelMpa);
    FIELDS.check("stirrupSteelMpa", stirrupSteelMpa);
    checkFactor("resistanceModel", resistanceModel);
    checkFactor("loadModel", loadModel);
  }

  void checkAgainst(Member member) {
    double mean = concrete(member).mean();
    if (mean > MOST_CONCRETE_MPA) {
      throw new InvalidInputException(
          "system.variables.concreteMpa",
          "is required, with a mean of at most 50 MPa: the shear formula ends there, and member "
              + member.id()
              + " would have a mean of "
              + Require.plain(mean)
              + ". Taking 50 is on the safe side");
    }
  }

  RandomVariable concrete(Member member) {
    double mean = StrengthVariables.meanConcrete(member.concrete().strengthMpa());
    return VariableOverride.orDefault(concreteMpa, Distribution.LOGNORMAL, mean, 0.15 * mean);
  }

  RandomVariable steel(Member member) {
    return StrengthVariables.steel(steelMpa, Distribution.LOGNORMAL, member.steel().yieldMpa());
  }

  /** A member's stirrups share one variable. Where its spans differ, the weakest steel counts. */
  RandomVariable stirrupSteel(Member member, List<ContinuousBeam.Span> spans) {
    if (stirrupSteelMpa != null) {
      return variable(stirrupSteelMpa, Distribution.LOGNORMAL);
    }
    return spans.stream()
        .filter(span -> span.member().equals(member.id()))
        .map(
            span ->
                span.stirrupYieldWith(member)
                    .map(
                        yieldMpa -> StrengthVariables.steel(null, Distribution.LOGNORMAL, yieldMpa))
                    .orElse(steel(member)))
        .min(Comparator.comparingDouble(RandomVariable::mean))
        .orElse(steel(member));
  }

  /** The load model over the resistance model: a ratio of lognormals, and so lognormal itself. */
  RandomVariable modelRatio() {
    RandomVariable load = VariableOverride.declared(FIELDS, "loadModel", loadModel);
    RandomVariable resistance =
        VariableOverride.declared(FIELDS, "resistanceModel", resistanceModel);
    double ofLoad = Math.pow(load.standardDeviation() / load.mean(), 2);
    double ofResistance = Math.pow(resistance.standardDeviation() / resistance.mean(), 2);
    double mean = load.mean() / resistance.mean() * (1 + ofResistance);
    return RandomVariable.lognormal(
        mean, mean * Math.sqrt(ofLoad + ofResistance + ofLoad * ofResistance));
  }

  static RandomVariable variable(VariableOverride given, Distribution usual) {
    return VariableOverride.orDefault(given, usual, given.mean(), given.sd());
  }

  private static void checkFactor(String field, @Nullable VariableOverride given) {
    FIELDS.check(field, given);
    if (given != null
        && given.distribution() != null
        && given.distribution() != Distribution.LOGNORMAL) {
      throw new InvalidInputException(field + ".distribution", "must be lognormal, or left out");
    }
  }
}
