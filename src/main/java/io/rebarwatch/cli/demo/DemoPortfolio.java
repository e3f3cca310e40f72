package io.rebarwatch.cli.demo;

import static io.rebarwatch.engine.readings.EventType.COVER;
import static io.rebarwatch.engine.readings.EventType.CRACK_WIDTH;
import static io.rebarwatch.engine.readings.EventType.HALF_CELL;
import static io.rebarwatch.engine.readings.EventType.ICORR;
import static io.rebarwatch.engine.readings.EventType.REPAIR;
import static io.rebarwatch.engine.readings.EventType.XP;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.structures.Examples;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * The demo's structures that each show one thing. Tercenas is real; the others, their places and
 * all their readings are invented.
 */
final class DemoPortfolio {
  private static final LocalDate SENSORS_FROM = LocalDate.of(2024, 7, 1);
  private static final LocalDate SENSORS_TO = LocalDate.of(2026, 6, 30);

  private DemoPortfolio() {}

  static List<DemoStructure> structures() {
    return List.of(
        tercenas(),
        monitoredViaduct(),
        repairedBridge(),
        carParkSlab(),
        brittleBeam(),
        saltedRamp(),
        leakingOverpass(),
        neverInspected());
  }

  private static DemoStructure tercenas() {
    DemoStructure bridge =
        new DemoStructure("tercenas", Examples.get("tercenas"), new ArrayList<>());
    bridge
        .event(0, XP, "2011-03-15", 50, "inspection")
        .put(
            "note",
            "Published by Cavaco, Neves and Casas: about 50% loss, found in March 2011. The day is assumed.");
    return bridge;
  }

  private static DemoStructure monitoredViaduct() {
    return DemoStructure.simulated("quay-viaduct", "harbour", "Quay viaduct", "2001-06-01")
        .at(40.146, -8.862)
        .spot(0, CRACK_WIDTH, "2016-05-10", 0)
        .spot(0, CRACK_WIDTH, "2021-05-12", 0.1)
        .spot(0, CRACK_WIDTH, "2024-05-14", 0.2)
        .spot(0, XP, "2025-06-03", 1.3)
        .sensor(0, CRACK_WIDTH, "gauge-1", SENSORS_FROM, SENSORS_TO, 0.2, 0.29)
        .sensor(0, ICORR, "probe-1", SENSORS_FROM, SENSORS_TO, 0.6, 0.8)
        .spot(1, CRACK_WIDTH, "2021-05-12", 0)
        .spot(1, CRACK_WIDTH, "2024-05-14", 0);
  }

  private static DemoStructure repairedBridge() {
    return DemoStructure.simulated("mill-bridge", "harbour", "Mill bridge", "1988-09-01")
        .at(40.172, -8.684)
        .spot(0, CRACK_WIDTH, "2014-04-08", 0.2)
        .spot(0, CRACK_WIDTH, "2020-04-21", 0.6)
        .spot(0, XP, "2021-08-02", 2.5)
        .spot(0, REPAIR, "2021-08-20", 0)
        .spot(0, CRACK_WIDTH, "2026-04-14", 0)
        .spot(0, ICORR, "2026-04-14", 0.05)
        .spot(1, CRACK_WIDTH, "2020-04-21", 0)
        .spot(1, CRACK_WIDTH, "2026-04-14", 0)
        .spot(1, ICORR, "2026-04-14", 0.07);
  }

  private static DemoStructure carParkSlab() {
    return DemoStructure.simulated("car-park-slab", "slab", "Car park slab", "1972-03-01")
        .at(40.208, -8.79)
        .spot(0, CRACK_WIDTH, "2019-10-01", 0)
        .spot(0, ICORR, "2025-10-07", 0.15)
        .spot(0, CRACK_WIDTH, "2025-10-07", 0.05);
  }

  /** Its loss rises until the thin stirrups, and not the bars, are what would give way first. */
  private static DemoStructure brittleBeam() {
    return DemoStructure.simulated(
            "two-span-beam", "two-span-beam", "Two-span jetty beam", "1996-05-01")
        .at(40.118, -8.875)
        .spot(0, XP, "2012-06-12", 6)
        .spot(0, XP, "2017-06-13", 15)
        .spot(0, XP, "2022-06-14", 26)
        .spot(0, XP, "2026-06-09", 34);
  }

  /** No crack has appeared. The cores of its edge girder alone show that corrosion is near. */
  private static DemoStructure saltedRamp() {
    DemoStructure ramp =
        DemoStructure.simulated("station-ramp", "harbour", "Station ramp", "2017-09-01")
            .at(40.185, -8.84);
    ramp.definition().putObject("exposure").put("class", "XD3");
    return ramp.core(0, "A", "2026-05-19", 4.9, 6.1, 4.2, 2.6, 1.4, 0.7)
        .core(0, "B", "2026-05-19", 2.1, 2.5, 1.3, 0.6, 0.2, 0.1)
        .core(1, "C", "2026-05-19", 1.1, 0.9, 0.3, 0.1, 0.05, 0.05)
        .spot(0, CRACK_WIDTH, "2026-05-19", 0)
        .spot(1, CRACK_WIDTH, "2026-05-19", 0)
        .map(1, COVER, "2026-05-19", 54, 38, 2.5)
        .map(1, HALF_CELL, "2026-05-19", -110, -370, 15);
  }

  /**
   * Salt water through a joint takes the stirrups of one crosshead, while its main bars lose
   * little.
   */
  private static DemoStructure leakingOverpass() {
    return DemoStructure.simulated(
            "ring-road-overpass", "overpass", "Ring road overpass", "1984-06-01")
        .at(40.131, -8.72)
        .spot(0, CRACK_WIDTH, "2026-09-15", 0)
        .spot(1, CRACK_WIDTH, "2020-09-08", 0.2)
        .spot(1, EventType.STIRRUP_LOSS, "2020-09-08", 18)
        .spot(1, CRACK_WIDTH, "2026-09-15", 0.6)
        .spot(1, XP, "2026-09-15", 4)
        .spot(1, EventType.STIRRUP_LOSS, "2026-09-15", 45)
        .spot(2, CRACK_WIDTH, "2026-09-15", 0.25)
        .spot(2, XP, "2026-09-15", 2.5);
  }

  private static DemoStructure neverInspected() {
    return DemoStructure.simulated("canal-footbridge", "harbour", "Canal footbridge", "1979-04-01")
        .at(40.096, -8.76);
  }
}
