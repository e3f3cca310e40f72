package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the first reading which shows that a cathodic protection is not working. That is a new or
 * larger spall, a crack that has grown by both 0.1 mm and 20%, or a measured loss that has grown by
 * both 1 percentage point and 20%. These rules are assumed. Readings from before a patch still
 * count, because a patch does not fix the protection.
 */
final class DamageUnderProtection {

  private static final double CRACK_GROWTH_MM = 0.1;
  private static final double LOSS_GROWTH_PERCENT = 1;
  private static final double GROWTH_RATIO = 1.2;
  private static final Duration YEAR = Duration.ofDays(365);

  private DamageUnderProtection() {}

  static Optional<QuotedReading> first(
      Treatments.Period protection, MemberHistory history, List<Repair> repairs) {
    return Stream.of(
            EventType.SPALLING, EventType.CRACK_WIDTH, EventType.XP, EventType.STIRRUP_LOSS)
        .flatMap(
            type ->
                history.quotedEver(type).stream()
                    .collect(
                        Collectors.groupingBy(
                            read ->
                                type == EventType.SPALLING
                                    ? ""
                                    : requireNonNullElse(read.sensor(), "")))
                    .values()
                    .stream())
        .flatMap(source -> firstGrown(protection, source, repairs).stream())
        .min(Comparator.comparing(QuotedReading::time).thenComparing(QuotedReading.HIGHEST_LAST));
  }

  /**
   * Finds the first of one source's readings that has grown beyond its baseline. The baseline is
   * the highest reading up to the start of the protection, or what a later repair left. Without
   * either, the source's first reading is the baseline. A sensor varies with the seasons, so its
   * baseline is the highest reading of its first year.
   */
  private static Optional<QuotedReading> firstGrown(
      Treatments.Period protection, List<QuotedReading> source, List<Repair> repairs) {
    QuotedReading first = source.get(0);
    boolean spalls = first.type() == EventType.SPALLING;
    Instant baselineUntil =
        first.sensor() == null || spalls
            ? protection.from()
            : Collections.max(List.of(protection.from(), first.time().plus(YEAR)));
    double unknown = spalls ? 0 : Double.NaN;
    double baseline = unknown;
    int next = 0;
    for (QuotedReading read : source) {
      for (; next < repairs.size() && repairs.get(next).precedes(read.time()); next++) {
        Repair repair = repairs.get(next);
        double left = read.type() == EventType.XP ? repair.xpLeftPercent() : 0;
        boolean oldStirrups = read.type() == EventType.STIRRUP_LOSS && repair.xpLeftPercent() > 0;
        baseline =
            oldStirrups || repair.time().isBefore(protection.from().minus(YEAR)) ? unknown : left;
      }
      if (Double.isNaN(baseline)) {
        baseline = read.value();
      } else if (!read.time().isAfter(baselineUntil)) {
        baseline = Math.max(baseline, read.value());
      } else if (protection.holds(read.time()) && hasGrown(read, baseline)) {
        return Optional.of(read);
      }
    }
    return Optional.empty();
  }

  private static boolean hasGrown(QuotedReading read, double baseline) {
    if (read.type() == EventType.SPALLING) {
      return read.value() > baseline;
    }
    double step = read.type() == EventType.CRACK_WIDTH ? CRACK_GROWTH_MM : LOSS_GROWTH_PERCENT;
    return read.value() >= Figures.rounded(Math.max(baseline + step, baseline * GROWTH_RATIO));
  }
}
