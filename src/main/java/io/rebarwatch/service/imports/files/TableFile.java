package io.rebarwatch.service.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.web.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Recognises a file by its content, and finds the table in it. */
public final class TableFile implements AutoCloseable {
  private static final int HEAD_BYTES = 16_384;

  /** Workbooks whose texts take more memory than this are read one at a time. */
  private static final long LARGE_BYTES = 16 << 20;

  private static final Semaphore LARGE = new Semaphore(1);

  private final Path file;
  private @Nullable ReadableWorkbook workbook;
  private boolean large;

  public TableFile(Path file) {
    this.file = file;
  }

  /** The table, with the separator or on the sheet that gives the best header. */
  public Table table(
      Table.HeaderScorer scorer, @Nullable Charset encoding, @Nullable String sheet) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
      if (start.equals("504b0304")) {
        return onSheet(sheets(sheet), scorer);
      }
      if (start.equals("d0cf11e0")) {
        throw FileFault.of(
            "The file is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.");
      }
      if (start.equals("25504446") || start.startsWith("1f8b")) {
        throw FileFault.of(
            "The file is a PDF or a gzip archive. Send the table itself, as CSV, TSV or xlsx.");
      }
      return bySeparator(
          TextLines.candidates(file, head, TextEncoding.of(file, head, encoding)), scorer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Table bySeparator(List<Lines> candidates, Table.HeaderScorer scorer) {
    List<Table> found = new ArrayList<>();
    FileFault fault = null;
    for (Lines lines : candidates) {
      try {
        Table.find(lines, scorer).ifPresent(found::add);
      } catch (FileFault e) {
        fault = fault == null ? e : fault;
      }
    }
    if (fault != null && found.stream().allMatch(table -> table.score() == 0)) {
      throw fault;
    }
    return best(found);
  }

  private static Table onSheet(List<SheetLines> sheets, Table.HeaderScorer scorer) {
    // Only the best sheet so far is kept, as a workbook may have very many.
    List<Table> found = List.of();
    List<SheetLines> filled = new ArrayList<>();
    for (SheetLines sheet : sheets) {
      Table table = Table.find(sheet, scorer).orElse(null);
      if (table != null && table.isComplete() && !table.below().isEmpty()) {
        filled.add(sheet);
        found = List.of(table);
      } else if (table != null && filled.isEmpty()) {
        found = List.of(best(Stream.concat(found.stream(), Stream.of(table)).toList()));
      }
    }
    if (filled.size() > 1) {
      throw FileFault.settledBy(
          "sheet",
          "The sheets "
              + names(filled.stream().map(SheetLines::name))
              + " each hold a table. Send the workbook once for each, naming it with the option sheet.");
    }
    return best(found);
  }

  private static Table best(List<Table> found) {
    return found.stream()
        .max(
            Comparator.comparingInt(Table::score).thenComparingInt(table -> table.header().width()))
        .orElseThrow(
            () ->
                FileFault.of(
                    "The file is empty. Send a table, with its header, as the request's body."));
  }

  /** The sheet of that name or number, or else all that are not hidden. */
  private List<SheetLines> sheets(@Nullable String wanted) {
    ReadableWorkbook book = open();
    List<Sheet> all = book.getSheets().toList();
    List<Sheet> chosen =
        all.stream()
            .filter(
                sheet ->
                    wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : requireNonNullElse(sheet.getName(), "").strip().equalsIgnoreCase(wanted))
            .toList();
    if (chosen.isEmpty()) {
      chosen =
          all.stream()
              .filter(sheet -> String.valueOf(sheet.getIndex() + 1).equals(wanted))
              .toList();
    }
    if (chosen.isEmpty()) {
      throw FileFault.settledBy(
          "sheet",
          "The option sheet must name one of the workbook's sheets: "
              + names(all.stream().map(Sheet::getName))
              + ".");
    }
    return chosen.stream().map(sheet -> new SheetLines(sheet, book.isDate1904())).toList();
  }

  private ReadableWorkbook open() {
    if (workbook != null) {
      return workbook;
    }
    try {
      WorkbookGuard guard = WorkbookGuard.check(file);
      if (guard.keptBytes() > LARGE_BYTES) {
        large = LARGE.tryAcquire();
        if (!large) {
          throw new ProblemException(
              429, "Another large workbook is being read. Send this one again in a moment.");
        }
      }
      workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(guard.hasStyles(), true));
      return workbook;
    } catch (FileFault | ProblemException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw SheetLines.damaged();
    }
  }

  private static String names(Stream<String> sheets) {
    return sheets
        .limit(50)
        .map(name -> Texts.quote(String.valueOf(name)))
        .collect(Collectors.joining(", "));
  }

  @Override
  public void close() {
    if (large) {
      large = false;
      LARGE.release();
    }
    try {
      if (workbook != null) {
        workbook.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
