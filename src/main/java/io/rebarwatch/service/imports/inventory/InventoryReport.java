package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.service.imports.files.ColumnSummary;
import io.rebarwatch.service.imports.values.RejectedRow;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of importing a table of structures or members. Each structure is counted once, as
 * created, updated, unchanged or refused.
 *
 * @param refused structures that were left as they were, as one of their rows was rejected
 * @param structures the first 1,000
 * @param rejected the first 1,000 rows
 * @param leftOut the rows that the option keep has left out
 * @param notes what was taken, but deserves a second look
 * @param columns the file's columns, in a dry run
 */
public record InventoryReport(
    int created,
    int updated,
    int unchanged,
    int refused,
    List<Result> structures,
    List<RejectedRow> rejected,
    long rejectedCount,
    boolean dryRun,
    Map<String, String> readAs,
    long leftOut,
    List<String> notes,
    @Nullable List<ColumnSummary> columns) {
  /** What became of a structure. */
  public enum Effect {
    CREATED,
    UPDATED,
    UNCHANGED,
    REFUSED
  }

  /**
   * One structure, and how many rows the table has for it.
   *
   * @param changes the first ten changes in words; null unless the structure was updated
   */
  public record Result(
      String id, Effect change, int rows, @Nullable String name, @Nullable List<String> changes) {}
}
