package io.rebarwatch.service.assessments.evidence;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.evidence.Calliper;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.RecentExtremes;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.DailyMedians;
import io.rebarwatch.engine.sensors.SensorContact;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.surveys.Surveys;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads what the engine needs of members' events. It reads the monthly summaries, and single events
 * only for a month that the period, a repair or a treatment cuts in two, and for spot losses, since
 * a calliper's diameters must be told from the percentages. It also looks up the largest spot
 * reading of each month that has at most 1,000, so that messages can name it.
 */
@Singleton
public class EvidenceQueries {
  /** In it, {@code width_bucket(t, treated)} counts the member's treatments before the time t. */
  private static final String EVERYTHING =
      """
      with period as (select ?::timestamptz as start_at, ?::timestamptz as end_at),
      chosen as (select * from source where structure_key = ? and member = any(?) and type <> 'retraction'),
      work as (
        select member, type, measured_at, value, case when type = 'repair' then details end as details from chosen, period, lateral (
          select measured_at, value, details from event
          where source_key = chosen.key and not retracted and measured_at between start_at and end_at offset 0) each
        where type in ('repair', 'treatment')),
      worked as materialized (
        select member, max(measured_at) filter (where type = 'repair') as repaired_at,
          array_agg(measured_at + interval '1 microsecond' order by measured_at) filter (where type = 'treatment') as treated
        from work group by member),
      series as (
        select chosen.*, period.*, coalesce(repaired_at, '-infinity') as repaired_at,
          case when type = 'crack_width' and sensor = '' then treated end as treated
        from period, chosen left join worked using (member) where type <> 'repair'),
      month as (
        select series.*, m.month, count, sum_quanta, largest, earliest_at, latest_at,
          earliest_at >= start_at and latest_at <= end_at and (earliest_at > repaired_at or latest_at <= repaired_at)
            and width_bucket(earliest_at, treated) is not distinct from width_bucket(latest_at, treated)
            and not (sensor = '' and type in ('xp', 'stirrup_loss')) as whole
        from series join summary m on m.source_key = series.key
        where latest_at >= start_at and earliest_at <= end_at),
      part as (
        select key, member, type, sensor, count, sum_quanta, largest, latest_at, false as diameter from month where whole
        union all
        select key, member, type, sensor, cut.* from month, lateral (
          select count(*), sum(quanta(value))::bigint, case when diameter then min(value) else max(value) end, max(measured_at), diameter
          from event, lateral (select type in ('xp', 'stirrup_loss') and %s as diameter) unit
          where source_key = month.key and not retracted
            and measured_at between greatest(earliest_at, start_at) and least(latest_at, end_at)
          group by diameter, measured_at > repaired_at, width_bucket(measured_at, treated)
            union all
            select count, sum_quanta, largest, latest_at, false from pruned p
            where (p.source_key, p.month) = (month.key, month.month) and latest_at between start_at and end_at) cut
        where not whole)
      select member, type, sensor, count, sum_quanta, largest as value, latest_at as at,
        coalesce(top.measured_at, latest_at) as largest_at, top.id as largest_id, diameter, null as details
          from part left join lateral (
        select measured_at, id from event
        where sensor = '' and count <= 1000 and source_key = part.key and not retracted and value = largest
          and measured_at between (month_of(latest_at)::timestamp at time zone 'UTC') and latest_at
        order by measured_at desc, id desc limit 1) top on true
      union all
      select member, 'repair', '', 0, 0, value, measured_at, null, null, false, details from work where type = 'repair'"""
          .formatted(ContentFields.IS_DIAMETER_SQL);

  private static final String[] READ_SINGLY =
      Stream.of(EventType.values())
          .filter(type -> type.isReadSingly() || !type.isReading())
          .map(EventType::jsonName)
          .toArray(String[]::new);

  private final Sql sql;
  private final SurveyQueries surveys;
  private final SensorQueries sensors;

  EvidenceQueries(Sql sql, SurveyQueries surveys, SensorQueries sensors) {
    this.sensors = sensors;
    this.sql = sql;
    this.surveys = surveys;
  }

  private static final class Gathered {
    final List<MonthlySummary> summaries = new ArrayList<>();

    final List<MonthlySummary> diameters = new ArrayList<>();
    final List<Repair> repairs = new ArrayList<>();

    void add(Row row) throws SQLException {
      String type = row.text("type");
      String sensor = row.text("sensor");
      if (type.equals("repair")) {
        repairs.add(
            new Repair(
                row.instant("at"),
                row.decimal("value"),
                ContentFields.extentIn(row.textOrNull("details")).orElse(null)));
      } else {
        (row.flag("diameter") ? diameters : summaries)
            .add(
                new MonthlySummary(
                    EventType.named(type).orElseThrow(),
                    sensor.isEmpty() ? null : sensor,
                    row.number("count"),
                    row.number("sum_quanta"),
                    row.decimal("value"),
                    row.instant("at"),
                    row.instant("largest_at"),
                    row.textOrNull("largest_id")));
      }
    }
  }

  /** The evidence of each of these members that has any. */
  public Map<String, MemberEvidence> of(long structureKey, List<Member> members, Period period) {
    Map<String, Gathered> gathered = new HashMap<>();
    sql.forEach(
        EVERYTHING,
        row -> gathered.computeIfAbsent(row.text("member"), unused -> new Gathered()).add(row),
        period.start(),
        period.end(),
        structureKey,
        members.stream().map(Member::id).toArray(String[]::new));
    Map<String, MemberEvidence> evidence = new HashMap<>();
    Map<String, List<Warning>> unfit = new HashMap<>();
    for (Member member : members) {
      Gathered found = gathered.get(member.id());
      if (found != null) {
        unfit.put(member.id(), Calliper.addLosses(member, found.diameters, found.summaries));
        evidence.put(
            member.id(),
            new MemberEvidence(found.summaries, found.repairs, Map.of(), Surveys.NONE));
      }
    }
    Map<String, MemberEvidence> screened =
        new HashMap<>(
            sensors.screened(
                surveys.addedTo(evidence, structureKey, period), structureKey, period));
    screened.replaceAll((member, found) -> found.warned(requireNonNull(unfit.get(member))));
    return screened;
  }

  /**
   * A crack gauge's readings since the last repair, in order, from a day before the last one that
   * is 14 days older than its newest. Those of one minute come as their median, which bounds the
   * list.
   */
  public List<Reading> lastDays(long structureKey, String member, String sensor, Period period) {
    return sql.list(
        """
        with series as (
          select s.key, period.*, coalesce((
            select max(measured_at) from source r join event on source_key = r.key
            where (r.structure_key, r.member, r.type) = (s.structure_key, s.member, 'repair')
              and not retracted and measured_at between start_at and end_at), '-infinity') as repaired_at
          from (select ?::timestamptz as start_at, ?::timestamptz as end_at) period, source s
          where (s.structure_key, s.member, s.type, s.sensor) = (?, ?, 'crack_width', ?))
        select max(e.measured_at) as measured_at, percentile_cont(0.5) within group (order by e.value) as value
        from series, (select ? * interval '1 second' as hold, ? * interval '1 second' as day) spans, lateral (
          select measured_at as newest from event
          where source_key = series.key and not retracted and measured_at <= end_at
          order by measured_at desc limit 1) last, lateral (
          select coalesce(max(measured_at), newest - hold) as standing from event
          where source_key = series.key and not retracted and measured_at <= newest - hold) earlier, lateral (
          select measured_at, value from event
          where source_key = series.key and not retracted and measured_at between start_at and newest
            and measured_at > greatest(standing - day, repaired_at) offset 0) e
        group by date_bin('1 minute', e.measured_at, timestamptz 'epoch') order by 1""",
        row -> new Reading(row.instant("measured_at"), row.decimal("value")),
        period.start(),
        period.end(),
        structureKey,
        member,
        sensor,
        RecentExtremes.PERIOD.toSeconds(),
        DailyMedians.DAY.toSeconds());
  }

  /**
   * Roughly how many values each member's evidence holds in memory: one for each event that is read
   * singly, each summary of spot readings, and each day of a sensor.
   */
  public Map<String, Long> sizes(long structureKey, Collection<String> members) {
    Map<String, Long> sizes = new HashMap<>();
    sql.forEach(
        """
        select member, sum(case when type = any(?) then count when sensor = '' then 1 else least(count, 60) end) as size
        from source s join summary on source_key = s.key where structure_key = ? and member = any(?) group by member""",
        row -> sizes.put(row.text("member"), row.number("size")),
        READ_SINGLY,
        structureKey,
        members.toArray(String[]::new));
    return sizes;
  }

  /**
   * The newest event of each source: a sensor's, or with an empty sensor, a member's spot events. A
   * survey that names its instrument, and was made only once, counts as spot events.
   */
  public List<SensorContact> newest(long structureKey, Collection<String> members, Period period) {
    return sql.list(
        """
        select distinct on (1, 2) member, case
            when type in ('sensor_offset', 'sensor_retired') then ''
            when type in ('cover', 'carbonation_depth', 'chloride', 'half_cell', 'spalling', 'stirrup_loss', 'pit_depth') and not exists (
              select from summary where source_key = source.key and earliest_at < newest.latest_at) then ''
            else sensor end as sensor,
          latest_at, latest_received_at
        from source, lateral (
          select latest_at, latest_received_at from summary
          where source_key = source.key order by month desc limit 1) newest
        where structure_key = ? and member = any(?) and latest_at >= ?
        order by 1, 2, latest_at desc, latest_received_at""",
        row ->
            new SensorContact(
                row.text("member"),
                row.text("sensor"),
                row.instant("latest_at"),
                row.instant("latest_received_at")),
        structureKey,
        members.toArray(String[]::new),
        period.start());
  }
}
