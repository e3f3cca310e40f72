package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.rebarwatch.service.queue.SensorTraffic.Lateness;
import org.jspecify.annotations.Nullable;

/**
 * Where a batch of events comes from.
 *
 * @param urgency of its spot readings; a gauge's readings always wait for the sensor delay
 * @param sentBy who sent it, where a login says so
 * @param lateness how long it has waited on Kafka
 */
public record Origin(Urgency urgency, @Nullable String sentBy, Lateness lateness) {
  public Origin(Urgency urgency, @Nullable String sentBy) {
    this(urgency, sentBy, Lateness.LIVE);
  }
}
