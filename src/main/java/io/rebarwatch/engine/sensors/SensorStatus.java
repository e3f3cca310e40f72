package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of one of a member's sensors, as an assessment publishes it.
 *
 * @param newest its newest reading, as it was sent
 * @param setAside how many of its readings since the member's last repair do not count
 * @param offsetMm the offset in force, if it has one
 * @param fault why it is suspect
 */
public record SensorStatus(
    String id,
    EventType type,
    State state,
    Reading newest,
    long setAside,
    @Nullable Double offsetMm,
    @Nullable Instant retiredAt,
    @Nullable SensorFault fault) {
  /** If several states apply, the sensor has the one that is listed last here. */
  public enum State {
    OK,
    SILENT,
    SUSPECT,
    RETIRED
  }

  /**
   * The time of the sensor's retirement, or else of its fault, but no later than its newest
   * reading.
   */
  public Instant trustedUntil() {
    Instant end = retiredAt != null ? retiredAt : fault != null ? fault.time() : newest.time();
    return Collections.min(List.of(end, newest.time()));
  }

  /** The status at a given time. A sound sensor is silent once its newest reading is too old. */
  public SensorStatus at(Instant now, double silenceHours) {
    boolean silent =
        state == State.OK
            && !now.isBefore(newest.time().plusMillis(Math.round(silenceHours * 3_600_000)));
    return silent
        ? new SensorStatus(id, type, State.SILENT, newest, setAside, offsetMm, retiredAt, fault)
        : this;
  }
}
