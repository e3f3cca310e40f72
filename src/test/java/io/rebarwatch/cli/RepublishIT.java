package io.rebarwatch.cli;

import static io.rebarwatch.testing.Running.API;
import static io.rebarwatch.testing.Running.BROKER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Running;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RepublishIT {
  @Test
  void sendsEachCurrentAssessmentAgainButNoArchivedOne() {
    API.define("again", API.example("harbour"));
    API.define("not-again", API.example("harbour"));
    Running.settle();
    API.request().delete("/structures/not-again").then().statusCode(204);

    Program command = Program.start(Map.of(), "republish", "--url", API.url());

    assertThat(command.exitCode()).as(command.output()).isZero();
    // Other tests share this service, and a structure without members has no assessment.
    long assessed =
        API.all("/structures").stream()
            .map(structure -> "/structures/%s/assessment".formatted(structure.get("id").asText()))
            .filter(path -> API.request().get(path).statusCode() == 200)
            .count();
    assertThat(command.output()).contains(assessed + " assessments");
    Running.settle();
    JsonNode current = API.get("/structures/again/assessment");
    assertThat(BROKER.messages(Broker.ASSESSMENTS, "again")).containsExactly(current, current);
    assertThat(BROKER.messages(Broker.ASSESSMENTS, "not-again")).hasSize(1);
  }
}
