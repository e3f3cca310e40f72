/** Devices as a table, in and out. Internal. */
@NullMarked
package io.rebarwatch.service.devices.table;

import org.jspecify.annotations.NullMarked;
