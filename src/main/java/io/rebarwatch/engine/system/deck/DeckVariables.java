package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.system.VariableOverride;
import io.rebarwatch.engine.system.VariableOverride.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * Overrides of a deck's random variables, each of which holds for the whole deck. Every field is
 * optional. The default traffic factor makes the nominal traffic the 95% value of a maximum that
 * varies by 20%.
 */
public record DeckVariables(
    @Meaning("The concrete's compressive strength (mean from Eurocode 2, sd assumed)")
        @Values(
            min = 10,
            max = 120,
            maxCov = 0.5,
            unit = "MPa",
            derived = "lognormal, mean fck + 8, sd 5")
        @Nullable VariableOverride concreteStrengthMpa,
    @Meaning("The steel's yield stress (default from the JCSS)")
        @Values(
            min = 150,
            max = 1200,
            maxCov = 0.3,
            unit = "MPa",
            derived = "normal, mean fyk + 60, sd 30")
        @Nullable VariableOverride yieldMpa,
    @Meaning("Multiplies the nominal area of every bar (default from the JCSS)")
        @Values(
            min = 0.5,
            max = 2,
            maxCov = 0.3,
            byDefault = "distribution=normal, mean=1, sd=0.02")
        @Nullable VariableOverride barAreaFactor,
    @Meaning("The unit weight of the concrete (default from Cavaco et al.)")
        @Values(
            min = 10,
            max = 60,
            maxCov = 0.3,
            unit = "kN/m3",
            byDefault = "distribution=normal, mean=25, sd=0.75")
        @Nullable VariableOverride unitWeightKnM3,
    @Meaning("Multiplies the surfacing (default from Cavaco et al.)")
        @Values(min = 0.1, max = 5, maxCov = 1, byDefault = "distribution=normal, mean=1, sd=0.1")
        @Nullable VariableOverride surfacingFactor,
    @Meaning("The largest traffic in 100 years over the nominal traffic (Cavaco et al., eq. 15)")
        @Values(
            min = 0.05,
            max = 5,
            maxCov = 1,
            rule = "gumbel only, with an sd of at least 0.001",
            byDefault = "distribution=gumbel, mean=0.728, sd=0.146")
        @Nullable VariableOverride trafficFactor,
    @Meaning("The model uncertainty of the resistance, as a factor (default from the JCSS)")
        @Values(
            min = 0.5,
            max = 2,
            maxCov = 0.5,
            byDefault = "distribution=lognormal, mean=1.2, sd=0.18")
        @Nullable VariableOverride resistanceModel,
    @Meaning("The model uncertainty of the load effect, as a factor (default from the JCSS)")
        @Values(
            min = 0.5,
            max = 2,
            maxCov = 0.5,
            byDefault = "distribution=lognormal, mean=1, sd=0.1")
        @Nullable VariableOverride loadModel) {
  static final Fields<DeckVariables> FIELDS = Fields.of(DeckVariables.class);

  static final DeckVariables DEFAULT = FIELDS.blank();

  public DeckVariables {
    FIELDS.checkAll(
        concreteStrengthMpa,
        yieldMpa,
        barAreaFactor,
        unitWeightKnM3,
        surfacingFactor,
        trafficFactor,
        resistanceModel,
        loadModel);
    if (trafficFactor != null) {
      Require.between("trafficFactor.sd", trafficFactor.sd(), 0.001, 5);
      if (requireNonNullElse(trafficFactor.distribution(), Distribution.GUMBEL)
          != Distribution.GUMBEL) {
        throw new InvalidInputException(
            "trafficFactor.distribution", "must be gumbel, the law that scales to other periods");
      }
    }
  }
}
