/** Turns a device's decoded data into readings, by its channels. Internal. */
@NullMarked
package io.rebarwatch.service.devices.channels;

import org.jspecify.annotations.NullMarked;
