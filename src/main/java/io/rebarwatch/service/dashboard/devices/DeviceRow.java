package io.rebarwatch.service.dashboard.devices;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.devices.DeviceView;
import io.rebarwatch.service.devices.formats.Uplink;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One device, ready to show.
 *
 * @param label its name at its network server; empty if it has none
 * @param places where its channels lead
 * @param message the start of its last message's data
 * @param problem with its time; empty if it has had none
 */
public record DeviceRow(
    String id,
    String source,
    boolean known,
    String href,
    String label,
    List<Choice> places,
    String heard,
    String message,
    String counts,
    String problem,
    String saved) {
  private static final int LONGEST_MESSAGE = 160;
  private static final int MOST_PLACES = 4;

  static DeviceRow of(DeviceView device) {
    Uplink last = device.lastMessage();
    return new DeviceRow(
        device.id(),
        device.source(),
        device.known(),
        PageAddress.of("/device")
            .with("id", device.id())
            .with("source", device.known() ? null : device.source())
            .href(),
        last == null || last.label() == null || last.label().equalsIgnoreCase(device.id())
            ? ""
            : last.label(),
        device.channels().stream()
            .map(
                channel ->
                    new Choice(
                        "/structures/" + channel.structure(),
                        "%s of %s, %s"
                            .formatted(
                                channel.type().label(), channel.structure(), channel.member()),
                        false))
            .distinct()
            .limit(MOST_PLACES)
            .toList(),
        device.lastHeardAt() == null ? "Never" : Formats.time(device.lastHeardAt()),
        last == null
            ? ""
            : Texts.printable(
                last.samples().stream()
                    .limit(MOST_PLACES)
                    .map(sample -> sample.data().toString())
                    .collect(Collectors.joining(" ")),
                LONGEST_MESSAGE),
        device.known()
            ? counts(device.counts())
            : Formats.count(device.waiting(), "waiting message"),
        device.problemAt() == null
            ? ""
            : Formats.time(device.problemAt()) + ": " + device.problem(),
        device.changedAt() == null ? "" : saved(device.changedAt(), device.changedBy()));
  }

  static String saved(Instant time, @Nullable String by) {
    return "Saved on %s%s.".formatted(Formats.time(time), by == null ? "" : " by " + by);
  }

  private static String counts(DeviceView.Counts counts) {
    return Stream.of(
            Formats.count(counts.messages(), "message"),
            Formats.count(counts.readings(), "reading"),
            counts.repeats() == 0 ? "" : Formats.count(counts.repeats(), "repeat"),
            some(counts.withoutValue(), "without a value"),
            some(counts.outOfRange(), "outside the valid range"),
            some(counts.outsidePeriod(), "outside the channel's dates"),
            some(counts.wrongClock(), "with a wrong clock"),
            some(counts.refused(), "refused"))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String some(long count, String words) {
    return count == 0 ? "" : Formats.count(count) + " " + words;
  }
}
