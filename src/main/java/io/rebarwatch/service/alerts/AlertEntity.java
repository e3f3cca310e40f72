package io.rebarwatch.service.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.rebarwatch.engine.alerts.AlertChange;
import io.rebarwatch.engine.alerts.AlertReview;
import io.rebarwatch.engine.alerts.AlertState;
import io.rebarwatch.engine.alerts.Change;
import io.rebarwatch.engine.alerts.MeasuredValues;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Finding;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.service.platform.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One alert as it stands now. It keeps its id for life, and its version rises with each change. */
@Entity
@Table(name = "alert")
class AlertEntity extends PanacheEntityBase {
  @Id UUID id;
  long structureKey;
  String structure;

  @Enumerated(EnumType.STRING)
  AlertType type;

  @Nullable String member;
  @Nullable String sensor;
  long version;

  @Enumerated(EnumType.STRING)
  Change change;

  @Enumerated(EnumType.STRING)
  Severity severity;

  boolean active;
  boolean acknowledged;
  @Nullable Double value;
  @Nullable Double limitValue;
  String message;
  @Nullable String comment;
  @Nullable String acknowledgedBy;
  @Nullable Instant observedAt;
  Instant changedAt;

  /** The measurement that it is about, now and when it was acknowledged; null until it is known. */
  @Nullable Double measured;

  @Nullable Double acknowledgedMeasured;

  /**
   * The measurement when the alert last got worse, or when people were last told that it has grown.
   */
  @Nullable Double reportedMeasured;

  static AlertEntity of(long structureKey, String structure, AlertKey key) {
    AlertEntity alert = new AlertEntity();
    alert.id = idOf(structure, key);
    alert.structureKey = structureKey;
    alert.structure = structure;
    alert.type = key.type();
    alert.member = key.member();
    alert.sensor = key.sensor();
    return alert;
  }

  static UUID idOf(String structure, AlertKey key) {
    String identity =
        String.join(
            "\n",
            structure,
            key.type().name(),
            requireNonNullElse(key.member(), ""),
            requireNonNullElse(key.sensor(), ""));
    return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
  }

  AlertState state() {
    return new AlertState(
        new AlertKey(type, member, sensor),
        severity,
        active,
        acknowledged,
        observedAt,
        acknowledgedMeasured);
  }

  void apply(AlertChange next) {
    advance(next.change());
    severity = next.severity();
    active = next.change() != Change.CLEARED;
    if (next.change() == Change.RAISED || next.change() == Change.ESCALATED) {
      acknowledged = false;
      comment = null;
      acknowledgedBy = null;
      acknowledgedMeasured = null;
      reportedMeasured = null;
    }
    describe(next.value(), next.limit(), next.message(), next.observedAt());
  }

  /**
   * Updates the alert's figures, without a new version. Returns true if people are to be told: the
   * alert is critical, nobody has acknowledged it, and its measurement has grown by half.
   */
  boolean restate(AlertReview.Standing now) {
    Finding figures = now.figures();
    describe(
        figures.value(),
        figures.limit(),
        figures.message().get() + AlertChange.modelNoteOf(message),
        figures.observedAt());
    measured = now.measured();
    // Growth is counted from the corrected value, where the acknowledged one was wrong.
    if (acknowledged
        && (acknowledgedMeasured == null || (now.corrected() && measured < acknowledgedMeasured))) {
      acknowledgedMeasured = measured;
    }
    boolean grown =
        !acknowledged
            && severity == Severity.CRITICAL
            && MeasuredValues.hasGrownByHalf(reportedMeasured, measured);
    if (grown || reportedMeasured == null || (now.corrected() && measured < reportedMeasured)) {
      reportedMeasured = measured;
    }
    return grown;
  }

  /** True if its {@code value} is the measurement itself, and not a figure of the model. */
  boolean valueIsMeasured() {
    return type == AlertType.CORROSION_RATE
        || type == AlertType.SPALLING
        || (type == AlertType.CRACKING && severity == Severity.CRITICAL);
  }

  void acknowledge(@Nullable String withComment, @Nullable String by) {
    if (sensor != null && !active && !acknowledged) {
      // An acknowledgement covers the silence or fault that began at observedAt. This one has
      // ended, so keeping that time could suppress the alert for the next one.
      observedAt = null;
    }
    advance(Change.ACKNOWLEDGED);
    if (!acknowledged) {
      acknowledgedMeasured = measured;
    }
    acknowledged = true;
    comment = withComment;
    acknowledgedBy = by;
  }

  /** Clears the alert for a reason other than a measurement. */
  void clear(String why) {
    advance(Change.CLEARED);
    active = false;
    message = why;
  }

  Alert view() {
    return new Alert(
        id,
        version,
        structure,
        member,
        sensor,
        type,
        change,
        severity,
        active,
        acknowledged,
        value,
        limitValue,
        message,
        comment,
        acknowledgedBy,
        observedAt,
        changedAt);
  }

  private void describe(
      @Nullable Double found, @Nullable Double limit, String words, @Nullable Instant measuredAt) {
    value = found == null ? null : Json.round(found);
    limitValue = limit == null ? null : Json.round(limit);
    message = words;
    observedAt = measuredAt;
  }

  private void advance(Change next) {
    version++;
    change = next;
    changedAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }
}
