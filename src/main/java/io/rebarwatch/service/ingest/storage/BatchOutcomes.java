package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.ingest.parsing.Doubt;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.storage.EventTable.Known;
import io.rebarwatch.service.ingest.storage.Outcome.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What becomes of each event of a batch, given what is stored already.
 *
 * @param fresh those to be stored
 * @param repeatsOfImported the duplicates of events that only imports have supplied
 */
record BatchOutcomes(
    List<Outcome> outcomes, List<Arrival> fresh, List<Arrival.Key> repeatsOfImported) {
  /** Adds each fresh event to {@code known}, and each fresh retraction to {@code retractionIds}. */
  static BatchOutcomes of(
      List<Arrival> arrivals,
      Map<Arrival.Key, Known> known,
      Set<Arrival.Key> retractionIds,
      PrunedReadings.Found pruned,
      Predicate<Arrival> withdrawn,
      Quotas quotas,
      DiameterCheck diameters) {
    quotas.prepare(arrivals);
    Function<Arrival, Optional<Refusal>> admission =
        arrival -> diameters.refusal(arrival).or(() -> Optional.ofNullable(quotas.admit(arrival)));
    pruned.repeats().forEach(known::putIfAbsent);
    List<Outcome> outcomes = new ArrayList<>(arrivals.size());
    List<Arrival> fresh = new ArrayList<>(arrivals.size());
    List<Arrival.Key> repeatsOfImported = new ArrayList<>();
    for (Arrival arrival : arrivals) {
      Arrival.Key key = arrival.key();
      Known stored = known.get(key);
      Outcome outcome =
          stored == null
              ? ofNew(arrival, retractionIds, pruned, withdrawn, admission)
              : ofRepeat(arrival.event(), stored, withdrawn.test(arrival));
      outcomes.add(outcome);
      if (outcome.kind() == Kind.REJECTED) {
        continue;
      }
      if (stored == null) {
        fresh.add(arrival);
        known.put(key, new Known(arrival.event().fingerprint(), false));
        if (arrival.event().target() != null) {
          retractionIds.add(key);
        }
      } else if (stored.imported()) {
        repeatsOfImported.add(key);
      }
    }
    return new BatchOutcomes(outcomes, fresh, repeatsOfImported);
  }

  private static Outcome ofRepeat(Event event, Known stored, boolean retracted) {
    return stored.fingerprint() == event.fingerprint()
        ? new Outcome(
            Kind.DUPLICATE,
            event.id(),
            null,
            false,
            retracted ? Doubt.REPEATS_RETRACTED : Doubt.about(event),
            null)
        : Outcome.rejected(
            event.id(),
            new Refusal(
                "id_conflict",
                "The id "
                    + Texts.quote(event.id())
                    + " belongs to an event with other content. To correct an event, retract it and send the new one with a new id.",
                "id"));
  }

  private static Outcome ofNew(
      Arrival arrival,
      Set<Arrival.Key> retractionIds,
      PrunedReadings.Found pruned,
      Predicate<Arrival> withdrawn,
      Function<Arrival, Optional<Refusal>> admission) {
    Event event = arrival.event();
    if (pruned.retractions().contains(arrival.key())) {
      return Outcome.rejected(
          event.id(),
          new Refusal(
              "pruned",
              "The retention setting has deleted readings that this would withdraw, so they stay in their month's summary. Retract only newer readings.",
              event.target() instanceof Event.Span ? "from" : "retracts"));
    }
    if (event.target() instanceof Event.OneEvent target
        && (target.id().equals(event.id())
            || retractionIds.contains(new Arrival.Key(arrival.structure().key(), target.id())))) {
      return Outcome.rejected(
          event.id(),
          new Refusal(
              "retracts_retraction",
              "A retraction cannot be retracted. Send the withdrawn event again, with a new id.",
              "retracts"));
    }
    Refusal refusal = admission.apply(arrival).orElse(null);
    return refusal != null
        ? Outcome.rejected(event.id(), refusal)
        : Outcome.of(
            arrival.isParked() ? Kind.PARKED : Kind.ACCEPTED, event, withdrawn.test(arrival));
  }
}
