package io.rebarwatch.service.queue;

import io.rebarwatch.service.platform.config.Settings;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.eclipse.microprofile.config.Config;

/**
 * Lets a batch of sensor readings fill for a tenth of the sensor delay, within limits. They wait
 * for their assessment anyway, and much of the cost of a batch is by sensor and not by reading.
 */
@Singleton
class SensorBatching implements ClientCustomizer<Map<String, Object>> {
  private final Duration longestWait;

  SensorBatching(Settings settings) {
    longestWait =
        Duration.ofMillis(Math.max(250, Math.min(1000, settings.sensorDelay().toMillis() / 10)));
  }

  Duration longestWait() {
    return longestWait;
  }

  @Override
  public Map<String, Object> customize(
      String channel, Config channelConfig, Map<String, Object> consumer) {
    if (!channel.equals("inspections")) {
      consumer.putIfAbsent(
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, String.valueOf(longestWait.toMillis()));
    }
    return consumer;
  }
}
