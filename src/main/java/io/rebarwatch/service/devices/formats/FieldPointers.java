package io.rebarwatch.service.devices.formats;

import com.fasterxml.jackson.core.JsonPointer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JSON Pointers to a message's device, time, counter and data. Of several pointers, the first
 * that has a value counts.
 *
 * @param data empty if the whole item is the data
 * @param label the name that people have given the device
 * @param payload the bytes that a codec should have turned into the data
 */
record FieldPointers(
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
  static final FieldPointers OF_FLATTENED = new FieldPointers("/device", "/time", "", "/data");

  /** Each argument is a list of pointers, separated by spaces. */
  FieldPointers(String device, String time, String counter, String data) {
    this(parse(device), parse(time), parse(counter), parse(data), List.of(), List.of());
  }

  FieldPointers loRaWan(String labelAt, String payloadAt) {
    return new FieldPointers(device, time, counter, data, parse(labelAt), parse(payloadAt));
  }

  /** These pointers, with any that the source gives in their place. */
  FieldPointers changedBy(SourceDefinition source) {
    String tagOrPointer = source.device();
    return new FieldPointers(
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

  private static List<JsonPointer> parse(String spaced) {
    return Stream.of(spaced.split(" "))
        .filter(text -> !text.isEmpty())
        .map(JsonPointer::compile)
        .toList();
  }
}
