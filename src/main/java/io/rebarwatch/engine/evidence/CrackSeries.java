package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.MemberHistory.MeasuredCrack;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.sensors.ScreenedSensor;
import io.rebarwatch.engine.sensors.SensorStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A member's crack widths since its last repair, allowing for injections and retired gauges. A
 * "source" is one gauge, or all the spot readings together.
 */
public final class CrackSeries {
  /** A newer reading contradicts a silent gauge if it is lower by this much, or under half. */
  private static final double CONTRADICTION_MM = 0.1;

  private static final int SILENT_MONTHS = 12;

  private final MemberEvidence evidence;
  private final YearMonth assessed;
  private final List<Instant> injections;

  /** The summaries before the first injection, and after each one. */
  private final List<List<MonthlySummary>> periods = new ArrayList<>();

  CrackSeries(MemberEvidence evidence, List<MonthlySummary> cracks, LocalDate asOf) {
    this.evidence = evidence;
    assessed = YearMonth.from(asOf);
    injections =
        evidence.injections().stream().filter(time -> !Figures.date(time).isAfter(asOf)).toList();
    IntStream.rangeClosed(0, injections.size()).forEach(i -> periods.add(new ArrayList<>()));
    for (MonthlySummary month : cracks) {
      periods.get((int) injections.stream().filter(month.latest()::isAfter).count()).add(month);
    }
  }

  /**
   * The widest crack since the last injection, among all spot readings and each gauge's last day.
   * Of equal widths, the newest is chosen.
   */
  public @Nullable MeasuredCrack measured() {
    return widest(currentSources().stream().map(this::widthOf));
  }

  /**
   * The width from which the crack is forecast to grow. A gauge with a year of record gives that
   * year's highest, which the crack will reach again in its season. An injected crack starts from
   * 0.
   */
  public @Nullable MeasuredCrack toForecast() {
    MeasuredCrack widest =
        widest(currentSources().stream().map(this::widthOf).map(this::atYearPeak));
    if (widest != null || injections.isEmpty()) {
      return widest;
    }
    Instant injected = injections.get(injections.size() - 1);
    return new MeasuredCrack(
        0, new CrackSource(null, injected, injected, null, null), monthsSince(injected));
  }

  private MeasuredCrack atYearPeak(MeasuredCrack crack) {
    double peak = gauge(crack.source().sensor()).map(ScreenedSensor::yearPeakMm).orElse(0.0);
    return new MeasuredCrack(
        Math.max(crack.widthMm(), Figures.rounded(peak)), crack.source(), crack.monthsAgo());
  }

  /**
   * The widths that the crack would have had without its injections, since an injection does not
   * stop corrosion. A crack of 0.2 mm after 0.5 mm was injected counts as 0.7 mm. "No crack" after
   * an injection says nothing about the steel, and is left out.
   */
  List<MonthlySummary> withoutInjections(double detectionLimitMm) {
    List<MonthlySummary> whole = new ArrayList<>(periods.get(0));
    List<MonthlySummary> before = periods.get(0);
    double injected = 0;
    for (List<MonthlySummary> period : periods.subList(1, periods.size())) {
      injected =
          sources(before).stream()
              .mapToDouble(source -> governingReading(source).value())
              .filter(width -> width >= detectionLimitMm)
              .reduce(injected, Math::max);
      before = new ArrayList<>();
      for (MonthlySummary month : period) {
        if (gauge(month.sensor())
            .filter(gauge -> gauge.includesInjectedWidth(month.latest()))
            .isPresent()) {
          before.add(month);
        } else if (month.quoted().value() >= detectionLimitMm) {
          before.add(month.raisedBy(injected));
        }
      }
      whole.addAll(before);
    }
    return whole;
  }

  /**
   * Describes the conflict if the governing gauge has been silent for over a year, and a newer
   * reading is clearly lower.
   */
  public Optional<String> silentGaugeConflict() {
    MeasuredCrack crack = measured();
    SensorStatus gauge =
        crack == null
            ? null
            : gauge(crack.source().sensor()).map(ScreenedSensor::status).orElse(null);
    if (crack == null || gauge == null || monthsSince(gauge.newest().time()) <= SILENT_MONTHS) {
      return Optional.empty();
    }
    return periods.get(injections.size()).stream()
        .filter(month -> month.latest().isAfter(gauge.newest().time()))
        .map(MonthlySummary::quoted)
        .max(Comparator.comparing(QuotedReading::time).thenComparing(QuotedReading.HIGHEST_LAST))
        .filter(
            newer ->
                crack.widthMm() - newer.value() > CONTRADICTION_MM
                    || (newer.value() < crack.widthMm() / 2 && crack.widthMm() >= CONTRADICTION_MM))
        .map(
            newer ->
                "The gauge %s has been silent since %s, and its last width of %s mm still governs, although there was later only %s. To settle it, read its crack again; if the gauge was wrong or has been replaced, retire it with a sensor_retired."
                    .formatted(
                        gauge.id(),
                        Figures.date(gauge.newest().time()),
                        Figures.text(crack.widthMm()),
                        newer.text()));
  }

  private Collection<List<MonthlySummary>> currentSources() {
    return sources(periods.get(injections.size()));
  }

  private Collection<List<MonthlySummary>> sources(List<MonthlySummary> period) {
    return MemberHistory.bySensor(evidence.screening().withoutSuperseded(period)).values();
  }

  private static @Nullable MeasuredCrack widest(Stream<MeasuredCrack> cracks) {
    return cracks
        .max(
            Comparator.comparingDouble(MeasuredCrack::widthMm)
                .thenComparing(crack -> crack.source().latest()))
        .orElse(null);
  }

  private MeasuredCrack widthOf(List<MonthlySummary> source) {
    Instant latest = newest(source).latest();
    QuotedReading reading = governingReading(source);
    String sensor = reading.sensor();
    double width =
        sensor == null
            ? reading.value()
            : evidence.gaugeWidthsMm().getOrDefault(sensor, reading.value());
    return new MeasuredCrack(
        Figures.rounded(Math.max(0, width)),
        new CrackSource(
            sensor,
            latest,
            reading.time(),
            reading.withChosenIdOnly().id(),
            gauge(sensor).flatMap(ScreenedSensor::inference).orElse(null)),
        monthsSince(latest));
  }

  /**
   * The reading that gives a source's width: the widest spot reading, or a gauge's newest month.
   */
  private static QuotedReading governingReading(List<MonthlySummary> source) {
    return source.get(0).sensor() == null
        ? source.stream().map(MonthlySummary::quoted).max(QuotedReading.HIGHEST_LAST).orElseThrow()
        : newest(source).quoted();
  }

  private static MonthlySummary newest(List<MonthlySummary> source) {
    return Collections.max(source, Comparator.comparing(MonthlySummary::latest));
  }

  private Optional<ScreenedSensor> gauge(@Nullable String id) {
    return evidence.screening().sensor(EventType.CRACK_WIDTH, id);
  }

  private int monthsSince(Instant time) {
    return (int) Math.max(0, MonthlySummary.monthOf(time).until(assessed, ChronoUnit.MONTHS));
  }
}
