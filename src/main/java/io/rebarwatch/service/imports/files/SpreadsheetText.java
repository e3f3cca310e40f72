package io.rebarwatch.service.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.rebarwatch.engine.common.Texts;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Text on its way to a spreadsheet and back. An apostrophe in front keeps a formula from being run,
 * and tells an import to take the text letter for letter; one behind keeps a final space.
 */
public final class SpreadsheetText {
  private static final String RISKY_STARTS = "=+-@'＝＋－＠";
  private static final Set<String> PLACEHOLDERS =
      Set.of("-", "--", "–", "—", "n/a", "#n/a", "n.a.", "na", "nan", "null");

  private static final Pattern ROUNDED_ID =
      Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+|\\d[.,]\\d+[eE]\\d+");

  private SpreadsheetText() {}

  /** True for what people and programs write in a cell that has nothing to hold. */
  public static boolean isPlaceholder(String text) {
    return text.length() <= 4 && PLACEHOLDERS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** True for an id such as 1.1E+14, whose digits a spreadsheet has rounded away. */
  public static boolean isRoundedId(String text) {
    return ROUNDED_ID.matcher(text).matches();
  }

  public static String guarded(String text) {
    if (text.isEmpty()) {
      return text;
    }
    char first = text.charAt(0);
    char last = text.charAt(text.length() - 1);
    if (RISKY_STARTS.indexOf(first) < 0
        && !Cell.isPadding(first)
        && !Cell.isPadding(last)
        && tidy(text).equals(text)) {
      return text;
    }
    return "'" + text + (last == '\'' || Cell.isPadding(last) ? "'" : "");
  }

  /** A name as it was before {@link #guarded}; empty for a placeholder. */
  public static String name(String cell) {
    String inner = unguarded(cell);
    return inner.equals(cell) ? tidy(cell) : inner;
  }

  /** The text as it was before {@link #guarded}; any other is left as it is. */
  public static String unguarded(String cell) {
    if (cell.length() > 1 && cell.startsWith("'")) {
      String inner = cell.substring(1, cell.length() - (cell.endsWith("'") ? 1 : 0));
      if (guarded(inner).equals(cell)) {
        return inner;
      }
    }
    return cell;
  }

  /** Free text, with its accents composed, and fit to be stored. */
  public static String note(String cell) {
    String text =
        Texts.isStorable(cell) ? cell : new String(cell.replace("\0", "").getBytes(UTF_8), UTF_8);
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static String tidy(String text) {
    return isPlaceholder(text) || text.equalsIgnoreCase("none")
        ? ""
        : Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
