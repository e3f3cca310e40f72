package io.rebarwatch.engine.sensors;

import org.jspecify.annotations.Nullable;

/**
 * The width that counts while a gauge reads too low: the last trusted width, plus any rise since. A
 * gauge that steps from 0.40 to 0.05 mm, and then rises to 0.08 mm, gives 0.43 mm.
 *
 * @param firstLow the first group of readings that was too low
 * @param trustedMm the last trusted width, below which the held width never falls
 * @param shiftMm the amount that is added to the gauge's level; 0.35 mm in the example
 * @param levelBeforeStep the level that the gauge stepped down from; NaN if it drifted below zero
 * @param earlier the hold that was already in force when this one began
 */
record HeldWidth(
    ReadingGroup firstLow,
    double trustedMm,
    double shiftMm,
    double levelBeforeStep,
    @Nullable HeldWidth earlier) {
  /** Breathing and noise can take a sound gauge a little below zero, but not below this. */
  static final double LOWEST_PLAUSIBLE_MM = -0.1;

  static boolean isNegative(double level) {
    return level < LOWEST_PLAUSIBLE_MM;
  }

  /** True if a step down began the hold, and false if a drift below zero did. */
  boolean followsStep() {
    return !Double.isNaN(levelBeforeStep);
  }

  double widthAt(double level) {
    return Math.max(trustedMm, level + shiftMm);
  }

  /**
   * Gives a group its held width and its verdict. A gauge may have come off the crack if it reads a
   * negative width, or is held at under 0.1 mm. Its readings are then no evidence until they have
   * risen by 0.1 mm.
   */
  void applyTo(ReadingGroup group) {
    group.correctedMean = widthAt(group.level);
    double tolerance = SensorKind.GAUGE.minTolerance;
    boolean detached =
        group.correctedMean - trustedMm < tolerance
            && (isNegative(group.level) || trustedMm < tolerance);
    group.verdict = detached ? ReadingGroup.Verdict.DETACHED : ReadingGroup.Verdict.HELD;
  }

  /** The hold that gives the same widths after the gauge's offset has changed by this amount. */
  HeldWidth afterOffsetChange(double changeMm) {
    return new HeldWidth(
        firstLow,
        trustedMm,
        shiftMm - changeMm,
        levelBeforeStep + changeMm,
        earlier == null ? null : earlier.afterOffsetChange(changeMm));
  }

  /** The oldest hold that is still in force. */
  HeldWidth oldest() {
    HeldWidth oldest = this;
    while (oldest.earlier != null) {
      oldest = oldest.earlier;
    }
    return oldest;
  }
}
