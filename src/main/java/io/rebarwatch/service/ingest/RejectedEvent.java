package io.rebarwatch.service.ingest;

import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.platform.json.StrictJson;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A refused event, as it is listed and published.
 *
 * @param source of a device's message
 * @param topic with partition and offset, where it was; absent unless it came on Kafka
 * @param payload its first 64 KiB, if they are UTF-8
 * @param payloadBase64 the same, if they are not
 * @param sizeBytes its whole size
 */
record RejectedEvent(
    String reason,
    String message,
    @Nullable String field,
    @Nullable String source,
    @Nullable String topic,
    @Nullable Integer partition,
    @Nullable Long offset,
    @Nullable String payload,
    @Nullable String payloadBase64,
    int sizeBytes,
    Instant rejectedAt) {

  static RejectedEvent of(Delivery delivery, Refusal refusal, Instant now) {
    byte[] bytes = delivery.bytes();
    String text =
        bytes == null
            ? null
            : StrictJson.utf8(Arrays.copyOf(bytes, wholeCharacters(bytes))).orElse(null);
    String base64 =
        bytes == null || text != null
            ? null
            : Base64.getEncoder()
                .encodeToString(
                    Arrays.copyOf(bytes, Math.min(bytes.length, EventParser.MAX_BYTES)));
    Delivery.Position at = delivery.position();
    return new RejectedEvent(
        refusal.reason(),
        refusal.message(),
        refusal.field(),
        delivery.source(),
        at == null ? null : at.topic(),
        at == null ? null : at.partition(),
        at == null ? null : at.offset(),
        text,
        base64,
        bytes == null ? 0 : bytes.length,
        now.truncatedTo(ChronoUnit.MILLIS));
  }

  /** How many bytes to keep, so that the cut does not fall inside a character. */
  private static int wholeCharacters(byte[] bytes) {
    int end = Math.min(bytes.length, EventParser.MAX_BYTES);
    while (end < bytes.length && end > EventParser.MAX_BYTES - 3 && (bytes[end] & 0xC0) == 0x80) {
      end--;
    }
    return end;
  }
}
