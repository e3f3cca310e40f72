package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Warning;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A member's cover, which is lognormal. Corrosion begins where it is thin, so once it is measured
 * its median is the lower quartile of the readings. That rule is assumed.
 *
 * @param logSd the standard deviation of its logarithm
 */
public record Cover(double medianMm, double logSd, boolean measured) {
  /** A measured cover that departs from the definition's by over this share is pointed out. */
  private static final double DIFFERENT = 0.2;

  public static Cover of(Member member, List<Surveys.Series> series, SurveyParameters parameters) {
    OptionalDouble measured = measuredMm(series);
    return of(member, measured.isEmpty() ? null : measured.getAsDouble(), parameters);
  }

  /** The lower quartile of the covers among these readings; empty if there are none. */
  public static OptionalDouble measuredMm(List<Surveys.Series> series) {
    double[] readings =
        series.stream()
            .filter(source -> source.type() == EventType.COVER)
            .flatMap(source -> source.readings().stream())
            .mapToDouble(Reading::value)
            .toArray();
    return readings.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Quantiles.ofSample(readings, 0.25));
  }

  static Cover of(Member member, @Nullable Double measuredMm, SurveyParameters parameters) {
    return measuredMm == null
        ? new Cover(member.coverMm(), parameters.coverSd, false)
        : new Cover(measuredMm, parameters.measuredCoverSd, true);
  }

  public Optional<Warning> warning(Member member) {
    if (Figures.rounded(Math.abs(medianMm / member.coverMm() - 1)) <= DIFFERENT) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "cover_differs",
            "The lower quartile of the measured covers is %s mm, but the definition says %s mm. The start of corrosion follows the measurements, and the crack and moment models follow the definition. Correct coverMm if the survey found the main bars."
                .formatted(
                    Require.plain(Figures.decimal(medianMm, 1).doubleValue()),
                    Require.plain(member.coverMm()))));
  }
}
