package io.rebarwatch.service.imports.inventory;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.inventory.InventoryField.Match;
import io.rebarwatch.service.imports.values.ImportOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which field each column of a table of structures or members sets, and in which unit. */
final class InventoryColumns {
  private final Table table;
  private final Map<Integer, Match> byIndex = new TreeMap<>();
  private final List<Heading> leftOut = new ArrayList<>();
  private final boolean hasMembers;
  private final @Nullable Line unitsRow;

  /** Throws {@link FileFault} if a column or its unit is unknown. */
  InventoryColumns(Table table, ImportOptions options) {
    this.table = table;

    InventoryHeader.require(table, options);
    List<Heading> headings = Heading.all(table.header());
    Map<Integer, InventoryField> named = InventoryHeader.named(headings, options);
    named.forEach((column, field) -> byIndex.put(column, new Match(field, "")));
    hasMembers =
        IntStream.range(0, headings.size())
            .filter(i -> !named.containsKey(i) && !options.ignores(headings.get(i)))
            .mapToObj(i -> InventoryField.of(headings.get(i)))
            .anyMatch(match -> match != null && match.field().equals(InventoryField.MEMBER));
    for (int i = 0; i < headings.size(); i++) {
      if (!named.containsKey(i)
          && !headings.get(i).text().isEmpty()
          && !options.ignores(headings.get(i))) {
        add(i, headings.get(i), named.values());
      }
    }
    if (indexOf(InventoryField.STRUCTURE) < 0
        && options.text("structure") == null
        && (hasMembers || indexOf(InventoryField.NAME) < 0)) {
      throw FileFault.settledBy(
          "structure",
          "The table has no column 'Structure'. Add one with each structure's id, or name the structure of all its rows with the option structure.");
    }

    unitsRow = table.below().stream().limit(1).filter(this::isRowOfUnits).findFirst().orElse(null);
    byIndex.replaceAll(this::withUnit);
  }

  /**
   * Gives a column its field. A column that cannot be used is left out if the options name any
   * column. Otherwise the file is refused.
   */
  private void add(int column, Heading heading, Collection<InventoryField> named) {
    Match match = hasMembers ? InventoryField.of(heading) : InventoryField.ofStructure(heading);
    boolean lacksMember = match != null && match.field().ofMember() && !hasMembers;
    if (!named.isEmpty() && (match == null || lacksMember || named.contains(match.field()))) {
      leftOut.add(heading);
    } else if (match != null && !lacksMember && indexOf(match.field()) < 0) {
      byIndex.put(column, match);
    } else {
      throw InventoryHeader.unknown(
          table,
          "ignore",
          "The column %s %s. Rename it, or leave it out with the option ignore. Or name the columns to read with the options structureColumn, nameColumn and yearColumn, which leaves out all that are unknown."
              .formatted(
                  heading.quoted(),
                  match == null
                      ? "is not known"
                      : lacksMember
                          ? "describes a member, but the table has no column 'Member'"
                          : "repeats an earlier one"));
    }
  }

  boolean hasMembers() {
    return hasMembers;
  }

  List<Heading> leftOut() {
    return leftOut;
  }

  /**
   * True for a row of units: it has no number, and has a unit such as "mm" under a heading such as
   * "Width".
   */
  boolean isRowOfUnits(Line line) {
    List<Integer> numbers = indexesOf(FieldKind::isNumber);
    return !line.text(indexOf(InventoryField.BUILT_ON)).matches(".*\\d.*")
        && numbers.stream().noneMatch(i -> line.text(i).matches("[A-Z]?[ +-]?\\d.*"))
        && numbers.stream()
            .anyMatch(
                i ->
                    !Heading.keyOf(line.text(i)).isEmpty()
                        && requireNonNull(byIndex.get(i)).field().kind().factor(line.text(i))
                            != null);
  }

  private Match withUnit(int column, Match inHeading) {
    FieldKind kind = inHeading.field().kind();
    String below = below(column);
    String unit = below.isEmpty() || !kind.isNumber() ? inHeading.unit() : below;
    String heading = Texts.quote(table.header().text(column));
    if (kind.isNumber() && !unit.isEmpty() && kind.factor(unit) == null) {
      throw FileFault.of(
          "The column "
              + heading
              + " must be in "
              + kind.units()
              + ". Convert it, and say so in its heading.");
    }
    if (!inHeading.unit().isEmpty()
        && !Objects.equals(kind.factor(unit), kind.factor(inHeading.unit()))) {
      throw FileFault.of(
          "The column "
              + heading
              + " has the unit "
              + Texts.quote(below)
              + " below it. Remove the one that is wrong.");
    }
    return new Match(inHeading.field(), unit);
  }

  private String below(int column) {
    String text = unitsRow == null ? "" : Heading.unbracketed(unitsRow.text(column));
    return SpreadsheetText.isPlaceholder(text) ? "" : text;
  }

  Map<Integer, Match> all() {
    return byIndex;
  }

  /** The index of the field's column; -1 if the table has none. */
  int indexOf(InventoryField field) {
    return byIndex.entrySet().stream()
        .filter(column -> column.getValue().field().equals(field))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(-1);
  }

  List<Integer> indexesOf(Predicate<FieldKind> kind) {
    return byIndex.entrySet().stream()
        .filter(column -> kind.test(column.getValue().field().kind()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The headings of dates, each with the form that the row of units gives it, as in dd/mm/yyyy. */
  List<Heading> dateHeadings() {
    return indexesOf(kind -> kind == FieldKind.DATE).stream()
        .map(i -> table.header().text(i) + (below(i).isEmpty() ? "" : " (" + below(i) + ")"))
        .map(Heading::of)
        .toList();
  }

  /** True for the header and the row of units, wherever they stand. */
  boolean isHeading(Line line) {
    return line.repeats(table.header()) || (unitsRow != null && line.repeats(unitsRow));
  }
}
