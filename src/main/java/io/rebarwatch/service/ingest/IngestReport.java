package io.rebarwatch.service.ingest;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.ingest.storage.Outcome.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request with events. Each event is in one count, or among the rejected.
 *
 * @param retracted those among the accepted and parked that fell under an existing retraction
 * @param notes what to do about them, about a retraction that matches nothing, or about an event
 *     that may not count as expected
 * @param ids each event's id, in the order sent; null where an event could not be read
 */
public record IngestReport(
    int accepted,
    int duplicates,
    int parked,
    int retracted,
    List<Rejected> rejected,
    List<Retraction> retractions,
    List<String> notes,
    List<@Nullable String> ids) {
  /**
   * A retraction, by its place in the request, with the number of stored events that it matches so
   * far.
   */
  public record Retraction(int index, String id, long matches) {}

  /** A refused event, by its place in the request, from 0. */
  public record Rejected(int index, String reason, String message, @Nullable String field) {}

  static IngestReport of(List<Outcome> outcomes, List<String> clashes) {
    List<Rejected> rejected = new ArrayList<>();
    List<Retraction> retractions = new ArrayList<>();
    List<@Nullable String> ids = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Refusal refusal = outcome.refusal();
      if (refusal != null) {
        rejected.add(
            new Rejected(ids.size(), refusal.reason(), refusal.message(), refusal.field()));
      }
      Long matches = outcome.matches();
      if (matches != null) {
        retractions.add(new Retraction(ids.size(), requireNonNull(outcome.id()), matches));
      }
      ids.add(outcome.id());
    }
    int retracted = (int) outcomes.stream().filter(Outcome::retracted).count();
    return new IngestReport(
        count(outcomes, Kind.ACCEPTED),
        count(outcomes, Kind.DUPLICATE),
        count(outcomes, Kind.PARKED),
        retracted,
        rejected,
        retractions,
        Stream.concat(
                SenderNotes.of(
                    retracted,
                    retractions.stream().filter(one -> one.matches == 0).count(),
                    outcomes.stream()
                        .map(Outcome::doubt)
                        .filter(Objects::nonNull)
                        .collect(Collectors.groupingBy(doubt -> doubt, Collectors.counting())))
                    .stream(),
                clashes.stream())
            .toList(),
        ids);
  }

  private static int count(List<Outcome> outcomes, Kind kind) {
    return (int) outcomes.stream().filter(outcome -> outcome.kind() == kind).count();
  }
}
