package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.estimate.Protection;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.surveys.Front;
import io.rebarwatch.engine.surveys.HalfCellMap;
import io.rebarwatch.engine.surveys.HalfCellSurvey;
import io.rebarwatch.engine.surveys.InitiationOutlook;
import io.rebarwatch.engine.surveys.Mechanism;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether a member corrodes or soon will, by its cores, carbonation depths, half-cell maps
 * and patches. Finding no crack does not show that the steel is passive, so it plays no part here.
 */
final class OnsetLine {

  /**
   * A high rate or an active half-cell map stops counting after good readings in this many later
   * years.
   */
  static final int GOOD_YEARS_TO_END_A_CALL = 2;

  /** A second patch within this many months shows that patching does not cure the member. */
  private static final int REPEAT_MONTHS = 120;

  /** Patches that are closer together than this are one job. */
  private static final int ONE_JOB_MONTHS = 6;

  private static final int MOST_QUOTED = 3;

  /** One finding: a line for the summary, sentences for the message, and its readings. */
  private record Sign(String summary, String message, List<QuotedReading> readings) {}

  /**
   * The chance that a front has reached the bars: today, and within the required remaining life.
   */
  private record Chance(Front front, double now, double soon) {}

  private final MemberFacts member;
  private final @Nullable Chance likeliest;

  OnsetLine(MemberFacts member) {
    this.member = member;
    List<Front> fronts =
        member.surveys().fronts().stream()
            // Dry steel hardly corrodes, however deep the carbonation.
            .filter(
                front ->
                    front.mechanism() == Mechanism.CHLORIDE
                        || member.physics().member().classOfExposure() != ExposureClass.XC1)
            .toList();
    Map<Mechanism, Integer> newestYears =
        fronts.stream()
            .collect(Collectors.toMap(Front::mechanism, front -> year(front.time()), Math::max));
    Protection protection = member.surveys().protection();
    likeliest =
        fronts.stream()
            .map(
                front ->
                    Objects.equals(newestYears.get(front.mechanism()), year(front.time()))
                        ? new Chance(
                            front,
                            chanceAt(front, member.history().ageMonths(), protection),
                            chanceAt(front, member.ageAfterRequiredLife(), protection))
                        : asSurveyed(front))
            .max(Comparator.comparingDouble(Chance::soon))
            .orElse(null);
  }

  Optional<Reason> call() {
    List<Sign> signs =
        Stream.of(front(), activeMap(), repeatedPatch()).flatMap(Optional::stream).toList();
    return signs.stream()
        .findFirst()
        .map(
            first ->
                new Reason(
                    Line.ONSET,
                    Action.PLAN_REPAIR,
                    member.id(),
                    null,
                    first.summary,
                    signs.stream().map(Sign::message).collect(Collectors.joining(" ")),
                    signs.stream().flatMap(sign -> sign.readings.stream()).toList(),
                    likeliest != null && likeliest.soon >= InitiationOutlook.PROBABLE
                        ? Figures.rounded(likeliest.soon)
                        : null));
  }

  /**
   * The chance on the day of an older survey. Only the newest survey is projected forward, but
   * corrosion that had begun by an older one still counts.
   */
  private static Chance asSurveyed(Front front) {
    double then = front.reachedBy().applyAsDouble(front.ageYears());
    return new Chance(front, then, then);
  }

  /**
   * The chance that a front has reached the bars at an age. A treatment since the survey slows the
   * front: at a hazard factor of 0.2, 10 years count as 2.
   */
  private double chanceAt(Front front, int ageMonths, Protection protection) {
    double monthsGained =
        IntStream.range(member.history().monthOfAge(front.time()), ageMonths)
            .mapToDouble(month -> 1 - protection.hazardFactor(month))
            .sum();
    return front
        .reachedBy()
        .applyAsDouble(
            Math.max(
                front.ageYears(),
                member.history().yearsBeforePatch() + (ageMonths - monthsGained) / 12));
  }

  private Optional<Sign> front() {
    return Optional.ofNullable(likeliest)
        .filter(chance -> chance.soon >= InitiationOutlook.PROBABLE)
        .map(
            chance -> {
              Front front = chance.front;
              String cause = front.mechanism().name().toLowerCase(Locale.ROOT);
              String when =
                  chance.now >= InitiationOutlook.PROBABLE
                      ? "has probably reached the bars of " + member.id()
                      : "will probably reach the bars of %s within %s"
                          .formatted(member.id(), Figures.years(member.requiredLifeYears()));
              Repair repair = member.evidence().repair();
              String found =
                  front.mechanism() == Mechanism.CARBONATION
                      ? front.readings().get(0).forPeople()
                      : "%s kg/m3 in the slices nearest the bars on %s"
                          .formatted(
                              Figures.list(
                                  front.readings().stream()
                                      .map(slice -> Figures.text(slice.value()))
                                      .toList(),
                                  "and"),
                              Figures.date(front.time()));
              return new Sign(
                  "%s %s, by a survey of %s".formatted(cause, when, Figures.day(front.time())),
                  "By its survey alone, %s %s: there was %s, with a cover of %s mm.%s"
                      .formatted(
                          cause,
                          when,
                          found,
                          Require.plain(Figures.rounded(member.surveys().coverMm())),
                          repair != null && !repair.precedes(front.time())
                              ? " The patch since then has left the chloride around it, so the member needs protection."
                              : ""),
                  front.readings());
            });
  }

  /**
   * The newest half-cell map that shows corrosion and still counts. Only good maps with at least
   * half as many points can end it.
   */
  private Optional<Sign> activeMap() {
    ExposureClass exposure = member.physics().member().classOfExposure();
    List<HalfCellMap> maps =
        exposure != null && exposure.isWet() ? List.of() : member.surveys().maps();
    NavigableMap<Integer, Integer> largestGoodByYear = new TreeMap<>();
    maps.stream()
        .filter(map -> !map.isActive())
        .forEach(map -> largestGoodByYear.merge(year(map.time()), map.points(), Math::max));
    return maps.stream()
        .filter(HalfCellMap::isActive)
        .filter(
            map ->
                largestGoodByYear.tailMap(year(map.time()), false).values().stream()
                        .filter(points -> 2 * points >= map.points())
                        .count()
                    < GOOD_YEARS_TO_END_A_CALL)
        .reduce((older, newer) -> newer)
        .map(
            map ->
                new Sign(
                    "half-cell potentials down to %d mV on %s, read %s"
                        .formatted(
                            Math.round(map.low().get(0).value()),
                            member.id(),
                            Figures.day(map.time())),
                    "On %s, the half-cell potential was below %d mV CSE, where corrosion is likely, at %s. The lowest was %s. This stands until %s show no such area in two later years."
                        .formatted(
                            member.id(),
                            Math.round(HalfCellSurvey.HIGH_RISK_BELOW_MV),
                            map.points() == 1
                                ? "the one point read"
                                : map.low().size() + " of " + map.points() + " points",
                            map.low().get(0).forPeople(),
                            map.points() > 2
                                ? "maps of at least " + (map.points() + 1) / 2 + " points"
                                : "readings"),
                    map.low().stream().limit(MOST_QUOTED).toList()));
  }

  /**
   * Finds a second patch in concrete that holds chloride. It stops counting once an inspection ten
   * years later finds the member sound.
   */
  private Optional<Sign> repeatedPatch() {
    Repair last = member.evidence().repair();
    if (last == null || !member.surveys().isSaltyPatch() || hasStayedSound()) {
      return Optional.empty();
    }
    Instant renewed = member.evidence().lastFullRepair().map(Repair::time).orElse(Instant.MIN);
    return member.evidence().repairs().stream()
        .filter(
            patch -> {
              long apart =
                  Figures.date(patch.time()).until(Figures.date(last.time()), ChronoUnit.MONTHS);
              return patch.time().isAfter(renewed)
                  && apart >= ONE_JOB_MONTHS
                  && apart <= REPEAT_MONTHS;
            })
        .reduce((older, newer) -> newer)
        .map(
            earlier ->
                new Sign(
                    "%s was patched in %d and again in %d, in salty concrete"
                        .formatted(member.id(), year(earlier.time()), year(last.time())),
                    "The patches of %s on %s and %s have left the chloride around them, so the damage will return. The member needs cathodic protection or a full repair."
                        .formatted(
                            member.id(), Figures.date(earlier.time()), Figures.date(last.time())),
                    List.of(earlier.quoted(), last.quoted())));
  }

  private boolean hasStayedSound() {
    List<QuotedReading> readings =
        Stream.of(EventType.CRACK_WIDTH, EventType.SPALLING)
            .flatMap(type -> member.history().quoted(type).stream())
            .toList();
    return readings.stream()
            .allMatch(reading -> reading.value() < member.settings().crackDetectionLimitOrDefault())
        && readings.stream()
            .anyMatch(reading -> member.history().monthOfAge(reading.time()) >= REPEAT_MONTHS);
  }

  private static int year(Instant time) {
    return Figures.date(time).getYear();
  }
}
