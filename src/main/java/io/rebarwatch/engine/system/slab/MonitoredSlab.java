package io.rebarwatch.engine.system.slab;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.Robustness;
import io.rebarwatch.engine.system.StructuralSystem.BetaPoint;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A slab's indices from its member's estimate. Plain concrete carries no tension once it has one
 * crack. So the confirmed, the measured and the indicated beta each leave out that tension once
 * their own loss is past the limit of flexure.
 */
final class MonitoredSlab {
  /**
   * A slab counts as resting on its concrete's tension only if that tension adds more than this to
   * beta.
   */
  private static final double LEAST_TENSION_GAIN = 0.01;

  private final Member member;
  private final MemberCorrosion corrosion;
  private final double targetBeta;
  private final SlabStrip whole;
  private final SlabStrip cracked;
  private final Map<Case, DesignPoint> known = new HashMap<>();

  private record Case(SlabStrip strip, SlippingBar bar) {}

  MonitoredSlab(Slab slab, StructureDefinition structure, SystemState state) {
    member = slab.followed(structure.members());
    corrosion = requireNonNull(state.members().get(member.id()));
    targetBeta = requireNonNull(requireNonNull(structure.limits()).targetBeta());
    whole = new SlabStrip(slab, structure);
    cracked = new SlabStrip(slab.cracked(), structure);
  }

  SystemIndices indices(List<BetaPoint> curve) {
    DesignPoint median = point(whole, corrosion.massLoss(), member.isAnchored());
    SlabStrip confirmed = corrosion.confirmedPastFlexureLimit() ? cracked : whole;
    double intact = curve.get(0).beta();
    List<Warning> warnings = new ArrayList<>();
    if (intact <= 0) {
      warnings.add(Robustness.UNSAFE_WHEN_SOUND);
    }
    plainConcreteWarning().ifPresent(warnings::add);
    return new SystemIndices(
        SystemIndices.State.READY,
        null,
        median.beta(),
        Math.min(median.beta(), beta(whole, corrosion.cautiousMassLoss())),
        beta(confirmed, corrosion.confirmedMassLoss()),
        beta(corrosion.measured(), true),
        beta(corrosion.indicated(), member.isAnchored()),
        intact,
        member.isAnchored() ? null : point(whole, corrosion.massLoss(), true).beta(),
        median.failureProbability(),
        null,
        intact > 0 ? Robustness.index(curve) : null,
        intact > 0 ? Robustness.redundancy(intact, median.beta()) : null,
        null,
        null,
        null,
        null,
        null,
        List.copyOf(warnings));
  }

  private Optional<Warning> plainConcreteWarning() {
    boolean past = corrosion.indicated().unsafe();
    boolean rests =
        (beta(whole, corrosion.massLoss()) >= targetBeta && needsTension(corrosion.massLoss()))
            || (past && needsTension(corrosion.indicated().massLoss()));
    if (!rests) {
      return Optional.empty();
    }
    String message =
        "The slab's beta rests on the tension of plain concrete, which a single crack ends. Its"
            + " bars alone do not meet the target of "
            + Require.plain(targetBeta)
            + ".";
    String judged =
        " Its readings put flexure past its limit, so the indices that decide the action are worked out without that tension.";
    return Optional.of(new Warning("rests_on_plain_concrete", past ? message + judged : message));
  }

  private boolean needsTension(double massLoss) {
    return beta(cracked, massLoss)
        < Math.min(targetBeta, beta(whole, massLoss) - LEAST_TENSION_GAIN);
  }

  private double beta(SlabStrip strip, double massLoss) {
    return point(strip, massLoss, member.isAnchored()).beta();
  }

  private double beta(MemberCorrosion.Judged loss, boolean anchored) {
    return point(loss.unsafe() ? cracked : whole, loss.massLoss(), anchored).beta();
  }

  private DesignPoint point(SlabStrip strip, double massLoss, boolean anchored) {
    SlippingBar bar =
        SlippingBar.corroded(
            massLoss, corrosion.repairedMassLoss(), strip.bondReserve(), !anchored);
    return known.computeIfAbsent(new Case(strip, bar), key -> strip.byForm(bar));
  }
}
