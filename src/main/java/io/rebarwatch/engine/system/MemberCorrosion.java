package io.rebarwatch.engine.system;

import java.util.List;

/**
 * What a system needs to know of one member's estimate. Mass losses are fractions.
 *
 * @param massLoss the median now
 * @param cautiousMassLoss the 95% quantile now
 * @param repairedMassLoss what the last repair left in the bars, else 0; it costs area but no bond
 * @param massLossByYear the median 0, 1, ... 100 years from now
 * @param confirmedMassLoss the median now of the loss that damage readings confirm
 * @param confirmedPastFlexureLimit whether that loss is past a limit of safety
 * @param measured the highest measured loss, or what the last repair left, judged with a sound bond
 * @param indicated the highest loss that any line of evidence gives, judged with the bond model
 */
public record MemberCorrosion(
    double massLoss,
    double cautiousMassLoss,
    double repairedMassLoss,
    List<Double> massLossByYear,
    double confirmedMassLoss,
    boolean confirmedPastFlexureLimit,
    Judged measured,
    Judged indicated) {

  /** A mass loss, and whether it takes the member itself past a limit of safety. */
  public record Judged(double massLoss, boolean unsafe) {}

  /**
   * For a hypothetical state, in which one loss stands for the confirmed, the measured and the
   * indicated loss.
   */
  public MemberCorrosion(
      double massLoss,
      double cautiousMassLoss,
      double repairedMassLoss,
      List<Double> massLossByYear,
      double known,
      boolean unsafe) {
    this(
        massLoss,
        cautiousMassLoss,
        repairedMassLoss,
        massLossByYear,
        known,
        unsafe,
        new Judged(known, unsafe),
        new Judged(known, unsafe));
  }

  /** The member's own estimated rate: the median loss of the coming year. */
  public double massLossPerYear() {
    return massLossByYear.get(1) - massLossByYear.get(0);
  }
}
