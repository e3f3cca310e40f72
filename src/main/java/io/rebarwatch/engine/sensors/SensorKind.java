package io.rebarwatch.engine.sensors;

/** The scale on which a sensor's changes are judged, and their thresholds, which are assumed. */
enum SensorKind {
  /** A crack gauge is judged by differences of width, in mm. */
  GAUGE(0.1, 0.3, 1),
  /** An icorr probe is judged by ratios, so its level is the logarithm of its reading. */
  PROBE(Math.log(3), Math.log(10), Math.log(100));

  /** All corrosion rates below this are negligible, and have the same level. */
  private static final double NEGLIGIBLE_UA_CM2 = 0.1;

  /** Keeps a change of exactly 0.1 mm within the tolerance, however the subtraction rounds. */
  private static final double ROUNDING = 1e-9;

  /** A change of level up to this size is never a spike, a jump or a step. */
  final double minTolerance;

  /** A day is wild if the level reverses its direction by more than this. */
  final double wildReversal;

  /** A day is also wild if the middle 80% of its readings span more than this. */
  final double wildRange;

  SensorKind(double minTolerance, double wildReversal, double wildRange) {
    this.minTolerance = minTolerance + ROUNDING;
    this.wildReversal = wildReversal;
    this.wildRange = wildRange;
  }

  double levelOf(double value) {
    return this == GAUGE ? value : Math.log(Math.max(value, NEGLIGIBLE_UA_CM2));
  }
}
