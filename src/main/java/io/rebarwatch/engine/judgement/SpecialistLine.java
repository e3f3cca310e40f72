package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.structure.MemberKind;
import java.util.List;
import java.util.Optional;

/**
 * Calls for a specialist where a member whose strength is not modelled shows damage or a high rate.
 */
final class SpecialistLine {
  private SpecialistLine() {}

  static Optional<Reason> call(
      MemberFacts member, SteelLine steel, FaceLine face, CurrentLine current) {
    MemberKind kind = member.physics().member().kindOrDefault();
    if (kind.hasStrengthModel()) {
      return Optional.empty();
    }
    return face.newestDamage()
        .or(steel::heaviestLoss)
        .or(() -> current.recentRate(rate -> rate > CorrosionRate.HIGH_UA_CM2))
        .map(
            read ->
                new Reason(
                    Line.SPECIALIST,
                    Action.VERIFY,
                    member.id(),
                    null,
                    "%s needs a specialist: its strength is not modelled, and it had %s"
                        .formatted(member.id(), read.brief()),
                    "On %s there was %s. The strength of a %s is not modelled, and it can fail with little warning. Have a specialist assess it."
                        .formatted(member.id(), read.forPeople(), kind.noun()),
                    List.of(read)));
  }
}
