package io.rebarwatch.service.dashboard.member;

import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.service.assessments.evidence.Period;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Reads a member's unretracted readings for its charts, downsampling long series. A short series is
 * returned whole. A longer one is cut into equal spans of time, each of which gives its lowest and
 * highest reading. A series too long to scan gives the first reading of each span, and each month's
 * highest from the monthly summaries. The highest reading is always kept.
 */
@Singleton
class ChartReadings {
  private static final int SPANS = 300;
  private static final int MOST_SCANNED = 50_000;

  /**
   * The most series drawn for one kind of event: spot readings, then the highest-reading sensors.
   */
  private static final int MOST_SOURCES = 6;

  /**
   * The readings of a source in a period. The bars' diameter turns a calliper's reading into a
   * loss.
   */
  private static final String IN_FORCE =
      """

      from (
        select measured_at, case when %s then 100 * (1 - (value / ?) ^ 2) else value end as value
        from event where source_key = ? and not retracted and measured_at between ? and ?) in_force"""
          .formatted(ContentFields.IS_DIAMETER_SQL);

  /** How a series was downsampled. */
  enum Thinning {
    NONE,
    EXTREMES,
    MONTHLY_PEAKS
  }

  /** A reading, at a time in seconds since 1970. */
  record Point(double at, double value) {}

  /**
   * The readings of one sensor, or the spot readings of one kind.
   *
   * @param sensor empty for spot readings and repairs
   * @param sources how many series of this kind the member has, including those not drawn
   */
  record Series(String type, String sensor, long sources, Thinning thinning, List<Point> points) {}

  private record Source(
      long key,
      String type,
      String sensor,
      long sources,
      long count,
      Instant first,
      Instant last,
      double barDiameterMm) {}

  private final Sql sql;

  ChartReadings(Sql sql) {
    this.sql = sql;
  }

  List<Series> of(long structureKey, Member member, Period period) {
    return sql
        .list(
            """
            select * from (
              select s.key, s.type, s.sensor, sum(m.count) as readings, count(*) over (partition by s.type) as sources,
                greatest(min(m.earliest_at), p.start_at) as first_at, least(max(m.latest_at), p.end_at) as last_at,
                row_number() over (partition by s.type order by s.sensor <> '', max(m.largest) desc, s.sensor) as place
              from (select ?::timestamptz as start_at, ?::timestamptz as end_at) p, source s join summary m on m.source_key = s.key
              where s.structure_key = ? and s.member = ? and m.latest_at >= p.start_at and m.earliest_at <= p.end_at
                and s.type in ('crack_width', 'icorr', 'xp', 'repair', 'treatment')
              group by s.key, p.start_at, p.end_at) sources
            where place <= ? order by type, sensor""",
            row ->
                new Source(
                    row.number("key"),
                    row.text("type"),
                    row.text("sensor"),
                    row.number("sources"),
                    row.number("readings"),
                    row.instant("first_at"),
                    row.instant("last_at"),
                    member.bars().diameterMm()),
            period.start(),
            period.end(),
            structureKey,
            member.id(),
            MOST_SOURCES)
        .stream()
        .map(this::series)
        .toList();
  }

  private Series series(Source source) {
    Thinning thinning =
        source.count <= 3 * SPANS
            ? Thinning.NONE
            : source.count <= MOST_SCANNED ? Thinning.EXTREMES : Thinning.MONTHLY_PEAKS;
    List<Point> points =
        switch (thinning) {
          case NONE -> whole(source);
          case EXTREMES -> extremes(source);
          case MONTHLY_PEAKS -> sampled(source);
        };
    return new Series(source.type, source.sensor, source.sources, thinning, points);
  }

  private List<Point> whole(Source source) {
    return points(
        "select date_part('epoch', measured_at) as at, value" + IN_FORCE,
        source.barDiameterMm,
        source.key,
        source.first,
        source.last);
  }

  private List<Point> extremes(Source source) {
    return points(
        """
        select distinct pair[2] as at, pair[1] as value from (
          select min(array[value, at]) as low, max(array[value, at]) as high
          from (select value, date_part('epoch', measured_at) as at"""
            + IN_FORCE
            + """
            ) readings
              group by floor((at - ?) / ?)) spans, lateral (values (low), (high)) ends (pair)""",
        source.barDiameterMm,
        source.key,
        source.first,
        source.last,
        (double) source.first.getEpochSecond(),
        spanSeconds(source));
  }

  /**
   * Samples a very long series. A monthly summary lacks the time of its highest reading, so that is
   * placed midway between the month's first and last readings.
   */
  private List<Point> sampled(Source source) {
    return points(
        """
        with p as (select ?::bigint as key, ?::timestamptz as first_at, ?::timestamptz as last_at, make_interval(secs => ?) as span)
        select date_part('epoch', measured_at) as at, value from p, generate_series(0, ?) step, lateral (
          select measured_at, value from event
          where source_key = p.key and not retracted and measured_at >= least(first_at + step * span, last_at)
            and measured_at < first_at + (step + 1) * span and measured_at <= last_at
          order by measured_at limit 1) first_of_span
        union
        select date_part('epoch', from_at + (to_at - from_at) / 2),
          case when from_at = earliest_at and to_at = latest_at then largest else (
            select max(value) from event where source_key = p.key and not retracted and measured_at between from_at and to_at) end
        from p join summary m on m.source_key = p.key,
          lateral (select greatest(earliest_at, first_at) as from_at, least(latest_at, last_at) as to_at) month
        where from_at <= to_at""",
        source.key,
        source.first,
        source.last,
        spanSeconds(source),
        SPANS);
  }

  private static double spanSeconds(Source source) {
    return (Duration.between(source.first, source.last).toSeconds() + 2.0) / SPANS;
  }

  private List<Point> points(String query, Object... parameters) {
    return sql.list(
        "select * from (" + query + ") points where value is not null order by at, value",
        row -> new Point(row.decimal("at"), row.decimal("value")),
        parameters);
  }
}
