package io.rebarwatch.testing;

import io.rebarwatch.cli.servers.Ports;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The packaged service, run with {@code serve} against {@link Servers}. */
public record Replica(Program program, Api api) implements AutoCloseable {
  /** Starts it without waiting. The settings are environment variables. */
  public static Replica launch(Servers servers, Map<String, String> settings) {
    return launch(Program.HOME, servers, settings);
  }

  /** The same, from another package. */
  public static Replica launch(Path home, Servers servers, Map<String, String> settings) {
    Map<String, String> environment = new HashMap<>();
    environment.put("KAFKA_BOOTSTRAP_SERVERS", servers.bootstrapServers());
    environment.put("QUARKUS_DATASOURCE_JDBC_URL", servers.jdbcUrl());
    environment.put("QUARKUS_DATASOURCE_USERNAME", "postgres");
    environment.putAll(settings);
    return launch(home, environment);
  }

  /** The same, with settings that name the servers. */
  public static Replica launch(Map<String, String> settings) {
    return launch(Program.HOME, settings);
  }

  private static Replica launch(Path home, Map<String, String> settings) {
    int port = Ports.reserve();
    Map<String, String> environment = new HashMap<>();
    environment.put("QUARKUS_HTTP_HOST", Ports.LOOPBACK);
    environment.put("QUARKUS_HTTP_PORT", String.valueOf(port));
    environment.put("REBARWATCH_SENSOR_DELAY", "0s");
    environment.put("REBARWATCH_LOGIN", "off");
    environment.putAll(settings);
    return new Replica(Program.start(home, environment, "serve"), new Api(port));
  }

  /**
   * Settings for a service that shares nothing with others on the same servers: a database, topics
   * and consumer groups of this name. The database is created here.
   */
  public static Map<String, String> apart(Servers servers, String name) {
    servers.sql("create database " + name);
    Map<String, String> settings = new HashMap<>();
    settings.put("QUARKUS_DATASOURCE_JDBC_URL", servers.jdbcUrl().replaceFirst("postgres$", name));
    settings.put("REBARWATCH_CONSUMER_GROUP", name);
    settings.put("REBARWATCH_TOPICS_PARTITIONS", "2");
    for (String topic :
        List.of("inspections", "sensors", "uplinks", "assessments", "alerts", "rejected")) {
      settings.put("REBARWATCH_TOPICS_" + topic.toUpperCase(Locale.ROOT), name + "." + topic);
    }
    return settings;
  }

  public Replica awaitReady() {
    program.await(api::isReady);
    return this;
  }

  @Override
  public void close() {
    program.close();
  }
}
