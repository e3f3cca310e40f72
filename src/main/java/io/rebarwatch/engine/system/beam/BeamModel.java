package io.rebarwatch.engine.system.beam;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.probability.RandomVariable;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.VariableOverride.Distribution;
import io.rebarwatch.engine.system.beam.ContinuousBeam.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** A beam's definition made ready for analysis: its sections, statics and random variables. */
final class BeamModel {
  /** No load counts as less than this, so that a beam without any resistance always fails. */
  static final double LEAST_LOAD_KN_PER_M = 1e-6;

  private final ContinuousBeam beam;
  private final BeamLayout layout;
  private final Statics statics;
  private final boolean yieldLoss;
  private final List<RandomVariable> concrete;
  private final List<RandomVariable> steel;
  private final List<RandomVariable> stirrupSteel;
  private final RandomVariable permanentLoad;
  private final RandomVariable variableLoad;
  private final RandomVariable modelRatio;

  BeamModel(ContinuousBeam beam, StructureDefinition structure, boolean yieldLoss) {
    this.beam = beam;
    this.yieldLoss = yieldLoss;
    Set<String> named = new HashSet<>();
    beam.spans().forEach(span -> named.add(span.member()));
    requireNonNullElse(beam.supports(), List.<ContinuousBeam.Support>of()).stream()
        .map(ContinuousBeam.Support::member)
        .filter(Objects::nonNull)
        .forEach(named::add);
    layout =
        new BeamLayout(
            beam,
            structure.members().stream()
                .filter(member -> named.contains(member.id()))
                .map(structure::inherited)
                .toList());
    statics =
        new Statics(
            beam.spans().stream().mapToDouble(Span::lengthM).toArray(),
            beam.spans().stream()
                .mapToDouble(
                    span -> ContinuousBeam.Span.FIELDS.orDefault("loadFactor", span.loadFactor()))
                .toArray(),
            beam.spans().stream()
                .mapToDouble(
                    span ->
                        ContinuousBeam.Span.FIELDS.orDefault(
                            "relativeStiffness", span.relativeStiffness()))
                .toArray());
    BeamVariables variables = beam.variablesOrDefault();
    concrete = members().stream().map(variables::concrete).toList();
    steel = members().stream().map(variables::steel).toList();
    stirrupSteel =
        members().stream().map(member -> variables.stirrupSteel(member, beam.spans())).toList();
    permanentLoad = BeamVariables.variable(beam.permanentLoadKnPerM(), Distribution.NORMAL);
    variableLoad = BeamVariables.variable(beam.variableLoadKnPerM(), Distribution.GUMBEL);
    modelRatio = variables.modelRatio();
  }

  BeamLayout layout() {
    return layout;
  }

  List<Member> members() {
    return layout.members();
  }

  Statics statics() {
    return statics;
  }

  RandomVariable permanentLoad() {
    return permanentLoad;
  }

  RandomVariable variableLoad() {
    return variableLoad;
  }

  RandomVariable modelRatio() {
    return modelRatio;
  }

  CorrodedBeam corroded(double[] penetrationMm) {
    return new CorrodedBeam(layout, penetrationMm, yieldLoss);
  }

  /** The penetration in each member at which its own main bars have the given mass loss. */
  double[] penetrationMm(ToDoubleFunction<Member> massLoss) {
    return members().stream()
        .mapToDouble(
            member ->
                MassLoss.depthMm(
                    Math.min(1, massLoss.applyAsDouble(member)), member.bars().diameterMm()))
        .toArray();
  }

  /** The strengths of concrete, bars and stirrups, each at its own standard normal value. */
  MaterialStrengths strengthsAt(double ofConcrete, double ofSteel, double ofStirrups) {
    return MaterialStrengths.floored(
        at(concrete, ofConcrete), at(steel, ofSteel), at(stirrupSteel, ofStirrups));
  }

  MaterialStrengths meanStrengths() {
    return MaterialStrengths.floored(means(concrete), means(steel), means(stirrupSteel));
  }

  /** Warnings about the beam's definition. */
  List<Warning> warnings() {
    return BeamWarnings.of(beam, members());
  }

  private static double[] at(List<RandomVariable> variables, double u) {
    double[] values = new double[variables.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = variables.get(i).fromStandard(u);
    }
    return values;
  }

  private static double[] means(List<RandomVariable> variables) {
    return variables.stream().mapToDouble(RandomVariable::mean).toArray();
  }
}
