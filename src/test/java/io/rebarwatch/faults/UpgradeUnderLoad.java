package io.rebarwatch.faults;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Replica;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An earlier release's package hands over to this one while events stream in. The property {@code
 * upgrade.from} names that package's folder. It runs only when named.
 */
class UpgradeUnderLoad {
  private static final int SECONDS = 60;
  private static final Map<String, String> SETTINGS = Map.of("REBARWATCH_SENSOR_DELAY", "2s");

  /** The earlier releases know no devices and no calliper readings, and 0.1.0 no surveys. */
  private static final Workload WORKLOAD =
      new Workload(
          120_000,
          0,
          1,
          Workload.RARE_KINDS.stream()
              .filter(kind -> kind.matches("'type': '(xp|repair)'.*'%'"))
              .toList());

  private static final Map<String, JsonNode> EXPECTED = Trial.undisturbed(WORKLOAD);

  @ParameterizedTest(name = "side by side: {0}")
  @ValueSource(booleans = {true, false})
  void nothingIsLostAndTheOldModelNeverReturns(boolean sideBySide) throws Exception {
    Path earlier =
        Path.of(requireNonNull(System.getProperty("upgrade.from"), "Give -Dupgrade.from=FOLDER"));
    try (Trial trial = new Trial(WORKLOAD, false);
        Replica old = Replica.launch(earlier, trial.servers, SETTINGS).awaitReady()) {
      Trial.define(old.api());
      stream(trial, 0, SECONDS / 4);
      if (!sideBySide) {
        old.close();
      }
      try (Replica current = Replica.launch(trial.servers, SETTINGS)) {
        stream(trial, SECONDS / 4, SECONDS / 2);
        current.awaitReady();
        stream(trial, SECONDS / 2, 5 * SECONDS / 6);
        if (sideBySide) {
          assertThat(old.api().get("/structures/s5/assessment").get("members")).hasSize(2);
          for (Replica each : List.of(old, current)) {
            assertThat(each.api().metric("rebarwatch_events_total{outcome=\"accepted\"}"))
                .isPositive();
          }
          System.out.println(
              "Most failures in a row: "
                  + trial.servers.sql("select max(failures) from assessment_claim"));
          old.close();
        }
        stream(trial, 5 * SECONDS / 6, SECONDS);

        trial.assertOutcome(current.api(), EXPECTED);
        Map<String, List<Integer>> models =
            trial.published(Broker.ASSESSMENTS).stream()
                .collect(
                    Collectors.groupingBy(
                        message -> message.get("structure").asText(),
                        Collectors.mapping(
                            message -> message.get("modelVersion").asInt(), Collectors.toList())));
        assertThat(models.values()).allSatisfy(versions -> assertThat(versions).isSorted());
        assertThat(current.program().output()).doesNotContain(" ERROR ");
      }
    }
  }

  private static void stream(Trial trial, int fromSecond, int toSecond)
      throws InterruptedException {
    for (int tenth = 10 * fromSecond; tenth < 10 * toSecond; tenth++) {
      trial.send(tenth, 10 * SECONDS);
      Thread.sleep(100);
    }
  }
}
