package io.rebarwatch.engine.calculators;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.StrengthWarnings;
import io.rebarwatch.engine.physics.Buckling;
import io.rebarwatch.engine.physics.ColumnSection;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.LoadFactors;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.Resistances;
import io.rebarwatch.engine.physics.ShearSection;
import io.rebarwatch.engine.physics.StrengthLoss;
import io.rebarwatch.engine.rating.Rater;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The shear, the moment and the rating of a beam or a column at one state of corrosion. */
public final class CapacityCalculator {
  private CapacityCalculator() {}

  public static CapacityResult calculate(CapacityRequest request) {
    Member member =
        request.momentOverShearMm() == null
            ? request.member()
            : request.member().withMomentOverShear(request.momentOverShearMm());
    MemberPhysics physics = MemberPhysics.of(member);
    Resistances resistances = physics.strength().nominal();
    double loss = request.xpPercent() / 100;
    double coverLost = requireNonNullElse(request.coverLostShare(), 0.0);
    Damage damage =
        new Damage(
            loss,
            0,
            request.stirrupLossPercent() == null
                ? Damage.stirrupLossAlike(member, loss)
                : request.stirrupLossPercent() / 100,
            List.of(),
            coverLost,
            coverLost);
    double axialKn =
        requireNonNullElse(request.axialKn(), member.loadsOrNone().axial().sum(0.9, 0, 0));
    ShearSection.ShearSteps shear = resistances.shear(damage, request.momentOverShearMm(), axialKn);
    ColumnSection column = member.isColumn() ? resistances.column(damage) : null;
    List<CapacityResult.CheckSteps> checks = checks(physics, damage);
    return new CapacityResult(
        shear.shearKn(),
        column == null ? resistances.momentKnm(damage) : column.momentKnm(axialKn),
        column == null ? null : column.squashKn(),
        column == null ? null : axialKn,
        column == null ? null : column.envelope(),
        Rater.of(physics).map(rater -> rater.rating(damage, damage, damage, null)).orElse(null),
        new CapacityResult.CapacitySteps(
            MassLoss.forceShare(loss),
            100 * damage.stirrupLoss(),
            MassLoss.forceShare(damage.stirrupLoss()),
            resistances.stirrupsOverLeast(damage),
            shear,
            column == null ? physics.flexure().capacity(loss, 0) : null,
            column == null ? physics.flexureWithoutBondLoss().capacity(loss, 0).momentKnm() : null,
            column == null
                ? null
                : Buckling.ofBars(member, damage, physics.materials().steelModulusMpa()),
            checks.isEmpty() ? null : LoadFactors.of(member),
            checks),
        warnings(physics, damage));
  }

  private static List<CapacityResult.CheckSteps> checks(MemberPhysics physics, Damage damage) {
    return Stream.of(LimitStateType.values())
        .flatMap(
            state ->
                state
                    .strengthOf(physics)
                    .map(StrengthLoss::design)
                    .map(
                        check ->
                            new CapacityResult.CheckSteps(
                                state,
                                check.reserve(damage, 1),
                                check.hasLiveLoad() ? check.ratingFactor(damage) : null))
                    .stream())
        .toList();
  }

  private static List<Warning> warnings(MemberPhysics physics, Damage damage) {
    List<Warning> warnings = new ArrayList<>(physics.modelWarnings(damage.massLoss()));
    warnings.addAll(StrengthWarnings.ofShear(physics, damage));
    if (physics.member().isColumn() && !damage.equals(Damage.NONE)) {
      warnings.add(StrengthWarnings.COLUMN_UNTESTED);
    }
    return warnings;
  }
}
