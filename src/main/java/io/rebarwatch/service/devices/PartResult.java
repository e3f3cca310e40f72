package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.channels.Tally;
import java.util.ArrayList;
import java.util.List;

/** The outcome of storing one {@link ReceivedPart}. */
final class PartResult {
  final ReceivedPart received;
  final Tally tally = new Tally();

  /** The ids of the new events. */
  final List<String> ids = new ArrayList<>();

  /** How many of the new events are parked, because no structure's definition fits them. */
  int parked;

  /** How many of the new events fell under an existing retraction. */
  int retracted;

  /** True if the device is unknown, so that the part is kept until the device is defined. */
  boolean waits;

  PartResult(ReceivedPart received) {
    this.received = received;
    received.part().refusals().forEach(tally::refuse);
  }

  /** True if the part gave a reading or a repeat, and none of its values was refused. */
  boolean isUsed() {
    return tally.get(Tally.Count.REFUSED) == 0
        && tally.get(Tally.Count.READINGS) + tally.get(Tally.Count.REPEATS) > 0;
  }
}
