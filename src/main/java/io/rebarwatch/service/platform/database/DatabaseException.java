package io.rebarwatch.service.platform.database;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.stream.Stream;

/** A failed SQL statement, and what kind of failure it was. */
public final class DatabaseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DatabaseException(SQLException cause) {
    super(cause.getMessage(), cause);
  }

  /** True if another transaction got in the way, so that trying again at once is right. */
  public static boolean isConflict(Throwable failure) {
    return hasState(failure, "40");
  }

  /** True if a row with the same key was there already. */
  public static boolean isDuplicateKey(Throwable failure) {
    return hasState(failure, "23505");
  }

  /** True if PostgreSQL refused the data itself, so that trying again cannot help. */
  public static boolean isBadData(Throwable failure) {
    return hasState(failure, "22", "54");
  }

  /**
   * True if PostgreSQL could not be reached, was stopping or read-only, or had no connection to
   * spare.
   */
  public static boolean isOutage(Throwable failure) {
    return hasState(failure, "08", "53", "57", "25006", "none");
  }

  private static boolean hasState(Throwable failure, String... classes) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql) {
        String state = requireNonNullElse(sql.getSQLState(), "none");
        if (Stream.of(classes).anyMatch(state::startsWith)) {
          return true;
        }
      }
    }
    return false;
  }
}
