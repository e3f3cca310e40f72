package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The option {@code keep}: a row is kept if it meets any of its conditions. */
final class KeptRows {
  private final Line header;
  private final Map<Integer, List<String>> wanted = new TreeMap<>();

  KeptRows(Line header, List<String> conditions) {
    this.header = header;
    List<Heading> headings = Heading.all(header);
    for (String condition : conditions) {
      String[] parts = condition.split("=", 2);
      int column = parts.length < 2 ? -1 : Heading.find(headings, parts[0].strip());
      if (column < 0) {
        throw FileFault.settledBy(
            "keep",
            "keep must be COLUMN=TEXT with a column of the file, but is %s. The file has %s."
                .formatted(Texts.quote(condition), header.quoted()));
      }
      wanted.computeIfAbsent(column, unused -> new ArrayList<>()).add(plain(parts[1].strip()));
    }
  }

  boolean keeps(Line line) {
    return wanted.isEmpty()
        || wanted.entrySet().stream()
            .anyMatch(texts -> texts.getValue().contains(plain(line.text(texts.getKey()))));
  }

  /**
   * A text in the form in which it is compared. A program that saves the file again may write the
   * code 01 as 1 or as 1.0.
   */
  private static String plain(String text) {
    return text.replaceFirst("^0*(\\d{1,9})([.,]0+)?$", "$1").toLowerCase(Locale.ROOT);
  }

  /** Such as "'Material' is 1 or 2, or 'Deck' is 1". */
  String inWords() {
    return wanted.entrySet().stream()
        .map(
            texts ->
                Texts.quote(header.text(texts.getKey()))
                    + " is "
                    + Figures.list(texts.getValue(), "or"))
        .collect(Collectors.joining(", or "));
  }
}
