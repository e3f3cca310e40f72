package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.engine.evidence.Calliper;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.structures.Structures;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Refuses a calliper's diameter that does not fit its member. It serves one batch. */
final class DiameterCheck {
  private final Structures structures;
  private final Map<Long, Map<String, Member>> members = new HashMap<>();

  DiameterCheck(Structures structures) {
    this.structures = structures;
  }

  /** A parked event has no member yet, so its assessment checks it instead. */
  Optional<Refusal> refusal(Arrival arrival) {
    Event event = arrival.event();
    if (arrival.isParked() || !ContentFields.isDiameter(event)) {
      return Optional.empty();
    }
    return Optional.ofNullable(
            members
                .computeIfAbsent(arrival.structure().key(), this::load)
                .get(event.source().member()))
        .flatMap(member -> Calliper.fault(member, event.source().type(), event.value()))
        .map(
            fault ->
                new Refusal("out_of_range", "value does not fit the member: " + fault, "value"));
  }

  private Map<String, Member> load(long structureKey) {
    return structures.find(structureKey).stream()
        .flatMap(structure -> structure.definition().members().stream())
        .collect(Collectors.toMap(Member::id, member -> member));
  }
}
