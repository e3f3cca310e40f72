package io.rebarwatch.engine.judgement;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import java.util.List;
import java.util.Optional;

/** Judges a structure by the reliability index of its slab, deck or beam. */
public final class SystemLine {

  private SystemLine() {}

  public static double targetBeta(StructureDefinition structure) {
    return requireNonNullElse(structure.limits(), Limits.DEFAULT).targetBetaOrDefault();
  }

  /**
   * Calls for an action if the reliability index is below its target. Empty if the system meets its
   * target, or has no figures.
   *
   * @param ofMembers the members' reasons, the worst member's first
   */
  public static Optional<Reason> call(SystemIndices system, double target, List<Reason> ofMembers) {
    Double sound = system.betaSound();
    Double measured = system.betaMeasured();
    Double indicated = system.betaIndicated();
    String shortfall =
        "the structure's reliability index is %s, below the target of "
            + Figures.limit(target)
            + ".";
    if (sound != null && sound < target) {
      return reason(
          Action.ACT_NOW,
          sound,
          target,
          "even without corrosion",
          "Even without corrosion, %s No repair would cure that: check the definition and the loads, and if they are right, strengthen it or limit its load."
              .formatted(shortfall.formatted(Figures.beside(sound, target))),
          List.of());
    }
    if (measured != null && measured < target) {
      return reason(
          Action.ACT_NOW,
          measured,
          target,
          "at the measured steel losses",
          "At the measured steel losses, and with no loss of bond, "
              + shortfall.formatted(Figures.beside(measured, target)),
          ofMembers.stream().filter(reason -> reason.line() == Line.STEEL).toList());
    }
    if (indicated != null && indicated < target) {
      return reason(
          Action.VERIFY,
          indicated,
          target,
          "by inferred losses of steel or bond",
          "At the highest loss that the readings indicate for each member, and with the bond model, %s That is inferred, not measured. Measure the bars of the damaged members, and check their anchorage and laps."
              .formatted(shortfall.formatted(Figures.beside(indicated, target))),
          ofMembers.stream().filter(reason -> reason.line() != Line.ONSET).toList());
    }
    return Optional.empty();
  }

  private static Optional<Reason> reason(
      Action action, double beta, double target, String when, String message, List<Reason> behind) {
    return Optional.of(
        new Reason(
            Line.SYSTEM,
            action,
            null,
            null,
            "reliability index of %s for the whole structure (target %s), %s"
                .formatted(Figures.beside(beta, target), Figures.limit(target), when),
            message,
            behind.stream().flatMap(reason -> reason.readings().stream()).limit(3).toList()));
  }
}
