package io.rebarwatch.service.devices.channels;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import java.util.List;
import java.util.Objects;

/**
 * What a device measures. Without channels, its messages are counted and dropped.
 *
 * @param source the device's source. A message with the same device id from another source is not
 *     read
 */
public record DeviceDefinition(String source, List<Channel> channels) {
  public static final int MOST_CHANNELS = 200;

  public DeviceDefinition {
    Require.id("source", source);
    Require.size("channels", channels, 0, MOST_CHANNELS);
    for (int i = 0; i < channels.size(); i++) {
      for (Channel earlier : channels.subList(0, i)) {
        checkApart(earlier, channels.get(i), "channels[%d].".formatted(i));
      }
    }
  }

  /**
   * Two channels of one field must start at different times, because the one that starts latest
   * takes a reading.
   */
  private static void checkApart(Channel one, Channel other, String path) {
    if (!one.field().equals(other.field()) || !Objects.equals(one.records(), other.records())) {
      return;
    }
    if (!Objects.equals(one.time(), other.time())) {
      throw new InvalidInputException(
          path + "time", "must be the same in all channels of the field " + one.field());
    }
    if (Channel.start(one.from()).equals(Channel.start(other.from()))) {
      throw new InvalidInputException(
          path + "from",
          "must differ from that of the other channel of %s, since a reading counts once. If the device has moved, give the new channel the date of the move"
              .formatted(one.field()));
    }
  }
}
