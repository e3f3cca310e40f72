package io.rebarwatch.service.ingest.storage;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.platform.database.DatabaseException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/**
 * Guesses that a large batch holds only new events, which saves looking up their ids. After a wrong
 * guess the transaction runs again, and no guess is made until repeats have stopped for a while.
 */
public final class NewEventsGuess {
  private static final int LARGE_BATCH = 100;
  private static final Duration PAUSE_AFTER_A_REPEAT = Duration.ofMinutes(5);

  private volatile Instant pausedUntil = Instant.MIN;

  /** Passes events and the guess on to {@link EventStore}. */
  @FunctionalInterface
  public interface Store {
    List<Outcome> store(List<Event> events, boolean asNew);
  }

  /**
   * Runs the work on a batch in a new transaction, and gives it the function that stores events.
   */
  public <R> R inTransaction(
      int batchSize, Store store, Function<Function<List<Event>, List<Outcome>>, R> work) {
    boolean large = batchSize >= LARGE_BATCH;
    boolean asNew = large && Instant.now().isAfter(pausedUntil);
    Function<List<Event>, List<Outcome>> storing =
        events -> {
          List<Outcome> outcomes = store.store(events, asNew);
          if (large && outcomes.stream().anyMatch(one -> one.kind() == Outcome.Kind.DUPLICATE)) {
            pause();
          }
          return outcomes;
        };
    try {
      return QuarkusTransaction.requiringNew().call(() -> work.apply(storing));
    } catch (RuntimeException e) {
      if (!asNew || !DatabaseException.isDuplicateKey(e)) {
        throw e;
      }
      pause();
      return inTransaction(batchSize, store, work);
    }
  }

  private void pause() {
    pausedUntil = Instant.now().plus(PAUSE_AFTER_A_REPEAT);
  }
}
