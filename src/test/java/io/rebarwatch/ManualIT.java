package io.rebarwatch;

import static io.rebarwatch.testing.Running.API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs the commands of the guides as they are printed, and expects the output printed after each.
 */
public class ManualIT {
  public static final Pattern STEP =
      Pattern.compile("```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);

  @ParameterizedTest
  @CsvSource({
    "getting-started/first-structure.md, 6",
    "how-to/connect-your-software.md, 3",
    "how-to/connect-a-sensor.md, 5"
  })
  void theCommandsGiveWhatThePageShows(String page, int steps) throws Exception {
    Stream.of("curl", "jq", "kcat").forEach(Tools::find);
    List<MatchResult> found =
        STEP.matcher(Files.readString(Path.of("docs", page))).results().toList();
    assertThat(found).hasSize(steps);
    for (MatchResult step : found) {
      String commands =
          step.group(1)
              .replace("localhost:8080", "127.0.0.1:" + API.port())
              .replace("localhost:9092", Running.SERVERS.bootstrapServers());
      assertThat(run(commands))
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
