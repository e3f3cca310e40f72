package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.common.Figures;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When a member was last inspected, and how long its next inspection can wait.
 *
 * @param lastLook the day of its newest spot reading that says something of corrosion, or of its
 *     last repair; null without either
 * @param lastReading like {@code lastLook}, but sensors' readings count too, up to any fault
 * @param months the interval, counted from {@code lastLook}, or else from the day the member was
 *     built
 * @param monthsUntilInspect the months from the last reading until the action becomes {@code
 *     inspect}; never fewer than {@code months}
 */
public record InspectionInterval(
    @Nullable LocalDate lastLook,
    @Nullable LocalDate lastReading,
    int months,
    int monthsUntilInspect) {

  /** A member is to be inspected again when its chance of having passed a limit reaches this. */
  public static final double RISK = 0.1;

  /** The interval while the action is {@code repair} or more urgent. */
  public static final int URGENT_MONTHS = 12;

  public static final int LEAST_MONTHS = 24;
  public static final int MOST_MONTHS = 72;

  /**
   * Rounds the months until {@link #RISK} is reached down to half years, and keeps them within 2 to
   * 6 years.
   */
  public static int monthsFor(double monthsUntilRisk) {
    return (int) Math.max(LEAST_MONTHS, Math.min(MOST_MONTHS, 6 * Math.floor(monthsUntilRisk / 6)));
  }

  /** The call to inspect a member that has never been read, or not within the interval. */
  public Optional<Reason> call(String member, LocalDate asOf) {
    if (lastReading != null && !asOf.isAfter(lastReading.plusMonths(monthsUntilInspect))) {
      return Optional.empty();
    }
    return Optional.of(
        new Reason(
            Line.INSPECTION,
            Action.INSPECT,
            member,
            null,
            lastReading == null
                ? "no reading on %s shows whether it corrodes".formatted(member)
                : "no reading on %s since %s".formatted(member, Figures.day(lastReading)),
            (lastReading == null
                    ? "No reading on %s shows whether it corrodes".formatted(member)
                    : "Nothing has been read on %s since %s, and its interval is %s"
                        .formatted(member, lastReading, Figures.years(months / 12.0)))
                + ", so its steel loss is assumed from its age and exposure. Inspect it before deciding on any repair.",
            List.of()));
  }
}
