package io.rebarwatch.service.devices.formats;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.platform.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * How one sender writes its messages. {@code device}, {@code time}, {@code counter} and {@code
 * data} are JSON Pointers, which replace those of the format.
 *
 * @param device required for {@code json}; for {@code telegraf}, it may be the name of a tag
 * @param timeZone of times that have no offset
 * @param checkClock false lets a LoRaWAN message keep a time that is far from its arrival
 */
public record SourceDefinition(
    Format format,
    @Nullable String device,
    @Nullable String time,
    @Nullable String counter,
    @Nullable String data,
    @Nullable String timeZone,
    @Nullable Boolean checkClock) {
  private static final int LONGEST_POINTER = 200;

  public SourceDefinition {
    if (format == Format.JSON && device == null) {
      throw new InvalidInputException(
          "device",
          "is required for the format json. Give the JSON Pointer to the device's id, such as /id");
    }
    checkPlace(
        format,
        "device",
        format == Format.TELEGRAF && device != null && !device.isEmpty() ? "/" + device : device);
    checkPlace(format, "time", time);
    checkPlace(format, "counter", counter);
    checkPlace(format, "data", "".equals(data) ? null : data);
    if (timeZone != null && ImportOptions.zone(timeZone).isEmpty()) {
      throw new InvalidInputException(
          "timeZone",
          "must be a zone such as Europe/Berlin or UTC, or an offset such as +01:00, but is "
              + Texts.quote(timeZone));
    }
  }

  private static void checkPlace(Format format, String field, @Nullable String pointer) {
    if (pointer != null && format.isFlattened()) {
      throw new InvalidInputException(
          field, "does not go with the format %s; leave it out".formatted(Json.name(format)));
    }
    checkPointer(field, pointer);
  }

  /** Throws {@link InvalidInputException} unless it is absent or a JSON Pointer to a field. */
  public static void checkPointer(String field, @Nullable String pointer) {
    if (pointer != null
        && (!pointer.startsWith("/")
            || pointer.length() > LONGEST_POINTER
            || !Texts.isOneLine(pointer))) {
      throw new InvalidInputException(
          field,
          "must be a JSON Pointer of at most %d characters, with a / before each name as in /position/value, but is %s"
              .formatted(LONGEST_POINTER, Texts.quote(pointer)));
    }
  }
}
