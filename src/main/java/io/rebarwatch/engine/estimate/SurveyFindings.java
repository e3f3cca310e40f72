package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.readings.MonthlyValue;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What surveys and treatments add to a member's readings. Months are those of its age.
 *
 * @param initiatedBy the chance that corrosion has begun by an age in years, in place of the prior;
 *     null without a chloride or carbonation survey
 * @param onsetOdds the factor by which a half-cell survey, or a look at the stirrups or a pit,
 *     multiplies the odds that corrosion had begun by its month
 * @param spallsMm the crack width that each month's spall counts as
 * @param noSpallsMm for each hammer survey that found nothing, the crack width that the damage was
 *     less than
 */
public record SurveyFindings(
    @Nullable DoubleUnaryOperator initiatedBy,
    @Nullable MonthlyValue onsetOdds,
    List<MonthlyValue> spallsMm,
    List<MonthlyValue> noSpallsMm,
    Protection protection) {
  public static final SurveyFindings NONE =
      new SurveyFindings(null, null, List.of(), List.of(), Protection.NONE);

  /** The same findings under another protection. */
  public SurveyFindings with(Protection other) {
    return new SurveyFindings(initiatedBy, onsetOdds, spallsMm, noSpallsMm, other);
  }
}
