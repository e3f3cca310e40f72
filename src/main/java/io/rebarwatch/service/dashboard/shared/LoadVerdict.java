package io.rebarwatch.service.dashboard.shared;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.assessment.StructureRating;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a structure's page, where loads are given: whether it carries its vehicle.
 *
 * @param tone the name of a status, which gives the colour
 * @param missing what keeps the page from saying that the vehicle is carried
 */
public record LoadVerdict(String tone, String headline, String detail, List<String> missing) {
  /** Null without a rating. */
  public static @Nullable LoadVerdict of(Assessment assessment) {
    StructureRating rating = assessment.rating();
    if (rating == null) {
      return null;
    }
    String posted =
        rating.postedTonnes() == null
            ? ""
            : " It is posted at %s.".formatted(tonnes(rating.postedTonnes()));
    String detail =
        "At the highest loss that the readings indicate, the governing rating factor is %s, in %s of %s.%s This supports an assessment to a code, and is not one."
            .formatted(
                Figures.ratingFactor(rating.indicated()),
                rating.indicatedGoverning().limitName(),
                rating.indicatedMember(),
                posted);
    String tone =
        rating.carriesVehicle()
            ? "ok"
            : rating.indicated() < 1 && !isPostedLowEnough(rating) ? "critical" : "warning";
    return new LoadVerdict(
        tone,
        headline(rating, assessment.asOf()),
        detail,
        rating.carriesVehicle() ? List.of() : rating.missing());
  }

  /** Such as "Carries its 40 t until about 2041", or "Limit to 26 t: shear of crosshead-2". */
  public static String headline(StructureRating rating, LocalDate asOf) {
    String place =
        "%s of %s".formatted(rating.indicatedGoverning().limitName(), rating.indicatedMember());
    Double permitted = rating.permittedTonnes();
    if (rating.indicated() < 1) {
      return permitted == null
          ? "Limit to %s%% of the live load: %s".formatted((int) (100 * rating.indicated()), place)
          : permitted == 0
              ? "Close to vehicles: " + place
              : "Limit to %s: %s%s"
                  .formatted(
                      tonnes(permitted),
                      place,
                      isPostedLowEnough(rating) ? ". The limit in force meets that" : "");
    }
    String vehicle = rating.vehicleTonnes() == null ? "live load" : tonnes(rating.vehicleTonnes());
    if (!rating.carriesVehicle()) {
      return "Not yet shown to carry its " + vehicle;
    }
    double years = rating.yearsToLimit().median();
    return years >= Figures.HORIZON_YEARS
        ? "Carries its %s for %d years or more".formatted(vehicle, Figures.HORIZON_YEARS)
        : "Carries its %s until about %d"
            .formatted(vehicle, asOf.plusDays((long) (365.25 * years)).getYear());
  }

  private static boolean isPostedLowEnough(StructureRating rating) {
    return rating.postedTonnes() != null
        && rating.permittedTonnes() != null
        && rating.postedTonnes() <= rating.permittedTonnes();
  }

  private static String tonnes(double tonnes) {
    return Require.plain(tonnes) + " t";
  }
}
