package io.rebarwatch.service.platform.workers;

import io.quarkus.arc.Arc;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;

/** Runs an action once the current transaction has committed. */
public final class AfterCommit {
  private AfterCommit() {}

  public static void run(Runnable action) {
    Arc.container()
        .instance(TransactionSynchronizationRegistry.class)
        .get()
        .registerInterposedSynchronization(
            new Synchronization() {
              @Override
              public void beforeCompletion() {}

              @Override
              public void afterCompletion(int status) {
                if (status == Status.STATUS_COMMITTED) {
                  action.run();
                }
              }
            });
  }
}
