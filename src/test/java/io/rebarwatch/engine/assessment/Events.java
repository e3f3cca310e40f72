package io.rebarwatch.engine.assessment;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.Screener;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.DayBand;
import io.rebarwatch.engine.sensors.SensorEvent;
import io.rebarwatch.engine.sensors.SensorLog;
import io.rebarwatch.engine.surveys.ChlorideSlice;
import io.rebarwatch.engine.surveys.PitReading;
import io.rebarwatch.engine.surveys.Surveys;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.testing.Fixtures;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** One member's events, summed up as the service does it. */
public final class Events {
  record Event(EventType type, String sensor, Instant time, double value, String id) {}

  private final List<Event> events = new ArrayList<>();
  private final List<SensorEvent> sensorEvents = new ArrayList<>();
  private final List<Repair> repairs = new ArrayList<>();
  private final List<ChlorideSlice> slices = new ArrayList<>();
  private final List<PitReading> pits = new ArrayList<>();
  private final List<Treatment> treatments = new ArrayList<>();

  /** An instant, or noon UTC on a date. */
  static Instant at(String time) {
    return Instant.parse(time.contains("T") ? time : time + "T12:00:00Z");
  }

  Events add(EventType type, String sensor, Instant time, double value) {
    return add(type, sensor, time, value, null);
  }

  Events add(EventType type, String sensor, Instant time, double value, String id) {
    if (type == EventType.PIT_DEPTH) {
      pits.add(new PitReading(time, value, 1));
    }
    events.add(new Event(type, sensor, time, value, id));
    return this;
  }

  Events pit(String time, double depthMm, int bars) {
    pits.add(new PitReading(at(time), depthMm, bars));
    return survey(EventType.PIT_DEPTH, time, depthMm);
  }

  public Events stirrups(String time, double percent) {
    return survey(EventType.STIRRUP_LOSS, time, percent);
  }

  public Events crack(String time, double widthMm) {
    return add(EventType.CRACK_WIDTH, null, at(time), widthMm);
  }

  Events gauge(Instant time, double widthMm) {
    return add(EventType.CRACK_WIDTH, "gauge", time, widthMm);
  }

  public Events icorr(String time, double value) {
    return add(EventType.ICORR, null, at(time), value);
  }

  public Events xp(String time, double percent) {
    return add(EventType.XP, null, at(time), percent);
  }

  Events repair(String time, double percentLeft) {
    return repair(new Repair(at(time), percentLeft, null));
  }

  Events repair(Repair repair) {
    repairs.add(repair);
    return this;
  }

  /** Adds an event that the service's parser has read. */
  Events add(io.rebarwatch.service.ingest.parsing.Event event) {
    EventType type = event.source().type();
    String sensor = event.source().sensor().isEmpty() ? null : event.source().sensor();
    JsonNode details = Fixtures.json(requireNonNullElse(event.details(), "{}"));
    if (type == EventType.REPAIR) {
      return repair(
          new Repair(event.time(), event.value(), ContentFields.extentOf(event).orElse(null)));
    }
    if (type == EventType.TREATMENT) {
      return treatment(
          event.time().toString(),
          Treatment.Method.named(details.get("method").asText()).orElseThrow(),
          details.has("effectiveYears") ? details.get("effectiveYears").asDouble() : null);
    }
    if (type.isAboutSensor()) {
      return sensorEvent(type, sensor, event.time(), event.value());
    }
    if (type == EventType.CHLORIDE) {
      slices.add(
          new ChlorideSlice(
              event.time(),
              details.path("core").asText(""),
              details.get("depthMm").asDouble(),
              event.value(),
              details.has("unit")));
    }
    return add(type, sensor, event.time(), event.value(), event.id());
  }

  /** A core, as pairs of a depth in mm and a content in kg/m3. */
  Events core(String time, String name, double... depthsAndContents) {
    for (int i = 0; i < depthsAndContents.length; i += 2) {
      slices.add(
          new ChlorideSlice(at(time), name, depthsAndContents[i], depthsAndContents[i + 1], false));
      add(EventType.CHLORIDE, null, at(time), depthsAndContents[i + 1]);
    }
    return this;
  }

  Events survey(EventType type, String time, double... values) {
    Arrays.stream(values).forEach(value -> add(type, null, at(time), value));
    return this;
  }

  Events treatment(String time, Treatment.Method method, Double years) {
    treatments.add(new Treatment(at(time), method, years));
    return this;
  }

  private Surveys surveys() {
    Map<List<Object>, Surveys.Series> series = new LinkedHashMap<>();
    for (Event event : events) {
      if (event.type == EventType.COVER || event.type == EventType.HALF_CELL) {
        series
            .computeIfAbsent(
                Arrays.asList(event.type, event.sensor),
                key -> new Surveys.Series(event.type, event.sensor, new ArrayList<>()))
            .readings()
            .add(new Reading(event.time, event.value));
      }
    }
    return new Surveys(
        List.copyOf(series.values()),
        List.copyOf(slices),
        List.copyOf(treatments),
        List.copyOf(pits));
  }

  void shuffle(Random random) {
    Collections.shuffle(slices, random);
    Collections.shuffle(pits, random);
    Collections.shuffle(repairs, random);
    Collections.shuffle(treatments, random);
    Collections.shuffle(events, random);
    Collections.shuffle(sensorEvents, random);
  }

  Events sensorEvent(EventType type, String sensor, Instant time, double offsetMm) {
    sensorEvents.add(new SensorEvent(type, sensor, time, offsetMm));
    return this;
  }

  Events inject(String time) {
    return treatment(time, Treatment.Method.CRACK_INJECTION, null);
  }

  public MemberEvidence evidence() {
    Map<List<Object>, MonthlySummary> months = new LinkedHashMap<>();
    Map<List<Object>, List<Event>> sensors = new LinkedHashMap<>();
    for (Event event : events) {
      List<Object> key =
          Arrays.asList(
              event.type,
              event.sensor,
              YearMonth.from(event.time.atOffset(ZoneOffset.UTC)),
              afterRepair(event),
              treatments.stream().filter(done -> done.time().isBefore(event.time)).count());
      months.merge(
          key,
          new MonthlySummary(
              event.type,
              event.sensor,
              1,
              MonthlySummary.quanta(event.value),
              event.value,
              event.time,
              event.time,
              event.id),
          MonthlySummary::plus);
      if (event.sensor != null) {
        sensors
            .computeIfAbsent(List.of(event.type, event.sensor), unused -> new ArrayList<>())
            .add(event);
      }
    }
    return Screener.screen(
        new MemberEvidence(List.copyOf(months.values()), repairs, Map.of(), surveys()),
        sensors.values().stream().map(Events::log).toList(),
        sensorEvents);
  }

  private static SensorLog log(List<Event> sent) {
    List<Reading> readings =
        sent.stream().map(event -> new Reading(event.time, event.value)).toList();
    Instant dayBefore = Collections.max(readings, Reading.IN_TIME).time().minus(Duration.ofDays(1));
    return new SensorLog(
        sent.get(0).sensor,
        sent.get(0).type,
        readings.stream().map(DayBand::of).toList(),
        readings.stream().filter(reading -> reading.time().isAfter(dayBefore)).toList());
  }

  List<Reading> lastDays(String gauge, int days) {
    List<Reading> all =
        events.stream()
            .filter(
                event ->
                    event.type == EventType.CRACK_WIDTH
                        && gauge.equals(event.sensor)
                        && afterRepair(event))
            .map(event -> new Reading(event.time, event.value))
            .sorted(Comparator.comparing(Reading::time))
            .toList();
    Instant start = all.get(all.size() - 1).time().minus(Duration.ofDays(days));
    return all.stream().filter(reading -> reading.time().isAfter(start)).toList();
  }

  static double median(List<Reading> readings) {
    double[] sorted = readings.stream().mapToDouble(Reading::value).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private boolean afterRepair(Event event) {
    return repairs.stream().allMatch(repair -> repair.precedes(event.time));
  }
}
