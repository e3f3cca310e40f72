package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** How steel turns into rust. Every field is optional. */
public record RustSettings(
    @Meaning(
            "How charge becomes mass loss, in the calculators only. The square-root law can remove ten times less steel, which is unsafe")
        @Values(byDefault = "faraday")
        @Nullable Law law,
    @Meaning("The volume of rust over that of the steel that it came from")
        @Values(min = 1.5, max = 6.5, byDefault = "2")
        @Nullable Double volumeRatio,
    @Meaning(
            "Diameter lost over depth of attack: 2 if uniform, 4 to 8 for pits. It acts only on the crack model vidal and on pitDepthMm")
        @Values(min = 2, max = 8, byDefault = "2")
        @Nullable Double pittingFactor,
    @Meaning(
            "Multiplies the square-root law, which is published with 1. The ages in Chen and Nepal (2020) need 4 (fitted)")
        @Values(min = 0.1, max = 100, byDefault = "1")
        @Nullable Double squareRootFactor,
    @Meaning("The density of rust, for the square-root law")
        @Values(min = 1000, max = 6000, unit = "kg/m3", byDefault = "3600")
        @Nullable Double densityKgM3) {
  public static final Fields<RustSettings> FIELDS = Fields.of(RustSettings.class);

  static final RustSettings DEFAULT = FIELDS.blank();

  /** How the charge that has passed becomes a mass loss. */
  public enum Law {
    FARADAY,
    SQUARE_ROOT
  }

  public RustSettings {
    FIELDS.checkAll(law, volumeRatio, pittingFactor, squareRootFactor, densityKgM3);
  }

  public double volumeRatioOrDefault() {
    return FIELDS.orDefault("volumeRatio", volumeRatio);
  }

  public double pittingFactorOrDefault() {
    return FIELDS.orDefault("pittingFactor", pittingFactor);
  }
}
