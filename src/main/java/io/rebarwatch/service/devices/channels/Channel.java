package io.rebarwatch.service.devices.channels;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.surveys.ChlorideSlice;
import io.rebarwatch.service.devices.formats.SourceDefinition;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.parsing.EventTimes;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns one field of a device's decoded data into events: (value - baseline) x scale, in the unit.
 *
 * @param field a JSON Pointer into the data, or into each item of {@code records}
 * @param records a JSON Pointer to a list of buffered readings
 * @param time a JSON Pointer to the reading's own time, beside the field
 * @param sensor by default the device's id in small letters, and the field
 * @param min with {@code max}, the raw values that are valid
 * @param from with {@code to}, the times of measurement that it takes. Both ends are included, and
 *     a date is a whole day in UTC
 * @param depthMm of a chloride probe
 */
public record Channel(
    String field,
    @Nullable String records,
    @Nullable String time,
    String structure,
    String member,
    @Nullable String sensor,
    EventType type,
    String unit,
    @Nullable Double baseline,
    @Nullable Double scale,
    @Nullable Double min,
    @Nullable Double max,
    @Nullable String from,
    @Nullable String to,
    @Nullable Double depthMm) {
  private static final int LONGEST_SENSOR = 200;

  public Channel {
    SourceDefinition.checkPointer("field", field);
    SourceDefinition.checkPointer("records", "".equals(records) ? null : records);
    SourceDefinition.checkPointer("time", time);
    if (records != null && time == null) {
      throw new InvalidInputException(
          "time",
          "is required with records. Give the JSON Pointer to each item's own time, such as /timestamp");
    }
    Require.id("structure", structure);
    Require.id("member", member);
    if (sensor != null
        && (sensor.isBlank() || sensor.length() > LONGEST_SENSOR || !Texts.isOneLine(sensor))) {
      throw new InvalidInputException(
          "sensor", "must be text of 1 to %d characters, on one line".formatted(LONGEST_SENSOR));
    }
    checkQuantity(type, unit, depthMm);
    if (scale != null && scale == 0) {
      throw new InvalidInputException("scale", "must not be 0, which would make every reading 0");
    }
    if (min != null && max != null && max < min) {
      throw new InvalidInputException("max", "must not be less than min");
    }
    if (end(to).isBefore(start(from))) {
      throw new InvalidInputException("to", "must not be before from");
    }
  }

  private static void checkQuantity(EventType type, String unit, @Nullable Double depthMm) {
    if (!type.isReading()) {
      throw new InvalidInputException(
          "type",
          "must be a measurement: "
              + Figures.list(
                  Stream.of(EventType.values())
                      .filter(EventType::isReading)
                      .map(EventType::jsonName)
                      .toList(),
                  "or"));
    }
    if (type.units().conversion(unit).filter(conversion -> !conversion.toDiameter()).isEmpty()) {
      throw new InvalidInputException(
          "unit",
          "must be the unit of the result, after the scale: for %s, %s. It is %s"
              .formatted(type.jsonName(), Figures.list(unitsOf(type), "or"), Texts.quote(unit)));
    }
    if ((type == EventType.CHLORIDE) == (depthMm == null)) {
      throw new InvalidInputException(
          "depthMm",
          depthMm == null ? "is required for chloride" : "is only for chloride; leave it out");
    }
    Require.between("depthMm", depthMm, 0, ChlorideSlice.DEEPEST_MM);
  }

  /**
   * The units that a channel of this type may have. A bar's remaining diameter is left out, since
   * it is measured by hand.
   */
  public static List<String> unitsOf(EventType type) {
    return type.units().names().stream()
        .filter(unit -> !type.units().conversion(unit).orElseThrow().toDiameter())
        .toList();
  }

  static Instant start(@Nullable String from) {
    return from == null ? Instant.MIN : limit("from", from, EventTimes::from);
  }

  static Instant end(@Nullable String to) {
    return to == null ? Instant.MAX : limit("to", to, EventTimes::to);
  }

  private static Instant limit(String field, String text, Function<JsonNode, Instant> reader) {
    try {
      return reader.apply(TextNode.valueOf(text));
    } catch (RefusedException e) {
      throw new InvalidInputException(
          field,
          "must be a date such as 2026-03-01, or a time with its offset, but is "
              + Texts.quote(text));
    }
  }

  /** True if the raw value lies within {@code min} and {@code max}. */
  public boolean accepts(double raw) {
    return (min == null || raw >= min) && (max == null || raw <= max);
  }

  /** Worked in decimals, so that (5.12 - 4) x 0.3125 is exactly 0.35. */
  public double convert(double raw) {
    return baseline == null && scale == null
        ? raw
        : BigDecimal.valueOf(raw)
            .subtract(BigDecimal.valueOf(requireNonNullElse(baseline, 0.0)))
            .multiply(BigDecimal.valueOf(requireNonNullElse(scale, 1.0)))
            .doubleValue();
  }

  public String sensorOf(String deviceId) {
    if (sensor != null) {
      return sensor;
    }
    String name = Uplink.lower(deviceId) + field;
    if (name.length() > LONGEST_SENSOR) {
      throw new InvalidInputException(
          "sensor",
          "is required, because the device's id and the field are too long to serve as its name");
    }
    return name;
  }

  /**
   * This channel without its valid range and its dates, and with its defaults filled in. Two
   * channels that turn a raw value into the same reading have equal conversions.
   */
  Channel conversion(String deviceId) {
    return new Channel(
        field,
        records,
        time,
        structure,
        member,
        sensorOf(deviceId),
        type,
        unit,
        requireNonNullElse(baseline, 0.0),
        requireNonNullElse(scale, 1.0),
        null,
        null,
        null,
        null,
        depthMm);
  }

  /**
   * True if the unit that a message states does not fit this channel's unit and scale. A scale may
   * turn a signal such as mA into a length, but never a temperature. Between two units of length,
   * the scale must be within a factor of two of the true conversion: from um to mm, 0.0005 to
   * 0.002. If the units are the same, as for a gauge on a lever, the scale must lie between 0.1 and
   * 10.
   */
  boolean contradicts(String statedUnit) {
    double factor = Math.abs(requireNonNullElse(scale, 1.0));
    OptionalDouble stated = type.units().factor(statedUnit);
    if (stated.isEmpty()) {
      // A potential's unit adds the electrode, as in "mV CSE".
      return statedUnit.matches(Uplink.WEATHER_UNITS)
          || (factor == 1 && !unit.startsWith(statedUnit + " "));
    }
    double ratio = type.units().factor(unit).orElseThrow() / stated.getAsDouble();
    double most = ratio == 1 ? 9.99 : 2;
    return factor * ratio < 1 / most || factor * ratio > most;
  }
}
