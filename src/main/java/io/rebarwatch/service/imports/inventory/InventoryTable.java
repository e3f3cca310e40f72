package io.rebarwatch.service.imports.inventory;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.RowAlignment;
import io.rebarwatch.service.imports.files.SingleQuotes;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.files.SummaryRows;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.values.DateReader;
import io.rebarwatch.service.imports.values.DecimalMark;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.NumberReader;
import io.rebarwatch.service.imports.values.Preset;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.imports.values.WrittenTime;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.References;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table with one member or one structure a row, read into the values that it gives each
 * structure.
 */
final class InventoryTable {
  private static final int MOST_MEMBERS = 100_000;
  private static final int MOST_STRUCTURES = 150_000;

  /**
   * One row.
   *
   * @param member empty in a table without members
   * @param values a JSON object of the cells that are filled, by their fields' paths
   * @param refusal null unless the row cannot be read
   */
  record Entry(long row, String member, String values, @Nullable Refusal refusal) {}

  private final Table table;
  private final ImportOptions options;
  private final int thisYear;
  private final InventoryColumns columns;
  private final Map<String, String> facts = new LinkedHashMap<>();
  private final SortedSet<Long> totals = new TreeSet<>();
  private final NumberReader numbers;
  private final DateReader dates;
  private final RowAlignment alignment;
  private final KeptRows kept;
  private final RowNotes notes = new RowNotes();
  private long leftOut;

  InventoryTable(Table table, ImportOptions options, int thisYear) {
    this.options = options;
    this.thisYear = thisYear;
    this.table = table;
    columns = new InventoryColumns(table, options);
    numbers = new NumberReader(options.decimal(), table.lines().separator());
    dates = new DateReader(options.dateOrder(), columns.dateHeadings());
    alignment = new RowAlignment(table, columns.indexesOf(FieldKind::isNumber));
    kept = new KeptRows(table.header(), options.all("keep"));
    forEachRow(this::detectFormats);
    if (!totals.isEmpty()) {
      facts.put("skipped", totals.size() + " as totals, the first in row " + totals.first());
    }
    facts.putAll(table.lines().facts());
    facts.put("headerRow", String.valueOf(table.header().number()));
    facts.put(
        "columns",
        columns.all().entrySet().stream()
            .map(
                column ->
                    Texts.quote(table.header().text(column.getKey()))
                        + " as "
                        + column.getValue().field().path())
            .collect(Collectors.joining("; ")));
    if (!columns.leftOut().isEmpty()) {
      facts.put(
          "columnsLeftOut", Figures.some(columns.leftOut().stream().map(Heading::quoted).toList()));
    }
    Preset.named(options.orEmpty("preset"))
        .ifPresent(preset -> facts.put("preset", preset.description()));
    if (isPacked() || options.flag("west")) {
      facts.put(
          "coordinates",
          (isPacked() ? "packed as DDMMSSss" : "decimal degrees")
              + (options.flag("west") ? ", with every longitude west" : ""));
    }
    facts.put("decimal", numbers.settle());
    facts.put(
        "dateOrder",
        dates.settle(table.lines().separator() == ';' || numbers.mark() == DecimalMark.COMMA));
  }

  private boolean isPacked() {
    return options.orEmpty("coordinates").equals("packed");
  }

  /** Goes through the rows that are kept, and counts the others. */
  private void forEachRow(Consumer<Line> action) {
    int most = hasMembers() ? MOST_MEMBERS : MOST_STRUCTURES;
    AtomicInteger count = new AtomicInteger();
    leftOut = 0;
    table
        .lines()
        .read(
            written -> {
              Line line =
                  options.orEmpty("quote").equals("'")
                      ? SingleQuotes.removed(written, table)
                      : written;
              if (line.number() <= table.header().number()
                  || line.isBlank()
                  || isComment(line)
                  || columns.isHeading(written)) {
                return true;
              }
              if (!kept.keeps(line) && misalignment(line) == null) {
                leftOut++;
              } else if (count.incrementAndGet() > most) {
                throw FileFault.tooLarge(
                    "The table has more than %d rows, which is the limit. Split it."
                        .formatted(most));
              } else if (isTotal(line)) {
                totals.add(line.number());
              } else if (columns.isRowOfUnits(line)) {
                throw FileFault.of(
                    "Row %d gives other units than the header: %s. Send each table as a file of its own."
                        .formatted(line.number(), line.quoted()));
              } else {
                action.accept(line);
              }
              return true;
            });
  }

  /**
   * Why a row's cells do not stand under their headings; null if they do. With the option {@code
   * quote}, a short row is a fault too, since a program wrote the file and leaves out no cell.
   */
  private @Nullable String misalignment(Line line) {
    boolean cutShort =
        options.text("quote") != null
            && table.lines().separator() != 0
            && line.width() < table.header().filledWidth();
    return cutShort
        ? "The row has %d cells, but the header has %d, so it may have been cut short. Complete it."
            .formatted(line.width(), table.header().filledWidth())
        : alignment.fault(line);
  }

  /**
   * True for a row of totals. A member or a structure may be called "Median" or "Max", but not
   * "Total".
   */
  private boolean isTotal(Line line) {
    String member =
        line.text(columns.indexOf(hasMembers() ? InventoryField.MEMBER : InventoryField.BUILT_ON));
    return SummaryRows.isTotal(line)
        && (member.isEmpty()
            || SpreadsheetText.isPlaceholder(member)
            || !line.firstText().matches("(?i)median|max|min")
            || (member.equals(line.firstText()) && !member.equalsIgnoreCase("median")));
  }

  private static boolean isComment(Line line) {
    return (line.text(0).startsWith("# ")
            || (SummaryRows.isComment(line) && line.filledWidth() == 1))
        && line.cells().stream().skip(1).noneMatch(cell -> WrittenNumber.of(cell) != null);
  }

  private void detectFormats(Line line) {
    columns
        .all()
        .forEach(
            (column, match) -> {
              FieldKind kind = match.field().kind();
              WrittenNumber number =
                  kind.isNumber() && !(kind == FieldKind.DEGREES && isPacked())
                      ? WrittenNumber.of(line.cell(column))
                      : null;
              WrittenTime timestamp = kind == FieldKind.DATE ? timestamp(line.text(column)) : null;
              if (number != null) {
                numbers.note(
                    number,
                    line,
                    column,
                    value -> kind != FieldKind.DEGREES && !"m".equals(match.unit()));
              } else if (timestamp != null) {
                dates.note(timestamp, line, column);
              }
            });
  }

  private @Nullable WrittenTime timestamp(String text) {
    return WrittenTime.of(text, table.lines().countsFrom1904(), thisYear);
  }

  Map<String, String> facts() {
    return facts;
  }

  boolean hasMembers() {
    return columns.hasMembers();
  }

  /** True if the rows name their structures by the owner's ids, and not by their names. */
  boolean hasIds() {
    return columns.indexOf(InventoryField.STRUCTURE) >= 0 || options.text("structure") != null;
  }

  /** How many rows the option {@code keep} has left out. */
  long leftOut() {
    return leftOut;
  }

  /** What deserves a second look, once {@link #structures} has been called. */
  List<String> notes() {
    return Stream.concat(
            Stream.of(
                    "%s left out. Only those are taken whose %s."
                        .formatted(
                            leftOut == 1 ? "1 row is" : leftOut + " rows are", kept.inWords()))
                .filter(note -> leftOut > 0),
            notes.all().stream())
        .toList();
  }

  /**
   * The rows of each structure, by the id or name that the file gives it, in the file's order. Rows
   * that name no structure have the empty key.
   */
  Map<String, List<Entry>> structures() {
    Map<String, List<Entry>> structures = new LinkedHashMap<>();
    InventoryCells cells =
        new InventoryCells(columns.all(), numbers, dates, this::timestamp, isPacked());
    Coordinates coordinates = new Coordinates(isPacked(), options.flag("west"), notes);
    int structureColumn =
        columns.indexOf(hasIds() ? InventoryField.STRUCTURE : InventoryField.NAME);
    int memberColumn = columns.indexOf(InventoryField.MEMBER);
    forEachRow(
        line -> {
          String own = SpreadsheetText.note(SpreadsheetText.name(line.text(structureColumn)));
          String structure =
              References.plain(own.isEmpty() ? options.structure() : Texts.printable(own, 201));
          String member = Texts.printable(line.text(memberColumn), 101);
          Entry entry;
          try {
            String fault = misalignment(line);
            if (fault != null) {
              throw new RefusedException("malformed", null, fault);
            }
            ObjectNode values = cells.values(line);
            coordinates.settle(line.number(), structure, values);
            if (values.path("builtOn").asText().compareTo(String.valueOf(thisYear + 1)) >= 0) {
              notes.add(
                  line.number(),
                  "The year of building lies in the future. No reading counts until then.");
            }
            entry = new Entry(line.number(), member, Json.write(values), null);
          } catch (RefusedException e) {
            entry = new Entry(line.number(), member, "{}", e.refusal());
          }
          structures.computeIfAbsent(structure, unused -> new ArrayList<>(1)).add(entry);
        });
    coordinates.finish();
    return structures;
  }
}
