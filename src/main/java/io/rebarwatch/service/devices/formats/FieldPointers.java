package io.rebarwatch.service.devices.formats;

import com.fasterxml.jackson.core.JsonPointer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an item of a message holds each thing. Of several pointers, the first that has a value
 * counts.
 *
 * @param data none means the whole item
 * @param label the name that people have given the device
 * @param payload the bytes that a codec should have turned into the data
 */
record Places(
    List<JsonPointer> device,
    List<JsonPointer> time,
    List<JsonPointer> counter,
    List<JsonPointer> data,
    List<JsonPointer> label,
    List<JsonPointer> payload) {
  /**
   * The items that {@link Senml} and {@link Campbell} write. They may also have {@code units} and
   * {@code offsetSeconds}.
   */
  static final Places OF_FLATTENED = new Places("/device", "/time", "", "/data");

  /** Each is a list of pointers with spaces between. */
  Places(String device, String time, String counter, String data) {
    this(pointers(device), pointers(time), pointers(counter), pointers(data), List.of(), List.of());
  }

  Places loRaWan(String labelAt, String payloadAt) {
    return new Places(device, time, counter, data, pointers(labelAt), pointers(payloadAt));
  }

  /** These places, except where the source gives its own. */
  Places changedBy(SourceDefinition source) {
    String tagOrPointer = source.device();
    return new Places(
        or(
            tagOrPointer == null || tagOrPointer.startsWith("/")
                ? tagOrPointer
                : "/tags/" + tagOrPointer.replace("~", "~0").replace("/", "~1"),
            device),
        or(source.time(), time),
        or(source.counter(), counter),
        or(source.data(), data),
        label,
        payload);
  }

  private static List<JsonPointer> or(@Nullable String own, List<JsonPointer> usual) {
    return own == null ? usual : own.isEmpty() ? List.of() : List.of(JsonPointer.compile(own));
  }

  private static List<JsonPointer> pointers(String spaced) {
    return Stream.of(spaced.split(" "))
        .filter(text -> !text.isEmpty())
        .map(JsonPointer::compile)
        .toList();
  }
}
