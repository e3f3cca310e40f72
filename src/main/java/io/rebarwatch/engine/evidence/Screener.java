package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.ScreenedSensor;
import io.rebarwatch.engine.sensors.Screening;
import io.rebarwatch.engine.sensors.SensorEvent;
import io.rebarwatch.engine.sensors.SensorLog;
import io.rebarwatch.engine.sensors.SensorStatus;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.surveys.Surveys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a member's evidence as it was sent into the evidence that counts. */
public final class Screener {
  /** The most warnings of each kind. A sensor's status still counts all its readings set aside. */
  private static final int MOST_WARNINGS = 20;

  private Screener() {}

  /**
   * Replaces each sensor's summaries since the repair by those of its screened readings. The result
   * does not depend on the order of the logs, the events or their contents.
   */
  public static MemberEvidence screen(
      MemberEvidence sent, List<SensorLog> logs, List<SensorEvent> events) {
    Map<String, List<SensorEvent>> eventsBySensor =
        events.stream().collect(Collectors.groupingBy(SensorEvent::sensor));
    List<Instant> injections = sent.injections();
    Set<Screening.Name> replaced = new HashSet<>();
    List<MonthlySummary> screened = new ArrayList<>();
    Map<String, Double> widths = new TreeMap<>();
    Map<Screening.Name, ScreenedSensor> sensors = new LinkedHashMap<>();
    List<Warning> warnings = new ArrayList<>();
    for (SensorLog log :
        logs.stream()
            .filter(one -> !one.bands().isEmpty())
            .sorted(Comparator.comparing(SensorLog::id).thenComparing(SensorLog::type))
            .toList()) {
      Screening.Name name = new Screening.Name(log.id(), log.type());
      ScreenedSensor sensor =
          new ScreenedSensor(
              log, eventsBySensor.getOrDefault(log.id(), List.of()), sent.repair(), injections);
      if (sensor.isScreened() || sensor.status().retiredAt() != null) {
        replaced.add(name);
        screened.addAll(sensor.summaries());
      }
      sensor.widthMm().ifPresent(width -> widths.put(log.id(), width));
      sensor.warning().filter(one -> warnings.size() < MOST_WARNINGS).ifPresent(warnings::add);
      sensors.put(name, sensor);
    }
    warnings.addAll(unknownSensors(logs, events));
    warnings.addAll(namesInTwoCases(sensors.values()));
    List<MonthlySummary> summaries = new ArrayList<>(sent.summaries());
    summaries.removeIf(
        month ->
            month.sensor() != null
                && replaced.contains(new Screening.Name(month.sensor(), month.type()))
                && sent.followsRepair(month));
    summaries.addAll(screened);
    Screening screening = new Screening(sent.summaries(), sensors, warnings);
    return new MemberEvidence(
        summaries, sent.repairs(), widths, untilRetired(sent.surveys(), screening), screening);
  }

  /**
   * Warns of names such as "cw1" and "CW1". They are probably one device, whose record is then
   * screened in two halves.
   */
  private static List<Warning> namesInTwoCases(Collection<ScreenedSensor> sensors) {
    return spellingsOfOneName(
            sensors.stream()
                .map(ScreenedSensor::status)
                .filter(status -> status.retiredAt() == null)
                .map(SensorStatus::id))
        .stream()
        .limit(MOST_WARNINGS)
        .map(names -> new Warning("sensor_names_alike", twoSpellings(names)))
        .toList();
  }

  /** The groups of names that differ only in letter case, each sorted. */
  public static List<List<String>> spellingsOfOneName(Stream<String> names) {
    return names
        .distinct()
        .sorted()
        .collect(
            Collectors.groupingBy(
                name -> name.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .toList();
  }

  public static String twoSpellings(List<String> names) {
    return "The sensors %s and %s differ only in letter case, and count as two. If they are one, send its readings under one name, and retire the other."
        .formatted(Texts.quote(names.get(0)), Texts.quote(names.get(1)));
  }

  /** Warns of the offsets that name no gauge, and of the retirements that name no sensor. */
  private static List<Warning> unknownSensors(List<SensorLog> logs, List<SensorEvent> events) {
    Set<String> sensors = logs.stream().map(SensorLog::id).collect(Collectors.toSet());
    Set<String> gauges =
        logs.stream()
            .filter(log -> log.type() == EventType.CRACK_WIDTH)
            .map(SensorLog::id)
            .collect(Collectors.toSet());
    return events.stream()
        .filter(
            event ->
                !(event.type() == EventType.SENSOR_OFFSET ? gauges : sensors)
                    .contains(event.sensor()))
        .map(
            event ->
                "The %s of %s names the sensor %s, which has no %s on this member. Check the name; letter case matters."
                    .formatted(
                        event.type().jsonName(),
                        Figures.date(event.time()),
                        event.sensor(),
                        event.type() == EventType.SENSOR_OFFSET ? "crack readings" : "readings"))
        .distinct()
        .sorted()
        .limit(MOST_WARNINGS)
        .map(message -> new Warning("unknown_sensor", message))
        .toList();
  }

  private static Surveys untilRetired(Surveys surveys, Screening screening) {
    List<Surveys.Series> kept = new ArrayList<>();
    for (Surveys.Series series : surveys.series()) {
      Instant until = screening.retiredAt(series.type(), series.sensor()).orElse(Instant.MAX);
      List<Reading> readings =
          series.readings().stream().filter(reading -> !reading.time().isAfter(until)).toList();
      if (!readings.isEmpty()) {
        kept.add(new Surveys.Series(series.type(), series.sensor(), readings));
      }
    }
    return new Surveys(kept, surveys.slices(), surveys.treatments(), surveys.pits());
  }
}
