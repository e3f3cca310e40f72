package io.rebarwatch.service.imports.surveys;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.imports.files.Heading;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The units of surveys as headings word them. Many give only half of a unit: "mV" lacks the
 * electrode, and "%" lacks the material. The option {@code unit} then supplies the rest.
 */
public final class SurveyUnits {
  private static final Set<EventType> SURVEYS =
      EnumSet.of(
          EventType.COVER,
          EventType.CARBONATION_DEPTH,
          EventType.CHLORIDE,
          EventType.HALF_CELL,
          EventType.SPALLING);

  private static final String VOLTS = "(?:in)?(mv|millivolts?|v|volts?)??";
  private static final Pattern POTENTIAL =
      Pattern.compile(
          VOLTS + "(?:(?:vs|versus|against|wrt)?(cse|(?:cu)?cuso4|sce|agagcl)" + VOLTS + ")?");
  private static final String BY_MASS = "(?:percent|pct|in|by|of|weight|wt|mass|m|w|dry|cl){0,8}";
  private static final Pattern SHARE_OF =
      Pattern.compile(BY_MASS + "(?:(cement|binder|zement)|(concrete|sample|beton))?" + BY_MASS);
  private static final Pattern PLAIN = Pattern.compile("(?:in)??([a-z3]+?)(?:(?:of)?concrete)?");
  private static final Map<String, String> PLAIN_BY_KEY =
      Map.of("kgm3", "kg/m3", "lbyd3", "lb/yd3", "lbsyd3", "lb/yd3", "mgkg", "ppm");

  private SurveyUnits() {}

  public static boolean isSurvey(@Nullable EventType type) {
    return SURVEYS.contains(type);
  }

  /** The whole or half unit that the words spell; null if they spell none. */
  public static @Nullable String spelledBy(EventType type, String words) {
    if (type.units().conversion(words).isPresent()) {
      return words;
    }
    String key = Heading.keyOf(words);
    if (key.isEmpty() || !isSurvey(type)) {
      return null;
    }
    if (type == EventType.HALF_CELL) {
      return potential(key);
    }
    Matcher share = SHARE_OF.matcher(key);
    if (type == EventType.CHLORIDE && key.matches(".*(percent|pct).*") && share.matches()) {
      return share.group(1) != null
          ? Units.PERCENT_OF_BINDER
          : share.group(2) != null ? "%concrete" : "%";
    }
    Matcher plain = PLAIN.matcher(key);
    return Stream.of(key, key.replaceFirst("^in", ""), plain.matches() ? plain.group(1) : key)
        .map(unit -> PLAIN_BY_KEY.getOrDefault(unit, unit))
        .filter(unit -> type.units().conversion(unit).isPresent())
        .findFirst()
        .orElse(null);
  }

  private static @Nullable String potential(String key) {
    Matcher parts = POTENTIAL.matcher(key);
    if (!parts.matches() || (parts.group(1) != null && parts.group(3) != null)) {
      return null;
    }
    String volts = requireNonNullElse(parts.group(1), requireNonNullElse(parts.group(3), ""));
    String electrode =
        switch (requireNonNullElse(parts.group(2), "")) {
          case "" -> "";
          case "sce" -> "SCE";
          case "agagcl" -> "Ag/AgCl";
          default -> "CSE";
        };
    return ((volts.isEmpty() ? "" : volts.startsWith("m") ? "mV " : "V ") + electrode).strip();
  }

  /**
   * Combines a reading's own unit with the unit from its heading or the options. The latter applies
   * if the reading has no unit, or has half a unit that agrees with it, as "mV" does with "mV CSE".
   */
  public static String completed(EventType type, String own, String around) {
    if (!isSurvey(type)) {
      return own.isEmpty() ? around : own;
    }
    String inner = requireNonNullElse(spelledBy(type, own), own);
    if (type.units().conversion(inner).isPresent()) {
      return inner;
    }
    String outer = requireNonNullElse(spelledBy(type, around), around);
    Optional<String> joined =
        Stream.of(inner + " " + outer, outer + " " + inner)
            .filter(type.units().names()::contains)
            .findFirst();
    return type.units().names().stream()
        .filter(name -> type.units().conversion(name).equals(type.units().conversion(outer)))
        .filter(
            name ->
                inner.equals("%")
                    ? name.startsWith("%")
                    : List.of(name.split(" ", -1)).contains(inner))
        .findFirst()
        .or(() -> joined)
        .orElse(inner.isEmpty() ? outer : inner);
  }

  /** What a half unit leaves open, and how to settle it; null for any other text. */
  public static @Nullable String doubt(EventType type, String unit) {
    if (!isSurvey(type)
        || !unit.equals(spelledBy(type, unit))
        || type.units().conversion(unit).isPresent()) {
      return null;
    }
    List<String> options =
        type.units().names().stream()
            .filter(name -> completed(type, unit, name).equals(name))
            .map(name -> "'unit=" + name + "'")
            .toList();
    return type.units()
            .doubtAbout(unit)
            .orElse("It does not say whether these are volts or millivolts.")
        + " Write the whole unit, or give the option "
        + Figures.list(options, "or")
        + ".";
  }
}
