package io.rebarwatch.service.dashboard.member;

import static io.rebarwatch.engine.readings.EventType.CRACK_WIDTH;
import static io.rebarwatch.engine.readings.EventType.ICORR;
import static io.rebarwatch.engine.readings.EventType.XP;
import static io.rebarwatch.service.dashboard.member.MemberRow.corrosionRate;
import static io.rebarwatch.service.dashboard.member.MemberRow.crack;
import static io.rebarwatch.service.dashboard.member.MemberRow.steelLoss;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.Confirmed;
import io.rebarwatch.engine.member.Explanation;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.LifetimeModel;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.structure.Stirrups;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.dashboard.shared.Figure;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.ReasonRow;
import io.rebarwatch.service.platform.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A member's panel: a card for each quantity and limit state, with its chart and explanation.
 *
 * @param notices what its readings call for a reader to know, such as a conflict among them
 * @param caveats the warnings about the models' reach, which a page lists once for all members
 * @param sensorCount how many sensors it has, including those that are not listed
 * @param charts the JSON from which the browser draws the charts
 */
public record MemberPanel(
    String id,
    Badge badge,
    String section,
    List<ReasonRow> reasons,
    List<Warning> notices,
    List<String> explanations,
    List<Warning> caveats,
    List<SensorRow> sensors,
    int sensorCount,
    List<Card> cards,
    String charts) {

  private static final Set<String> CAVEATS =
      Set.of(
          "extrapolated",
          "brittle_cover",
          "uncalibrated_anchorage",
          "rust_law_unused",
          "corroded_column_untested");

  /**
   * One quantity or limit state.
   *
   * @param chart the name that selects its chart in member-charts.js
   * @param models each lifetime model's result; empty unless the card is a limit state's
   */
  public record Card(
      String chart, String title, Figure figure, List<Model> models, String explanation) {}

  /** One lifetime model's answer. */
  public record Model(String name, boolean leading, Figure reliability, Figure life) {}

  /** What the charts need. Times are in seconds since 1970. */
  record Charts(
      long today,
      double minReliability,
      double spallingWidthMm,
      MemberAssessment assessment,
      MemberForecast forecast,
      List<ChartReadings.Series> readings,
      List<SensorMarks> marks,
      List<SurveyMap> maps) {}

  static MemberPanel of(Member member, Badge badge, Charts charts) {
    MemberAssessment assessed = charts.assessment();
    List<Card> cards = new ArrayList<>();
    cards.add(card(XP, ", Xp", steelLoss(assessed), MemberExplanations.steelLoss(assessed)));
    cards.add(card(CRACK_WIDTH, "", crack(assessed), MemberExplanations.crack(assessed)));
    if (assessed.evidence().count(ICORR) > 0) {
      cards.add(
          card(
              ICORR,
              ", icorr",
              corrosionRate(assessed),
              MemberExplanations.corrosionRate(assessed)));
    }

    cards.addAll(surveysLead(charts) ? 0 : cards.size(), SurveyCards.of(charts));
    cards.addAll(0, StrengthCards.of(charts));
    for (LimitStateType state :
        Stream.of(LimitStateType.values()).filter(assessed::shows).toList()) {
      cards.add(
          new Card(
              Json.name(state),
              Formats.words(Json.name(state)) + " reliability",
              Figure.chance(
                  assessed.limitStates().of(state).leading(state).reliability(),
                  Figure.basisOf(assessed)),
              Stream.concat(
                      Stream.of(LifetimeModel.values()).map(model -> model(model, state, assessed)),
                      forecast(state, assessed).stream())
                  .toList(),
              MemberExplanations.limitState(assessed, state)));
    }
    List<Warning> notices =
        assessed.warnings().stream().filter(one -> !CAVEATS.contains(one.code())).toList();

    boolean conflict =
        notices.stream().anyMatch(one -> one.code().equals(MemberAssessment.CONFLICT));
    return new MemberPanel(
        member.id(),
        badge,
        section(member),
        ReasonRow.of(assessed.reasons()),
        notices,
        assessed.explanations().stream().map(one -> likely(one, conflict)).toList(),
        assessed.warnings().stream().filter(one -> CAVEATS.contains(one.code())).toList(),
        SensorRow.listed(assessed.sensors()),
        assessed.sensors().size(),
        cards,
        json(charts));
  }

  /** No chart reads the list of sensors, which can be long. */
  private static String json(Charts charts) {
    ObjectNode json = Json.tree(charts);
    json.withObjectProperty("assessment").remove("sensors");
    return Json.write(json);
  }

  /**
   * Words a likely explanation of the readings. After a conflict it is only named, because the
   * conflict's message has given it in full.
   */
  private static String likely(Explanation explanation, boolean conflict) {
    EventType doubted = explanation.code().understates();
    String chance = Formats.chance(explanation.probability());
    return conflict && doubted != null
        ? "The chance that the "
            + doubted.label().toLowerCase(Locale.ROOT)
            + " readings understate the corrosion is "
            + chance
            + "."
        : explanation.message() + " The chance of that is " + chance + ".";
  }

  /** True if the surveys' cards go first, which they do until the member shows damage. */
  private static boolean surveysLead(Charts charts) {
    Confirmed confirmed = charts.assessment().confirmed();
    return confirmed != null
        && confirmed.newestDamage() == null
        && (charts.assessment().basis() == Basis.SURVEYED
            || !charts.forecast().cores().isEmpty()
            || !charts.maps().isEmpty());
  }

  private static Card card(EventType type, String symbol, Figure figure, String explanation) {
    return new Card(type.jsonName(), type.label() + symbol, figure, List.of(), explanation);
  }

  private static Model model(LifetimeModel model, LimitStateType state, MemberAssessment member) {
    LimitStateAssessment both = member.limitStates().of(state);
    LimitStateAssessment.Lifetime lifetime = model.pick(both.weibull(), both.gamma());
    return new Model(
        Formats.words(Json.name(model)),
        model == both.leadingModel(state),
        Figure.chance(lifetime.reliability(), Figure.basisOf(member)),
        Figure.life(lifetime.remainingLifeYears(), Figure.basisOf(member)));
  }

  /** The time until the forecast passes the limit, as one more row under the lifetime models. */
  private static Optional<Model> forecast(LimitStateType state, MemberAssessment member) {
    return Optional.ofNullable(member.limitStates().of(state).yearsToLimit())
        .map(
            years ->
                new Model(
                    "Forecast to limit",
                    false,
                    Figure.NONE,
                    Figure.life(years, Figure.basisOf(member))));
  }

  private static String section(Member member) {
    MemberKind kind = member.kindOrDefault();
    Stirrups stirrups = member.stirrups();
    return (member.assumedFields().isEmpty() ? "" : "Typical section, partly assumed · ")
        + "%s%s mm · %d bars of %s mm%s · cover %s mm · concrete %s MPa · steel %s MPa%s"
            .formatted(
                kind == MemberKind.BEAM ? "" : Formats.words(Json.name(kind)) + " · ",
                (member.diameterMm() == null
                        ? Require.plain(member.overallWidthMm()) + " × "
                        : "diameter ")
                    + Require.plain(member.overallHeightMm()),
                member.bars().count(),
                Require.plain(member.bars().diameterMm()),
                stirrups == null
                    ? ""
                    : " · %s of %s mm at %s mm"
                        .formatted(
                            member.isColumn() ? "ties" : "stirrups",
                            Require.plain(stirrups.diameterMm()),
                            Require.plain(stirrups.spacingMm())),
                Require.plain(member.coverMm()),
                Require.plain(member.concrete().strengthMpa()),
                Require.plain(member.steel().yieldMpa()),
                member.isAnchored() && kind == MemberKind.BEAM ? " · bars anchored" : "");
  }
}
