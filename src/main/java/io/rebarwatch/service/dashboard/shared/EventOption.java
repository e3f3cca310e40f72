package io.rebarwatch.service.dashboard.shared;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.platform.json.Json;
import java.util.List;
import java.util.stream.Stream;

/**
 * A kind of event as a form offers it.
 *
 * @param units a JSON array of the units in which its value may be entered
 * @param usual a JSON array with, for each of those units, the least and the largest usual value,
 *     and then the least and the largest possible
 * @param signed whether its value may be negative
 * @param unitInDoubt whether its units are so easily confused that none is chosen beforehand
 */
public record EventOption(
    String name,
    String label,
    String help,
    String units,
    String usual,
    boolean signed,
    boolean unitInDoubt,
    boolean reading) {
  /**
   * Every kind of event but retractions and those about a sensor, which have forms of their own.
   */
  public static final List<EventOption> ALL =
      Stream.of(EventType.values())
          .filter(type -> type != EventType.RETRACTION && !type.isAboutSensor())
          .map(EventOption::of)
          .toList();

  /**
   * The least and the largest usual value. A form asks for confirmation of a value outside them.
   * They are assumed, and take no part in an assessment.
   */
  private static List<Double> usual(EventType type, Units.Conversion unit) {
    List<Double> inStandardUnit =
        switch (type) {
          case CRACK_WIDTH -> List.of(0.0, 5.0);
          case ICORR -> List.of(0.0, 30.0);
          case XP, REPAIR -> List.of(0.0, 50.0);
          case PIT_DEPTH -> List.of(0.0, 15.0);
          case COVER -> List.of(6.0, 120.0);
          case CARBONATION_DEPTH -> List.of(0.0, 100.0);
          case CHLORIDE -> List.of(0.0, 25.0);
          case HALF_CELL -> List.of(-900.0, 200.0);
          default -> List.of(type.range().least(), type.range().largest());
        };
    return Stream.concat(
            inStandardUnit.stream(), Stream.of(type.range().least(), type.range().largest()))
        .map(value -> (value - unit.shift()) / unit.factor())
        .toList();
  }

  private static EventOption of(EventType type) {
    return new EventOption(
        type.jsonName(),
        type.label(),
        type.help(),
        Json.write(type.units().names().stream().map(Formats::unit).toList()),
        Json.write(
            type.units().names().stream()
                .map(unit -> usual(type, type.units().conversion(unit).orElseThrow()))
                .toList()),
        type.range().least() < 0,
        type.units() == Units.CHLORIDE || type.units() == Units.POTENTIAL,
        type.isReading());
  }
}
