package io.rebarwatch.service.imports.readings;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.platform.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Notes on columns that are only kept as notes, although they seem to say where or when a row was
 * measured.
 */
final class UnusedColumns {
  private static final int NAMES_QUOTED = 3;

  private UnusedColumns() {}

  static List<String> notes(Rows rows, Table table) {
    List<String> notes = new ArrayList<>();
    Layout layout = rows.layout;
    boolean datesAlone =
        (layout.column(ColumnRole.DATE) < 0 || layout.column(ColumnRole.TIME) < 0)
            && table.below().stream()
                .noneMatch(
                    line ->
                        Header.hasTimeOfDay(line.text(layout.dateColumn()))
                            || line.cell(layout.dateColumn()).typed());
    for (int column : layout.notes()) {
      Heading heading = layout.heading(column);
      ColumnRole role = ColumnRole.of(heading);
      if (role != null
          && layout.column(role) < 0
          && Header.yieldsToOption(role, heading, rows.options)) {
        overridden(rows, column, role).ifPresent(notes::add);
      } else if (datesAlone
          && layout.dateColumn() >= 0
          && (Header.isClock(heading)
              || table.below().stream().anyMatch(line -> Header.isTimeOfDay(line.text(column))))) {
        notes.add(
            "The column %s is kept as a note, so each reading stands at noon UTC. If it holds the time of day, write that as 06:30, and name the column with the option timeOfDayColumn."
                .formatted(heading.quoted()));
      }
    }
    return notes;
  }

  private static Optional<String> overridden(Rows rows, int column, ColumnRole role) {
    String option = Json.name(role);
    String given = rows.options.orEmpty(option);
    Set<String> others = new LinkedHashSet<>();
    rows.forEach(
        line -> {
          String text = line.text(column);
          if (others.size() < NAMES_QUOTED
              && !text.isEmpty()
              && rows.timestamp(line) != null
              && rows.filter.keeps(line)
              && !(role == ColumnRole.STRUCTURE
                  ? rows.isGivenStructure(text)
                  : text.equalsIgnoreCase(given))) {
            others.add(Texts.quote(text));
          }
        });
    return others.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The option %1$s puts every row on %2$s, although the column %3$s names %4$s. If each row belongs to the %1$s that it names, send the file without that option, and withdraw this import if it was stored."
                .formatted(
                    option,
                    Texts.quote(given),
                    rows.layout.heading(column).quoted(),
                    Figures.list(List.copyOf(others), "and")));
  }
}
