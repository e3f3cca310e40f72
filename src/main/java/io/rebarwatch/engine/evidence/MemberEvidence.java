package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.Screening;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.surveys.Surveys;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one member: its events from the day it was built to the day assessed,
 * without those that were retracted.
 *
 * @param summaries of the readings that count, in any order, those from before the repair included
 * @param repairs all the member's repairs, in any order
 * @param gaugeWidthsMm for each crack gauge with a reading after the repair, the width that {@link
 *     DailyMedians#latest} gives
 */
public record MemberEvidence(
    List<MonthlySummary> summaries,
    List<Repair> repairs,
    Map<String, Double> gaugeWidthsMm,
    Surveys surveys,
    Screening screening) {
  public static final MemberEvidence NONE =
      new MemberEvidence(List.of(), List.of(), Map.of(), Surveys.NONE);

  public MemberEvidence {
    repairs = repairs.stream().sorted(Repair.IN_TIME).toList();
  }

  /** Evidence that has not been screened. */
  public MemberEvidence(
      List<MonthlySummary> summaries,
      List<Repair> repairs,
      Map<String, Double> gaugeWidthsMm,
      Surveys surveys) {
    this(summaries, repairs, gaugeWidthsMm, surveys, new Screening(summaries, Map.of(), List.of()));
  }

  /** The last repair, from which the member starts afresh. */
  public @Nullable Repair repair() {
    return repairs.isEmpty() ? null : repairs.get(repairs.size() - 1);
  }

  /** The last repair that removed all contaminated concrete. The concrete's age counts from it. */
  public Optional<Repair> lastFullRepair() {
    return repairs.stream().filter(one -> !one.isPatch()).max(Repair.IN_TIME);
  }

  public MemberEvidence with(Surveys others) {
    return new MemberEvidence(summaries, repairs, gaugeWidthsMm, others, screening);
  }

  MemberEvidence with(List<MonthlySummary> otherSummaries, Map<String, Double> otherWidthsMm) {
    return new MemberEvidence(otherSummaries, repairs, otherWidthsMm, surveys, screening);
  }

  /** The evidence as it would be on the day of a further repair, without any later readings. */
  public MemberEvidence repaired(Repair later) {
    return new MemberEvidence(
        summaries.stream()
            .filter(month -> month.sensor() == null && !later.precedes(month.latest()))
            .toList(),
        Stream.concat(
                repairs.stream().filter(one -> one.time().isBefore(later.time())), Stream.of(later))
            .toList(),
        Map.of(),
        new Surveys(
            surveys.series().stream().filter(source -> source.type() == EventType.COVER).toList(),
            surveys.slices().stream().filter(slice -> !later.precedes(slice.time())).toList(),
            surveys.treatments().stream()
                .filter(done -> done.method() == Treatment.Method.CATHODIC_PROTECTION)
                .toList(),
            surveys.pits().stream().filter(pit -> !later.precedes(pit.time())).toList()));
  }

  /**
   * The evidence as it would be if every reading of a crack, a loss or a pit had been 0.
   *
   * @param coverMm replaces the measured covers; null to use the definition's cover
   */
  public MemberEvidence foundSound(@Nullable Double coverMm) {
    List<MonthlySummary> sound =
        summaries.stream()
            .map(
                month ->
                    month.type().basis() != Basis.MEASURED || month.type() == EventType.SPALLING
                        ? month
                        : new MonthlySummary(
                            month.type(),
                            month.sensor(),
                            month.count(),
                            0,
                            0,
                            month.latest(),
                            month.largestAt(),
                            month.largestId()))
            .toList();
    List<Surveys.Series> series =
        Stream.concat(
                surveys.series().stream().filter(source -> source.type() != EventType.COVER),
                Stream.ofNullable(coverMm)
                    .map(
                        mm ->
                            new Surveys.Series(
                                EventType.COVER, null, List.of(new Reading(Instant.EPOCH, mm)))))
            .toList();
    return sound.equals(summaries) && series.equals(surveys.series())
        ? this
        : new MemberEvidence(
            sound,
            repairs,
            Map.of(),
            new Surveys(series, surveys.slices(), surveys.treatments(), List.of()));
  }

  /** This evidence with more warnings about its readings. */
  public MemberEvidence warned(List<Warning> more) {
    return more.isEmpty()
        ? this
        : new MemberEvidence(
            summaries,
            repairs,
            gaugeWidthsMm,
            surveys,
            new Screening(
                screening.unscreened(),
                screening.byName(),
                Stream.concat(screening.warnings().stream(), more.stream()).toList()));
  }

  /** This evidence with one more treatment, which may be dated after the day assessed. */
  public MemberEvidence with(Treatment treatment) {
    return with(surveys.with(treatment));
  }

  /**
   * The treatments that count, oldest first. A repair ends the treatments of earlier days, except
   * that a patch does not end a cathodic protection.
   */
  public List<Treatment> treatments() {
    Repair full = lastFullRepair().orElse(null);
    return surveys.treatments().stream()
        .filter(
            done -> {
              Repair ending =
                  done.method() == Treatment.Method.CATHODIC_PROTECTION ? full : repair();
              return ending == null
                  || !Figures.date(done.time()).isBefore(Figures.date(ending.time()));
            })
        .sorted(Comparator.comparing(Treatment::time).thenComparing(Treatment::toString))
        .toList();
  }

  /** When cracks were injected since the repair, oldest first. */
  public List<Instant> injections() {
    return treatments().stream()
        .filter(done -> done.method() == Treatment.Method.CRACK_INJECTION)
        .map(Treatment::time)
        .distinct()
        .toList();
  }

  public boolean followsRepair(MonthlySummary summary) {
    Repair repair = repair();
    return repair == null || repair.precedes(summary.latest());
  }
}
