package io.rebarwatch.service.ingest.parsing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Recognises a device's message, so that a refusal can say where it belongs. No reader relies on
 * this.
 */
public final class DeviceMessages {
  /** For each format of a source, the fields that give its messages away. */
  private static final List<Map.Entry<String, List<String>>> SIGNS =
      List.of(
          Map.entry("tts", List.of("/end_device_ids", "/result/end_device_ids")),
          Map.entry("chirpstack", List.of("/deviceInfo")),
          Map.entry("senml", List.of("/bn", "/n", "/0/bn", "/0/n")),
          Map.entry("telegraf", List.of("/fields", "/metrics/0/fields")),
          Map.entry(
              "campbell", List.of("/head/fields", "/properties/loggerID", "/Properties/loggerID")),
          Map.entry(
              "json",
              List.of("/device", "/deviceId", "/device_id", "/devEui", "/devEUI", "/dev_eui")));

  private DeviceMessages() {}

  /** The name of the format that the message seems to have. */
  public static Optional<String> likelyFormat(JsonNode message) {
    return SIGNS.stream()
        .filter(
            format ->
                format.getValue().stream().anyMatch(sign -> !message.at(sign).isMissingNode()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Refuses a device's message that was sent as an event. */
  static void refuse(JsonNode json) {
    if (json.has("structure") || json.has("member")) {
      return;
    }
    likelyFormat(json)
        .ifPresent(
            format -> {
              throw new RefusedException(
                  "missing_field",
                  "structure",
                  "This is a device's message, not an event: it names no structure. Define a source with the format %s, and send the message to POST /api/v1/uplinks/{source} or to the topic for uplinks. The Devices page then maps it to a member."
                      .formatted(format));
            });
  }
}
