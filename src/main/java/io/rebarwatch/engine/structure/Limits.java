package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Require;
import org.jspecify.annotations.Nullable;

/** What the owner accepts. Losses and reliability are fractions; every field is optional. */
public record Limits(
    @Nullable Double crackWidthMm,
    @Nullable Double bondLoss,
    @Nullable Double momentLoss,
    @Nullable Double minReliability,
    @Nullable Double minRemainingLifeYears,
    @Nullable Double sensorSilenceHours,
    @Nullable Double targetBeta,
    @Nullable Double shearLoss) {

  public static final Limits DEFAULT = new Limits(null, null, null, null, null, null, null, null);

  public Limits {
    Require.between("crackWidthMm", crackWidthMm, 0.01, 50);
    Require.between("bondLoss", bondLoss, 0.01, 0.99);
    Require.between("momentLoss", momentLoss, 0.001, 0.99);
    Require.between("shearLoss", shearLoss, 0.001, 0.99);
    Require.between("minReliability", minReliability, 0, 0.999999);
    Require.between("minRemainingLifeYears", minRemainingLifeYears, 0, 100);
    Require.between("sensorSilenceHours", sensorSilenceHours, 0.0001, 87_600);
    Require.between("targetBeta", targetBeta, 0, 10);
  }

  public double crackWidthOrDefault() {
    return requireNonNullElse(crackWidthMm, 0.3);
  }

  public double bondLossOrDefault() {
    return requireNonNullElse(bondLoss, 0.65);
  }

  public double momentLossOrDefault() {
    return requireNonNullElse(momentLoss, 0.1);
  }

  public double shearLossOrDefault() {
    return requireNonNullElse(shearLoss, 0.2);
  }

  public double minReliabilityOrDefault() {
    return requireNonNullElse(minReliability, 0.9);
  }

  public double minRemainingLifeOrDefault() {
    return requireNonNullElse(minRemainingLifeYears, 5.0);
  }

  public double sensorSilenceOrDefault() {
    return requireNonNullElse(sensorSilenceHours, 48.0);
  }

  /** The default is for a deck, over one year; a slab or a beam must state its own. */
  public double targetBetaOrDefault() {
    return requireNonNullElse(targetBeta, 4.2);
  }
}
