package io.rebarwatch.engine.alerts;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Finding;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.conditions.StructureRules;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.sensors.SensorContact;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compares an assessment with the stored alerts, and works out the changes that are due. An alert
 * is raised or escalated at once, but eases only as {@link Hysteresis} allows. The rules keep no
 * state. Once the changes are stored, a second review of the same assessment gives none.
 */
public final class AlertRules {
  private AlertRules() {}

  public static AlertReview review(
      StructureDefinition structure,
      Assessment assessment,
      List<AlertState> stored,
      AlertContext context) {
    Map<AlertKey, AlertState> alerts =
        stored.stream().collect(Collectors.toMap(AlertState::key, alert -> alert));
    StructureRules rules =
        new StructureRules(structure, assessment.members(), assessment.system(), assessment.asOf());
    Hysteresis hysteresis = new Hysteresis(structure, assessment, rules, context);
    Set<AlertKey> keys = new HashSet<>(rules.keys());
    stored.stream()
        .filter(AlertState::active)
        .map(AlertState::key)
        .filter(key -> key.type() != AlertType.SENSOR_SILENT)
        .forEach(keys::add);
    List<AlertChange> changes =
        new ArrayList<>(new SensorSilence(structure).changes(assessment, alerts, context));
    MeasuredValues measured = new MeasuredValues(structure, assessment);
    List<AlertReview.Standing> standing = new ArrayList<>();
    for (AlertKey key : keys) {
      Finding now = rules.check(key, 0);
      AlertState alert = alerts.get(key);
      Severity before = alert != null && alert.active() ? alert.severity() : null;
      if (now == null || (rules.lacksFigures(key) && before == Severity.CRITICAL)) {
        continue;
      }
      Optional<AlertChange> change = change(key, alert, now, hysteresis, measured);
      change.ifPresent(changes::add);
      Severity after =
          change.isEmpty()
              ? before
              : change.get().change() == Change.CLEARED ? null : change.get().severity();
      if (after != null) {
        standing.add(
            new AlertReview.Standing(
                key,
                after == now.severity() ? now : held(key, after, now, assessment),
                measured.of(key),
                context.corrected(key.member())));
      }
    }
    changes.sort(Comparator.comparing(AlertChange::key, AlertKey.ORDER));
    return new AlertReview(List.copyOf(changes), List.copyOf(standing));
  }

  /** The figures of an alert that hysteresis keeps, although its condition is milder now. */
  private static Finding held(AlertKey key, Severity kept, Finding now, Assessment assessment) {
    String why =
        " The alert stays as it is until that holds by a clear margin, and any sensors have agreed for 14 days.";
    if (key.type() == AlertType.CRACKING && kept == Severity.CRITICAL) {
      MemberAssessment member =
          assessment.members().stream()
              .filter(one -> one.id().equals(key.member()))
              .findAny()
              .orElseThrow();
      Double widthMm = member.measuredCrackWidthMm();
      double limitMm = member.limitStates().cracking().limit();
      if (widthMm != null) {
        String words =
            "The crack on %s is now %s mm, under the limit of %s mm."
                .formatted(member.id(), Figures.beside(widthMm, limitMm), Figures.limit(limitMm));
        return new Finding(kept, widthMm, limitMm, () -> words + why, now.observedAt());
      }
    }
    return new Finding(
        kept, now.value(), now.limit(), () -> now.message().get() + why, now.observedAt());
  }

  /**
   * True if an acknowledgement clears the alert. It clears a silent or suspect sensor, except a
   * gauge whose width is held. Such a gauge's alert has a limit, and stays until an event explains
   * the fault.
   */
  public static boolean endsWhenAcknowledged(AlertType type, @Nullable Double limit) {
    return type == AlertType.SENSOR_SILENT || (type == AlertType.SENSOR_SUSPECT && limit == null);
  }

  /** When the next of these sensors will fall silent, unless it sends a reading first. */
  public static Optional<Instant> nextSilence(
      StructureDefinition structure, List<SensorContact> sensors, Instant now) {
    SensorSilence silence = new SensorSilence(structure);
    return sensors.stream()
        .flatMap(sensor -> silence.begins(sensor).stream())
        .filter(now::isBefore)
        .min(Comparator.naturalOrder());
  }

  private static Optional<AlertChange> change(
      AlertKey key,
      @Nullable AlertState alert,
      Finding now,
      Hysteresis hysteresis,
      MeasuredValues measured) {
    Severity severity = now.severity();
    if (key.type() == AlertType.SENSOR_SUSPECT) {
      return suspectSensorChange(key, alert, now);
    }
    if (alert == null || !alert.active()) {
      return Optional.ofNullable(severity)
          .map(raised -> AlertChange.of(key, Change.RAISED, raised, now));
    }
    if (now.rank() > Finding.rank(alert.severity())
        || (severity == alert.severity() && measured.hasOutgrownItsAcknowledgement(alert))) {
      return Optional.of(AlertChange.of(key, Change.ESCALATED, requireNonNull(severity), now));
    }
    Severity kept = severity == alert.severity() ? severity : hysteresis.kept(alert, now);
    if (kept == alert.severity()) {
      return Optional.empty();
    }
    return Optional.of(
        kept == null
            ? AlertChange.of(key, Change.CLEARED, alert.severity(), now)
            : AlertChange.of(key, Change.EASED, kept, now));
  }

  /**
   * Raises or clears {@code sensor_suspect}. An acknowledged fault is not raised again. Faults are
   * told apart by the time at which they began.
   */
  private static Optional<AlertChange> suspectSensorChange(
      AlertKey key, @Nullable AlertState alert, Finding now) {
    boolean active = alert != null && alert.active();
    if (now.severity() == null) {
      return active
          ? Optional.of(AlertChange.of(key, Change.CLEARED, Severity.WARNING, now))
          : Optional.empty();
    }
    boolean dismissed =
        alert != null
            && alert.acknowledged()
            && endsWhenAcknowledged(key.type(), now.limit())
            && Objects.equals(alert.observedAt(), now.observedAt());
    return active || dismissed
        ? Optional.empty()
        : Optional.of(AlertChange.of(key, Change.RAISED, Severity.WARNING, now));
  }
}
