package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.surveys.HalfCellSurvey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The published summary of a member's surveys and treatments since its last repair.
 *
 * @param coverMm the lower quartile of all its measured covers, from before the repair too
 * @param halfCell the newest year's readings that count
 * @param spalling the largest spalled area above 0
 * @param protections its protective treatments that act now
 */
public record SurveySummary(
    @Nullable Double coverMm,
    @Nullable HalfCellSurvey halfCell,
    @Nullable QuotedReading spalling,
    List<Treatments.Period> protections) {
  public static final SurveySummary NONE = new SurveySummary(null, null, null, List.of());

  public boolean isCathodicallyProtected() {
    return protections.stream().anyMatch(Treatments.Period::isCathodic);
  }
}
