package io.rebarwatch.engine.judgement;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.LoadCheck;
import java.util.List;
import java.util.stream.Stream;

/** Judges a member by its loads alone: it may be too weak for them even without corrosion. */
final class LoadsLine {
  private LoadsLine() {}

  static Stream<Reason> calls(MemberFacts member) {
    return member.limitStates().stream()
        .filter(state -> member.limits().of(state).limit() == 0)
        .map(
            state -> {
              LoadCheck check =
                  requireNonNull(state.strengthOf(member.physics()).orElseThrow().design());
              double share = member.physics().member().loadsOrNone().postedShare();
              String figure =
                  check.hasLiveLoad()
                      ? "its rating factor in %s is %s%s"
                          .formatted(
                              state.limitName(),
                              Figures.ratingFactor(
                                  Figures.rounded(check.ratingFactor(Damage.NONE) / share)),
                              share == 1 ? "" : " at the posted weight")
                      : "its resistance in %s is %s of the factored permanent load"
                          .formatted(
                              state.limitName(),
                              Figures.percentBeside(
                                  Figures.rounded(check.reserve(Damage.NONE, 1)), 1));
              return new Reason(
                  Line.LOADS,
                  Action.ACT_NOW,
                  member.id(),
                  state,
                  "%s is too weak in %s for its loads, even without corrosion"
                      .formatted(member.id(), state.limitName()),
                  "%s is too weak for its loads, and corrosion is not the cause: even when sound, %s. No repair would cure that. Check the section and the loads, and if they are right, strengthen it or limit its load."
                      .formatted(member.id(), figure),
                  List.of());
            });
  }
}
