package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** Overrides for the Weibull and gamma lifetime models. Every field is optional. */
public record LifetimeSettings(
    @Meaning("The Weibull shape (published for cracking, assumed for the other limit states)")
        @Values(min = 0.5, max = 20, byDefault = "2.6")
        @Nullable Double weibullShape,
    @Meaning("The Weibull scale over the limit. At 1, reliability is 0.368 at the limit (assumed)")
        @Values(min = 0.1, max = 10, byDefault = "1")
        @Nullable Double weibullScaleFactor,
    @Meaning("The rate of the gamma process of crack width (fitted to Chen and Nepal 2015)")
        @Values(min = 0.1, max = 1000, unit = "1/mm", byDefault = "3")
        @Nullable Double gammaRateCrackingPerMm,
    @Meaning("The rate of the gamma process of bond loss. More means less scatter (assumed)")
        @Values(min = 0.1, max = 1000, byDefault = "25")
        @Nullable Double gammaRateBond,
    @Meaning("The rate of the gamma process of moment loss and of shear loss (assumed)")
        @Values(min = 0.1, max = 1000, byDefault = "3.5")
        @Nullable Double gammaRateFlexure,
    @Meaning("The model that the headline and the alerts follow for cracking")
        @Values(byDefault = "gamma")
        @Nullable LifetimeModel leadingForCracking) {
  public static final Fields<LifetimeSettings> FIELDS = Fields.of(LifetimeSettings.class);

  static final LifetimeSettings DEFAULT = FIELDS.blank();

  public LifetimeSettings {
    FIELDS.checkAll(
        weibullShape,
        weibullScaleFactor,
        gammaRateCrackingPerMm,
        gammaRateBond,
        gammaRateFlexure,
        leadingForCracking);
  }
}
