package io.rebarwatch.service.imports.readings;

import io.rebarwatch.service.ingest.parsing.Event;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * The retractions in a file. A row marked as retracted is imported only if its retraction is in the
 * same file, because it would otherwise count as valid again.
 */
final class FileRetractions {
  private static final int MOST = 100_000;

  private record Key(String structure, String id) {}

  private record Sensor(String structure, String member, String name) {}

  private final Set<Key> eventIds = new HashSet<>();

  /** Each sensor's spans, from start to end. Those that overlap are merged. */
  private final Map<Sensor, NavigableMap<Instant, Instant>> spansBySensor = new HashMap<>();

  private int count;

  void add(Event retraction) {
    if (++count > MOST) {
      return;
    }
    if (retraction.target() instanceof Event.OneEvent one) {
      eventIds.add(new Key(retraction.structure(), one.id()));
    } else if (retraction.target() instanceof Event.Span span) {
      merge(
          span,
          spansBySensor.computeIfAbsent(
              new Sensor(retraction.structure(), span.member(), span.sensor()),
              unused -> new TreeMap<>()));
    }
  }

  private static void merge(Event.Span span, NavigableMap<Instant, Instant> spans) {
    Map.Entry<Instant, Instant> before = spans.floorEntry(span.from());
    Instant from =
        before == null || before.getValue().isBefore(span.from()) ? span.from() : before.getKey();
    Map<Instant, Instant> overlapped = spans.subMap(from, true, span.to(), true);
    Instant to =
        overlapped.values().stream()
            .reduce(span.to(), BinaryOperator.maxBy(Comparator.naturalOrder()));
    overlapped.clear();
    spans.put(from, to);
  }

  /** True if one of the file's retractions withdraws this event. */
  boolean applyTo(Event event) {
    Event.Source source = event.source();
    Map.Entry<Instant, Instant> span =
        spansBySensor
            .getOrDefault(
                new Sensor(event.structure(), source.member(), source.sensor()),
                Collections.emptyNavigableMap())
            .floorEntry(event.time());
    return eventIds.contains(new Key(event.structure(), event.id()))
        || (span != null
            && !source.type().isAboutSensor()
            && !event.time().isAfter(span.getValue()));
  }
}
