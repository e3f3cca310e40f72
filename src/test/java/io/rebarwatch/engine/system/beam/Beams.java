package io.rebarwatch.engine.system.beam;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.structure.MemberFixtures;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Beams for tests: the shipped example, changed by patches of JSON in single quotes. */
public final class Beams {
  private static final Map<Boolean, FailurePathsResult> PAPER_RUNS = new ConcurrentHashMap<>();

  private Beams() {}

  public static StructureDefinition example() {
    return with("", "", "");
  }

  /** The calculator's answer for the example, with no option but the yield loss. */
  public static FailurePathsResult paperRun(boolean yieldLoss) {
    return PAPER_RUNS.computeIfAbsent(
        yieldLoss,
        on ->
            FailurePaths.analyse(
                new FailurePathsRequest(example(), on ? true : null, null, null, null, null),
                Progress.NONE));
  }

  /** The age at which a figure is at its largest. */
  public static double peakAge(
      FailurePathsResult result, ToDoubleFunction<FailurePathsResult.Step> figure) {
    return Collections.max(result.steps(), Comparator.comparingDouble(figure)).ageYears();
  }

  static StructureDefinition withSystem(String system) {
    return with("", "", system);
  }

  /** Replaces fields of the structure, of its member, and of its system. */
  static StructureDefinition with(String structure, String member, String system) {
    ObjectNode tree = (ObjectNode) MemberFixtures.resource("/examples/two-span-beam.json");
    ObjectNode beam = (ObjectNode) tree.remove("system");
    beam.remove("type");
    beam.setAll(patch(system));
    ((ObjectNode) tree.at("/members/0")).setAll(patch(member));
    tree.setAll(patch(structure));
    StructureDefinition bare = MemberFixtures.parse(tree.toString(), StructureDefinition.class);
    return new StructureDefinition(
        bare.name(),
        bare.builtOn(),
        null,
        null,
        null,
        bare.exposure(),
        bare.limits(),
        bare.model(),
        bare.members(),
        MemberFixtures.parse(beam.toString(), ContinuousBeam.class),
        null,
        null,
        null);
  }

  static ContinuousBeam beamOf(StructureDefinition structure) {
    return (ContinuousBeam) structure.system();
  }

  static BeamModel model(StructureDefinition structure, boolean yieldLoss) {
    return new BeamModel(beamOf(structure), structure, yieldLoss);
  }

  /** The field {@code spans}, all on the example's member. */
  static String spans(double... lengthsM) {
    return Arrays.stream(lengthsM)
        .mapToObj(length -> "{'member': 'beam', 'lengthM': " + length + "}")
        .collect(Collectors.joining(", ", "'spans': [", "]"));
  }

  /** Equal loads and stiffnesses. */
  static Statics statics(double... lengthsM) {
    double[] ones = new double[lengthsM.length];
    Arrays.fill(ones, 1);
    return new Statics(lengthsM, ones, ones);
  }

  private static ObjectNode patch(String fields) {
    return MemberFixtures.parse("{" + fields + "}", ObjectNode.class);
  }
}
