package io.rebarwatch.service.ingest;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.ingest.storage.EventStore;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.platform.database.DatabaseException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes a batch of bytes: stores its events, and records its refusals, in one transaction. */
@Singleton
public class Ingest {
  /**
   * Batches of this size or more are parsed in parallel. Smaller ones use one core, to keep alerts
   * quick.
   */
  private static final int PARALLEL_FROM = 4000;

  /** Batches of this size or more are taken to hold only new events, unless some lately did not. */
  private static final int AS_NEW_FROM = 100;

  private static final Duration WARY_AFTER_A_REPEAT = Duration.ofMinutes(5);

  /** An event, or why there is none. */
  private record Parsed(@Nullable Event event, @Nullable Refusal refusal) {}

  private final EventStore store;
  private final Rejections rejections;
  private final EventCounters counters;
  private volatile Instant waryUntil = Instant.MIN;

  Ingest(EventStore store, Rejections rejections, EventCounters counters) {
    this.store = store;
    this.rejections = rejections;
    this.counters = counters;
  }

  /**
   * Returns each delivery's outcome, in order. If it throws, taking the same batch again is safe.
   */
  public List<Outcome> take(List<Delivery> deliveries, Origin origin) {
    boolean large = deliveries.size() >= AS_NEW_FROM;
    boolean asNew = large && Instant.now().isAfter(waryUntil);
    try {
      List<Outcome> outcomes = takeWhole(deliveries, origin, asNew);
      if (large
          && outcomes.stream().anyMatch(outcome -> outcome.kind() == Outcome.Kind.DUPLICATE)) {
        waryUntil = Instant.now().plus(WARY_AFTER_A_REPEAT);
      }
      return counted(outcomes);
    } catch (RuntimeException e) {
      if (asNew && DatabaseException.isDuplicateKey(e)) {
        waryUntil = Instant.now().plus(WARY_AFTER_A_REPEAT);
        return take(deliveries, origin);
      }
      if (!DatabaseException.isBadData(e)) {
        throw e;
      }
      // The parser refuses all that PostgreSQL is known to refuse. For anything else, the batch is
      // halved until the event at fault stands alone.
      if (deliveries.size() == 1) {
        Log.error("PostgreSQL refused an event", e);
        Refusal refusal =
            new Refusal(
                "unstorable",
                "The database could not store this event. Check it for unusual text or values.",
                null);
        List<Outcome> outcomes = List.of(Outcome.rejected(null, refusal));
        QuarkusTransaction.requiringNew().run(() -> rejections.record(deliveries, outcomes));
        return counted(outcomes);
      }
      int half = deliveries.size() / 2;
      List<Outcome> outcomes = new ArrayList<>(take(deliveries.subList(0, half), origin));
      outcomes.addAll(take(deliveries.subList(half, deliveries.size()), origin));
      return outcomes;
    }
  }

  private List<Outcome> counted(List<Outcome> outcomes) {
    outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::kind, Collectors.counting()))
        .forEach(counters::add);
    return outcomes;
  }

  private List<Outcome> takeWhole(List<Delivery> deliveries, Origin origin, boolean asNew) {
    Instant now = Instant.now();
    List<Parsed> parsed =
        (deliveries.size() < PARALLEL_FROM ? deliveries.stream() : deliveries.parallelStream())
            .map(delivery -> parse(delivery, now))
            .toList();
    List<Event> events = parsed.stream().map(Parsed::event).filter(Objects::nonNull).toList();
    return QuarkusTransaction.requiringNew()
        .call(
            () -> {
              Iterator<Outcome> stored =
                  (asNew ? store.storeAsNew(events, origin) : store.store(events, origin))
                      .iterator();
              List<Outcome> outcomes = new ArrayList<>(deliveries.size());
              for (Parsed one : parsed) {
                Refusal refusal = one.refusal();
                outcomes.add(refusal == null ? stored.next() : Outcome.rejected(null, refusal));
              }
              rejections.record(deliveries, outcomes);
              return outcomes;
            });
  }

  private static Parsed parse(Delivery delivery, Instant now) {
    try {
      return new Parsed(EventParser.parse(delivery.bytes(), now), null);
    } catch (RefusedException e) {
      return new Parsed(null, e.refusal());
    } catch (RuntimeException e) {
      Log.error("An event could not be read", e);
      return new Parsed(
          null,
          new Refusal(
              "malformed",
              "The event could not be read. Compare it with the documented form.",
              null));
    }
  }
}
