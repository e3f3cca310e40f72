package io.rebarwatch.engine.assessment;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.Basis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The worst of some limit states over all members. Its reliability is that of each limit state's
 * leading model, and says nothing about collapse.
 *
 * @param reliability the lowest of all, which is that of {@code reliabilityMember}
 * @param lifeFrom whether the life is the leading model's or the forecast's, whichever is the
 *     shorter; null in results of model versions 1 and 2
 * @param member the one with the shortest median life, to which the life, limit state and basis
 *     belong
 * @param applies false if no member's strength is modelled, so that the figures mean nothing; null
 *     in results of model versions 1 and 2
 */
public record Headline(
    double reliability,
    Quantiles remainingLifeYears,
    ShorterLife.@Nullable Source lifeFrom,
    String member,
    LimitStateType limitState,
    Basis basis,
    String reliabilityMember,
    Basis reliabilityBasis,
    @Nullable Boolean applies) {

  private static final Comparator<Headline> SHORTEST_LIFE =
      Comparator.comparingDouble((Headline headline) -> headline.remainingLifeYears.median())
          .thenComparingDouble(Headline::reliability);

  /** The worst of one group's limit states over some members. */
  public static Headline of(List<MemberAssessment> members, LimitStateType.Group group) {
    boolean applies =
        members.stream().anyMatch(member -> group.states().stream().anyMatch(member::dependsOn));
    List<Headline> all = new ArrayList<>();
    // Among members that are all past their limit, the one that is furthest past it is named.
    Map<Headline, Double> shares = new HashMap<>();
    for (MemberAssessment member : members) {
      for (LimitStateType state :
          applies
              ? group.states().stream().filter(member::dependsOn).toList()
              : List.of(LimitStateType.FLEXURE)) {
        LimitStateAssessment figures = member.limitStates().of(state);
        ShorterLife life = figures.life(state);
        all.add(
            new Headline(
                figures.leading(state).reliability(),
                life.years(),
                life.source(),
                member.id(),
                state,
                member.basis(),
                member.id(),
                member.basis(),
                applies));
        shares.put(
            all.get(all.size() - 1),
            LimitStateModel.shareOfLimit(figures.value(), figures.limit()));
      }
    }
    Headline worst =
        Collections.min(all, SHORTEST_LIFE.thenComparing(shares::get, Comparator.reverseOrder()));
    Headline weakest = Collections.min(all, Comparator.comparingDouble(Headline::reliability));
    Headline lowest = weakest.reliability < worst.reliability ? weakest : worst;
    return new Headline(
        lowest.reliability,
        worst.remainingLifeYears,
        worst.lifeFrom,
        worst.member,
        worst.limitState,
        worst.basis,
        lowest.member,
        lowest.basis,
        applies);
  }

  /** False if no member's strength is modelled, so that the figures mean nothing. */
  public boolean holds() {
    return !Boolean.FALSE.equals(applies);
  }
}
