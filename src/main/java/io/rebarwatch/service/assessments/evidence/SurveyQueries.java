package io.rebarwatch.service.assessments.evidence;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.surveys.ChlorideReadings;
import io.rebarwatch.engine.surveys.ChlorideSlice;
import io.rebarwatch.engine.surveys.PitReading;
import io.rebarwatch.engine.surveys.Surveys;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads the events that the engine needs one by one: maps, chloride slices, pits and treatments.
 */
@Singleton
class SurveyQueries {
  private static final String SERIES =
      """
      select member, type, sensor, array_agg(value) as values, array_agg(date_part('epoch', measured_at)) as seconds
      from source, lateral (
        select measured_at, value from event
        where source_key = source.key and not retracted and measured_at between ? and ?
        order by measured_at desc
        fetch first (case when sensor <> '' and type = 'half_cell' then ? else 2147483647 end) rows with ties) each
      where structure_key = ? and member = any(?) and type in ('cover', 'half_cell')
      group by member, type, sensor""";

  /** A row an event, since a sender's own fields can make each one's details large. */
  private static final String WITH_DETAILS =
      """
      select member, type, sensor, measured_at, value, details
      from source s, lateral (
        select min(earliest_at) as retired_at from source r join summary on source_key = r.key
        where (r.structure_key, r.member, r.type, r.sensor) = (s.structure_key, s.member, 'sensor_retired', s.sensor)
          and s.type <> 'treatment') retirement, lateral (
        select measured_at, value, details from event
        where source_key = s.key and not retracted and measured_at between ? and least(?, retired_at) offset 0) each
      where structure_key = ? and member = any(?) and type in ('chloride', 'pit_depth', 'treatment')""";

  /** One member's surveys while they are read. */
  private record Gathered(
      List<Surveys.Series> series,
      ChlorideReadings chloride,
      List<Treatment> treatments,
      List<PitReading> pits) {
    Gathered(MemberEvidence known) {
      this(
          new ArrayList<>(),
          new ChlorideReadings(known.repairs().stream().map(Repair::time).toList()),
          new ArrayList<>(),
          new ArrayList<>());
    }

    void addSeries(Row row) throws SQLException {
      String sensor = row.text("sensor");
      series.add(
          new Surveys.Series(
              EventType.named(row.text("type")).orElseThrow(),
              sensor.isEmpty() ? null : sensor,
              readings(row)));
    }

    void addEvent(Row row) throws SQLException {
      Reading reading = new Reading(row.instant("measured_at"), row.decimal("value"));
      JsonNode details = Json.read(row.text("details"));
      if (row.text("type").equals(EventType.CHLORIDE.jsonName())) {
        chloride.add(row.text("sensor"), slice(reading, details));
      } else if (row.text("type").equals(EventType.PIT_DEPTH.jsonName())) {
        pits.add(
            new PitReading(
                reading.time(),
                reading.value(),
                details.path(ContentFields.BARS_AFFECTED).intValue()));
      } else {
        treatments.add(treatment(reading.time(), details));
      }
    }
  }

  private final Sql sql;

  SurveyQueries(Sql sql) {
    this.sql = sql;
  }

  /**
   * The evidence with its surveys. Members whose summaries show that they have none cost no query.
   */
  Map<String, MemberEvidence> addedTo(
      Map<String, MemberEvidence> evidence, long structureKey, Period period) {
    Map<String, Gathered> found = new HashMap<>();
    Function<String, Gathered> gathered =
        member ->
            found.computeIfAbsent(member, id -> new Gathered(requireNonNull(evidence.get(id))));
    String[] mapped = having(evidence, EventType.COVER, EventType.HALF_CELL);
    if (mapped.length > 0) {
      sql.forEach(
          SERIES,
          row -> gathered.apply(row.text("member")).addSeries(row),
          period.start(),
          period.end(),
          Surveys.NEWEST_OF_A_SENSOR,
          structureKey,
          mapped);
    }
    String[] detailed =
        having(evidence, EventType.CHLORIDE, EventType.PIT_DEPTH, EventType.TREATMENT);
    if (detailed.length > 0) {
      sql.forEach(
          WITH_DETAILS,
          row -> gathered.apply(row.text("member")).addEvent(row),
          period.start(),
          period.end(),
          structureKey,
          detailed);
    }
    Map<String, MemberEvidence> whole = new HashMap<>(evidence);
    found.forEach(
        (member, own) ->
            whole.computeIfPresent(
                member,
                (id, known) ->
                    known.with(
                        new Surveys(own.series, own.chloride.slices(), own.treatments, own.pits))));
    return whole;
  }

  private static String[] having(Map<String, MemberEvidence> evidence, EventType... types) {
    return evidence.entrySet().stream()
        .filter(
            member ->
                member.getValue().summaries().stream()
                    .anyMatch(month -> List.of(types).contains(month.type())))
        .map(Map.Entry::getKey)
        .toArray(String[]::new);
  }

  /** Pairs the arrays {@code seconds} and {@code values}. */
  static List<Reading> readings(Row row) throws SQLException {
    double[] values = row.decimals("values");
    double[] seconds = row.decimals("seconds");
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                new Reading(
                    Instant.EPOCH.plus(Math.round(seconds[i] * 1e6), ChronoUnit.MICROS), values[i]))
        .toList();
  }

  private static ChlorideSlice slice(Reading reading, JsonNode details) {
    return new ChlorideSlice(
        reading.time(),
        details.path("core").asText(""),
        details.path("depthMm").doubleValue(),
        reading.value(),
        details.has("unit"));
  }

  private static Treatment treatment(Instant time, JsonNode details) {
    JsonNode years = details.path("effectiveYears");
    return new Treatment(
        time,
        Treatment.Method.named(details.path("method").asText()).orElseThrow(),
        years.isNumber() ? years.doubleValue() : null);
  }
}
