package io.rebarwatch.cli.restore;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.cli.servers.StartException;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.DirectDataSource;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a restore. Each is one transaction, so one that fails or is killed leaves the
 * database as it was.
 */
public final class Restore {
  private static final int ROWS_A_BATCH = 100;

  private final Connection database;
  private final RestoreKafka kafka;
  private final Settings settings;

  /** One step, which returns what to tell the operator. */
  @FunctionalInterface
  public interface Step {
    List<String> run(Restore restore)
        throws IOException,
            SQLException,
            InterruptedException,
            ExecutionException,
            TimeoutException;
  }

  private Restore(Connection database, RestoreKafka kafka, Settings settings) {
    this.database = database;
    this.kafka = kafka;
    this.settings = settings;
  }

  /** Connects to both servers, runs the step and commits it. */
  public static List<String> run(Config config, Settings settings, Step step)
      throws InterruptedException {
    try (Connection database = new DirectDataSource(config, settings).getConnection();
        RestoreKafka kafka = new RestoreKafka(config, settings)) {
      database.setAutoCommit(false);
      List<String> report = step.run(new Restore(database, kafka, settings));
      database.commit();
      return report;
    } catch (StartException e) {
      throw failed(String.valueOf(e.getMessage()));
    } catch (SQLException e) {
      throw failed("PostgreSQL: " + e.getMessage());
    } catch (IOException e) {
      throw failed("The dump cannot be read as UTF-8 text or as pg_dump's custom format: " + e);
    } catch (ExecutionException | TimeoutException | KafkaException e) {
      throw failed(
          "Kafka: "
              + requireNonNullElse(e.getCause(), e)
              + "\nCheck the KAFKA_ settings, that the topics exist, and that this user may read them.");
    }
  }

  private static StartException failed(String why) {
    return new StartException(why + "\nThe database has not been changed.");
  }

  /**
   * Loads the dump, takes over what has been published since, holds assessments back, and has the
   * input topics read again.
   *
   * @param dumpName null if the database already holds what was recovered
   * @param replace true to allow a dump to replace a database that has tables
   * @param acceptLoss true to go on although Kafka has deleted events that the database lacks
   */
  public List<String> begin(@Nullable String dumpName, boolean replace, boolean acceptLoss)
      throws IOException, SQLException, InterruptedException, ExecutionException, TimeoutException {
    try (Dump dump = dumpName == null ? null : Dump.open(dumpName)) {
      Map<TopicPartition, Long> firstKept = kafka.inputOffsets(OffsetSpec.earliest());
      requireNoReplica();
      if (dump != null) {
        requireReplaceable(replace);
      }
      long assessments = copyTopic(settings.topics().assessments(), "published_assessment");
      long alerts = copyTopic(settings.topics().alerts(), "published_alert");
      List<String> report = new ArrayList<>(dump == null ? List.of() : dump.load(database));
      if (!has("assessment_claim")) {
        throw new StartException(
            "This is not a " + (dump == null ? "database" : "dump") + " of Rebarwatch.");
      }
      Map<TopicPartition, Long> from = replayFrom(firstKept, acceptLoss);
      query(Sql.script("catch-up"));
      saveEnds(kafka.inputOffsets(OffsetSpec.latest()));
      // Rewind Kafka before the commit: reading events again is harmless, but skipping them is not.
      kafka.rewind(from);
      report.add(
          "The database is restored, and has taken over %d assessments and %d alert changes from Kafka."
              .formatted(assessments, alerts));
      report.add(
          "Start the service, which reads its input topics again. Then run `rebarwatch restore --missing`.");
      return report;
    }
  }

  /** Says where the database differs from what was last published. */
  public List<String> missing()
      throws IOException, SQLException, InterruptedException, ExecutionException, TimeoutException {
    requireReplayed();
    List<String> findings = query(Sql.script("missing"));
    findings.add(
        (findings.isEmpty()
                ? "No structure differs from its last assessment."
                : "Send these structures' events and files again, and then their definitions.")
            + " End with `rebarwatch restore --finish`.");
    return findings;
  }

  /** Lets the assessments run again. */
  public List<String> finish()
      throws SQLException, InterruptedException, ExecutionException, TimeoutException {
    requireReplayed();
    query(
        "update assessment_claim set retry_at = now(); drop table restore_published, restore_input_end");
    return List.of("The restore is finished. Every structure is now assessed again.");
  }

  private void requireNoReplica() throws SQLException, InterruptedException, ExecutionException {
    List<String> others =
        query(
            """
        select pid from pg_stat_activity
        where datname = current_database() and pid <> pg_backend_pid() and application_name = current_setting('application_name')""");
    if (!others.isEmpty()) {
      throw new StartException(
          "A replica seems to be connected to the database (PostgreSQL's process "
              + others.get(0)
              + "). Stop every replica first, and any pooler's connections.");
    }
    kafka.requireNoConsumers();
  }

  private void requireReplaceable(boolean replace) throws SQLException {
    String tablesOutsideExtensions =
        """
        select 1 from pg_class c
        where relnamespace = to_regnamespace('public') and relkind in ('r', 'p') and not exists (
          select from pg_depend where classid = c.tableoid and objid = c.oid and deptype = 'e')""";
    if (query(tablesOutsideExtensions).isEmpty()) {
      return;
    }
    if (!has("assessment_claim")) {
      throw new StartException(
          "The database has tables, but not those of Rebarwatch. Check QUARKUS_DATASOURCE_JDBC_URL, or give an empty database.");
    }
    if (!replace) {
      throw new StartException(
          "The database is not empty. Add --replace to delete all that is in it.");
    }
  }

  private long copyTopic(String topic, String table) throws SQLException, TimeoutException {
    query(
        "create temporary table "
            + table
            + " (line bigserial, structure text collate \"C\", document text)");
    try (PreparedStatement insert =
        database.prepareStatement(
            "insert into " + table + " (structure, document) values (?, ?)")) {
      AtomicLong rows = new AtomicLong();
      kafka.read(
          topic,
          (key, value) -> {
            insert.setString(1, key);
            insert.setString(2, value);
            insert.addBatch();
            if (rows.incrementAndGet() % ROWS_A_BATCH == 0) {
              insert.executeBatch();
            }
          });
      insert.executeBatch();
      return rows.get();
    }
  }

  /**
   * The start of each partition. Where that is past what the database has, the database's offset is
   * given instead, so that the service reports the loss.
   */
  private Map<TopicPartition, Long> replayFrom(
      Map<TopicPartition, Long> firstKept, boolean acceptLoss) throws SQLException {
    Map<TopicPartition, Long> from = new HashMap<>(firstKept);
    List<String> gone = new ArrayList<>();
    // A dump of release 0.1.0 does not say how far it had read.
    if (has("input_position")) {
      offsets("input_position")
          .forEach(
              (partition, next) -> {
                long first = firstKept.getOrDefault(partition, 0L);
                if (next < first) {
                  gone.add(
                      "%s, partition %d, offsets %d to %d"
                          .formatted(partition.topic(), partition.partition(), next, first - 1));
                  from.put(partition, next);
                }
              });
    }
    if (!gone.isEmpty() && !acceptLoss) {
      throw new StartException(
          "Kafka has deleted events that came after this backup: "
              + String.join("; ", gone)
              + ". Use a newer backup, or add --accept-loss.");
    }
    return from;
  }

  private void saveEnds(Map<TopicPartition, Long> ends) throws SQLException {
    query(
        "drop table if exists restore_input_end; create table restore_input_end (topic text, partition integer, next_offset bigint, began_at timestamptz default now())");
    try (PreparedStatement insert =
        database.prepareStatement("insert into restore_input_end values (?, ?, ?)")) {
      for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
        insert.setString(1, end.getKey().topic());
        insert.setInt(2, end.getKey().partition());
        insert.setLong(3, end.getValue());
        insert.execute();
      }
    }
  }

  private void requireReplayed()
      throws SQLException, InterruptedException, ExecutionException, TimeoutException {
    if (!has("restore_input_end")) {
      throw new StartException(
          "No restore is under way. Begin one with `rebarwatch restore DUMP`.");
    }
    Map<TopicPartition, Long> committed = kafka.committed();
    long left =
        offsets("restore_input_end").entrySet().stream()
            .mapToLong(
                end -> Math.max(0, end.getValue() - committed.getOrDefault(end.getKey(), 0L)))
            .sum();
    if (left > 0) {
      throw new StartException(
          "The service has "
              + left
              + " records still to read again. Start it if it is stopped, and try again later.");
    }
  }

  private Map<TopicPartition, Long> offsets(String table) throws SQLException {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    try (Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery("select topic, partition, next_offset from " + table)) {
      while (rows.next()) {
        offsets.put(new TopicPartition(rows.getString(1), rows.getInt(2)), rows.getLong(3));
      }
    }
    return offsets;
  }

  private boolean has(String table) throws SQLException {
    return Sql.exists(database, "public." + table);
  }

  private List<String> query(String sql) throws SQLException {
    return Sql.run(database, sql);
  }
}
