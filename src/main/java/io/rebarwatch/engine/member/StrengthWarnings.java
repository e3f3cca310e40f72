package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.LocalReadings;
import io.rebarwatch.engine.judgement.Judgement;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.Resistances;
import io.rebarwatch.engine.structure.Loads;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The warnings about what is not checked of a member's strength, and about how it may fail. */
public final class StrengthWarnings {
  public static final String NOT_ASSESSED = "strength_not_assessed";

  public static final Warning COLUMN_UNTESTED =
      new Warning(
          "corroded_column_untested",
          "No test of a corroded column was found, so the rules for its lost cover and its buckling bars are assumed and untested.");

  /**
   * Bars may break without stretching once they have lost 10% of their area, or 20% at a pit. Both
   * are assumed.
   */
  private static final double BRITTLE_FROM = 0.1;

  private static final double BRITTLE_PIT_FROM = 0.2;

  /**
   * Stirrups count only above a least force. A warning is given once they are below this many times
   * that force.
   */
  private static final double NEAR_THE_LEAST = 1.25;

  private StrengthWarnings() {}

  public static Warning notAssessed(MemberKind kind) {
    return new Warning(
        NOT_ASSESSED,
        "The strength of a %s is not modelled. Only its steel loss and its cracks are followed, and any damage calls for a specialist."
            .formatted(kind.noun()));
  }

  /** The warnings about how a member's shear was worked out under this damage. */
  public static List<Warning> ofShear(MemberPhysics physics, Damage damage) {
    List<Warning> warnings = new ArrayList<>();
    Resistances nominal = physics.strength().nominal();
    if (nominal.areStirrupsTooFarApart()) {
      warnings.add(
          new Warning(
              "stirrups_too_far_apart",
              "The stirrups are further apart than the effective depth. A shear crack can pass between them, so the concrete alone carries the shear."));
    }
    stirrupsNearTheLeast(physics, damage).ifPresent(warnings::add);
    Loads loads = physics.member().loadsOrNone();
    if (loads.shear().acts() && loads.momentOverShearMm() == null) {
      double impliedMm = 1000 * loads.moment().sum(1, 1, 1) / loads.shear().sum(1, 1, 1);
      if (impliedMm > nominal.usualMomentOverShearMm()) {
        warnings.add(
            new Warning(
                "shear_span_assumed",
                "Shear is rated for a moment over shear of %d mm, which is assumed. If the given moment and shear act at one section, it is %d mm, and the rating is too high. Give the moment over the shear in the loads."
                    .formatted(
                        Math.round(nominal.usualMomentOverShearMm()), Math.round(impliedMm))));
      }
    }
    return warnings;
  }

  /**
   * The warning for stirrups that carried shear when sound, but under this damage are below or near
   * the least force that counts.
   */
  private static Optional<Warning> stirrupsNearTheLeast(MemberPhysics physics, Damage damage) {
    Resistances nominal = physics.strength().nominal();
    double share = nominal.stirrupsOverLeast(damage);
    if (nominal.stirrupsOverLeast(Damage.NONE) < 1 || share >= NEAR_THE_LEAST) {
      return Optional.empty();
    }
    return Optional.of(
        share < 1
            ? new Warning(
                "stirrups_below_minimum",
                "At a loss of %s, too little of the stirrups is left to count, so the concrete alone carries the shear. That failure gives no warning."
                    .formatted(Figures.percent(damage.stirrupLoss())))
            : new Warning(
                "stirrups_near_minimum",
                "At a loss of %s, the stirrups have only %s more than the least force that counts. Below that the concrete alone carries the shear, and the capacity drops at once."
                    .formatted(Figures.percent(damage.stirrupLoss()), Figures.percent(share - 1))));
  }

  static List<Warning> of(MemberModel model, Judgement judgement, double medianMassLoss) {
    Member member = model.physics().member();
    Damage indicated = judgement.indicatedDamage();
    LocalReadings local = model.surveys().local();
    List<Warning> warnings = new ArrayList<>();
    if (!member.kindOrDefault().hasStrengthModel()) {
      warnings.add(notAssessed(member.kindOrDefault()));
    } else if (member.stirrups() == null && local.stirrups().isPresent()) {
      warnings.add(
          new Warning(
              "stirrups_not_defined",
              "A stirrup loss was measured, but the member has no stirrups, so its effect on shear is not worked out. Add the stirrups to its definition."));
    }
    if (LimitStateModel.applying(model.limitStates()).contains(LimitStateType.SHEAR)) {
      Stream.of(indicated, model.damage(0).apply(medianMassLoss))
          .max(Comparator.comparingDouble(Damage::stirrupLoss))
          .ifPresent(worse -> warnings.addAll(ofShear(model.physics(), worse)));
    }
    if (Stream.of(LimitStateType.values())
        .flatMap(state -> state.strengthOf(model.physics()).stream())
        .anyMatch(strength -> strength.isBeyondTheTests(indicated))) {
      warnings.add(
          new Warning(
              "beyond_tested_loss",
              "The readings indicate that 40% or more of a capacity is lost, which is where the tests end. Its rating factor is extrapolated. The member is past its limit whatever that factor is, and a weight limit does not change that."));
    }
    double pitLoss =
        local
            .pit()
            .map(pit -> MassLoss.ofRoundPit(pit.worst().value(), member.bars().diameterMm()))
            .orElse(0.0);
    if (Figures.rounded(judgement.measuredMassLoss()) >= BRITTLE_FROM
        || pitLoss >= BRITTLE_PIT_FROM) {
      warnings.add(
          new Warning(
              "low_ductility",
              "Bars that have lost 10% of their area, or 20% at a pit, may break before they have stretched, so a failure may be brittle."));
    }
    if (member.isColumn()) {
      warnings.add(COLUMN_UNTESTED);
    }
    return warnings;
  }
}
