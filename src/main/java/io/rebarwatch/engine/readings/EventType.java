package io.rebarwatch.engine.readings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of event. Parsing, units, monthly values, imports, forms and help texts all follow from
 * this description.
 */
public enum EventType {
  CRACK_WIDTH(
      "Crack width",
      "Only cracks that are put down to corrosion. Enter 0 if none was seen.",
      new Range(Units.LENGTH, 0, 50),
      Basis.MEASURED,
      SpotMonth.HIGHEST),
  ICORR(
      "Corrosion rate",
      "A current density, icorr, or the loss of radius in a year.",
      new Range(Units.CURRENT_DENSITY, 0, 1000),
      Basis.ICORR_ONLY,
      SpotMonth.MEAN),
  XP(
      "Steel loss",
      "The share of the main bars' mass or area that is gone, Xp, or the diameter that is left.",
      new Range(Units.LOSS, 0, 100),
      Basis.MEASURED,
      SpotMonth.HIGHEST),
  STIRRUP_LOSS(
      "Stirrup loss",
      "The share of the stirrups' or ties' area that is gone, or the diameter that is left. A severed leg is 100%.",
      new Range(Units.LOSS, 0, 100),
      Basis.MEASURED,
      SpotMonth.HIGHEST),
  PIT_DEPTH(
      "Pit depth",
      "The deepest pit in a main bar, from the bar's original surface.",
      new Range(Units.LENGTH, 0, 60),
      Basis.MEASURED,
      SpotMonth.HIGHEST),
  COVER(
      "Cover",
      "The depth of concrete over the main bars at one point.",
      new Range(Units.DEPTH, 1, 300),
      Basis.PRIOR,
      SpotMonth.MEAN),
  CARBONATION_DEPTH(
      "Carbonation depth",
      "How deep a fresh break stays colourless under phenolphthalein.",
      new Range(Units.DEPTH, 0, 300),
      Basis.SURVEYED,
      SpotMonth.HIGHEST),
  CHLORIDE(
      "Chloride content",
      "The total chloride in one slice of a core or of drilled dust.",
      new Range(Units.CHLORIDE, 0, 100),
      Basis.SURVEYED,
      SpotMonth.HIGHEST),
  HALF_CELL(
      "Half-cell potential",
      "The potential of the bars at one point. The unit names the reference electrode.",
      new Range(Units.POTENTIAL, -1500, 500),
      Basis.SURVEYED,
      SpotMonth.MEAN),
  SPALLING(
      "Spalled area",
      "The share of the face that has spalled or sounds hollow. Enter 0 if none does.",
      new Range(Units.SHARE, 0, 100),
      Basis.MEASURED,
      SpotMonth.HIGHEST),
  REPAIR(
      "Repair",
      "The steel loss left in the bars. Enter 0 if the bars were replaced. The member's estimate starts afresh from the repair. Its extent is patch or full.",
      new Range(Units.SHARE, 0, 100)),
  TREATMENT(
      "Treatment",
      "Work that leaves the concrete and the bars in place.",
      new Range(Units.NONE, 0, 0)),
  SENSOR_OFFSET(
      "Gauge offset",
      "What to add to a crack gauge's readings from this time on, in place of any earlier offset.",
      new Range(Units.LENGTH, -50, 50)),
  SENSOR_RETIRED(
      "Sensor retired", "The sensor's later readings do not count.", new Range(Units.NONE, 0, 0)),
  RETRACTION("Retraction", "Withdraws earlier events.", new Range(Units.NONE, 0, 0));

  /** The values that an event may have, in the standard one of its units. */
  public record Range(Units units, double least, double largest) {}

  /** Which value represents a month of spot readings. A sensor's month is always its mean. */
  public enum SpotMonth {
    MEAN,
    HIGHEST
  }

  private static final Map<String, EventType> BY_NAME =
      Stream.of(values()).collect(Collectors.toMap(EventType::jsonName, type -> type));

  private final String jsonName = name().toLowerCase(Locale.ROOT);
  private final String label;
  private final String help;

  @SuppressWarnings("ImmutableEnumChecker") // A record of constants.
  private final Range range;

  private final @Nullable Basis basis;
  private final SpotMonth spotMonth;

  /** A kind of reading, with the basis that it gives a member's figures. */
  EventType(String label, String help, Range range, @Nullable Basis basis, SpotMonth spotMonth) {
    this.label = label;
    this.help = help;
    this.range = range;
    this.basis = basis;
    this.spotMonth = spotMonth;
  }

  /** A kind of event that is not a reading. */
  EventType(String label, String help, Range range) {
    this(label, help, range, null, SpotMonth.MEAN);
  }

  public static Optional<EventType> named(String jsonName) {
    return Optional.ofNullable(BY_NAME.get(jsonName));
  }

  /** All the names, for a message. */
  public static String names() {
    return Stream.of(values()).map(EventType::jsonName).collect(Collectors.joining(", "));
  }

  /** The kinds that have a value and a unit, which forms and files can hold. */
  public static List<EventType> withValue() {
    return Stream.of(values()).filter(type -> type.units() != Units.NONE).toList();
  }

  public String jsonName() {
    return jsonName;
  }

  /** Its name for people. */
  public String label() {
    return label;
  }

  /** What to enter as its value. */
  public String help() {
    return help;
  }

  public Range range() {
    return range;
  }

  public Units units() {
    return range.units();
  }

  /** True for a measurement of a member. */
  public boolean isReading() {
    return basis != null;
  }

  /**
   * True if an event of this kind can override earlier evidence, so that alerts may ease at once.
   */
  public boolean corrects() {
    return !isReading();
  }

  /** What a reading of this kind makes a member's figures rest on. */
  public Basis basis() {
    return basis == null ? Basis.PRIOR : basis;
  }

  /** True if the engine needs each event of this kind, and not just the monthly summaries. */
  public boolean isReadSingly() {
    return this == COVER
        || this == CHLORIDE
        || this == HALF_CELL
        || this == PIT_DEPTH
        || this == TREATMENT;
  }

  /** True for an event about a sensor, which the sensor did not measure. */
  public boolean isAboutSensor() {
    return this == SENSOR_OFFSET || this == SENSOR_RETIRED;
  }

  public SpotMonth spotMonth() {
    return spotMonth;
  }
}
