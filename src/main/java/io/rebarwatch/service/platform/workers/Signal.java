package io.rebarwatch.service.platform.workers;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Wakes this replica's workers, so that new work need not wait for their next poll. */
public final class Signal {
  private long count;

  public synchronized void raise() {
    count++;
    notifyAll();
  }

  /** Raises it once the current transaction has committed. */
  public void raiseAfterCommit() {
    AfterCommit.run(this::raise);
  }

  /** How often it has been raised. Read this before looking for work, so as to miss nothing. */
  public synchronized long count() {
    return count;
  }

  /** Waits until it has been raised more than {@code seen} times, or the time is up. */
  public synchronized void await(long seen, Duration longest) throws InterruptedException {
    long deadline = System.nanoTime() + longest.toNanos();
    while (count == seen && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }
}
