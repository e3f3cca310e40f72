package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.engine.common.Require;
import io.rebarwatch.service.imports.files.ColumnSummary;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.inventory.StructureIds.Target;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.Preset;
import io.rebarwatch.service.ingest.listing.StoredEvents;
import io.rebarwatch.service.structures.StructureLocks;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes a table of structures or of members. */
@Singleton
public class Inventories {
  private final Structures structures;
  private final StructureLocks locks;
  private final StoredEvents events;

  Inventories(Structures structures, StructureLocks locks, StoredEvents events) {
    this.events = events;
    this.structures = structures;
    this.locks = locks;
  }

  /** Throws {@link FileFault}, with the file's columns once it has any. */
  public InventoryReport take(TableFile file, ImportOptions options, @Nullable String by) {
    if (options.text("structure") != null) {
      Require.id("structure", structures.references().idOf(options.structure()));
    }
    Table found = InventoryHeader.find(file, options);
    try {
      InventoryTable table =
          new InventoryTable(found, options, LocalDate.now(ZoneOffset.UTC).getYear());
      List<Target> targets =
          new StructureIds(structures, table, options.orEmpty("idPrefix")).targets();
      InventoryImport work =
          new InventoryImport(structures, locks, events, table, options.dryRun(), by);
      work.take(targets);
      return work.report(options.dryRun() ? ColumnSummary.of(found) : null);
    } catch (FileFault fault) {
      throw fault.withColumns(ColumnSummary.of(found));
    }
  }

  /** True if a table with these columns describes structures, and so holds no readings. */
  public static boolean isInventory(List<ColumnSummary> columns) {
    List<String> headings = columns.stream().map(ColumnSummary::heading).toList();
    Set<InventoryField> fields =
        headings.stream()
            .map(heading -> InventoryField.ofStructure(Heading.of(heading)))
            .filter(Objects::nonNull)
            .map(InventoryField.Match::field)
            .collect(Collectors.toSet());
    return Preset.fitting(headings).isPresent()
        || fields.containsAll(Set.of(InventoryField.NAME, InventoryField.BUILT_ON))
        || fields.containsAll(Set.of(InventoryField.STRUCTURE, InventoryField.BUILT_ON))
        || fields.contains(InventoryField.BAR_COUNT)
        || fields.containsAll(Set.of(InventoryField.WIDTH, InventoryField.HEIGHT));
  }
}
