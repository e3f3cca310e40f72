package io.rebarwatch.engine.decisions;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.decisions.RepairOptions.Life;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStateType.Group;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The worst member in each year of one scenario: doing nothing, or a planned repair. */
final class RepairScenario {
  private static final Comparator<Candidate> SHORTEST =
      Comparator.comparingDouble((Candidate one) -> one.life().remainingLifeYears().median())
          .thenComparingDouble(Candidate::reliability);

  private record Candidate(Life life, double reliability) {}

  /**
   * The lowest reliability among some limit states, with its member's basis, and the highest share
   * of a limit.
   */
  private record Worst(double reliability, Basis basis, double shareOfLimit) {

    static final Worst NONE = new Worst(Double.MAX_VALUE, Basis.PRIOR, 0);

    Worst including(MemberCourse member, LimitStateType state, int year) {
      double other = member.reliability(state, year);
      return new Worst(
          Math.min(reliability, other),
          other < reliability ? member.assessment(year).basis() : basis,
          Math.max(shareOfLimit, member.shareOfLimit(state, year)));
    }
  }

  private final LocalDate asOf;
  private final Worst[] serviceability;
  private final Worst[] strength;
  private final Basis[] strongestBasis;
  private final double[] xpPercent;
  private final List<Map<String, MemberCorrosion>> corrosion = new ArrayList<>();
  private final List<Candidate> lives = new ArrayList<>();
  private final boolean hasSystem;

  RepairScenario(LocalDate asOf, int years, boolean hasSystem) {
    this.asOf = asOf;
    this.hasSystem = hasSystem;
    serviceability = new Worst[years];
    strength = new Worst[years];
    strongestBasis = new Basis[years];
    xpPercent = new double[years];
    Arrays.fill(serviceability, Worst.NONE);
    Arrays.fill(strength, Worst.NONE);
    Arrays.fill(strongestBasis, Basis.PRIOR);
    for (int year = 0; year < years; year++) {
      corrosion.add(new TreeMap<>());
    }
  }

  void add(MemberCourse member, List<LimitStateType> states) {
    for (int year = 0; year < strength.length; year++) {
      for (LimitStateType state : states) {
        Worst[] worst = state.group() == Group.SERVICEABILITY ? serviceability : strength;
        worst[year] = worst[year].including(member, state, year);
      }
      strongestBasis[year] =
          Collections.max(List.of(strongestBasis[year], member.assessment(year).basis()));
      xpPercent[year] = Math.max(xpPercent[year], member.xpPercent(year, Quantiles::median));
      if (hasSystem) {
        corrosion.get(year).put(member.id(), member.corrosion(year));
      }
    }
    for (LimitStateType state : states) {
      ShorterLife life = member.life(state);
      Basis basis = member.assessment((int) life.years().median()).basis();
      lives.add(
          new Candidate(
              new Life(
                  life.years(),
                  life.source(),
                  member.lifeAfterWork(state),
                  member.id(),
                  state,
                  basis,
                  member.limitStates().contains(state)),
              member.reliability(state, 0)));
    }
  }

  RepairOptions.Option option(
      Function<SystemState, @Nullable SystemIndices> system, Progress progress) {
    List<RepairOptions.Year> years = new ArrayList<>();
    for (int year = 0; year < strength.length; year++) {
      SystemIndices indices =
          system.apply(new SystemState(asOf.plusYears(year), corrosion.get(year)));
      years.add(
          new RepairOptions.Year(
              asOf.getYear() + year,
              serviceability[year].reliability(),
              serviceability[year].basis(),
              strength[year].reliability(),
              strength[year].basis(),
              serviceability[year].shareOfLimit(),
              strength[year].shareOfLimit(),
              xpPercent[year],
              indices == null ? null : indices.beta(),
              indices == null ? null : indices.betaCautious(),
              indices == null ? null : strongestBasis[year]));
      progress.report((year + 1.0) / strength.length);
    }
    return new RepairOptions.Option(
        shortest(Group.SERVICEABILITY), shortest(Group.STRENGTH), List.copyOf(years));
  }

  private Life shortest(Group group) {
    return lives.stream()
        .filter(one -> one.life().limitState().group() == group)
        .min(SHORTEST)
        .orElseThrow()
        .life();
  }
}
