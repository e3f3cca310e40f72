package io.rebarwatch.engine.rating;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.LimitStateType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many times a member can carry the live load of its full vehicle, whatever weight limit is
 * posted. The rating supports an assessment to a code, but does not replace one.
 *
 * @param sound the factor without corrosion
 * @param median the factor at the median loss
 * @param cautious the factor at the 95% loss
 * @param governing the limit state that gives the median
 * @param yearsToLimit until the factor falls to 1; 100 means 100 or more. Null in a calculator's
 *     result
 * @param indicated the factor at the highest loss that the lines of evidence give
 * @param indicatedGoverning the limit state that gives the indicated factor
 * @param permittedTonnes the vehicle's weight times the indicated factor; null without {@code
 *     vehicleTonnes}
 * @param rated the limit states that have a live load, and so a factor
 */
public record Rating(
    double sound,
    double median,
    double cautious,
    LimitStateType governing,
    @Nullable Quantiles yearsToLimit,
    double indicated,
    LimitStateType indicatedGoverning,
    @Nullable Double vehicleTonnes,
    @Nullable Double permittedTonnes,
    List<LimitStateType> rated) {
  /** The factors in one year of a forecast. */
  public record RatingYear(double median, double cautious, LimitStateType governing) {}
}
