package io.rebarwatch.cli.demo;

import static io.rebarwatch.engine.readings.EventType.CRACK_WIDTH;
import static io.rebarwatch.engine.readings.EventType.ICORR;

import java.time.LocalDate;
import java.util.List;

/**
 * What happens in the demo's first minutes: one crack passes its limit, and one gauge falls off.
 */
final class DemoStories {
  static final String GROWING_CRACK = "lock-bridge";
  private static final String LOOSE_GAUGE = "weir-footbridge";
  private static final String MEMBER = "edge-girder";
  private static final String GAUGE = "gauge-1";

  /**
   * The members' limit is 0.40 mm. A width is a day's median, which passes it after about two
   * minutes.
   */
  static final List<LiveSensor> SENSORS =
      List.of(
          new LiveSensor(
              "02DE000000000A01",
              GROWING_CRACK,
              MEMBER,
              CRACK_WIDTH,
              GAUGE,
              seconds -> 0.36 + 0.09 * Math.min(1, seconds / 120)),
          new LiveSensor(
              "02DE000000000A02",
              LOOSE_GAUGE,
              MEMBER,
              CRACK_WIDTH,
              GAUGE,
              seconds -> seconds < 45 ? 0.15 : -4.2),
          new LiveSensor(
              "02DE000000000A03", "quay-viaduct", MEMBER, CRACK_WIDTH, GAUGE, seconds -> 0.29),
          new LiveSensor(
              "02DE000000000A04", "quay-viaduct", MEMBER, ICORR, "probe-1", seconds -> 0.8));

  private DemoStories() {}

  /** The two structures, each with two months of readings up to two days before the first start. */
  static List<DemoStructure> structures(LocalDate firstStart) {
    LocalDate from = firstStart.minusDays(60);
    LocalDate to = firstStart.minusDays(2);
    String inspected = from.minusYears(1).toString();
    return List.of(
        DemoStructure.simulated(GROWING_CRACK, "harbour", "Lock bridge", "1994-07-01")
            .at(40.19, -8.62)
            .spot(0, CRACK_WIDTH, inspected, 0.25)
            .spot(1, CRACK_WIDTH, inspected, 0)
            .sensor(0, CRACK_WIDTH, GAUGE, from, to, 0.32, 0.35),
        DemoStructure.simulated(LOOSE_GAUGE, "harbour", "Weir footbridge", "1990-04-01")
            .at(40.07, -8.66)
            .spot(0, CRACK_WIDTH, inspected, 0.15)
            .spot(1, CRACK_WIDTH, inspected, 0)
            .sensor(0, CRACK_WIDTH, GAUGE, from, to, 0.15, 0.15));
  }
}
