package io.rebarwatch.service.devices.inputs;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.rebarwatch.service.devices.BulkUplinks;
import io.rebarwatch.service.devices.DeviceSources;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Runs the MQTT connections that the operator has set up. */
@Singleton
class MqttInput {
  private final List<MqttSession> sessions = new CopyOnWriteArrayList<>();

  void start(
      @Observes StartupEvent event,
      Settings settings,
      Workers workers,
      BulkUplinks uplinks,
      DeviceSources sources,
      Sql sql,
      Vertx vertx) {
    settings
        .mqtt()
        .forEach(
            (name, broker) -> {
              try {
                MqttClients.check(broker);
              } catch (IllegalArgumentException e) {
                throw new ConfigurationException(
                    "In rebarwatch.mqtt.%s: %s".formatted(name, e.getMessage()));
              }
              MqttSession session =
                  new MqttSession(name, broker, settings.consumerGroup(), sql, vertx);
              sessions.add(session);
              workers.start(
                  "Connecting to MQTT " + name,
                  new Signal(),
                  MqttSession.RENEW_EVERY,
                  () -> {
                    session.keepConnected(sources);
                    return false;
                  });
              workers.start(
                  "Storing from MQTT " + name,
                  session.arrived,
                  Duration.ofSeconds(1),
                  () -> session.storeSome(uplinks));
            });
  }

  /** Closes the connections. This runs after the workers have stopped. */
  void stop(@Observes ShutdownEvent event) {
    sessions.forEach(MqttSession::leave);
  }
}
