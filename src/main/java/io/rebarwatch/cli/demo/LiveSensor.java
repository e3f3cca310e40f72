package io.rebarwatch.cli.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.platform.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * A simulated LoRaWAN sensor that goes on reading while the demo runs. It sends a current of 4 to
 * 20 mA, as many real ones do.
 *
 * @param valueAfter its level, by the seconds since the demo was first started in its data folder
 */
record LiveSensor(
    String devEui,
    String structure,
    String member,
    EventType type,
    String name,
    DoubleUnaryOperator valueAfter) {
  /** The current at a level of 0, and the level for each mA more. */
  private static final double ZERO_MA = 12;

  private static final double SCALE = 0.625;

  DeviceDefinition definition(String source) {
    return new DeviceDefinition(
        source,
        List.of(
            new Channel(
                "/current_ma",
                null,
                null,
                structure,
                member,
                name,
                type,
                type.units().standard(),
                ZERO_MA,
                SCALE,
                3.8,
                20.5,
                null,
                null,
                null)));
  }

  /**
   * Its message as The Things Stack would send it. The same instant always gives the same message.
   */
  ObjectNode uplink(Instant time, Instant firstStart) {
    long second = time.getEpochSecond();
    double level =
        valueAfter.applyAsDouble((double) (second - firstStart.getEpochSecond()))
            + 0.003 * new SplittableRandom(second).nextGaussian();
    return uplink(
        devEui,
        structure + "-" + name,
        time,
        Json.object()
            .put("current_ma", Math.round(1000 * (ZERO_MA + level / SCALE)) / 1000.0)
            .put("battery_v", 3.6));
  }

  static ObjectNode uplink(String devEui, String deviceId, Instant time, ObjectNode data) {
    ObjectNode message = Json.object().put("received_at", time.toString()).put("simulated", true);
    message.putObject("end_device_ids").put("device_id", deviceId).put("dev_eui", devEui);
    message
        .putObject("uplink_message")
        .put("f_port", 1)
        .put("f_cnt", time.getEpochSecond() % 65_536)
        .set("decoded_payload", data);
    return message;
  }
}
