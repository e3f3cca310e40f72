package io.rebarwatch.service.platform.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * Reads JSON from outside. It lets through only what can be stored and written out again: UTF-8,
 * finite numbers, text without NUL or half a surrogate pair, and no field given twice.
 */
public final class StrictJson {
  public static final int MAX_DEPTH = 20;

  private static final ObjectReader READER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                  .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxTokenCount(1_000_000)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .build()
          .reader();

  private static final ObjectReader ONE_OF_SEVERAL =
      READER.without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private StrictJson() {}

  /** Reads one JSON object, or throws {@link BadJsonException}. */
  public static ObjectNode object(byte[] bytes) {
    return object(value(bytes));
  }

  /** The value as an object, or throws {@link BadJsonException}. */
  public static ObjectNode object(JsonNode value) {
    if (!(value instanceof ObjectNode object)) {
      throw new BadJsonException(
          "malformed", null, "The JSON is not an object. Send one JSON object.");
    }
    return object;
  }

  /** Reads one JSON value of any kind. */
  public static JsonNode value(byte[] bytes) {
    return read(bytes, READER::readTree);
  }

  /** Reads one or more values that follow each other, as in JSON Lines, into an array. */
  public static JsonNode values(byte[] bytes) {
    return read(
        bytes,
        text -> {
          ArrayNode values = Json.object().arrayNode();
          try (JsonParser parser = READER.createParser(text)) {
            while (parser.nextToken() != null) {
              values.add(ONE_OF_SEVERAL.<JsonNode>readTree(parser));
            }
          }
          return values.isEmpty() ? MissingNode.getInstance() : values;
        });
  }

  @FunctionalInterface
  private interface Parser {
    JsonNode parse(String text) throws IOException;
  }

  private static JsonNode read(byte[] bytes, Parser parser) {
    String text =
        utf8(bytes)
            .orElseThrow(
                () ->
                    new BadJsonException(
                        "not_utf8", null, "The bytes are not UTF-8. Send JSON encoded as UTF-8."));
    JsonNode tree = parse(text.startsWith("\uFEFF") ? text.substring(1) : text, parser);
    if (tree.isMissingNode()) {
      throw new BadJsonException("empty", null, "There is no content. Send one JSON object.");
    }
    if (holdsEscapes(text) || holdsInfinity(tree)) {
      check(tree, "");
    }
    return tree;
  }

  /** The text of the bytes, unless they are not UTF-8. */
  public static Optional<String> utf8(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    boolean intact = text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes);
    return intact ? Optional.of(text) : Optional.empty();
  }

  private static JsonNode parse(String text, Parser parser) {
    try {
      return parser.parse(text);
    } catch (StreamConstraintsException e) {
      throw new BadJsonException(
          "too_complex",
          null,
          "The JSON may nest "
              + MAX_DEPTH
              + " levels deep, with at most a million parts and 1000 digits a number. Simplify it.");
    } catch (JsonProcessingException e) {
      throw malformed(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says where and how JSON is broken. */
  public static BadJsonException malformed(JsonProcessingException e) {
    JsonLocation at = e.getLocation();
    String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    // Jackson goes on to name its own features and classes, which mean nothing to a sender.
    String cause =
        e.getOriginalMessage().split("`| \\(start marker| \\(for | for $|: enable", -1)[0];
    return new BadJsonException(
        "malformed",
        null,
        "This is not valid JSON" + where + ": " + Texts.printable(cause, 160).strip());
  }

  /** In valid UTF-8 JSON, a NUL or half a surrogate pair can only be written as an escape. */
  private static boolean holdsEscapes(String text) {
    return text.contains("\\u");
  }

  private static boolean holdsInfinity(JsonNode node) {
    for (JsonNode child : node) {
      if (holdsInfinity(child)) {
        return true;
      }
    }
    return node.isNumber() && !Double.isFinite(node.doubleValue());
  }

  /** Finds the fault, with its path. */
  private static void check(JsonNode node, String path) {
    if (node.isTextual()) {
      checkText(node.textValue(), path);
    } else if (node.isNumber() && !Double.isFinite(node.doubleValue())) {
      throw new BadJsonException(
          "out_of_range", path, path + " is too large to be a number. Send a finite value.");
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        check(node.get(i), path + "[" + i + "]");
      }
    } else if (node.isObject()) {
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        String name = Texts.printable(field.getKey(), 100);
        String inner = path.isEmpty() ? name : path + "." + name;
        checkText(field.getKey(), inner);
        check(field.getValue(), inner);
      }
    }
  }

  private static void checkText(String text, String path) {
    if (!Texts.isStorable(text)) {
      throw new BadJsonException(
          "invalid_field",
          path,
          path + " holds a NUL or half a surrogate pair. Remove that character.");
    }
  }
}
