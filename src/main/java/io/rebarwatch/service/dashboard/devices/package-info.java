/** The pages of sources and devices. Internal. */
@NullMarked
package io.rebarwatch.service.dashboard.devices;

import org.jspecify.annotations.NullMarked;
