/** Sources and devices, and the storing of their messages as events. Internal. */
@NullMarked
package io.rebarwatch.service.devices;

import org.jspecify.annotations.NullMarked;
