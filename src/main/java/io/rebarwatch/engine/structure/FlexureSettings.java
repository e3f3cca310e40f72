package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/**
 * Overrides for the residual moment. Every field is optional; depths run from the compressed face.
 */
public record FlexureSettings(
    @Meaning("False keeps full bond, and rules out a failure of the anchorage")
        @Values(byDefault = "true")
        @Nullable Boolean bondEffect,
    @Meaning("How fast bond falls with crack width over bar diameter (fitted to one example)")
        @Values(min = 0, max = 200, byDefault = "19")
        @Nullable Double bondDecay,
    @Meaning("The bond strength of a sound bar")
        @Values(min = 0.5, max = 40, unit = "MPa", derived = "2 √fck (assumed)")
        @Nullable Double bondStrengthMpa,
    @Meaning("The length over which the bars are anchored. Give the real one if you know it")
        @Values(
            min = 20,
            max = 50_000,
            unit = "mm",
            derived = "Eurocode 2's basic length with good bond (assumed)")
        @Nullable Double anchorageLengthMm,
    @Meaning("The share of the yield stress that is lost per unit of mass loss (assumed)")
        @Values(min = 0, max = 1, byDefault = "0.5")
        @Nullable Double yieldLoss,
    @Meaning("The strain at which the concrete crushes")
        @Values(min = 0.002, max = 0.006, derived = "Eurocode 2's")
        @Nullable Double crushingStrain,
    @Meaning("From the compressed face to the main bars' centre. Set it for several layers")
        @Values(
            min = 10,
            max = 15_000,
            rule = "less than the height",
            unit = "mm",
            derived = "the height less the cover and half a bar")
        @Nullable Double effectiveDepthMm,
    @Meaning("From the compressed face to the centre of the compression bars")
        @Values(
            min = 2,
            max = 15_000,
            rule = "less than the effective depth",
            unit = "mm",
            derived = "the cover plus half a bar")
        @Nullable Double compressionDepthMm,
    @Meaning("Whether the compression bars have the main bars' mass loss (assumed)")
        @Values(byDefault = "true")
        @Nullable Boolean compressionBarsCorrode) {
  public static final Fields<FlexureSettings> FIELDS = Fields.of(FlexureSettings.class);

  static final FlexureSettings DEFAULT = FIELDS.blank();

  public FlexureSettings {
    FIELDS.checkAll(
        bondEffect,
        bondDecay,
        bondStrengthMpa,
        anchorageLengthMm,
        yieldLoss,
        crushingStrain,
        effectiveDepthMm,
        compressionDepthMm,
        compressionBarsCorrode);
  }
}
