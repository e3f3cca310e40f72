package io.rebarwatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** One run of the packaged {@code bin/rebarwatch}, with its output in a file. */
public final class Program implements AutoCloseable {
  public static final Path HOME = Path.of("target/rebarwatch").toAbsolutePath();

  private final Process process;
  private final Path log;

  private Program(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  public static Program start(Map<String, String> environment, String... arguments) {
    return start(HOME, environment, arguments);
  }

  /** The same, from another package. */
  public static Program start(Path home, Map<String, String> environment, String... arguments) {
    try {
      Path log =
          Files.createTempFile(
              Files.createDirectories(Path.of("target/logs")), arguments[0] + "-", ".log");
      ProcessBuilder builder = new ProcessBuilder(home.resolve("bin/rebarwatch").toString());
      builder.command().addAll(List.of(arguments));
      // Short runs start sooner without the optimising compiler.
      builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
      builder.environment().putAll(environment);
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
      return new Program(process, log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives it this as all of its standard input. */
  public void feed(String input) throws IOException {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** Waits for it to end by itself. */
  public int exitCode() {
    Wait.until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Waits for something that only a running program can bring about. */
  public void await(Callable<Boolean> condition) {
    Wait.until(() -> !process.isAlive() || condition.call());
    assertThat(process.isAlive()).as(this::output).isTrue();
  }

  /** SIGKILL. */
  public void kill() {
    process.destroyForcibly();
    exitCode();
  }

  /** SIGTERM. */
  @Override
  public void close() {
    process.destroy();
    exitCode();
  }
}
