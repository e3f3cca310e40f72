package io.rebarwatch.service.dashboard.member;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.sensors.SensorFault;
import io.rebarwatch.engine.sensors.SensorStatus;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.platform.json.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One of a member's sensors, ready to show.
 *
 * @param notes its offset, its retirement and its fault
 * @param gauge whether it can be given an offset
 * @param offsetMm the offset that would explain its fault; empty if none is known
 * @param since when its fault began, in ISO 8601; empty without one
 */
public record SensorRow(
    String id,
    String kind,
    String state,
    String newest,
    String setAside,
    String notes,
    boolean gauge,
    boolean retired,
    String offsetMm,
    String since) {
  private static final int MOST_LISTED = 50;

  /**
   * The sensors to list. If there are too many, the suspect ones are chosen first, and then those
   * with the newest readings.
   */
  static List<SensorRow> listed(List<SensorStatus> sensors) {
    return sensors.stream()
        .sorted(
            Comparator.comparing((SensorStatus sensor) -> sensor.fault() == null)
                .thenComparing(sensor -> sensor.newest().time(), Comparator.reverseOrder()))
        .limit(MOST_LISTED)
        .sorted(Comparator.comparing(SensorStatus::id).thenComparing(SensorStatus::type))
        .map(SensorRow::of)
        .toList();
  }

  private static SensorRow of(SensorStatus sensor) {
    SensorFault fault = sensor.fault();
    Double offset = sensor.offsetMm();
    Instant retired = sensor.retiredAt();
    Double cure = fault == null ? null : fault.cureOffsetMm();
    List<String> notes = new ArrayList<>();
    if (offset != null) {
      notes.add("Its offset is " + Formats.plain(offset, 4) + " mm.");
    }
    if (retired != null) {
      notes.add("Retired on " + Formats.day(retired) + ".");
    }
    if (fault != null) {
      notes.add(fault.message().split("(?<=\\.) ", 2)[0]);
    }
    return new SensorRow(
        sensor.id(),
        sensor.type().label(),
        sensor.state() == SensorStatus.State.OK ? "OK" : Formats.words(Json.name(sensor.state())),
        Formats.plain(sensor.newest().value(), 4)
            + " "
            + Formats.unit(sensor.type().units().standard())
            + ", "
            + Formats.time(sensor.newest().time()),
        Formats.count(sensor.setAside()),
        String.join(" ", notes),
        sensor.type() == EventType.CRACK_WIDTH,
        retired != null,
        cure == null ? "" : Formats.plain(cure, 3),
        fault == null ? "" : fault.time().toString());
  }
}
