package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.channels.Tally;
import java.util.ArrayList;
import java.util.List;

/** What became of one device's share of a message. */
final class Taken {
  final Heard heard;
  final Tally tally = new Tally();

  /** The ids of the new events. */
  final List<String> ids = new ArrayList<>();

  /** Those of the new events that no structure's definition fits yet. */
  int parked;

  /** Those of the new events that fell under an existing retraction. */
  int retracted;

  /** True if its device is unknown, so that it is kept for later. */
  boolean waits;

  Taken(Heard heard) {
    this.heard = heard;
    heard.part().refusals().forEach(tally::refuse);
  }

  /** True if some of its values are now on record, and none was refused. */
  boolean isUsed() {
    return tally.get(Tally.Count.REFUSED) == 0
        && tally.get(Tally.Count.READINGS) + tally.get(Tally.Count.REPEATS) > 0;
  }
}
