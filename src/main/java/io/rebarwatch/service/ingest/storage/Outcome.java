package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.service.ingest.parsing.Doubt;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What became of one event.
 *
 * @param id null if the event could not be read
 * @param refusal null unless it was rejected
 * @param retracted true if it is new, and fell under an existing retraction
 * @param doubt why it may not count as its sender expects
 * @param matches for a retraction, how many stored events it matches
 */
public record Outcome(
    Kind kind,
    @Nullable String id,
    @Nullable Refusal refusal,
    boolean retracted,
    @Nullable Doubt doubt,
    @Nullable Long matches) {
  /** Each event has exactly one of these. */
  public enum Kind {
    ACCEPTED,
    DUPLICATE,
    PARKED,
    REJECTED
  }

  static Outcome of(Kind kind, Event event, boolean retracted) {
    return new Outcome(kind, event.id(), null, retracted, Doubt.about(event), null);
  }

  /**
   * A retraction that has found its events waits for nothing, even if their structure is unknown.
   */
  Outcome matching(long events) {
    return new Outcome(
        kind == Kind.PARKED && events > 0 ? Kind.ACCEPTED : kind,
        id,
        refusal,
        retracted,
        doubt,
        events);
  }

  public static Outcome rejected(@Nullable String id, Refusal refusal) {
    return new Outcome(Kind.REJECTED, id, refusal, false, null, null);
  }
}
