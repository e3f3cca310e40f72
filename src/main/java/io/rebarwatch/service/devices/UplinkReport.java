package io.rebarwatch.service.devices;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.channels.Tally;
import io.rebarwatch.service.devices.channels.Tally.Count;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.IngestReport;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What became of devices' messages. {@code accepted}, {@code duplicates} and {@code parked} count
 * readings, and not messages.
 *
 * @param skipped values that are absent, text, outside min and max, or outside from and to
 * @param waiting messages that are kept until their devices are defined
 * @param rejected the first hundred refusals, each by its message's place in the request
 * @param ids of the new events
 */
public record UplinkReport(
    long accepted,
    long duplicates,
    long parked,
    long skipped,
    long waiting,
    List<IngestReport.Rejected> rejected,
    List<String> notes,
    List<String> ids) {
  private static final int MOST_REFUSALS = 100;
  private static final int MOST_NOTES = 10;

  static UplinkReport of(List<PartResult> all) {
    Tally sum = new Tally();
    all.forEach(result -> sum.add(result.tally));
    long parked = all.stream().mapToLong(result -> result.parked).sum();
    return new UplinkReport(
        sum.get(Count.READINGS) - parked,
        sum.get(Count.REPEATS),
        parked,
        sum.get(Count.WITHOUT_VALUE) + sum.get(Count.OUT_OF_RANGE) + sum.get(Count.OUTSIDE_PERIOD),
        all.stream().filter(result -> result.waits).count(),
        all.stream()
            .flatMap(
                result ->
                    result.tally.refusals().stream()
                        .map(
                            refusal ->
                                new IngestReport.Rejected(
                                    result.received.part().index(),
                                    refusal.reason(),
                                    refusal.message(),
                                    refusal.field())))
            .limit(MOST_REFUSALS)
            .toList(),
        all.stream()
            .map(UplinkReport::note)
            .filter(Objects::nonNull)
            .distinct()
            .limit(MOST_NOTES)
            .toList(),
        all.stream().flatMap(result -> result.ids.stream()).toList());
  }

  private static @Nullable String note(PartResult result) {
    Uplink uplink = result.received.part().uplink();
    if (uplink == null) {
      return null;
    }
    if (result.waits) {
      return "This source has no device %s yet. Its messages wait until it is defined on the Devices page."
          .formatted(Texts.quote(uplink.device()));
    }
    if (result.parked > 0) {
      return "Readings are parked, because no structure's definition fits their member and time. They count once one does. If their time lies before the structure was built, check the device's clock.";
    }
    if (result.retracted > 0) {
      return "Readings fell under an existing retraction, so they count in no assessment.";
    }
    if (result.tally.problem() != null) {
      return result.tally.refusals().isEmpty() ? result.tally.problem() : null;
    }
    return result.isUsed()
        ? null
        : uplink.samples().isEmpty()
            ? "The message holds no data, as with a join, a status or an error of the codec."
            : "The device has no channels, so its messages give no readings.";
  }
}
