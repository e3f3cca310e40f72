package io.rebarwatch.service.devices.channels;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.formats.Uplink;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One field of one device, with the channels that read it at different times.
 *
 * @param hash identifies the series in the database. It does not depend on the member, so a repeat
 *     is still recognised after the device has moved
 * @param periods the channels, with the one that starts latest first
 */
public record Series(
    String device,
    long hash,
    JsonPointer field,
    @Nullable JsonPointer records,
    @Nullable JsonPointer time,
    List<Period> periods) {
  /**
   * A channel, with its first and last instant and its {@linkplain Channel#conversion conversion}.
   */
  public record Period(Channel channel, Instant from, Instant to, Channel conversion) {}

  /** One series for each field that the device's channels read. */
  public static List<Series> of(String deviceId, DeviceDefinition definition) {
    String device = Uplink.lower(deviceId);
    Map<Long, List<Channel>> byField =
        definition.channels().stream()
            .collect(
                Collectors.groupingBy(
                    channel -> hashOf(device, channel), LinkedHashMap::new, Collectors.toList()));
    List<Series> all = new ArrayList<>();
    byField.forEach(
        (hash, channels) -> {
          Channel any = channels.get(0);
          all.add(
              new Series(
                  device,
                  hash,
                  JsonPointer.compile(any.field()),
                  pointer(any.records()),
                  pointer(any.time()),
                  channels.stream()
                      .map(
                          channel ->
                              new Period(
                                  channel,
                                  Channel.start(channel.from()),
                                  Channel.end(channel.to()),
                                  channel.conversion(device)))
                      .sorted(Comparator.comparing(Period::from).reversed())
                      .toList()));
        });
    return all;
  }

  /** The channel in force at this time; null if there is none. */
  public @Nullable Period at(Instant measured) {
    for (Period period : periods) {
      if (!measured.isBefore(period.from) && !measured.isAfter(period.to)) {
        return period;
      }
    }
    return null;
  }

  /**
   * The sample's buffered readings if the channel names such a list; otherwise the sample's data as
   * one record.
   */
  Iterable<JsonNode> recordsIn(Uplink.Sample sample) {
    JsonNode found = records == null ? sample.data() : sample.data().at(records);
    return records != null && found.isArray() ? found : List.of(found);
  }

  /** The value in a sample's data, or in one of its records. */
  JsonNode valueIn(JsonNode data, Uplink.Sample sample) {
    JsonNode value = data.at(field);
    if (value.isMissingNode() && field.getMatchingProperty().equals(sample.name())) {
      value = data.at(field.tail());
    }
    return value.isMissingNode() ? data.path(plainName()) : value;
  }

  /** The unit that the message states for the value; null if it states none. */
  @Nullable String unitIn(Uplink.Sample sample) {
    JsonNode units = sample.units();
    return units == null ? null : valueIn(units, sample).textValue();
  }

  /** The pointer without its first slash, read as one name. SenML's names often hold a slash. */
  private String plainName() {
    return field.toString().substring(1);
  }

  public static long hashOf(String deviceId, Channel channel) {
    return hash(
        String.join(
            "\n", Uplink.lower(deviceId), channel.field(), channel.records(), channel.time()));
  }

  static long hash(String text) {
    return ByteBuffer.wrap(Texts.sha256(text)).getLong();
  }

  private static @Nullable JsonPointer pointer(@Nullable String text) {
    return text == null ? null : JsonPointer.compile(text);
  }
}
