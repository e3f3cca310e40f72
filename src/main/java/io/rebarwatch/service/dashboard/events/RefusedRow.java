package io.rebarwatch.service.dashboard.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.dashboard.shared.Formats;
import java.time.Instant;

/**
 * A refused event, ready to show.
 *
 * @param payload the start of what was sent
 */
public record RefusedRow(
    String id, String time, String origin, String reason, String message, String payload) {
  private static final int LONGEST_PAYLOAD = 500;

  private static String origin(ObjectNode refusal) {
    String source = refusal.has("source") ? "The source " + refusal.get("source").asText() : "";
    if (!refusal.has("topic")) {
      return source.isEmpty() ? "HTTP" : source;
    }
    return (source.isEmpty() ? "" : source + ", on ")
        + "%s, partition %s, offset %s"
            .formatted(
                refusal.get("topic").asText(),
                refusal.path("partition").asText(),
                refusal.path("offset").asText());
  }

  static RefusedRow of(ObjectNode refusal) {
    return new RefusedRow(
        refusal.path("id").asText(),
        Formats.time(Instant.parse(refusal.path("rejectedAt").asText())),
        origin(refusal),
        Formats.words(refusal.path("reason").asText()),
        refusal.path("message").asText(),
        refusal.has("payloadBase64")
            ? "(" + Formats.count(refusal.path("sizeBytes").asLong(), "byte") + ", not text)"
            : Texts.printable(
                refusal.path("payload").asText().replaceAll("\\s+", " "), LONGEST_PAYLOAD));
  }
}
