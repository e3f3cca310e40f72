package io.rebarwatch.engine.decisions;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.conditions.MemberRules;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds how long an assessment holds if no event comes. On a quiet day only its date changes, and
 * the years since the last inspection in each {@code inspection_due} condition.
 *
 * <p>Members' figures hold to the end of the month. For a later day of the month, the structure's
 * rules are run again and the results are compared. Every day before a quiet day is quiet too, so
 * bisection finds the last one.
 */
public final class QuietDays {
  private QuietDays() {}

  /**
   * The last quiet day; the assessment's own day if none follows it.
   *
   * @param nextSilence when the next sensor will fall silent; null if none will
   */
  public static LocalDate last(
      StructureDefinition structure, Assessment assessment, @Nullable Instant nextSilence) {
    LocalDate quiet = assessment.asOf();
    LocalDate changed = quiet.withDayOfMonth(1).plusMonths(1);
    // The day before a closure or a silence is assessed in full. That assessment schedules the next
    // one for the exact time.
    for (LocalDate end :
        Arrays.asList(
            structure.assessedUntil(), nextSilence == null ? null : Figures.date(nextSilence))) {
      if (end != null && end.minusDays(1).isBefore(changed)) {
        changed = end.minusDays(1);
      }
    }
    // The last day is tried first, since it is usually quiet.
    LocalDate day = changed.minusDays(1);
    while (day.isAfter(quiet)) {
      if (isQuiet(structure, assessment, day)) {
        quiet = day;
      } else {
        changed = day;
      }
      day = quiet.plusDays(ChronoUnit.DAYS.between(quiet, changed) / 2);
    }
    return quiet;
  }

  private static boolean isQuiet(StructureDefinition structure, Assessment now, LocalDate day) {
    Instant endOfDay = day.atTime(LocalTime.MAX).toInstant(ZoneOffset.UTC);
    Assessment then = Assessor.combine(structure, now.members(), now.system(), day, endOfDay);
    long days = ChronoUnit.DAYS.between(now.asOf(), day);
    return then.equals(
            new Assessment(
                day,
                now.status(),
                now.action(),
                now.reasons(),
                now.provisional(),
                now.warnings(),
                now.nextInspection(),
                now.serviceability(),
                now.strength(),
                now.rating(),
                now.system(),
                now.conditions().stream().map(condition -> after(condition, days)).toList(),
                now.members()))
        && RepairOrder.of(structure, then).equals(RepairOrder.of(structure, now));
  }

  private static Condition after(Condition condition, long days) {
    return condition.type() != AlertType.INSPECTION_DUE
        ? condition
        : new Condition(
            condition.type(),
            condition.member(),
            condition.sensor(),
            condition.severity(),
            MemberRules.yearsAfter(requireNonNull(condition.value()), days),
            condition.limit(),
            condition.message(),
            condition.observedAt());
  }
}
