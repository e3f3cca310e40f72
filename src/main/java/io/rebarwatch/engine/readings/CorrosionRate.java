package io.rebarwatch.engine.readings;

import io.rebarwatch.engine.common.Figures;
import org.jspecify.annotations.Nullable;

/**
 * A member's corrosion rate: the mean of icorr's monthly values in the 12 months up to its newest
 * reading. The classes are those of RILEM TC 154-EMC, quoted from memory.
 *
 * @param sensor the probe that was read last; null for a spot reading
 */
public record CorrosionRate(double icorrUaCm2, RateClass rateClass, @Nullable String sensor) {
  /** From this on the class is moderate. */
  public static final double MODERATE_UA_CM2 = 0.5;

  /** Above this the class is high. */
  public static final double HIGH_UA_CM2 = 1;

  /** Below 0.1 uA/cm2, below 0.5, up to 1, and above. */
  public enum RateClass {
    NEGLIGIBLE,
    LOW,
    MODERATE,
    HIGH
  }

  public static CorrosionRate of(double meanUaCm2, @Nullable String sensor) {
    double icorr = Figures.rounded(meanUaCm2);
    RateClass slow = icorr < 0.1 ? RateClass.NEGLIGIBLE : RateClass.LOW;
    RateClass fast = icorr > HIGH_UA_CM2 ? RateClass.HIGH : RateClass.MODERATE;
    return new CorrosionRate(icorr, icorr < MODERATE_UA_CM2 ? slow : fast, sensor);
  }
}
