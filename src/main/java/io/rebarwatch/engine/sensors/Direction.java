package io.rebarwatch.engine.sensors;

/** The direction of a change of level. */
enum Direction {
  UP,
  DOWN;

  Direction opposite() {
    return this == UP ? DOWN : UP;
  }

  /** The size of a change in this direction. A change of -0.2 is 0.2 down, and -0.2 up. */
  double sizeOf(double change) {
    return this == UP ? change : -change;
  }
}
