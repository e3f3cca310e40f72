package io.rebarwatch.engine.system.slab;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.common.Require;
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
 *
 * @param member the member that it follows; it may be left out if there is only one
 * @param finishesKnM2 a fixed permanent load beside its own weight; by default none
 * @param tensileStrengthFactor kt in ft = kt fc / 10; by default 1
 * @param bondReserve the sound bond limit over the yield stress; by default 1
 */
public record Slab(
    double spanM,
    @Nullable String member,
    @Nullable Double finishesKnM2,
    @Nullable Double tensileStrengthFactor,
    @Nullable Double bondReserve,
    @Nullable SlabVariables variables)
    implements StructuralSystem<Slab.Study> {

  /**
   * The stored analysis of a slab, computed once for its definition.
   *
   * @param failure why there is no curve
   */
  public record Study(@Nullable String failure, List<BetaPoint> curve) {}

  public Slab {
    Require.between("spanM", spanM, 0.5, 40);
    Require.between("finishesKnM2", finishesKnM2, 0, 200);
    Require.between("tensileStrengthFactor", tensileStrengthFactor, 0, 2);
    Require.between("bondReserve", bondReserve, 1, 5);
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
