package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.surveys.PitReading;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stirrup losses and pits that count for a member. A repair that keeps the old bars does not
 * mend them, so they count until they are measured again. A repair that leaves no loss has replaced
 * all the steel, and ends them.
 */
public final class LocalReadings {
  /** The least stirrup loss in percent, and the least pit in mm, that show corrosion. */
  public static final double DETECTION_LIMIT = 0.5;

  /**
   * Corroded stirrups or a pit multiply the odds that corrosion has begun by this assumed factor.
   */
  private static final double ODDS_IF_CORRODED = 10_000;

  /** Clean stirrups multiply the odds that corrosion has begun by this assumed factor. */
  private static final double ODDS_IF_CLEAN = 0.2;

  /** The worst reading of one kind, and when that kind was last measured. */
  public record Finding(QuotedReading worst, Instant lastMeasured, boolean sinceRepair) {
    public boolean showsCorrosion() {
      return worst.value() >= DETECTION_LIMIT;
    }
  }

  private final MemberHistory history;
  private final @Nullable Finding stirrups;
  private final @Nullable Finding pit;
  private final List<PitReading> pits = new ArrayList<>();

  LocalReadings(MemberEvidence evidence, MemberHistory history) {
    this.history = history;
    List<MonthlySummary> months =
        inForce(
            evidence.summaries().stream()
                .filter(month -> month.type() == EventType.STIRRUP_LOSS && month.count() > 0)
                .toList(),
            MonthlySummary::latest,
            evidence);
    stirrups = finding(months, MonthlySummary::largestReading, MonthlySummary::latest, evidence);
    List<PitReading> all = inForce(evidence.surveys().pits(), PitReading::time, evidence);
    pit = finding(all, PitReading::quoted, PitReading::time, evidence);
    // Two readings may be of the same bars. So 3 mm on 2 bars and 1 mm on 5 bars count as
    // 3 mm on 2 bars and 1 mm on 3 others.
    int covered = 0;
    for (PitReading one :
        all.stream()
            .sorted(
                Comparator.comparingDouble(PitReading::depthMm)
                    .thenComparingInt(PitReading::bars)
                    .reversed())
            .toList()) {
      if (one.bars() > covered && one.depthMm() > 0) {
        pits.add(new PitReading(one.time(), one.depthMm(), one.bars() - covered));
        covered = one.bars();
      }
    }
  }

  public Optional<Finding> stirrups() {
    return Optional.ofNullable(stirrups);
  }

  /** The deepest pit. */
  public Optional<Finding> pit() {
    return Optional.ofNullable(pit);
  }

  /** The pits, deepest first. No bar is counted in two of them. */
  List<PitReading> pits() {
    return pits;
  }

  /** The worst readings since the last repair that show corrosion. */
  public Stream<QuotedReading> corroded() {
    return Stream.concat(stirrups().stream(), pit().stream())
        .filter(found -> found.sinceRepair && found.showsCorrosion())
        .map(Finding::worst);
  }

  /**
   * The factor on the odds that corrosion has begun, from the readings in the first {@code months}
   * of the member's age.
   *
   * @param halfCell the factor from the newest half-cell survey, which overrides clean stirrups
   */
  @Nullable MonthlyValue onsetOdds(int months, @Nullable MonthlyValue halfCell) {
    if (stirrups == null && pit == null) {
      return halfCell;
    }
    List<QuotedReading> known =
        Stream.of(EventType.STIRRUP_LOSS, EventType.PIT_DEPTH)
            .flatMap(type -> history.quoted(type).stream())
            .filter(read -> history.monthOfAge(read.time()) < months)
            .sorted(Comparator.comparing(QuotedReading::time))
            .toList();
    MonthlyValue clean = null;
    for (QuotedReading read : known) {
      int month = history.monthOfAge(read.time());
      if (read.value() >= DETECTION_LIMIT) {
        return new MonthlyValue(month, ODDS_IF_CORRODED, 1);
      }
      clean =
          read.type() == EventType.STIRRUP_LOSS ? new MonthlyValue(month, ODDS_IF_CLEAN, 1) : clean;
    }
    return halfCell != null ? halfCell : clean;
  }

  /**
   * Keeps the newest reading, and the others that no repair separates from it. Keeps none if a
   * repair has since replaced the steel.
   */
  private static <T> List<T> inForce(
      List<T> all, Function<T, Instant> time, MemberEvidence evidence) {
    Instant newest = all.stream().map(time).max(Comparator.naturalOrder()).orElse(Instant.MAX);
    Instant from = Instant.MIN;
    for (Repair repair : evidence.repairs()) {
      if (repair.precedes(newest)) {
        from = repair.time();
      } else if (repair.xpLeftPercent() == 0) {
        return List.of();
      }
    }
    Instant start = from;
    return all.stream().filter(one -> time.apply(one).isAfter(start)).toList();
  }

  private static <T> @Nullable Finding finding(
      List<T> readings,
      Function<T, QuotedReading> quoted,
      Function<T, Instant> time,
      MemberEvidence evidence) {
    if (readings.isEmpty()) {
      return null;
    }
    Instant lastMeasured = Collections.max(readings.stream().map(time).toList());
    Repair repair = evidence.repair();
    return new Finding(
        Collections.max(readings.stream().map(quoted).toList(), QuotedReading.HIGHEST_LAST),
        lastMeasured,
        repair == null || repair.precedes(lastMeasured));
  }
}
