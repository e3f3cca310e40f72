package io.rebarwatch.engine.physics;

/** Eurocode 2's rectangular stress block, and its strains (clause 3.1.7 and table 3.1). */
final class StressBlock {
  private StressBlock() {}

  /** Lambda: the depth of the block over that of the neutral axis. */
  static double depthRatio(double concreteMpa) {
    return 0.8 - Math.max(0, concreteMpa - 50) / 400;
  }

  /** Eta: the block's stress over the concrete's strength. */
  static double stressRatio(double concreteMpa) {
    return 1 - Math.max(0, concreteMpa - 50) / 200;
  }

  /** Epsilon cu3. */
  static double crushingStrain(double concreteMpa) {
    return concreteMpa <= 50 ? 0.0035 : 0.0026 + 0.035 * Math.pow((90 - concreteMpa) / 100, 4);
  }

  /** Epsilon c3, the strain under pure compression. */
  static double squashStrain(double concreteMpa) {
    return 0.00175 + 0.00055 * Math.max(0, concreteMpa - 50) / 40;
  }
}
