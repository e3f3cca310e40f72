package io.rebarwatch.service.dashboard.structure;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.assessment.Headline;
import io.rebarwatch.engine.assessment.StructureRating;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.structure.LifetimeModel;
import io.rebarwatch.service.dashboard.member.MemberExplanations;
import io.rebarwatch.service.dashboard.member.MemberRow;
import io.rebarwatch.service.dashboard.shared.Figure;
import io.rebarwatch.service.dashboard.shared.IndexCard;
import io.rebarwatch.service.dashboard.shared.LatestAssessments;
import java.util.ArrayList;
import java.util.List;

/** Builds the cards of cracking, strength and load rating at the top of a structure's page. */
final class HeadlineCards {
  private HeadlineCards() {}

  static List<IndexCard> of(Assessment assessment) {
    List<IndexCard> cards = new ArrayList<>();
    cards.add(index("Cracking", assessment, assessment.serviceability()));
    cards.add(
        assessment.strength().holds()
            ? index("Strength", assessment, assessment.strength())
            : new IndexCard(
                "Strength",
                List.of(Figure.life(assessment.strength(), Basis.PRIOR).named("Remaining life")),
                "None of its members is of a kind whose strength is modelled. A specialist must assess it."));
    if (assessment.rating() != null) {
      cards.add(rating(assessment, assessment.rating()));
    }
    return cards;
  }

  private static IndexCard rating(Assessment assessment, StructureRating rating) {
    Basis basis = Figure.basisOf(LatestAssessments.member(assessment, rating.member()));
    return new IndexCard(
        "Load rating",
        List.of(
            Figure.rating(rating.median(), rating.sound(), rating.cautious(), basis)
                .named("Rating factor"),
            Figure.life(rating.yearsToLimit(), basis).named("Until it falls to 1")),
        "The factor is that of %s in %s, at its median loss and for the full vehicle. At 1 it just carries that."
            .formatted(rating.member(), rating.governing().limitName()));
  }

  private static IndexCard index(String title, Assessment assessment, Headline headline) {
    MemberAssessment shortest = LatestAssessments.member(assessment, headline.member());
    MemberAssessment lowest = LatestAssessments.member(assessment, headline.reliabilityMember());
    LifetimeModel model = MemberRow.weakestModel(lowest, headline.limitState().group());
    return new IndexCard(
        title,
        List.of(
            Figure.life(headline, Figure.basisOf(shortest)).named("Remaining life"),
            Figure.chance(headline.reliability(), Figure.basisOf(lowest))
                .named(model.pick("Weibull reliability", "Chance within limit"))),
        MemberExplanations.headline(headline, lowest, shortest));
  }
}
