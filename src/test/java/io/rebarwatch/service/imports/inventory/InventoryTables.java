package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.values.ImportOptions;

/** Reads a table of members without a database, for the fuzzer. */
public final class InventoryTables {
  private InventoryTables() {}

  public static void read(TableFile file, ImportOptions options) {
    new InventoryTable(InventoryHeader.find(file, options), options, 2026).structures();
  }
}
