package io.rebarwatch.service.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Texts;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook. Cells formatted as dates, times or percentages are read as they show.
 */
final class SheetLines implements Lines {
  /** A spreadsheet shows 15 digits. Any further ones are the noise of binary fractions. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|general");
  private static final double LAST_SERIAL = 2_958_465;

  private enum Shown {
    NUMBER,
    PERCENT,
    DATE,
    DATE_AND_TIME
  }

  private final Sheet sheet;
  private final boolean from1904;
  private final Map<Integer, Shown> formats = new HashMap<>();

  SheetLines(Sheet sheet, boolean from1904) {
    this.sheet = sheet;
    this.from1904 = from1904;
  }

  static FileFault damaged() {
    return FileFault.of(
        "The workbook is damaged, or was cut short. Open it, save it again as xlsx or CSV, and send the whole file.");
  }

  String name() {
    return sheet.getName();
  }

  @Override
  public void read(Predicate<Line> visitor) {
    try (Stream<Row> stream = sheet.openStream()) {
      Iterator<Row> rows = stream.iterator();
      long number = 0;
      for (Row row = next(rows); row != null; row = next(rows)) {
        number = Math.max(number + 1, row.getRowNum());
        List<Cell> cells = new ArrayList<>(row.getCellCount());
        row.forEach(cell -> cells.add(cell == null ? Cell.EMPTY : cell(cell)));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!visitor.test(new Line(number, cells))) {
          return;
        }
      }
    } catch (IOException | org.dhatim.fastexcel.reader.ExcelReaderException e) {
      throw damaged();
    }
  }

  private static @Nullable Row next(Iterator<Row> rows) {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException e) {
      throw damaged();
    }
  }

  private Cell cell(org.dhatim.fastexcel.reader.Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      String formula = requireNonNullElse(cell.getFormula(), "");
      boolean neverWorkedOut =
          cell.getType() == CellType.FORMULA
              && !formula.isEmpty()
              && cell.getValue() == null
              && !formula.contains("\"\"");
      return Cell.of(
          neverWorkedOut
              ? "=" + formula
              : Objects.toString(cell.getValue(), requireNonNullElse(cell.getRawValue(), "")));
    }
    if (number.scale() < -30 || number.scale() > 400) {
      return new Cell(number.round(DIGITS).toString(), true);
    }
    Integer format = cell.getDataFormatId();
    Shown shown =
        format == null
            ? Shown.NUMBER
            : formats.computeIfAbsent(format, id -> shown(id, cell.getDataFormatString()));
    if (shown == Shown.PERCENT) {
      return new Cell(plain(number.movePointRight(2)) + "%", true);
    }
    if (shown == Shown.NUMBER || number.signum() < 0 || number.doubleValue() > LAST_SERIAL) {
      return new Cell(plain(number), true);
    }
    LocalDateTime time = SerialDates.toTime(number, from1904);
    if (number.doubleValue() < 1) {
      return Cell.of(time.toLocalTime().toString());
    }
    boolean dateAlone = shown == Shown.DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT);
    return Cell.of(dateAlone ? time.toLocalDate().toString() : time.toString());
  }

  private static String plain(BigDecimal number) {
    return (number.scale() > 0 ? number.round(DIGITS) : number)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** The numbers are those of the formats built into ECMA-376, which a file need not spell out. */
  private static Shown shown(int id, @Nullable String format) {
    if (format == null) {
      boolean date = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      return date ? Shown.DATE : id == 9 || id == 10 ? Shown.PERCENT : Shown.NUMBER;
    }
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("%")) {
      return Shown.PERCENT;
    }
    if (codes.contains("h") || codes.contains("ss")) {
      return Shown.DATE_AND_TIME;
    }
    return codes.contains("y") || codes.contains("d") ? Shown.DATE : Shown.NUMBER;
  }

  @Override
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("format", "xlsx");
    facts.put("sheet", Texts.printable(name(), 100));
    return facts;
  }

  @Override
  public boolean countsFrom1904() {
    return from1904;
  }
}
