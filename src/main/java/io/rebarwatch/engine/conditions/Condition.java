package io.rebarwatch.engine.conditions;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert condition that holds now, without the margin that keeps an alert from flapping.
 *
 * @param member null for a condition of the whole system
 * @param sensor the suspect sensor, if the condition is about one
 * @param value the figure that the rule tests, if it tests one
 * @param observedAt the newest measurement behind it
 */
public record Condition(
    AlertType type,
    @Nullable String member,
    @Nullable String sensor,
    Severity severity,
    @Nullable Double value,
    @Nullable Double limit,
    String message,
    @Nullable Instant observedAt) {}
