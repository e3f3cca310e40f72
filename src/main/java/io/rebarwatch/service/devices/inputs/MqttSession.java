package io.rebarwatch.service.devices.inputs;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.BulkUplinks;
import io.rebarwatch.service.devices.DeviceSources;
import io.rebarwatch.service.devices.Uplinks;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.DatabaseException;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One subscription at an MQTT broker. The replicas share it under one client id, and the one that
 * holds its lease is connected. A message is acknowledged once it is stored, so the broker sends
 * the next holder whatever a killed one had not stored.
 */
final class MqttSession {
  private static final int LEASE_SECONDS = 6;
  static final Duration RENEW_EVERY = Duration.ofSeconds(2);
  private static final int MOST_AT_A_TIME = 1000;

  /**
   * When more than this is queued, the connection is closed until the queue has been stored.
   * Meanwhile the broker keeps the messages that have QoS 1.
   */
  private static final long MOST_QUEUED_BYTES = 32 << 20;

  private static final int BYTES_OF_AN_EMPTY_MESSAGE = 300;

  private record Queued(MqttClients.Published message, Instant arrival) {
    long bytes() {
      return (long) message.payload().length + BYTES_OF_AN_EMPTY_MESSAGE;
    }
  }

  final Signal arrived = new Signal();

  private final UUID holder = UUID.randomUUID();
  private final Queue<Queued> queue = new ConcurrentLinkedQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final String name;
  private final String source;
  private final String clientId;
  private final Settings.Mqtt settings;
  private final Sql sql;
  private final Vertx vertx;
  private volatile MqttClients.@Nullable Connection connection;
  private volatile boolean connecting;
  private @Nullable String lastProblem;

  MqttSession(String name, Settings.Mqtt settings, String consumerGroup, Sql sql, Vertx vertx) {
    this.name = name;
    this.settings = settings;
    this.sql = sql;
    this.vertx = vertx;
    source = settings.source().orElse(name);
    clientId = settings.client().orElse(consumerGroup + "-" + name);
  }

  /** Takes or renews the lease, and connects or disconnects to match. */
  void keepConnected(DeviceSources sources) throws InterruptedException {
    boolean held =
        sql.update(
                """
        insert into mqtt_connection as c (name, holder, held_until, connected) values (?, ?::uuid, now() + ? * interval '1 second', ?)
        on conflict (name) do update set holder = excluded.holder, held_until = excluded.held_until, connected = excluded.connected
        where c.holder = excluded.holder or c.held_until < now()""",
                name,
                holder.toString(),
                LEASE_SECONDS,
                isConnected())
            > 0;
    if (!held) {
      disconnect();
    } else if (!isConnected() && queue.isEmpty()) {
      if (sources.exists(source)) {
        connect();
      } else {
        report(
            "The source %s is not defined, so the broker is not asked for its messages yet."
                .formatted(source));
      }
    }
  }

  private void connect() throws InterruptedException {
    boolean wasConnectedBefore =
        sql.first(
                "select from mqtt_connection where name = ? and connected_before",
                row -> true,
                name)
            .isPresent();
    MqttClients.Connection made;
    connecting = true;
    try {
      made = MqttClients.connect(settings, clientId, vertx, this::enqueue);
      connection = made;
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception e) {
      report(
          "No connection to %s: %s. Check its address, certificate, login and topics. It is tried again every few seconds."
              .formatted(settings.url(), cause(e)));
      return;
    } finally {
      connecting = false;
      arrived.raise();
    }
    lastProblem = null;
    Log.infof("The MQTT connection %s is open", name);
    sql.update(
        "update mqtt_connection set connected = true, connected_before = true where name = ?",
        name);
    if (wasConnectedBefore && !made.resumed()) {
      report(
          "The broker had not kept the session, so messages that were published while the service was away are lost. Let the broker keep its sessions on disk.");
    }
  }

  private void enqueue(MqttClients.Published message) {
    Queued queued = new Queued(message, Instant.now());
    boolean full = queuedBytes.addAndGet(queued.bytes()) > MOST_QUEUED_BYTES;
    queue.add(queued);
    arrived.raise();
    if (full) {
      disconnect();
    }
  }

  /** Stores and acknowledges the oldest messages. Returns false if there were none. */
  boolean storeSome(BulkUplinks uplinks) throws InterruptedException, ExecutionException {
    List<Queued> batch = queue.stream().limit(MOST_AT_A_TIME).toList();
    // Wait until the connection is open. Its answer says whether the session was resumed, and in
    // that case a retained message has been received before.
    if (batch.isEmpty() || connecting) {
      return false;
    }
    MqttClients.Connection current = connection;
    boolean skipRetained = current != null && current.resumed();
    uplinks.take(
        batch.stream()
            .filter(one -> !(one.message.retained() && skipRetained))
            .map(
                one ->
                    new Uplinks.Received(
                        new Delivery(one.message.payload(), null, source), one.arrival))
            .toList(),
        new Origin(Urgency.SENSOR, null),
        Runnable::run);
    for (Queued stored : batch) {
      queue.remove();
      queuedBytes.addAndGet(-stored.bytes());
      stored.message.acknowledge().run();
    }
    return true;
  }

  /** Lets another replica take over at once. */
  void leave() {
    disconnect();
    try {
      sql.update(
          "update mqtt_connection set held_until = now(), connected = false where name = ? and holder = ?::uuid",
          name,
          holder.toString());
    } catch (DatabaseException e) {
      Log.debug("The lease will run out by itself", e);
    }
  }

  private boolean isConnected() {
    MqttClients.Connection current = connection;
    return current != null && current.client().getState().isConnected();
  }

  private void disconnect() {
    MqttClients.Connection current = connection;
    if (current != null && isConnected()) {
      current.close().run();
    }
  }

  /** Stores a problem for the source's page, and logs it unless it repeats the last problem. */
  private void report(String problem) {
    if (!problem.equals(lastProblem)) {
      Log.warnf("The MQTT connection %s: %s", name, problem);
    }
    lastProblem = problem;
    sql.update(
        "update mqtt_connection set problem = ?, problem_at = now() where name = ?", problem, name);
  }

  private static String cause(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Texts.printable(
            requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()), 200)
        .replaceFirst("\\.$", "");
  }
}
