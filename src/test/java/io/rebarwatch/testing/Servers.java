package io.rebarwatch.testing;

import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.cli.servers.ServersProcess;
import io.rebarwatch.cli.servers.StartException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/** A real Kafka and a real PostgreSQL, each of which can be stopped and started alone. */
public final class Servers implements AutoCloseable {
  private final Path folder;
  private final int kafkaPort = Ports.reserve();
  private final int postgresPort = Ports.reserve();
  private final List<TcpProxy> proxies = new ArrayList<>();
  private final List<String> failedStarts = new CopyOnWriteArrayList<>();
  private ServersProcess kafka;
  private ServersProcess postgres;

  public Servers() {
    this(false);
  }

  /** With {@code behindProxies}, every client reaches each server through a {@link TcpProxy}. */
  public Servers(boolean behindProxies) {
    try {
      folder = Files.createTempDirectory("rebarwatch-test");
      if (behindProxies) {
        proxies.add(new TcpProxy(kafkaPort));
        proxies.add(new TcpProxy(postgresPort));
        Files.writeString(
            Files.createDirectories(folder.resolve("kafka")).resolve("kafka.properties"),
            "advertised.listeners=PLAINTEXT://" + bootstrapServers());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    CompletableFuture.allOf(
            CompletableFuture.runAsync(this::startKafka),
            CompletableFuture.runAsync(this::startPostgres))
        .join();
  }

  public String bootstrapServers() {
    return Ports.LOOPBACK + ":" + (proxies.isEmpty() ? kafkaPort : proxies.get(0).port());
  }

  /** Kafka's and PostgreSQL's, if there are any. */
  public List<TcpProxy> proxies() {
    return proxies;
  }

  /** Why a server had to be started a second time, for each time that one had. */
  public List<String> failedStarts() {
    return failedStarts;
  }

  public String jdbcUrl() {
    return proxies.isEmpty()
        ? postgres.jdbcUrl()
        : postgres.jdbcUrl().replace(":" + postgresPort, ":" + proxies.get(1).port());
  }

  /** Runs SQL, and returns the first column of its rows, if it has any. */
  public List<String> sql(String sql) {
    return sql("postgres", sql);
  }

  /** The same, in another database. */
  public List<String> sql(String database, String sql) {
    try (Connection connection =
            DriverManager.getConnection(
                postgres.jdbcUrl().replaceFirst("postgres$", database), "postgres", "");
        PreparedStatement statement = connection.prepareStatement(sql)) {
      List<String> values = new ArrayList<>();
      if (statement.execute()) {
        for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
          values.add(rows.getString(1));
        }
      }
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Waits until all that has been stored is assessed and published. */
  public void awaitIdle() {
    String work =
        "select 1 from due where urgency < 2 union all select 1 from job where background union all select 1 from outbox limit 1";
    // One connection, since starting a new one for each look would take time from a benchmark.
    try (Connection connection = DriverManager.getConnection(postgres.jdbcUrl(), "postgres", "");
        PreparedStatement statement = connection.prepareStatement(work)) {
      Wait.until(() -> !statement.executeQuery().next());
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public void startKafka() {
    kafka = start("kafka", kafkaPort, 0);
  }

  public void startPostgres() {
    postgres = start("postgres", 0, postgresPort);
  }

  public void killKafka() {
    kafka.handle().destroyForcibly();
    kafka.close();
  }

  /** Kills the server and all its workers, so that it must recover from its log. */
  public void killPostgres() throws IOException {
    long pid =
        Long.parseLong(
            Files.readAllLines(folder.resolve("postgres/postgres/postmaster.pid")).get(0));
    ProcessHandle server = ProcessHandle.of(pid).orElseThrow();
    List<ProcessHandle> workers = server.descendants().toList();
    server.destroyForcibly();
    workers.forEach(ProcessHandle::destroyForcibly);
    postgres.handle().destroyForcibly();
    postgres.close();
  }

  @Override
  public void close() {
    killKafka();
    postgres.close();
    proxies.forEach(IOUtils::closeQuietly);
    FileUtils.deleteQuietly(folder.toFile());
  }

  /**
   * The service is under test here, not its servers. So one that fails to start is started once
   * more, as Kubernetes would, after its log has been printed.
   */
  private ServersProcess start(String name, int forKafka, int forPostgres) {
    try {
      Path data = Files.createDirectories(folder.resolve(name));
      try {
        return ServersProcess.start(Program.HOME, data, forKafka, forPostgres);
      } catch (StartException e) {
        failedStarts.add(e.getMessage());
        System.err.println(e.getMessage() + "\n" + Files.readString(data.resolve("servers.log")));
        return ServersProcess.start(Program.HOME, data, forKafka, forPostgres);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
