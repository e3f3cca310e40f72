package io.rebarwatch.engine.calculators;

import static io.rebarwatch.engine.calculators.ResultConversions.percent;

import io.rebarwatch.engine.calculators.DeteriorationResult.Chance;
import io.rebarwatch.engine.calculators.DeteriorationResult.Constants;
import io.rebarwatch.engine.calculators.DeteriorationResult.Cylinder;
import io.rebarwatch.engine.calculators.DeteriorationResult.Point;
import io.rebarwatch.engine.calculators.DeteriorationResult.State;
import io.rebarwatch.engine.calculators.DeteriorationResult.Thresholds;
import io.rebarwatch.engine.calculators.DeteriorationResult.Width;
import io.rebarwatch.engine.lifetime.GammaProcess;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.Weibull;
import io.rebarwatch.engine.physics.BondStrength;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.ResidualFlexure;
import io.rebarwatch.engine.physics.ThickWalledCylinder;
import io.rebarwatch.engine.structure.CrackModel;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Warning;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Cracking, bond and moment of a member against its mass loss. */
public final class DeteriorationCalculator {
  private final MemberPhysics physics;
  private final LimitStates<LimitStateModel> symptoms;
  private final ResidualFlexure bonded;

  private DeteriorationCalculator(Member member) {
    physics = MemberPhysics.of(member);
    symptoms = LimitStateModel.ofPapers(physics);
    bonded = physics.flexureWithoutBondLoss();
  }

  public static DeteriorationResult calculate(DeteriorationRequest request) {
    return new DeteriorationCalculator(request.member().asPlainBeam().withLimits(request.limits()))
        .result(request.allXpPercent());
  }

  private DeteriorationResult result(List<Double> xpPercent) {
    return new DeteriorationResult(
        xpPercent.stream().map(this::point).toList(),
        physics.member().modelOrDefault().crackingOrDefault().modelOrDefault(),
        thresholds(),
        new Constants(
            physics.soundCapacity().momentKnm(),
            physics.member().effectiveDepthMm(),
            physics.flexure().anchorageLengthMm(),
            physics.flexure().bondStrengthMpa(),
            physics.materials(),
            cylinder(physics.capacityCylinder()),
            cylinder(physics.bondCylinder())),
        ResultConversions.warnings(physics, xpPercent.stream().mapToDouble(xp -> xp / 100)));
  }

  private Point point(double xpPercent) {
    double loss = xpPercent / 100;
    LimitStates<State> states = symptoms.map(symptom -> state(symptom, loss));
    ResidualFlexure.Capacity capacity = physics.flexure().capacity(loss, 0);
    double momentRatio = 1 - states.flexure().value();
    BondStrength.Parts bond = physics.bond().parts(loss);
    return new Point(
        xpPercent,
        states.cracking().value(),
        physics.bond().ratio(loss),
        states.bond().value(),
        momentRatio * physics.soundCapacity().momentKnm(),
        momentRatio,
        bonded.capacity(loss, 0).momentKnm() / bonded.capacity(0, 0).momentKnm(),
        physics.testedMomentRatio(loss),
        capacity.mode(),
        capacity.neutralAxisMm(),
        bond.totalMpa(),
        bond,
        physics.bondCylinder().rustPressureMpa(loss),
        Stream.of(CrackModel.values())
            .map(model -> new Width(model, physics.cracking(model).widthMm(loss)))
            .toList(),
        states,
        physics.modelWarnings(loss).stream().map(Warning::code).toList());
  }

  private static State state(LimitStateModel symptom, double massLoss) {
    double value = symptom.at(massLoss);
    double limit = symptom.limit();
    Weibull weibull = symptom.weibull();
    GammaProcess gamma = symptom.gamma();
    return new State(
        value,
        limit,
        value >= limit,
        new Chance(weibull.reliability(value), weibull.failureProbability(value)),
        new Chance(gamma.reliability(value, limit), gamma.exceedance(value, limit)));
  }

  private Thresholds thresholds() {
    LimitStates<OptionalDouble> atLimit = symptoms.map(s -> s.massLossAt(s.limit()));
    return new Thresholds(
        percent(physics.cracking().onsetMassLoss()),
        percent(physics.flexure().anchorageOnsetMassLoss()),
        percent(atLimit.cracking()),
        percent(atLimit.bond()),
        percent(atLimit.flexure()));
  }

  private static Cylinder cylinder(ThickWalledCylinder ring) {
    return new Cylinder(
        ring.fracture(),
        percent(ring.innerOnsetMassLoss()),
        percent(ring.onsetMassLoss()),
        percent(ring.cohesionLostMassLoss()));
  }
}
