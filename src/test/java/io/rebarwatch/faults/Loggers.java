package io.rebarwatch.faults;

import static io.rebarwatch.testing.Fixtures.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Seeded, simulated messages of one data logger on each structure, with repeats and junk. A message
 * holds two readings: a crack width and a corrosion rate.
 */
final class Loggers {
  static final String SOURCE = "loggers";

  final List<String> messages = new ArrayList<>();

  /** How many distinct readings each logger sends. A logger has the id of its structure. */
  final Map<String, Integer> readings = new TreeMap<>();

  int junk;

  Loggers(int distinctMessages, Random random) {
    for (int i = 0; i < distinctMessages; i++) {
      int structure = random.nextInt(Workload.STRUCTURES);
      double scale = (structure + 1.0) / Workload.STRUCTURES;
      // Every message has a time of its own, so only an exact copy is a repeat.
      Instant time =
          Workload.START.plusSeconds((long) i * Workload.SPAN_SECONDS / distinctMessages);
      String message =
          object("{'simulated': true}")
              .put("logger", Workload.id(structure))
              .put("time", time.toString())
              .put("width", 0.6 * scale * random.nextDouble())
              .put("rate", 3 * scale * random.nextDouble())
              .toString();
      messages.add(message);
      readings.merge(Workload.id(structure), 2, Integer::sum);
      int luck = random.nextInt(100);
      if (luck < 10) {
        messages.add(message);
      } else if (luck == 99) {
        messages.add("junk " + i);
        junk++;
      }
    }
    Collections.shuffle(messages, random);
  }

  /** Defines the source, and the loggers of the structures from the first to before the last. */
  static void define(Api api, int first, int last) {
    api.put(
        "/sources/" + SOURCE, object("{'format': 'json', 'device': '/logger', 'time': '/time'}"));
    for (int structure = first; structure < last; structure++) {
      ObjectNode device = object("{}").put("source", SOURCE);
      for (String channel :
          List.of(
              "{'field': '/width', 'type': 'crack_width', 'unit': 'mm'}",
              "{'field': '/rate', 'type': 'icorr', 'unit': 'uA/cm2'}")) {
        device
            .withArray("channels")
            .add(
                object(channel)
                    .put("structure", Workload.id(structure))
                    .put("member", Workload.members(structure).get(0)));
      }
      api.put("/devices/" + Workload.id(structure), device);
    }
  }
}
