package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.engine.common.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects warnings about rows that were accepted. Rows with the same warning share one note. */
final class RowNotes {
  private static final int ROWS_NAMED = 20;

  private final Map<String, List<Long>> rows = new LinkedHashMap<>();

  /** The finding is a sentence that fits one row or many. */
  void add(long row, String finding) {
    rows.computeIfAbsent(finding, unused -> new ArrayList<>()).add(row);
  }

  /** Such as "Rows 4 and 9: The place is impossible, and is left out." */
  List<String> all() {
    return rows.entrySet().stream()
        .map(finding -> named(finding.getValue()) + ": " + finding.getKey())
        .toList();
  }

  private static String named(List<Long> rows) {
    List<String> names =
        new ArrayList<>(rows.stream().sorted().limit(ROWS_NAMED).map(String::valueOf).toList());
    if (rows.size() > ROWS_NAMED) {
      names.add((rows.size() - ROWS_NAMED) + " more");
    }
    return (rows.size() == 1 ? "Row " : "Rows ") + Figures.list(names, "and");
  }
}
