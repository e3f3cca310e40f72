package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.parsing.Refusal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The part of a received message that comes from one device. A message may have parts of several
 * devices.
 *
 * @param source null if the message names no defined source
 * @param number the position of this part within its request or record, from 0
 * @param countedBefore true for a waiting message that is read a second time, and so is already in
 *     its device's counts
 */
record ReceivedPart(
    Delivery delivery,
    Instant arrival,
    @Nullable DeviceSource source,
    UplinkReader.Part part,
    int number,
    boolean countedBefore) {
  /** The device's id in lower case; empty if the part names no device. */
  String lowerId() {
    return part.uplink() == null ? "" : Uplink.lower(part.uplink().device());
  }

  ReceivedPart refused(Refusal refusal) {
    return new ReceivedPart(
        delivery,
        arrival,
        source,
        UplinkReader.Part.refused(part.index(), refusal),
        number,
        countedBefore);
  }
}
