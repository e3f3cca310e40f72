package io.rebarwatch.cli.restore;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.rebarwatch.cli.servers.StartException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Replaces the contents of the schema {@code public} with a dump's. The server may be older than
 * the dump, and may have other extensions and roles, so statements about those are not binding.
 */
final class Loader {
  private static final String UNDEFINED_OBJECT = "42704";

  /**
   * The SQLSTATE codes for a table, type or function that exists already, and of a schema that does
   * not.
   */
  private static final Set<String> OUTSIDE_PUBLIC = Set.of("42P07", "42710", "42723", "3F000");

  private static final int MOST_NOTES = 10;

  /**
   * Commands for psql; a script's own transaction, which would commit half of a restore; and what
   * the options --clean and --create add.
   */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "\\\\((un)?restrict|connect|encoding) |BEGIN;|COMMIT;|DROP |(CREATE|ALTER|COMMENT ON) DATABASE "
              + "|ALTER TABLE (IF EXISTS )?(ONLY )?\\S+ (ALTER COLUMN \\S+ )?DROP ");

  /** Statements that the service can do without: none of them holds its tables or its data. */
  private static final Pattern DISPENSABLE =
      Pattern.compile(
          "CREATE (SCHEMA|EXTENSION|PUBLICATION|EVENT TRIGGER) |ALTER (PUBLICATION|EVENT TRIGGER|DEFAULT PRIVILEGES) "
              + "|ALTER .* OWNER TO |GRANT |REVOKE |COMMENT ON |SECURITY LABEL "
              + "|SELECT \\* FROM pg_catalog\\.pg_restore_\\w+_stats\\(");

  private static final Pattern ABOUT_SCHEMA_OR_EXTENSION =
      Pattern.compile(
          "(?:CREATE|ALTER|COMMENT ON) (SCHEMA|EXTENSION) (?:IF NOT EXISTS )?(\"[^\"]+\"|[^ ;]+)");
  private static final Pattern FILLS_RELATION =
      Pattern.compile(
          "(?:COPY |INSERT INTO |SELECT pg_catalog\\.setval\\(')((?:\"[^\"]*\"|[^ '\"])++)");

  private final Connection database;
  private final Script script;
  private final List<String> notes = new ArrayList<>();

  /**
   * What the server keeps, such as "SCHEMA public", "EXTENSION postgis" or an extension's table.
   */
  private final Set<String> kept = new HashSet<>();

  private boolean lacksAnExtension;

  Loader(Connection database, Script script) {
    this.database = database;
    this.script = script;
  }

  /** Works in the connection's transaction, and returns notes on what the server refused. */
  List<String> load() throws IOException, SQLException {
    Sql.run(database, Sql.script("clear"));
    kept.addAll(Sql.run(database, Sql.script("kept")));
    for (String sql = script.nextStatement(); sql != null; sql = script.nextStatement()) {
      boolean wanted = !LEFT_OUT.matcher(sql).lookingAt() && !concernsTheServersOwn(sql);
      if (sql.startsWith("COPY ")) {
        copyRows(sql, wanted);
      } else if (wanted) {
        run(sql);
      }
    }
    Sql.run(database, "reset search_path");
    if (notes.size() > MOST_NOTES) {
      List<String> rest = notes.subList(MOST_NOTES, notes.size());
      String count = "Left out %d more statements of that sort.".formatted(rest.size());
      rest.clear();
      notes.add(count);
    }
    return notes;
  }

  /** True for a schema or extension that is kept, and for the data of an extension's table. */
  private boolean concernsTheServersOwn(String sql) throws SQLException {
    Matcher about = ABOUT_SCHEMA_OR_EXTENSION.matcher(sql);
    if (about.lookingAt()) {
      return kept.contains(about.group(1) + " " + about.group(2).replace("\"", ""));
    }
    Matcher fills = FILLS_RELATION.matcher(sql);
    return fills.lookingAt()
        && (kept.contains(fills.group(1).replace("\"", ""))
            || (lacksAnExtension && !Sql.exists(database, fills.group(1))));
  }

  private void run(String sql) throws SQLException {
    boolean setting = sql.startsWith("SET ");
    if (!setting && !DISPENSABLE.matcher(sql).lookingAt()) {
      runOrFail(sql);
      return;
    }
    Savepoint before = database.setSavepoint();
    try {
      Sql.run(database, sql);
    } catch (SQLException refusal) {
      // A newer pg_dump sets parameters that this server does not know, and so does not need.
      if (setting && !UNDEFINED_OBJECT.equals(refusal.getSQLState())) {
        throw refusal;
      }
      database.rollback(before);
      lacksAnExtension |= sql.startsWith("CREATE EXTENSION ");
      if (!setting) {
        notes.add(
            "Left out `%s`, which the service does not need. %s"
                .formatted(firstLine(sql), firstLine(String.valueOf(refusal.getMessage()))));
      }
    }
    database.releaseSavepoint(before);
  }

  private void runOrFail(String sql) throws SQLException {
    try {
      Sql.run(database, sql);
    } catch (SQLException refusal) {
      if (OUTSIDE_PUBLIC.contains(String.valueOf(refusal.getSQLState()))) {
        throw new StartException(
            "PostgreSQL: %s\nA restore replaces only the schema public, and the dump holds more. Give pg_dump or pg_restore the option --schema=public."
                .formatted(refusal.getMessage()));
      }
      throw refusal;
    }
  }

  private void copyRows(String sql, boolean wanted) throws IOException, SQLException {
    CopyIn table = wanted ? database.unwrap(PGConnection.class).getCopyAPI().copyIn(sql) : null;
    for (String row = script.nextRow(); row != null; row = script.nextRow()) {
      if (table != null) {
        byte[] bytes = (row + "\n").getBytes(UTF_8);
        table.writeToCopy(bytes, 0, bytes.length);
      }
    }
    if (table != null) {
      table.endCopy();
    }
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }
}
