package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.service.queue.DueQueue.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * Where a batch of events comes from.
 *
 * @param urgency of its spot readings; a gauge's readings always wait for the sensor delay
 * @param sentBy who sent it, where a login says so
 * @param farBehind true if many later readings already wait on Kafka behind these
 */
public record Origin(Urgency urgency, @Nullable String sentBy, boolean farBehind) {
  public Origin(Urgency urgency, @Nullable String sentBy) {
    this(urgency, sentBy, false);
  }
}
