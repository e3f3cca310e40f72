package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Require;

/** A group of equal bars. */
public record Bars(int count, double diameterMm) {
  public static final double LARGEST_MM = 60;

  public Bars {
    Require.between("count", count, 1, 500);
    Require.between("diameterMm", diameterMm, 3, LARGEST_MM);
  }

  public double areaMm2() {
    return count * Math.PI * diameterMm * diameterMm / 4;
  }
}
