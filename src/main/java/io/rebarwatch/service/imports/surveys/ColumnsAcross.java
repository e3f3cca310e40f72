package io.rebarwatch.service.imports.surveys;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.SummaryRows;
import io.rebarwatch.service.imports.values.ImportOptions;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that has one for each depth, each core or each position of a grid.
 *
 * @param units by column: the unit of its readings, or an empty text if its heading has none
 * @param certain true if the row is surely a header, so that the search for one may end
 */
public record ColumnsAcross(Meaning meaning, SortedMap<Integer, String> units, boolean certain) {
  /** What each of the headings gives. */
  public enum Meaning {
    NOTHING,
    DEPTH,
    CORE,
    POSITION
  }

  private static final ColumnsAcross NONE =
      new ColumnsAcross(Meaning.NOTHING, new TreeMap<>(), false);
  private static final Pattern BRACKETS = Pattern.compile("[(\\[（]([^()\\[\\]（）]*)[)\\]）]");
  private static final Pattern CHLORIDE =
      Pattern.compile("(?i)(total )?(chlorides?|cl)[-⁻]?( content)?(?!\\p{L})");
  private static final Pattern NOTES =
      Pattern.compile("(note|comment|remark|observation|bemerkung)(s|en)?");

  /**
   * Finds such columns in a row that may be the header.
   *
   * @param free the columns that have no other role, in order
   * @param type that of the option, if any
   */
  public static ColumnsAcross of(
      List<Heading> headings, List<Integer> free, @Nullable EventType type, ImportOptions options) {
    boolean grid = options.text("layout") != null;
    if (grid && type != EventType.CHLORIDE) {
      return positions(headings, free, options.isMatrix());
    }
    int depths =
        Stream.of(SurveyField.DEPTH_TO, SurveyField.DEPTH)
            .mapToInt(field -> field.find(headings, free, options))
            .max()
            .orElse(-1);
    if (depths >= 0) {
      return grid ? cores(headings, free.stream().filter(i -> i > depths).toList()) : NONE;
    }
    return depths(
        headings,
        free,
        type == EventType.CHLORIDE,
        grid || SurveyField.CORE.find(headings, free, options) >= 0);
  }

  /** The first cell of a grid's header stands over the positions that run down. */
  private static ColumnsAcross positions(
      List<Heading> headings, List<Integer> free, boolean matrix) {
    SortedMap<Integer, String> units = new TreeMap<>();
    for (int i : free) {
      String text = headings.get(i).text();
      boolean corner = !matrix && (i == 0 || (units.isEmpty() && text.matches("(?i)[xy]")));
      if (!corner && Positions.of(text) != null) {
        units.put(i, "");
      }
    }
    if (units.size() < 2) {
      return matrix && !units.isEmpty() ? new ColumnsAcross(Meaning.POSITION, units, true) : NONE;
    }
    // Two numbers after any other word may be a line such as "Spacing, 0.5, 1".
    boolean titled =
        units.firstKey() > 0
            && headings
                .get(units.firstKey() - 1)
                .key()
                .matches("(x|y|chainage|station|offset|row).*|");
    return new ColumnsAcross(Meaning.POSITION, units, units.size() > 2 || titled);
  }

  private static ColumnsAcross cores(List<Heading> headings, List<Integer> free) {
    SortedMap<Integer, String> units = new TreeMap<>();
    free.stream()
        .filter(i -> !isNotesOrTotal(headings.get(i)))
        .forEach(i -> units.put(i, unitIn(headings.get(i))));
    return units.isEmpty() ? NONE : new ColumnsAcross(Meaning.CORE, units, true);
  }

  /** A bare number is taken for a depth only in a row that is known to be a header. */
  private static ColumnsAcross depths(
      List<Heading> headings, List<Integer> free, boolean ofChloride, boolean isHeader) {
    SortedMap<Integer, String> units = new TreeMap<>();
    boolean certain = isHeader;
    for (int i : free) {
      Heading heading = headings.get(i);
      boolean named = CHLORIDE.matcher(heading.text()).lookingAt();
      WrittenDepth depth = named || ofChloride ? depthIn(heading) : null;
      if (depth != null && (isHeader || depth.range() || !depth.unit().isEmpty())) {
        units.put(i, unitIn(heading));
        certain |= named || units.size() > 1;
      }
    }
    return certain && !units.isEmpty() ? new ColumnsAcross(Meaning.DEPTH, units, true) : NONE;
  }

  private static String unitIn(Heading heading) {
    return BRACKETS
        .matcher(heading.text())
        .results()
        .flatMap(
            found -> Stream.ofNullable(SurveyUnits.spelledBy(EventType.CHLORIDE, found.group(1))))
        .findFirst()
        .orElse("");
  }

  /** The depth in a heading such as "10-20 mm" or "Cl at 15 mm (kg/m3)"; null if it has none. */
  public static @Nullable WrittenDepth depthIn(Heading heading) {
    String text =
        BRACKETS
            .matcher(heading.text())
            .replaceAll(
                found ->
                    SurveyUnits.spelledBy(EventType.CHLORIDE, found.group(1)) == null
                        ? " $1 "
                        : " ")
            .replaceAll("(?<=\\d)_(?=\\d)", "-")
            .replaceAll("[_\\s\\h]+", " ");
    return WrittenDepth.of(
        CHLORIDE.matcher(text).replaceFirst("").replaceAll("(?i)@|\\b(at|depth)\\b", "").strip());
  }

  private static boolean isNotesOrTotal(Heading heading) {
    return NOTES.matcher(heading.key()).matches() || SummaryRows.isTotal(heading.label());
  }

  /** Throws {@link FileFault} if readings would be lost, or would be taken for positions. */
  public void check(List<Heading> headings, Collection<Integer> others) {
    for (int i : others) {
      Heading heading = headings.get(i);
      if (meaning == Meaning.DEPTH
          && (WrittenDepth.isDate(heading.text())
              || (i > units.firstKey() && heading.label().matches("(?s).*\\d.*")))) {
        throw FileFault.settledBy(
            "ignore",
            "The heading "
                + heading.quoted()
                + " "
                + WrittenDepth.problemWith(heading.text())
                + " If the column holds no readings, leave it out with the option ignore.");
      }
      if (meaning == Meaning.POSITION && i > units.firstKey() && !isNotesOrTotal(heading)) {
        throw FileFault.settledBy(
            "ignore",
            "The heading "
                + heading.quoted()
                + " is no position in the grid. Write a number or a letter there, or leave the column out with the option ignore.");
      }
    }
    if (meaning == Meaning.POSITION) {
      checkOrder(headings);
    }
  }

  private void checkOrder(List<Heading> headings) {
    List<Double> across =
        units.keySet().stream().map(i -> Positions.of(headings.get(i).text())).toList();
    String corner = units.firstKey() == 0 ? "" : headings.get(units.firstKey() - 1).text();
    Double inCorner = corner.matches("(?i)[xy]") ? null : Positions.of(corner);
    if (!runOneWay(across)
        || (inCorner != null && runOneWay(List.of(inCorner, across.get(0), across.get(1))))) {
      throw FileFault.settledBy(
          "layout",
          "A grid's first row must have a title or an empty cell, and then positions that rise or fall, but it has "
              + headings.stream().limit(12).map(Heading::quoted).collect(Collectors.joining(", "))
              + ". If the table has readings alone, without positions, give layout=matrix.");
    }
  }

  private static boolean runOneWay(List<Double> positions) {
    return IntStream.range(1, positions.size())
        .map(i -> Double.compare(positions.get(i), positions.get(i - 1)))
        .allMatch(step -> step != 0 && step == Double.compare(positions.get(1), positions.get(0)));
  }
}
