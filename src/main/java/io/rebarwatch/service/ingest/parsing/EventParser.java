package io.rebarwatch.service.ingest.parsing;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.service.ingest.parsing.Event.OneEvent;
import io.rebarwatch.service.ingest.parsing.Event.Source;
import io.rebarwatch.service.ingest.parsing.Event.Span;
import io.rebarwatch.service.ingest.parsing.Event.Target;
import io.rebarwatch.service.platform.json.BadJsonException;
import io.rebarwatch.service.platform.json.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Reads one event, by the same rules wherever it came from, or throws {@link RefusedException}. */
public final class EventParser {
  public static final int MAX_BYTES = 64 * 1024;

  /** A gauge may drift below its baseline; further than this, the baseline is wrong. */
  private static final double LEAST_GAUGE_MM = -5;

  private static final String TYPES = "The types are " + EventType.names() + ".";

  private EventParser() {}

  /** Reads JSON that is the event, or one of the {@link Envelopes} that holds it. */
  public static Event parse(byte @Nullable [] bytes, Instant now) {
    if (bytes == null) {
      throw new RefusedException(
          "empty", null, "The record has no value. Send one event as a JSON object.");
    }
    if (bytes.length > MAX_BYTES) {
      throw new RefusedException(
          "too_large",
          null,
          "The event has "
              + bytes.length
              + " bytes, and may have "
              + MAX_BYTES
              + ". Link to large attachments instead.");
    }
    try {
      return parse(Envelopes.open(bytes), now);
    } catch (BadJsonException e) {
      throw new RefusedException(e.reason(), e.field(), String.valueOf(e.getMessage()));
    }
  }

  /** Reads fields whose text is known to be storable. The fields are removed from the object. */
  public static Event parse(ObjectNode json, Instant now) {
    Envelopes.refuseDeletedRow(json);
    EventFields fields = new EventFields(json);
    String structure = fields.id("structure");
    String typeName = fields.text("type", TYPES);
    EventType type =
        EventType.named(typeName)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "unknown_type", "type", "type is " + Texts.quote(typeName) + ". " + TYPES));
    return type == EventType.RETRACTION
        ? retraction(structure, fields, now)
        : measurement(structure, type, fields, now);
  }

  private static Event measurement(
      String structure, EventType type, EventFields fields, Instant now) {
    String id = fields.name("id");
    Source source =
        new Source(
            fields.id("member"), type, requireNonNullElse(fields.name("sensor"), "").intern());
    if (type.isAboutSensor() && source.sensor().isEmpty()) {
      throw new RefusedException(
          "missing_field",
          "sensor",
          "sensor is missing. Give the name under which its readings are sent.");
    }
    BigDecimal value = BigDecimal.ZERO;
    String sentAs = null;
    String keptIn = null;
    if (type.units() != Units.NONE) {
      double sent =
          fields.number(
              "value",
              type.isAboutSensor() || type == EventType.REPAIR
                  ? type.help()
                  : "Give what was measured; a crack width of 0 means that no crack was seen.");
      String unit = fields.text("unit", "Use " + type.units().choices() + ".");
      Units.Conversion conversion = conversion(type, unit);
      value = standardValue(source, sent, unit, conversion);
      if (type.units().isPercentOfBinder(unit)) {
        keptIn = Units.PERCENT_OF_BINDER;
        value = BigDecimal.valueOf(sent).round(EventHash.DIGITS).stripTrailingZeros();
      } else if (!conversion.equals(Units.Conversion.NONE)) {
        keptIn = conversion.toDiameter() ? Units.MM_REMAINING : null;
        sentAs = conversion.toDiameter() && conversion.factor() == 1 ? null : sent + " " + unit;
      }
    }
    ObjectNode content = content(type, fields);
    if (keptIn != null) {
      content.put("unit", keptIn);
    }

    JsonNode when =
        fields.take(
            "time",
            type.isAboutSensor()
                ? "Give the time from which it holds."
                : "Give the time of the measurement.");
    Instant time =
        type == EventType.SENSOR_OFFSET
            ? EventTimes.effective(when, now)
            : EventTimes.measured(when, now);
    EventHash hash = EventHash.of(structure, source, value, time, ContentFields.lines(content));
    return new Event(
        structure,
        hash.idOr(id),
        hash.fingerprint(),
        source,
        value.doubleValue(),
        time,
        sentAs,
        details(fields.rest().setAll(content)),
        null);
  }

  private static ObjectNode content(EventType type, EventFields fields) {
    try {
      return ContentFields.of(type, fields);
    } catch (InvalidInputException e) {
      throw EventFields.invalid(e.field(), e.problem() + ".");
    }
  }

  private static Units.Conversion conversion(EventType type, String unit) {
    return type.units()
        .conversion(unit)
        .orElseThrow(
            () ->
                new RefusedException(
                    "unknown_unit",
                    "unit",
                    "unit is "
                        + Texts.quote(unit)
                        + ". "
                        + type.units().doubtAbout(unit).map(doubt -> doubt + " ").orElse("")
                        + "For "
                        + type.jsonName()
                        + ", use "
                        + type.units().choices()
                        + "."));
  }

  private static BigDecimal standardValue(
      Source source, double sent, String unit, Units.Conversion conversion) {
    EventType type = source.type();
    double least =
        type == EventType.CRACK_WIDTH && !source.sensor().isEmpty()
            ? LEAST_GAUGE_MM
            : type.range().least();
    if (conversion.toDiameter() && !source.sensor().isEmpty()) {
      throw EventFields.invalid(
          "sensor",
          "cannot go with a calliper's diameter, which is a spot reading. Leave it out, or give the instrument in a field of your own.");
    }
    double largest = conversion.toDiameter() ? Bars.LARGEST_MM : type.range().largest();
    double value = conversion.apply(sent);
    BigDecimal rounded =
        Double.isFinite(value) ? BigDecimal.valueOf(value).round(EventHash.DIGITS) : null;
    if (rounded == null || rounded.doubleValue() < least || rounded.doubleValue() > largest) {
      throw new RefusedException(
          "out_of_range",
          "value",
          "value is "
              + Require.plain(sent)
              + " "
              + Texts.printable(unit, 20)
              + ", but "
              + type.jsonName()
              + " must be from "
              + Require.plain(least)
              + " to "
              + Require.plain(largest)
              + " "
              + (conversion.toDiameter() ? Units.MM_REMAINING : type.units().standard())
              + ". Check the value and its unit.");
    }
    return rounded.stripTrailingZeros();
  }

  private static Event retraction(String structure, EventFields fields, Instant now) {
    String id = fields.name("id");
    Target target = target(fields);
    Instant time =
        fields.has("time")
            ? EventTimes.measured(fields.take("time", ""), now)
            : now.truncatedTo(ChronoUnit.MICROS);
    ObjectNode details = fields.rest();
    EventHash hash = EventHash.ofRetraction(structure, target);
    if (target instanceof Span span) {
      details
          .put("member", span.member())
          .put("sensor", span.sensor())
          .put("from", span.from().toString())
          .put("to", span.to().toString());
    } else {
      details.put("retracts", ((OneEvent) target).id());
    }
    return new Event(
        structure,
        hash.idOr(id),
        hash.fingerprint(),
        Source.RETRACTIONS,
        0,
        time,
        null,
        details(details),
        target);
  }

  private static Target target(EventFields fields) {
    String cure = "A retraction has either retracts, or all of member, sensor, from and to.";
    String retracts = fields.name("retracts");
    if (retracts != null) {
      if (fields.has("from") || fields.has("to")) {
        throw EventFields.invalid("retracts", "cannot go with from and to. " + cure);
      }
      return new OneEvent(retracts);
    }
    String sensor = fields.name("sensor");
    if (sensor == null) {
      String field = fields.has("from") || fields.has("to") ? "sensor" : "retracts";
      throw new RefusedException("missing_field", field, field + " is missing. " + cure);
    }
    Span span =
        new Span(
            fields.id("member"),
            sensor,
            EventTimes.from(fields.take("from", cure)),
            EventTimes.to(fields.take("to", cure)));
    if (span.to().isBefore(span.from())) {
      throw EventFields.invalid("to", "must not be before from.");
    }
    return span;
  }

  private static @Nullable String details(ObjectNode rest) {
    return rest.isEmpty() ? null : Json.write(rest);
  }
}
