package io.rebarwatch.service.imports.readings;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a heading or a type cell says is measured.
 *
 * @param unit empty if it names none
 */
record TypeAndUnit(EventType type, String unit) {
  private static final Map<String, String> UNITS_BY_KEY =
      Map.of("uacm2", "uA/cm2", "mam2", "mA/m2", "am2", "A/m2", "percent", "%", "pct", "%");

  /** A rate of loss at the end of a heading's key, such as "mmperyear". */
  private static final String PER_YEAR = "(?:um|mm)(?:per)?(?:year|yr|y|a)";

  private static final String QUALIFIER = "(?:max|maximum|measured)?";
  private static final String UNIT =
      "(?:in)??(mm|um|in|inch|inches|uacm2|mam2|am2|"
          + PER_YEAR
          + "|mmpy|mpy|percent|pct|fraction)?";

  private static final Map<EventType, Pattern> NAMES =
      Stream.of(EventType.values())
          .collect(
              Collectors.toMap(
                  type -> type,
                  type ->
                      SurveyUnits.isSurvey(type)
                          ? surveyName(headings(type))
                          : name(headings(type))));

  private static final Pattern SECTION_LOSS =
      name("(?:cross)?section(?:al)?loss|lossof(?:cross)?section");
  private static final Pattern CALLIPER =
      name(
          "(?:(?:remaining|residual)(?:main)?(?:bar|rebar|stirrup|link|tie)?dia(?:meter)?|(?:bar|rebar|stirrup|link|tie)?dia(?:meter)?(?:remaining|left))");

  private static final Pattern CRACK = Pattern.compile(QUALIFIER + "crack(?:in)??(mm|um|in)?");
  private static final Pattern READING_WORDS =
      Pattern.compile(
          "crack|width|opening|riss|fiss|fisur|grieta|scheur|corr|currentdens|loss|verlust|perte|perdida|^xp|xp$|^c?wk?(max)?$");
  private static final Pattern LAST_UNIT =
      Pattern.compile("(.+?)(?:in)?(?:mm|um|uacm2|mam2|umyear|umyr|mpy|percent|pct)");
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "limit|allow|threshold|length|depth|spacing|cover|previous|change|growth|tolerance|joint|probability|(cracked|corroded)area|(member|beam|girder|section|deck)width");

  private static final Pattern SURVEY_WORDS =
      Pattern.compile("chlorid|poten[tz]ial|halfcell|carbonat|cover|spall");
  private static final Pattern NOT_MEASURED =
      Pattern.compile("limit|threshold|critical|nominal|design|specified|required|gradient");

  /** The headings of a kind of event, in lower case and without spaces or signs. */
  private static String headings(EventType type) {
    return switch (type) {
      case CRACK_WIDTH ->
          "crackwidths?|crackopening|widthofcrack|rissbreite|rissweite|ouverturedefissure|anchodefisura";
      case ICORR ->
          "icorr|corrosionrate|corrosioncurrent|corrosioncurrentdensity|corrosionrateicorr|korrosionsrate";
      case XP -> "xp|massloss|masslossxp|weightloss|steelloss|massen?verlust|pertedemasse";
      case STIRRUP_LOSS ->
          "(?:stirrup|link|tie)s?(?:section|mass|steel|area)?loss|lossof(?:stirrup|link|tie)s?";
      case PIT_DEPTH -> "pit(?:ting)?depth|depthofpits?|deepestpit";
      case COVER ->
          "(?:concrete|rebar|bar)?cover(?:depth|thickness|reading)?|depthofcover|betondeckung|enrobage|recubrimiento";
      case CARBONATION_DEPTH ->
          "carbonation(?:depth)?|depthofcarbonation|[ck]arbonatisierungstiefe";
      case CHLORIDE ->
          "(?:total|acidsoluble){0,2}(?:chloridgehalt|chlorures?|chloride?s?|cl)(?:ion)?(?:content|concentration)?";
      case HALF_CELL ->
          "(?:halfcell|corrosion|electrode|surface)?poten[tzc]i[ae]l(?:s(?!ce))?|halfcell(?:reading)?|hcp|ecorr";
      case SPALLING -> "spalling(?:area)?|spalled(?:area)?|delamination|delaminated(?:area)?";
      case TREATMENT -> "treatment";
      case SENSOR_OFFSET -> "sensoroffset";
      case SENSOR_RETIRED -> "sensorretired";
      case REPAIR -> "repair";
      case RETRACTION -> "retraction";
    };
  }

  private static Pattern name(String names) {
    return Pattern.compile(
        "(percent)?" + QUALIFIER + "(?:" + names + ")" + QUALIFIER + "\\d{0,2}" + UNIT);
  }

  /** What follows the name must spell a unit, in one of many ways. */
  private static Pattern surveyName(String names) {
    return Pattern.compile(
        "(percent)?" + QUALIFIER + "(?:" + names + ")" + QUALIFIER + "\\d{0,2}(.*)");
  }

  private static @Nullable TypeAndUnit ofSurvey(EventType type, Matcher name, Heading heading) {
    String words = requireNonNullElse(name.group(1), "") + name.group(2);
    String whole =
        SurveyUnits.spelledBy(
            type, words.isEmpty() ? heading.bracketed() : words + heading.bracketed());
    if (whole != null || words.isEmpty()) {
      return new TypeAndUnit(type, requireNonNullElse(whole, heading.bracketed()));
    }
    String inLabel = SurveyUnits.spelledBy(type, words);
    return inLabel == null ? null : new TypeAndUnit(type, unit(type, inLabel, heading.bracketed()));
  }

  /** Null unless the words are a type's name, perhaps with a number and a unit. */
  static @Nullable TypeAndUnit of(Heading heading) {
    for (Map.Entry<EventType, Pattern> name : NAMES.entrySet()) {
      Matcher parts = name.getValue().matcher(heading.key());
      if (parts.matches()) {
        return SurveyUnits.isSurvey(name.getKey())
            ? ofSurvey(name.getKey(), parts, heading)
            : of(name.getKey(), parts, heading);
      }
    }
    // Without a percentage, "Section loss" often holds words such as "minor", or a depth.
    Matcher sectionLoss = SECTION_LOSS.matcher(heading.key());
    if (sectionLoss.matches()) {
      TypeAndUnit loss = of(EventType.XP, sectionLoss, heading);
      return knows(loss.type, loss.unit) ? loss : null;
    }
    Matcher calliper = CALLIPER.matcher(heading.key());
    if (calliper.matches()) {
      EventType steel =
          heading.key().matches(".*(stirrup|link|tie).*") ? EventType.STIRRUP_LOSS : EventType.XP;
      String length = of(EventType.PIT_DEPTH, calliper, heading).unit;
      String unit = length.endsWith("remaining") ? length : length + " remaining";
      return knows(steel, unit) ? new TypeAndUnit(steel, unit) : null;
    }
    Matcher crack = CRACK.matcher(heading.key());
    String unit =
        crack.matches()
            ? unit(
                EventType.CRACK_WIDTH, requireNonNullElse(crack.group(1), ""), heading.bracketed())
            : "";
    return knows(EventType.CRACK_WIDTH, unit) ? new TypeAndUnit(EventType.CRACK_WIDTH, unit) : null;
  }

  private static TypeAndUnit of(EventType type, Matcher name, Heading heading) {
    String key = requireNonNullElse(name.group(2), requireNonNullElse(name.group(1), ""));
    String inLabel =
        key.matches(PER_YEAR) ? key.substring(0, 2) + "/year" : UNITS_BY_KEY.getOrDefault(key, key);
    return new TypeAndUnit(type, unit(type, inLabel, heading.bracketed()));
  }

  static boolean isSectionLoss(Heading heading) {
    return SECTION_LOSS.matcher(heading.key()).matches();
  }

  /**
   * In "Crack width in (mm)", "in" is a word. Two units that differ are joined into an unknown
   * unit, so that the column is refused.
   */
  private static String unit(EventType type, String inLabel, String bracketed) {
    if (inLabel.isEmpty() || (inLabel.equals("in") && !bracketed.isEmpty())) {
      return bracketed;
    }
    return contradicts(type, inLabel, bracketed) ? inLabel + " and " + bracketed : inLabel;
  }

  /** True if both are units of the type, and differ. */
  static boolean contradicts(EventType type, String unit, String other) {
    return !unit.isEmpty()
        && !other.isEmpty()
        && knows(type, unit)
        && knows(type, other)
        && !type.units().conversion(unit).equals(type.units().conversion(other));
  }

  /** Reads a type cell or the option type, where "crack" alone is enough. */
  static @Nullable TypeAndUnit ofType(String text) {
    Heading words = Heading.of(text);
    return words.key().equals("crack")
        ? new TypeAndUnit(EventType.CRACK_WIDTH, words.bracketed())
        : of(words);
  }

  /** Reads the heading of a column of readings. A column "Repair" without a unit holds notes. */
  static @Nullable TypeAndUnit ofColumn(Heading heading) {
    TypeAndUnit typeAndUnit = of(heading);
    return typeAndUnit == null
            || typeAndUnit.type.units() == Units.NONE
            || typeAndUnit.type.isAboutSensor()
            || (typeAndUnit.type == EventType.REPAIR && !knows(typeAndUnit.type, typeAndUnit.unit))
        ? null
        : typeAndUnit;
  }

  /**
   * True for an unknown heading that may well stand over readings, which must not be lost. Its unit
   * may be in brackets, at its end, or in the row below.
   */
  static boolean looksLikeReadings(Heading heading, String below) {
    Matcher last = LAST_UNIT.matcher(heading.key());
    // "Crack num" does not end in micrometres.
    boolean endsInUnit = last.matches() && !heading.label().matches("(?s).*(\\p{L}um|\\p{Lu}UM)");
    boolean hasReadingWord =
        READING_WORDS.matcher(endsInUnit ? last.group(1) : heading.key()).find()
            || impliesCorrosionRate(heading.bracketed())
            || impliesCorrosionRate(below);
    return hasReadingWord
        && !OTHER_QUANTITY.matcher(heading.key()).find()
        && (endsInUnit
            || isUnit(heading.bracketed())
            || isUnit(below)
            || heading
                .key()
                .matches(".*(crackwidth|icorr|massloss)(?!.*(note|comment|remark|method|unit)).*"));
  }

  /**
   * True for a unit that only a corrosion rate has. Millimetres or inches a year do not count,
   * since settlement and creep are given in them too.
   */
  private static boolean impliesCorrosionRate(String unit) {
    return knows(EventType.ICORR, unit) && !Heading.keyOf(unit).matches("(mm|in).*");
  }

  static boolean knows(EventType type, String unit) {
    return type.units().factor(unit).isPresent();
  }

  /**
   * True for a unit of cracks, rates or losses. The units of surveys, such as cm, do not count,
   * since many other columns have them.
   */
  static boolean isUnit(String text) {
    return EventType.withValue().stream()
        .anyMatch(type -> !SurveyUnits.isSurvey(type) && knows(type, text));
  }

  /** True for a unit of any kind of reading, or half of one. */
  static boolean isAnyUnit(String text) {
    return EventType.withValue().stream()
        .anyMatch(type -> SurveyUnits.spelledBy(type, text) != null);
  }

  /** True for an unknown heading, in a survey's table, that may well stand over readings. */
  static boolean looksLikeSurvey(Heading heading, String below) {
    return SURVEY_WORDS.matcher(heading.key()).find()
        && !NOT_MEASURED.matcher(heading.key()).find()
        && (isAnyUnit(heading.bracketed()) || isAnyUnit(below));
  }

  boolean isSurvey() {
    return SurveyUnits.isSurvey(type);
  }
}
