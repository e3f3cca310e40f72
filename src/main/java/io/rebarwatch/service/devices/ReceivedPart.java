package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.parsing.Refusal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One device's share of a message, on its way to being stored.
 *
 * @param source null if the message names none that exists
 * @param number its place among the parts of its delivery
 * @param counted true for a waiting message that its device has counted before
 */
record Heard(
    Delivery delivery,
    Instant arrival,
    @Nullable DeviceSource source,
    UplinkReader.Part part,
    int number,
    boolean counted) {
  /** Its device's id in small letters; empty if it names none. */
  String lowerId() {
    return part.uplink() == null ? "" : Uplink.lower(part.uplink().device());
  }

  Heard refused(Refusal refusal) {
    return new Heard(
        delivery,
        arrival,
        source,
        UplinkReader.Part.refused(part.index(), refusal),
        number,
        counted);
  }
}
