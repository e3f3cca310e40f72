package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Require;
import org.jspecify.annotations.Nullable;

/**
 * Vertical stirrups, or a column's ties, with two legs unless said otherwise.
 *
 * @param yieldMpa by default that of the main bars
 */
public record Stirrups(
    double diameterMm, double spacingMm, @Nullable Integer legs, @Nullable Double yieldMpa) {
  public Stirrups {
    Require.between("diameterMm", diameterMm, 3, 32);
    Require.between("spacingMm", spacingMm, 20, 1500);
    Require.between("legs", legs, 1, 40);
    Require.between("yieldMpa", yieldMpa, 150, 2000);
  }

  /** The area of all legs, in mm2 for each mm along the member. */
  public double areaPerMm() {
    return legCount() * Math.PI * diameterMm * diameterMm / 4 / spacingMm;
  }

  public int legCount() {
    return requireNonNullElse(legs, 2);
  }
}
