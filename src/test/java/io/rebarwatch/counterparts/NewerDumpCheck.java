package io.rebarwatch.counterparts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.deploy.SystemPostgres;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Running;
import io.rebarwatch.testing.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The manual's backup and restore with PostgreSQL 18's programs, into the system's older server. A
 * superuser has installed pg_stat_statements, and the service's role is not one.
 */
class NewerDumpCheck {
  private static final String EXTENSION = "create extension pg_stat_statements";
  private static final String EVENTS = "select e::text from event e order by 1";

  @TempDir Path folder;

  private final Map<String, String> settings = new HashMap<>();

  @ParameterizedTest(name = "of the {0} server")
  @ValueSource(strings = {"older", "newer"})
  void aDumpByPostgres18Restores(String dumped) throws Exception {
    try (SystemPostgres older = new SystemPostgres(Files.createDirectory(folder.resolve("older")));
        SystemPostgres newer =
            new SystemPostgres(
                Files.createDirectory(folder.resolve("newer")), Installed.PROGRAMS)) {
      assertThat(version(older)).isBetween(15, 17);
      assertThat(version(newer)).isEqualTo(18);
      SystemPostgres source = dumped.equals("older") ? older : newer;
      settings.putAll(Replica.apart(Running.SERVERS, dumped));
      settings.put("KAFKA_BOOTSTRAP_SERVERS", Running.SERVERS.bootstrapServers());
      settings.put("QUARKUS_DATASOURCE_USERNAME", SystemPostgres.OWNER);
      settings.put("QUARKUS_DATASOURCE_PASSWORD", SystemPostgres.PASSWORD);
      settings.put("QUARKUS_DATASOURCE_JDBC_URL", source.create("live"));
      source.sqlAsSuperuser("live", EXTENSION);
      JsonNode before = assessACrack(source);

      settings.put("QUARKUS_DATASOURCE_JDBC_URL", older.create("restored"));
      older.sqlAsSuperuser("restored", EXTENSION);
      Map<String, String> variables = new HashMap<>(settings);
      variables.putAll(source.clientVariables());
      variables.put("PGDATABASE", "live");
      variables.put("PATH", Installed.PROGRAMS + ":" + System.getenv("PATH"));
      try (Shell shell = new Shell(folder, variables)) {
        for (String commands : backupsAndRestores()) {
          older.sql("restored", "drop table if exists event cascade");
          assertThat(shell.run(commands))
              .contains("is restored")
              .doesNotContain("Left out `CREATE");
          assertThat(older.sql("restored", EVENTS))
              .hasSize(1)
              .isEqualTo(source.sql("live", EVENTS));
        }
      }
      assertThat(older.sql("restored", "select extname from pg_extension"))
          .contains("pg_stat_statements");
      theServiceGoesOnFrom(before);
    }
  }

  /** The manual's backup with each of its two ways to load it, and backups with other options. */
  private static List<String> backupsAndRestores() throws Exception {
    String backup = Manual.commands("how-to/back-up-and-restore.md", "Back up").get(0);
    List<String> restores =
        Manual.commands("how-to/back-up-and-restore.md", "Restore").stream()
            .flatMap(String::lines)
            .filter(line -> line.contains("restore --replace"))
            .map(line -> line.replace("bin/rebarwatch", "'" + Program.HOME + "/bin/rebarwatch'"))
            .toList();
    assertThat(restores).hasSize(2);
    return List.of(
        backup + "\n" + restores.get(0),
        restores.get(1),
        backup + " --schema=public\n" + restores.get(0),
        backup + " --format=plain --statistics\n" + restores.get(0));
  }

  private JsonNode assessACrack(SystemPostgres server) {
    try (Replica replica = Replica.launch(settings).awaitReady()) {
      replica.api().define("pier", replica.api().example("harbour"));
      replica.api().send(Fixtures.crack("pier", 0.9, "2025-01-01"));
      JsonNode assessment =
          replica
              .api()
              .assessment("pier", found -> found.get("status").asText().equals("critical"));
      Wait.until(() -> server.sql("live", "select 1 from outbox").isEmpty());
      return assessment;
    }
  }

  private void theServiceGoesOnFrom(JsonNode before) {
    try (Replica replica = Replica.launch(settings).awaitReady()) {
      Program finish = Program.start(settings, "restore", "--finish");
      assertThat(finish.exitCode()).as(finish::output).isZero();
      Api api = replica.api();
      assertThat(api.get("/structures/pier/assessment").get("members"))
          .isEqualTo(before.get("members"));
      api.send(Fixtures.crack("pier", 1.0, "2025-06-01"));
      JsonNode after =
          api.assessment("pier", found -> found.at("/members/0/evidence/crackWidth").asInt() == 2);
      assertThat(after.get("version").asLong()).isGreaterThan(before.get("version").asLong());
    }
  }

  private static int version(SystemPostgres server) throws Exception {
    return Integer.parseInt(server.sql("postgres", "show server_version_num").get(0)) / 10_000;
  }
}
