package io.rebarwatch.service.notifications;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.rebarwatch.service.platform.metrics.BacklogGauges;
import jakarta.inject.Singleton;

/** The metrics that tell an operator when notifications do not arrive. */
@Singleton
public class NotificationGauges implements MeterBinder {
  private final BacklogGauges backlog;

  NotificationGauges(BacklogGauges backlog) {
    this.backlog = backlog;
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    backlog
        .gauge(
            "rebarwatch.failing.subscriptions",
            "Subscriptions whose last attempt failed, or that have stopped",
            "select count(*) as value from subscription where " + Subscriptions.FAILING)
        .register(registry);
    backlog
        .gauge(
            "rebarwatch.oldest.delivery.seconds",
            "How long the oldest notification has waited, leaving out paused and stopped subscriptions",
            """
        select greatest(0, extract(epoch from now() - min(created_at))) as value
        from delivery join subscription s on s.key = subscription_key where next_at is not null and halted_at is null""")
        .register(registry);
  }
}
