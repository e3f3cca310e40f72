package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.common.Progress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Works through a stock with a few structures in memory at a time. The caller's thread loads the
 * structures and takes their results in order. So the outcome does not depend on the number of
 * working threads.
 */
final class StockWalk {
  private final Function<String, Optional<StructureToPlan>> load;
  private final int threads;

  /**
   * The work on one structure. It must report progress often, because a cancellation is thrown from
   * that call.
   */
  interface Work<T> {
    T on(StructureToPlan structure, Progress progress);
  }

  StockWalk(Function<String, Optional<StructureToPlan>> load, int threads) {
    this.load = load;
    this.threads = threads;
  }

  <T> void forEach(List<String> ids, Work<T> work, Consumer<T> take, Progress progress) {
    AtomicInteger loaded = new AtomicInteger();
    Progress waiting = unused -> progress.report((double) loaded.get() / ids.size());
    Deque<CompletableFuture<T>> begun = new ArrayDeque<>();
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, task -> new Thread(task, "Planning"));
    try {
      for (String id : ids) {
        load.apply(id)
            .ifPresent(
                structure ->
                    begun.add(
                        CompletableFuture.supplyAsync(() -> work.on(structure, waiting), pool)));
        if (begun.size() > 2 * threads) {
          take.accept(begun.remove().join());
        }
        progress.report((double) loaded.incrementAndGet() / ids.size());
      }
      begun.forEach(result -> take.accept(result.join()));
    } catch (CompletionException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    } finally {
      pool.shutdownNow();
    }
  }
}
