package io.rebarwatch.cli;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Application;
import io.quarkus.runtime.Quarkus;
import io.rebarwatch.cli.servers.DataFolder;
import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.cli.servers.ServersProcess;
import io.rebarwatch.cli.servers.StartException;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.config.SettingsCheck;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the service with a Kafka broker and a PostgreSQL of its own. */
@Command(
    name = "local",
    description =
        "Run the service with its own Kafka and PostgreSQL, on loopback and without login.")
final class LocalCommand implements Callable<Integer> {
  @Option(
      names = "--demo",
      description =
          "Load one real bridge and 38 simulated structures, whose sensors go on reading.")
  boolean demo;

  @Option(names = "--port", description = "The HTTP port.")
  int port = 8080;

  @Option(names = "--kafka-port", description = "The Kafka port.")
  int kafkaPort = 9092;

  @Option(names = "--data-dir", paramLabel = "DIR", description = "Where the data is kept.")
  Path dataDir =
      Path.of(
          requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
          ".rebarwatch");

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port == kafkaPort) {
      throw new StartException(
          "--port and --kafka-port are both " + port + ". Give each a port of its own.");
    }
    List<String> faults = SettingsCheck.faults(EarlyConfig::value);
    if (!faults.isEmpty()) {
      throw new StartException(String.join("\n", faults));
    }
    try (DataFolder folder = DataFolder.take(dataDir)) {
      Ports.requireFree(port, "--port");
      Ports.requireFree(kafkaPort, "--kafka-port");
      System.out.println("Starting Kafka and PostgreSQL in " + folder.path());
      ServersProcess servers =
          ServersProcess.start(
              Path.of(System.getProperty("rebarwatch-home")),
              folder.path(),
              kafkaPort,
              Ports.reserve());
      configure(servers);
      servers.onUnexpectedExit(
          () -> {
            System.err.println(
                "Kafka and PostgreSQL have stopped; "
                    + servers.log()
                    + " may say why. Start Rebarwatch again: nothing is lost.");
            Quarkus.asyncExit(1);
          });
      LocalApplication.prepare(
          new LocalApplication.Plan(URI.create("http://localhost:" + port), kafkaPort, demo));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stopAfterService(servers)));
      Quarkus.run(LocalApplication.class);
    }
    return 0;
  }

  /**
   * Stops Kafka and PostgreSQL once the service has stopped. The service needs them while it shuts
   * down, and shutdown hooks run in no fixed order.
   */
  private static void stopAfterService(ServersProcess servers) {
    Application service = Application.currentApplication();
    if (service != null && service.isStarted()) {
      service.awaitShutdown();
    }
    servers.close();
  }

  /**
   * Sets a Kafka setting under both of the names that Quarkus reads, since a variable meant for a
   * real Kafka could otherwise win.
   */
  private static void setForKafka(String setting, String value) {
    System.setProperty(setting, value);
    System.setProperty(EarlyConfig.variable(setting), value);
  }

  private void configure(ServersProcess servers) {
    System.setProperty("quarkus.http.host", Ports.LOOPBACK);
    System.setProperty("quarkus.http.port", String.valueOf(port));
    System.setProperty("quarkus.http.proxy.proxy-address-forwarding", "false");
    System.setProperty("rebarwatch.localhost-only", "true");
    System.setProperty(Settings.DEMO, String.valueOf(demo));
    System.setProperty(Settings.LOCAL, "true");
    if (EarlyConfig.value("rebarwatch.public-url").isEmpty()) {
      System.setProperty("rebarwatch.public-url", "http://localhost:" + port);
    }
    LoginSettings.switchOff();
    setForKafka("kafka.bootstrap.servers", Ports.LOOPBACK + ":" + kafkaPort);
    setForKafka("kafka.security.protocol", "PLAINTEXT");
    System.setProperty("quarkus.datasource.jdbc.url", servers.jdbcUrl());
    System.setProperty("quarkus.datasource.username", "postgres");
    // After a kill, the group waits this long for the dead consumer.
    System.setProperty("mp.messaging.connector.smallrye-kafka.session.timeout.ms", "6000");
    if (EarlyConfig.value("quarkus.log.level").isEmpty()) {
      System.setProperty("quarkus.log.level", "WARN");
    }
  }
}
