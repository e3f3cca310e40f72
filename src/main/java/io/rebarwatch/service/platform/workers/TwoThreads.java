package io.rebarwatch.service.platform.workers;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/**
 * Shares a batch evenly between the calling thread and a second one, so that one can work while the
 * other waits for PostgreSQL.
 */
@Singleton
public class TwoThreads {
  /** The work on one thread's share. */
  @FunctionalInterface
  public interface Work<T> {
    void run(List<T> share) throws InterruptedException;
  }

  private final ExecutorService executor;

  TwoThreads(ExecutorService executor) {
    this.executor = executor;
  }

  /** Returns when both shares are done. The items of a group stay together, in their order. */
  public <T> void run(Collection<List<T>> groups, Work<T> work)
      throws InterruptedException, ExecutionException {
    List<T> own = new ArrayList<>();
    List<T> other = new ArrayList<>();
    groups.forEach(group -> (own.size() <= other.size() ? own : other).addAll(group));
    Future<Boolean> second =
        executor.submit(
            () -> {
              work.run(other);
              return true;
            });
    work.run(own);
    second.get();
  }
}
