package io.rebarwatch.service.imports.values;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.ingest.parsing.EpochUnit;
import io.rebarwatch.service.platform.web.Parameters;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An import's query parameters. An unknown one is refused, so that a misspelt dryRun cannot store a
 * file.
 */
public final class ImportOptions {
  /** A parameter of the query. */
  public record Option(String name, String description) {}

  private static final List<Option> COMMON =
      List.of(
          new Option("structure", "The structure of rows that name none, by its id or reference"),
          new Option("dateOrder", "dmy, mdy or ymd"),
          new Option("decimal", "point or comma"),
          new Option("encoding", "Of a text file, such as windows-1250"),
          new Option("sheet", "Of a workbook, by name or number"),
          new Option("ignore", "Columns to leave out. May be repeated"),
          new Option("name", "The name under which an import of readings is listed"),
          new Option("dryRun", "Show how the file is read, and store nothing"));

  public static final List<Option> FOR_INVENTORIES =
      Stream.concat(
              COMMON.stream(),
              Stream.of(
                  new Option("preset", "A stored set of an inventory's options: nbi or ontario"),
                  new Option(
                      "structureColumn",
                      "An inventory's column of ids. Once any column is named, unknown ones are left out"),
                  new Option("nameColumn", "An inventory's column of names"),
                  new Option("yearColumn", "An inventory's column of years or dates of building"),
                  new Option("latitudeColumn", "An inventory's column of latitudes"),
                  new Option("longitudeColumn", "An inventory's column of longitudes"),
                  new Option("coordinates", "decimal, or packed for DDMMSSss and DDDMMSSss"),
                  new Option("west", "Every longitude is west, with or without its minus sign"),
                  new Option(
                      "quote", "The character around an inventory's texts, if it is an apostrophe"),
                  new Option(
                      "keep",
                      "COLUMN=TEXT. May be repeated; an inventory's row is kept if it meets any"),
                  new Option(
                      "idPrefix",
                      "Put before the ids of an inventory, to keep them apart from another's")))
          .toList();

  public static final List<Option> FOR_READINGS =
      Stream.concat(
              COMMON.stream(),
              Stream.of(
                  new Option(
                      "defaultStructure",
                      "The same as structure, but it never overrides a column such as Bridge"),
                  new Option("member", "The member of rows that name none"),
                  new Option(
                      "timeZone", "Of times without an offset: Europe/Berlin, UTC or -07:00"),
                  new Option("column", "The one column to read from a logger's file"),
                  new Option(
                      "type",
                      "Where the file names none: "
                          + Figures.list(
                              EventType.withValue().stream().map(EventType::jsonName).toList(),
                              "or")),
                  new Option("unit", "Of the chosen column, or where the file names none"),
                  new Option("baseline", "Taken from each value, in the file's unit"),
                  new Option(
                      "scale",
                      "Multiplies each value less the baseline, to give a reading in the option unit"),
                  new Option("timeColumn", "The column of times, by heading or number"),
                  new Option(
                      "timeOfDayColumn",
                      "The column of times of day, where the dates are in another"),
                  new Option("time", "The date of rows that have none, such as 2025-05-14"),
                  new Option("memberColumn", "The column of members' ids, by heading or number"),
                  new Option(
                      "layout",
                      "grid: a survey with positions in its first row and column; matrix: one with readings alone"),
                  new Option(
                      "xColumn", "The column of a map's first coordinate, by heading or number"),
                  new Option(
                      "yColumn", "The column of a map's second coordinate, by heading or number"),
                  new Option("core", "The core of slices that name none"),
                  new Option("coreColumn", "The column of cores' names, by heading or number"),
                  new Option("depthColumn", "The column of slices' depths, by heading or number"),
                  new Option("depthUnit", "Of depths that name none: mm, cm or in"),
                  new Option(
                      "missing", "A text or number that stands for no reading. May be repeated"),
                  new Option("epochUnit", "Of times counted from 1970: s, ms, us or ns"),
                  new Option(
                      "sensorColumn",
                      "The column that names each row's sensor, by heading or number"),
                  new Option(
                      "filter",
                      "COLUMN=TEXT keeps only such rows, and COLUMN!=TEXT drops them. May be repeated"),
                  new Option(
                      "spot", "Rows without a sensor are spot readings, even if minutes apart"),
                  new Option(
                      "sensor",
                      "Of rows that name none; for a logger, the column's name unless given")))
          .toList();

  /** The options of readings and of inventories, each once. */
  public static final List<Option> ALL =
      Stream.concat(FOR_READINGS.stream(), FOR_INVENTORIES.stream()).distinct().toList();

  public static final List<Option> FOR_DEVICES =
      FOR_READINGS.stream()
          .filter(option -> Set.of("encoding", "sheet", "decimal").contains(option.name()))
          .toList();

  /** The options that are true or false. Without a value, they are true. */
  public static final Set<String> FLAGS = Set.of("dryRun", "spot", "west");

  public static final Set<String> REPEATABLE = Set.of("ignore", "filter", "missing", "keep");
  private static final int LONGEST = 200;

  private final Map<String, List<String>> values = new HashMap<>();

  public ImportOptions(Map<String, List<String>> query, List<Option> options) {
    List<String> known = options.stream().map(Option::name).toList();
    query.forEach(
        (name, given) -> {
          if (!known.contains(name)) {
            throw FileFault.settledBy(
                Texts.printable(name, 60),
                Texts.quote(name)
                    + " is no option of this route. The options are "
                    + String.join(", ", known)
                    + ".");
          }
          List<String> texts =
              given.stream().map(String::strip).filter(text -> !text.isEmpty()).distinct().toList();
          if (texts.size() > 1 && !REPEATABLE.contains(name)) {
            throw FileFault.settledBy(
                name, name + " is given more than once. Send the file once for each.");
          }
          if (texts.stream()
              .anyMatch(
                  text ->
                      !Texts.isOneLine(text)
                          || (text.length() > LONGEST && !name.equals("ignore")))) {
            throw FileFault.settledBy(
                name, name + " must be text of up to " + LONGEST + " characters, on one line.");
          }
          values.put(name, texts);
        });
    if (text("preset") != null) {
      Preset.named(orEmpty("preset"))
          .orElseThrow(() -> wrong("preset", "nbi or ontario"))
          .options()
          .forEach(
              (name, texts) ->
                  values.merge(
                      name,
                      texts,
                      (given, stored) ->
                          given.isEmpty() && !FLAGS.contains(name) ? stored : given));
    }
    FLAGS.forEach(this::flag);
    if (!orEmpty("coordinates").matches("(decimal|packed)?")) {
      throw wrong("coordinates", "decimal or packed");
    }
    if (!orEmpty("quote").matches("['\"]?")) {
      throw wrong("quote", "an apostrophe, or left out for the usual double quotes");
    }
    if (orEmpty("idPrefix").length() > 20) {
      throw wrong("idPrefix", "at most 20 characters long");
    }
    for (String id : List.of("idPrefix", "member")) {
      all(id).forEach(text -> Require.id(id, text));
    }
    timeZone();
    dateOrder();
    decimal();
    encoding();
    calibration();
    epochUnit();
    time();
    if (!orEmpty("layout").matches("(?i)(grid|matrix)?")) {
      throw wrong("layout", "grid or matrix");
    }
    if (text("depthUnit") != null && Units.DEPTH.conversion(orEmpty("depthUnit")).isEmpty()) {
      throw wrong("depthUnit", Units.DEPTH.choices());
    }
  }

  /** The same options of an import of readings, with one more. */
  public ImportOptions with(String name, String text) {
    Map<String, List<String>> more = new HashMap<>(values);
    more.put(name, List.of(text));
    return new ImportOptions(more, FOR_READINGS);
  }

  /** The structure of rows that name none, by its id or reference; empty if it is not given. */
  public String structure() {
    return requireNonNullElse(text("structure"), orEmpty("defaultStructure"));
  }

  public boolean isMatrix() {
    return orEmpty("layout").equalsIgnoreCase("matrix");
  }

  /** The date of rows that have none; empty if it is not given. */
  public String time() {
    // In a URL, an offset's plus sign may have turned into a space.
    String text = orEmpty("time").replaceFirst("(?<=:\\d\\d) (?=\\d\\d:?\\d*$)", "+");
    WrittenTime time = WrittenTime.of(text, false, 2000);
    if (!text.isEmpty()
        && (time == null || time.form() != WrittenTime.Form.PLAIN || time.shortYear())) {
      throw wrong("time", "a date such as 2025-05-14, or a time such as 2025-05-14T09:00:00Z");
    }
    return text;
  }

  public boolean dryRun() {
    return flag("dryRun");
  }

  public boolean flag(String name) {
    return values.containsKey(name) && !Boolean.FALSE.equals(Parameters.flag(name, text(name)));
  }

  /** Every value of an option that may be repeated. */
  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  public @Nullable String text(String name) {
    List<String> texts = all(name);
    return texts.isEmpty() ? null : texts.get(0);
  }

  /** The text, or an empty one. */
  public String orEmpty(String name) {
    return requireNonNullElse(text(name), "");
  }

  /** True if the option {@code ignore}, repeated or as a list with commas, names this column. */
  public boolean ignores(Heading heading) {
    return all("ignore").stream()
        .flatMap(list -> Stream.concat(Stream.of(list), Stream.of(list.split(",", -1))))
        .anyMatch(heading::isCalled);
  }

  public @Nullable ZoneId timeZone() {
    String text = text("timeZone");
    if (text == null) {
      return null;
    }
    return zone(text)
        .orElseThrow(
            () -> wrong("timeZone", "a zone such as Europe/Berlin, or an offset such as -07:00"));
  }

  /** A zone by its name or offset. In a URL, an offset's plus sign may have turned into a space. */
  public static Optional<ZoneId> zone(String text) {
    ZoneOffset offset =
        WrittenTime.offset(
            text.matches("\\d.*") ? "+" + text : text.replaceFirst("(?<=[A-Za-z]) (?=\\d)", "+"));
    return offset != null
        ? Optional.of(offset)
        : ZoneId.getAvailableZoneIds().stream()
            .filter(text::equalsIgnoreCase)
            .findFirst()
            .map(ZoneId::of);
  }

  public @Nullable DateOrder dateOrder() {
    return switch (orEmpty("dateOrder")
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?<=\\w)[-_/. ]", "")) {
      case "dmy", "dayfirst", "ddmmyyyy" -> DateOrder.DMY;
      case "mdy", "monthfirst", "mmddyyyy" -> DateOrder.MDY;
      case "ymd", "yearfirst", "yyyymmdd" -> DateOrder.YMD;
      case "" -> null;
      default -> throw wrong("dateOrder", "dmy, mdy or ymd");
    };
  }

  public @Nullable DecimalMark decimal() {
    return switch (orEmpty("decimal").toLowerCase(Locale.ROOT)) {
      case "point", "dot", "." -> DecimalMark.POINT;
      case "comma", "," -> DecimalMark.COMMA;
      case "" -> null;
      default -> throw wrong("decimal", "point or comma");
    };
  }

  public @Nullable Charset encoding() {
    String text = text("encoding");
    try {
      return text == null ? null : Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw wrong("encoding", "an encoding such as utf-8, windows-1250 or shift_jis");
    }
  }

  public @Nullable EpochUnit epochUnit() {
    String text = text("epochUnit");
    return text == null
        ? null
        : EpochUnit.named(text).orElseThrow(() -> wrong("epochUnit", "s, ms, us or ns"));
  }

  public Calibration calibration() {
    BigDecimal scale = number("scale", BigDecimal.ONE);
    if (scale.signum() == 0) {
      throw wrong("scale", "a number other than 0");
    }
    return new Calibration(number("baseline", BigDecimal.ZERO), scale);
  }

  private BigDecimal number(String name, BigDecimal unlessGiven) {
    String text = text(name);
    if (text != null
        && !text.matches("[+-]?(\\d{1,15}(\\.\\d{0,20})?|\\.\\d{1,20})([eE][+-]?\\d\\d?)?")) {
      throw wrong(name, "a number with a decimal point, such as 47.5");
    }
    return text == null ? unlessGiven : new BigDecimal(text);
  }

  private FileFault wrong(String name, String expected) {
    return FileFault.settledBy(
        name, name + " must be " + expected + ", but is " + Texts.quote(orEmpty(name)) + ".");
  }
}
