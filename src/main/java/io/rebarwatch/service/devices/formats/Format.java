package io.rebarwatch.service.devices.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;

/** Where each kind of sender puts the device, the time, the counter and the decoded data. */
public enum Format {
  TTS(
      new FieldPointers(
              "/end_device_ids/dev_eui /end_device_ids/device_id",
              "/received_at /uplink_message/received_at",
              "/uplink_message/f_cnt",
              "/uplink_message/decoded_payload")
          .loRaWan("/end_device_ids/device_id", "/uplink_message/frm_payload"),
      message -> List.of(() -> message.has("result") ? message.get("result") : message)),
  CHIRPSTACK(
      new FieldPointers("/deviceInfo/devEui", "/time", "/fCnt", "/object")
          .loRaWan("/deviceInfo/deviceName", "/data"),
      Format::whole),
  SENML(FieldPointers.OF_FLATTENED, Senml::records),
  TELEGRAF(
      new FieldPointers("/tags/device", "/timestamp", "", "/fields"),
      message ->
          message.path("metrics").isArray()
              ? message.get("metrics").valueStream().<Item>map(metric -> () -> metric).toList()
              : whole(message)),
  CAMPBELL(FieldPointers.OF_FLATTENED, Campbell::rows),
  JSON(new FieldPointers("", "", "", ""), Format::whole);

  /** A part of a message that has one device and one time. It is read, or refused, alone. */
  @FunctionalInterface
  interface Item {
    JsonNode read();
  }

  @SuppressWarnings("ImmutableEnumChecker") // A record of constants.
  private final FieldPointers pointers;

  @SuppressWarnings("ImmutableEnumChecker") // It has no state.
  private final Function<JsonNode, List<Item>> items;

  Format(FieldPointers pointers, Function<JsonNode, List<Item>> items) {
    this.pointers = pointers;
    this.items = items;
  }

  FieldPointers pointers() {
    return pointers;
  }

  List<Item> items(JsonNode message) {
    return items.apply(message);
  }

  /**
   * True if messages are first rewritten into one fixed shape. A source of such a format cannot
   * give pointers of its own.
   */
  boolean isFlattened() {
    return this == SENML || this == CAMPBELL;
  }

  /** True for a network server, whose times can come from a gateway with a wrong clock. */
  public boolean isLoRaWan() {
    return !pointers.payload().isEmpty();
  }

  private static List<Item> whole(JsonNode message) {
    return List.of(() -> message);
  }
}
