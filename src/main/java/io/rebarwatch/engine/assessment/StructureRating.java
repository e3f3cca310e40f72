package io.rebarwatch.engine.assessment;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The lowest rating among a structure's members, and the weight limit that they call for.
 *
 * @param member the one with the lowest median factor, to which the three factors and {@code
 *     governing} belong
 * @param yearsToLimit until the first member's factor falls to 1
 * @param indicated the lowest factor at the highest losses that the lines of evidence give. Under 1
 *     it calls for a restriction
 * @param indicatedMember whose factor that is
 * @param permittedTonnes the least that any member permits. It is null if no member has {@code
 *     vehicleTonnes}. It is also null if no rating calls for a restriction, but a member is in a
 *     danger that the ratings do not cover
 * @param carriesVehicle true only if no restriction is called for, and nothing is missing
 * @param missing the reasons why the service cannot say that the structure carries its vehicle
 */
public record StructureRating(
    String member,
    double sound,
    double median,
    double cautious,
    LimitStateType governing,
    Quantiles yearsToLimit,
    double indicated,
    String indicatedMember,
    LimitStateType indicatedGoverning,
    @Nullable Double vehicleTonnes,
    @Nullable Double permittedTonnes,
    @Nullable Double postedTonnes,
    boolean carriesVehicle,
    List<String> missing) {

  /**
   * Combines the members' ratings; null if no member has one.
   *
   * @param members each with its action and next inspection
   * @param systemInDoubt true if the system has no figures, or calls for an action
   */
  static @Nullable StructureRating of(
      StructureDefinition structure,
      List<MemberAssessment> members,
      boolean systemInDoubt,
      LocalDate asOf) {
    List<MemberAssessment> rated =
        members.stream().filter(member -> member.rating() != null).toList();
    if (rated.isEmpty()) {
      return null;
    }
    MemberAssessment lowest = least(rated, Comparator.comparingDouble(Rating::median));
    // Members may be rated for different vehicles. So a member that needs a restriction governs,
    // even if another member permits fewer tonnes by carrying a lighter vehicle in full.
    MemberAssessment limiting =
        least(
            rated,
            Comparator.comparing((Rating one) -> one.indicated() >= 1)
                .thenComparing(
                    Rating::permittedTonnes, Comparator.nullsLast(Comparator.naturalOrder()))
                .thenComparingDouble(Rating::indicated));
    Rating worst = rating(lowest);
    Rating limit = rating(limiting);
    List<String> missing = missing(members, systemInDoubt, asOf);
    Member defined =
        structure.members().stream()
            .filter(one -> one.id().equals(limiting.id()))
            .findAny()
            .orElseThrow();
    return new StructureRating(
        lowest.id(),
        worst.sound(),
        worst.median(),
        worst.cautious(),
        worst.governing(),
        years(rating(least(rated, Comparator.comparingDouble(one -> years(one).median())))),
        limit.indicated(),
        limiting.id(),
        limit.indicatedGoverning(),
        limit.vehicleTonnes(),
        limit.indicated() >= 1 && members.stream().anyMatch(StructureRating::isInUnratedDanger)
            ? null
            : limit.permittedTonnes(),
        structure.inherited(defined).loadsOrNone().postedTonnes(),
        limit.indicated() >= 1 && missing.isEmpty(),
        missing);
  }

  private static List<String> missing(
      List<MemberAssessment> members, boolean systemInDoubt, LocalDate asOf) {
    Map<String, Predicate<MemberAssessment>> gaps = new LinkedHashMap<>();
    gaps.put("Strength is not modelled", member -> !member.kindOrDefault().hasStrengthModel());
    gaps.put("Not rated in bending", member -> lacks(member, LimitStateType.FLEXURE));
    gaps.put("Not rated in shear", member -> lacks(member, LimitStateType.SHEAR));
    gaps.put(
        "Due for an inspection",
        member ->
            member.action() == Action.INSPECT
                || (member.nextInspection() != null && asOf.isAfter(member.nextInspection())));
    gaps.put("To be verified", member -> member.action() == Action.VERIFY);
    gaps.put("To be acted on now", member -> member.action() == Action.ACT_NOW);
    gaps.put(
        "Rated under 1 at a loss that is estimated and not measured",
        member ->
            member.rating() != null
                && rating(member).median() < 1
                && rating(member).indicated() >= 1);
    List<String> missing = new ArrayList<>();
    gaps.forEach(
        (gap, test) -> {
          List<String> ids = members.stream().filter(test).map(MemberAssessment::id).toList();
          if (!ids.isEmpty()) {
            missing.add(gap + ": " + Figures.some(ids) + ".");
          }
        });
    if (systemInDoubt) {
      missing.add("The reliability index of the whole structure is not known to meet its target.");
    }
    return missing;
  }

  private static boolean isInUnratedDanger(MemberAssessment member) {
    Rating rating = member.rating();
    return member.action() == Action.ACT_NOW
        || (member.action() == Action.VERIFY && (rating == null || rating.rated().size() < 2));
  }

  private static boolean lacks(MemberAssessment member, LimitStateType state) {
    return member.kindOrDefault().hasStrengthModel()
        && (member.rating() == null || !rating(member).rated().contains(state));
  }

  private static MemberAssessment least(List<MemberAssessment> rated, Comparator<Rating> order) {
    return Collections.min(rated, Comparator.comparing(StructureRating::rating, order));
  }

  private static Rating rating(MemberAssessment member) {
    return requireNonNull(member.rating());
  }

  private static Quantiles years(Rating rating) {
    return requireNonNull(rating.yearsToLimit());
  }
}
