package io.rebarwatch.service.devices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.testing.Tools;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real MQTT broker on loopback, with TLS and a password. It keeps its sessions on disk. */
final class Mosquitto implements AutoCloseable {
  static final String PASSWORD = "a test's password";

  final int port = Ports.reserve();
  final Path certificate;
  private final Path folder;
  private Process process;

  Mosquitto(Path folder) throws Exception {
    this.folder = folder;
    certificate = folder.resolve("broker.crt");
    Tools.run(
        Map.of(),
        Tools.find("openssl"),
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=test",
        "-addext",
        "subjectAltName=IP:127.0.0.1",
        "-keyout",
        folder.resolve("broker.key"),
        "-out",
        certificate);
    Tools.run(
        Map.of(),
        Tools.find("mosquitto_passwd"),
        "-c",
        "-b",
        folder.resolve("passwords"),
        "rebarwatch",
        PASSWORD);
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        """
        listener %d 127.0.0.1
        certfile %2$s/broker.crt
        keyfile %2$s/broker.key
        password_file %2$s/passwords
        persistence true
        persistence_location %2$s/
        autosave_on_changes true
        autosave_interval 1
        max_queued_messages 100000
        """
            .formatted(port, folder));
    start();
  }

  void start() throws IOException {
    Path log =
        Files.createTempFile(Files.createDirectories(Path.of("target/logs")), "mosquitto-", ".log");
    process =
        Tools.startServer(
            log,
            Tools.find("mosquitto").toString(),
            "-c",
            folder.resolve("mosquitto.conf").toString());
    Wait.until(() -> !process.isAlive() || Files.readString(log).contains(" running"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  private List<String> login() {
    return List.of(
        "-h",
        "127.0.0.1",
        "-p",
        "" + port,
        "--cafile",
        certificate.toString(),
        "-u",
        "rebarwatch",
        "-P",
        PASSWORD);
  }

  /** Publishes each with QoS 1, and returns once the broker has acknowledged all. */
  void publish(String topic, List<?> messages, String... options) throws Exception {
    Path lines =
        Files.write(folder.resolve("lines"), messages.stream().map(String::valueOf).toList());
    ProcessBuilder builder =
        new ProcessBuilder(Tools.find("mosquitto_pub").toString(), "-q", "1", "-l", "-t", topic);
    builder.command().addAll(login());
    builder.command().addAll(List.of(options));
    Process publisher = builder.redirectInput(lines.toFile()).redirectErrorStream(true).start();
    String output = new String(publisher.getInputStream().readAllBytes(), UTF_8);
    assertThat(publisher.waitFor()).as(output).isZero();
  }

  /**
   * Returns once all is on disk. Mosquitto does not count a message in flight as a change, but it
   * does count a retained one.
   */
  void save() throws Exception {
    publish("unheard", List.of("change"), "-r");
    publish("unheard", List.of("answered after the save"));
  }

  /** SIGKILL. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
