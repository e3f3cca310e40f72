package io.rebarwatch.engine.judgement;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.CrackSource;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The part of the {@link FaceLine} that judges a member by the width of its cracks. */
final class CrackCalls {

  /** A crack has grown if it is wider by this much. */
  static final double GROWTH_MM = 0.1;

  /** Growth counts if it came within about this long before the newest crack reading. */
  private static final int GROWTH_YEARS = 10;

  private final MemberFacts member;
  private final LimitStateModel cracking;
  private final double detectionLimitMm;

  CrackCalls(MemberFacts member) {
    this.member = member;
    cracking = member.limits().cracking();
    detectionLimitMm = member.settings().crackDetectionLimitOrDefault();
  }

  Optional<Reason> atLimit() {
    MemberHistory.MeasuredCrack crack = member.history().cracks().measured();
    if (crack == null || crack.widthMm() < cracking.limit()) {
      return Optional.empty();
    }
    CrackSource source = crack.source();
    QuotedReading read = source.quoted(crack.widthMm());
    return Optional.of(
        reason(
            Action.REPAIR,
            "%s mm crack on %s (limit %s), %s %s"
                .formatted(
                    Figures.beside(crack.widthMm(), cracking.limit()),
                    member.id(),
                    Figures.limit(cracking.limit()),
                    source.inferredFrom() == null ? "seen" : "inferred from a gauge on",
                    Figures.day(read.time())),
            source.againstLimit(member.id(), crack.widthMm(), cracking.limit()),
            List.of(read)));
  }

  /**
   * Calls for a repair plan if a crack that is under its limit has grown, has been injected, or
   * will soon reach the limit.
   *
   * @param loss the steel loss that the cracks imply
   * @param fromCorrosion false if the crack is put down to shrinkage or load. Only measured growth
   *     then calls for a plan
   */
  Optional<Reason> growing(InferredLoss loss, boolean fromCorrosion) {
    return grown(fromCorrosion)
        .or(() -> fromCorrosion ? injected(loss).or(() -> nearLimit(loss)) : Optional.empty());
  }

  /**
   * Looks for measured growth. A crack breathes with the seasons, so each month of a gauge is
   * compared only with the same month of other years.
   */
  private Optional<Reason> grown(boolean fromCorrosion) {
    List<QuotedReading> all = member.history().cracksWithoutInjections(detectionLimitMm);
    Instant since =
        member.history().quoted(EventType.CRACK_WIDTH).stream()
            .map(QuotedReading::time)
            .max(Comparator.naturalOrder())
            .orElseThrow()
            .atOffset(ZoneOffset.UTC)
            .minusYears(GROWTH_YEARS)
            .toInstant();
    Map<String, List<QuotedReading>> series =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    read ->
                        read.sensor() == null
                            ? ""
                            : Figures.date(read.time()).getMonth() + " " + read.sensor(),
                    TreeMap::new,
                    Collectors.toList()));
    for (List<QuotedReading> readings : series.values()) {
      QuotedReading before =
          readings.stream()
              .filter(read -> !read.time().isAfter(since))
              .max(QuotedReading.HIGHEST_LAST)
              .orElse(readings.get(0));
      if (before.value() < detectionLimitMm && !fromCorrosion) {
        before =
            readings.stream()
                .filter(read -> read.value() >= detectionLimitMm)
                .findFirst()
                .orElse(before);
      }
      QuotedReading widest = Collections.max(readings, QuotedReading.HIGHEST_LAST);
      double growth = Figures.rounded(widest.value() - before.value());
      if (growth >= GROWTH_MM) {
        return Optional.of(
            reason(
                Action.PLAN_REPAIR,
                "a crack on %s grew by %s mm from %s to %s"
                    .formatted(
                        member.id(),
                        Figures.text(growth),
                        Figures.day(before.time()),
                        Figures.day(widest.time())),
                "A crack on %s has grown by %s mm, from %s to %s.%s"
                    .formatted(
                        member.id(),
                        Figures.text(growth),
                        Figures.date(before.time()),
                        Figures.date(widest.time())
                            + (widest.sensor() == null ? "" : " at the gauge " + widest.sensor()),
                        member.evidence().injections().isEmpty()
                            ? ""
                            : " A width after an injection is added to the width that was injected."),
                List.of(asRead(before), asRead(widest))));
      }
    }
    return Optional.empty();
  }

  /** Finds the original of a reading to which an injected width was added. */
  private QuotedReading asRead(QuotedReading withInjectedWidth) {
    return member.history().quoted(EventType.CRACK_WIDTH).stream()
        .filter(
            read ->
                read.time().equals(withInjectedWidth.time())
                    && Objects.equals(read.sensor(), withInjectedWidth.sensor()))
        .findAny()
        .orElseThrow();
  }

  private Optional<Reason> injected(InferredLoss loss) {
    QuotedReading widest = loss.reading();
    return Optional.of(widest)
        .filter(
            crack ->
                crack.value() >= cracking.limit()
                    && member.evidence().injections().stream()
                        .anyMatch(time -> !time.isBefore(crack.time())))
        .map(
            crack ->
                reason(
                    Action.PLAN_REPAIR,
                    "%s has been injected, but still corrodes behind %s"
                        .formatted(member.id(), crack.brief()),
                    "On %s there was %s. The injection has closed it, but does not stop the corrosion that is taken to have caused it."
                        .formatted(member.id(), crack.forPeople()),
                    List.of(crack)));
  }

  private Optional<Reason> nearLimit(InferredLoss loss) {
    MemberHistory.MeasuredCrack crack = requireNonNull(member.history().cracks().toForecast());
    if (crack.widthMm()
            + cracking.at(loss.medianAfterRequiredLife())
            - cracking.at(loss.medianThen())
        < cracking.limit()) {
      return Optional.empty();
    }
    String limit = LimitStateType.CRACKING.text(cracking.limit());
    String requiredLife = Figures.years(member.requiredLifeYears());
    return Optional.of(
        reason(
            Action.PLAN_REPAIR,
            "a crack on %s may reach its limit of %s within %s"
                .formatted(member.id(), limit, requiredLife),
            "On %s there was %s. If it comes from corrosion, then by the crack readings alone it is forecast to reach the limit of %s within %s. Another reading will show whether it grows."
                .formatted(member.id(), loss.reading().forPeople(), limit, requiredLife),
            List.of(loss.reading())));
  }

  private Reason reason(
      Action action, String summary, String message, List<QuotedReading> readings) {
    return new Reason(
        Line.FACE, action, member.id(), LimitStateType.CRACKING, summary, message, readings);
  }
}
