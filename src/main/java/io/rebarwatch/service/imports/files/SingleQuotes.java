package io.rebarwatch.service.imports.files;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Reads texts that stand between apostrophes, in rows that were cut at every separator. */
public final class SingleQuotes {
  private SingleQuotes() {}

  /**
   * The row without the apostrophes around its texts. The parts of a text that holds the separator
   * are joined, but only if the row is then as wide as its header.
   */
  public static Line removed(Line line, Table table) {
    List<Cell> cells = line.cells();
    if (table.lines().separator() != 0 && cells.size() > table.header().width()) {
      List<Cell> joined = joined(cells, table.lines().separator() + " ");
      cells = joined.size() >= table.header().width() ? joined : cells;
    }
    return new Line(
        line.number(),
        cells.stream()
            .map(
                cell ->
                    isQuoted(cell.text())
                        ? Cell.of(cell.text().substring(1, cell.text().length() - 1))
                        : cell)
            .toList());
  }

  private static List<Cell> joined(List<Cell> cells, String between) {
    List<Cell> joined = new ArrayList<>();
    int opened = -1;
    for (Cell cell : cells) {
      String text = cell.text();
      joined.add(cell);
      if (text.startsWith("'") && (opened < 0 || text.length() > 1)) {
        opened = isQuoted(text) ? -1 : joined.size() - 1;
      } else if (opened >= 0 && text.endsWith("'")) {
        List<Cell> parts = joined.subList(opened, joined.size());
        Cell whole = Cell.of(parts.stream().map(Cell::text).collect(Collectors.joining(between)));
        parts.clear();
        joined.add(whole);
        opened = -1;
      }
    }
    return joined;
  }

  private static boolean isQuoted(String text) {
    return text.length() > 1 && text.startsWith("'") && text.endsWith("'");
  }
}
