package io.rebarwatch.engine.system.section;

/**
 * Moment against curvature for one sign of bending, as straight segments from the origin. It never
 * falls, and a slope of 0.01 m x the strength is added throughout (assumed) so that it can be
 * inverted. The last segment has no end. Moments are in kN.m and curvatures in 1/m.
 */
public final class MomentCurvature {
  private static final int STEPS = 40;
  private static final double FIRST_CURVATURE = 5e-4;
  private static final double ADDED_SLOPE_M = 0.01;

  /** The table ends at this curvature, which only a section with hardly any steel reaches. */
  private static final double LAST_CURVATURE = 10;

  private final double[] curvatures;
  private final double[] moments;
  private final double[] flexibilities;
  private final double crushingCurvature;

  private MomentCurvature(
      double[] curvatures, double[] moments, double strength, double crushingCurvature) {
    this.curvatures = curvatures;
    this.moments = moments;
    this.crushingCurvature = crushingCurvature;
    flexibilities = new double[moments.length];
    double slope = ADDED_SLOPE_M * strength;
    for (int i = 1; i < moments.length; i++) {
      moments[i] += slope * curvatures[i];
      flexibilities[i - 1] = (curvatures[i] - curvatures[i - 1]) / (moments[i] - moments[i - 1]);
    }
    flexibilities[moments.length - 1] = 1 / slope;
  }

  /**
   * Tabulates a section at 40 geometric steps up to crushing.
   *
   * @param leastStrength the added slope is based on this moment where the section's strength is
   *     smaller
   */
  public static MomentCurvature of(FibreSection section, double leastStrength) {
    double crushing = section.crushingCurvature();
    double last = Math.min(crushing, LAST_CURVATURE);
    double first = Math.min(FIRST_CURVATURE, last / 4);
    double growth = Math.pow(last / first, 1.0 / (STEPS - 1));
    double[] curvatures = new double[STEPS + 1];
    double[] moments = new double[STEPS + 1];
    for (int i = 1; i <= STEPS; i++) {
      curvatures[i] = i == 1 ? first : curvatures[i - 1] * growth;
      moments[i] = Math.max(moments[i - 1], section.momentAt(curvatures[i]));
    }
    return new MomentCurvature(
        curvatures, moments, Math.max(moments[STEPS], leastStrength), crushing);
  }

  /** An elastic-plastic law that never crushes, for torque against the rate of twist. */
  public static MomentCurvature elasticPlastic(double stiffness, double strength) {
    return new MomentCurvature(
        new double[] {0, strength / stiffness},
        new double[] {0, strength},
        Math.min(strength, stiffness),
        Double.POSITIVE_INFINITY);
  }

  /** The segment that holds a moment of 0 or more, looked for from a guess. */
  public int segmentOfMoment(double moment, int guess) {
    return locate(moments, moment, guess);
  }

  /** The segment that holds a curvature of 0 or more, looked for from a guess. */
  public int segmentOfCurvature(double curvature, int guess) {
    return locate(curvatures, curvature, guess);
  }

  /** The curvature on a segment's line, which is drawn on past the segment's ends. */
  public double curvature(int segment, double moment) {
    return curvatures[segment] + flexibilities[segment] * (moment - moments[segment]);
  }

  /** The curvature that one more kN.m adds on a segment. */
  public double flexibility(int segment) {
    return flexibilities[segment];
  }

  public double crushingCurvature() {
    return crushingCurvature;
  }

  private static int locate(double[] starts, double value, int guess) {
    int segment = Math.min(guess, starts.length - 1);
    while (segment > 0 && value < starts[segment]) {
      segment--;
    }
    while (segment + 1 < starts.length && value >= starts[segment + 1]) {
      segment++;
    }
    return segment;
  }
}
