package io.rebarwatch.service.ingest.parsing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.platform.json.StrictJson;
import java.util.Arrays;
import java.util.Base64;

/**
 * Takes an event out of what its producer wrapped it in: a schema registry's framing, Kafka
 * Connect's envelope, a structured CloudEvent, Azure IoT Hub's envelope, or several of these.
 */
public final class Envelopes {
  /** A zero byte and a schema id of four bytes (Confluent, Apicurio 3) or eight (Apicurio 2). */
  private static final int[] ID_FRAME_BYTES = {5, 9};

  /** A byte of 1 and a schema's GUID of sixteen bytes (Confluent). */
  private static final int[] GUID_FRAME_BYTES = {17};

  private Envelopes() {}

  /** True if the bytes begin with a schema registry's magic byte, which no JSON in UTF-8 does. */
  public static boolean isFramed(byte[] bytes) {
    return bytes.length > 0 && (bytes[0] == 0 || bytes[0] == 1);
  }

  static ObjectNode open(byte[] bytes) {
    JsonNode json = unwrapped(StrictJson.value(withoutFrame(bytes)));
    DeviceMessages.refuse(json);
    return StrictJson.object(json);
  }

  /** The bytes after a schema registry's framing, or all of them if they have none. */
  public static byte[] withoutFrame(byte[] bytes) {
    return isFramed(bytes) ? unframed(bytes) : bytes;
  }

  private static byte[] unframed(byte[] bytes) {
    for (int start : bytes[0] == 0 ? ID_FRAME_BYTES : GUID_FRAME_BYTES) {
      if (start < bytes.length && bytes[start] == '{') {
        return Arrays.copyOfRange(bytes, start, bytes.length);
      }
    }
    throw new RefusedException(
        "malformed",
        null,
        "The record begins like a schema registry's framing, but no JSON object follows. Avro, Protobuf and UTF-16 are not read: send JSON in UTF-8, with the JSON Schema serializer or none.");
  }

  /** What the envelopes hold, or the JSON itself if it is no envelope. */
  public static JsonNode unwrapped(JsonNode json) {
    if (isCloudEvent(json)) {
      return json.hasNonNull("data_base64") && !json.hasNonNull("data")
          ? fromBase64(json, "data_base64", "a CloudEvent")
          : content(json, "data", "a CloudEvent");
    }
    if (json.has("schema") && json.has("payload") && !json.has("structure")) {
      return content(json, "payload", "Kafka Connect's envelope");
    }
    if (json.has("Body") && !json.has("structure")) {
      return json.path("Body").isTextual() && !holdsJson(json.path("Body"))
          ? fromBase64(json, "Body", "Azure IoT Hub's envelope")
          : content(json, "Body", "Azure IoT Hub's envelope");
    }
    if (json.has("op") && json.has("after") && !json.has("structure")) {
      throw EventFields.invalid(
          "after",
          "marks a Debezium change record, which may be an update or a deletion. Send the new rows alone, with the transform ExtractNewRecordState.");
    }
    return json;
  }

  /** Debezium marks a deleted row within the row itself, so a file's row can have the mark too. */
  static void refuseDeletedRow(ObjectNode json) {
    boolean marked = json.path("__deleted").asText().equalsIgnoreCase("true");
    if (marked || json.path("__op").asText().equals("d")) {
      throw EventFields.invalid(
          marked ? "__deleted" : "__op",
          "marks Debezium's record of a deleted row, which is not a reading. To withdraw the reading, send a retraction that names its id in retracts.");
    }
  }

  private static JsonNode fromBase64(JsonNode envelope, String field, String envelopeName) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(envelope.path(field).asText());
    } catch (IllegalArgumentException e) {
      throw EventFields.invalid(
          field,
          "of " + envelopeName + " must be the event's JSON, in Base64 without line breaks.");
    }
    return unwrapped(StrictJson.value(withoutFrame(bytes)));
  }

  /** A CloudEvent may have an extension "structure", and an event a field "specversion". */
  private static boolean isCloudEvent(JsonNode json) {
    return json.has("specversion")
        && (!json.has("structure")
            || json.path("data").has("structure")
            || ((json.has("data") || json.has("data_base64"))
                && EventType.named(json.path("type").asText()).isEmpty()));
  }

  /** The content is JSON, or JSON in a string, as connectors that read lines write it. */
  private static JsonNode content(JsonNode envelope, String field, String envelopeName) {
    JsonNode content = envelope.path(field);
    if (content.isContainerNode()) {
      return unwrapped(content);
    }
    if (holdsJson(content)) {
      return unwrapped(StrictJson.value(content.textValue().getBytes(UTF_8)));
    }
    throw EventFields.invalid(
        field, "of " + envelopeName + " must be the event, as a JSON object.");
  }

  private static boolean holdsJson(JsonNode text) {
    String start = text.isTextual() ? text.textValue().stripLeading() : "";
    return start.startsWith("{") || start.startsWith("[");
  }
}
