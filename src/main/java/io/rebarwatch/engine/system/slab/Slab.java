package io.rebarwatch.engine.system.slab;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.StructuralSystem;
import io.rebarwatch.engine.system.StructuralSystem.BetaPoint;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simply supported one-way slab, as a strip with the section of one member. Its loads are those
 * of a random point in time, so its beta has no reference period.
 */
public record Slab(
    @Meaning("The span between the two simple supports") @Values(min = 0.5, max = 40, unit = "m")
        double spanM,
    @Meaning("The id of the member that gives the slab its section and its corrosion")
        @Values(derived = "the only member")
        @Nullable String member,
    @Meaning("A fixed permanent load beside the slab's own weight")
        @Values(min = 0, max = 200, unit = "kN/m2", byDefault = "0")
        @Nullable Double finishesKnM2,
    @Meaning("The factor kt in the concrete's tensile strength ft = kt fc / 10")
        @Values(min = 0, max = 2, byDefault = "1")
        @Nullable Double tensileStrengthFactor,
    @Meaning("The stress that a sound bar's bond can hold, over its yield stress")
        @Values(min = 1, max = 5, byDefault = "1")
        @Nullable Double bondReserve,
    @Meaning("The slab's random variables. The defaults are assumed, for an office floor")
        @Nullable SlabVariables variables)
    implements StructuralSystem<Slab.Study> {
  static final Fields<Slab> FIELDS = Fields.of(Slab.class);

  /**
   * The stored analysis of a slab, computed once for its definition.
   *
   * @param failure why there is no curve
   */
  public record Study(@Nullable String failure, List<BetaPoint> curve) {}

  public Slab {
    FIELDS.checkAll(spanM, member, finishesKnM2, tensileStrengthFactor, bondReserve, variables);
  }

  @Override
  public void checkAgainst(List<Member> members, @Nullable Limits limits) {
    followed(members).requireBeam("system.member");
    SlabStrip.checkDepth(this, followed(members));
    if (limits == null || limits.targetBeta() == null) {
      throw new InvalidInputException(
          "limits.targetBeta",
          "is required for a slab: its beta has no reference period, so no default fits");
    }
  }

  /** The member that gives the slab its section and its corrosion. */
  public Member followed(List<Member> members) {
    if (member == null && members.size() > 1) {
      throw new InvalidInputException(
          "system.member", "is required where there are several members: give the slab's id");
    }
    return members.stream()
        .filter(candidate -> member == null || candidate.id().equals(member))
        .findFirst()
        .orElseThrow(
            () -> new InvalidInputException("system.member", "must be the id of a member"));
  }

  @Override
  public Class<Study> studyType() {
    return Study.class;
  }

  @Override
  public Study study(StructureDefinition structure, Progress progress) {
    SlabStrip strip = new SlabStrip(this, structure);
    String failure = strip.ownWeightFailure();
    return failure != null
        ? new Study("The slab " + failure, List.of())
        : new Study(null, strip.curve(1, true, false, progress));
  }

  @Override
  public SystemIndices indices(StructureDefinition structure, Study study, SystemState state) {
    return study.failure() != null
        ? SystemIndices.failed(study.failure())
        : new MonitoredSlab(this, structure, state).indices(study.curve());
  }

  /** This slab if its concrete carried no tension. */
  Slab cracked() {
    return new Slab(spanM, member, finishesKnM2, 0.0, bondReserve, variables);
  }

  @Override
  public List<BetaPoint> curve(Study study) {
    return study.curve();
  }
}
