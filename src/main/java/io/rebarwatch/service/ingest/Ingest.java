package io.rebarwatch.service.ingest;

import static java.util.Objects.requireNonNull;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.ingest.storage.EventStore;
import io.rebarwatch.service.ingest.storage.NewEventsGuess;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.platform.database.DatabaseException;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a batch of bytes: stores its events, and records its refusals, in one transaction. */
@Singleton
public class Ingest {
  /**
   * Batches of this size or more are parsed in parallel. Smaller ones use one core, to keep alerts
   * quick.
   */
  private static final int PARALLEL_FROM = 4000;

  /** A delivery's event, or why it has none. */
  private record Parsed(Delivery delivery, @Nullable Event event, @Nullable Refusal refusal) {}

  /** One transaction's work on a batch. It may be run again, and on any part of the batch. */
  @FunctionalInterface
  public interface Work<T, R> {
    /**
     * Returns one result for each item. {@code events} stores events, and gives their outcomes in
     * order.
     */
    List<R> store(List<T> items, Function<List<Event>, List<Outcome>> events);
  }

  private final EventStore store;
  private final Rejections rejections;
  private final EventCounters counters;
  private final NewEventsGuess guess = new NewEventsGuess();

  Ingest(EventStore store, Rejections rejections, EventCounters counters) {
    this.store = store;
    this.rejections = rejections;
    this.counters = counters;
  }

  /**
   * Returns each delivery's outcome, in order. If it throws, taking the same batch again is safe.
   *
   * @param taken if given, it is shown each event that was not refused
   */
  List<Outcome> take(List<Delivery> deliveries, Origin origin, @Nullable Consumer<Event> taken) {
    Instant now = Instant.now();
    List<Parsed> parsed =
        (deliveries.size() < PARALLEL_FROM ? deliveries.stream() : deliveries.parallelStream())
            .map(delivery -> parse(delivery, now))
            .toList();
    List<Outcome> outcomes =
        take(
            parsed,
            origin,
            this::storeParsed,
            (one, refusal) -> new Parsed(one.delivery(), null, refusal));
    outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::kind, Collectors.counting()))
        .forEach(counters::add);
    if (taken != null) {
      IntStream.range(0, parsed.size())
          .filter(i -> outcomes.get(i).refusal() == null)
          .forEach(i -> taken.accept(requireNonNull(parsed.get(i).event())));
    }
    return outcomes;
  }

  /**
   * Runs the work in a new transaction.
   *
   * @param refused turns an item that PostgreSQL cannot store into one that the work only records
   *     as refused
   */
  public <T, R> List<R> take(
      List<T> items, Origin origin, Work<T, R> work, BiFunction<T, Refusal, T> refused) {
    try {
      return guess.inTransaction(
          items.size(),
          (events, asNew) -> store.store(events, origin, null, asNew),
          storing -> work.store(items, storing));
    } catch (RuntimeException e) {
      if (!DatabaseException.isBadData(e)) {
        throw e;
      }
      // The parser refuses all that PostgreSQL is known to refuse. For anything else, the batch is
      // halved until the item at fault stands alone.
      if (items.size() == 1) {
        Log.error("PostgreSQL refused an event", e);
        Refusal refusal =
            new Refusal(
                "unstorable",
                "The database could not store this event. Check it for unusual text or values.",
                null);
        return QuarkusTransaction.requiringNew()
            .call(
                () ->
                    work.store(
                        List.of(refused.apply(items.get(0), refusal)),
                        events -> store.store(events, origin)));
      }
      int half = items.size() / 2;
      List<R> results = new ArrayList<>(take(items.subList(0, half), origin, work, refused));
      results.addAll(take(items.subList(half, items.size()), origin, work, refused));
      return results;
    }
  }

  /**
   * Stores events that the service has made itself, in the current transaction. Refusals are only
   * returned.
   */
  public List<Outcome> store(List<Event> events, Origin origin) {
    return store.store(events, origin);
  }

  private List<Outcome> storeParsed(
      List<Parsed> parsed, Function<List<Event>, List<Outcome>> events) {
    Iterator<Outcome> stored =
        events
            .apply(parsed.stream().map(Parsed::event).filter(Objects::nonNull).toList())
            .iterator();
    List<Outcome> outcomes = new ArrayList<>(parsed.size());
    List<Rejections.Refused> refused = new ArrayList<>();
    for (Parsed one : parsed) {
      Outcome outcome =
          one.refusal() == null ? stored.next() : Outcome.rejected(null, one.refusal());
      outcomes.add(outcome);
      if (outcome.refusal() != null) {
        refused.add(new Rejections.Refused(one.delivery(), 0, outcome.refusal()));
      }
    }
    rejections.record(refused);
    return outcomes;
  }

  private static Parsed parse(Delivery delivery, Instant now) {
    try {
      return new Parsed(delivery, EventParser.parse(delivery.bytes(), now), null);
    } catch (RefusedException e) {
      return new Parsed(delivery, null, e.refusal());
    } catch (RuntimeException e) {
      Log.error("An event could not be read", e);
      return new Parsed(
          delivery,
          null,
          new Refusal(
              "malformed",
              "The event could not be read. Compare it with the documented form.",
              null));
    }
  }
}
