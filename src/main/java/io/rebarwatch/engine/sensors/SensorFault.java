package io.rebarwatch.engine.sensors;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Why a sensor is suspect.
 *
 * @param time when the fault began; a fault with another time is a new fault
 * @param value what the sensor read when the fault began
 * @param heldAtMm the last trusted width, for a step down or a negative width
 * @param cureOffsetMm the offset, dated {@code time}, that would explain a step down
 * @param message the reason and the cure, in sentences that call the sensor "it"
 */
public record SensorFault(
    Reason reason,
    Instant time,
    double value,
    @Nullable Double heldAtMm,
    @Nullable Double cureOffsetMm,
    String message) {
  /** The kinds of fault. */
  public enum Reason {
    STEP_DOWN,
    NEGATIVE,
    ERRATIC,
    JUMP,
    NO_SIGNAL,
    NOT_RESET,
    STUCK,
    DOUBTFUL
  }

  public SensorFault withMessage(String newMessage) {
    return new SensorFault(reason, time, value, heldAtMm, cureOffsetMm, newMessage);
  }
}
