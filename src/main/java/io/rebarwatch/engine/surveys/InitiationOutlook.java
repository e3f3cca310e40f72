package io.rebarwatch.engine.surveys;

import io.rebarwatch.engine.common.Quantiles;

/**
 * Whether and when a member begins to corrode, by all its evidence.
 *
 * @param probability that corrosion has begun, or begun again since the repair
 * @param probabilitySoon that it will have begun by the end of the required remaining life
 * @param ageYears at which it began or will begin, counted from when the member was built or
 *     repaired; the present age plus 100 stands for that or more
 * @param surveyed true if a survey accounts for these chances: one of the leading mechanism or of
 *     the exposure class's own, or half-cell potentials that point to corrosion
 */
public record InitiationOutlook(
    double probability,
    double probabilitySoon,
    Quantiles ageYears,
    Mechanism mechanism,
    boolean surveyed) {
  /** From this chance on, corrosion has "probably" begun. */
  public static final double PROBABLE = 0.5;
}
