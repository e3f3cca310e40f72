package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.service.imports.files.Heading;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What kind of value a column holds, and the factors that convert its units to the definition's.
 */
enum FieldKind {
  TEXT(Map.of(), ""),
  TAGS(Map.of(), ""),
  /** One of a few words, such as "Half joint" for half_joint. */
  CHOICE(Map.of(), ""),
  DATE(Map.of(), ""),
  YES_OR_NO(Map.of(), ""),
  PLAIN(Map.of("", 1.0, "no", 1.0, "pcs", 1.0), "no unit"),
  DEGREES(Map.of("", 1.0, "deg", 1.0, "degrees", 1.0), "degrees"),
  LENGTH(
      Map.of("mm", 1.0, "cm", 10.0, "m", 1000.0, "in", 25.4, "inch", 25.4, "inches", 25.4),
      "mm, cm, m or in"),
  STRESS(
      Map.of("mpa", 1.0, "nmm2", 1.0, "psi", 0.00689475729, "ksi", 6.89475729),
      "MPa, N/mm2, psi or ksi"),
  FRACTION(Map.of("", 1.0, "fraction", 1.0, "percent", 0.01), "a fraction or %"),
  CHLORIDE(Map.of("kgm3", 1.0), "kg/m3"),
  YEARS(Map.of("years", 1.0, "year", 1.0, "yr", 1.0, "yrs", 1.0), "years"),
  FORCE(Map.of("kn", 1.0, "mn", 1000.0, "kip", 4.44822162, "kips", 4.44822162), "kN, MN or kip"),
  MOMENT(
      Map.of("knm", 1.0, "mnm", 1000.0, "kipft", 1.35581795, "kft", 1.35581795),
      "kNm, MNm or kip-ft"),
  TONNES(Map.of("t", 1.0, "tonne", 1.0, "tonnes", 1.0), "t"),
  HOURS(Map.of("hours", 1.0, "h", 1.0), "hours");

  @SuppressWarnings("ImmutableEnumChecker") // made by Map.of
  private final Map<String, Double> factors;

  private final String units;

  FieldKind(Map<String, Double> factors, String units) {
    this.factors = factors;
    this.units = units;
  }

  boolean isNumber() {
    return !factors.isEmpty();
  }

  /** Null if it is no unit of this kind. */
  @Nullable Double factor(String unit) {
    return factors.get(Heading.keyOf(unit));
  }

  /** Its units, as they end a heading's key. */
  List<String> unitKeys() {
    return factors.keySet().stream().filter(key -> !key.isEmpty()).toList();
  }

  String units() {
    return units;
  }
}
