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
  /** The lack of a recent look. It calls only where no other line does. */
  INSPECTION;

  /**
   * False for the lines that can call with no corrosion going on, as for a loss that a repair left.
   */
  public boolean isAboutCorrosion() {
    return this != LOADS && this != STEEL && this != HEAVY_LOSS;
  }
}
