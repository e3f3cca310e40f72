package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.member.MemberAssessment;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The most that inspecting one structure could save, budgets aside: the expected value of perfect
 * information. We find the best project without knowing the steel loss, and once for each of the 11
 * {@link Bands} of steel loss. The mean gain from knowing is the worth. All members are taken to be
 * in the same band, and any of them may get work.
 */
final class InspectionWorth {
  private final PlanRequest request;
  private final double[] discounts;

  private interface Gain {
    double of(MemberOptions member, WorkMethod method, int year);
  }

  InspectionWorth(PlanRequest request) {
    this.request = request;
    discounts = request.discounts();
  }

  /** The inspection of a structure. Empty if no finding would change the best project. */
  Optional<Plan.Inspection> of(StructureToPlan structure, List<MemberOptions> members) {
    double worth = Money.rounded(worth(members, request.setup()));
    if (worth <= 1e-6 * members.stream().mapToDouble(member -> member.expectedLoss).sum()) {
      return Optional.empty();
    }
    double[] alone = members.stream().mapToDouble(member -> worth(List.of(member), 0)).toArray();
    MemberAssessment first =
        members.get(
                IntStream.range(0, alone.length)
                    .boxed()
                    .max(Comparator.comparingDouble(position -> alone[position]))
                    .orElseThrow())
            .assessment;
    return Optional.of(
        new Plan.Inspection(
            structure.id(),
            structure.definition().name(),
            worth,
            "Knowing the true steel loss could save at most "
                + request.text(worth)
                + ", which is an upper bound. Start with "
                + first.id()
                + whatIsUnknown(first)));
  }

  private static String whatIsUnknown(MemberAssessment member) {
    Quantiles loss = member.xpPercent();
    return (member.observed() ? ", which" : ", which has no reading and")
        + (loss.p95() < 0.5
            ? " has lost little so far, but may begin to corrode sooner or later than forecast."
            : " may have lost from "
                + Figures.percent(loss.p05() / 100)
                + " to "
                + Figures.percent(loss.p95() / 100)
                + ".");
  }

  private double worth(List<MemberOptions> members, double setup) {
    return IntStream.range(0, Bands.COUNT)
            .mapToDouble(
                band ->
                    Bands.probability(band)
                        * best(
                            members,
                            setup,
                            (member, method, year) -> member.gain(method, year, band)))
            .sum()
        - best(members, setup, InspectionWorth::meanGain);
  }

  private static double meanGain(MemberOptions member, WorkMethod method, int year) {
    double sum = 0;
    for (int band = 0; band < Bands.COUNT; band++) {
      sum += Bands.probability(band) * member.gain(method, year, band);
    }
    return sum;
  }

  /** The benefit of the best project, with no later work; 0 if none pays. */
  private double best(List<MemberOptions> members, double setup, Gain gain) {
    double best = 0;
    for (int year = 0; year < request.budgets().size(); year++) {
      double benefit = -setup * discounts[year];
      for (MemberOptions member : members) {
        double most = 0;
        for (WorkMethod method : member.methods) {
          most = member.suits(method, year) ? Math.max(most, gain.of(member, method, year)) : most;
        }
        benefit += most;
      }
      best = Math.max(best, benefit);
    }
    return best;
  }
}
