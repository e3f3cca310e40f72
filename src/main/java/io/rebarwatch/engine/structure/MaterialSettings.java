package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/**
 * Measured properties, to replace those derived from the concrete's strength. Every field is
 * optional, and a stated value wins over the formulas.
 */
public record MaterialSettings(
    @Meaning(
            "Whose formulas give the concrete's tensile strength and modulus: Eurocode 2's, or those of Chen and Nepal (2020)")
        @Values(byDefault = "eurocode")
        @Nullable Formulas formulas,
    @Meaning("The concrete's tensile strength")
        @Values(min = 1, max = 8, unit = "MPa", derived = "by the formulas")
        @Nullable Double tensileStrengthMpa,
    @Meaning("The concrete's modulus of elasticity")
        @Values(min = 10_000, max = 60_000, unit = "MPa", derived = "by the formulas")
        @Nullable Double elasticModulusMpa,
    @Meaning("The concrete's Poisson's ratio") @Values(min = 0, max = 0.3, byDefault = "0.18")
        @Nullable Double poissonRatio,
    @Meaning("The steel's modulus of elasticity")
        @Values(min = 150_000, max = 250_000, unit = "MPa", byDefault = "200000")
        @Nullable Double steelModulusMpa) {
  public static final Fields<MaterialSettings> FIELDS = Fields.of(MaterialSettings.class);

  static final MaterialSettings DEFAULT = FIELDS.blank();

  /** Whose formulas turn the compressive strength into a tensile strength and a modulus. */
  public enum Formulas {
    EUROCODE,
    CAPACITY_PAPER
  }

  public MaterialSettings {
    FIELDS.checkAll(formulas, tensileStrengthMpa, elasticModulusMpa, poissonRatio, steelModulusMpa);
  }
}
