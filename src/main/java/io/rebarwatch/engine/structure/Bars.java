package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;

/** A group of equal bars. */
public record Bars(
    @Meaning("The number of equal bars") @Values(min = 1, max = 500) int count,
    @Meaning("The diameter of each bar") @Values(min = 3, max = Bars.LARGEST_MM, unit = "mm")
        double diameterMm) {
  private static final Fields<Bars> FIELDS = Fields.of(Bars.class);
  public static final double LARGEST_MM = 60;

  public Bars {
    FIELDS.checkAll(count, diameterMm);
  }

  public double areaMm2() {
    return count * Math.PI * diameterMm * diameterMm / 4;
  }
}
