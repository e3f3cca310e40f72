package io.rebarwatch.service.platform.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.DatabaseException;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Gauges read from PostgreSQL at each scrape, and so the same on every replica. They are NaN while
 * PostgreSQL cannot be reached.
 */
@Singleton
public class BacklogGauges implements MeterBinder {
  /**
   * How long queries are skipped after one fails, so that an outage does not time the scrape out.
   */
  private static final long PAUSE_NANOS = Duration.ofSeconds(2).toNanos();

  private final Sql sql;
  private final Settings settings;
  private volatile long failedAtNanos = System.nanoTime() - PAUSE_NANOS;

  BacklogGauges(Sql sql, Settings settings) {
    this.settings = settings;
    this.sql = sql;
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    gauge(
            "rebarwatch.oldest.due.seconds",
            "How long the most overdue structure has waited for its assessment",
            """
        select greatest(0, extract(epoch from now() - min(oldest))) as value
        from generate_series(0, 2) level, lateral (select min(due_at) as oldest from due where urgency = level) d""")
        .register(registry);
    gauge(
            "rebarwatch.oldest.outbox.seconds",
            "How long the oldest message has waited for Kafka",
            "select greatest(0, extract(epoch from now() - (select created_at from outbox order by key limit 1))) as value")
        .register(registry);
    gauge(
            "rebarwatch.failing.assessments",
            "Structures whose assessment fails and is being retried",
            "select count(*) as value from assessment_claim where failure is not null")
        .register(registry);
    gauge(
            "rebarwatch.open.losses",
            "Losses of events that no engineer has dismissed",
            "select count(*) as value from input_loss")
        .register(registry);
    bindDevices(registry);
    for (Severity severity : Severity.values()) {
      gauge(
              "rebarwatch.active.alerts",
              "Alerts that are active",
              "select count(*) as value from alert where active and severity = ?",
              severity.name())
          .tag("severity", Json.name(severity))
          .register(registry);
    }
  }

  private void bindDevices(MeterRegistry registry) {
    gauge(
            "rebarwatch.waiting.messages",
            "Messages that wait for their devices to be defined",
            "select count(*) as value from waiting_message where not read_before")
        .register(registry);
    for (String name : settings.mqtt().keySet()) {
      gauge(
              "rebarwatch.mqtt.connected",
              "1 while some replica is connected to the MQTT broker",
              "select count(*) as value from mqtt_connection where name = ? and connected and held_until > now()",
              name)
          .tag("connection", name)
          .register(registry);
    }
  }

  /** A gauge that shows the column {@code value} of the query's only row. */
  public Gauge.Builder<?> gauge(
      String name, String description, String query, Object... parameters) {
    return Gauge.builder(name, () -> read(query, parameters)).description(description);
  }

  private double read(String query, Object[] parameters) {
    if (System.nanoTime() - failedAtNanos < PAUSE_NANOS) {
      return Double.NaN;
    }
    try {
      return sql.first(query, row -> row.decimal("value"), parameters).orElseThrow();
    } catch (DatabaseException e) {
      failedAtNanos = System.nanoTime();
      return Double.NaN;
    }
  }
}
