package io.rebarwatch.engine.physics;

/** One resistance of a member, held against its factored loads. */
public interface LoadCheck {
  /** The resistance over the loads, with this share of the live load. At 1 it is just enough. */
  double reserve(Damage damage, double liveShare);

  /**
   * How many times the live load fits on top of the permanent loads; 0 if those alone are too much.
   */
  double ratingFactor(Damage damage);

  /** False if the loads have no live part, and so no rating factor. */
  boolean hasLiveLoad();
}
