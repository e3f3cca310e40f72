/** The three ways in for devices' messages: HTTP, Kafka and MQTT. Internal. */
@NullMarked
package io.rebarwatch.service.devices.inputs;

import org.jspecify.annotations.NullMarked;
