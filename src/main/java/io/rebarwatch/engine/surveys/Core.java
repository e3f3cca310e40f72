package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The slices of one chloride core, the shallowest first, and which of them the fit uses.
 *
 * @param label what a message calls it, such as "core A of 2025-05-14"
 */
record Core(
    String label, double ageYears, List<CoreProfile.Slice> slices, SurveyParameters parameters) {

  /**
   * Marks the slices that the fit uses. It leaves out slices near the surface, where rain washes
   * chloride out. It also leaves out a slice with under half the chloride of one that is as deep or
   * deeper. Low readings have the smallest error, so such a slice would outweigh the rest.
   */
  static Core of(
      String label, double ageYears, List<CoreProfile.Slice> all, SurveyParameters parameters) {
    List<CoreProfile.Slice> deepestFirst =
        all.stream()
            .sorted(
                Comparator.comparingDouble(CoreProfile.Slice::depthMm)
                    .thenComparingDouble(CoreProfile.Slice::kgM3)
                    .reversed())
            .toList();
    List<CoreProfile.Slice> judged = new ArrayList<>();
    double highest = 0;
    for (CoreProfile.Slice slice : deepestFirst) {
      highest = Math.max(highest, slice.kgM3());
      judged.add(
          new CoreProfile.Slice(
              slice.depthMm(),
              slice.kgM3(),
              slice.depthMm() >= parameters.washedDepthMm && slice.kgM3() >= highest / 2));
    }
    Collections.reverse(judged);
    return new Core(label, ageYears, List.copyOf(judged), parameters);
  }

  boolean isUsable() {
    return slices.stream().anyMatch(CoreProfile.Slice::used);
  }

  /** Warns if the core is too shallow, or if its chloride rises with depth. */
  Optional<Warning> warning() {
    List<CoreProfile.Slice> deep =
        slices.stream().filter(slice -> slice.depthMm() >= parameters.washedDepthMm).toList();
    if (deep.isEmpty()) {
      return Optional.of(
          new Warning(
              "core_too_shallow",
              "No slice of %s is %s mm deep or more, so it is not used: rain washes chloride out near the surface. Check that the depths are in mm, or send deeper slices."
                  .formatted(label, Require.plain(parameters.washedDepthMm))));
    }
    CoreProfile.Slice highest = deep.get(deep.size() - 1);
    CoreProfile.Slice deepest = highest;
    for (int i = deep.size() - 2; i >= 0; i--) {
      CoreProfile.Slice slice = deep.get(i);
      if (!slice.used() && clearlyBelow(slice, highest)) {
        return Optional.of(rises(slice, highest));
      }
      highest = slice.kgM3() > highest.kgM3() ? slice : highest;
    }
    return deep.get(0).depthMm() < deepest.depthMm() && clearlyBelow(deep.get(0), deepest)
        ? Optional.of(rises(deep.get(0), deepest))
        : Optional.empty();
  }

  private boolean clearlyBelow(CoreProfile.Slice low, CoreProfile.Slice high) {
    return high.kgM3() - low.kgM3() > parameters.chlorideError(high.kgM3());
  }

  private Warning rises(CoreProfile.Slice low, CoreProfile.Slice high) {
    return new Warning(
        "chloride_rises_with_depth",
        "The chloride in %s does not fall with depth: %s, but %s. The depths may be reversed, several cores may lack their names, or chloride may have come in through a crack, from the other face or with the mix. Diffusion from the surface does not describe that, so the fit is doubtful%s. Check the slices against the laboratory's report."
            .formatted(
                label,
                text(low),
                text(high),
                low.used() ? "" : "; it leaves the lower reading out"));
  }

  private static String text(CoreProfile.Slice slice) {
    return Figures.text(slice.kgM3()) + " kg/m3 at " + Require.plain(slice.depthMm()) + " mm";
  }
}
