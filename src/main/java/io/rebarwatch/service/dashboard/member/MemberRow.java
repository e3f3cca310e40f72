package io.rebarwatch.service.dashboard.member;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.assessment.Headline;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStateType.Group;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.structure.LifetimeModel;
import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.dashboard.shared.Figure;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.platform.json.Json;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One row of the table of a structure's members.
 *
 * @param reasons the causes of its action, one line each
 * @param warned whether it has a warning that its action does not show
 * @param paper true if it belongs to another page of the table, and is only printed
 */
public record MemberRow(
    String id,
    String href,
    Badge badge,
    boolean warned,
    List<String> reasons,
    boolean chosen,
    boolean paper,
    List<Figure.Named> figures) {

  /** The rating is left out unless some member of the structure is rated. */
  public static List<Figure.Named> figuresOf(MemberAssessment member, boolean rated) {
    List<Figure.Named> figures =
        new ArrayList<>(
            List.of(
                steelLoss(member).named("Steel loss"),
                crack(member).named("Crack width"),
                corrosionRate(member).named("Corrosion rate"),
                life(member, Group.SERVICEABILITY).named("Life to crack limit"),
                life(member, Group.STRENGTH).named("Life to strength limit"),
                nextInspection(member).named("Next inspection")));
    if (rated) {
      figures.add(figures.size() - 1, rating(member).named("Rating factor"));
    }
    return figures;
  }

  static Figure rating(MemberAssessment member) {
    Rating rating = member.rating();
    return rating == null
        ? Figure.absent("not rated")
        : Figure.of(
            Figures.ratingFactor(rating.median()),
            "",
            "in " + rating.governing().limitName(),
            Figure.basisOf(member));
  }

  /** The lifetime model that gives the member's lowest reliability in the group. */
  public static LifetimeModel weakestModel(MemberAssessment member, Group group) {
    LimitStateType weakest =
        states(member, group)
            .min(
                Comparator.comparingDouble(
                    state -> member.limitStates().of(state).leading(state).reliability()))
            .orElseThrow();
    return member.limitStates().of(weakest).leadingModel(weakest);
  }

  /** The member's shortest remaining life among the group's limit states. */
  private static Figure life(MemberAssessment member, Group group) {
    return Figure.life(Headline.of(List.of(member), group), Figure.basisOf(member));
  }

  private static Figure nextInspection(MemberAssessment member) {
    LocalDate day = member.nextInspection();
    return day == null ? Figure.NONE : Figure.of(Formats.day(day), "", "", Basis.MEASURED);
  }

  private static Stream<LimitStateType> states(MemberAssessment member, Group group) {
    return group.states().stream().filter(member::dependsOn);
  }

  static Figure steelLoss(MemberAssessment member) {
    Quantiles xp = member.xpPercent();
    return Figure.of(
        Formats.percent(xp.median()), "", Formats.percentRange(xp), Figure.basisOf(member));
  }

  static Figure crack(MemberAssessment member) {
    Double width = member.measuredCrackWidthMm();
    double limit = member.limitStates().cracking().limit();
    return width == null
        ? Figure.absent("not measured")
        : Figure.of(
            Figures.beside(width, limit),
            "mm",
            (requireNonNull(member.measuredCrack()).inferredFrom() == null ? "" : "inferred, ")
                + (width > limit ? "over limit " : "limit ")
                + Require.plain(limit)
                + " mm",
            Basis.MEASURED);
  }

  static Figure corrosionRate(MemberAssessment member) {
    CorrosionRate rate = member.corrosionRate();
    if (rate == null) {
      return Figure.absent("not measured");
    }
    double icorr = rate.icorrUaCm2();
    double nearestClassLimit = icorr < 0.3 ? 0.1 : icorr < 0.75 ? 0.5 : 1;
    return Figure.of(
        Figures.beside(icorr, nearestClassLimit),
        "µA/cm²",
        Json.name(rate.rateClass()),
        Basis.MEASURED);
  }
}
