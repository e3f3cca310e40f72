package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One sensor after screening: its state, its present width, and the readings that count. Only its
 * readings since the member's last repair are screened.
 */
public final class ScreenedSensor {
  /** A record this long counts as a whole year, so that twelve monthly readings are enough. */
  private static final long FULL_YEAR = 330 * DayBand.DAY;

  private static final long YEAR = 366 * DayBand.DAY;
  private static final long MONTH = 31 * DayBand.DAY;

  private final SensorLog log;
  private final List<Reading> lastDay;

  /** True if retention has deleted the readings of the sensor's last day. */
  private final boolean lastDayDeleted;

  private final List<Instant> injections;
  private final ScreenedSeries series;
  private final SensorStatus status;

  /**
   * Screens a sensor that has at least one reading.
   *
   * @param events this sensor's offsets and retirements, in any order
   * @param repair the member's last repair
   * @param memberInjections the times of the member's crack injections, oldest first
   */
  public ScreenedSensor(
      SensorLog log,
      List<SensorEvent> events,
      @Nullable Repair repair,
      List<Instant> memberInjections) {
    this.log = log;
    boolean gauge = log.type() == EventType.CRACK_WIDTH;
    injections = gauge ? memberInjections : List.of();
    NavigableMap<Instant, Double> offsets = new TreeMap<>();
    events.stream()
        .filter(event -> gauge && event.type() == EventType.SENSOR_OFFSET)
        .forEach(event -> offsets.merge(event.time(), event.offsetMm(), Math::max));
    Instant retired =
        events.stream()
            .filter(event -> event.type() == EventType.SENSOR_RETIRED)
            .map(SensorEvent::time)
            .min(Comparator.naturalOrder())
            .orElse(null);
    Instant repaired = repair == null ? null : repair.time();
    long repairedMicros = repaired == null ? Long.MIN_VALUE : DayBand.micros(repaired);
    long retiredMicros = retired == null ? Long.MAX_VALUE : DayBand.micros(retired);
    List<DayBand> bands = DayBand.merged(log.type(), log.bands());
    DayBand newestBand = Collections.max(bands, Comparator.comparingLong(DayBand::last));
    Optional<Reading> newest =
        log.lastDay().stream()
            .max(Reading.IN_TIME)
            .filter(reading -> DayBand.micros(reading.time()) == newestBand.last());
    // If a sensor went on sending after its retirement, its last day's readings do not count.
    lastDayDeleted = newest.isEmpty() && newestBand.last() <= retiredMicros;
    lastDay =
        newest.isEmpty() || newestBand.last() > retiredMicros
            ? List.of()
            : log.lastDay().stream()
                .filter(reading -> DayBand.micros(reading.time()) > repairedMicros)
                .sorted(Reading.IN_TIME)
                .toList();
    bands.removeIf(band -> band.last() <= repairedMicros || band.first() > retiredMicros);
    series =
        new ScreenedSeries(
            gauge ? SensorKind.GAUGE : SensorKind.PROBE,
            bands,
            lastDay,
            offsets,
            repaired,
            injections);
    if (!isScreened()) {
      series.groups.forEach(group -> group.verdict = ReadingGroup.Verdict.COUNTED);
    }
    SensorFault fault =
        retired == null && isScreened() ? FaultDiagnosis.of(series, log.type()) : null;
    status =
        new SensorStatus(
            log.id(),
            log.type(),
            retired != null
                ? SensorStatus.State.RETIRED
                : fault != null ? SensorStatus.State.SUSPECT : SensorStatus.State.OK,
            newest.orElseGet(
                () ->
                    new Reading(
                        DayBand.instant(newestBand.last()), Figures.rounded(newestBand.mean()))),
            series.groups.stream()
                .filter(group -> !group.counts())
                .mapToLong(group -> group.readings.count())
                .sum(),
            offsets.isEmpty() ? null : offsets.lastEntry().getValue(),
            retired,
            fault);
  }

  /** True for crack gauges and icorr probes. Other sensors can be retired, but are not screened. */
  public boolean isScreened() {
    return log.type() == EventType.CRACK_WIDTH || log.type() == EventType.ICORR;
  }

  public SensorStatus status() {
    return status;
  }

  /**
   * The readings that count, month by month. A month with an injection comes in two parts. A stuck
   * gauge counts only up to the first day of its stuck value.
   */
  public List<MonthlySummary> summaries() {
    long countsUntil =
        series.kind == SensorKind.GAUGE
            ? StuckCheck.stuckSince(series).map(ReadingGroup::end).orElse(Long.MAX_VALUE)
            : Long.MAX_VALUE;
    List<ReadingGroup> counted =
        series.groups.stream()
            .filter(group -> group.counts() && group.end() <= countsUntil)
            .toList();
    List<MonthlySummary> summaries = new ArrayList<>();
    for (int i = 0; i < counted.size(); ) {
      long end = endOfSummary(counted.get(i).end());
      long count = 0;
      long sum = 0;
      double largest = Double.NEGATIVE_INFINITY;
      for (; i < counted.size() && counted.get(i).end() < end; i++) {
        ReadingGroup group = counted.get(i);
        count += group.readings.count();
        sum +=
            group.readings.sum()
                + MonthlySummary.quanta(group.correction() * group.readings.count());
        largest = Math.max(largest, group.readings.highest() + group.correction());
      }
      Instant latest = DayBand.instant(counted.get(i - 1).end());
      summaries.add(
          new MonthlySummary(log.type(), log.id(), count, sum, largest, latest, latest, null));
    }
    return summaries;
  }

  /**
   * The start of the next month after a time, or just after the next injection if that is sooner.
   */
  private long endOfSummary(long time) {
    LocalDate nextMonth =
        LocalDate.ofEpochDay(Math.floorDiv(time, DayBand.DAY)).withDayOfMonth(1).plusMonths(1);
    long end = nextMonth.toEpochDay() * DayBand.DAY;
    for (Instant injection : injections) {
      long cut = DayBand.micros(injection) + 1;
      end = cut > time ? Math.min(end, cut) : end;
    }
    return end;
  }

  /**
   * A gauge's present width: the median of its last 24 hours, without any readings from before a
   * jump or step. Empty if retention has deleted those readings, or if the gauge has none since the
   * last repair or injection.
   */
  public OptionalDouble widthMm() {
    PeriodScreening period = series.currentPeriod;
    if (period == null || log.type() != EventType.CRACK_WIDTH || lastDayDeleted) {
      return OptionalDouble.empty();
    }
    double[] widths =
        corrected(lastDay, group -> group.isAccepted() && group.end() >= period.baselineStart.end())
            .stream()
            .mapToDouble(Reading::value)
            .toArray();
    double width =
        widths.length == 0 ? period.lastAccepted().correctedMean : DailyMedians.latest(widths);
    return OptionalDouble.of(Math.max(width, period.hold == null ? 0 : period.hold.trustedMm()));
  }

  /** Keeps the readings that count and follow the last injection, and corrects their values. */
  public List<Reading> counted(List<Reading> readings) {
    long start =
        series.currentGroups.isEmpty() ? Long.MAX_VALUE : series.currentGroups.get(0).end();
    return corrected(readings, group -> group.counts() && group.end() >= start);
  }

  private List<Reading> corrected(List<Reading> readings, Predicate<ReadingGroup> wanted) {
    List<Reading> corrected = new ArrayList<>();
    for (Reading reading : readings) {
      ReadingGroup group = series.groupOf(reading);
      if (group != null && wanted.test(group)) {
        corrected.add(new Reading(reading.time(), reading.value() + group.correction()));
      }
    }
    return corrected;
  }

  /**
   * Says in words how a gauge's width follows from its readings, after an offset or a step. Empty
   * if the width is simply what the gauge reads.
   */
  public Optional<String> inference() {
    PeriodScreening period = series.currentPeriod;
    if (period == null
        || log.type() != EventType.CRACK_WIDTH
        || Math.abs(period.lastAccepted().correction()) < 1e-9) {
      return Optional.empty();
    }
    String newest = text(period.lastAccepted().asSent());
    return Optional.of(
        period.hold != null
            ? "the movement of gauge %s, which read %s and %s"
                .formatted(log.id(), text(period.hold.firstLow().asSent()), newest)
            : "gauge %s, which read %s, and a correction of %s mm"
                .formatted(log.id(), newest, Figures.text(period.lastAccepted().correction())));
  }

  private static String text(Reading reading) {
    return Figures.text(reading.value()) + " mm on " + Figures.date(reading.time());
  }

  /** A gauge's highest daily width in its last year; 0 until it has a year of record. */
  public double yearPeakMm() {
    List<ReadingGroup> groups = series.currentGroups;
    if (groups.isEmpty()
        || groups.get(groups.size() - 1).end() - groups.get(0).start() < FULL_YEAR) {
      return 0;
    }
    ReadingGroup newest = groups.get(groups.size() - 1);
    double peak = 0;
    for (int i = groups.size() - 1; i >= 0 && newest.end() - groups.get(i).end() < YEAR; i--) {
      ReadingGroup group = groups.get(i);
      // If the offset has since been lowered, the earlier widths were too high, and are skipped.
      if (group.counts() && group.isWholeDay() && group.day.offsetMm <= newest.day.offsetMm) {
        peak = Math.max(peak, group.correctedMean);
      }
    }
    return peak;
  }

  /** True if the gauge's reading at this time includes an injected width, as it was not reset. */
  public boolean includesInjectedWidth(Instant time) {
    Map.Entry<Instant, Instant> span = series.notResetUntil.lowerEntry(time);
    return span != null
        && time.isBefore(span.getValue())
        && injections.stream()
            .noneMatch(later -> later.isAfter(span.getKey()) && later.isBefore(time));
  }

  /** The readings that do not count. Readings of one day that agree are given as their mean. */
  public List<Reading> setAside() {
    return series.groups.stream()
        .filter(group -> !group.counts())
        .map(ReadingGroup::asSent)
        .toList();
  }

  /** True if a reading does not count. Its time may be off by up to a month, as on a chart. */
  public boolean isSetAside(Reading reading) {
    ReadingGroup own = series.groupOf(reading);
    DayBand single = DayBand.of(reading);
    return own != null
        ? !own.counts()
        : series.groups.stream()
            .anyMatch(
                group ->
                    !group.counts()
                        && Math.abs(group.end() - single.last()) < MONTH
                        && group.readings.coversValuesOf(single));
  }

  /** The daily widths that differ from the readings, because of an offset or a held width. */
  public List<Reading> adjusted() {
    return series.groups.stream()
        .filter(group -> group.isAccepted() && group.correction() != 0)
        .map(
            group ->
                new Reading(DayBand.instant(group.end()), Figures.rounded(group.correctedMean)))
        .toList();
  }

  /** Warns of spikes and dropouts, and quotes the one furthest from the sensor's present value. */
  public Optional<Warning> warning() {
    List<ReadingGroup> rejected =
        series.groups.stream()
            .filter(group -> group.verdict == ReadingGroup.Verdict.REJECTED)
            .toList();
    long count = rejected.stream().mapToLong(group -> group.readings.count()).sum();
    double present =
        series.currentPeriod == null ? 0 : series.currentPeriod.lastAccepted().readings.mean();
    return rejected.stream()
        .map(ReadingGroup::asSent)
        .max(Comparator.comparingDouble(reading -> Math.abs(reading.value() - present)))
        .filter(reading -> status.retiredAt() == null)
        .map(
            reading ->
                new QuotedReading(log.type(), reading.value(), reading.time(), null, log.id())
                    .text())
        .map(
            quoted ->
                new Warning(
                    "readings_set_aside",
                    (count == 1
                            ? "One reading was set aside as a spike: "
                            : count + " readings were set aside as spikes or dropouts, such as ")
                        + quoted
                        + ". Every reading stays stored and listed."));
  }
}
