package io.rebarwatch.engine.physics;

/**
 * The geometry of a corroding bar. A mass loss is the lost share of its area, from 0 to 1; a depth
 * is the loss of radius in mm under uniform attack. Chen and Nepal (2015), eqs. 1 and 2 as printed:
 *
 * <pre>
 * residual diameter = D sqrt(1 - loss)      depth = (D - residual diameter) / 2
 * </pre>
 */
public final class MassLoss {
  /** Faraday's law, as printed for the diameter (0.0232) in Pellizzer et al. (2015), eq. 7. */
  public static final double MM_PER_YEAR_PER_UA_CM2 = 0.0116;

  /** From this assumed loss on, a bar counts as gone, with no bond and no force. */
  public static final double CONSUMED = 0.99;

  private MassLoss() {}

  static double residualDiameterMm(double massLoss, double diameterMm) {
    return diameterMm * Math.sqrt(1 - massLoss);
  }

  public static double depthMm(double massLoss, double diameterMm) {
    return diameterMm * massLoss / (2 * (1 + Math.sqrt(1 - massLoss)));
  }

  /** The loss at a uniform depth; 1 once the depth reaches the radius. */
  public static double ofDepth(double depthMm, double diameterMm) {
    return ofPit(depthMm, 2, diameterMm);
  }

  /**
   * The share of its yield force that a bar keeps: it loses area, and half as much yield stress.
   */
  public static double forceShare(double massLoss) {
    return massLoss >= CONSUMED ? 0 : (1 - massLoss) * (1 - 0.5 * massLoss);
  }

  /** The loss of a bar on which a calliper reads this diameter. */
  public static double ofDiameter(double remainingMm, double diameterMm) {
    return 1 - Math.pow(remainingMm / diameterMm, 2);
  }

  /**
   * The share of a bar's area that lies within a pit's depth of a point on its surface, after Val
   * and Melchers (1997). That is the overlap of two circles.
   */
  public static double ofRoundPit(double depthMm, double diameterMm) {
    double p = Math.min(1, depthMm / diameterMm);
    return (4 * p * p * Math.acos(p) + 2 * Math.asin(p) - 2 * p * Math.sqrt(1 - p * p)) / Math.PI;
  }

  /** The loss where a pit leaves a diameter of D - pittingFactor x depth. */
  public static double ofPit(double depthMm, double pittingFactor, double diameterMm) {
    double lost = Math.min(1, pittingFactor * depthMm / diameterMm);
    return lost * (2 - lost);
  }
}
