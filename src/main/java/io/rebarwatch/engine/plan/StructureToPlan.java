package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.member.MemberRisks;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A structure and all that is known of it on the day of planning.
 *
 * @param evidence by member's id; a member without an entry has no evidence
 * @param system gives the system's indices in any state of corrosion; null if the structure has no
 *     system, or the system has not been studied yet
 */
public record StructureToPlan(
    String id,
    StructureDefinition definition,
    LocalDate asOf,
    Map<String, MemberEvidence> evidence,
    @Nullable Function<SystemState, SystemIndices> system) {
  MemberEvidence evidenceOf(Member member) {
    return evidence.getOrDefault(member.id(), MemberEvidence.NONE);
  }

  MemberRisks risksOf(Member member, int firstYear) {
    return new MemberRisks(definition, member, evidenceOf(member), asOf, firstYear);
  }
}
