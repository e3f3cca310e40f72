package io.rebarwatch.engine.alerts;

import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.Severity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert as it was last stored.
 *
 * @param acknowledgedMeasured its {@link MeasuredValues measured value} when it was acknowledged
 */
public record AlertState(
    AlertKey key,
    Severity severity,
    boolean active,
    boolean acknowledged,
    @Nullable Instant observedAt,
    @Nullable Double acknowledgedMeasured) {}
