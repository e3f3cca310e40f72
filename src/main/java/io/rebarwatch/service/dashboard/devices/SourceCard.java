package io.rebarwatch.service.dashboard.devices;

import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.devices.SourceView;
import io.rebarwatch.service.devices.formats.Format;
import io.rebarwatch.service.platform.json.Json;
import java.util.List;
import java.util.stream.Stream;

/**
 * One source, ready to show.
 *
 * @param address to which its sender posts
 */
public record SourceCard(
    String id, String format, String address, String facts, List<Connection> connections) {
  /** Each format's name for people. */
  static final List<Choice> FORMATS =
      Stream.of(Format.values())
          .map(format -> new Choice(Json.name(format), label(format), false))
          .toList();

  /** One of its MQTT connections. {@code problem} is empty if it has had none. */
  public record Connection(String name, boolean connected, String problem) {}

  static SourceCard of(SourceView source, String publicUrl) {
    return new SourceCard(
        source.id(),
        label(source.definition().format()),
        publicUrl + "/api/v1/uplinks/" + source.id(),
        "%s, %s. %s%s"
            .formatted(
                Formats.count(source.devices(), "device"),
                Formats.count(source.waiting(), "waiting message"),
                Boolean.FALSE.equals(source.definition().checkClock())
                    ? "Wrong clocks are not corrected. "
                    : "",
                DeviceRow.saved(source.changedAt(), source.changedBy())),
        source.mqtt().stream()
            .map(
                mqtt ->
                    new Connection(
                        mqtt.name(),
                        mqtt.connected(),
                        mqtt.problemAt() == null
                            ? ""
                            : Formats.time(mqtt.problemAt()) + ": " + mqtt.problem()))
            .toList());
  }

  private static String label(Format format) {
    return switch (format) {
      case TTS -> "The Things Stack";
      case CHIRPSTACK -> "ChirpStack 4";
      case SENML -> "SenML";
      case TELEGRAF -> "Telegraf";
      case CAMPBELL -> "Campbell Scientific";
      case JSON -> "Other JSON";
    };
  }
}
