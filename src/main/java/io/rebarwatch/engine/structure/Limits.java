package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** What the owner accepts. Losses and reliability are fractions; every field is optional. */
public record Limits(
    @Meaning("The widest crack that is accepted")
        @Values(min = 0.01, max = 50, unit = "mm", byDefault = "0.3")
        @Nullable Double crackWidthMm,
    @Meaning("The largest loss of bond strength that is accepted")
        @Values(min = 0.01, max = 0.99, unit = "fraction", byDefault = "0.65")
        @Nullable Double bondLoss,
    @Meaning("The largest loss of moment capacity that is accepted. Loads replace the default")
        @Values(min = 0.001, max = 0.99, unit = "fraction", byDefault = "0.1")
        @Nullable Double momentLoss,
    @Meaning("A limit state whose reliability is below this raises a warning")
        @Values(min = 0, max = 0.999999, unit = "fraction", byDefault = "0.9")
        @Nullable Double minReliability,
    @Meaning("A limit state whose median remaining life is below this raises a warning")
        @Values(min = 0, max = 100, unit = "years", byDefault = "5")
        @Nullable Double minRemainingLifeYears,
    @Meaning("A sensor that sends nothing for this long raises an alert")
        @Values(min = 0.0001, max = 87_600, unit = "hours", byDefault = "48")
        @Nullable Double sensorSilenceHours,
    @Meaning(
            "The least reliability index of the system, read from the structure only. The default is for a deck over one year; a slab or a beam must state its own")
        @Values(min = 0, max = 10, byDefault = "4.2")
        @Nullable Double targetBeta,
    @Meaning("The largest loss of shear capacity that is accepted. Loads replace the default")
        @Values(min = 0.001, max = 0.99, unit = "fraction", byDefault = "0.2")
        @Nullable Double shearLoss) {
  private static final Fields<Limits> FIELDS = Fields.of(Limits.class);

  public static final Limits DEFAULT = FIELDS.blank();

  public Limits {
    FIELDS.check("crackWidthMm", crackWidthMm);
    FIELDS.check("bondLoss", bondLoss);
    FIELDS.check("momentLoss", momentLoss);
    FIELDS.check("shearLoss", shearLoss);
    FIELDS.check("minReliability", minReliability);
    FIELDS.check("minRemainingLifeYears", minRemainingLifeYears);
    FIELDS.check("sensorSilenceHours", sensorSilenceHours);
    FIELDS.check("targetBeta", targetBeta);
  }

  public double crackWidthOrDefault() {
    return FIELDS.orDefault("crackWidthMm", crackWidthMm);
  }

  public double bondLossOrDefault() {
    return FIELDS.orDefault("bondLoss", bondLoss);
  }

  public double momentLossOrDefault() {
    return FIELDS.orDefault("momentLoss", momentLoss);
  }

  public double shearLossOrDefault() {
    return FIELDS.orDefault("shearLoss", shearLoss);
  }

  public double minReliabilityOrDefault() {
    return FIELDS.orDefault("minReliability", minReliability);
  }

  public double minRemainingLifeOrDefault() {
    return FIELDS.orDefault("minRemainingLifeYears", minRemainingLifeYears);
  }

  public double sensorSilenceOrDefault() {
    return FIELDS.orDefault("sensorSilenceHours", sensorSilenceHours);
  }

  public double targetBetaOrDefault() {
    return FIELDS.orDefault("targetBeta", targetBeta);
  }
}
