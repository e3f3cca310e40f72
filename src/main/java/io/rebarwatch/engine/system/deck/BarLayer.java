package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A layer of bars in a girder. It counts in full between its ends and not at all beyond them, so
 * give the ends less the anchorage length.
 */
public record BarLayer(
    @Meaning("The number of bars in the layer") @Values(min = 1, max = 500) int count,
    @Meaning("The diameter of each bar") @Values(min = 3, max = Bars.LARGEST_MM, unit = "mm")
        double diameterMm,
    @Meaning("From the layer's own face to the axis of its bars")
        @Values(
            min = BarLayer.LEAST_AXIS_MM,
            max = 15_000,
            rule = "inside the section",
            unit = "mm",
            derived = "the member's cover plus half a bar")
        @Nullable Double axisMm,
    @Meaning("Where the layer begins along the deck. Take off the anchorage length")
        @Values(
            min = 0,
            max = 1200,
            rule = "on the deck",
            unit = "m",
            derived = "the start of the deck")
        @Nullable Double fromM,
    @Meaning("Where the layer ends along the deck. Take off the anchorage length")
        @Values(
            min = 0.01,
            max = 1200.01,
            rule = "beyond fromM, and on the deck",
            unit = "m",
            derived = "the end of the deck")
        @Nullable Double toM,
    @Meaning("Whether the layer has the member's mass loss")
        @Values(derived = "true at the bottom, false at the top")
        @Nullable Boolean corrodes) {
  private static final Fields<BarLayer> FIELDS = Fields.of(BarLayer.class);

  /** The nearest that bars lie to either face. */
  static final double LEAST_AXIS_MM = 10;

  public BarLayer {
    FIELDS.check("count", count);
    FIELDS.check("diameterMm", diameterMm);
    FIELDS.check("axisMm", axisMm);
    FIELDS.check("fromM", fromM);
    Require.between(
        "toM", toM, requireNonNullElse(fromM, 0.0) + 0.01, FIELDS.get("toM").declared().max());
  }

  static @Nullable List<BarLayer> checked(
      Fields<?> holder, String field, @Nullable List<BarLayer> layers) {
    if (layers == null) {
      return null;
    }
    holder.check(field, layers);
    return List.copyOf(layers);
  }

  double areaM2() {
    return new Bars(count, diameterMm).areaMm2() / 1e6;
  }

  double axisM(Member member) {
    return requireNonNullElse(axisMm, member.coverMm() + diameterMm / 2) / 1000;
  }

  boolean covers(double x) {
    return (fromM == null || x > fromM) && (toM == null || x < toM);
  }
}
