package io.rebarwatch.service.ingest.parsing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.engine.surveys.ChlorideSlice;
import io.rebarwatch.engine.surveys.PitReading;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import io.rebarwatch.service.platform.json.Json;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that belong to the content of some kinds of event, beside the value and the time. They
 * are stored among the event's details.
 */
public final class ContentFields {
  public static final String BARS_AFFECTED = "barsAffected";

  /**
   * In SQL, true for an event that {@link #isDiameter}. The parser puts the unit last among the
   * details.
   */
  public static final String IS_DIAMETER_SQL =
      "coalesce(details ~ '[{,]\"unit\":\"%s\"}$', false)".formatted(Units.MM_REMAINING);

  private static final Pattern ABOUT_STIRRUPS =
      Pattern.compile("(?i)stirrup|(?<![a-z/])(links?|ties?)(?![a-z]|\":)");
  private static final String EXTENT = "extent";
  private static final Pattern ABOUT_EXTENT = Pattern.compile("(?i)extent|repair");

  private ContentFields() {}

  /** Takes and checks those of this kind, in the order in which they are hashed. */
  static ObjectNode of(EventType type, EventFields fields) {
    ObjectNode content = Json.object();
    switch (type) {
      case CHLORIDE -> slice(fields, content);
      case COVER, CARBONATION_DEPTH, HALF_CELL, SPALLING -> position(fields, content);
      case PIT_DEPTH -> pit(fields, content);
      case REPAIR -> extent(fields, content);
      case TREATMENT -> treatment(fields, content);
      default -> {}
    }
    return content;
  }

  /**
   * The unit of a stored value: the standard one, except for a share of the binder and a calliper's
   * diameter.
   */
  public static String storedUnit(EventType type, @Nullable String details) {
    boolean mayDiffer = type.units() == Units.CHLORIDE || type.units() == Units.LOSS;
    return mayDiffer && details != null
        ? Json.read(details).path("unit").asText(type.units().standard())
        : type.units().standard();
  }

  /** True for a loss that was sent as the diameter that is left. */
  public static boolean isDiameter(Event event) {
    return event.source().type().units() == Units.LOSS
        && storedUnit(event.source().type(), event.details()).equals(Units.MM_REMAINING);
  }

  /**
   * True for a loss of the main bars whose other fields speak of stirrups. A field named "link"
   * does not.
   */
  static boolean mayBeOfStirrups(Event event) {
    return event.source().type() == EventType.XP
        && event.details() != null
        && ABOUT_STIRRUPS.matcher(event.details()).find();
  }

  /** Those of a stored event, as in "depthMm=25, core=C1"; empty if it has none. */
  public static String inWords(EventType type, @Nullable String details) {
    return details == null
        ? ""
        : String.join(", ", lines(of(type, new EventFields(Json.read(details)))));
  }

  /** One line for each field, such as "depthMm=25". */
  static List<String> lines(ObjectNode content) {
    return content.isEmpty()
        ? List.of()
        : content.properties().stream()
            .map(field -> field.getKey() + "=" + text(field.getValue()))
            .toList();
  }

  private static String text(JsonNode value) {
    return value.isNumber() ? Require.plain(value.doubleValue()) : value.asText();
  }

  private static void slice(EventFields fields, ObjectNode content) {
    double depthMm =
        fields.number(
            "depthMm",
            "Chloride means little without its depth: give that of the slice's middle, in mm.");
    Require.between("depthMm", depthMm, 0, ChlorideSlice.DEEPEST_MM);
    content.put("depthMm", depthMm);
    String core = fields.name("core");
    if (core != null) {
      content.put("core", core);
    }
  }

  private static void pit(EventFields fields, ObjectNode content) {
    double bars = fields.has(BARS_AFFECTED) ? fields.number(BARS_AFFECTED, "") : 1;
    Require.between(BARS_AFFECTED, bars, 1, PitReading.MOST_BARS);
    if (bars != Math.rint(bars)) {
      throw EventFields.invalid(BARS_AFFECTED, "must be a whole number of bars.");
    }
    content.put(BARS_AFFECTED, (int) bars);
  }

  private static void position(EventFields fields, ObjectNode content) {
    for (String axis : List.of("x", "y")) {
      if (fields.has(axis) && fields.rest().get(axis).isValueNode()) {
        content.set(axis, fields.take(axis, ""));
      }
    }
  }

  /** Any other value than a known extent stays among the sender's own fields. */
  private static void extent(EventFields fields, ObjectNode content) {
    extentAmong(fields.rest()).ifPresent(extent -> content.put(EXTENT, Json.name(extent)));
  }

  /** True for a repair whose {@code extent} is neither of the two words, and so has no effect. */
  static boolean hasUnknownExtent(Event event) {
    return event.source().type() == EventType.REPAIR
        && event.details() != null
        && Json.read(event.details()).hasNonNull(EXTENT)
        && extentOf(event).isEmpty();
  }

  /** The extent that a repair states. */
  public static Optional<Repair.Extent> extentOf(Event event) {
    return event.source().type() == EventType.REPAIR ? extentIn(event.details()) : Optional.empty();
  }

  /** The same from a repair's stored details. */
  public static Optional<Repair.Extent> extentIn(@Nullable String details) {
    return details == null ? Optional.empty() : extentAmong(Json.read(details));
  }

  /** From {@code extent}, or else from a field such as "Repair type". Of several, a patch wins. */
  private static Optional<Repair.Extent> extentAmong(JsonNode fields) {
    return Repair.Extent.named(fields.path(EXTENT).asText())
        .or(
            () ->
                fields
                    .propertyStream()
                    .filter(field -> ABOUT_EXTENT.matcher(field.getKey()).find())
                    .flatMap(field -> Repair.Extent.named(field.getValue().asText()).stream())
                    .reduce((one, other) -> one == other ? one : Repair.Extent.PATCH));
  }

  private static void treatment(EventFields fields, ObjectNode content) {
    String cure =
        "Use "
            + Figures.list(
                Stream.of(Treatment.Method.values()).map(Treatment.Method::jsonName).toList(), "or")
            + ". For new concrete or bars, send a repair.";
    String method = fields.text("method", cure);
    if (Treatment.Method.named(method).isEmpty()) {
      throw EventFields.invalid("method", "is " + Texts.quote(method) + ". " + cure);
    }
    content.put("method", method);
    if (fields.has("effectiveYears")) {
      double years = fields.number("effectiveYears", "");
      Treatment.checkYears(years);
      content.put("effectiveYears", years);
    }
  }
}
