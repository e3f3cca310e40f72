package io.rebarwatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs the commands of the guides as they are printed, and expects the output printed after each.
 */
public class ManualIT {
  public static final Pattern STEP =
      Pattern.compile("```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "getting-started/first-structure.md, 6",
    "how-to/start-from-an-inventory.md, 3",
    "how-to/import-a-file.md, 3",
    "how-to/correct-a-reading.md, 2",
    "how-to/make-a-plan.md, 3",
    "how-to/connect-your-software.md, 3",
    "how-to/connect-a-sensor.md, 5"
  })
  void theCommandsGiveWhatThePageShows(String page, int steps) throws Exception {
    follow(page, steps, Running.API, "");
  }

  /** This page needs a service that is allowed to send to the test's own receiver. */
  @Test
  void theTestMessageArrives() throws Exception {
    try (Receiver receiver = new Receiver()) {
      Map<String, String> settings = Replica.apart(Running.SERVERS, "manual");
      settings.put("REBARWATCH_NOTIFICATIONS_ALLOWED_HOSTS", receiver.url());
      try (Replica service = Replica.launch(Running.SERVERS, settings).awaitReady()) {
        follow(
            "how-to/send-alerts.md", 2, service.api(), "WEBHOOK_URL=" + receiver.url() + "/duty");
      }
      assertThat(receiver.requests("/duty")).hasSize(1);
    }
    assertThat(folder.resolve("subscription.json")).content().contains("whsec_");
  }

  /** Runs each step in a temporary folder, after the variables that the page tells you to set. */
  private void follow(String page, int steps, Api api, String variables) throws Exception {
    Stream.of("curl", "jq", "kcat").forEach(Tools::find);
    List<MatchResult> found =
        STEP.matcher(Files.readString(Path.of("docs", page))).results().toList();
    assertThat(found).hasSize(steps);
    for (MatchResult step : found) {
      String commands =
          step.group(1)
              .replace("localhost:8080", "127.0.0.1:" + api.port())
              .replace("localhost:9092", Running.SERVERS.bootstrapServers())
              .replace("bin/rebarwatch", "'%s/bin/rebarwatch'".formatted(Program.HOME));
      assertThat(run(String.join("\n", "cd '%s'".formatted(folder), variables, commands)))
          .as(commands)
          .isEqualTo(Objects.requireNonNullElse(step.group(2), ""));
      Running.BROKER.awaitConsumed(Broker.INSPECTIONS);
      Running.settle();
    }
  }

  public static String run(String commands) throws Exception {
    Process shell =
        new ProcessBuilder("bash", "-eo", "pipefail", "-c", commands)
            .redirectErrorStream(true)
            .start();
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).as(output).isZero();
    return output;
  }
}
