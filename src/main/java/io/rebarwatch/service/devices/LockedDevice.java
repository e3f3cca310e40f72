package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.channels.Series;
import java.util.List;

/**
 * What storing a device's readings needs to know. It stays true while the device's lock is held.
 *
 * @param newestMicros none of the device's stored readings has a later time than this
 */
record LockedDevice(
    long key, long sourceKey, int revision, long newestMicros, List<Series> series) {}
