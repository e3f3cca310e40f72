package io.rebarwatch.service.dashboard.portfolio;

import io.rebarwatch.engine.common.InvalidInputException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns what a user types into one pattern for each word, for PostgreSQL's {@code ~ all(...)}. */
public final class SearchPatterns {
  private static final int MOST_WORDS = 10;
  private static final int LONGEST = 200;

  private SearchPatterns() {}

  /**
   * The patterns match literally and ignore case. They list both cases of each character, since
   * PostgreSQL folds only ASCII in a database with the C locale.
   */
  public static String[] patterns(String typed) {
    if (typed.length() > LONGEST) {
      throw new InvalidInputException("q", "must have at most " + LONGEST + " characters");
    }
    return Pattern.compile("\\s+")
        .splitAsStream(typed)
        .filter(word -> !word.isEmpty())
        .limit(MOST_WORDS)
        .map(
            word ->
                word.codePoints()
                    .mapToObj(SearchPatterns::eitherCase)
                    .collect(Collectors.joining()))
        .toArray(String[]::new);
  }

  private static String eitherCase(int point) {
    return String.format(
        "[\\U%08x\\U%08x\\U%08x]",
        point, Character.toLowerCase(point), Character.toUpperCase(point));
  }
}
