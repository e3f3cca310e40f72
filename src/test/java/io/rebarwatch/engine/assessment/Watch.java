package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.alerts.AlertChange;
import io.rebarwatch.engine.alerts.AlertContext;
import io.rebarwatch.engine.alerts.AlertRules;
import io.rebarwatch.engine.alerts.AlertState;
import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.SensorContact;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps the alerts of a one-member structure, as the service does, while its events come in. */
final class Watch implements AlertContext {
  final Map<AlertKey, AlertState> alerts = new HashMap<>();
  final List<AlertChange> log = new ArrayList<>();
  StructureDefinition structure;
  Events events = new Events();
  SystemIndices system;
  List<SensorContact> sensors = List.of();
  boolean corrected;
  int gaugeQueries;
  Assessment assessment;
  private Instant now;

  Watch(StructureDefinition structure) {
    this.structure = structure;
  }

  /** Assesses and applies the changes. They come back in short, as "CRACKING RAISED CRITICAL". */
  List<String> assess(String time, AlertType... types) {
    now = Events.at(time);
    LocalDate asOf = LocalDate.ofInstant(now, ZoneOffset.UTC);
    assessment =
        Assessor.combine(
            structure, List.of(Harbour.assess(structure, events, asOf.toString())), system, asOf);
    List<AlertChange> changes = changes();
    for (AlertChange change : changes) {
      alerts.put(
          change.key(),
          new AlertState(
              change.key(),
              change.severity(),
              change.change() != Change.CLEARED,
              false,
              change.observedAt(),
              null));
    }
    log.addAll(changes);
    corrected = false;
    if (!changes.isEmpty()) {
      assertThat(changes()).as("the same input again").isEmpty();
    }
    return changes.stream()
        .filter(change -> types.length == 0 || List.of(types).contains(change.key().type()))
        .map(change -> change.key().type() + " " + change.change() + " " + change.severity())
        .toList();
  }

  List<AlertChange> log(AlertType type) {
    return log.stream().filter(change -> change.key().type() == type).toList();
  }

  private List<AlertChange> changes() {
    return AlertRules.review(structure, assessment, List.copyOf(alerts.values()), this).changes();
  }

  @Override
  public Instant now() {
    return now;
  }

  @Override
  public boolean corrected(String member) {
    return corrected;
  }

  @Override
  public List<SensorContact> sensors() {
    return sensors;
  }

  @Override
  public MemberEvidence evidence(String member) {
    return events.evidence();
  }

  @Override
  public List<Reading> lastDays(String member, String sensor) {
    gaugeQueries++;
    return events.lastDays(sensor, 15);
  }
}
