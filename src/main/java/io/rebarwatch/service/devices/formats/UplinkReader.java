package io.rebarwatch.service.devices.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.ingest.parsing.DeviceMessages;
import io.rebarwatch.service.ingest.parsing.Envelopes;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.BadJsonException;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.StrictJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the messages of one source, by the description of its format. */
public final class UplinkReader {
  public static final int MAX_MIB = 1;

  /** Counts every number, text, object and list of a message. */
  public static final int MAX_VALUES = 100_000;

  /**
   * The part of a message that comes from one device, or a part that was refused.
   *
   * @param index the message's place, where several came together
   * @param uplink null if the refused part names no device
   */
  public record Part(int index, @Nullable Uplink uplink, List<Refusal> refusals) {
    public static Part refused(int index, Refusal refusal) {
      return new Part(index, null, List.of(refusal));
    }

    /**
     * The number of JSON values in the part. It is a measure of the part's memory, and of the
     * readings that it can give.
     */
    public int values() {
      int values = 1;
      for (Uplink.Sample sample : uplink == null ? List.<Uplink.Sample>of() : uplink.samples()) {
        values += count(sample.data());
      }
      return values;
    }
  }

  /**
   * When Azure IoT Hub received a message. That is nearer to the measurement than our own arrival
   * is.
   */
  private static final List<JsonPointer> AZURE_TIMES =
      List.of(
          JsonPointer.compile("/EnqueuedTimeUtc"),
          JsonPointer.compile("/SystemProperties/enqueuedTime"));

  private static final int MOST_LINES_READ_SINGLY = 10_000;

  private final Format format;
  private final FieldPointers pointers;

  public UplinkReader(SourceDefinition source) {
    format = source.format();
    pointers = format.pointers().changedBy(source);
  }

  public Format format() {
    return format;
  }

  /**
   * Reads one message, an array of them, or one a line. Bad input gives refusals, and no exception.
   */
  public List<Part> read(byte @Nullable [] bytes) {
    List<Part> whole = readWhole(bytes);
    boolean broken =
        whole.size() == 1
            && whole.get(0).uplink == null
            && whole.get(0).refusals.stream()
                .anyMatch(refusal -> refusal.reason().equals("malformed"));
    List<Part> byLine = broken && bytes != null ? readByLine(bytes) : List.of();
    return byLine.isEmpty() ? whole : byLine;
  }

  private List<Part> readWhole(byte @Nullable [] bytes) {
    try {
      List<Part> parts = new ArrayList<>();
      List<JsonNode> messages = messages(json(bytes));
      int values = 0;
      for (int index = 0; index < messages.size(); index++) {
        values += read(messages.get(index), index, parts);
        if (values > MAX_VALUES) {
          throw new RefusedException(
              "too_complex",
              null,
              "A message may hold %d values. Send fewer rows at a time.".formatted(MAX_VALUES));
        }
      }
      return parts;
    } catch (RefusedException | BadJsonException e) {
      return List.of(Part.refused(0, refusal(e)));
    }
  }

  /**
   * Reads each line as a message, so that a broken line does not lose the others. The answer is
   * empty if no line is a whole message, as in indented JSON.
   */
  private List<Part> readByLine(byte[] bytes) {
    List<String> lines =
        StrictJson.utf8(bytes).orElse("").lines().filter(line -> !line.isBlank()).toList();
    if (lines.size() < 2 || lines.size() > MOST_LINES_READ_SINGLY) {
      return List.of();
    }
    List<Part> parts = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      int line = index;
      readWhole(lines.get(line).getBytes(UTF_8))
          .forEach(part -> parts.add(new Part(line, part.uplink, part.refusals)));
    }
    boolean anyWhole =
        parts.stream()
            .anyMatch(
                part ->
                    part.uplink != null
                        && !Character.isWhitespace(lines.get(part.index).charAt(0)));
    return anyWhole && parts.stream().mapToInt(Part::values).sum() <= MAX_VALUES
        ? parts
        : List.of();
  }

  private static JsonNode json(byte @Nullable [] bytes) {
    if (bytes == null) {
      throw new RefusedException(
          "empty", null, "The record has no value. Send the device's message as JSON.");
    }
    if (bytes.length > MAX_MIB << 20) {
      throw new RefusedException(
          "too_large",
          null,
          "The message has %d bytes, and may have %d MiB. Send fewer rows at a time."
              .formatted(bytes.length, MAX_MIB));
    }
    byte[] json = Envelopes.withoutFrame(bytes);
    try {
      return StrictJson.values(json);
    } catch (BadJsonException e) {
      if (e.reason().equals("not_utf8")
          || (e.reason().equals("malformed") && hasControlCharacters(json))) {
        throw new RefusedException(
            "binary_payload",
            null,
            "The message is not JSON in UTF-8. Binary payloads, such as Protobuf, CBOR and Sparkplug B, are not read. Set the sender's encoding to JSON, or decode the payload on the way, for example with Telegraf.");
      }
      throw e;
    }
  }

  private static boolean hasControlCharacters(byte[] bytes) {
    return IntStream.range(0, bytes.length)
        .anyMatch(i -> bytes[i] >= 0 && bytes[i] < ' ' && !Character.isWhitespace(bytes[i]));
  }

  private List<JsonNode> messages(JsonNode values) {
    List<JsonNode> messages = new ArrayList<>();
    values.forEach(value -> messages.addAll(elements(value)));
    return messages;
  }

  /** An array is several messages, except in SenML, where it is one. */
  private List<JsonNode> elements(JsonNode json) {
    return json.isArray() && format != Format.SENML ? json.valueStream().toList() : List.of(json);
  }

  /** Adds the message's parts, and returns how many values it holds. */
  private int read(JsonNode envelope, int index, List<Part> parts) {
    Map<String, Part> byDevice = new LinkedHashMap<>();
    int values = 1;
    try {
      JsonNode content = Envelopes.unwrapped(envelope);
      values = count(content);
      for (JsonNode message : values > MAX_VALUES ? List.<JsonNode>of() : elements(content)) {
        for (Format.Item item : format.items(message)) {
          read(item, envelope, index, byDevice);
        }
      }
    } catch (RefusedException | BadJsonException e) {
      partOf("", null, index, byDevice).refusals().add(refusal(e));
    }
    parts.addAll(byDevice.values());
    return values;
  }

  private void read(Format.Item item, JsonNode envelope, int index, Map<String, Part> byDevice) {
    Part part = null;
    try {
      JsonNode json = item.read();
      JsonNode label = first(pointers.label(), json, envelope);
      part =
          partOf(
              device(json, envelope),
              label == null ? null : Texts.printable(label.asText(), 100),
              index,
              byDevice);
      Uplink.Sample sample = sample(json, envelope);
      if (sample != null) {
        requireNonNull(part.uplink()).samples().add(sample);
      }
    } catch (RefusedException e) {
      (part == null ? partOf("", null, index, byDevice) : part).refusals().add(e.refusal());
    }
  }

  /** An empty id stands for the items that name no device. */
  private static Part partOf(
      String device, @Nullable String label, int index, Map<String, Part> byDevice) {
    return byDevice.computeIfAbsent(
        Uplink.lower(device),
        unused ->
            new Part(
                index,
                device.isEmpty() ? null : new Uplink(device, label, new ArrayList<>()),
                new ArrayList<>()));
  }

  private String device(JsonNode item, JsonNode envelope) {
    if (item.has("structure") && item.has("member") && item.has("type")) {
      throw new RefusedException(
          "not_a_device",
          null,
          "This is an event, not a device's message. Send it to POST /api/v1/events, or to a topic for events.");
    }
    JsonNode id = first(pointers.device(), item, envelope);
    String place = pointers.device().get(0).toString();
    if (id == null) {
      throw new RefusedException(
          "missing_field",
          place,
          "The message has no device's id at %s. %s"
              .formatted(place, formatAdvice(format, envelope)));
    }
    String text = id.isTextual() || id.isIntegralNumber() ? id.asText().strip() : "";
    if (!Uplink.isDeviceId(text)) {
      throw new RefusedException(
          "invalid_field",
          place,
          "A device's id must be text of 1 to %d characters on one line, but is %s."
              .formatted(Uplink.LONGEST_DEVICE_ID, Texts.printable(id.toString(), 60)));
    }
    return text;
  }

  /** What to do about a message that does not have the source's format. */
  static String formatAdvice(Format format, JsonNode message) {
    if (message.has("seq") && message.path("metrics").path(0).has("value")) {
      return "It looks like Sparkplug B, which is not read. Turn it into Telegraf's JSON or SenML on the way.";
    }
    return DeviceMessages.likelyFormat(message)
        .filter(likely -> !likely.equals(Json.name(format)))
        .map(
            likely ->
                "The source's format is %s, but this looks like %s. Send it to a source with that format."
                    .formatted(Json.name(format), likely))
        .orElse(
            format.isFlattened()
                ? "Check the source's format."
                : "Check the source's format, or say in its field device where the id is.");
  }

  /** Null if the item has no data. */
  private Uplink.@Nullable Sample sample(JsonNode item, JsonNode envelope) {
    JsonNode data = pointers.data().isEmpty() ? item : first(pointers.data(), item, envelope);
    if (data == null || data.isEmpty()) {
      refuseUndecoded(data, item);
      return null;
    }
    JsonNode time =
        first(pointers.time().isEmpty() ? AZURE_TIMES : pointers.time(), item, envelope);
    if (time == null
        && !pointers.time().isEmpty()
        && !format.isLoRaWan()
        && !format.isFlattened()) {
      String place = pointers.time().get(0).toString();
      throw new RefusedException(
          "missing_field",
          place,
          "The message has no time at %s. Say in the source's field time where it is."
              .formatted(place));
    }
    JsonNode counter = first(pointers.counter(), item, envelope);
    // Network servers leave out a counter that is 0.
    String usualCounter = format.isLoRaWan() ? "0" : null;
    boolean flattened = format.isFlattened();
    return new Uplink.Sample(
        time,
        flattened && item.has("offsetSeconds") ? item.get("offsetSeconds").doubleValue() : null,
        counter == null ? usualCounter : counter.asText(),
        format == Format.TELEGRAF ? item.path("name").textValue() : null,
        data,
        flattened ? item.get("units") : null,
        item.path("simulated").booleanValue() ? true : null,
        (format == Format.TTS && envelope.has("result")) ? true : null);
  }

  private void refuseUndecoded(@Nullable JsonNode data, JsonNode item) {
    String place = pointers.data().isEmpty() ? "/" : pointers.data().get(0).toString();
    if (data == null && first(pointers.payload(), item, item) != null) {
      throw new RefusedException(
          "binary_payload",
          place,
          "The message has a payload, but no decoded data at %s. Give the device its maker's codec (payload formatter) at the network server."
              .formatted(place));
    }
    if (data != null && data.isValueNode()) {
      throw new RefusedException(
          "invalid_field",
          place,
          "%s must be an object with the decoded values, but is %s. Decode it at the sender, or say in the source's field data where that object is."
              .formatted(place, Texts.printable(data.toString(), 60)));
    }
  }

  /**
   * The first value that one of the pointers finds. The envelope is searched too, since Azure IoT
   * Hub keeps the device's id there.
   */
  private static @Nullable JsonNode first(
      List<JsonPointer> candidates, JsonNode item, JsonNode envelope) {
    for (JsonPointer pointer : candidates) {
      JsonNode found = item.at(pointer).isMissingNode() ? envelope.at(pointer) : item.at(pointer);
      if (!found.isMissingNode() && !found.isNull() && !"".equals(found.textValue())) {
        return found;
      }
    }
    return null;
  }

  private static int count(JsonNode json) {
    int values = 1;
    for (JsonNode child : json) {
      values += count(child);
    }
    return values;
  }

  private static Refusal refusal(RuntimeException failure) {
    return failure instanceof BadJsonException bad
        ? new Refusal(bad.reason(), String.valueOf(bad.getMessage()), bad.field())
        : ((RefusedException) failure).refusal();
  }
}
