package io.rebarwatch.service.imports;

import io.rebarwatch.service.imports.readings.Readings;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.storage.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers a file's events into batches, each small enough to keep no structure locked for long. */
final class Batches implements Readings.Sink {
  private static final int MOST_EVENTS = 5000;
  private static final int MOST_NOTE_CHARS = 2 << 20;

  /** A batch goes out at least this often, even an empty one, to renew the import's lease. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

  private final ImportCounts counts;
  private final Function<List<Event>, List<Outcome>> store;
  private final Executor executor;
  private List<Event> events = new ArrayList<>();
  private List<Long> rows = new ArrayList<>();
  private int noteChars;
  private long lastSent = System.nanoTime();
  private @Nullable Sent underWay;

  private record Sent(
      List<Long> rows, List<Event> events, CompletableFuture<List<Outcome>> outcomes) {}

  /** The executor stores one batch at a time, while the caller reads the next. */
  Batches(ImportCounts counts, Function<List<Event>, List<Outcome>> store, Executor executor) {
    this.counts = counts;
    this.store = store;
    this.executor = executor;
  }

  @Override
  public void event(long row, Event event) {
    if (events.size() == MOST_EVENTS || noteChars > MOST_NOTE_CHARS) {
      send();
    }
    events.add(event);
    rows.add(row);
    noteChars += event.details() == null ? 0 : event.details().length();
  }

  @Override
  public void skipped(long row, String why) {
    counts.skipped(row, why);
  }

  @Override
  public void refused(long row, Refusal refusal) {
    counts.refused(row, refusal);
  }

  @Override
  public void rowEnded() {
    if (System.nanoTime() - lastSent > LONGEST_PAUSE.toNanos()) {
      send();
    }
  }

  /** Stores the last batch on the calling thread, so that it can join the caller's transaction. */
  void finish(Function<List<Event>, List<Outcome>> storeLast) {
    countStored();
    count(rows, events, storeLast.apply(events));
  }

  /** Waits until no batch is being stored, whether that succeeds or not. */
  void abandon() {
    if (underWay != null) {
      underWay.outcomes.exceptionally(failure -> List.of()).join();
    }
  }

  private void send() {
    countStored();
    List<Event> batch = events;
    underWay =
        new Sent(rows, batch, CompletableFuture.supplyAsync(() -> store.apply(batch), executor));
    events = new ArrayList<>();
    rows = new ArrayList<>();
    noteChars = 0;
    lastSent = System.nanoTime();
  }

  /** Waits for the batch that is being stored, and throws what storing it threw. */
  private void countStored() {
    Sent sent = underWay;
    underWay = null;
    if (sent != null) {
      try {
        count(sent.rows, sent.events, sent.outcomes.join());
      } catch (CompletionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
  }

  private void count(List<Long> fileRows, List<Event> batch, List<Outcome> outcomes) {
    for (int i = 0; i < batch.size(); i++) {
      counts.add(fileRows.get(i), batch.get(i), outcomes.get(i));
    }
  }
}
