package io.rebarwatch.faults;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.testing.Fixtures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Seeded, simulated events of every kind, with repeats, retractions and junk, and what they must
 * add up to.
 */
final class Workload {
  static final int STRUCTURES = 40;

  static final Instant START = Instant.parse("2023-01-01T00:00:00Z");
  static final int SPAN_SECONDS = 2 * 365 * 86_400;

  /** The other kinds of event, with # for a random digit. The repair comes last. */
  static final List<String> RARE_KINDS =
      List.of(
          "'type': 'xp', 'value': 0.#, 'unit': '%'",
          "'type': 'xp', 'value': 19.#, 'unit': 'mm remaining'",
          "'type': 'stirrup_loss', 'value': #, 'unit': '%'",
          "'type': 'pit_depth', 'value': 0.#, 'unit': 'mm', 'barsAffected': 2",
          "'type': 'cover', 'value': 3#, 'unit': 'mm'",
          "'type': 'carbonation_depth', 'value': 1#, 'unit': 'mm'",
          "'type': 'chloride', 'value': 0.#, 'unit': '%binder', 'depthMm': 2#",
          "'type': 'half_cell', 'value': -#00, 'unit': 'mV CSE'",
          "'type': 'spalling', 'value': #, 'unit': '%'",
          "'type': 'treatment', 'method': 'crack_injection'",
          "'type': 'treatment', 'method': 'coating', 'effectiveYears': #",
          "'type': 'treatment', 'method': 'cathodic_protection', 'effectiveYears': 0.#",
          "'type': 'sensor_offset', 'sensor': 'sensor-0', 'value': 0.0#, 'unit': 'mm'",
          "'type': 'sensor_retired', 'sensor': 'sensor-1'",
          "'type': 'repair', 'value': 0.#, 'unit': '%'");

  final List<String> records = new ArrayList<>();
  final Map<String, Integer> readingsInForce = new TreeMap<>();
  int distinctEvents;
  int junk;
  final Loggers loggers;

  /** The totals include the readings and the junk in the loggers' messages. */
  Workload(int size, int loggerMessages, long seed, List<String> rareKinds) {
    Random random = new Random(seed);
    while (records.size() < size) {
      int structure = random.nextInt(STRUCTURES);
      ObjectNode reading = reading(random, structure, rareKinds).put("id", "e" + records.size());
      records.add(reading.toString());
      distinctEvents++;
      int luck = random.nextInt(100);
      if (luck < 2) {
        records.add(Fixtures.retraction(id(structure), reading.get("id").asText()).toString());
        distinctEvents++;
      } else if (EventType.named(reading.get("type").asText()).orElseThrow().isReading()) {
        readingsInForce.merge(id(structure), 1, Integer::sum);
      }
      if (luck % 10 == 1) {
        records.add(reading.toString());
      }
      if (luck == 99) {
        records.add(
            random.nextBoolean()
                ? "junk " + records.size()
                : reading.put("id", "x" + records.size()).put("time", "never").toString());
        junk++;
      }
    }
    Collections.shuffle(records, random);
    loggers = new Loggers(loggerMessages, random);
    loggers.readings.forEach((id, count) -> readingsInForce.merge(id, count, Integer::sum));
    distinctEvents += loggers.readings.values().stream().mapToInt(count -> count).sum();
    junk += loggers.junk;
  }

  static String id(int structure) {
    return "s" + structure;
  }

  static ObjectNode definition(int structure) {
    return ((ObjectNode)
            Fixtures.json(Fixtures.resource("/examples/" + example(structure) + ".json")))
        .without("assessedUntil");
  }

  /** One deck, one slab, one beam; the rest have members alone. */
  private static String example(int structure) {
    return structure < 3 ? List.of("tercenas", "slab", "two-span-beam").get(structure) : "harbour";
  }

  static List<String> members(int structure) {
    return switch (example(structure)) {
      case "tercenas" -> List.of("girder-1", "girder-2", "girder-3", "girder-4");
      case "slab" -> List.of("slab");
      case "two-span-beam" -> List.of("beam");
      default -> List.of(Fixtures.EDGE, Fixtures.INNER);
    };
  }

  private static ObjectNode reading(Random random, int structure, List<String> rareKinds) {
    Instant time = START.plusSeconds(random.nextInt(SPAN_SECONDS));
    double scale = (structure + 1.0) / STRUCTURES;
    ObjectNode reading =
        random.nextBoolean()
            ? Fixtures.crack(id(structure), 0.6 * scale * random.nextDouble(), time)
            : Fixtures.event(id(structure), "icorr", 3 * scale * random.nextDouble(), time);
    List<String> members = members(structure);
    reading.put("member", members.get(random.nextInt(members.size())));
    if (random.nextInt(100) == 0) {
      reading.remove(List.of("value", "unit"));
      // A repair sets most evidence aside, so only one structure in five gets any.
      String fields =
          rareKinds.get(random.nextInt(rareKinds.size() - (structure % 5 == 0 ? 0 : 1)));
      if (structure == 1 || structure == 2) {
        // The slab and the beam have thinner bars, and a larger calliper reading would be refused.
        fields = fields.replace("19.#", "12.2#");
      }
      return reading.setAll(
          Fixtures.object("{" + fields.replace("#", String.valueOf(random.nextInt(1, 10))) + "}"));
    }
    return random.nextInt(20) == 0 ? reading : reading.put("sensor", "sensor-" + random.nextInt(2));
  }
}
