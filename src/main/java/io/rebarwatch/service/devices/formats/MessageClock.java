package io.rebarwatch.service.devices.formats;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.ingest.parsing.EpochUnit;
import io.rebarwatch.service.ingest.parsing.EventTimes;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Says when the values of one source's messages were measured. */
public final class MessageClock {
  private static final Duration OLDEST = Duration.ofDays(30);
  private static final Duration MOST_AHEAD = Duration.ofMinutes(5);
  private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  /**
   * The time of a value.
   *
   * @param written what the message says. A time without an offset is taken as UTC here, so that a
   *     repeat is still known after the source's zone has been corrected
   * @param wrongClock true if the arrival stands in for the message's own time
   */
  public record Time(Instant written, Instant measured, boolean wrongClock) {
    public Time {
      written = written.truncatedTo(ChronoUnit.MICROS);
      measured = measured.truncatedTo(ChronoUnit.MICROS);
    }
  }

  private final @Nullable ZoneId zone;
  private final boolean checked;

  public MessageClock(SourceDefinition source) {
    zone = source.timeZone() == null ? null : ImportOptions.zone(source.timeZone()).orElseThrow();
    checked = source.format().isLoRaWan() && !Boolean.FALSE.equals(source.checkClock());
  }

  /** The time of a whole sample, or throws {@link RefusedException}. */
  public Time of(Uplink.Sample sample, Instant arrival) {
    JsonNode written = sample.time();
    if (written == null) {
      double offset = requireNonNullElse(sample.offsetSeconds(), 0.0);
      Instant time = arrival.plusMillis((long) (1000 * offset));
      return plausible(new Time(time, time, false), "t", DoubleNode.valueOf(offset));
    }
    Time time = read(written, "time");
    boolean wrong =
        checked
            && ((sample.fromStorage() == null && time.measured().isBefore(arrival.minus(OLDEST)))
                || time.measured().isAfter(arrival.plus(MOST_AHEAD)));
    return wrong ? new Time(time.written(), arrival, true) : time;
  }

  /**
   * Reads ISO 8601, or a count since 1970 whose size shows its unit; or throws {@link
   * RefusedException}.
   */
  public Time read(JsonNode json, String field) {
    String text = json.isTextual() ? json.textValue().strip() : "";
    if (json.isNumber() || (text.indexOf('-') < 0 && text.matches("\\d{9,20}(\\.\\d{1,9})?"))) {
      BigDecimal count = json.isNumber() ? json.decimalValue() : new BigDecimal(text);
      Instant time = EpochUnit.of(count).orElseThrow(() -> unreadable(field, json)).instant(count);
      return new Time(time, time, false);
    }
    try {
      Instant time = EventTimes.withOffset(text);
      return plausible(new Time(time, time, false), field, json);
    } catch (DateTimeException noOffset) {
      return plausible(local(text, field, json), field, json);
    }
  }

  private Time local(String text, String field, JsonNode json) {
    LocalDateTime local;
    try {
      local = LocalDateTime.parse(text.replace(' ', 'T'));
    } catch (DateTimeException e) {
      throw unreadable(field, json);
    }
    if (zone == null) {
      throw new RefusedException(
          "invalid_time",
          field,
          "%s is %s, which has no zone. Give the source a timeZone, such as Europe/Berlin, or +01:00 for a clock that keeps standard time."
              .formatted(field, Texts.quote(text)));
    }
    if (zone.getRules().getValidOffsets(local).isEmpty()) {
      throw new RefusedException(
          "invalid_time",
          field,
          "%s is %s, which the clocks of %s skip for summer time. The device seems to keep standard time: give the source that offset as its timeZone, such as +01:00, and send the message again."
              .formatted(field, Texts.quote(text), zone));
    }
    return new Time(local.toInstant(ZoneOffset.UTC), local.atZone(zone).toInstant(), false);
  }

  private static Time plausible(Time time, String field, JsonNode json) {
    if (time.written().isBefore(EARLIEST) || time.written().isAfter(LATEST)) {
      throw unreadable(field, json);
    }
    return time;
  }

  private static RefusedException unreadable(String field, JsonNode json) {
    return new RefusedException(
        "invalid_time",
        field,
        "%s is %s. It must be a time such as 2025-05-14T09:00:00Z, or seconds since 1970. Check the device's clock, and where its time is looked for."
            .formatted(
                field, json.isMissingNode() ? "missing" : Texts.printable(json.toString(), 60)));
  }
}
