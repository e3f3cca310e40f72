package io.rebarwatch.service.ingest;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.rebarwatch.service.ingest.parsing.Envelopes;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.platform.json.StrictJson;
import io.rebarwatch.service.platform.web.ProblemException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a request's body into its events' bytes, so that each can be refused alone. */
public final class EventBodies {
  static final int MAX_EVENTS = 10_000;

  // Lenient, as it only looks for where each event ends: the event's own parser is strict.
  private static final JsonFactory SCANNER =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(EventParser.MAX_BYTES)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private static final String LATIN_1_BOM = "\u00EF\u00BB\u00BF";

  private EventBodies() {}

  /** One event or an array of them. A body that cannot be cut up is refused whole. */
  public static List<Delivery> split(byte[] body) {
    if (Envelopes.isFramed(body)) {
      return List.of(new Delivery(body));
    }
    // In Latin-1 a character is a byte, so offsets fit the body even where it is not UTF-8.
    String text = new String(body, StandardCharsets.ISO_8859_1);
    try (JsonParser scanner =
        SCANNER.createParser(text.startsWith(LATIN_1_BOM) ? "   " + text.substring(3) : text)) {
      JsonToken first = scanner.nextToken();
      if (first != JsonToken.START_ARRAY && first != JsonToken.START_OBJECT) {
        throw new ProblemException(
            400, "The body must be one event, as a JSON object, or an array of them.");
      }
      List<Delivery> events =
          first == JsonToken.START_OBJECT ? List.of(cut(scanner, body)) : elements(scanner, body);
      if (scanner.nextToken() != null) {
        throw new ProblemException(
            400, "More follows the end of the JSON. To send several events, put them in an array.");
      }
      return events;
    } catch (JsonProcessingException e) {
      throw StrictJson.malformed(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Delivery> elements(JsonParser scanner, byte[] body) throws IOException {
    List<Delivery> events = new ArrayList<>();
    while (scanner.nextToken() != JsonToken.END_ARRAY) {
      if (events.size() == MAX_EVENTS) {
        throw new ProblemException(
            413,
            "A request may hold " + MAX_EVENTS + " events. Send the rest in further requests.");
      }
      events.add(cut(scanner, body));
    }
    return events;
  }

  private static Delivery cut(JsonParser scanner, byte[] body) throws IOException {
    int start = (int) scanner.currentTokenLocation().getCharOffset();
    scanner.skipChildren().finishToken();
    return new Delivery(
        Arrays.copyOfRange(body, start, (int) scanner.currentLocation().getCharOffset()));
  }
}
