package io.rebarwatch.service.dashboard.member;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.rating.Interaction;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.service.dashboard.shared.Figure;
import io.rebarwatch.service.dashboard.shared.Formats;
import java.util.ArrayList;
import java.util.List;

/** The cards of a member's load rating, and of a column's envelope. */
final class StrengthCards {
  private StrengthCards() {}

  static List<MemberPanel.Card> of(MemberPanel.Charts charts) {
    MemberAssessment member = charts.assessment();
    List<MemberPanel.Card> cards = new ArrayList<>();
    Rating rating = member.rating();
    if (rating != null) {
      cards.add(
          new MemberPanel.Card(
              "rating",
              "Rating factor",
              Figure.rating(
                  rating.median(), rating.sound(), rating.cautious(), Figure.basisOf(member)),
              List.of(),
              explanation(rating) + reliability(member)));
    }
    Interaction envelopes = charts.forecast().interaction();
    if (envelopes != null) {
      cards.add(
          new MemberPanel.Card(
              "interaction",
              "Axial force and moment",
              Figure.NONE,
              List.of(),
              (envelopes.factored()
                      ? "The envelopes and the loads have the code's factors. Each load must lie inside the corroded envelope, which is at the median loss."
                      : "The envelopes have no factors, and the corroded one is at the median loss. Give the column loads to see them here.")
                  + (rating == null ? reliability(member) : "")));
    }
    return cards;
  }

  private static String explanation(Rating rating) {
    Double vehicle = rating.vehicleTonnes();
    return "How many times it carries the full vehicle, on top of its permanent loads. %s governs. At the highest loss that the readings indicate, the factor is %s%s."
        .formatted(
            Formats.words(rating.governing().limitName()),
            Figures.ratingFactor(rating.indicated()),
            vehicle == null
                ? ""
                : ", which permits %s of %s t"
                    .formatted(
                        Require.plain(requireNonNull(rating.permittedTonnes())),
                        Require.plain(vehicle)));
  }

  private static String reliability(MemberAssessment member) {
    Double beta = member.beta();
    Double robustness = member.robustness();
    return beta == null
        ? ""
        : " Its own reliability index is %s, against %s when sound%s. That index raises no alert."
            .formatted(
                Figures.text(beta),
                Figures.text(requireNonNull(member.betaSound())),
                robustness == null ? "" : ", and its robustness is " + Figures.text(robustness));
  }
}
