package io.rebarwatch.service.platform.access;

import static io.rebarwatch.service.platform.access.Secured.bearer;
import static io.rebarwatch.service.platform.access.Secured.read;
import static io.rebarwatch.service.platform.access.Secured.second;
import static io.rebarwatch.service.platform.access.Secured.send;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.testing.Exchange;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Running;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A source's token posts to that source, and opens nothing else. {@link AccessIT} runs these on its
 * replicas.
 */
abstract class SourceTokenChecks {
  private static final String JOIN = "{\"deviceInfo\": {\"devEui\": \"a\"}}";

  private static String create(String source) {
    return header(
        send(
            "PUT",
            "/api/v1/sources/" + source,
            "{\"format\": \"chirpstack\"}",
            bearer("engineer")));
  }

  private static String header(Exchange answer) {
    return "Authorization: Bearer " + Fixtures.json(answer.body()).get("token").asText();
  }

  @Test
  void onlyItsOwnSourceTakesItUntilItIsRenewed() {
    String own = create("own.one");
    String other = create("other");
    String path = "/api/v1/uplinks/own.one";

    assertThat(send("POST", path, JOIN, own).json().get("waiting").asInt()).isOne();
    for (String wrong : List.of(other, own + "0", "Authorization: Bearer wrong", "X-None: 1")) {
      assertThat(send("POST", path, JOIN, wrong).problem(401)).contains("source's own token");
    }
    send("POST", "/api/v1/uplinks/absent", JOIN, own).problem(401);
    assertThat(read("/sources/own.one").has("token")).isFalse();
    assertThat(read("/sources/own.one").get("changedBy").asText()).isEqualTo("a-engineer");
    assertThat(Running.SERVERS.sql("access", "select s::text from device_source s").toString())
        .doesNotContain(own.substring(own.length() - 40));

    String renewed = header(send("POST", "/api/v1/sources/own.one/token", "", bearer("engineer")));
    Exchange.send(second.api().port(), "POST", path, JOIN, own).problem(401);
    Exchange.send(second.api().port(), "POST", path, " ".repeat(500_000) + JOIN, renewed).json();
  }

  @Test
  void itOpensNoOtherRoute() {
    String token = create("narrow");
    for (List<String> route : AccessIT.routes()) {
      send(route.get(0), route.get(1), "", token).problem(401);
    }
    for (String odd :
        List.of(
            "/api/v1/uplinks/narrow/../../events",
            "/api/v1/uplinks/narrow;/../other",
            "/api/v1/uplinks/narrow/%2e%2e/other")) {
      send("POST", odd, "[]", token).problem(401);
    }
  }
}
