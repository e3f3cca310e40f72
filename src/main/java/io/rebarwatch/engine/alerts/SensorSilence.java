package io.rebarwatch.engine.alerts;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Finding;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.sensors.SensorContact;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Raises and clears {@code sensor_silent}. A sensor is silent when its newest reading is older than
 * the limit. A reading that was already that old when it arrived raises nothing, so an old record
 * can be imported.
 */
final class SensorSilence {
  private final StructureDefinition structure;
  private final Map<String, Double> hoursByMember = new HashMap<>();

  SensorSilence(StructureDefinition structure) {
    this.structure = structure;
    for (Member member : structure.members()) {
      hoursByMember.put(
          member.id(), structure.inherited(member).limitsOrDefault().sensorSilenceOrDefault());
    }
  }

  /** When the sensor falls or fell silent; empty if it is not watched. */
  Optional<Instant> begins(SensorContact contact) {
    Double hours = hoursByMember.get(contact.member());
    if (hours == null) {
      return Optional.empty();
    }
    Instant begins = contact.newestMeasuredAt().plusMillis(Math.round(hours * 3_600_000));
    return Optional.of(begins)
        .filter(time -> contact.newestReceivedAt().isBefore(time) && isStructureOpen(time));
  }

  private Finding check(SensorContact contact, Instant now) {
    String sensor = "Sensor " + contact.sensor() + " on " + contact.member();
    Double hours = hoursByMember.get(contact.member());
    if (hours == null || !isStructureOpen(now)) {
      return Finding.none(sensor + " is no longer watched.");
    }
    boolean silent = begins(contact).filter(time -> !now.isBefore(time)).isPresent();
    Instant newest = contact.newestMeasuredAt();
    double elapsed =
        Figures.rounded(Math.max(0, Duration.between(newest, now).toMillis()) / 3_600_000.0);
    return new Finding(
        Finding.warningIf(silent),
        elapsed,
        hours,
        () ->
            sensor
                + (silent
                    ? " has sent nothing for over "
                        + Require.plain(hours)
                        + (hours == 1 ? " hour." : " hours.")
                    : " no longer counts as silent.")
                + " Its newest reading is from "
                + newest.truncatedTo(ChronoUnit.SECONDS)
                + ".",
        newest);
  }

  private boolean isStructureOpen(Instant time) {
    LocalDate until = structure.assessedUntil();
    return until == null || !LocalDate.ofInstant(time, ZoneOffset.UTC).isAfter(until);
  }

  List<AlertChange> changes(
      Assessment assessment, Map<AlertKey, AlertState> alerts, AlertContext context) {
    Instant now = context.now();
    Map<AlertKey, Finding> findings = new HashMap<>();
    alerts.keySet().stream()
        .filter(key -> key.type() == AlertType.SENSOR_SILENT)
        .forEach(
            key ->
                findings.put(
                    key,
                    Finding.none(
                        "Sensor "
                            + key.sensor()
                            + " on "
                            + key.member()
                            + " is no longer watched.")));
    Set<List<String>> retired = new HashSet<>();
    for (MemberAssessment member : assessment.members()) {
      member.sensors().stream()
          .filter(sensor -> sensor.retiredAt() != null)
          .forEach(sensor -> retired.add(List.of(member.id(), sensor.id())));
    }
    context.sensors().stream()
        .filter(sensor -> !retired.contains(List.of(sensor.member(), sensor.sensor())))
        .forEach(
            sensor ->
                findings.put(
                    new AlertKey(AlertType.SENSOR_SILENT, sensor.member(), sensor.sensor()),
                    check(sensor, now)));
    List<AlertChange> changes = new ArrayList<>();
    findings.forEach(
        (key, found) -> {
          AlertState alert = alerts.get(key);
          boolean active = alert != null && alert.active();
          if (active && found.severity() == null) {
            changes.add(AlertChange.of(key, Change.CLEARED, Severity.WARNING, found));
          } else if (!active && found.severity() != null && !dismissed(alert, found)) {
            changes.add(AlertChange.of(key, Change.RAISED, Severity.WARNING, found));
          }
        });
    return changes;
  }

  /** An acknowledged silence is not raised again until the sensor has sent a newer reading. */
  private static boolean dismissed(@Nullable AlertState alert, Finding silent) {
    return alert != null
        && alert.acknowledged()
        && alert.observedAt() != null
        && !requireNonNull(silent.observedAt()).isAfter(alert.observedAt());
  }
}
