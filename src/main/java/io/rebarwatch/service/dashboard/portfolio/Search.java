package io.rebarwatch.service.dashboard.portfolio;

import io.rebarwatch.engine.common.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a user types into a search, as a condition on {@code structure_view s}. Each word must match
 * literally, whatever its letter case.
 *
 * @param likes one pattern for each word, in which any letter beyond ASCII is left open
 * @param regexes for the words with such letters. They list both cases of each, since PostgreSQL
 *     folds only ASCII in a database with the C locale
 */
record Search(List<String> likes, List<String> regexes) {
  /**
   * The condition's parameters are {@link #likeArray} and {@link #regexArray}. A regular expression
   * is ten times slower, so it comes second.
   */
  static final String CONDITION =
      "(coalesce(s.search_text, '') like all(?::text[]) and coalesce(s.search_text, '') ~ all(?::text[]))";

  private static final int MOST_WORDS = 10;
  private static final int LONGEST = 200;

  static Search of(String typed) {
    if (typed.length() > LONGEST) {
      throw new InvalidInputException("q", "must have at most " + LONGEST + " characters");
    }
    List<String> words =
        Pattern.compile("\\s+")
            .splitAsStream(typed)
            .filter(word -> !word.isEmpty())
            .limit(MOST_WORDS)
            .toList();
    return new Search(
        words.stream()
            .map(
                word ->
                    "%"
                        + word.replaceAll("[%_\\\\]", "\\\\$0")
                            .replaceAll("\\P{ASCII}+", "%")
                            .toLowerCase(Locale.ROOT)
                        + "%")
            .toList(),
        words.stream()
            .filter(word -> !word.matches("\\p{ASCII}*"))
            .map(
                word ->
                    word.codePoints().mapToObj(Search::eitherCase).collect(Collectors.joining()))
            .toList());
  }

  String[] likeArray() {
    return likes.toArray(String[]::new);
  }

  String[] regexArray() {
    return regexes.toArray(String[]::new);
  }

  private static String eitherCase(int point) {
    return "[\\U%08x\\U%08x\\U%08x]"
        .formatted(point, Character.toLowerCase(point), Character.toUpperCase(point));
  }
}
