package io.rebarwatch.engine.system.beam;

import java.util.Arrays;
import java.util.List;

/** A beam's sections at one state of corrosion. Sections that are alike are worked out once. */
final class CorrodedBeam {
  private final Section[] sections;

  /** For each check, the positions of its two sections, which may be the same. */
  private final int[] oneSide;

  private final int[] otherSide;

  /** Takes the loss of radius in each member, by its index; all the member's steel shares it. */
  CorrodedBeam(BeamLayout layout, double[] penetrationMm, boolean yieldLoss) {
    List<List<Section>> checks = layout.checks();
    List<Section> distinct = checks.stream().flatMap(List::stream).distinct().toList();
    sections =
        distinct.stream()
            .map(sound -> sound.corroded(penetrationMm[sound.member()], yieldLoss))
            .toArray(Section[]::new);
    oneSide = checks.stream().mapToInt(sides -> distinct.indexOf(sides.get(0))).toArray();
    otherSide =
        checks.stream().mapToInt(sides -> distinct.indexOf(sides.get(sides.size() - 1))).toArray();
  }

  /** An array of the size that {@link #resistances} needs. */
  double[] scratch() {
    return new double[oneSide.length + sections.length];
  }

  /** Puts each check's resistance at the start of a scratch array, and returns that array. */
  double[] resistances(MaterialStrengths strengths, double[] scratch) {
    int checks = oneSide.length;
    for (int i = 0; i < sections.length; i++) {
      scratch[checks + i] = sections[i].resistance(strengths);
    }
    for (int check = 0; check < checks; check++) {
      double one = scratch[checks + oneSide[check]];
      double other = scratch[checks + otherSide[check]];
      scratch[check] = one < other ? one : other;
    }
    return scratch;
  }

  boolean sameAs(CorrodedBeam other) {
    return Arrays.equals(sections, other.sections);
  }
}
