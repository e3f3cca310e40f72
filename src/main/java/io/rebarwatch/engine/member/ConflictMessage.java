package io.rebarwatch.engine.member;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.estimate.Contradiction;
import io.rebarwatch.engine.estimate.Fault;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which of a member's readings disagree, the likely reason, and what would settle it. */
final class ConflictMessage {
  private static final int MOST_QUOTED = 3;

  /** The kinds of reading that show corrosion itself. */
  private static final List<EventType> SIGNS =
      Stream.of(EventType.values())
          .filter(type -> type.basis().compareTo(Basis.SURVEYED) > 0)
          .toList();

  private final MemberHistory history;

  private ConflictMessage(MemberHistory history) {
    this.history = history;
  }

  /** Empty if the readings agree. */
  static Optional<String> of(
      MemberHistory history,
      List<Explanation> explanations,
      List<Contradiction> contradictions,
      List<String> ofSurveys) {
    ConflictMessage message = new ConflictMessage(history);
    List<Fault> hiding =
        explanations.stream()
            .map(Explanation::code)
            .filter(fault -> fault.understates() != null)
            .filter(fault -> !history.quoted(requireNonNull(fault.understates())).isEmpty())
            .toList();
    List<String> parts = new ArrayList<>();
    if (!hiding.isEmpty()) {
      parts.add(message.tooHopeful(hiding));
    }
    for (Contradiction contradiction : contradictions) {
      if (contradiction.byLaterReadings()) {
        parts.add(message.notBorneOut(contradiction));
      } else if (parts.isEmpty()) {
        parts.add(message.unexpected(contradiction));
      }
    }
    parts.addAll(ofSurveys);
    history.cracks().silentGaugeConflict().ifPresent(parts::add);
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", parts));
  }

  private String tooHopeful(List<Fault> faults) {
    List<EventType> doubted =
        faults.stream().map(fault -> requireNonNull(fault.understates())).toList();
    List<QuotedReading> reassuring = new ArrayList<>();
    doubted.forEach(
        type ->
            reassuring.addAll(newest(history.quoted(type), doubted.size() > 1 ? 1 : MOST_QUOTED)));
    List<QuotedReading> alarming =
        highestOfEachKind(reading -> !doubted.contains(reading.type()) && reading.value() > 0);
    return "There was only "
        + texts(reassuring)
        + ", against "
        + (alarming.isEmpty()
            ? "the corrosion that its age and exposure lead one to expect"
            : texts(alarming))
        + ". The estimate follows the worse news. The likely reason: "
        + faults.stream().map(Fault::message).collect(Collectors.joining(" "))
        + " To settle it, "
        + Figures.list(doubted.stream().map(ConflictMessage::remedy).distinct().toList(), "and")
        + ".";
  }

  private static String remedy(EventType doubted) {
    return doubted == EventType.ICORR
        ? "measure icorr at the damaged spot"
        : "open the concrete where it is worst and measure several bars";
  }

  private String notBorneOut(Contradiction contradiction) {
    QuotedReading high = highest(contradiction);
    List<QuotedReading> later =
        history.quoted(high.type()).stream()
            .filter(
                reading ->
                    reading.time().isAfter(high.time()) && reading.value() < high.value() / 2)
            .toList();
    return "There was "
        + high.text()
        + ", but later only "
        + texts(newest(later, MOST_QUOTED))
        + ". Damage does not heal, so the highest still counts. Either it is wrong, or the later"
        + " readings are from another place, or a repair was not recorded. To settle it, retract the"
        + " wrong reading, read that place again, or record the repair.";
  }

  private String unexpected(Contradiction contradiction) {
    QuotedReading unexpected = highest(contradiction);
    List<QuotedReading> before = new ArrayList<>();
    for (EventType type : SIGNS) {
      before.addAll(
          newest(
              history.quoted(type).stream()
                  .filter(
                      other ->
                          !other.equals(unexpected) && !other.time().isAfter(unexpected.time()))
                  .toList(),
              1));
    }
    return "There was "
        + unexpected.text()
        + ", which is next to impossible "
        + (before.isEmpty() ? "for its age and exposure" : "after " + texts(before))
        + ". Either a value or its unit is wrong, or the member's corrosion is not as its definition"
        + " assumes, and the loss may be underestimated. To settle it, check those and measure again.";
  }

  private QuotedReading highest(Contradiction contradiction) {
    return Collections.max(
        history.quoted(contradiction.type(), contradiction.month()), QuotedReading.HIGHEST_LAST);
  }

  private List<QuotedReading> highestOfEachKind(Predicate<QuotedReading> wanted) {
    return SIGNS.stream()
        .flatMap(
            type ->
                history.quoted(type).stream()
                    .filter(wanted)
                    .max(QuotedReading.HIGHEST_LAST)
                    .stream())
        .toList();
  }

  private static List<QuotedReading> newest(List<QuotedReading> inTimeOrder, int most) {
    return inTimeOrder.subList(Math.max(0, inTimeOrder.size() - most), inTimeOrder.size());
  }

  private static String texts(List<QuotedReading> readings) {
    return Figures.list(readings.stream().map(QuotedReading::text).toList(), "and");
  }
}
