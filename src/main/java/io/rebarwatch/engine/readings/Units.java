package io.rebarwatch.engine.readings;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.structure.Member;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The units in which a quantity may be sent, and how each converts to its standard unit. */
public enum Units {
  LENGTH(
      unit("mm", 1, "millimetre millimetres millimeter millimeters"),
      unit("um", 0.001, "micron microns micrometre micrometres micrometer micrometers"),
      unit("in", 25.4, "inch inches in. \" ″"),
      unit("m", 1000, "metre metres meter meters")),
  CURRENT_DENSITY(
      unit("uA/cm2", 1, "uacm-2 ua·cm-2 ua.cm-2"),
      unit("mA/m2", 0.1, "mam-2 ma·m-2 ma.m-2"),
      unit("A/m2", 100, "am-2 a·m-2 a.m-2"),
      unit("um/year", icorrOfUmPerYear(1), "umpy micron/year microns/year"),
      unit("mm/year", icorrOfUmPerYear(1000), "mmpy"),
      unit("mpy", icorrOfUmPerYear(25.4), "mil/year mils/year"),
      unit("in/year", icorrOfUmPerYear(25_400), "ipy inch/year inches/year")),
  DEPTH(
      unit("mm", 1, "millimetre millimetres millimeter millimeters"),
      unit("cm", 10, "centimetre centimetres centimeter centimeters"),
      unit("in", 25.4, "inch inches in. \" ″"),
      unit("m", 1000, "metre metres meter meters")),
  /** Concrete is taken to weigh 2,350 kg/m3. */
  CHLORIDE(
      unit("kg/m3", 1, "kgm-3 kg·m-3 kg.m-3"),
      unit("lb/yd3", 0.593276421258, "lbs/yd3 lb/cy lbs/cy pcy"),
      unit("%concrete", 23.5, percentOf("concrete") + " " + percentOf("sample")),
      unit("ppm", 0.00235, "mg/kg"),
      new Unit(
          Units.PERCENT_OF_BINDER,
          new Conversion(Member.Concrete.USUAL_BINDER_KG_M3 / 100, 0),
          percentOf("binder") + " " + percentOf("cement"))),
  /**
   * Against copper sulphate (CSE), saturated calomel (SCE), or silver chloride in saturated KCl.
   */
  POTENTIAL(
      potential("mV", 1, "CSE Cu/CuSO4", 0),
      potential("mV", 1, "SCE", -72),
      potential("mV", 1, "Ag/AgCl", -119),
      potential("V", 1000, "CSE Cu/CuSO4", 0),
      potential("V", 1000, "SCE", -72),
      potential("V", 1000, "Ag/AgCl", -119)),
  SHARE(unit("%", 1, "percent pct"), unit("fraction", 100, "")),
  /** A share of the steel, or the diameter that a calliper reads. */
  LOSS(
      unit("%", 1, "percent pct"),
      unit("fraction", 100, ""),
      new Unit(Units.MM_REMAINING, new Conversion(1, 0, true), "mmleft remainingmm"),
      new Unit(
          "in remaining", new Conversion(25.4, 0, true), "inchremaining inchesremaining inleft")),
  NONE();

  /**
   * A calliper's reading is stored as a diameter in this unit, so that a corrected bar size
   * corrects the loss.
   */
  public static final String MM_REMAINING = "mm remaining";

  /** Chloride in this unit is stored as it came, so that a corrected binder content corrects it. */
  public static final String PERCENT_OF_BINDER = "%binder";

  /**
   * From a unit to the standard one: times the factor, plus the shift.
   *
   * @param toDiameter true if the result is in {@link #MM_REMAINING} instead
   */
  public record Conversion(double factor, double shift, boolean toDiameter) {
    public static final Conversion NONE = new Conversion(1, 0);

    Conversion(double factor, double shift) {
      this(factor, shift, false);
    }

    public double apply(double value) {
      return value * factor + shift;
    }
  }

  private record Unit(String name, Conversion conversion, String otherSpellings) {}

  /** Spellings of "per year". An enum's own static fields are not yet set in its constructor. */
  private static final class PerYear {
    static final Pattern SPELLINGS =
        Pattern.compile("(?:/|per)(?:year|yr|y|annum|a)$|[·.]?(?:year|yr|y|a)-1$");
  }

  @SuppressWarnings("ImmutableEnumChecker") // Never changed after the constructor.
  private final Map<String, Conversion> conversions = new HashMap<>();

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> names;

  private final String choices;

  /** The standard unit comes first. */
  Units(Unit... units) {
    names = Stream.of(units).map(Unit::name).toList();
    choices = Figures.list(names, "or");
    for (Unit unit : units) {
      Stream.concat(Stream.of(unit.name()), Stream.of(unit.otherSpellings().split(" ")))
          .filter(spelling -> !spelling.isEmpty())
          .forEach(spelling -> conversions.put(normalised(spelling), unit.conversion()));
    }
  }

  private static Unit unit(String name, double factor, String otherSpellings) {
    return new Unit(name, new Conversion(factor, 0), otherSpellings);
  }

  private static String percentOf(String material) {
    return Stream.of(
            "%", "%of", "%bymassof", "%byweightof", "%bywtof", "%bywt.of", "wt%", "wt.%", "wt%of")
        .map(prefix -> prefix + material)
        .collect(Collectors.joining(" "));
  }

  private static Unit potential(String volts, double factor, String electrodes, double shiftMv) {
    String[] names = electrodes.split(" ", -1);
    String spellings =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of("%s%s", "%svs%s", "%svs.%s", "%s(%s)", "%s_%s", "%s,%s")
                        .map(form -> form.formatted(volts, name)))
            .collect(Collectors.joining(" "));
    return new Unit(volts + " " + names[0], new Conversion(factor, shiftMv), spellings);
  }

  private static double icorrOfUmPerYear(double umPerYear) {
    return umPerYear * (0.001 / MassLoss.MM_PER_YEAR_PER_UA_CM2);
  }

  /** The unit in which values are stored; empty for an event without a value. */
  public String standard() {
    return names.isEmpty() ? "" : names.get(0);
  }

  /** The usual spelling of each unit, the standard one first. */
  public List<String> names() {
    return names;
  }

  /** The units as a phrase for a message, such as "mm, um or in". */
  public String choices() {
    return choices;
  }

  /** How this unit converts to the standard one; empty if it is none of these units. */
  public Optional<Conversion> conversion(String unit) {
    return unit.equals(standard())
        ? Optional.of(Conversion.NONE)
        : Optional.ofNullable(conversions.get(normalised(unit)));
  }

  /** The size of this unit in the standard one; empty if it is none of these units. */
  public OptionalDouble factor(String unit) {
    Conversion conversion = conversion(unit).orElse(null);
    return conversion == null ? OptionalDouble.empty() : OptionalDouble.of(conversion.factor());
  }

  /** True for any spelling of {@link #PERCENT_OF_BINDER}. */
  public boolean isPercentOfBinder(String unit) {
    return this == CHLORIDE && conversion(unit).equals(conversion(PERCENT_OF_BINDER));
  }

  /**
   * Explains why a common unit is ambiguous, such as "%" for chloride; empty for any other unit.
   */
  public Optional<String> doubtAbout(String unit) {
    String plain = normalised(unit);
    if (this == CHLORIDE && SHARE.conversion(unit).isPresent()) {
      return Optional.of(
          "It could be a share of the concrete or of the binder, and those differ about sevenfold.");
    }
    return this == POTENTIAL && (plain.equals("mv") || plain.equals("v"))
        ? Optional.of("It does not name the reference electrode, and those differ by up to 119 mV.")
        : Optional.empty();
  }

  /** NFKC turns the micro sign into mu, a superscript 2 into 2, and odd spaces into plain ones. */
  private static String normalised(String unit) {
    String plain =
        Normalizer.normalize(unit, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('μ', 'u')
            .replace('−', '-')
            .replace("^", "")
            .replace(" ", "")
            .strip();
    return PerYear.SPELLINGS.matcher(plain).replaceFirst("/year");
  }
}
