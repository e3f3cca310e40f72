package io.rebarwatch.service.devices.formats;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one message says of one device, in the same form for every format.
 *
 * @param label the name that people have given the device at its network server
 * @param samples empty for a message without data, such as a join
 */
public record Uplink(String device, @Nullable String label, List<Sample> samples) {
  public static final int LONGEST_DEVICE_ID = 150;

  /**
   * A pattern of the units of temperature and humidity, which many gauges send beside their
   * reading.
   */
  public static final String WEATHER_UNITS = "(?i)cel|k|(deg ?|°)[cf]|%rh";

  private static final int MOST_SAMPLES_SHOWN = 200;

  /**
   * The decoded data of one moment.
   *
   * @param time as it was written; null if the message has none
   * @param offsetSeconds of a relative time, from the message's arrival
   * @param name of a Telegraf metric
   * @param units by the name of a field of the data, where the message states them
   * @param simulated true if the message says so, as The Things Stack's simulated uplinks do
   * @param fromStorage true if it comes from The Things Stack's storage, and so may be old
   */
  public record Sample(
      @Nullable JsonNode time,
      @Nullable Double offsetSeconds,
      @Nullable String counter,
      @Nullable String name,
      JsonNode data,
      @Nullable JsonNode units,
      @Nullable Boolean simulated,
      @Nullable Boolean fromStorage) {}

  /** The form in which devices' ids are compared. */
  public static String lower(String deviceId) {
    return deviceId.toLowerCase(Locale.ROOT);
  }

  public static boolean isDeviceId(String text) {
    return !text.isEmpty()
        && text.length() <= LONGEST_DEVICE_ID
        && text.strip().equals(text)
        && Texts.isOneLine(text);
  }

  /** Only the last sample of each set of fields: enough to show what the device sends. */
  public Uplink inBrief() {
    if (samples.size() <= 1) {
      return this;
    }
    Map<List<Object>, Sample> last = new LinkedHashMap<>();
    for (Sample sample : samples) {
      Set<String> fields =
          sample.data().propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet());
      last.put(List.of(String.valueOf(sample.name()), fields), sample);
    }
    return new Uplink(device, label, last.values().stream().limit(MOST_SAMPLES_SHOWN).toList());
  }
}
