package io.rebarwatch.service.devices;

import static io.rebarwatch.testing.Running.BROKER;
import static io.rebarwatch.testing.Running.SERVERS;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Replica;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;

/**
 * A service whose operator makes the topics, has not made the one for uplinks, and has lowered the
 * rate.
 */
class OperatorsLimitsIT {
  @Test
  void itStartsWithoutTheTopicAndLimitsEachSource() throws Exception {
    Map<String, String> settings = Replica.apart(SERVERS, "limits");
    settings.put("REBARWATCH_TOPICS_CREATE", "false");
    settings.put("REBARWATCH_UPLINKS_REQUESTS_PER_MINUTE", "3");
    BROKER
        .admin()
        .createTopics(
            Stream.of("inspections", "sensors", "assessments", "alerts", "rejected")
                .map(name -> new NewTopic("limits." + name, 1, (short) 1))
                .toList())
        .all()
        .get();
    try (Replica replica = Replica.launch(SERVERS, settings).awaitReady()) {
      Api api = replica.api();
      assertThat(replica.program().output()).contains("Kafka lacks the topic limits.uplinks");
      List.of("busy", "calm")
          .forEach(source -> api.put("/sources/" + source, Fixtures.object("{'format': 'tts'}")));

      // The requests may fall into two minutes.
      assertThat(
              IntStream.range(0, 7)
                  .map(i -> api.request().body("{}").post("/uplinks/busy").statusCode())
                  .toArray())
          .startsWith(200, 200, 200)
          .contains(429);
      api.post("/uplinks/calm", "{}");
      assertThat(api.root().get("/q/health/live").statusCode()).isEqualTo(200);
    }
  }
}
