package io.rebarwatch.service.imports.values;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.platform.json.Json;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides the order of day and month from all of a file's dates, and then reads them. */
public final class DateReader {
  private final @Nullable DateOrder given;
  private final @Nullable DateOrder stated;

  /** The first date that is impossible in each order. */
  private final Map<DateOrder, String> ruledOut = new EnumMap<>(DateOrder.class);

  private final Set<DateOrder> possible = EnumSet.of(DateOrder.DMY, DateOrder.MDY);
  private @Nullable String firstAmbiguous;
  private @Nullable String againstHeading;
  private boolean anyNeedsOrder;
  private boolean allDotted = true;
  private long unconverted;
  private long swappable;
  private boolean anyPlainAfterTwelfth;
  private DateOrder order = DateOrder.DMY;

  /** The headings are those of the columns with dates. */
  public DateReader(@Nullable DateOrder given, List<Heading> headings) {
    this.given = given;
    this.stated =
        headings.stream()
            .map(DateReader::statedBy)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  /** The order that a heading such as {@code Date (dd/mm/yyyy)} states. */
  private static @Nullable DateOrder statedBy(Heading heading) {
    String key = Heading.keyOf(heading.bracketed());
    return key.matches("(d+|tt)m+[yj]+.*")
        ? DateOrder.DMY
        : key.matches("m+d+y+.*") ? DateOrder.MDY : key.matches("yym+d+.*") ? DateOrder.YMD : null;
  }

  public void note(WrittenTime timestamp, Line line, int column) {
    if (timestamp.form() == WrittenTime.Form.PLAIN
        || timestamp.form() == WrittenTime.Form.EPOCH
        || timestamp.form() == WrittenTime.Form.SERIAL) {
      for (LocalDate date : timestamp.dates().values()) {
        anyPlainAfterTwelfth |= date.getDayOfMonth() > 12;
      }
      swappable++;
      return;
    }
    if (stated != null && againstHeading == null && !timestamp.dates().containsKey(stated)) {
      againstHeading = where(line, column);
    }
    // 25-05-14 is as often year first as day first; with slashes or dots, the year comes last.
    boolean yearMayLead = timestamp.shortYear() && timestamp.form() == WrittenTime.Form.DASHED;
    Map<DateOrder, LocalDate> candidates = new EnumMap<>(timestamp.dates());
    if (!yearMayLead) {
      candidates.remove(DateOrder.YMD);
    }
    if (candidates.isEmpty()) {
      return;
    }
    anyNeedsOrder = true;
    unconverted += candidates.size() == 1 ? 1 : 0;
    allDotted &= timestamp.form() == WrittenTime.Form.DOTTED;
    if (yearMayLead) {
      possible.add(DateOrder.YMD);
    }
    for (DateOrder each : DateOrder.values()) {
      if (!candidates.containsKey(each)) {
        ruledOut.computeIfAbsent(each, unused -> where(line, column));
      }
    }
    if (firstAmbiguous == null && Set.copyOf(candidates.values()).size() > 1) {
      firstAmbiguous = where(line, column);
    }
  }

  private static String where(Line line, int column) {
    return Texts.quote(line.text(column)) + " in row " + line.number();
  }

  /**
   * Says how dates will be read, or throws {@link FileFault} if their order is ambiguous.
   *
   * @param continental true if the file has semicolons or decimal commas; where these are written,
   *     01.02.2025 is always in February
   */
  public String settle(boolean continental) {
    if (given != null) {
      order = given;
      return order.words() + ", as given";
    }
    if (stated != null) {
      if (againstHeading != null) {
        throw FileFault.settledBy(
            "dateOrder",
            "The heading says "
                + stated.words()
                + ", which "
                + againstHeading
                + " cannot be. Correct it, or give dateOrder=dmy, mdy or ymd.");
      }
      order = stated;
      return order.words() + ", as the heading says";
    }
    possible.removeAll(ruledOut.keySet());
    if (possible.isEmpty()) {
      throw FileFault.settledBy(
          "dateOrder",
          "The dates are in more than one order: "
              + ruledOut.get(DateOrder.DMY)
              + " cannot be day first, and "
              + ruledOut.get(DateOrder.MDY)
              + " cannot be month first. Correct them, or give dateOrder=dmy, mdy or ymd to have the rows that do not fit refused.");
    }
    order = possible.iterator().next();
    if (!anyNeedsOrder || (possible.size() > 1 && firstAmbiguous == null)) {
      return "no date is in doubt";
    }
    // A spreadsheet that expects the other order of day and month converts what it can, swapping
    // day and month, and leaves the
    // rest as text.
    if (firstAmbiguous == null && unconverted > 1 && swappable > 1 && !anyPlainAfterTwelfth) {
      throw FileFault.settledBy(
          "dateOrder",
          "Every date after a month's 12th is text, such as "
              + ruledOut.get(order == DateOrder.DMY ? DateOrder.MDY : DateOrder.DMY)
              + ", and none of the others is. A spreadsheet has probably swapped their days and months. Check them; if they are right, give dateOrder="
              + Json.name(order)
              + ".");
    }
    if (possible.size() == 1) {
      return order.words()
          + ", as shown by "
          + ruledOut.get(order == DateOrder.DMY ? DateOrder.MDY : DateOrder.DMY);
    }
    if (allDotted && continental) {
      return "day first, as dots in a file with semicolons or decimal commas show";
    }
    throw FileFault.settledBy(
        "dateOrder",
        "The date "
            + firstAmbiguous
            + " may be "
            + possible.stream().map(DateOrder::words).collect(Collectors.joining(" or "))
            + ", and no other date settles it. Give "
            + possible.stream()
                .map(each -> "dateOrder=" + Json.name(each))
                .collect(Collectors.joining(" or "))
            + ".");
  }

  public DateOrder order() {
    return order;
  }

  /** Null if the timestamp is no date in the file's order. */
  public @Nullable LocalDate date(WrittenTime timestamp) {
    return timestamp.dates().get(order);
  }
}
