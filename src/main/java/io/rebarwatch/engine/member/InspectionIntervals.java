package io.rebarwatch.engine.member;

import static io.rebarwatch.engine.judgement.InspectionInterval.LEAST_MONTHS;
import static io.rebarwatch.engine.judgement.InspectionInterval.MOST_MONTHS;
import static io.rebarwatch.engine.judgement.InspectionInterval.URGENT_MONTHS;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.InspectionInterval;
import io.rebarwatch.engine.judgement.Judgement;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.SymptomPaths;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Works out how long a member's next inspection can wait, from its action and its own forecast. */
final class InspectionIntervals {

  /**
   * Pairs of shares of the defined cover. For example, a cover of 0.75 is tried once the measured
   * cover is 0.85 or less.
   */
  private static final double[][] THINNER_COVERS = {{0.75, 0.85}, {0.5, 0.6}, {0.25, 0.35}};

  private InspectionIntervals() {}

  /**
   * The interval of a member.
   *
   * @param symptoms the member's forecast from now on
   * @param reasons the calls of its lines of evidence
   */
  static InspectionInterval of(
      StructureDefinition structure,
      MemberModel model,
      LocalDate asOf,
      LimitStates<SymptomPaths> symptoms,
      Judgement judgement,
      List<Reason> reasons) {
    Optional<Instant> repaired = Optional.ofNullable(model.evidence().repair()).map(Repair::time);
    LocalDate lastInspection =
        model.surveys().newestReading(true).or(() -> repaired).map(Figures::date).orElse(null);
    LocalDate lastReading =
        model.surveys().newestReading(false).or(() -> repaired).map(Figures::date).orElse(null);
    LocalDate since = requireNonNullElse(lastInspection, structure.builtOn());
    if (reasons.stream().anyMatch(reason -> reason.action().isAtLeast(Action.REPAIR))) {
      return new InspectionInterval(lastInspection, lastReading, URGENT_MONTHS, URGENT_MONTHS);
    }
    if (model.surveys().isSaltyPatch()
        && since.isBefore(Figures.date(repaired.orElseThrow()).plusYears(1))) {
      return new InspectionInterval(lastInspection, lastReading, LEAST_MONTHS, LEAST_MONTHS);
    }
    int forecast =
        InspectionInterval.monthsFor(monthsUntilRisk(structure, model, asOf, symptoms::of, since));
    if (!reasons.isEmpty() && forecast == LEAST_MONTHS) {
      return new InspectionInterval(lastInspection, lastReading, forecast, forecast);
    }
    int untilInspect = judgement.monthsUntilRisk(model.history().ageAtEndOf(YearMonth.from(since)));
    for (MemberEvidence sound : asIfSound(model)) {
      if (sound.equals(model.evidence())) {
        untilInspect = Math.min(untilInspect, forecast);
      } else if (untilInspect > LEAST_MONTHS) {
        MemberModel soundModel = model.variant(structure, sound, asOf);
        double months =
            monthsUntilRisk(
                structure,
                soundModel,
                asOf,
                new CorrosionForecast(soundModel).symptomsFor(MOST_MONTHS),
                since);
        untilInspect = Math.min(untilInspect, InspectionInterval.monthsFor(months));
      }
    }
    return new InspectionInterval(
        lastInspection, lastReading, Math.min(forecast, untilInspect), untilInspect);
  }

  /**
   * The member's evidence as if no damage had been found: at the defined cover, and at each thinner
   * cover down to the measured one. The interval can decide the action, so worse news must never
   * lengthen it. The published forecast alone would allow that, because a hairline crack or a thin
   * cover makes slow corrosion look likelier. So the damage sets one interval, these variants set
   * others, and the shortest holds.
   */
  private static List<MemberEvidence> asIfSound(MemberModel model) {
    double definedMm = model.physics().member().coverMm();
    List<MemberEvidence> variants = new ArrayList<>(List.of(model.evidence().foundSound(null)));
    for (double[] step : THINNER_COVERS) {
      if (model.surveys().coverMm() <= step[1] * definedMm) {
        variants.add(model.evidence().foundSound(step[0] * definedMm));
      }
    }
    return variants;
  }

  /**
   * The months from the last inspection until the chance of being past a limit reaches {@link
   * InspectionInterval#RISK}. If that is so today, a forecast from an earlier date tells when it
   * happened.
   */
  private static double monthsUntilRisk(
      StructureDefinition structure,
      MemberModel model,
      LocalDate asOf,
      Function<LimitStateType, SymptomPaths> symptoms,
      LocalDate since) {
    double ahead = monthsAhead(model, symptoms);
    if (ahead > 0) {
      return monthsBetween(since, asOf) + ahead;
    }
    Instant newest = model.history().counts().latest();
    LocalDate earlier =
        Collections.max(
            List.of(since.plusMonths(LEAST_MONTHS), newest == null ? since : Figures.date(newest)));
    if (monthsBetween(earlier, asOf) <= 0) {
      return 0;
    }
    MemberModel then = model.variant(structure, model.evidence(), earlier);
    ahead = monthsAhead(then, new CorrosionForecast(then).symptomsFor(MOST_MONTHS));
    return ahead == 0
        ? 0
        : Math.min(monthsBetween(since, asOf), monthsBetween(since, earlier) + ahead);
  }

  private static double monthsAhead(
      MemberModel model, Function<LimitStateType, SymptomPaths> symptoms) {
    return 12
        * LimitStateModel.applying(model.limitStates()).stream()
            .mapToDouble(state -> symptoms.apply(state).yearsUntilChance(InspectionInterval.RISK))
            .min()
            .orElseThrow();
  }

  private static int monthsBetween(LocalDate from, LocalDate to) {
    return (int) YearMonth.from(from).until(YearMonth.from(to), ChronoUnit.MONTHS);
  }
}
