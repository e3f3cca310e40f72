package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A member's evidence, counted in months of its age. The age runs from the start of the month in
 * which it was built, or of the month after its last repair. Readings later in the repair's month
 * go into that first month, and any dated after the month assessed go into the month assessed.
 */
public final class MemberHistory {
  /** The widest crack since the repair, and how long ago its source was last read. */
  public record MeasuredCrack(double widthMm, CrackSource source, int monthsAgo) {}

  /** The key of the spot readings among the sources. Sensors' keys have a prefix. */
  private static final String SPOT = "";

  private static final Comparator<MonthlyValue> HIGHEST =
      Comparator.comparingDouble(MonthlyValue::value).thenComparingLong(MonthlyValue::count);

  private final MemberEvidence evidence;
  private final YearMonth assessed;
  private final YearMonth origin;
  private final YearMonth concreteOrigin;
  private final List<MonthlySummary> sinceRepair;
  private final CrackSeries cracks;

  public MemberHistory(MemberEvidence evidence, LocalDate builtOn, LocalDate asOf) {
    this.evidence = evidence;
    assessed = YearMonth.from(asOf);
    Repair repair = evidence.repair();
    YearMonth built = YearMonth.from(builtOn);
    origin = start(built, repair);
    concreteOrigin = start(built, evidence.lastFullRepair().orElse(null));
    sinceRepair =
        evidence.summaries().stream()
            .filter(summary -> summary.count() > 0 && evidence.followsRepair(summary))
            .filter(summary -> !summary.month().isBefore(built))
            .toList();
    cracks = new CrackSeries(evidence, summaries(EventType.CRACK_WIDTH), asOf);
  }

  /** The first month of the member's age. */
  public YearMonth origin() {
    return origin;
  }

  /**
   * The concrete's age at the {@link #origin}. It is above 0 only after a patch, which leaves most
   * of the old concrete in place.
   */
  public double yearsBeforePatch() {
    return concreteOrigin.until(origin, ChronoUnit.MONTHS) / 12.0;
  }

  /** The whole calendar months from a time to the month assessed. */
  public int monthsSince(Instant time) {
    return (int) notAfterAssessed(time).until(assessed, ChronoUnit.MONTHS);
  }

  /** The age at the end of the month assessed; 0 in the month of a repair. */
  public int ageMonths() {
    return ageAtEndOf(assessed);
  }

  public int ageAtEndOf(YearMonth month) {
    return (int) origin.until(month, ChronoUnit.MONTHS) + 1;
  }

  public double repairedMassLoss() {
    return Repair.massLossLeft(evidence.repair());
  }

  public Basis basis() {
    return sinceRepair.stream()
        .map(summary -> summary.type().basis())
        .max(Comparator.naturalOrder())
        .orElse(Basis.PRIOR);
  }

  /** The monthly readings for the estimate. A width below the detection limit means "no crack". */
  public MonthlyReadings readings(double crackDetectionLimitMm) {
    SortedMap<String, List<MonthlyValue>> widths =
        bySource(cracks.withoutInjections(crackDetectionLimitMm));
    List<MonthlyValue> spots = requireNonNullElse(widths.remove(SPOT), List.of());
    return new MonthlyReadings(
        highest(summaries(EventType.ICORR)),
        highest(summaries(EventType.XP)),
        spots,
        widths.values().stream().map(Breathing::removedFrom).toList());
  }

  public EvidenceCounts counts() {
    return new EvidenceCounts(
        count(EventType.CRACK_WIDTH),
        count(EventType.ICORR),
        count(EventType.XP),
        count(EventType.COVER),
        count(EventType.CARBONATION_DEPTH),
        count(EventType.CHLORIDE),
        count(EventType.HALF_CELL),
        count(EventType.SPALLING),
        count(EventType.STIRRUP_LOSS),
        count(EventType.PIT_DEPTH),
        latest(summary -> summary.type().basis() != Basis.PRIOR),
        latest(summary -> summary.type() == EventType.ICORR),
        latest(summary -> summary.type() == EventType.XP),
        latest(summary -> summary.sensor() == null && summary.type().basis() != Basis.PRIOR));
  }

  public @Nullable CorrosionRate corrosionRate() {
    List<MonthlyValue> months =
        highest(evidence.screening().withoutSuperseded(summaries(EventType.ICORR)));
    if (months.isEmpty()) {
      return null;
    }
    int newest = months.get(months.size() - 1).month();
    List<QuotedReading> read = quoted(EventType.ICORR, newest);
    return CorrosionRate.of(
        months.stream()
            .filter(month -> month.month() > newest - 12)
            .mapToDouble(MonthlyValue::value)
            .average()
            .orElseThrow(),
        read.get(read.size() - 1).sensor());
  }

  /** One representative reading for each source and month since the repair, oldest first. */
  public List<QuotedReading> quoted(EventType type) {
    return inTimeOrder(summaries(type));
  }

  /** Like {@link #quoted(EventType)}, but with the spot readings from before the repair too. */
  List<QuotedReading> quotedEver(EventType type) {
    return inTimeOrder(
        Stream.concat(
                evidence.summaries().stream()
                    .filter(
                        month ->
                            month.type() == type
                                && month.sensor() == null
                                && month.count() > 0
                                && !evidence.followsRepair(month)),
                summaries(type).stream())
            .toList());
  }

  /**
   * One crack reading for each source and month, at the width it would have had without injections.
   */
  public List<QuotedReading> cracksWithoutInjections(double detectionLimitMm) {
    return inTimeOrder(cracks.withoutInjections(detectionLimitMm));
  }

  /**
   * The time of the newest matching reading since the repair. A sensor's readings count only up to
   * its fault or retirement.
   */
  Optional<Instant> newest(Predicate<MonthlySummary> wanted) {
    Map<String, Instant> trustedUntil = new HashMap<>();
    evidence
        .screening()
        .sensors()
        .forEach(
            sensor ->
                trustedUntil.put(
                    sensor.status().type() + sensor.status().id(), sensor.status().trustedUntil()));
    return sinceRepair.stream()
        .filter(wanted)
        .map(
            month ->
                Collections.min(
                    List.of(
                        month.latest(),
                        month.sensor() == null
                            ? Instant.MAX
                            : trustedUntil.getOrDefault(
                                month.type() + month.sensor(), Instant.MAX))))
        .max(Comparator.naturalOrder());
  }

  private static List<QuotedReading> inTimeOrder(List<MonthlySummary> months) {
    return months.stream()
        .map(MonthlySummary::quoted)
        .sorted(Comparator.comparing(QuotedReading::time).thenComparing(QuotedReading.HIGHEST_LAST))
        .toList();
  }

  /** Each source's representative reading in one month of the member's age. */
  public List<QuotedReading> quoted(EventType type, int month) {
    return quoted(type).stream().filter(reading -> monthOfAge(reading.time()) == month).toList();
  }

  /** The highest loss measured before the repair, if the repair claims to have left under half. */
  public Optional<QuotedReading> lossWipedOut() {
    return evidence.summaries().stream()
        .filter(summary -> !evidence.followsRepair(summary))
        .filter(
            summary ->
                summary.type() == EventType.XP
                    || (summary.type() == EventType.STIRRUP_LOSS && repairedMassLoss() == 0))
        .map(MonthlySummary::quoted)
        .max(QuotedReading.HIGHEST_LAST)
        .filter(loss -> loss.value() / 2 > 100 * repairedMassLoss());
  }

  /** The month of the member's age that a reading goes into, from 0. */
  public int monthOfAge(Instant measured) {
    return Math.max(0, ageAtEndOf(notAfterAssessed(measured)) - 1);
  }

  public CrackSeries cracks() {
    return cracks;
  }

  /** For each month, the highest value among the sources. */
  private List<MonthlyValue> highest(List<MonthlySummary> summaries) {
    SortedMap<Integer, MonthlyValue> months = new TreeMap<>();
    for (List<MonthlyValue> source : bySource(summaries).values()) {
      source.forEach(
          value -> months.merge(value.month(), value, (a, b) -> HIGHEST.compare(a, b) < 0 ? b : a));
    }
    return List.copyOf(months.values());
  }

  private SortedMap<String, List<MonthlyValue>> bySource(List<MonthlySummary> summaries) {
    SortedMap<String, List<MonthlyValue>> values = new TreeMap<>();
    bySensor(summaries).forEach((name, source) -> values.put(name, monthly(source)));
    return values;
  }

  /** One source's monthly means; for some kinds of spot reading, the highest of each month. */
  private List<MonthlyValue> monthly(List<MonthlySummary> source) {
    SortedMap<Integer, MonthlySummary> months = new TreeMap<>();
    for (MonthlySummary summary : source) {
      months.merge(monthOfAge(summary.latest()), summary, MonthlySummary::plus);
    }
    List<MonthlyValue> values = new ArrayList<>();
    months.forEach(
        (month, summary) -> {
          boolean useHighest =
              summary.type().spotMonth() == EventType.SpotMonth.HIGHEST && summary.sensor() == null;
          values.add(
              new MonthlyValue(
                  month, useHighest ? summary.largest() : summary.mean(), summary.count()));
        });
    return values;
  }

  private List<MonthlySummary> summaries(EventType type) {
    return sinceRepair.stream().filter(summary -> summary.type() == type).toList();
  }

  static SortedMap<String, List<MonthlySummary>> bySensor(List<MonthlySummary> summaries) {
    return summaries.stream()
        .collect(
            Collectors.groupingBy(
                summary -> summary.sensor() == null ? SPOT : "sensor " + summary.sensor(),
                TreeMap::new,
                Collectors.toList()));
  }

  private long count(EventType type) {
    return evidence.screening().unscreened().stream()
        .filter(summary -> summary.type() == type)
        .mapToLong(MonthlySummary::count)
        .sum();
  }

  private @Nullable Instant latest(Predicate<MonthlySummary> wanted) {
    return evidence.screening().unscreened().stream()
        .filter(summary -> summary.count() > 0)
        .filter(wanted)
        .map(MonthlySummary::latest)
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  private YearMonth notAfterAssessed(Instant time) {
    YearMonth month = MonthlySummary.monthOf(time);
    return month.isAfter(assessed) ? assessed : month;
  }

  private YearMonth start(YearMonth built, @Nullable Repair repair) {
    return repair == null
        ? built
        : Collections.max(List.of(built, notAfterAssessed(repair.time()).plusMonths(1)));
  }
}
