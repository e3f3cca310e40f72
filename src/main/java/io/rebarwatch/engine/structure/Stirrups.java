package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** Vertical stirrups, or a column's ties. */
public record Stirrups(
    @Meaning("The diameter of a stirrup's bar") @Values(min = 3, max = 32, unit = "mm")
        double diameterMm,
    @Meaning("The distance between stirrups along the member")
        @Values(min = 20, max = 1500, unit = "mm")
        double spacingMm,
    @Meaning("The number of legs of each stirrup")
        @Values(min = 1, max = 40, rule = "together narrower than the web", byDefault = "2")
        @Nullable Integer legs,
    @Meaning("The stirrups' characteristic yield stress")
        @Values(min = 150, max = 2000, unit = "MPa", derived = "the main bars'")
        @Nullable Double yieldMpa) {
  private static final Fields<Stirrups> FIELDS = Fields.of(Stirrups.class);

  public Stirrups {
    FIELDS.checkAll(diameterMm, spacingMm, legs, yieldMpa);
  }

  /** The area of all legs, in mm2 for each mm along the member. */
  public double areaPerMm() {
    return legCount() * Math.PI * diameterMm * diameterMm / 4 / spacingMm;
  }

  public int legCount() {
    return FIELDS.orDefault("legs", legs);
  }
}
