package io.rebarwatch.cli.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.devices.DeviceSources;
import io.rebarwatch.service.devices.Devices;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.kafka.KafkaClients;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The demo's simulated network server. Four of its devices are defined, and a fifth waits to be
 * claimed.
 */
@Singleton
class DemoDevices {
  private static final String SOURCE = "demo-simulated";
  private static final String UNKNOWN_DEVICE = "02DE000000000A05";

  /** The sensors take turns, one reading in so many seconds. */
  private static final int SECONDS_A_READING = 2;

  private static final int SECONDS_BETWEEN_UNKNOWN = 300;

  private final DeviceSources sources;
  private final Devices devices;
  private final Structures structures;
  private final KafkaClients kafka;
  private final Workers workers;
  private final String topic;
  private long lastUnknownTurn;

  DemoDevices(
      DeviceSources sources,
      Devices devices,
      Structures structures,
      KafkaClients kafka,
      Workers workers,
      Settings settings) {
    this.sources = sources;
    this.devices = devices;
    this.structures = structures;
    this.kafka = kafka;
    this.workers = workers;
    topic = settings.topics().uplinks();
  }

  /**
   * A user's changes to the source and the devices, their removal included, are not overwritten.
   */
  void start(Instant firstStart) {
    List<LiveSensor> undefined =
        DemoStories.SENSORS.stream()
            .filter(sensor -> !devices.wasEverDefined(sensor.devEui()))
            .toList();
    if (!undefined.isEmpty() && !sources.exists(SOURCE)) {
      sources.save(SOURCE, Json.object().put("format", "tts"), true, null);
    }
    undefined.forEach(
        sensor -> devices.save(sensor.devEui(), sensor.definition(SOURCE), true, null));
    workers.start(
        "The demo's sensors",
        new Signal(),
        Duration.ofSeconds(SECONDS_A_READING),
        () -> readNextSensor(firstStart));
  }

  private boolean readNextSensor(Instant firstStart)
      throws InterruptedException, ExecutionException {
    if (!sources.exists(SOURCE)) {
      return false;
    }
    long now = Instant.now().getEpochSecond();
    long turn = now / SECONDS_A_READING;
    LiveSensor sensor = DemoStories.SENSORS.get(Math.floorMod(turn, DemoStories.SENSORS.size()));
    if (structures.find(sensor.structure()).isPresent()) {
      send(sensor.uplink(Instant.ofEpochSecond(turn * SECONDS_A_READING), firstStart));
    }
    // At a start, the unknown device also sends what it measured in the last hour.
    for (long due = Math.max(lastUnknownTurn + 1, now / SECONDS_BETWEEN_UNKNOWN - 11);
        due <= now / SECONDS_BETWEEN_UNKNOWN;
        due++) {
      long widthUm = Math.round(120 + 3 * new SplittableRandom(due).nextGaussian());
      send(
          LiveSensor.uplink(
              UNKNOWN_DEVICE,
              "mill-bridge-inner-girder-crack-gauge",
              Instant.ofEpochSecond(due * SECONDS_BETWEEN_UNKNOWN),
              Json.object()
                  .put("opening_um", widthUm)
                  .put("temperature_c", 11.5)
                  .put("battery_v", 3.6)));
      lastUnknownTurn = due;
    }
    return false;
  }

  private void send(ObjectNode uplink) throws InterruptedException, ExecutionException {
    kafka.producer().send(new ProducerRecord<>(topic, SOURCE, Json.write(uplink))).get();
  }
}
