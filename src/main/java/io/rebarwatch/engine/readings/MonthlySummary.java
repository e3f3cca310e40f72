package io.rebarwatch.engine.readings;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one source in one UTC calendar month, in standard units. A month that holds the
 * member's latest repair comes as two summaries: up to and including that instant, and after it.
 *
 * @param sensor the gauge or probe; null for the spot readings, which together are one source
 * @param sumQuanta the sum of {@link #quanta} over the readings, which is exact in any order of
 *     adding
 * @param latest when the newest of them was measured, which also tells the month
 * @param largestAt when the largest was measured, the newest among equals; {@code latest} if
 *     unknown
 * @param largestId the id of that event, for spot readings
 */
public record MonthlySummary(
    EventType type,
    @Nullable String sensor,
    long count,
    long sumQuanta,
    double largest,
    Instant latest,
    Instant largestAt,
    @Nullable String largestId) {

  private static final double QUANTUM = 0.0001;
  private static final double QUANTA_PER_UNIT = 10_000;

  /** A reading as a whole number of ten-thousandths. */
  public static long quanta(double value) {
    return (long) Math.floor(value / QUANTUM + 0.5);
  }

  public static double mean(long sumQuanta, long count) {
    return (double) sumQuanta / count / QUANTA_PER_UNIT;
  }

  public static YearMonth monthOf(Instant time) {
    return YearMonth.from(LocalDate.ofInstant(time, ZoneOffset.UTC));
  }

  /**
   * The mean, kept within the type's range. A gauge's mean that is a little below zero counts as 0.
   */
  public double mean() {
    return Math.max(type.range().least(), mean(sumQuanta, count));
  }

  /** This summary with an amount added to each reading. */
  public MonthlySummary raisedBy(double amount) {
    return new MonthlySummary(
        type,
        sensor,
        count,
        sumQuanta + count * quanta(amount),
        largest + amount,
        latest,
        largestAt,
        largestId);
  }

  /**
   * The reading that represents the month in a message: the largest spot reading, or a sensor's
   * mean.
   */
  public QuotedReading quoted() {
    return sensor == null
        ? largestReading()
        : new QuotedReading(type, mean(), latest, null, sensor);
  }

  public QuotedReading largestReading() {
    return new QuotedReading(type, largest, largestAt, largestId, sensor);
  }

  public YearMonth month() {
    return monthOf(latest);
  }

  /** The month's first instant. */
  public Instant start() {
    return month().atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  /** These readings together with others of the same source. */
  public MonthlySummary plus(MonthlySummary other) {
    MonthlySummary higher =
        QuotedReading.HIGHEST_LAST.compare(largestReading(), other.largestReading()) < 0
            ? other
            : this;
    return new MonthlySummary(
        type,
        sensor,
        count + other.count,
        sumQuanta + other.sumQuanta,
        higher.largest,
        latest.isAfter(other.latest) ? latest : other.latest,
        higher.largestAt,
        higher.largestId);
  }

  /** Subtracts from the count and the sum those of the given readings that fall in this month. */
  public MonthlySummary without(List<Reading> readings) {
    Instant start = start();
    LongSummaryStatistics taken =
        readings.stream()
            .filter(reading -> !reading.time().isBefore(start) && !reading.time().isAfter(latest))
            .mapToLong(reading -> quanta(reading.value()))
            .summaryStatistics();
    return new MonthlySummary(
        type,
        sensor,
        count - taken.getCount(),
        atLeastPossible(sumQuanta - taken.getSum(), count - taken.getCount()),
        largest,
        latest,
        largestAt,
        largestId);
  }

  /** Raises a sum of quanta, if need be, so that its mean is not below the type's lowest value. */
  public long atLeastPossible(long sum, long readings) {
    return Math.max(readings * quanta(type.range().least()), sum);
  }

  public MonthlySummary withMean(double mean) {
    return new MonthlySummary(
        type,
        sensor,
        count,
        Math.round(mean * QUANTA_PER_UNIT * count),
        largest,
        latest,
        largestAt,
        largestId);
  }
}
