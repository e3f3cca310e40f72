package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.queue.DueQueue.DueEntry;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Works out which members a batch makes due, and how urgently: many events give a few entries in
 * the queue.
 */
final class DueEntries {
  private static final long BYTES_OF_A_PLAIN_EVENT = 300;

  private record Reason(long structureKey, Urgency urgency, boolean corrected) {}

  private DueEntries() {}

  static List<DueEntry> of(
      List<Arrival> fresh, List<Summaries.Bucket> retractedFrom, Urgency spotUrgency) {
    Map<Reason, Set<String>> members = new HashMap<>();
    Set<Long> defined = new HashSet<>();
    for (Arrival arrival : fresh) {
      if (arrival.isParked()) {
        continue;
      }
      Event.Source source = arrival.event().source();
      if (source.type() == EventType.RETRACTION) {
        defined.add(arrival.structure().key());
      } else {
        members
            .computeIfAbsent(
                new Reason(
                    arrival.structure().key(),
                    urgency(source, spotUrgency),
                    source.type().corrects()),
                unused -> new HashSet<>())
            .add(source.member());
      }
    }
    for (Summaries.Bucket bucket : retractedFrom) {
      if (defined.contains(bucket.structureKey())) {
        members
            .computeIfAbsent(
                new Reason(bucket.structureKey(), Urgency.INSPECTION, true),
                unused -> new HashSet<>())
            .add(bucket.member());
      }
    }
    List<DueEntry> entries = new ArrayList<>();
    members.forEach(
        (reason, ids) ->
            entries.add(
                new DueEntry(reason.structureKey(), reason.urgency(), reason.corrected(), ids)));
    return entries;
  }

  /** Roughly the size of the events that are assessed without delay, by their structure's key. */
  static Map<Long, Long> inspectionBytes(List<Arrival> fresh, Urgency spotUrgency) {
    return fresh.stream()
        .filter(arrival -> urgency(arrival.event().source(), spotUrgency) == Urgency.INSPECTION)
        .filter(arrival -> !arrival.isParked() && arrival.event().target() == null)
        .collect(
            Collectors.groupingBy(
                arrival -> arrival.structure().key(),
                Collectors.summingLong(
                    arrival ->
                        BYTES_OF_A_PLAIN_EVENT
                            + Objects.toString(arrival.event().details(), "").length())));
  }

  private static Urgency urgency(Event.Source source, Urgency spotUrgency) {
    if (source.type().corrects()) {
      return Urgency.INSPECTION;
    }
    return source.sensor().isEmpty() ? spotUrgency : Urgency.SENSOR;
  }
}
