package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.parsing.Refusal;
import java.time.Instant;
import java.util.List;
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
  Heard refused(Refusal refusal) {
    return new Heard(
        delivery,
        arrival,
        source,
        new UplinkReader.Part(part.index(), null, List.of(refusal)),
        number,
        counted);
  }
}
