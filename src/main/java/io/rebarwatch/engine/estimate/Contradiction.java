package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.readings.EventType;

/**
 * A reading that does not fit the others.
 *
 * @param month of the member's age
 * @param byLaterReadings true if later readings are under half of this one; false if this one was
 *     next to impossible after the earlier readings, whatever the {@link Fault}s
 */
public record Contradiction(EventType type, int month, boolean byLaterReadings) {}
