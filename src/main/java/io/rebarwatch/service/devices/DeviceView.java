package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.platform.database.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A device, as its routes show it.
 *
 * @param known false for one that has been heard, but is not defined for this source
 * @param waiting its messages that are kept until it is defined
 * @param lastMessage the last message that had data. A list leaves it out if it is over 4 KiB
 * @param problem the last thing that went wrong with its messages
 */
public record DeviceView(
    String id,
    String source,
    boolean known,
    List<Channel> channels,
    long waiting,
    Counts counts,
    @Nullable Instant lastHeardAt,
    @Nullable Uplink lastMessage,
    @Nullable String problem,
    @Nullable Instant problemAt,
    @Nullable Integer revision,
    @Nullable String changedBy,
    @Nullable Instant changedAt) {
  /** The fields that a client may send back with a definition, and that are ignored. */
  static final List<String> READ_ONLY =
      List.of(
          "id",
          "known",
          "waiting",
          "counts",
          "lastHeardAt",
          "lastMessage",
          "problem",
          "problemAt",
          "revision",
          "changedBy",
          "changedAt",
          "notes");

  /**
   * What has become of its messages and of the values in them.
   *
   * @param withoutValue absent, or not a number
   * @param outOfRange outside a channel's min and max
   * @param outsidePeriod outside every channel's from and to
   * @param wrongClock messages that were given the time of their arrival
   */
  public record Counts(
      long messages,
      long readings,
      long repeats,
      long withoutValue,
      long outOfRange,
      long outsidePeriod,
      long wrongClock,
      long refused) {
    static Counts of(Row row) throws SQLException {
      return new Counts(
          row.number("messages"),
          row.number("readings"),
          row.number("repeats"),
          row.number("without_value"),
          row.number("out_of_range"),
          row.number("outside_period"),
          row.number("wrong_clock"),
          row.number("refused"));
    }
  }
}
