package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.Symptom;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.rating.Interaction;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.surveys.CoreProfile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member's past and future, year by year.
 *
 * @param history from the year in which it was built or last repaired, to last year
 * @param years from now to 100 years from now, each at the end of the present month
 * @param cores of the newest chloride survey, the worst first
 * @param interaction a column's envelopes, sound and at today's median loss
 */
public record MemberForecast(
    String id,
    Basis basis,
    List<PastYear> history,
    List<Year> years,
    List<CoreProfile> cores,
    @Nullable Interaction interaction) {

  /** The estimate at the end of a calendar year, from the readings up to then. */
  public record PastYear(int year, Quantiles xpPercent, double probabilityInitiated) {}

  /**
   * What is expected in a calendar year if nothing is repaired.
   *
   * @param coverProbablySpalled the median crack is past the models' range, so its width means
   *     little
   * @param rating null without a live load
   */
  public record Year(
      int year,
      int yearsFromNow,
      Quantiles xpPercent,
      double probabilityInitiated,
      LimitStates<Symptom> limitStates,
      boolean coverProbablySpalled,
      Rating.@Nullable RatingYear rating) {
    Year(
        int year,
        int yearsFromNow,
        Quantiles xpPercent,
        double probabilityInitiated,
        LimitStates<Symptom> limitStates,
        Rating.@Nullable RatingYear rating) {
      this(
          year,
          yearsFromNow,
          xpPercent,
          probabilityInitiated,
          limitStates,
          limitStates.cracking().value().median() > MemberPhysics.SPALLING_WIDTH_MM,
          rating);
    }
  }
}
