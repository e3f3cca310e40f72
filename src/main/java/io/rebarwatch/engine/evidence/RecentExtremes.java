package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.DailyMedians;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Variants of a member's evidence, with its sensors at their highest and lowest of the last 14
 * days. An alert eases only if it would ease in every variant.
 *
 * <p>The highest width matters because a gauge's daily median is the measured width. The lowest
 * matters too: an older spot reading may then govern, and that crack has had longer to grow. A
 * sensor's monthly mean counts in full from the month's first reading, so each sensor is also tried
 * without a month that is under 14 days old.
 *
 * <p>A gauge keeps its last width until the next one, so a gap in its record never counts as time
 * spent below a limit.
 */
public final class RecentExtremes {
  public static final Duration PERIOD = Duration.ofDays(14);

  private RecentExtremes() {}

  /**
   * At most four variants, the likeliest to hold an alert first; none for a member without sensors.
   */
  public static List<MemberEvidence> of(
      MemberEvidence evidence, Function<String, List<Reading>> lastDays) {
    Map<String, List<Reading>> gauges = new HashMap<>();
    for (String gauge : evidence.gaugeWidthsMm().keySet()) {
      evidence
          .screening()
          .sensor(EventType.CRACK_WIDTH, gauge)
          .filter(sensor -> sensor.status().retiredAt() == null)
          .ifPresent(sensor -> gauges.put(gauge, sensor.counted(lastDays.apply(gauge))));
    }
    gauges.values().removeIf(List::isEmpty);
    Map<String, List<Double>> medians = new HashMap<>();
    Map<String, List<MonthlySummary>> months = monthsSinceWork(evidence);
    gauges.forEach(
        (gauge, readings) ->
            medians.put(gauge, widths(months.getOrDefault(gauge, List.of()), readings)));
    MemberEvidence highest = extreme(evidence, gauges, medians, Collections::max);
    MemberEvidence lowest = extreme(evidence, gauges, medians, Collections::min);
    return Stream.of(highest, lowest, withoutYoungMonths(highest), withoutYoungMonths(lowest))
        .distinct()
        .filter(variant -> !variant.equals(evidence))
        .toList();
  }

  /** Each gauge's months since the last repair and the last injection. */
  private static Map<String, List<MonthlySummary>> monthsSinceWork(MemberEvidence evidence) {
    Instant injected =
        evidence.injections().stream().reduce((older, newer) -> newer).orElse(Instant.MIN);
    return evidence.summaries().stream()
        .filter(month -> month.type() == EventType.CRACK_WIDTH && month.sensor() != null)
        .filter(month -> evidence.followsRepair(month) && month.latest().isAfter(injected))
        .collect(Collectors.groupingBy(month -> requireNonNull(month.sensor())));
  }

  /** Every daily median of a gauge in the 14 days, including its width when they began. */
  private static List<Double> widths(List<MonthlySummary> months, List<Reading> readings) {
    Instant start = startOfPeriod(readings);
    Optional<Instant> lastBeforeStart =
        readings.stream()
            .map(Reading::time)
            .filter(time -> !time.isAfter(start))
            .max(Comparator.naturalOrder());
    List<Double> widths =
        new ArrayList<>(DailyMedians.from(readings, lastBeforeStart.orElse(start)));
    if (lastBeforeStart.isEmpty()) {
      meanBefore(months, readings).ifPresent(widths::add);
    }
    return widths;
  }

  /**
   * Estimates the gauge's width before these readings, when only monthly summaries are known for
   * that time. It uses the mean of that month's earlier readings, which is exact for a gauge that
   * is read once a month.
   */
  private static Optional<Double> meanBefore(List<MonthlySummary> months, List<Reading> readings) {
    Instant start = startOfPeriod(readings);
    return months.stream()
        .filter(month -> !month.start().isAfter(start))
        .map(month -> month.without(readings))
        .filter(month -> month.count() > 0)
        .max(Comparator.comparing(MonthlySummary::latest))
        .map(MonthlySummary::mean);
  }

  private static MemberEvidence extreme(
      MemberEvidence evidence,
      Map<String, List<Reading>> gauges,
      Map<String, List<Double>> medians,
      Function<List<Double>, Double> pick) {
    Map<String, Double> widths = new HashMap<>(evidence.gaugeWidthsMm());
    medians.forEach((gauge, values) -> widths.put(gauge, pick.apply(values)));
    List<MonthlySummary> summaries = new ArrayList<>();
    for (MonthlySummary month : evidence.summaries()) {
      List<Reading> readings = gauges.get(month.sensor());
      boolean recent =
          readings != null
              && month.type() == EventType.CRACK_WIDTH
              && evidence.followsRepair(month)
              && month.count() > 0
              && !month.latest().isBefore(startOfPeriod(readings));
      summaries.add(
          recent
              ? month.withMean(pick.apply(runningMeans(month, requireNonNull(readings))))
              : month);
    }
    return evidence.with(summaries, widths);
  }

  /** The month's present mean, and its mean before each reading of the last 14 days arrived. */
  private static List<Double> runningMeans(MonthlySummary month, List<Reading> readings) {
    Instant start = startOfPeriod(readings);
    Instant monthStart = month.start();
    List<Double> means = new ArrayList<>(List.of(month.mean()));
    long count = month.count();
    long sum = month.sumQuanta();
    for (int i = readings.size() - 1; i >= 0 && count > 1; i--) {
      Instant time = readings.get(i).time();
      if (time.isAfter(start) && !time.isBefore(monthStart) && !time.isAfter(month.latest())) {
        count--;
        sum -= MonthlySummary.quanta(readings.get(i).value());
        means.add(MonthlySummary.mean(month.atLeastPossible(sum, count), count));
      }
    }
    return means;
  }

  /** Leaves out each sensor's newest month if it has under 14 days, unless it is the only month. */
  private static MemberEvidence withoutYoungMonths(MemberEvidence evidence) {
    Map<String, List<MonthlySummary>> sensors =
        evidence.summaries().stream()
            .filter(month -> month.sensor() != null && evidence.followsRepair(month))
            .collect(Collectors.groupingBy(month -> month.type() + " " + month.sensor()));
    Set<MonthlySummary> young = new HashSet<>();
    for (List<MonthlySummary> months : sensors.values()) {
      MonthlySummary newest = Collections.max(months, Comparator.comparing(MonthlySummary::latest));
      if (months.size() > 1 && newest.latest().isBefore(newest.start().plus(PERIOD))) {
        young.add(newest);
      }
    }
    return evidence.with(
        evidence.summaries().stream().filter(month -> !young.contains(month)).toList(),
        evidence.gaugeWidthsMm());
  }

  private static Instant startOfPeriod(List<Reading> readings) {
    return readings.get(readings.size() - 1).time().minus(PERIOD);
  }
}
