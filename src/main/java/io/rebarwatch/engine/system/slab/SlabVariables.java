package io.rebarwatch.engine.system.slab;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.system.VariableOverride;
import org.jspecify.annotations.Nullable;

/** Overrides of a slab's random variables. Every field is optional. */
public record SlabVariables(
    @Meaning("The concrete's compressive strength")
        @Values(
            min = 10,
            max = 120,
            maxCov = 0.5,
            unit = "MPa",
            derived = "lognormal, mean fck + 8, sd 5")
        @Nullable VariableOverride concreteStrengthMpa,
    @Meaning("The steel's yield stress")
        @Values(
            min = 150,
            max = 1200,
            maxCov = 0.3,
            unit = "MPa",
            derived = "lognormal, mean fyk + 60, sd 30")
        @Nullable VariableOverride yieldMpa,
    @Meaning("The thickness of the slab")
        @Values(
            min = 50,
            max = 15_000,
            maxCov = 0.15,
            unit = "mm",
            derived = "normal, the member's height as mean, sd 5")
        @Nullable VariableOverride thicknessMm,
    @Meaning("From the soffit to the axis of the bars")
        @Values(
            min = 10,
            max = 300,
            maxCov = 0.5,
            unit = "mm",
            derived = "gamma, the member's as mean, sd 5")
        @Nullable VariableOverride axisMm,
    @Meaning("The unit weight of the concrete")
        @Values(
            min = 10,
            max = 60,
            maxCov = 0.3,
            unit = "kN/m3",
            byDefault = "distribution=normal, mean=25, sd=0.75")
        @Nullable VariableOverride unitWeightKnM3,
    @Meaning("The live load that stays, at a random point in time")
        @Values(
            min = 0,
            max = 200,
            maxCov = 3,
            unit = "kN/m2",
            byDefault = "distribution=gamma, mean=0.5, sd=0.75")
        @Nullable VariableOverride sustainedLoadKnM2,
    @Meaning("The live load that comes and goes, at a random point in time")
        @Values(
            min = 0,
            max = 200,
            maxCov = 3,
            unit = "kN/m2",
            byDefault = "distribution=gamma, mean=0.2, sd=0.32")
        @Nullable VariableOverride shortTermLoadKnM2,
    @Meaning("The model uncertainty of the resistance, as a factor")
        @Values(
            min = 0.5,
            max = 2,
            maxCov = 0.5,
            byDefault = "distribution=lognormal, mean=1.1, sd=0.077")
        @Nullable VariableOverride resistanceModel,
    @Meaning("The model uncertainty of the load effect, as a factor")
        @Values(
            min = 0.5,
            max = 2,
            maxCov = 0.5,
            byDefault = "distribution=lognormal, mean=1, sd=0.2")
        @Nullable VariableOverride loadModel) {
  static final Fields<SlabVariables> FIELDS = Fields.of(SlabVariables.class);

  static final SlabVariables DEFAULT = FIELDS.blank();

  public SlabVariables {
    FIELDS.checkAll(
        concreteStrengthMpa,
        yieldMpa,
        thicknessMm,
        axisMm,
        unitWeightKnM3,
        sustainedLoadKnM2,
        shortTermLoadKnM2,
        resistanceModel,
        loadModel);
  }
}
