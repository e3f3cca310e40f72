package io.rebarwatch.service.devices;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.rebarwatch.service.devices.formats.SourceDefinition;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source, as its routes show it.
 *
 * @param token only in the answer that makes or renews it
 * @param waiting the messages of its unknown devices
 * @param mqtt the connections that the operator has set up for it
 */
public record SourceView(
    String id,
    @JsonUnwrapped SourceDefinition definition,
    @Nullable String token,
    long devices,
    long waiting,
    List<MqttState> mqtt,
    @Nullable String changedBy,
    Instant changedAt) {
  /** The fields that a client may send back with a definition, and that are ignored. */
  static final List<String> READ_ONLY =
      List.of("id", "token", "devices", "waiting", "mqtt", "changedBy", "changedAt");

  /** One connection to an MQTT broker, with the last thing that went wrong. */
  public record MqttState(
      String name, boolean connected, @Nullable String problem, @Nullable Instant problemAt) {}

  SourceView withToken(String shown) {
    return new SourceView(id, definition, shown, devices, waiting, mqtt, changedBy, changedAt);
  }
}
