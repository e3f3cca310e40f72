package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.inventory.InventoryField.Match;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.Preset;
import io.rebarwatch.service.platform.json.Json;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds an inventory's header. If the header has a column of members, each row is a member.
 * Otherwise each row is a structure.
 */
final class InventoryHeader {
  /** The options that name a column, and the field that each gives it. */
  static final List<Map.Entry<String, InventoryField>> COLUMN_OPTIONS =
      List.of(
          Map.entry("structureColumn", InventoryField.STRUCTURE),
          Map.entry("nameColumn", InventoryField.NAME),
          Map.entry("yearColumn", InventoryField.BUILT_ON),
          Map.entry("latitudeColumn", InventoryField.LATITUDE),
          Map.entry("longitudeColumn", InventoryField.LONGITUDE));

  private InventoryHeader() {}

  /**
   * Finds the likeliest header, which may be incomplete. A header of members is tried first,
   * because the title above it could pass for a header of structures.
   */
  static Table find(TableFile file, ImportOptions options) {
    Table members =
        file.table(line -> score(line, options, true), options.encoding(), options.text("sheet"));
    return members.isComplete()
        ? members
        : file.table(
            line -> score(line, options, false), options.encoding(), options.text("sheet"));
  }

  private static int score(Line line, ImportOptions options, boolean withMembers) {
    List<Heading> headings = Heading.all(line);
    Map<Integer, InventoryField> fields = new HashMap<>();
    for (int i = 0; i < headings.size(); i++) {
      Match match =
          withMembers
              ? InventoryField.of(headings.get(i))
              : InventoryField.ofStructure(headings.get(i));
      if (match != null) {
        fields.put(i, match.field());
      }
    }
    Map<Integer, InventoryField> named = named(headings, options);
    fields.putAll(named);
    boolean complete =
        fields.size() > 1
            && named.size() == given(options).size()
            && (withMembers
                ? fields.containsValue(InventoryField.MEMBER)
                : fields.containsValue(InventoryField.STRUCTURE)
                    || fields.containsValue(InventoryField.NAME));
    return fields.size() + named.size() + (complete ? Table.COMPLETE : 0);
  }

  static List<Map.Entry<String, InventoryField>> given(ImportOptions options) {
    return COLUMN_OPTIONS.stream().filter(option -> options.text(option.getKey()) != null).toList();
  }

  /** The fields that the options give to columns, by the columns' indexes. */
  static Map<Integer, InventoryField> named(List<Heading> headings, ImportOptions options) {
    Map<Integer, InventoryField> named = new HashMap<>();
    for (Map.Entry<String, InventoryField> option : given(options)) {
      int column = Heading.find(headings, options.orEmpty(option.getKey()));
      if (column >= 0 && !headings.get(column).text().isEmpty()) {
        named.putIfAbsent(column, option.getValue());
      }
    }
    return named;
  }

  /** Throws {@link FileFault} unless the header is complete. */
  static void require(Table table, ImportOptions options) {
    if (table.isComplete()) {
      return;
    }
    String likeliest =
        "The likeliest header is row %d: %s."
            .formatted(table.header().number(), table.header().quoted());
    Collection<InventoryField> found = named(Heading.all(table.header()), options).values();
    for (Map.Entry<String, InventoryField> option : given(options)) {
      if (!found.contains(option.getValue())) {
        throw FileFault.settledBy(
            option.getKey(),
            "The option %s is %s, but must name a column that no other option names. %s"
                .formatted(
                    option.getKey(), Texts.quote(options.orEmpty(option.getKey())), likeliest));
      }
    }
    throw unknown(
        table,
        "structureColumn",
        "No header with a column 'Structure', 'Name' or 'Member' was found. %s Name the columns with the options structureColumn, nameColumn and yearColumn, or rename them."
            .formatted(likeliest));
  }

  /** The refusal of a table with unknown columns. If a preset fits them, it says that instead. */
  static FileFault unknown(Table table, String option, String message) {
    return Preset.fitting(table.header().cells().stream().map(Cell::text).toList())
        .map(
            preset ->
                FileFault.settledBy(
                    "preset",
                    "The table has the columns of the preset %s: %s. If it is that, choose this preset. Otherwise name the columns to read."
                        .formatted(Json.name(preset), preset.description())))
        .orElseGet(
            () ->
                FileFault.settledBy(
                    option, message + " The known columns are " + InventoryField.known() + "."));
  }
}
