package io.rebarwatch.engine.judgement;

/** The lines of evidence. Each calls for an action without regard to the others. */
public enum Line {
  /** The reliability index of the slab, deck or beam. */
  SYSTEM,
  /** Loads that are too heavy for the member even when sound. */
  LOADS,
  /** Measured losses and pits, and the loss that a repair left. */
  STEEL,
  /** A measured loss that is so large that it calls for work whatever the limits. */
  HEAVY_LOSS,
  /** Damage on a kind of member whose strength is not modelled. */
  SPECIALIST,
  /** Cracks and spalls, and the loss that is inferred from damage. */
  FACE,
  /** Corrosion rates. */
  CURRENT,
  /** Cores, carbonation depths, half-cell maps and repeated patches. */
  ONSET,
  /** The lack of a recent reading. This line calls for an action only if no other line does. */
  INSPECTION;

  /**
   * False for a line that can call for an action without active corrosion, as when a repair has
   * left a loss.
   */
  public boolean isAboutCorrosion() {
    return this != LOADS && this != STEEL && this != HEAVY_LOSS;
  }
}
