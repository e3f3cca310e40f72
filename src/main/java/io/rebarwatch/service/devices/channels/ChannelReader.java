package io.rebarwatch.service.devices.channels;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.channels.Tally.Count;
import io.rebarwatch.service.devices.formats.MessageClock;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.json.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the readings in one uplink, and counts the values that give no reading. */
public final class ChannelReader {
  /** Text with this many separators and digits is taken for a log of several readings. */
  private static final int LEAST_PACKED_PARTS = 4;

  private static final int MOST_READINGS = 20_000;

  private final Uplink uplink;
  private final MessageClock clock;
  private final Instant arrival;
  private final Tally tally;
  private final List<DeviceReading> readings = new ArrayList<>();
  private final IdentityHashMap<Uplink.Sample, Long> contents = new IdentityHashMap<>();
  private boolean anyValue;

  private ChannelReader(Uplink uplink, MessageClock clock, Instant arrival, Tally tally) {
    this.uplink = uplink;
    this.clock = clock;
    this.arrival = arrival;
    this.tally = tally;
  }

  public static List<DeviceReading> read(
      Uplink uplink, List<Series> all, MessageClock clock, Instant arrival, Tally tally) {
    ChannelReader reader = new ChannelReader(uplink, clock, arrival, tally);
    if (!uplink.samples().isEmpty() && !all.isEmpty()) {
      all.forEach(reader::read);
      if (reader.readings.size() > MOST_READINGS) {
        tally.refuse(
            new Refusal(
                "too_complex",
                "A message may give %d readings of one device. Send fewer rows at a time."
                    .formatted(MOST_READINGS),
                null));
        return List.of();
      }
      if (!reader.anyValue) {
        uplink
            .samples()
            .forEach(sample -> reader.refusePackedLogs(sample.data(), JsonPointer.empty()));
      }
    }
    return reader.readings;
  }

  private void read(Series series) {
    List<Map.Entry<Uplink.Sample, JsonNode>> holders = new ArrayList<>();
    for (Uplink.Sample sample : uplink.samples()) {
      for (JsonNode data : series.recordsIn(sample)) {
        if (!series.valueIn(data, sample).isMissingNode()) {
          holders.add(Map.entry(sample, data));
        }
      }
    }
    if (holders.isEmpty()) {
      tally.fault(
          Count.WITHOUT_VALUE,
          () ->
              "The message has no %s%s."
                  .formatted(
                      series.field(), series.records() == null ? "" : " in " + series.records()));
    } else if (!refuseIfAmbiguous(series, holders)) {
      for (Map.Entry<Uplink.Sample, JsonNode> holder : holders) {
        try {
          take(series, holder.getKey(), holder.getValue());
        } catch (RefusedException e) {
          tally.refuse(e.refusal());
        }
      }
    }
  }

  /**
   * Two of Telegraf's metrics, such as a width and a temperature, may both call their field
   * "value". One metric may hold several gauges, under other tags.
   */
  private boolean refuseIfAmbiguous(
      Series series, List<Map.Entry<Uplink.Sample, JsonNode>> holders) {
    String name = holders.get(0).getKey().name();
    boolean ambiguous =
        name != null && holders.stream().anyMatch(holder -> !name.equals(holder.getKey().name()));
    if (ambiguous) {
      tally.refuse(
          new Refusal(
              "invalid_field",
              "Several metrics have the field %s. Put the metric's name before it in the channel, as in %s."
                  .formatted(series.field(), Texts.quote("/" + name + series.field())),
              series.field().toString()));
    }
    Map<String, JsonNode> byTime = new HashMap<>();
    boolean mixed =
        name != null
            && !ambiguous
            && holders.stream()
                .anyMatch(
                    holder -> {
                      JsonNode value = series.valueIn(holder.getValue(), holder.getKey());
                      return !byTime
                          .computeIfAbsent(String.valueOf(holder.getKey().time()), unused -> value)
                          .equals(value);
                    });
    if (mixed) {
      tally.refuse(
          new Refusal(
              "conflicting_values",
              "The metric %s has several values of %s for one time, so its tags seem to tell gauges apart. Give each gauge its own value of the tag that names the device."
                  .formatted(Texts.quote(requireNonNull(name)), series.field()),
              series.field().toString()));
    }
    return ambiguous || mixed;
  }

  private void take(Series series, Uplink.Sample sample, JsonNode data) {
    JsonNode value = series.valueIn(data, sample);
    if (!value.isNumber()) {
      tally.fault(
          Count.WITHOUT_VALUE,
          () ->
              "%s is %s, which is not a number."
                  .formatted(series.field(), Texts.printable(value.toString(), 60)));
      return;
    }
    anyValue = true;
    JsonPointer ownTime = series.time();
    MessageClock.Time time =
        ownTime == null
            ? clock.of(sample, arrival)
            : clock.read(data.at(ownTime), ownTime.toString());
    Series.Period period = series.at(time.measured());
    double raw = value.doubleValue();
    if (period == null) {
      tally.fault(
          Count.OUTSIDE_PERIOD,
          () ->
              "%s was measured at %s, which is outside its channel's from and to."
                  .formatted(series.field(), time.measured()));
    } else if (!period.channel().accepts(raw)) {
      tally.fault(
          Count.OUT_OF_RANGE,
          () ->
              "%s is %s, which is outside its channel's min and max. Check the gauge and its cable."
                  .formatted(series.field(), Require.plain(raw)));
    } else {
      checkUnit(series.unitIn(sample), period.channel());
      // A time of receipt can differ between two copies. A time of measurement cannot.
      boolean timeMayDiffer =
          ownTime == null && (sample.counter() != null || sample.time() == null);
      long content =
          timeMayDiffer
              ? contents.computeIfAbsent(sample, ChannelReader::content)
              : Double.doubleToLongBits(raw) ^ Columns.micros(time.written());
      readings.add(
          new DeviceReading(
              series, period, time, content, timeMayDiffer, raw, sample.simulated() != null));
    }
  }

  /**
   * A hash of a sample's counter and data. The fields are sorted first, because ChirpStack writes
   * them in any order.
   */
  private static long content(Uplink.Sample sample) {
    return Series.hash(
        sample.counter() + "\n" + sample.offsetSeconds() + "\n" + Json.writeSorted(sample.data()));
  }

  private static void checkUnit(@Nullable String stated, Channel channel) {
    if (stated != null && channel.contradicts(stated)) {
      throw new RefusedException(
          "unknown_unit",
          channel.field(),
          "The message gives %s in %s, but its channel's unit is %s. Give the channel the message's unit, or the scale that converts it."
              .formatted(channel.field(), Texts.quote(stated), Texts.quote(channel.unit())));
    }
  }

  /**
   * A message that gave no value may hold its readings in one string, as Dragino's DATALOG does.
   */
  private void refusePackedLogs(JsonNode data, JsonPointer place) {
    if (data.isTextual() && isPacked(data.textValue())) {
      String field = Texts.printable(place.toString(), 200);
      tally.refuse(
          new Refusal(
              "packed_text",
              "%s holds readings packed into one string, which is not read. Change the device's codec to give a list of objects, each with its time and values, and name that list in the channel's records."
                  .formatted(field),
              field));
    }
    data.forEachEntry(
        (name, value) -> refusePackedLogs(value, place.appendProperty(Texts.printable(name, 200))));
  }

  private static boolean isPacked(String text) {
    return Stream.of(text.split("[,;|]"))
            .filter(part -> part.chars().anyMatch(Character::isDigit))
            .count()
        >= LEAST_PACKED_PARTS;
  }
}
