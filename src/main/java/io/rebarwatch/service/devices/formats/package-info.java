/** Reads a source's messages: which device sent what, and when. Internal. */
@NullMarked
package io.rebarwatch.service.devices.formats;

import org.jspecify.annotations.NullMarked;
