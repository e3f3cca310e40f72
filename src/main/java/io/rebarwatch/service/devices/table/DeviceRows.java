package io.rebarwatch.service.devices.table;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.SerialDates;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.NumberReader;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.structures.References;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table with one channel a row. The headings are the fields of a channel, with {@code
 * device} and {@code source}.
 */
final class DeviceRows {
  static final List<String> CHANNEL_FIELDS =
      Stream.of(Channel.class.getRecordComponents()).map(RecordComponent::getName).toList();

  /**
   * Ids that a spreadsheet takes for numbers, losing their leading zeros and last digits. An export
   * puts an apostrophe before them.
   */
  static final Pattern LIKE_A_NUMBER = Pattern.compile("0\\d+|\\d{12,}|\\d+[eE]\\d+");

  private static final List<String> HEADINGS =
      Stream.concat(Stream.of("device", "source"), CHANNEL_FIELDS.stream()).toList();
  private static final List<String> REQUIRED =
      List.of("device", "source", "field", "structure", "member", "type", "unit");
  private static final Set<String> NUMBERS = Set.of("baseline", "scale", "min", "max", "depthMm");
  private static final int MOST_ROWS = 50_000;
  private static final int LONGEST_CELL = 300;

  private final Table table;
  private final NumberReader numbers;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Map<String, List<Line>> byDevice = new LinkedHashMap<>();

  /** Throws {@link FileFault} if the table as a whole cannot be read. */
  DeviceRows(TableFile file, ImportOptions options) {
    table = file.table(DeviceRows::score, options.encoding(), options.text("sheet"));
    numbers = new NumberReader(options.decimal(), table.lines().separator());
    Line header = table.header();
    for (int column = 0; column < header.filledWidth(); column++) {
      String heading = known(header.text(column));
      if (heading == null || columns.put(heading, column) != null) {
        throw FileFault.of(
            "The heading %s is unknown, or stands twice. The headings are %s."
                .formatted(Texts.quote(header.text(column)), String.join(", ", HEADINGS)));
      }
    }
    if (!columns.keySet().containsAll(REQUIRED)) {
      throw FileFault.of(
          "The table needs the columns %s. Export the devices to get such a table."
              .formatted(Figures.list(REQUIRED, "and")));
    }
    table.lines().read(this::note);
    numbers.settle();
    if (byDevice.isEmpty()) {
      throw FileFault.of("The table has no rows under its header. Give one row for each channel.");
    }
  }

  /** The rows of each device. */
  Collection<List<Line>> devices() {
    return byDevice.values();
  }

  private boolean note(Line line) {
    if (line.number() <= table.header().number()
        || line.isBlank()
        || line.repeats(table.header())) {
      return true;
    }
    if (line.number() > MOST_ROWS
        || line.filledWidth() > columns.size()
        || line.cells().stream().anyMatch(cell -> cell.text().length() > LONGEST_CELL)) {
      throw FileFault.of(
          line.number() > MOST_ROWS
              ? "A table of devices may have %d rows. Split it between two devices."
                  .formatted(MOST_ROWS)
              : "Row %d has more cells than the header, or a cell of over %d characters. Check its separators and quotes."
                  .formatted(line.number(), LONGEST_CELL));
    }
    byDevice
        .computeIfAbsent(Uplink.lower(writtenId(line)), unused -> new ArrayList<>())
        .add(new Line(line.number(), List.copyOf(line.cells().subList(0, line.filledWidth()))));
    for (String field : NUMBERS) {
      WrittenNumber number = WrittenNumber.of(cell(line, field));
      if (number != null) {
        numbers.note(number, line, requireNonNull(columns.get(field)), value -> true);
      }
    }
    return true;
  }

  String writtenId(Line line) {
    return text(line, "device");
  }

  /**
   * The row's source. Throws {@link InvalidInputException} if the row does not name its device
   * beyond doubt.
   */
  String source(Line line) {
    if (SpreadsheetText.isRoundedId(writtenId(line))) {
      throw new InvalidInputException(
          "device",
          "has been turned into a rounded number by a spreadsheet. Format the column as text, and enter the id again");
    }
    return text(line, "source");
  }

  /**
   * Null for a row that names only a device and its source. Throws {@link InvalidInputException}.
   */
  @Nullable Channel channel(Line line, References references) {
    ObjectNode json = Json.object();
    for (String field : CHANNEL_FIELDS) {
      Cell cell = cell(line, field);
      if (cell.isEmpty()) {
        continue;
      }
      if (NUMBERS.contains(field)) {
        json.put(field, number(field, cell));
      } else if (field.equals("structure")) {
        json.put(field, references.idOf(text(line, field)));
      } else {
        json.put(
            field,
            cell.typed() && (field.equals("from") || field.equals("to"))
                ? date(field, cell)
                : text(line, field));
      }
    }
    return json.isEmpty() ? null : RecordBinder.bind(json, Channel.class);
  }

  private double number(String field, Cell cell) {
    WrittenNumber written = WrittenNumber.of(cell);
    BigDecimal value =
        written == null || written.lessThan() || !written.unit().isEmpty()
            ? null
            : numbers.value(written);
    if (value == null || !Double.isFinite(value.doubleValue())) {
      throw new InvalidInputException(
          field, "must be a number, but is " + Texts.quote(cell.text()));
    }
    return value.doubleValue();
  }

  /**
   * Reads a workbook's date cell. A cell with a time of day is refused, because it has no time
   * zone.
   */
  private String date(String field, Cell cell) {
    if (!cell.text().matches("\\d{5}(\\.0*)?")) {
      throw new InvalidInputException(
          field, "must be a date, or a text such as 2026-03-01T09:00:00Z");
    }
    return SerialDates.toTime(new BigDecimal(cell.text()), table.lines().countsFrom1904())
        .toLocalDate()
        .toString();
  }

  private Cell cell(Line line, String field) {
    return line.cell(columns.getOrDefault(field, -1));
  }

  private String text(Line line, String field) {
    String text = cell(line, field).text();
    return text.startsWith("'") && LIKE_A_NUMBER.matcher(text.substring(1)).matches()
        ? text.substring(1)
        : SpreadsheetText.unguarded(text);
  }

  private static int score(Line line) {
    Set<String> found =
        line.cells().stream()
            .map(cell -> known(cell.text()))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return found.size() + (found.containsAll(REQUIRED) ? Table.COMPLETE : 0);
  }

  private static @Nullable String known(String heading) {
    return HEADINGS.stream().filter(heading::equalsIgnoreCase).findAny().orElse(null);
  }
}
